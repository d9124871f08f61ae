use std::time::Duration;

use hyperbolic_core::kurbo::{Point, Shape};
use hyperbolic_core::layout::{History, Selection};
use hyperbolic_core::{Event, Frame, Hierarchy, Navigator, NodeId, Renumbering, Report};

use crate::glide::Glide;
use crate::menu::Menu;
use crate::shelves::MARGIN;
use crate::{CctLayout, CctPose, draw};

/// How long the pointer rests before a branch opens or closes, in seconds.
const DWELL: f64 = 0.25;
/// The part of the radius around the axis in which the pointer does not turn a cylinder.
const CALM: f64 = 0.42;
/// Facets a second: with the pointer just outside that part, and more with it at the very edge.
const SLOWEST: f64 = 0.6;
const FASTEST: f64 = 9.0;
/// Near the edge, a list longer than this goes faster by the root of its length.
const LONG_LIST: f64 = 40.0;
/// Columns of a ring, and pixels of lines, a second.
const RING_SPEED: f64 = 2.5;
const LINE_SPEED: f64 = 420.0;
/// The pixels that lines scroll for a notch of the wheel, and the most notches of one event.
const NOTCH: f64 = 60.0;
const MOST_NOTCHES: f64 = 1e6;

/// What the resting pointer drives.
#[derive(Clone, Copy, Debug)]
enum Drive {
    /// A cylinder, in facets a second.
    Turn(NodeId, f64),
    /// The ring or the lines, one way or the other.
    Scroll(f64),
}

/// The browser of the cylinders, made by [`CctView::navigator`](crate::CctView::navigator).
///
/// It needs no click. The pointer above or below the middle turns a cylinder; resting on a branch
/// opens it, and resting elsewhere closes it. At the edge of the canvas it turns the ring or
/// scrolls the lines. A click reports [`Report::Activated`].
///
/// ```
/// # use std::time::Duration;
/// # use hyperbolic_core::{Canvas, Event, Navigator, Tree};
/// # use cct_layout::CctLayout;
/// let tree = Tree::from_paths(["zoo/owl"], "/")?;
/// let mut browser = CctLayout::new(&tree).view().navigator(Canvas::default());
/// browser.handle(Event::Child, Duration::ZERO);
///
/// let grown = Tree::from_paths(["zoo/emu", "zoo/owl"], "/")?;
/// browser.set_layout(CctLayout::new(&grown));
/// assert_eq!(grown.label(browser.focus()), "owl");
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CctNavigator {
    menu: Menu,
    history: History,
    pointer: Option<Point>,
    drive: Option<Drive>,
    /// The node that the pointer has come to, and when. It is chosen only when the pointer moves,
    /// so that cylinders sliding under a still pointer open nothing.
    dwell: Option<(NodeId, f64)>,
    animate: bool,
}

impl CctNavigator {
    pub(crate) fn new(menu: Menu) -> Self {
        Self {
            menu,
            history: History::default(),
            pointer: None,
            drive: None,
            dwell: None,
            animate: true,
        }
    }

    /// Goes on in another layout, usually of a changed tree. The focus, each cylinder's turn, the
    /// history and what is collapsed stay, as far as a [`Renumbering`] finds their nodes.
    pub fn set_layout(&mut self, layout: CctLayout) {
        let (old, new) = (self.menu.layout.tree().clone(), layout.tree().clone());
        let mut renumbering = Renumbering::new(&old, &new);
        self.menu.set_layout(layout, &mut renumbering);
        self.history.renumber(|node| renumbering.get(node));
        (self.drive, self.dwell) = (None, None);
    }

    /// The focus, and what is collapsed or found.
    pub fn selection(&self) -> &Selection {
        &self.menu.selection
    }

    /// How the cylinders are turned, or will be when they have come to rest.
    pub fn pose(&self) -> CctPose {
        self.menu.pose()
    }

    fn advance(&mut self, now: Duration) {
        let now = self.menu.now.max(now.as_secs_f64());
        let (elapsed, menu) = (now - self.menu.now, &mut self.menu);
        match self.drive {
            Some(Drive::Turn(node, speed)) => {
                let from = menu.turn(node).at(menu.now);
                let to = menu.turned(node, from, speed * elapsed);
                *menu.turn_mut(node) = Glide::still(to);
                self.drive.take_if(|_| elapsed > 0.0 && to == from);
            }
            Some(Drive::Scroll(way)) => {
                let from = menu.scroll.at(menu.now);
                let to = match menu.shelves.ring {
                    Some(_) => from + way * RING_SPEED * elapsed,
                    None => (from + way * LINE_SPEED * elapsed).clamp(0.0, menu.most_scroll()),
                };
                menu.scroll = Glide::still(to);
                self.drive.take_if(|_| elapsed > 0.0 && to == from);
            }
            None => {}
        }
        if let Some((node, since)) = self.dwell.take_if(|(_, since)| now >= *since + DWELL) {
            self.menu.advance(since + DWELL);
            self.menu.selection.expand(node);
            self.travel(&Event::Focus(node), false);
        }
        self.menu.advance(now);
        if !self.animate {
            self.menu.finish();
        }
    }

    fn travel(&mut self, event: &Event, present: bool) -> Option<NodeId> {
        let target = self.history.follow(event, self.menu.layout.tree(), &mut self.menu.selection);
        if target.is_some() || matches!(event, Event::Collapse(_) | Event::Expand(_)) {
            self.menu.show_focus(present);
        }
        target
    }

