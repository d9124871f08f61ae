use std::sync::OnceLock;

use hyperbolic_core::disk::{Isometry, Point};
use hyperbolic_core::layout::{
    Camera, Detail, FrameRequest, Locator, Motion, Selection, Space, SpaceNavigator, distance,
};
use hyperbolic_core::{Canvas, Error, Frame, Links, NodeId};

use crate::bloom::{Blooms, Extent};
use crate::mapping::MOST_DUAL;
use crate::plane::{Plane, USUAL_DETAIL};
use crate::projection::Projection;
use crate::walk::Walk;
use crate::whole::Whole;
use crate::{Mapping, Region, WedgeLayout, WedgeNavigator};

/// Two foci this far apart need the strongest dual focus that there is.
const FARTHEST_FOCI: f64 = 11.9;
/// Up to this distance, the way between them is not yet a thread.
const CLEAR_FOCI: f64 = 8.5;

/// A way of looking at a [`WedgeLayout`]: a focus, a mapping, and what is shown.
///
/// Methods that take a node panic if it is not in the tree.
///
/// ```
/// # use hyperbolic_core::{Canvas, Tree};
/// # use hyperbolic_layout::WedgeLayout;
/// let tree = Tree::from_paths(["a/b/c", "a/d"], "/")?;
/// let frame = WedgeLayout::new(&tree).view().focus(tree.find("b")?).frame(Canvas::square(600)?);
/// assert_eq!(frame.node_at((300.0, 300.0).into()), Some(tree.find("b")?));
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WedgeView {
    layout: WedgeLayout,
    camera: Camera<Isometry>,
    selection: Selection,
    mapping: Mapping,
    detail: Detail,
    extent: Extent,
    /// That of the focus, once it has been needed.
    blooms: OnceLock<Blooms>,
}

impl WedgeLayout {
    /// The view with the root at the centre.
    pub fn view(&self) -> WedgeView {
        WedgeView::new(self.clone())
    }
}

impl WedgeView {
    fn new(layout: WedgeLayout) -> Self {
        let camera = Camera { anchor: NodeId::ROOT, pose: Isometry::IDENTITY };
        Self {
            extent: Extent::Relatives,
            blooms: OnceLock::new(),
            layout,
            camera,
            selection: Selection::default(),
            mapping: Mapping::new(),
            detail: USUAL_DETAIL,
        }
        .focus(NodeId::ROOT)
    }

    /// Puts a node at the centre.
    #[must_use]
    pub fn focus(mut self, node: NodeId) -> Self {
        self.selection.set_focus(self.layout.tree(), node);
        self.layout = self.layout.closing(&self.selection).unwrap_or(self.layout);
        self.blooms = OnceLock::new();
        self.camera = Camera { anchor: node, pose: self.plane().rest(node) };
        self
    }

    /// Follows a change in what is collapsed. A focus at rest stays so.
    fn closed_anew(mut self) -> Self {
        let (focus, camera) = (self.selection.focus(), self.camera);
        let is_at_rest =
            camera.anchor == focus && (camera.pose * self.plane().rest(focus).inverse()).is_still();
        self = self.focus(focus);
        if !is_at_rest {
            self.camera = camera.uncovered(&mut self.plane(), &self.selection);
        }
        self
    }

    /// Looks from where a [`WedgeNavigator::camera`] was. Call it after [`focus`](Self::focus).
    ///
    /// # Errors
    /// If the camera's anchor is more than 20 from the centre.
    pub fn look_from(self, camera: Camera<Isometry>) -> Result<Self, Error> {
        Ok(Self { camera: camera.checked()?.uncovered(&mut self.plane(), &self.selection), ..self })
    }

    /// Whether the bloom opens the relatives of the focus too, as it does by default, or only its
    /// family. [`second_focus`](Self::second_focus) chooses this itself. Call it before
    /// [`focus`](Self::focus).
    #[must_use]
    pub fn open_relatives(self, open: bool) -> Self {
        let extent = if open { Extent::Relatives } else { Extent::Family };
        Self { extent, blooms: OnceLock::new(), ..self }
    }

    /// Shows `other`, usually an ancestor, at the left focus of a dual-focus mapping and the
    /// focus at the right one. Call it after [`focus`](Self::focus) and [`mapping`](Self::mapping).
    ///
    /// # Errors
    /// If the two are more than 11.9 apart, where the picture would show neither.
    pub fn second_focus(mut self, other: NodeId) -> Result<Self, Error> {
        let here = Camera { anchor: self.selection.focus(), pose: Isometry::IDENTITY };
        let mut there_under = |extent: Extent| {
            (self.extent, self.blooms) = (extent, OnceLock::new());
            Locator::new(here).locate(&mut self.plane(), other)
        };
        // Opening the relatives too brings the foci nearer.
        let apart = Some(there_under(Extent::Family)).filter(|it| it.displacement() <= CLEAR_FOCI);
        let there = apart.unwrap_or_else(|| there_under(Extent::Relatives));
        let expected = "at most 11.9; choose a nearer node";
        let distance = Error::check(
            "the distance between two foci",
            there.displacement(),
            0.0..=FARTHEST_FOCI,
            expected,
        )?;
        let away = (-there.p().to_complex()).arg();
        self.camera = Camera {
            pose: Isometry::step(0.0, (distance / 2.0).exp()) * Isometry::step(-away, 1.0),
            ..here
        };
        self.mapping = self.mapping.dual_focus((distance / 4.0).tanh().min(MOST_DUAL))?;
        Ok(self)
    }

