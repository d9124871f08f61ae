//! Finds room for one label: at full size if possible, then smaller, then cut short.

use std::sync::Arc;

use hyperbolic_core::kurbo::Vec2;

use super::grid::{Grid, Slab};
use super::spot::{Situation, Spot};
use super::{Anchor, Request, Subject, look};
use crate::text::{Line, Measure};

pub(super) struct Fit {
    pub(super) spot: Spot,
    pub(super) line: Arc<Line>,
    pub(super) size: f64,
    pub(super) slab: Slab,
}

pub(super) struct Search<'a> {
    pub(super) request: &'a Request,
    pub(super) anchor: &'a Anchor<'a>,
    pub(super) subject: &'a Subject<'a>,
    /// Where the node's label was in the last frame. In motion it stays there or is lost.
    pub(super) before: Option<Spot>,
    pub(super) labels: &'a Grid,
    pub(super) dots: &'a Grid,
}

impl Search<'_> {
    pub(super) fn find(&self, measure: &mut Measure<'_>) -> Option<Fit> {
        let line = measure(&self.subject.caption.cut(self.request.length));
        let (full, smallest) = self.sizes(&line);
        let middle = ((full + smallest).floor() / 2.0).max(smallest);
        let is_between = middle < full && middle > smallest;
        let sizes =
            [Some(full), is_between.then_some(middle), (smallest < full).then_some(smallest)];
        let spots = self.spots(line.width * full);
        // In a ring all labels point outward, even if they must be cut to do so.
        let is_outward = self.anchor.node.in_ring && spots.first() == Some(&Spot::Outward);
        let rounds = spots.split_at(if is_outward { 1 } else { spots.len() });
        [rounds.0, rounds.1].into_iter().find_map(|spots| {
            let at_size =
                |size: f64| spots.iter().find_map(|&spot| self.attempt(spot, &line, size));
            let whole = sizes.into_iter().flatten().find_map(at_size);
            whole.or_else(|| self.cut_short(spots, &line, smallest, measure))
        })
    }

    /// The full font size and the smallest, in halves of a pixel.
    fn sizes(&self, line: &Line) -> (f64, f64) {
        let (node, text_scale) = (self.anchor.node, self.request.text_scale);
        let brevity = (look::SHORT_TEXT / line.width).clamp(look::LEAST_BREVITY, 1.0);
        let doublings = (node.room / text_scale / look::GROWING_ROOM).log2();
        let roominess =
            (node.scale.sqrt() * doublings / look::DOUBLINGS).clamp(0.0, look::MOST_FULLNESS);
        let fullness = if self.anchor.is_focus { 1.0 } else { brevity * roominess };
        let round = |size: f64| (size * text_scale * 2.0).ceil() / 2.0;
        let smallest = round(look::SMALLEST + if line.is_dense { look::DENSE_EXTRA } else { 0.0 });
        (
            round(look::SMALLEST + (look::LARGEST - look::SMALLEST) * fullness).max(smallest),
            smallest,
        )
    }

    fn spots(&self, length: f64) -> Vec<Spot> {
        let Anchor { node, is_focus, .. } = *self.anchor;
        let request = self.request;
        let has_chain_room = node.room > request.policy.chain_room * request.text_scale;
        let is_named_link = self.subject.is_on_chain && self.subject.caption.tips().is_none();
        let situation = Situation {
            leaf: self.anchor.bulk == 0.0,
            level_only: is_focus || request.policy.level_only || request.may_overlap,
            on_chain: !is_focus && has_chain_room && is_named_link,
            length,
            text_scale: request.text_scale,
        };
        match self.before {
            Some(spot) if request.moving && !is_focus => vec![spot],
            Some(spot) if !node.in_ring || is_focus => {
                [vec![spot], Spot::choices(node, situation)].concat()
            }
            _ => Spot::choices(node, situation),
        }
    }

    fn cut_short(
        &self,
        spots: &[Spot],
        line: &Line,
        size: f64,
        measure: &mut Measure<'_>,
    ) -> Option<Fit> {
        let is_shorter = |&length: &usize| length < self.request.length && length + 1 < line.length;
        look::CUTS.into_iter().filter(is_shorter).find_map(|length| {
            // Measuring is the dear part, so a slab of about the right length is tried first.
            let guess = Vec2::new(line.width * (length as f64 / line.length as f64), line.height);
            let mut spots = spots.iter().take(look::SPOTS_FOR_CUTS);
            let &spot = spots.find(|&&spot| self.free_slab(spot, guess, size).is_some())?;
            self.attempt(spot, &measure(&self.subject.caption.cut(length)), size)
        })
    }

    fn attempt(&self, spot: Spot, line: &Arc<Line>, size: f64) -> Option<Fit> {
        let slab = self.free_slab(spot, Vec2::new(line.width, line.height), size)?;
        Some(Fit { spot, line: Arc::clone(line), size, slab })
    }

    #[inline]
    fn free_slab(&self, spot: Spot, ems: Vec2, size: f64) -> Option<Slab> {
        let (anchor, policy) = (self.anchor, self.request.policy);
        let gap = self.subject.radius + if anchor.is_focus { look::FOCUS_GAP } else { look::GAP };
        let slab = spot.slab(anchor.node, gap, ems, size);
        let is_taken = || {
            if spot.is_radial() {
                return self.labels.meets(&slab) || self.dots.meets(&slab);
            }
            let is_crowded =
                anchor.bulk == 0.0 && !anchor.is_focus && self.subject.siblings > look::CROWD;
            let spacing = if is_crowded { policy.crowd_spacing } else { policy.spacing };
            let padded =
                slab.padded(spacing * look::PADDING.0 * size, spacing * look::PADDING.1 * size);
            self.labels.meets(&padded) || self.dots.meets(&slab.padded(0.0, 1.0))
        };
        let is_inside = slab.is_within(self.request.area.inset(-0.5));
        (is_inside && (self.request.may_overlap || !is_taken())).then_some(slab)
    }
}
