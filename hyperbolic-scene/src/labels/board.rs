//! What has been placed so far.

use foldhash::HashMap;
use hyperbolic_core::NodeId;

use super::grid::{Grid, Slab};
use super::spot::Spot;
use super::{Anchor, Request, Subject, look};
use crate::text::Block;

/// A label that has found room.
pub(super) struct Fit {
    pub(super) spot: Spot,
    pub(super) block: Block,
    pub(super) size: f64,
    pub(super) slab: Slab,
    /// Whether it lies over a node of another branch.
    pub(super) covers: bool,
}

impl Fit {
    pub(super) fn is_cut(&self) -> bool {
        self.block.text().contains('…')
    }
}

pub(super) struct Board {
    pub(super) labels: Grid,
    /// In long-text mode, what no label may overlap: obstacles, and the names that lead on.
    pub(super) vital: Grid,
    /// The dots that are large enough to keep labels off.
    pub(super) dots: Grid,
    /// The name that each text with an ellipsis stands for.
    cut_names: HashMap<String, String>,
    placed: usize,
    /// How many labels lie over a node of another branch.
    covering: usize,
}

impl Board {
    pub(super) fn new(request: &Request, anchors: &[Anchor<'_>]) -> Self {
        let [mut labels, mut vital, mut dots] = [request.area; 3].map(Grid::new);
        for &bounds in &request.obstacles {
            labels.add(Slab::upright(bounds), None);
            vital.add(Slab::upright(bounds), None);
        }
        let least = request.policy.obstacle_radius * request.text_scale;
        for anchor in anchors.iter().filter(|anchor| anchor.radius >= least) {
            let ring = if anchor.is_focus { look::FOCUS_GAP } else { 0.0 };
            dots.add(Slab::around(anchor.node.position, anchor.radius + ring), None);
        }
        for anchor in anchors.iter().filter(|it| it.node.sought || request.is_dominant(it)) {
            labels.add(Slab::around(anchor.node.position, anchor.radius), Some(anchor.node.id));
        }
        Self { labels, vital, dots, cut_names: HashMap::default(), placed: 0, covering: 0 }
    }

    pub(super) fn add(&mut self, anchor: &Anchor<'_>, subject: &Subject<'_>, fit: &Fit) {
        self.labels.add(Slab::around(anchor.node.position, subject.radius), None);
        if anchor.is_vital() {
            self.vital.add(fit.slab, None);
        }
        self.placed += 1;
        self.note(anchor.node.id, subject, fit);
    }

    /// The room of the `old` label stays taken.
    pub(super) fn replace(
        &mut self,
        anchor: &Anchor<'_>,
        subject: &Subject<'_>,
        old: &Fit,
        new: &Fit,
    ) {
        self.covering -= usize::from(old.covers);
        self.note(anchor.node.id, subject, new);
    }

    fn note(&mut self, node: NodeId, subject: &Subject<'_>, fit: &Fit) {
        self.labels.add(fit.slab, Some(node));
        self.covering += usize::from(fit.covers);
        if fit.is_cut() {
            self.cut_names
                .insert(fit.block.text().to_owned(), subject.caption.whole_name().to_owned());
        }
    }

    /// The other name that a text already stands for.
    pub(super) fn rival(&self, text: &str, subject: &Subject<'_>) -> Option<&str> {
        self.cut_names
            .get(text)
            .map(String::as_str)
            .filter(|&name| name != subject.caption.whole_name())
    }

    /// Whether one more label may lie over other branches' nodes. The first labels matter most, so
    /// they may count on `credit` more to come.
    pub(super) fn may_cover(&self, credit: usize) -> bool {
        (self.covering + 1) * look::LABELS_PER_COVERING <= self.placed.max(credit)
    }
}
