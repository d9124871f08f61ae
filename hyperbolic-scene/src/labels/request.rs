//! What label placement is given.

use hyperbolic_core::NodeId;
use hyperbolic_core::frame::Node;
use hyperbolic_core::kurbo::Rect;

use super::look::Policy;
use crate::style::Caption;

pub(crate) struct Request {
    pub(crate) policy: &'static Policy,
    pub(crate) area: Rect,
    /// A part of the area that is taken.
    pub(crate) obstacle: Option<Rect>,
    pub(crate) text_scale: f64,
    pub(crate) moving: bool,
    /// The most characters in a label of one line, and of two.
    pub(crate) length: usize,
    pub(crate) wrapped_length: usize,
    pub(crate) may_overlap: bool,
}

/// A node that may get a label.
#[derive(Clone, Copy)]
pub(crate) struct Anchor<'a> {
    pub(crate) node: &'a Node,
    /// The radius of its dot without a label.
    pub(crate) radius: f64,
    /// The size of its subtree on a log scale, from 0 for a leaf to 1.
    pub(crate) bulk: f64,
    pub(crate) is_focus: bool,
    pub(crate) is_child_of_focus: bool,
}

/// More of an anchor, which is asked for only when its turn comes.
pub(crate) struct Subject<'a> {
    pub(crate) caption: Caption<'a>,
    /// The radius of its dot with a label.
    pub(crate) radius: f64,
    pub(crate) siblings: usize,
    /// Whether all below it but a leaf hangs from one child.
    pub(crate) is_on_chain: bool,
}

/// What is known of the nodes behind the anchors.
pub(crate) trait Subjects<'a> {
    /// That of the anchor at `place`; `None` if it has nothing to say.
    fn subject(&self, place: usize) -> Option<Subject<'a>>;

    /// Whether a node is `top` or lies below it.
    fn is_within(&self, node: NodeId, top: NodeId) -> bool;
}
