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
    /// The anchors with names of their own that found no room.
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
        let side = request.area.size().min_side() / request.text_scale;
        let most = request
            .policy
            .cell
            .filter(|_| !request.is_long_text)
            .map_or(usize::MAX, |cell| (side / cell).powi(2) as usize + 1);
        let (mut board, mut failures) = (Board::new(request, self.anchors), 0);
        let mut outcome = Outcome { manner, labels: Vec::new(), missed: Vec::new() };
        for &place in order {
            let anchor = &self.anchors[place];
            let is_full = outcome.labels.len() >= most;
            let is_closed = failures > look::PATIENCE || (is_full && !anchor.is_next);
            let is_resting = memory.is_resting(anchor.node.id) && !anchor.is_focus;
            let is_too_dense = anchor.node.spacing < look::DENSE_SPACING * request.text_scale
                && outcome.labels.len() >= look::FEW_LABELS
                && !anchor.node.matched;
            if (is_closed || is_resting || is_too_dense) && memory.kept(anchor.node.id).is_none() {
                continue;
            }
            if self.is_hidden(anchor, &board) {
                failures += 1;
                let is_named =
                    || self.subjects.subject(place).is_some_and(|it| it.caption.tips().is_none());
                outcome.missed.extend((manner != Manner::Usual && is_named()).then_some(place));
                continue;
            }
            let Some(subject) =
                self.subjects.subject(place).filter(|it| self.is_wanted(anchor, it))
            else {
                continue;
            };
            if self.is_echo(anchor, &subject, &outcome.labels) {
                continue;
            }
            if is_full && !anchor.must_be_named(&subject) && memory.kept(anchor.node.id).is_none() {
                failures += 1;
            } else if let Some(fit) =
                self.search(place, &subject, manner, memory, &board).find(measure)
            {
                failures = 0;
                board.add(anchor, &subject, &fit);
                outcome.labels.push(Placed { anchor: place, subject, fit });
            } else {
                failures += 1;
                outcome.missed.extend(subject.caption.tips().is_none().then_some(place));
            }
        }
        if request.is_long_text {
            self.overlap(&mut outcome, memory, &mut board, measure);
        }
        self.wrap(&mut outcome, memory, &mut board, measure);
        outcome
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

    /// A node under another's label gets none, unless it is the focus or leads on from it.
    fn is_hidden(&self, anchor: &Anchor<'_>, board: &Board) -> bool {
        let core = Slab::around(anchor.node.position, look::CORE * self.request.text_scale);
        !(anchor.is_focus || anchor.is_next) && board.labels.meets(&core, None)
    }

    /// Whether a clade nearby has been named for the same value.
    fn is_echo(&self, anchor: &Anchor<'_>, subject: &Subject<'_>, labels: &[Placed<'_>]) -> bool {
        let Some(value) = subject.caption.value().filter(|_| !anchor.is_focus) else {
            return false;
        };
        let alike = labels.iter().filter(|label| label.subject.caption.value() == Some(value));
        let mut distances =
            alike.map(|it| self.anchors[it.anchor].node.position.distance(anchor.node.position));
        distances.any(|distance| distance < look::ECHO_DISTANCE * self.request.text_scale)
    }

    /// A clade whose tips all have room for their own names needs none.
    fn is_wanted(&self, anchor: &Anchor<'_>, subject: &Subject<'_>) -> bool {
        let Some((room, tips)) = self.request.policy.room_per_tip.zip(subject.caption.tips())
        else {
            return true;
        };
        // In a large picture some tips may yet go unnamed, and this name is then the way to them.
        let leads_on = anchor.is_next && !self.request.is_whole;
        anchor.is_focus
            || leads_on
            || anchor.node.room <= room * self.request.text_scale * tips as f64
    }
}
