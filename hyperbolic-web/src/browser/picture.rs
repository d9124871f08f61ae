use hyperbolic_core::frame::Backdrop;
use hyperbolic_core::kurbo::{Point, Rect, Shape};
use hyperbolic_core::{Frame, NodeId};
use hyperbolic_scene::DisplayList;

/// A focus farther from the middle than this part of the radius is too small to lead the way back.
const ASTRAY: f64 = 0.75;
/// The width and height that the focus and its label are taken to need, in pixels.
const FOCUS_ROOM: (f64, f64) = (120.0, 72.0);

/// The picture last drawn.
#[derive(Debug)]
pub(crate) struct Picture {
    pub(crate) frame: Frame,
    pub(crate) list: DisplayList,
}

impl Picture {
    pub(crate) fn node_at(&self, point: Point) -> Option<NodeId> {
        self.list.label_at(point).or_else(|| self.frame.node_at(point))
    }

    /// The bounds of the disk or the ball.
    fn outline(&self) -> Option<Rect> {
        match &self.frame.backdrop {
            Backdrop::Plane(outline) => Some(outline.bounding_box()),
            Backdrop::Ball(ball) => Some(ball.bounding_box()),
            _ => None,
        }
    }

    /// Whether the reader has dragged the focus out of sight.
    pub(crate) fn is_astray(&self) -> bool {
        self.outline().is_some_and(|outline| {
            let reach = ASTRAY * outline.size().max_side() / 2.0;
            let focus = self.frame.node(self.frame.focus);
            focus.is_none_or(|node| node.position.distance(outline.center()) > reach)
        })
    }

    /// The place of the focus once it has arrived, and of the tree around it.
    pub(crate) fn subject(&self) -> [Rect; 2] {
        if let Some(outline) = self.outline() {
            return [Rect::from_center_size(outline.center(), FOCUS_ROOM), outline];
        }
        let cylinders = || self.frame.cylinders.iter();
        let facet = cylinders().flat_map(|it| &it.plates).find(|it| it.node == self.frame.focus);
        let all = cylinders().map(|it| it.bounds).reduce(|a, b| a.union(b));
        [facet.map(|it| it.content), all].map(Option::unwrap_or_default)
    }
}
