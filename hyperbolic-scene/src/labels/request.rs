//! What label placement is given.

use hyperbolic_core::NodeId;
use hyperbolic_core::frame::Node;
use hyperbolic_core::kurbo::Rect;

use super::label_bounds::LabelBounds;
use super::look::{DOMINANCE, LARGE_ROOM, MOST_NAMED, Policy};
use crate::style::Caption;

pub(crate) struct Request {
    pub(crate) policy: &'static Policy,
    pub(crate) area: Rect,
    /// The parts of the area that are taken, and an outline that labels must stay inside.
    pub(crate) obstacles: Vec<Rect>,
    pub(crate) label_bounds: Option<LabelBounds>,
    /// How much larger than usual text is, and whether its sizes are held to halves of a pixel.
    pub(crate) text_scale: f64,
    pub(crate) is_rounded: bool,
    pub(crate) moving: bool,
    /// Whether the anchors are all that there is to see, with none hidden for want of room.
    pub(crate) is_whole: bool,
    /// The most characters in a label of one line, and of two.
    pub(crate) length: usize,
    pub(crate) wrapped_length: usize,
    /// The same for the focus, and for the nodes that are sought.
    pub(crate) uncut_length: usize,
    /// Whether labels are whole and level, and may overlap where no spot is free.
    pub(crate) is_long_text: bool,
}

/// What a node's own attributes say of its claim to a label.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Standing {
    Usual,
    Noted,
    Ranked,
}

/// A node that may get a label.
#[derive(Clone, Copy)]
pub(crate) struct Anchor<'a> {
    pub(crate) node: &'a Node,
    /// The radius of its dot without a label.
    pub(crate) radius: f64,
    /// The size of its subtree on a log scale, from 0 for a leaf to 1.
    pub(crate) bulk: f64,
    /// Whether it is a leaf whose room follows a weight.
    pub(crate) is_weighed_leaf: bool,
    pub(crate) is_focus: bool,
    pub(crate) standing: Standing,
    /// Whether it is a child of the focus, or if that is a leaf, a sibling. These lead on from it.
    pub(crate) is_next: bool,
    /// Whether it lies below the focus, or if that is a leaf, below its parent.
    pub(crate) is_below_focus: bool,
    /// How much it differs from its parent or from each child, up to 1. The rungs of a trunk do not.
    pub(crate) novelty: f64,
    /// If it is the largest clade of a category, the part of all leaves that have that.
    pub(crate) category_part: Option<f64>,
}

/// More of an anchor, which is asked for only when its turn comes.
pub(crate) struct Subject<'a> {
    pub(crate) caption: Caption<'a>,
    /// The radius of its dot with a label.
    pub(crate) radius: f64,
    pub(crate) siblings: usize,
    /// Whether all below it but a leaf, or nearly all its weight, hangs from one child.
    pub(crate) is_on_chain: bool,
    /// Whether it names a shaded wedge, outside which it would seem to name another.
    pub(crate) is_shaded: bool,
}

/// What is known of the nodes behind the anchors.
pub(crate) trait Subjects<'a> {
    /// That of the anchor at `place`; `None` if it has nothing to say.
    fn subject(&self, place: usize) -> Option<Subject<'a>>;

    /// Whether a node is `top` or lies below it.
    fn is_within(&self, node: NodeId, top: NodeId) -> bool;
}

impl Request {
    /// Whether so much of the disk is an anchor's that its name may stand at the end of a line.
    pub(super) fn is_dominant(&self, anchor: &Anchor<'_>) -> bool {
        !self.policy.is_deep && anchor.is_large(DOMINANCE * self.text_scale)
    }
}

impl Anchor<'_> {
    /// Whether the user has singled it out, or its category.
    pub(super) fn is_asked_for(&self) -> bool {
        self.is_focus || self.node.matched || self.node.sought || self.category_part.is_some()
    }

    /// Whether it is a part of the structure that the first glance takes in.
    pub(crate) fn is_large(&self, text_scale: f64) -> bool {
        self.novelty * self.node.room >= LARGE_ROOM * text_scale
    }

    /// Whether it is asked for, or leads on from the focus.
    pub(super) fn is_vital(&self) -> bool {
        self.is_next || self.is_asked_for()
    }

    /// Whether it leads on from the focus, and is not one of more leaves than could ever be named.
    pub(super) fn must_be_named(&self, subject: &Subject<'_>) -> bool {
        self.is_next && (self.bulk > 0.0 || subject.siblings <= MOST_NAMED)
    }
}
