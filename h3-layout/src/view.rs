use std::sync::OnceLock;

use hyperbolic_core::ball::{Isometry, Point};
use hyperbolic_core::layout::{
    Camera, Detail, FrameRequest, Motion, Selection, Space, SpaceNavigator, distance,
};
use hyperbolic_core::nalgebra::Vector3;
use hyperbolic_core::{Canvas, Error, Frame, Links, Model, NodeId};

use crate::ball::Ball;
use crate::{H3Layout, H3Navigator, rest};

/// A way of looking at an [`H3Layout`]: a focus, a rotation, and what is shown.
///
/// The ball is seen along its z axis, from +z, with x to the right and y downward. Methods that
/// take a node panic if it is not in the tree.
///
/// ```
/// # use h3_layout::H3Layout;
/// # use hyperbolic_core::{Canvas, Tree};
/// let tree = Tree::from_paths(["a/b/c", "a/d"], "/")?;
/// let frame = H3Layout::new(&tree).view().focus(tree.find("b")?).frame(Canvas::square(600)?);
/// assert_eq!(frame.node_at((300.0, 300.0).into()), Some(tree.find("b")?));
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct H3View {
    ball: Ball,
    selection: Selection,
    /// `None` for the rest of the focus.
    camera: Option<Camera<Isometry>>,
    /// How the focus rests before the ball is turned, once that has been needed.
    rest: OnceLock<Box<Isometry>>,
}

impl H3Layout {
    /// The view with the root at the centre.
    pub fn view(&self) -> H3View {
        H3View {
            ball: Ball::new(self.clone()),
            selection: Selection::default(),
            camera: None,
            rest: OnceLock::new(),
        }
    }
}

impl H3View {
    /// Puts a node at the centre, with its ancestors on the left and its descendants on the right.
    #[must_use]
    pub fn focus(mut self, node: NodeId) -> Self {
        self.selection.set_focus(self.ball.layout.tree(), node);
        self.ball.layout.bloom(&[(node, 1.0)]);
        Self { camera: None, rest: OnceLock::new(), ..self }
    }

    /// Looks from where an [`H3Navigator::camera`] was. Call it after [`focus`](Self::focus).
    ///
    /// # Errors
    /// If the camera's anchor is more than 20 from the centre.
    pub fn look_from(self, camera: Camera<Isometry>) -> Result<Self, Error> {
        Ok(Self { camera: Some(camera.checked()?), ..self })
    }

    /// Turns the ball further, by `angle` radians about an axis.
    ///
    /// # Errors
    /// If the axis has no length, or a number is not finite.
    pub fn rotate(mut self, axis: Vector3<f64>, angle: f64) -> Result<Self, Error> {
        let turn = Isometry::rotation(axis, angle)?;
        self.ball.turn = turn * self.ball.turn;
        self.camera = self.camera.map(|camera| Camera { pose: turn * camera.pose, ..camera });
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
        self.selection.set_links(links);
        self
    }

    /// Treats a node's non-tree edges like those of the focus.
    #[must_use]
    pub fn links_of(mut self, node: NodeId) -> Self {
        self.selection.add_links_of(node);
        self
    }

    /// Prunes a node's children. If the focus is among them, the node becomes the focus.
    #[must_use]
    pub fn collapse(mut self, node: NodeId) -> Self {
        match self.selection.collapse(self.ball.layout.tree(), node) {
            Some(focus) => self.focus(focus),
            None => self,
        }
    }

    /// Brings a node's children back.
    #[must_use]
    pub fn expand(mut self, node: NodeId) -> Self {
        self.selection.expand(node);
        self
    }

    /// Marks the nodes whose labels hold `text`, and their paths.
    #[must_use]
    pub fn search(mut self, text: &str) -> Self {
        self.selection.search(self.ball.layout.tree(), text);
        self
    }

    /// Sets how many pixels wide a node's cap must look for it to be drawn by itself: 2.5 by default.
    ///
    /// # Errors
    /// If it is outside 0.1 to 1000.
    pub fn detail(mut self, pixels: f64) -> Result<Self, Error> {
        self.ball.detail = self.ball.detail.with_pixels(pixels)?;
        Ok(self)
    }

    /// Sets the most nodes drawn one by one: 2,000 by default. The largest come first.
    #[must_use]
    pub fn budget(mut self, nodes: usize) -> Self {
        self.ball.detail = Detail::new(self.ball.detail.pixels(), nodes);
        self
    }

    /// What is visible on a canvas. The cost does not depend on the size of the tree.
    pub fn frame(&self, canvas: Canvas) -> Frame {
        self.ball.clone().frame(self.camera(), FrameRequest::new(canvas, &self.selection))
    }

    /// Every node's point, by node index.
    ///
    /// Points more than about 90 from the focus keep only their direction; [`frame`](Self::frame)
    /// and [`H3Layout::cap`] are exact at any distance.
    pub fn positions(&self) -> Vec<Point> {
        let (layout, mut camera) = (&self.ball.layout, self.camera());
        if self.camera.is_none() {
            // In a picture, a root with a trunk may stand back from the origin.
            camera.pose = Isometry::translation(camera.pose.origin()).inverse() * camera.pose;
        }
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

    /// Gives the hyperbolic distance between any two nodes, exactly at any depth. Each takes time in
    /// proportion to the path between them.
    pub fn distances(&self) -> impl FnMut(NodeId, NodeId) -> f64 + use<> {
        let mut space = self.ball.clone();
        move |from, to| distance(&mut space, from, to)
    }

    /// A browser that starts from this view.
    pub fn navigator(&self, canvas: Canvas) -> H3Navigator {
        let navigator = SpaceNavigator::new(self.ball.clone(), self.selection.clone(), canvas);
        H3Navigator(navigator.look_from(self.camera()))
    }

    fn camera(&self) -> Camera<Isometry> {
        let (anchor, mut ball) = (self.selection.focus(), self.ball.clone());
        match self.camera {
            Some(camera) => camera.uncovered(&mut ball, &self.selection),
            None => Camera {
                anchor,
                pose: ball.turn
                    * **self.rest.get_or_init(|| Box::new(rest::pose(&ball.layout, anchor))),
            },
        }
    }
}
