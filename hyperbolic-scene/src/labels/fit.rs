//! Finds room for one label: at full size if possible, then smaller, then cut short.

use std::sync::Arc;

use hyperbolic_core::kurbo::Vec2;
use hyperbolic_core::sorting;
use smallvec::smallvec;

use super::board::{Board, Fit};
use super::grid::Slab;
use super::look::Manner;
use super::memory::Kept;
use super::node_grid::NodeGrid;
use super::spot::{Situation, Spot, Spots};
use super::{Anchor, Request, Subject, Subjects, look};
use crate::text::{Block, Line, Measure};

/// What a label may lie over.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Licence {
    Nothing,
    NodeGrid,
    Dots,
}

const LICENCES: [Licence; 3] = [Licence::Nothing, Licence::NodeGrid, Licence::Dots];

/// The spots that may have room, of which the `first` are preferred, and the largest and least font.
struct Options {
    spots: Spots,
    first: usize,
    sizes: [f64; 2],
}

pub(super) struct Search<'s, 'a> {
    pub(super) request: &'s Request,
    pub(super) anchor: &'s Anchor<'s>,
    pub(super) subject: &'s Subject<'s>,
    pub(super) subjects: &'s dyn Subjects<'a>,
    pub(super) manner: Manner,
    /// Whether the label may reach a little over others.
    pub(super) may_overlap: bool,
    /// The node's label in the last frame. In motion it stays in its spot or is lost.
    pub(super) before: Option<Kept>,
    pub(super) board: &'s Board,
    pub(super) node_grid: &'s NodeGrid,
}

impl Search<'_, '_> {
    pub(super) fn find(&self, measure: &mut Measure<'_>) -> Option<Fit> {
        let anchor = self.anchor;
        let is_whole = anchor.is_focus || anchor.node.sought;
        let is_only_way = anchor.is_next && self.subject.siblings <= look::MOST_CALLED_OUT;
        let is_key = self.request.is_dominant(anchor) && self.subject.caption.tips().is_none();
        let was_apart = matches!(self.before, Some(Kept { spot: Spot::Callout(..), .. }));
        let may_call_out = (is_only_way || is_key)
            && self.manner == Manner::Usual
            && (was_apart || !self.request.moving);
        (is_whole.then(|| self.uncut(measure)).flatten())
            .or_else(|| self.cut_to_fit(measure))
            .or_else(|| may_call_out.then(|| self.uncut(measure)).flatten())
    }

    /// The whole text, on two lines if it is long: beside its node, or else at the end of a line.
    fn uncut(&self, measure: &mut Measure<'_>) -> Option<Fit> {
        let text = self.subject.caption.cut(self.request.uncut_length);
        let line = measure(&text);
        self.board.rival(&line.text, self.subject).is_none().then_some(())?;
        let ((full, smallest), is_long) =
            (self.sizes(&line), line.length > self.request.length.max(look::LONGEST_LINE));
        let wrapped = is_long.then(|| Block::wrapped(&text, measure)).flatten();
        let block = wrapped.unwrap_or(Block::One(line));
        let ((least, most), ems) = (self.licences(), block.extent());
        let attempt = |spots: Spots| {
            LICENCES.into_iter().filter(|it| (least..=most).contains(it)).find_map(|licence| {
                font_sizes(full, smallest).find_map(|size| {
                    spots.iter().find_map(|&spot| {
                        let (slab, covers) = self.free_slab(spot, ems, size, licence)?;
                        Some(Fit { spot, block: block.clone(), size, slab, covers })
                    })
                })
            })
        };
        attempt(self.spots(ems.x * full).0).or_else(|| attempt(Spot::callouts()))
    }

    fn cut_to_fit(&self, measure: &mut Measure<'_>) -> Option<Fit> {
        let line = self.line(self.request.length, measure)?;
        let (full, smallest) = self.sizes(&line);
        let (least, most) = self.licences();
        // Where the least that could be shown has no room, nothing else need be tried.
        let part = (self.shortest_cut() as f64 / line.length as f64).min(1.0);
        let stub = Vec2::new(line.width * part, line.height);
        let (mut spots, suitable) = self.spots(line.width * full);
        let preferred = self.preferred(&spots[..suitable]);
        spots.retain(|&mut spot| self.free_slab(spot, stub, smallest, most).is_some());
        let options = Options {
            first: spots.iter().take_while(|spot| preferred.contains(spot)).count(),
            spots,
            sizes: [full, smallest],
        };
        LICENCES
            .into_iter()
            .filter(|licence| (least..=most).contains(licence) && !options.spots.is_empty())
            .find_map(|licence| self.in_spots(&options, &line, licence, measure))
    }

