use egui::{Context, Event, Modifiers, PointerButton, Pos2, RawInput, Rect, Vec2};
use hyperbolic_core::Navigator;
use hyperbolic_egui::Browser;

/// The widget without a window, and a pointer that drags it round in a circle.
#[derive(Debug)]
pub struct Drag<N: Navigator> {
    context: Context,
    browser: Browser<N>,
    passes: u32,
    /// In points.
    side: f32,
}

impl<N: Navigator> Drag<N> {
    /// Starts the drag, in a window of `side` points with `density` pixels to each.
    ///
    /// # Panics
    /// If the widget does not follow the pointer.
    pub fn new(navigator: N, side: f32, density: f32) -> Self {
        let mut drag =
            Self { context: Context::default(), browser: Browser::new(navigator), passes: 0, side };
        drag.context.set_pixels_per_point(density);
        (0..8).for_each(|_| drag.pass());
        assert!(drag.browser.frame().is_some_and(|frame| frame.moving), "the drag has not begun");
        drag
    }

    /// All the work of one frame but the GPU's: input, frame, labels, and egui's meshes.
    pub fn pass(&mut self) {
        self.passes += 1;
        // The third pass takes hold of the root, so that the tree stays in view.
        let turn = Vec2::angled(0.1 * (self.passes as f32 - 3.0));
        let pos = (Pos2::new(0.4, 0.5) + 0.1 * turn) * self.side;
        let press = Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed: true,
            modifiers: Modifiers::NONE,
        };
        let input = RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, Vec2::splat(self.side))),
            // The widget is told that it keeps up, so that it drops no detail.
            time: Some(f64::from(self.passes) / 60.0),
            events: vec![if self.passes == 3 { press } else { Event::PointerMoved(pos) }],
            ..RawInput::default()
        };
        let mut output = self.context.run_ui(input, |ui| drop(self.browser.show(ui)));
        output.textures_delta.clear();
        std::hint::black_box(self.context.tessellate(output.shapes, output.pixels_per_point));
    }
}
