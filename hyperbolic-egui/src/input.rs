//! Turns egui's input into a navigator's events.

use egui::{EventFilter, Key, Modifiers, PointerButton, Pos2, Response, Ui};
use hyperbolic_core::kurbo::Point;
use hyperbolic_core::{Event, Frame};

/// How many points of scrolling make one notch.
const NOTCH: f32 = 40.0;

pub(crate) fn local(position: Pos2, origin: Pos2) -> Point {
    Point::new((position.x - origin.x).into(), (position.y - origin.y).into())
}

/// Drags and the wheel. A drag with the right button, or with Shift, turns the ball.
pub(crate) fn motions(ui: &Ui, response: &Response, origin: Pos2) -> Vec<Event> {
    let mut events = Vec::new();
    if let Some(start) =
        ui.input(|input| input.pointer.press_origin()).filter(|_| response.drag_started())
    {
        let turning =
            !response.dragged_by(PointerButton::Primary) || ui.input(|input| input.modifiers.shift);
        events.push(if turning { Event::GrabToTurn } else { Event::Grab }(local(start, origin)));
    }
    let moved = response.drag_started()
        || response.drag_stopped()
        || response.drag_delta() != egui::Vec2::ZERO;
    events.extend(
        response.interact_pointer_pos().filter(|_| moved).map(|to| Event::Drag(local(to, origin))),
    );
    events.extend(response.drag_stopped().then_some(Event::Release));
    if response.hovered() {
        // Taken, so that a scroll area around the widget stays still.
        let scroll = ui.input_mut(|input| std::mem::take(&mut input.smooth_scroll_delta.y));
        events.extend((scroll != 0.0).then(|| Event::Wheel((scroll / NOTCH).into())));
    }
    events
}

/// The keys pressed, and whether Enter was. They count while the widget has the keyboard, or has
/// the pointer and nothing has the keyboard.
pub(crate) fn keys(ui: &Ui, response: &Response, frame: &Frame) -> (Vec<Event>, bool) {
    if !(response.has_focus()
        || response.hovered() && ui.memory(|memory| memory.focused().is_none()))
    {
        return (Vec::new(), false);
    }
    let arrows =
        EventFilter { horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, arrows));
    let is_collapsed = frame.node(frame.focus).is_some_and(|node| node.collapsed);
    let bindings = [
        (Modifiers::ALT, Key::ArrowLeft, Event::Back),
        (Modifiers::ALT, Key::ArrowRight, Event::Forward),
        (Modifiers::NONE, Key::Backspace, Event::Back),
        (Modifiers::NONE, Key::ArrowLeft, Event::Parent),
        (Modifiers::NONE, Key::ArrowRight, Event::Child),
        (Modifiers::NONE, Key::ArrowUp, Event::PreviousSibling),
        (Modifiers::NONE, Key::ArrowDown, Event::NextSibling),
        (Modifiers::NONE, Key::Home, Event::Home),
        (
            Modifiers::NONE,
            Key::Space,
            if is_collapsed { Event::Expand(frame.focus) } else { Event::Collapse(frame.focus) },
        ),
    ];
    ui.input_mut(|input| {
        let presses = bindings.into_iter().flat_map(|(held, key, event)| {
            std::iter::repeat_n(event, input.count_and_consume_key(held, key))
        });
        (presses.collect(), input.consume_key(Modifiers::NONE, Key::Enter))
    })
}
