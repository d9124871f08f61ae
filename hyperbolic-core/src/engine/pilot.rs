use std::time::Duration;

use kurbo::Point;

use super::flight::Flight;
use super::{Camera, Grip, Motion, Sight, Space, Trail, locate};
use crate::{Event, Frame, Hierarchy, Navigator, NodeId, Report};

/// How far past the end of the nearest edge the centre may be dragged, so the tree is never lost.
const LEASH: f64 = 5.0;
/// A focus left this many levels behind by dragging gives way to the node at the centre.
const LEFT_BEHIND: usize = 128;

/// The navigator of both hyperbolic layouts.
#[derive(Clone, Debug)]
pub struct Pilot<S: Space> {
    /// The tree and its geometry.
    pub space: S,
    /// Where the view is now.
    pub camera: Camera<S::Motion>,
    /// What the frames show.
    pub sight: Sight,
    blooms: Vec<(NodeId, f64)>,
    flight: Option<Flight<S::Motion>>,
    grip: Option<Grip>,
    trail: Trail,
    animate: bool,
    haste: f64,
    now: f64,
}

impl<S: Space> Pilot<S> {
    /// Starts at a camera, with the focus in bloom.
    pub fn new(mut space: S, camera: Camera<S::Motion>, sight: Sight) -> Self {
        let blooms = vec![(sight.marks.focus, 1.0)];
        space.bloom(&blooms);
        Self {
            space,
            camera,
            sight,
            blooms,
            flight: None,
            grip: None,
            trail: Trail::default(),
            animate: true,
            haste: 0.0,
            now: 0.0,
        }
    }

    fn advance(&mut self, now: Duration) {
        self.now = self.now.max(now.as_secs_f64());
        if let Some(flight) = &self.flight {
            let now = if self.animate { self.now } else { f64::MAX };
            self.camera = flight.at(&mut self.space, &mut self.blooms, now);
            if flight.is_over(now) {
                self.flight = None;
            }
        }
    }

    fn draw(&mut self) -> Frame {
        let moving = self.flight.is_some() || self.grip.is_some();
        self.sight.haste = if moving { self.haste } else { 0.0 };
        let mut frame = self.space.frame(self.camera, &self.sight);
        frame.moving = moving;
        frame
    }

    fn trim(&mut self) {
        let mut needed = vec![self.camera.anchor, self.sight.marks.focus];
        needed.extend(
            self.blooms
                .iter()
                .map(|bloom| bloom.0)
                .chain(self.flight.iter().flat_map(Flight::ends)),
        );
        self.space.trim(
            &needed,
            &mut self.trail.nodes().chain(self.sight.marks.collapsed.iter().copied()),
        );
    }

    fn travel(&mut self, event: &Event) -> Option<Report> {
        if *event == Event::Home && !self.space.hierarchy().contains(NodeId::ROOT) {
            self.space.restart();
            self.jump(NodeId::ROOT);
            self.camera = Camera { anchor: NodeId::ROOT, pose: self.space.rest(NodeId::ROOT) };
            return Some(Report::Focused(NodeId::ROOT));
        }
        self.space.load(self.sight.marks.focus);
        let target = self.trail.follow(event, self.space.hierarchy(), &mut self.sight.marks)?;
        self.space.load(target);
        self.grip = None;
        self.flight =
            Some(Flight::to_node(&mut self.space, self.camera, target, &self.blooms, self.now));
        Some(Report::Focused(target))
    }

    /// Moves the focus without a flight or a bloom.
    fn jump(&mut self, focus: NodeId) {
        self.sight.marks.set_focus(self.space.hierarchy(), focus);
        self.flight = None;
        self.blooms.clear();
        self.space.bloom(&[]);
    }

    fn click(&mut self, point: Point) -> Option<Report> {
        let frame = self.draw();
        if let Some(node) = frame.node_at(point) {
            return self.travel(&Event::Focus(node));
        }
        let pose = self.space.centre(self.camera, point, &frame)?;
        let target = self.tethered(pose)?;
        let from = Camera {
            anchor: target.anchor,
            pose: locate(&mut self.space, self.camera, target.anchor),
        };
        self.flight = Some(Flight::to_pose(from, target.pose, &self.blooms, self.now));
        None
    }