    /// Sets how the plane is mapped to the canvas.
    #[must_use]
    pub fn mapping(self, mapping: Mapping) -> Self {
        Self { mapping, ..self }
    }

    /// Chooses which non-tree edges are drawn.
    #[must_use]
    pub fn links(mut self, links: Links) -> Self {
        self.selection.set_links(links);
        self
    }

    /// Treats a node's non-tree edges like those of the focus.
    #[must_use]
    pub fn links_of(mut self, node: NodeId) -> Self {
        self.selection.add_links_of(node);
        self
    }

    /// Puts a node's children away. If the focus is among them, the node becomes the focus.
    ///
    /// Where wedges are shared by the number of leaves, it then has the room of one. That takes a pass
    /// over the tree, so give many nodes to [`collapse_all`](Self::collapse_all).
    #[must_use]
    pub fn collapse(self, node: NodeId) -> Self {
        self.collapse_all(&[node])
    }

    /// As [`collapse`](Self::collapse), for each of some nodes.
    #[must_use]
    pub fn collapse_all(mut self, nodes: &[NodeId]) -> Self {
        let (tree, old_focus) = (self.layout.tree(), self.selection.focus());
        for &node in nodes {
            if let Some(focus) = self.selection.collapse(tree, node) {
                self.selection.set_focus(tree, focus);
            }
        }
        match self.selection.focus() {
            focus if focus != old_focus => self.focus(focus),
            _ if nodes.is_empty() => self,
            _ => self.closed_anew(),
        }
    }

    /// Brings a node's children back.
    #[must_use]
    pub fn expand(mut self, node: NodeId) -> Self {
        self.selection.expand(node);
        self.closed_anew()
    }

    /// Marks the nodes whose labels hold `text`, and their paths.
    #[must_use]
    pub fn search(mut self, text: &str) -> Self {
        self.selection.search(self.layout.tree(), text);
        self
    }

    /// Sets how many pixels of the rim a node must own to be drawn by itself: 2.5 by default.
    ///
    /// # Errors
    /// If it is outside 0.1 to 1000.
    pub fn detail(mut self, pixels: f64) -> Result<Self, Error> {
        self.detail = self.detail.with_pixels(pixels)?;
        Ok(self)
    }

    /// Sets the most nodes drawn one by one: 8,000 by default. The largest come first.
    #[must_use]
    pub fn budget(mut self, nodes: usize) -> Self {
        self.detail = Detail::new(self.detail.pixels(), nodes);
        self
    }

    /// What is visible on a canvas. The cost does not depend on the size of the tree.
    pub fn frame(&self, canvas: Canvas) -> Frame {
        self.plane().frame(self.camera, FrameRequest::new(canvas, &self.selection))
    }

    /// The room in which each visible node can be drawn, for callers who draw their own.
    pub fn regions(&self, canvas: Canvas) -> Vec<Region> {
        let projection = Projection::new(self.mapping, canvas);
        let walk =
            Walk::new(&mut self.plane(), self.camera, &self.selection, &projection, self.detail);
        crate::region::regions(&walk.visits, &projection)
    }

    /// Every node's point in the Poincaré disk, by node index, before any mapping.
    ///
    /// Points more than about 36 from the focus round to the rim; [`frame`](Self::frame) and
    /// [`WedgeLayout::wedge`] are exact at any distance.
    pub fn positions(&self) -> Vec<Point> {
        let (tree, mut plane) = (self.layout.tree(), self.plane());
        let mut points = vec![None; tree.node_count()];
        let mut stack = Vec::new();
        let mut next = Some((self.camera.anchor, self.camera.pose));
        while let Some((node, pose)) = next {
            points[node.index()] = Some(pose.p());
            stack.push((node, pose, plane.half_angle(node)));
            next = tree
                .parent(node)
                .map(|parent| (parent, (pose * plane.step(node).inverse()).capped()));
        }
        while let Some((node, pose, half_angle)) = stack.pop() {
            let family = plane.blooms.family(&plane.plan, node, half_angle);
            for child in (0..family.children.len()).map(|place| family.place(place)) {
                if points[child.node.index()].is_none() {
                    let pose = (pose * child.step()).capped();
                    points[child.node.index()] = Some(pose.p());
                    stack.extend((child.half_angle > 0.0).then_some((
                        child.node,
                        pose,
                        child.half_angle,
                    )));
                }
            }
        }
        points.into_iter().map(Option::unwrap_or_default).collect()
    }

    /// Gives the hyperbolic distance between any two nodes, exactly at any depth. Each takes time in
    /// proportion to the path between them.
    pub fn distances(&self) -> impl FnMut(NodeId, NodeId) -> f64 + use<> {
        let mut space = self.plane();
        move |from, to| distance(&mut space, from, to)
    }

    /// A browser that starts from this view.
    pub fn navigator(&self, canvas: Canvas) -> WedgeNavigator {
        let navigator = SpaceNavigator::new(self.plane(), self.selection.clone(), canvas);
        WedgeNavigator(navigator.look_from(self.camera))
    }

    fn plane(&self) -> Plane<Whole> {
        let mut plane = Plane::new(Whole::new(self.layout.clone()), self.layout.options);
        plane.mapping = self.mapping;
        plane.detail = self.detail;
        plane.extent = self.extent;
        let blooms = self.blooms.get_or_init(|| {
            plane.bloom(&[(self.selection.focus(), 1.0)]);
            plane.blooms.clone()
        });
        plane.blooms = blooms.clone();
        plane
    }
}
