use std::time::Duration;

use kurbo::Point;

use crate::{Canvas, Frame, Hierarchy, Links, NodeId};

/// A browser without a window: events and a time go in, frames come out.
///
/// Times count from any moment that you choose. One that lies before the last is read as the last.
pub trait Navigator {
    /// Takes an event that happened at `now`. Events that do not apply are ignored.
    fn handle(&mut self, event: Event, now: Duration) -> Option<Report>;

    /// The picture at `now`. Pointer events are read against the last one.
    fn frame(&mut self, now: Duration) -> Frame;

    /// Whether a later frame would differ from the last without a further event.
    fn is_moving(&self) -> bool;

    /// The node in focus, or the one that a transition is heading for.
    fn focus(&self) -> NodeId;

    /// The nodes that the frames refer to.
    fn hierarchy(&self) -> &dyn Hierarchy;
}

impl<N: Navigator + ?Sized> Navigator for Box<N> {
    fn handle(&mut self, event: Event, now: Duration) -> Option<Report> {
        (**self).handle(event, now)
    }

    fn frame(&mut self, now: Duration) -> Frame {
        (**self).frame(now)
    }

    fn is_moving(&self) -> bool {
        (**self).is_moving()
    }

    fn focus(&self) -> NodeId {
        (**self).focus()
    }

    fn hierarchy(&self) -> &dyn Hierarchy {
        (**self).hierarchy()
    }
}

/// Something that a user or an app asks of a [`Navigator`]. Points are in pixels.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event {
    /// The canvas has a new size.
    Resize(Canvas),
    /// The pointer is here, with no button down.
    Hover(Point),
    /// The pointer has left the canvas.
    Leave,
    /// A click: brings the node or point to the centre, or activates a facet.
    Click(Point),
    /// Takes hold of the point under the pointer, to move it.
    Grab(Point),
    /// Takes hold of the ball, to turn it. In the plane it is the same as [`Grab`](Self::Grab).
    GrabToTurn(Point),
    /// The pointer that has hold is now here.
    Drag(Point),
    /// Lets go.
    Release,
    /// The wheel has turned by this many notches, positive away from the user. It stretches the
    /// disk, and turns the ball or a cylinder.
    Wheel(f64),
    /// Travels to a node. A copy leads to its main node.
    Focus(NodeId),
    /// Travels to the parent of the focus.
    Parent,
    /// Travels to the child that was last left, or else the largest.
    Child,
    /// Travels to the next sibling, and from the last to the first.
    NextSibling,
    /// Travels to the previous sibling, and from the first to the last.
    PreviousSibling,
    /// Returns to the focus before this one.
    Back,
    /// Undoes [`Back`](Self::Back).
    Forward,
    /// Travels to the root.
    Home,
    /// Puts a node's children away.
    Collapse(NodeId),
    /// Brings a node's children back.
    Expand(NodeId),
    /// Marks the nodes whose labels hold this text, and their paths. Empty text clears.
    Search(String),
    /// Marks these nodes in place of those, until the next search or change of the tree.
    Mark(Vec<NodeId>),
    /// Chooses which non-tree edges are drawn.
    ShowLinks(Links),
    /// Turns animation on or off. When it is off, every move arrives at once.
    Animate(bool),
    /// The last frame took this fraction of the time that the app allows it. Above 1, frames in
    /// motion lose fringe and then curvature; below, they get them back.
    Load(f64),
    /// Frames in motion are at least this many times coarser than those at rest, from 1 to 8.
    Coarsen(f64),
}

/// What a [`Navigator`] tells the app in answer to an [`Event`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Report {
    /// The focus has moved to this node.
    Focused(NodeId),
    /// The user has chosen this node, for the app to open its [`target`](Hierarchy::target).
    Activated(NodeId),
}