    /// What the label may lie over at first, and at last. The focus is named whatever that hides.
    fn licences(&self) -> (Licence, Licence) {
        let (Anchor { node, is_focus, .. }, is_vital) = (*self.anchor, self.anchor.is_vital());
        let covering = if is_vital { Licence::Dots } else { Licence::NodeGrid };
        let has_credit = is_vital || node.on_path;
        let credit = if has_credit { look::VITAL_CREDIT.min(self.node_grid.count()) } else { 0 };
        let may_cover = match () {
            () if self.request.is_long_text
                || node.sought
                || self.anchor.category_part.is_some() =>
            {
                true
            }
            () if self.request.policy.is_deep => is_vital,
            // One leaf of many is not worth hiding another.
            () if self.anchor.bulk == 0.0 && !has_credit && self.manner == Manner::Usual => false,
            () => self.board.may_cover(credit),
        };
        match () {
            () if is_focus => (Licence::Nothing, Licence::Dots),
            // A label in motion would flicker if every speck that passed could drive it off.
            () if self.request.moving && self.before.is_some() => (covering, covering),
            () => (Licence::Nothing, if may_cover { covering } else { Licence::Nothing }),
        }
    }

    /// The first spots, in which a smaller label is better than a larger one elsewhere.
    fn preferred(&self, spots: &[Spot]) -> Spots {
        let level = spots.iter().take_while(|spot| !spot.is_radial()).count();
        let across = spots.iter().take_while(|spot| matches!(spot, Spot::Across(_))).count();
        let count = match () {
            () if self.points_outward(spots) => 1,
            // A label along a chain would shut out those of the other links.
            () if across > 0 && !self.request.policy.level_only => across,
            () if level > 0 && self.manner != Manner::Usual => level,
            () => spots.len(),
        };
        spots[..count].into()
    }

    /// In a ring all labels point outward, even if they must be cut to do so.
    fn points_outward(&self, spots: &[Spot]) -> bool {
        self.anchor.node.in_ring && spots.first() == Some(&Spot::Outward)
    }

    fn shortest_cut(&self) -> usize {
        if self.must_show() { look::LAST_CUT } else { look::CUTS[look::CUTS.len() - 1] }
    }

    /// More of a cut label's text, on two lines in the same spot.
    pub(super) fn wrapped(&self, old: &Fit, measure: &mut Measure<'_>) -> Option<Fit> {
        let line = &old.block.lines()[0];
        let size = self.sizes(line).1.max(old.size - look::WRAPPED_SMALLER);
        let licence = if old.covers { Licence::NodeGrid } else { Licence::Nothing };
        self.free_slab(old.spot, Vec2::new(line.width / 2.0, 2.0 * line.height), size, licence)?;
        let longest = self.request.wrapped_length;
        let mut lengths =
            [longest, longest.min(2 * line.length - 1), longest.min(3 * line.length / 2)].to_vec();
        lengths.dedup();
        lengths.into_iter().filter(|&length| length > line.length).find_map(|length| {
            let block = Block::wrapped(&self.subject.caption.cut(length), measure)?;
            self.board.rival(block.text(), self.subject).is_none().then_some(())?;
            let (slab, covers) = self.free_slab(old.spot, block.extent(), size, licence)?;
            Some(Fit { spot: old.spot, block, size, slab, covers })
        })
    }

    /// The text in at most `length` characters, if it can be cut so as not to read like another name.
    fn line(&self, length: usize, measure: &mut Measure<'_>) -> Option<Arc<Line>> {
        let line = measure(&self.subject.caption.cut(length));
        let Some(rival) = self.board.rival(&line.text, self.subject) else { return Some(line) };
        let others = self.subject.caption.other_cuts(length, rival);
        others
            .iter()
            .map(|text| measure(text))
            .find(|line| self.board.rival(&line.text, self.subject).is_none())
    }

    fn in_spots(
        &self,
        options: &Options,
        line: &Arc<Line>,
        licence: Licence,
        measure: &mut Measure<'_>,
    ) -> Option<Fit> {
        let (spots, [full, smallest]) = (&options.spots[..], options.sizes);
        let (preferred, others) = spots.split_at(options.first);
        let whole = |spots: &[Spot]| {
            let at_size =
                |size: f64| spots.iter().find_map(|&spot| self.attempt(spot, line, size, licence));
            font_sizes(full, smallest).find_map(at_size)
        };
        let mut cut = |spots: &[Spot]| self.cut_short(spots, line, smallest, licence, measure);
        if self.points_outward(preferred) {
            whole(preferred)
                .or_else(|| cut(preferred))
                .or_else(|| whole(others))
                .or_else(|| cut(others))
        } else {
            whole(preferred).or_else(|| whole(others)).or_else(|| cut(spots))
        }
    }

