use hyperbolic_core::disk::{Isometry, Point};
use hyperbolic_core::engine::{Camera, Limits, Marks, Pilot, Sight, Space, locate};
use hyperbolic_core::{Canvas, Error, Frame, Links, NodeId};

use crate::layout::Whole;
use crate::mapping::{MOST_DUAL, Projection};
use crate::plane::Plane;
use crate::walk;
use crate::{Mapping, Region, WedgeLayout, WedgeNavigator};

/// A way of looking at a [`WedgeLayout`]: a focus, a mapping, and what is shown.
///
/// Methods that take a node panic if it is not in the tree.
#[derive(Clone, Debug)]
pub struct WedgeView {
    layout: WedgeLayout,
    camera: Camera<Isometry>,
    marks: Marks,
    mapping: Mapping,
    limits: Limits,
}

impl WedgeView {
    pub(crate) fn new(layout: WedgeLayout) -> Self {
        let camera = Camera { anchor: NodeId::ROOT, pose: Isometry::IDENTITY };
        Self {
            layout,
            camera,
            marks: Marks::default(),
            mapping: Mapping::new(),
            limits: walk::USUAL,
        }
        .focus(NodeId::ROOT)
    }

    /// Puts a node at the centre.
    #[must_use]
    pub fn focus(mut self, node: NodeId) -> Self {
        self.marks.set_focus(self.layout.tree(), node);
        self.camera = Camera { anchor: node, pose: self.plane().rest(node) };
        self
    }

    /// Shows `other`, usually an ancestor, at the left focus of a dual-focus mapping and the
    /// focus at the right one. Call it after [`focus`](Self::focus) and [`mapping`](Self::mapping).
    ///
    /// # Errors
    /// If the two are more than 11.9 apart, where the picture would show neither.
    pub fn second_focus(mut self, other: NodeId) -> Result<Self, Error> {
        let here = Camera { anchor: self.marks.focus, pose: Isometry::IDENTITY };
        let there = locate(&mut self.plane(), here, other);
        let expected = "at most 11.9; choose a nearer node";
        let distance = Error::check(
            "the distance between two foci",
            there.displacement(),
            0.0..=11.9,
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
        self.marks.links = links;
        self
    }

    /// Treats a node's non-tree edges like those of the focus.
    #[must_use]
    pub fn links_of(mut self, node: NodeId) -> Self {
        self.marks.linked.push(node);
        self
    }

    /// Puts a node's children away. If the focus is among them, the node becomes the focus.
    #[must_use]
    pub fn collapse(mut self, node: NodeId) -> Self {
        match self.marks.collapse(self.layout.tree(), node) {
            Some(focus) => self.focus(focus),
            None => self,
        }
    }

    /// Brings a node's children back.
    #[must_use]
    pub fn expand(mut self, node: NodeId) -> Self {
        self.marks.collapsed.remove(&node);
        self
    }

    /// Marks the first 1,000 nodes whose labels hold `text`, and their paths.
    #[must_use]
    pub fn search(mut self, text: &str) -> Self {
        self.marks.search(self.layout.tree(), text);
        self
    }

    /// Sets how many pixels of the rim a node must own to be drawn by itself: 2.5 by default.
    ///
    /// # Errors
    /// If it is outside 0.1 to 1000.
    pub fn detail(mut self, pixels: f64) -> Result<Self, Error> {
        self.limits.set_detail(pixels).map(|()| self)
    }

    /// Sets the most nodes drawn one by one: 8,000 by default. The largest come first.
    #[must_use]
    pub fn budget(mut self, nodes: usize) -> Self {
        self.limits.budget = nodes.max(1);
        self
    }

    /// What is visible on a canvas. The cost does not depend on the size of the tree.
    pub fn frame(&self, canvas: Canvas) -> Frame {
        self.plane().draw(self.camera, &self.sight(canvas))
    }

    /// The room in which each visible node can be drawn, for callers who draw their own.
    pub fn regions(&self, canvas: Canvas) -> Vec<Region> {
        let projection = Projection::new(self.mapping, canvas);
        crate::region::regions(
            &self.plane().walk(self.camera, &self.marks, &projection, self.limits).visits,
            &projection,
        )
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

    /// A browser that starts from this view.
    pub fn navigator(&self, canvas: Canvas) -> WedgeNavigator {
        WedgeNavigator(Pilot::new(self.plane(), self.camera, self.sight(canvas)))
    }

    fn plane(&self) -> Plane<Whole> {
        let mut plane = Plane::new(Whole::new(self.layout.clone()), self.layout.options);
        (plane.mapping, plane.limits) = (self.mapping, self.limits);
        plane.bloom(&[(self.marks.focus, 1.0)]);
        plane
    }

    fn sight(&self, canvas: Canvas) -> Sight {
        Sight { canvas, marks: self.marks.clone(), haste: 0.0 }
    }
}
