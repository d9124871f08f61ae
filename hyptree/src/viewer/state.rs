//! What the side list and the dialog remember between passes.

use eframe::egui::Id;
use hyperbolic_tree::NodeId;

pub(super) struct List {
    pub(super) query: String,
    /// The matches, and the text that they match.
    pub(super) results: Option<(String, Vec<NodeId>)>,
    /// The focus and the hovered node that the list last scrolled for.
    pub(super) followed: Option<(NodeId, Option<NodeId>)>,
    /// The rows that were in sight.
    pub(super) shown: std::ops::Range<usize>,
}

impl List {
    pub(super) fn new(query: String) -> Self {
        Self { query, results: None, followed: None, shown: 0..0 }
    }

    /// Goes on in a new tree, where the focus has this number, and does not scroll.
    pub(super) fn renumber(&mut self, focus: NodeId) {
        (self.results, self.followed) = (None, Some((focus, None)));
    }

    pub(super) fn search_box() -> Id {
        Id::unique("search")
    }
}

pub(super) struct SaveDialog {
    pub(super) path: String,
    pub(super) error: String,
}