    fn drag(&mut self, to: Point) -> Option<Report> {
        let grip = self.grip?;
        let pose = self.space.drag(self.camera, grip, to, self.sight.canvas);
        self.camera = self.tethered(pose)?;
        self.grip = Some(Grip { at: to, ..grip });
        let (anchor, hierarchy) = (self.camera.anchor, self.space.hierarchy());
        (hierarchy.depth(anchor).abs_diff(hierarchy.depth(self.sight.marks.focus)) > LEFT_BEHIND)
            .then(|| {
                self.jump(anchor);
                Report::Focused(anchor)
            })
    }

    /// The camera for a new pose of the anchor, unless it would stray from the tree.
    fn tethered(&mut self, pose: S::Motion) -> Option<Camera<S::Motion>> {
        let camera = self.space.reanchor(Camera { pose, ..self.camera }, &self.sight);
        let hierarchy = self.space.hierarchy();
        let mut children = hierarchy.children(camera.anchor);
        let edges = [
            hierarchy.parent(camera.anchor).map(|_| camera.anchor),
            children.next(),
            children.next_back(),
        ];
        let longest = edges
            .into_iter()
            .flatten()
            .map(|node| self.space.step(node).displacement())
            .fold(0.0, f64::max);
        let allowed = (LEASH + longest).max(self.camera.pose.displacement()).min(20.0);
        (camera.pose.displacement() <= allowed)
            .then(|| Camera { pose: camera.pose.tidy(), ..camera })
    }
}

impl<S: Space> Navigator for Pilot<S> {
    fn handle(&mut self, event: Event, now: Duration) -> Option<Report> {
        self.advance(now);
        let mut report = None;
        match event {
            Event::Resize(canvas) => self.sight.canvas = canvas,
            Event::Click(point) if point.is_finite() => report = self.click(point),
            Event::Grab(at) | Event::GrabToTurn(at) if at.is_finite() => {
                self.flight = None;
                let turning = matches!(event, Event::GrabToTurn(_));
                let frame = self.draw();
                let held = frame.node_at(at).and_then(|node| frame.node(node));
                self.grip =
                    Some(Grip { at, nearness: held.map_or(0.5, |node| node.nearness), turning });
            }
            Event::Drag(to) if to.is_finite() => report = self.drag(to),
            Event::Release => self.grip = None,
            Event::Wheel(notches) if notches.is_finite() => {
                self.camera.pose = self.space.wheel(self.camera.pose, notches).tidy();
            }
            Event::Animate(animate) => self.animate = animate,
            Event::Load(load) if load > 1.0 => {
                self.haste = ((1.0 + self.haste) * load.min(1.5)).min(8.0) - 1.0;
            }
            Event::Load(load) if load < 0.7 => {
                self.haste = ((1.0 + self.haste) * 0.95 - 1.0).max(0.0);
            }
            _ => report = self.travel(&event),
        }
        if !self.animate {
            self.advance(now);
        }
        report
    }

    fn frame(&mut self, now: Duration) -> Frame {
        self.advance(now);
        self.trim();
        self.draw()
    }

    fn is_moving(&self) -> bool {
        self.flight.is_some()
    }

    fn focus(&self) -> NodeId {
        self.sight.marks.focus
    }

    fn hierarchy(&self) -> &dyn Hierarchy {
        self.space.hierarchy()
    }
}

/// Implements [`Navigator`] for a type whose field `0` is a navigator.
#[macro_export]
#[doc(hidden)]
macro_rules! delegate_navigator {
    () => {
        fn handle(
            &mut self,
            event: $crate::Event,
            now: std::time::Duration,
        ) -> Option<$crate::Report> {
            self.0.handle(event, now)
        }
        fn frame(&mut self, now: std::time::Duration) -> $crate::Frame {
            self.0.frame(now)
        }
        fn is_moving(&self) -> bool {
            self.0.is_moving()
        }
        fn focus(&self) -> $crate::NodeId {
            self.0.focus()
        }
        fn hierarchy(&self) -> &dyn $crate::Hierarchy {
            self.0.hierarchy()
        }
    };
}
