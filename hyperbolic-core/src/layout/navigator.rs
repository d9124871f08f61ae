use std::time::Duration;

use kurbo::Point;

use super::flight::Flight;
use super::locate::locate;
use super::motion::FARTHEST_ANCHOR;
use super::{Camera, FrameRequest, Grip, History, Motion, Selection, Space};
use crate::{Canvas, Event, Found, Frame, Hierarchy, Navigator, NodeId, Report};

/// How far past the end of the nearest edge the centre may be dragged, so the tree is never lost.
const LEASH: f64 = 5.0;
/// A focus left this many levels behind by dragging gives way to the node at the centre.
const LEFT_BEHIND: usize = 128;
/// A focus within this distance of the centre is what the user is looking at.
const IN_SIGHT: f64 = 3.0;
/// The nearness of a point that is held where there is no node: halfway through the ball.
const MIDDLE: f64 = 0.5;

/// Frames in motion coarsen by at most this factor for each slow one, and this much in all.
const COARSENING: f64 = 1.5;
const COARSEST: f64 = 8.0;
/// They grow finer again by this factor for each one whose load is below [`LIGHT_LOAD`].
const REFINING: f64 = 0.95;
const LIGHT_LOAD: f64 = 0.7;

/// The [`Navigator`] of any [`Space`].
///
/// ```
/// # use std::time::Duration;
/// # use hyperbolic_core::layout::{Camera, FrameRequest, Locator, Space, SpaceNavigator};
/// # use hyperbolic_core::{Event, Frame, Hierarchy, Navigator, NodeId, Tree, disk, frame};
/// /// Each child stands one unit from its parent, at an angle that its number gives.
/// struct Spiral(Tree);
///
/// impl Space for Spiral {
///     type Motion = disk::Isometry;
///
///     fn hierarchy(&self) -> &dyn Hierarchy {
///         &self.0
///     }
///     fn step(&mut self, node: NodeId) -> disk::Isometry {
///         disk::Isometry::step(node.index() as f64, 1.0_f64.exp())
///     }
///     fn frame(&mut self, camera: Camera<disk::Isometry>, request: FrameRequest<'_>) -> Frame {
///         let mut frame = Frame::new(request.canvas, request.selection.focus());
///         let mut locator = Locator::new(camera);
///         for node in self.0.nodes() {
///             let point = (locator.locate(self, node).p().to_complex() + 1.0) * 400.0;
///             frame.nodes.push(frame::Node::new(node, (point.re, 400.0 + point.im).into()));
///         }
///         request.selection.mark(&self.0, &mut frame.nodes);
///         frame
///     }
/// }
///
/// let tree = Tree::from_paths(["a/b/c", "a/d"], "/")?;
/// let mut browser = SpaceNavigator::new(Spiral(tree.clone()), Default::default(), Default::default());
/// browser.handle(Event::Focus(tree.find("c")?), Duration::ZERO);
/// let frame = browser.frame(Duration::from_secs(5));
/// assert_eq!(frame.node_at((400.0, 400.0).into()), Some(tree.find("c")?));
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SpaceNavigator<S: Space> {
    space: S,
    camera: Camera<S::Motion>,
    canvas: Canvas,
    selection: Selection,
    blooms: Vec<(NodeId, f64)>,
    flight: Option<Flight<S::Motion>>,
    grip: Option<Grip>,
    history: History,
    animate: bool,
    /// That of frames in motion, and the least that the app wants.
    coarseness: f64,
    least_coarseness: f64,
    now: f64,
}

impl<S: Space> SpaceNavigator<S> {
    /// Starts with the focus at rest in the centre.
    pub fn new(mut space: S, selection: Selection, canvas: Canvas) -> Self {
        let focus = selection.focus();
        let blooms = vec![(focus, 1.0)];
        space.close(&selection);
        space.bloom(&blooms);
        Self {
            camera: Camera { anchor: focus, pose: space.rest(focus) },
            space,
            canvas,
            selection,
            blooms,
            flight: None,
            grip: None,
            history: History::default(),
            animate: true,
            coarseness: 1.0,
            least_coarseness: 1.0,
            now: 0.0,
        }
    }

    /// Starts from a camera instead.
    #[must_use]
    pub fn look_from(self, camera: Camera<S::Motion>) -> Self {
        Self { camera, ..self }
    }