    /// The full font size and the smallest.
    fn sizes(&self, line: &Line) -> (f64, f64) {
        let (node, text_scale) = (self.anchor.node, self.request.text_scale);
        let brevity = (look::SHORT_TEXT / line.width).clamp(look::LEAST_BREVITY, 1.0);
        let doublings = (node.room / text_scale / look::GROWING_ROOM).log2();
        let roominess = (self.anchor.novelty * node.scale).sqrt() * doublings / look::DOUBLINGS;
        // In depth, room tells how near a node is, and not how large.
        let weight = if self.request.policy.is_deep {
            self.anchor.bulk.max(look::LEAST_DEEP_WEIGHT)
        } else {
            1.0
        };
        let roominess = weight * roominess.clamp(0.0, look::MOST_FULLNESS);
        let of_category = self
            .anchor
            .category_part
            .map(|part| (look::CATEGORY_FULLNESS * part.sqrt()).min(look::MOST_FULLNESS));
        let asked = of_category.or(node.sought.then_some(look::SOUGHT_FULLNESS));
        let fullness = match (self.anchor.is_focus, self.manner) {
            _ if self.subject.caption.is_count() || (asked.is_none() && self.is_in_crowd()) => 0.0,
            (false, _) if self.subject.is_shaded => 0.0,
            (true, Manner::Usual | Manner::Level) => (look::LONG_FOCUS / line.width).min(1.0),
            (true, _) => look::TIGHT_FOCUS_FULLNESS,
            (false, Manner::Usual) => (brevity * roominess).max(asked.unwrap_or(0.0)),
            (false, Manner::Level) => {
                let emptiness = 1.0 - self.node_grid.count() as f64 / look::LARGE_TEXT_NODES;
                (brevity * roominess).max(brevity.sqrt() * emptiness.min(look::MOST_FULLNESS))
            }
            (false, _) => 0.0,
        };
        let round = |size: f64| match self.request.is_rounded {
            true => (size * text_scale * 2.0).ceil() / 2.0,
            false => (size * 2.0).ceil() / 2.0 * text_scale,
        };
        let smallest = round(look::SMALLEST + if line.is_dense { look::DENSE_EXTRA } else { 0.0 });
        (
            round(look::SMALLEST + (look::LARGEST - look::SMALLEST) * fullness).max(smallest),
            smallest,
        )
    }

    /// Whether it is a small one among so many siblings that large letters would cost another its name.
    fn is_in_crowd(&self) -> bool {
        self.anchor.node.in_ring
            && self.subject.siblings > look::CROWD
            && !(self.anchor.is_focus || self.anchor.is_large(self.request.text_scale))
    }

    /// The spots to try, and how many of the first suit the label.
    fn spots(&self, length: f64) -> (Spots, usize) {
        let Anchor { node, is_focus, .. } = *self.anchor;
        let request = self.request;
        let has_chain_room = node.room > request.policy.chain_room * request.text_scale;
        let is_named_link = self.subject.is_on_chain && !self.subject.caption.is_made_up();
        let situation = Situation {
            leaf: self.anchor.bulk == 0.0,
            level_only: is_focus || request.policy.level_only || request.is_long_text,
            on_chain: !is_focus && !request.is_long_text && has_chain_room && is_named_link,
            manner: self.manner,
            length,
            text_scale: request.text_scale,
        };
        let kept = self.before.map(|kept| kept.spot);
        if let Some(spot) = kept.filter(|_| request.moving && !is_focus) {
            return (smallvec![spot], 1);
        }
        if self.subject.is_shaded && !situation.level_only {
            return (smallvec![Spot::Outward], 1);
        }
        let mut spots = Spot::choices(node, situation);
        if is_focus {
            sorting::by_cached_key(&mut spots, |&spot| self.bystanders(spot, length));
        }
        if let Some(spot) = kept.filter(|_| !node.in_ring || is_focus) {
            spots.retain(|other| *other != spot);
            spots.insert(0, spot);
        }
        let suitable = spots.len();
        if self.must_show() {
            Spot::add_others(&mut spots, node, situation);
        }
        (spots, suitable)
    }

    /// How many nodes would lose the room for their own labels to one of this length in a spot.
    fn bystanders(&self, spot: Spot, length: f64) -> usize {
        let size = look::LARGEST * self.request.text_scale;
        let slab = spot.slab(self.anchor.node, self.gap(), Vec2::new(length / size, 1.0), size);
        self.node_grid
            .under(slab.padded(0.0, size))
            .filter(|&node| node != self.anchor.node.id)
            .count()
    }

