use kurbo::Point;

use super::{Camera, Motion, Selection};
use crate::{Canvas, Frame, Hierarchy, NodeId};

/// Above this coarseness, edges are drawn straight.
const STRAIGHT_FROM: f64 = 3.0;

/// What a frame is to show, apart from the camera.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct FrameRequest<'a> {
    /// The size of the picture.
    pub canvas: Canvas,
    /// The focus, and what is collapsed or found.
    pub selection: &'a Selection,
    /// How many times coarser than usual the frame may be, from 1 to 8. It rises in motion while
    /// the app reports an [`Event::Load`](crate::Event::Load) above 1.
    pub coarseness: f64,
}

impl<'a> FrameRequest<'a> {
    /// Asks for a frame in full detail.
    pub fn new(canvas: Canvas, selection: &'a Selection) -> Self {
        Self { canvas, selection, coarseness: 1.0 }
    }

    /// Whether the app is so short of time that edges should not be curved.
    pub fn wants_straight_edges(&self) -> bool {
        self.coarseness > STRAIGHT_FROM
    }
}

/// What a pointer has hold of.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Grip {
    /// Where the pointer was last followed.
    pub at: Point,
    /// How near the viewer the held point is, as [`Node::nearness`](crate::frame::Node::nearness).
    pub nearness: f64,
    /// Whether the drag turns the view and does not move it.
    pub turning: bool,
}

/// A tree laid out in the hyperbolic plane or space, as a
/// [`SpaceNavigator`](super::SpaceNavigator) needs it.
///
/// Each node has a frame of its own, in which it stands at the origin. A pose is the motion from a
/// node's frame to the screen's. Without the provided methods, the pointer can only click on nodes.
pub trait Space {
    /// Its isometries.
    type Motion: Motion;

    /// The nodes.
    fn hierarchy(&self) -> &dyn Hierarchy;

    /// The motion from a node's frame to its parent's.
    fn step(&mut self, node: NodeId) -> Self::Motion;

    /// The picture from a camera.
    fn frame(&mut self, camera: Camera<Self::Motion>, request: FrameRequest<'_>) -> Frame;

    /// The pose in which a node rests at the centre.
    fn rest(&mut self, _node: NodeId) -> Self::Motion {
        Self::Motion::default()
    }

    /// The same view from the node nearest the centre.
    fn reanchor(
        &mut self,
        camera: Camera<Self::Motion>,
        _selection: &Selection,
    ) -> Camera<Self::Motion> {
        camera
    }

    /// The pose after the held point has moved to `to`.
    fn drag(
        &mut self,
        camera: Camera<Self::Motion>,
        _grip: Grip,
        _to: Point,
        _canvas: Canvas,
    ) -> Self::Motion {
        camera.pose
    }

    /// The pose that centres a point of `frame` where there is no node, if any does.
    fn centre(
        &mut self,
        _camera: Camera<Self::Motion>,
        _point: Point,
        _frame: &Frame,
    ) -> Option<Self::Motion> {
        None
    }

    /// The pose after the wheel has turned.
    fn wheel(&mut self, pose: Self::Motion, _notches: f64) -> Self::Motion {
        pose
    }

    /// Says how far each of some nodes is the focus, from 0 to 1, for a layout that opens it up.
    fn bloom(&mut self, _blooms: &[(NodeId, f64)]) {}

    /// Says what is collapsed, for a layout that gives the room to others. It answers whether nodes have
    /// moved, and is then told of the blooms again.
    fn close(&mut self, _selection: &Selection) -> bool {
        false
    }

    /// For a lazy tree: loads a node's children.
    fn load(&mut self, _node: NodeId) {}

    /// For a lazy tree: lets go of what is neither visible nor `needed`, and keeps the `wanted` if
    /// they are near.
    fn trim(&mut self, _needed: &[NodeId], _wanted: &mut dyn Iterator<Item = NodeId>) {}

    /// For a lazy tree: starts again from the root, which has been let go.
    fn restart(&mut self) {}
}