    /// The tree and its geometry.
    pub fn space(&self) -> &S {
        &self.space
    }

    /// The space, to change how it is shown. To change its nodes, use [`update`](Self::update).
    pub fn space_mut(&mut self) -> &mut S {
        &mut self.space
    }

    /// The focus, and what is collapsed or found.
    pub fn selection(&self) -> &Selection {
        &self.selection
    }

    /// Where the view is, or where its flight will end; `None` if that is the rest of the focus.
    ///
    /// A focus in sight is the anchor, so that it keeps its place in a changed tree.
    pub fn camera(&self) -> Option<Camera<S::Motion>>
    where
        S: Clone,
    {
        let (camera, focus, space) =
            (self.destination()?, self.selection.focus(), &mut self.space.clone());
        match at_focus(space, camera, focus) {
            Some(seen) if (seen.pose * space.rest(focus).inverse()).is_still() => None,
            seen => Some(seen.unwrap_or(camera)),
        }
    }

    /// Changes the nodes, and keeps the focus, the pose, the history and what is collapsed.
    ///
    /// `change` alters the space, and gives what says where each old node is now. A focus in sight
    /// stays where it is on the canvas, and otherwise the node nearest the centre does. If both are
    /// gone, the nearest ancestor comes to the centre. A flight to the focus goes on, and ends
    /// when it would have.
    pub fn update<F: FnMut(NodeId) -> Found>(&mut self, change: impl FnOnce(&mut S) -> F) {
        let focus = self.selection.focus();
        let fixed = [at_focus(&mut self.space, self.camera, focus), Some(self.camera)];
        let arriving = self.flight.take().filter(|flight| flight.destination().1.is_none());

        let mut find = change(&mut self.space);
        self.selection.renumber(self.space.hierarchy(), &mut find);
        self.history.renumber(&mut find);
        let follow = |&(node, open): &(NodeId, f64)| (find(node).nearest(), open);
        self.blooms = self.blooms.iter().map(follow).collect();
        self.space.close(&self.selection);
        self.space.bloom(&self.blooms);

        let follow =
            |old: Camera<S::Motion>| Some(Camera { anchor: find(old.anchor).exact()?, ..old });
        let kept = fixed.into_iter().flatten().find_map(follow);
        let camera = kept.unwrap_or_else(|| {
            let anchor = find(self.camera.anchor).nearest();
            Camera { anchor, pose: self.space.rest(anchor) }
        });
        let camera = camera.uncovered(&mut self.space, &self.selection);
        self.camera = self.space.reanchor(camera, &self.selection);
        self.flight = arriving.map(|flight| {
            let focus = self.selection.focus();
            let rest = Flight::to_node(&mut self.space, self.camera, focus, &[], self.now);
            flight.rerouted(rest, |node| find(node).nearest())
        });
    }

    fn destination(&self) -> Option<Camera<S::Motion>> {
        match self.flight.as_ref().map(Flight::destination) {
            Some((anchor, landing)) => landing.map(|pose| Camera { anchor, pose }),
            None => Some(self.camera),
        }
    }

    fn flight_to(&mut self, target: NodeId) -> Flight<S::Motion> {
        let mut flight =
            Flight::to_node(&mut self.space, self.camera, target, &self.blooms, self.now);
        // A rehearsal would make a lazy tree load all that lies on the way.
        if self.animate && self.space.hierarchy().as_tree().is_some() {
            flight.slow_down(&mut self.space, &self.selection);
        }
        flight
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
        let mut request = FrameRequest::new(self.canvas, &self.selection);
        request.coarseness = if moving { self.coarseness } else { 1.0 };
        let mut frame = self.space.frame(self.camera, request);
        frame.moving = moving;
        frame
    }

    fn trim(&mut self) {
        let mut needed = vec![self.camera.anchor, self.selection.focus()];
        needed.extend(
            self.blooms
                .iter()
                .map(|bloom| bloom.0)
                .chain(self.flight.iter().flat_map(Flight::ends)),
        );
        self.space.trim(&needed, &mut self.history.nodes().chain(self.selection.collapsed()));
    }

