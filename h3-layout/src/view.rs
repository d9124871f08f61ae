use hyperbolic_core::ball::{Isometry, Point};
use hyperbolic_core::engine::{Camera, Marks, Pilot, Sight, Space};
use hyperbolic_core::nalgebra::Vector3;
use hyperbolic_core::{Canvas, Error, Frame, Links, Model, Navigator, NodeId};

use crate::H3Layout;
use crate::space::Ball;
use crate::walk;

/// A way of looking at an [`H3Layout`]: a focus, a rotation, and what is shown.
///
/// The ball is seen along its z axis, from +z, with x to the right and y downward. Methods that
/// take a node panic if it is not in the tree.
#[derive(Clone, Debug)]
pub struct H3View {
    ball: Ball,
    marks: Marks,
}

impl H3View {
    pub(crate) fn new(layout: H3Layout) -> Self {
        let ball = Ball {
            layout,
            model: Model::Klein,
            limits: walk::USUAL,
            hemispheres: false,
            turn: Isometry::IDENTITY,
        };
        Self { ball, marks: Marks::default() }
    }

    /// Puts a node at the centre, with its ancestors on the left and its descendants on the right.
    #[must_use]
    pub fn focus(mut self, node: NodeId) -> Self {
        self.marks.set_focus(self.ball.layout.tree(), node);
        self
    }

    /// Turns the ball further, by `angle` radians about an axis.
    ///
    /// # Errors
    /// If the axis has no length, or a number is not finite.
    pub fn rotate(mut self, axis: Vector3<f64>, angle: f64) -> Result<Self, Error> {
        self.ball.turn = Isometry::rotation(axis, angle)? * self.ball.turn;
        Ok(self)
    }

    /// Chooses the Klein ball, which is the default, or the conformal one.
    #[must_use]
    pub fn model(mut self, model: Model) -> Self {
        self.ball.model = model;
        self
    }

    /// Whether the hemispheres of the nearer nodes are drawn.
    #[must_use]
    pub fn hemispheres(mut self, drawn: bool) -> Self {
        self.ball.hemispheres = drawn;
        self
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

    /// Prunes a node's children. If the focus is among them, the node becomes the focus.
    #[must_use]
    pub fn collapse(mut self, node: NodeId) -> Self {
        self.marks.focus =
            self.marks.collapse(self.ball.layout.tree(), node).unwrap_or(self.marks.focus);
        self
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
        self.marks.search(self.ball.layout.tree(), text);
        self
    }

    /// Sets how many pixels wide a node's cap must look for it to be drawn by itself: 2.5 by default.
    ///
    /// # Errors
    /// If it is outside 0.1 to 1000.
    pub fn detail(mut self, pixels: f64) -> Result<Self, Error> {
        self.ball.limits.set_detail(pixels).map(|()| self)
    }

    /// Sets the most nodes drawn one by one: 2,000 by default. The largest come first.
    #[must_use]
    pub fn budget(mut self, nodes: usize) -> Self {
        self.ball.limits.budget = nodes.max(1);
        self
    }

    /// What is visible on a canvas. The cost does not depend on the size of the tree.
    pub fn frame(&self, canvas: Canvas) -> Frame {
        self.ball.clone().draw(self.camera(), &self.sight(canvas))
    }

    /// Every node's point, by node index.
    ///
    /// Points more than about 90 from the focus keep only their direction; [`frame`](Self::frame)
    /// and [`H3Layout::cap`] are exact at any distance.
    pub fn positions(&self) -> Vec<Point> {
        let (layout, camera) = (&self.ball.layout, self.camera());
        let tree = layout.tree();
        let mut points = vec![Point::ORIGIN; tree.node_count()];
        let up = |&(node, pose): &(NodeId, Isometry)| {
            Some((tree.parent(node)?, (pose * layout.step(node).inverse()).capped()))
        };
        for (top, pose) in std::iter::successors(Some((camera.anchor, camera.pose)), up) {
            points[top.index()] = pose.origin();
            let mut stack = vec![(tree.children(top), pose)];
            while let Some((children, pose)) = stack.last_mut() {
                let Some(child) = children.next() else {
                    stack.pop();
                    continue;
                };
                if !tree.is_within(camera.anchor, child) {
                    let pose = (*pose * layout.step(child)).capped();
                    points[child.index()] = pose.origin();
                    stack.push((tree.children(child), pose));
                }
            }
        }
        points
    }

    /// A browser that starts from this view.
    pub fn navigator(&self, canvas: Canvas) -> H3Navigator {
        H3Navigator(Pilot::new(self.ball.clone(), self.camera(), self.sight(canvas)))
    }

    fn camera(&self) -> Camera<Isometry> {
        Camera { anchor: self.marks.focus, pose: self.ball.clone().rest(self.marks.focus) }
    }

    fn sight(&self, canvas: Canvas) -> Sight {
        Sight { canvas, marks: self.marks.clone(), haste: 0.0 }
    }
}

/// The browser of the ball, made by [`H3View::navigator`]. A notch of the wheel turns it by 10°.
#[derive(Clone, Debug)]
pub struct H3Navigator(Pilot<Ball>);

impl Navigator for H3Navigator {
    hyperbolic_core::delegate_navigator!();
}