    fn cut_short(
        &self,
        spots: &[Spot],
        line: &Line,
        size: f64,
        licence: Licence,
        measure: &mut Measure<'_>,
    ) -> Option<Fit> {
        // A part of a category is no better than its colour.
        self.subject.caption.category().is_none().then_some(())?;
        // Long text is whole, unless the way on would have no name.
        (!self.request.is_long_text || self.anchor.is_vital()).then_some(())?;
        let tried = if self.must_show() { spots.len() } else { look::SPOTS_FOR_CUTS };
        let is_shorter = |&length: &usize| length < self.request.length && length + 1 < line.length;
        let last = Some(self.shortest_cut()).filter(|last| !look::CUTS.contains(last));
        look::CUTS.into_iter().chain(last).filter(is_shorter).find_map(|length| {
            // Measuring is the dear part, so a slab of about the right length is tried first.
            let guess = Vec2::new(line.width * (length as f64 / line.length as f64), line.height);
            let mut spots = spots.iter().take(tried);
            let &spot =
                spots.find(|&&spot| self.free_slab(spot, guess, size, licence).is_some())?;
            self.attempt(spot, &self.line(length, measure)?, size, licence)
        })
    }

    fn attempt(&self, spot: Spot, line: &Arc<Line>, size: f64, licence: Licence) -> Option<Fit> {
        let (slab, covers) =
            self.free_slab(spot, Vec2::new(line.width, line.height), size, licence)?;
        Some(Fit { spot, block: Block::One(Arc::clone(line)), size, slab, covers })
    }

    /// Whether any spot is better than none: in a small picture, for what is large or asked for, and for the
    /// way on from the focus.
    fn must_show(&self) -> bool {
        let Anchor { node, category_part, .. } = *self.anchor;
        let is_large =
            !self.request.policy.is_deep && self.anchor.is_large(self.request.text_scale);
        let is_asked_for = node.sought || category_part.is_some() || is_large;
        let is_needed =
            self.manner != Manner::Usual || is_asked_for || self.anchor.must_be_named(self.subject);
        is_needed && !self.anchor.is_focus && !self.request.is_long_text
    }

    fn gap(&self) -> f64 {
        self.subject.radius + if self.anchor.is_focus { look::FOCUS_GAP } else { look::GAP }
    }

    /// The room of a text in a spot if that is free, and whether it covers another branch's node.
    #[inline]
    fn free_slab(
        &self,
        spot: Spot,
        ems: Vec2,
        size: f64,
        licence: Licence,
    ) -> Option<(Slab, bool)> {
        let (node, request) = (self.anchor.node, self.request);
        let slab = spot.slab(node, self.gap(), ems, size);
        let is_fenced_off =
            || request.label_bounds.as_ref().is_some_and(|label_bounds| !label_bounds.holds(&slab));
        if !slab.is_within(request.area.inset(-look::MARGIN)) || is_fenced_off() {
            return None;
        }
        if self.may_overlap && self.board.vital.meets(&slab, None) {
            return None;
        }
        let (apart, clear) = match () {
            () if self.may_overlap => {
                (slab.padded(-look::OVERLAP.0 * size, -look::OVERLAP.1 * size), slab)
            }
            () if spot.is_radial() => (slab, slab),
            () => (self.spaced(slab, size), slab.padded(0.0, 1.0)),
        };
        if self.board.labels.meets(&apart, Some(node.id))
            || (licence < Licence::Dots && self.board.dots.meets(&clear, None))
        {
            return None;
        }
        let mut under = self.node_grid.under(slab.padded(-look::GRAZE, -look::GRAZE));
        let covers = under.any(|other| !self.subjects.is_within(other, node.id));
        (!covers || licence > Licence::Nothing).then_some((slab, covers))
    }

    /// A level label with the space that sets it apart from others.
    fn spaced(&self, slab: Slab, size: f64) -> Slab {
        let (anchor, policy) = (self.anchor, self.request.policy);
        let is_crowded = anchor.bulk == 0.0
            && !anchor.is_focus
            && !anchor.must_be_named(self.subject)
            && self.subject.siblings > look::CROWD;
        let spacing = match self.manner {
            _ if self.request.is_long_text => look::TIGHT_SPACING,
            _ if is_crowded => policy.crowd_spacing,
            Manner::Small | Manner::Tight => look::TIGHT_SPACING,
            _ if anchor.is_next => 1.0,
            _ => policy.spacing,
        };
        slab.padded(spacing * look::PADDING.0 * size, spacing * look::PADDING.1 * size)
    }
}

/// The sizes to try: the full one, one between, and the smallest.
fn font_sizes(full: f64, smallest: f64) -> impl Iterator<Item = f64> {
    let middle = ((full + smallest).floor() / 2.0).max(smallest);
    let is_between = middle < full && middle > smallest;
    [Some(full), is_between.then_some(middle), (smallest < full).then_some(smallest)]
        .into_iter()
        .flatten()
}
