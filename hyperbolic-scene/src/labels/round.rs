//! One try at labelling a picture: the anchors in their order, and then second lines.

use super::board::{Board, Fit};
use super::fit::Search;
use super::grid::Slab;
use super::look::Manner;
use super::node_grid::NodeGrid;
use super::{Anchor, Memory, Request, Subject, Subjects, look};
use crate::text::Measure;

pub(super) struct Placed<'a> {
    pub(super) anchor: usize,
    pub(super) subject: Subject<'a>,
    pub(super) fit: Fit,
}

pub(super) struct Outcome<'a> {
    pub(super) manner: Manner,
    pub(super) labels: Vec<Placed<'a>>,
    /// The anchors that found no room: all with names of their own, or in a large picture the ways on.
    pub(super) missed: Vec<usize>,
}

pub(super) struct Round<'r, 'a> {
    request: &'r Request,
    anchors: &'r [Anchor<'r>],
    subjects: &'r dyn Subjects<'a>,
    node_grid: NodeGrid,
}

impl<'r, 'a> Round<'r, 'a> {
    pub(super) fn new(
        request: &'r Request,
        anchors: &'r [Anchor<'r>],
        subjects: &'r dyn Subjects<'a>,
    ) -> Self {
        let node_grid = NodeGrid::new(request.area, anchors.iter().map(|anchor| anchor.node));
        Self { request, anchors, subjects, node_grid }
    }

    pub(super) fn run(
        &self,
        order: &[usize],
        manner: Manner,
        memory: &Memory,
        measure: &mut Measure<'_>,
    ) -> Outcome<'a> {
        let request = self.request;
        let (mut board, mut failures) = (Board::new(request, self.anchors), 0);
        let mut outcome = Outcome { manner, labels: Vec::new(), missed: Vec::new() };
        for &place in order {
            let (anchor, count) = (&self.anchors[place], outcome.labels.len());
            let is_full = count >= self.most_labels(anchor);
            let is_closed = failures > look::PATIENCE || (is_full && !anchor.is_next);
            let is_resting = memory.is_resting(anchor.node.id) && !anchor.is_focus;
            let is_too_dense = anchor.node.spacing < look::DENSE_SPACING * request.text_scale
                && count >= look::FEW_LABELS
                && !anchor.node.matched;
            if (is_closed || is_resting || is_too_dense) && memory.kept(anchor.node.id).is_none() {
                continue;
            }
            if self.is_hidden(anchor, &board) {
                failures += 1;
                let is_named =
                    || self.subjects.subject(place).is_some_and(|it| !it.caption.is_made_up());
                outcome.missed.extend((manner != Manner::Usual && is_named()).then_some(place));
                continue;
            }
            let Some(mut subject) = self.subject(place, &outcome.labels) else { continue };
            if is_full && !anchor.must_be_named(&subject) && memory.kept(anchor.node.id).is_none() {
                failures += 1;
                continue;
            }
            let mut find = |subject: &Subject<'_>| {
                self.search(place, subject, manner, memory, &board).find(measure)
            };
            // A name is worth more than its value.
            match find(&subject)
                .or_else(|| subject.caption.value.take().and_then(|_| find(&subject)))
            {
                Some(fit) => {
                    failures = 0;
                    board.add(anchor, &subject, &fit);
                    outcome.labels.push(Placed { anchor: place, subject, fit });
                }
                None => {
                    failures += 1;
                    outcome.missed.extend(
                        (!subject.caption.is_made_up() || (anchor.is_next && !request.is_whole))
                            .then_some(place),
                    );
                }
            }
        }
        if request.is_long_text {
            self.overlap(&mut outcome, memory, &mut board, measure);
        }
        if manner == Manner::Usual {
            outcome.missed.retain(|&place| self.anchors[place].is_next);
        }
        self.wrap(&mut outcome, memory, &mut board, measure);
        outcome
    }

    /// With so many labels in the picture, an anchor gets none.
    fn most_labels(&self, anchor: &Anchor<'_>) -> usize {
        let Request { policy, text_scale, is_whole, is_long_text, .. } = *self.request;
        let is_beyond_tree =
            anchor.bulk == 0.0 && anchor.node.room >= look::ROOMY_LEAF * text_scale;
        let is_harmless =
            !policy.is_deep && (anchor.is_vital() || anchor.is_large(text_scale) || is_beyond_tree);
        let side = self.request.area.size().min_side() / text_scale;
        let is_small = is_whole && self.anchors.len() <= look::SMALL_PICTURE;
        match is_long_text || is_harmless || is_small || anchor.node.sought {
            true => usize::MAX,
            false => (side / policy.cell).powi(2) as usize + 1,
        }
    }

    /// What an anchor has to say that the `labels` have not said.
    fn subject(&self, place: usize, labels: &[Placed<'_>]) -> Option<Subject<'a>> {
        let anchor = &self.anchors[place];
        let mut subject = self.subjects.subject(place).filter(|it| self.is_wanted(anchor, it))?;
        if !anchor.is_focus && self.is_echo(anchor, &subject, labels) {
            // The way on, and what is sought, need a label all the same.
            (subject.caption.category().is_none() && anchor.is_vital()).then_some(())?;
            subject.caption.omit_eponym();
        }
        Some(subject)
    }

    /// Tries the names that found no free spot again, and lets them reach over others. Those that
    /// lead on from the focus overlap nothing.
    fn overlap(
        &self,
        outcome: &mut Outcome<'a>,
        memory: &Memory,
        board: &mut Board,
        measure: &mut Measure<'_>,
    ) {
        for place in std::mem::take(&mut outcome.missed) {
            let anchor = &self.anchors[place];
            let may_try = !anchor.is_vital() && !self.is_hidden(anchor, board);
            let subject = if may_try { self.subjects.subject(place) } else { None };
            let placed = subject.and_then(|subject| {
                let search = self.search(place, &subject, outcome.manner, memory, board);
                let fit = Search { may_overlap: true, ..search }.find(measure)?;
                board.add(anchor, &subject, &fit);
                Some(Placed { anchor: place, subject, fit })
            });
            outcome.missed.extend(placed.is_none().then_some(place));
            outcome.labels.extend(placed);
        }
    }

    /// Gives cut labels a second line, in the room that all the others have left.
    fn wrap(
        &self,
        outcome: &mut Outcome<'a>,
        memory: &Memory,
        board: &mut Board,
        measure: &mut Measure<'_>,
    ) {
        for Placed { anchor, subject, fit } in
            outcome.labels.iter_mut().filter(|it| it.fit.is_cut())
        {
            let search = self.search(*anchor, subject, outcome.manner, memory, board);
            let may_wrap =
                !self.request.moving || search.before.is_some_and(|kept| kept.is_wrapped);
            if let Some(wrapped) = may_wrap.then(|| search.wrapped(fit, measure)).flatten() {
                board.replace(&self.anchors[*anchor], subject, fit, &wrapped);
                *fit = wrapped;
            }
        }
    }

    fn search<'s>(
        &'s self,
        place: usize,
        subject: &'s Subject<'s>,
        manner: Manner,
        memory: &Memory,
        board: &'s Board,
    ) -> Search<'s, 'a> {
        let anchor = &self.anchors[place];
        Search {
            request: self.request,
            anchor,
            subject,
            subjects: self.subjects,
            manner,
            may_overlap: false,
            before: memory.kept(anchor.node.id),
            board,
            node_grid: &self.node_grid,
        }
    }

    /// A node under another's label gets none, unless it is the focus, leads on from it, is sought or dominates.
    fn is_hidden(&self, anchor: &Anchor<'_>, board: &Board) -> bool {
        let core = Slab::around(anchor.node.position, look::CORE * self.request.text_scale);
        !(anchor.is_focus
            || anchor.is_next
            || anchor.node.sought
            || self.request.is_dominant(anchor))
            && board.labels.meets(&core, None)
    }

    /// Whether a clade nearby has been named for the same category, or one above or below after the
    /// same tip.
    fn is_echo(&self, anchor: &Anchor<'_>, subject: &Subject<'_>, labels: &[Placed<'_>]) -> bool {
        let (own, category, eponym) =
            (anchor.node, subject.caption.category(), subject.caption.eponym());
        let is_alike = |label: &Placed<'_>| {
            let (other, caption) = (self.anchors[label.anchor].node, &label.subject.caption);
            if category.is_some() {
                caption.category() == category
                    && other.position.distance(own.position)
                        < look::ECHO_DISTANCE * self.request.text_scale
            } else {
                caption.eponym() == eponym
                    && (self.subjects.is_within(own.id, other.id)
                        || self.subjects.is_within(other.id, own.id))
            }
        };
        category.or(eponym).is_some() && labels.iter().any(is_alike)
    }

    /// A clade whose tips all have room for their own names needs none.
    fn is_wanted(&self, anchor: &Anchor<'_>, subject: &Subject<'_>) -> bool {
        let Some((room, tips)) = self.request.policy.room_per_tip.zip(subject.caption.tips())
        else {
            return true;
        };
        // In a large picture some tips may yet go unnamed, and this name is then the way to them.
        let leads_on = anchor.is_next && !self.request.is_whole;
        anchor.is_asked_for()
            || leads_on
            || anchor.node.room <= room * self.request.text_scale * tips as f64
    }
}
