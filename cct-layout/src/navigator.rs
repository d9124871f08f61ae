use std::time::Duration;

use hyperbolic_core::kurbo::{Point, Shape};
use hyperbolic_core::layout::{History, Selection};
use hyperbolic_core::{Event, Frame, Hierarchy, Navigator, NodeId, Renumbering, Report};

use crate::drive::{DWELL, Drive};
use crate::hold::hold;
use crate::menu::Menu;
use crate::{CctLayout, CctPose, draw};

/// For so many seconds after a facet has opened, a click within so many pixels of the spot is still
/// meant for it, even if it has had to make way.
const REACTION: f64 = 0.8;
const SAME_SPOT: f64 = 6.0;
/// The pixels that lines scroll for a notch of the wheel, and the most notches of one event.
const NOTCH: f64 = 60.0;
const MOST_NOTCHES: f64 = 1e6;

/// A node that the pointer has come to, where and when.
#[derive(Clone, Copy, Debug)]
struct Aim {
    node: NodeId,
    point: Point,
    time: f64,
}

/// The browser of the cylinders, made by [`CctView::navigator`](crate::CctView::navigator).
///
/// It needs no click. Resting on a branch opens it, and resting elsewhere closes it. Resting on the
/// top or bottom edge of a cylinder turns it, and at the edge of the canvas the ring or the lines.
/// The facet under the pointer holds still. A click reports [`Report::Activated`].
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
    /// What is about to open. It is chosen only when the pointer moves, so that cylinders sliding under
    /// a still pointer open nothing.
    dwell: Option<Aim>,
    /// What the pointer has opened last.
    opened: Option<Aim>,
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
            opened: None,
            animate: true,
        }
    }

    /// Goes on in another layout, usually of a changed tree. The focus, each cylinder's turn, the
    /// history and what is collapsed stay, as far as a [`Renumbering`] finds their nodes.
    pub fn set_layout(&mut self, layout: CctLayout) {
        let (old, new) = (self.menu.layout.tree().clone(), layout.tree().clone());
        let renumbering = Renumbering::new(&old, &new);
        self.menu.set_layout(layout, &renumbering);
        self.history.renumber(|node| renumbering.get(node));
        let follow = |aim: Aim| Some(Aim { node: renumbering.get(aim.node).exact()?, ..aim });
        (self.dwell, self.opened) = (self.dwell.and_then(follow), self.opened.and_then(follow));
        self.drive = self.drive.and_then(|mut drive| {
            if let Some(node) = &mut drive.cylinder {
                *node = renumbering.get(*node).exact()?;
            }
            Some(drive)
        });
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
        self.drive.take_if(|drive| !drive.advance(&mut self.menu, now));
        if let Some(aim) = self.dwell.take_if(|aim| now >= aim.time + DWELL) {
            self.menu.advance(aim.time + DWELL);
            self.menu.selection.expand(aim.node);
            self.open(aim.node, aim.point);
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

    /// Goes to the node at a point, and keeps it there.
    fn open(&mut self, node: NodeId, point: Point) -> Option<NodeId> {
        let before = draw::frame(&self.menu, None);
        let reached = self.travel(&Event::Focus(node), false)?;
        if before.node_at(point) == Some(node) {
            hold(&mut self.menu, &before, node, point.x);
        }
        self.opened = Some(Aim { node, point, time: self.menu.now });
        Some(reached)
    }

    /// The node that has just been opened at a point.
    fn just_opened(&self, point: Point) -> Option<NodeId> {
        let is_it =
            |it: &Aim| self.menu.now < it.time + REACTION && it.point.distance(point) <= SAME_SPOT;
        self.opened.filter(is_it).map(|aim| aim.node)
    }

    fn cylinder_at(frame: &Frame, point: Point) -> Option<NodeId> {
        let mut cylinders = frame.cylinders.iter().rev();
        cylinders.find(|it| it.nearness == 1.0 && it.body.contains(point)).map(|it| it.node)
    }

    fn hover(&mut self, point: Point) {
        let frame = draw::frame(&self.menu, None);
        let (drive, under) = (Drive::at(&self.menu, &frame, point), frame.node_at(point));
        // A facet that has come to lie under the pointer stays as it is.
        let may_settle = |old: &Drive| drive.is_none() && old.cylinder.and(under).is_none();
        if let Some(old) = self.drive.filter(may_settle) {
            old.settle(&mut self.menu);
        }
        self.drive = drive.map(|new| self.drive.filter(|old| old.is_like(new)).unwrap_or(new));
        let node = match drive {
            Some(_) => None,
            None => self.just_opened(point).or(under).or(Self::cylinder_at(&frame, point)),
        };
        self.pointer = Some(point);
        self.dwell = node.filter(|&node| node != self.menu.selection.focus()).map(|node| {
            let earlier = self.dwell.filter(|dwell| dwell.node == node);
            Aim { node, point, time: earlier.map_or(self.menu.now, |dwell| dwell.time) }
        });
    }

    fn wheel(&mut self, notches: f64) {
        let (frame, now) = (draw::frame(&self.menu, None), self.menu.now);
        let under = self.pointer.and_then(|point| Self::cylinder_at(&frame, point));
        let of_focus = self
            .menu
            .layout
            .tree()
            .parent(self.menu.selection.focus())
            .filter(|&parent| parent != NodeId::ROOT && self.pointer.is_none());
        (self.drive, self.dwell, self.opened) = (None, None, None);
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

impl Navigator for CctNavigator {
    fn handle(&mut self, event: Event, now: Duration) -> Option<Report> {
        self.advance(now);
        let mut report = None;
        match event {
            Event::Resize(canvas) if canvas != self.menu.canvas => self.menu.resize(canvas),
            Event::Hover(point) if point.is_finite() => self.hover(point),
            Event::Leave => {
                self.drive.take().into_iter().for_each(|drive| drive.settle(&mut self.menu));
                (self.pointer, self.dwell) = (None, None);
            }
            Event::Click(point) => {
                let under = || draw::frame(&self.menu, None).node_at(point);
                let node = self.just_opened(point).or_else(under)?;
                (self.drive, self.dwell) = (None, None);
                report = self.open(node, point).map(Report::Activated);
            }
            Event::Wheel(notches) if notches.is_finite() => {
                self.wheel(notches.clamp(-MOST_NOTCHES, MOST_NOTCHES));
            }
            Event::Animate(animate) => self.animate = animate,
            _ => {
                report = self.travel(&event, true).map(Report::Focused);
                if report.is_some() {
                    (self.drive, self.dwell, self.opened) = (None, None, None);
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