    fn travel(&mut self, event: &Event) -> Option<Report> {
        if *event == Event::Home && !self.space.hierarchy().contains(NodeId::ROOT) {
            self.space.restart();
            self.jump(NodeId::ROOT);
            self.camera = Camera { anchor: NodeId::ROOT, pose: self.space.rest(NodeId::ROOT) };
            return Some(Report::Focused(NodeId::ROOT));
        }
        self.space.load(self.selection.focus());
        let target = self.history.follow(event, self.space.hierarchy(), &mut self.selection);
        if self.space.close(&self.selection) {
            self.space.bloom(&self.blooms);
        }
        let target = target?;
        self.space.load(target);
        self.grip = None;
        self.flight = Some(self.flight_to(target));
        Some(Report::Focused(target))
    }

    /// Moves the focus without a flight or a bloom.
    fn jump(&mut self, focus: NodeId) {
        self.selection.set_focus(self.space.hierarchy(), focus);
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

    fn grab(&mut self, at: Point, turning: bool) {
        self.flight = None;
        let frame = self.draw();
        let held = frame.node_at(at).and_then(|node| frame.node(node));
        self.grip = Some(Grip { at, nearness: held.map_or(MIDDLE, |node| node.nearness), turning });
    }

    fn drag(&mut self, to: Point) -> Option<Report> {
        let grip = self.grip?;
        let pose = self.space.drag(self.camera, grip, to, self.canvas);
        self.camera = self.tethered(pose)?;
        self.grip = Some(Grip { at: to, ..grip });
        let (anchor, hierarchy) = (self.camera.anchor, self.space.hierarchy());
        (hierarchy.depth(anchor).abs_diff(hierarchy.depth(self.selection.focus())) > LEFT_BEHIND)
            .then(|| {
                self.jump(anchor);
                Report::Focused(anchor)
            })
    }

    /// The camera for a new pose of the anchor, unless it would stray from the tree.
    fn tethered(&mut self, pose: S::Motion) -> Option<Camera<S::Motion>> {
        let camera = self.space.reanchor(Camera { pose, ..self.camera }, &self.selection);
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
        let allowed = (LEASH + longest).max(self.camera.pose.displacement()).min(FARTHEST_ANCHOR);
        (camera.pose.displacement() <= allowed)
            .then(|| Camera { pose: camera.pose.renormalized(), ..camera })
    }
}

/// The same view from the focus, if that is in sight.
fn at_focus<S: Space>(
    space: &mut S,
    camera: Camera<S::Motion>,
    focus: NodeId,
) -> Option<Camera<S::Motion>> {
    let pose = locate(space, camera, focus);
    (pose.displacement() <= IN_SIGHT).then_some(Camera { anchor: focus, pose })
}

impl<S: Space> Navigator for SpaceNavigator<S> {
    fn handle(&mut self, event: Event, now: Duration) -> Option<Report> {
        self.advance(now);
        let mut report = None;
        match event {
            Event::Resize(canvas) => self.canvas = canvas,
            Event::Click(point) if point.is_finite() => report = self.click(point),
            Event::Grab(at) if at.is_finite() => self.grab(at, false),
            Event::GrabToTurn(at) if at.is_finite() => self.grab(at, true),
            Event::Drag(to) if to.is_finite() => report = self.drag(to),
            Event::Release => self.grip = None,
            Event::Wheel(notches) if notches.is_finite() => {
                self.camera.pose = self.space.wheel(self.camera.pose, notches).renormalized();
            }
            Event::Animate(animate) => self.animate = animate,
            Event::Load(load) if load > 1.0 => {
                self.coarseness = (self.coarseness * load.min(COARSENING)).min(COARSEST);
            }
            Event::Load(load) if load < LIGHT_LOAD => {
                self.coarseness = (self.coarseness * REFINING).max(self.least_coarseness);
            }
            Event::Coarsen(least) if least.is_finite() => {
                self.least_coarseness = least.clamp(1.0, COARSEST);
                self.coarseness = self.coarseness.max(self.least_coarseness);
            }
            Event::Collapse(_) => {
                report = self.travel(&event);
                self.camera = self.camera.uncovered(&mut self.space, &self.selection);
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
        self.selection.focus()
    }

    fn hierarchy(&self) -> &dyn Hierarchy {
        self.space.hierarchy()
    }
}