    /// Stops driving, and lets a facet or a column settle squarely.
    fn let_go(&mut self) {
        let now = self.menu.now;
        let glide = match self.drive.take() {
            Some(Drive::Turn(node, _)) => self.menu.turn_mut(node),
            Some(Drive::Scroll(_)) => &mut self.menu.scroll,
            None => return,
        };
        glide.aim(glide.to.round(), now);
    }

    /// The cylinder under a point, and how far above or below its axis the point is, from −1 to 1.
    fn cylinder_at(frame: &Frame, point: Point) -> Option<(NodeId, f64)> {
        let cylinder = frame
            .cylinders
            .iter()
            .rev()
            .find(|cylinder| cylinder.nearness == 1.0 && cylinder.body.contains(point))?;
        Some((
            cylinder.node,
            2.0 * (point.y - cylinder.bounds.center().y) / cylinder.bounds.height(),
        ))
    }

    fn hover(&mut self, point: Point) {
        let (frame, stage) = (draw::frame(&self.menu, None), self.menu.canvas.stage());
        let (along, length) = if self.menu.shelves.ring.is_some() {
            (point.x - stage.x0, stage.width())
        } else {
            (point.y - stage.y0, stage.height())
        };
        let scrolls = self.menu.shelves.ring.is_some() || self.menu.most_scroll() > 0.0;
        let tree = self.menu.layout.tree();
        let (drive, node) = match Self::cylinder_at(&frame, point) {
            _ if scrolls && (along < MARGIN / 2.0 || along > length - MARGIN / 2.0) => {
                (Some(Drive::Scroll((along - length / 2.0).signum())), None)
            }
            Some((cylinder, offset)) if offset.abs() > CALM => {
                let speed = turning_speed(offset.abs(), tree.children(cylinder).len());
                (Some(Drive::Turn(cylinder, speed.copysign(offset))), Some(cylinder))
            }
            over => (None, frame.node_at(point).or(over.map(|(cylinder, _)| cylinder))),
        };

        let node = node.filter(|&node| node != self.menu.selection.focus());
        if !matches!((self.drive, drive), (Some(Drive::Turn(old, _)), Some(Drive::Turn(new, _))) if old == new)
        {
            self.let_go();
        }
        (self.pointer, self.drive) = (Some(point), drive);
        self.dwell = node.map(|node| {
            self.dwell.filter(|dwell| dwell.0 == node).unwrap_or((node, self.menu.now))
        });
    }

    fn wheel(&mut self, notches: f64) {
        let (frame, now) = (draw::frame(&self.menu, None), self.menu.now);
        let under = self
            .pointer
            .and_then(|point| Self::cylinder_at(&frame, point))
            .map(|(cylinder, _)| cylinder);
        let of_focus = self
            .menu
            .layout
            .tree()
            .parent(self.menu.selection.focus())
            .filter(|&parent| parent != NodeId::ROOT && self.pointer.is_none());
        (self.drive, self.dwell) = (None, None);
        if let Some(node) = under.or(of_focus) {
            let to = self.menu.turned(node, self.menu.turn(node).to, -notches);
            self.menu.turn_mut(node).aim(to, now);
        } else if self.menu.shelves.ring.is_some() {
            self.menu.scroll.aim(self.menu.scroll.to - notches, now);
        } else {
            self.menu.scroll.aim(
                (self.menu.scroll.to - NOTCH * notches).clamp(0.0, self.menu.most_scroll()),
                now,
            );
        }
    }
}

/// In facets a second, with the pointer `offset` radii from the axis of a cylinder.
fn turning_speed(offset: f64, children: usize) -> f64 {
    let push = (offset - CALM) / (1.0 - CALM);
    let hurry = (children as f64 / LONG_LIST).sqrt().max(1.0);
    SLOWEST + FASTEST * push * push * (1.0 + (hurry - 1.0) * push.powi(4))
}

impl Navigator for CctNavigator {
    fn handle(&mut self, event: Event, now: Duration) -> Option<Report> {
        self.advance(now);
        let mut report = None;
        match event {
            Event::Resize(canvas) if canvas != self.menu.canvas => self.menu.resize(canvas),
            Event::Hover(point) if point.is_finite() => self.hover(point),
            Event::Leave => {
                self.let_go();
                (self.pointer, self.dwell) = (None, None);
            }
            Event::Click(point) => {
                let node = draw::frame(&self.menu, None).node_at(point)?;
                self.let_go();
                self.dwell = None;
                report = self.travel(&Event::Focus(node), false).map(Report::Activated);
            }
            Event::Wheel(notches) if notches.is_finite() => {
                self.wheel(notches.clamp(-MOST_NOTCHES, MOST_NOTCHES));
            }
            Event::Animate(animate) => self.animate = animate,
            _ => {
                report = self.travel(&event, true).map(Report::Focused);
                if report.is_some() {
                    (self.drive, self.dwell) = (None, None);
                }
            }
        }
        self.advance(now);
        report
    }

    fn frame(&mut self, now: Duration) -> Frame {
        self.advance(now);
        let mut frame = draw::frame(&self.menu, self.pointer);
        frame.moving = self.is_moving();
        frame
    }

    fn is_moving(&self) -> bool {
        self.drive.is_some() || self.dwell.is_some() || self.menu.is_moving()
    }

    fn focus(&self) -> NodeId {
        self.menu.selection.focus()
    }

    fn hierarchy(&self) -> &dyn Hierarchy {
        self.menu.layout.tree()
    }
}
