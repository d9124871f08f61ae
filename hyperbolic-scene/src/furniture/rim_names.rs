//! The names of highlights, which run along the rim.

use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::ops::Range;
use std::sync::Arc;

use hyperbolic_core::frame::Rim;
use hyperbolic_core::kurbo::Affine;
use hyperbolic_core::sorting;

use super::look;
use super::page::Page;
use crate::style::Inks;
use crate::text::{Line, Measure, cut};
use crate::{Color, Label};

/// A name may slide this part of its length beyond where it covers its stretch, or that covers it.
const SLACK: f64 = 0.1;
/// One that is over this many times as long as its stretch slides less, the longer it is.
const HELD: f64 = 5.0;
/// It would seem to name others if it lay along this many times as much of theirs as of its own.
const MOST_FOREIGN: f64 = 4.0;
/// The shape of the rim under a name is measured this far to each side, in radians.
const NEAR: f64 = 0.05;

/// A text for a stretch of the rim.
pub(crate) struct RimText<'a> {
    pub(crate) text: &'a str,
    pub(crate) color: Color,
    pub(crate) angles: Range<f64>,
}

impl RimText<'_> {
    pub(super) fn span(&self) -> f64 {
        self.angles.end - self.angles.start
    }

    pub(super) fn middle(&self) -> f64 {
        self.angles.start.midpoint(self.angles.end)
    }
}

/// A name that may slide along the rim. All are angles.
#[derive(Clone)]
struct Slider {
    /// Its place among the texts.
    text: usize,
    line: Arc<Line>,
    half: f64,
    /// Where its middle would best be, and how far from that it may be.
    best: f64,
    leeway: f64,
}

impl Page<'_> {
    /// Where the line of a highlight lies in its band.
    pub(crate) fn highlight_line(&self, band: &Range<f64>) -> Range<f64> {
        band.start..band.start + look::HIGHLIGHT_LINE * self.units.em
    }

    /// Names the widest stretch of each highlight, if its neighbours leave room, and any other that is
    /// as wide as its name. Gives each label with the place of its text.
    pub(crate) fn name_highlights(
        &self,
        rim: &Rim,
        band: &Range<f64>,
        texts: &[RimText<'_>],
        inks: &Inks,
        measure: &mut Measure<'_>,
    ) -> Vec<(usize, Label)> {
        let (em, depth) = (self.units.em, self.highlight_line(band).end.midpoint(band.end));
        // With two foci the rim is no circle. How long it is for each radian, and how much it turns.
        let shape = |angle: f64| {
            let ends = [angle - NEAR, angle + NEAR];
            let ([from, to], normals) =
                (ends.map(|it| rim.beyond(it, depth)), ends.map(|it| rim.at(it).1));
            (
                from.distance(to) / (2.0 * NEAR),
                turn(normals[0].atan2(), normals[1].atan2()) / (2.0 * NEAR),
            )
        };
        let em_at = |angle: f64| Some(shape(angle)).filter(|it| it.1 > 0.0).map(|it| em / it.0);
        let (mut placed, mut middles) = (Vec::new(), Vec::new());
        for slider in sliders(texts, em_at, measure) {
            let mut with_it = [&placed[..], &[slider]].concat();
            if let Some(found) = arrange(&mut with_it) {
                (placed, middles) = (with_it, found);
            }
        }
        let label = |(Slider { text, line, .. }, angle): (Slider, f64)| {
            let color = texts[text].color.legible_on(inks.page);
            // Text in the lower half is turned over, so that it is not upside down.
            let outward = rim.at(angle).1;
            let side = if outward.y > 0.0 { -1.0 } else { 1.0 };
            let place = Affine::translate(rim.beyond(angle, depth).to_vec2())
                .pre_rotate(outward.atan2() + side * FRAC_PI_2);
            let place = place.pre_translate((-line.width * em / 2.0, 0.0).into());
            let (length, turning) = shape(angle);
            (text, Label::new(line, em, place, color).bent(side * length / turning, measure))
        };
        placed.into_iter().zip(middles).map(label).collect()
    }
}

/// The names that may be written, the most wanted first. `em_at` gives an em as an angle, where the rim
/// bulges.
fn sliders(
    texts: &[RimText<'_>],
    em_at: impl Fn(f64) -> Option<f64>,
    measure: &mut Measure<'_>,
) -> Vec<Slider> {
    let mut order: Vec<usize> = (0..texts.len()).collect();
    sorting::by(&mut order, |&a, &b| texts[b].span().total_cmp(&texts[a].span()));
    let (mut seen, mut sliders) = (Vec::new(), [Vec::new(), Vec::new()]);
    for text in order {
        let (own, is_again) = (&texts[text], seen.contains(&texts[text].text));
        let Some(em) = em_at(own.middle()) else { continue };
        seen.extend((!is_again).then_some(own.text));
        let line = measure(&cut(own.text, look::LONGEST_NAME));
        let (half, best) = ((line.width + look::NAME_GAP) * em / 2.0, own.middle().rem_euclid(TAU));
        let beside = |other: &RimText<'_>| {
            let (apart, reach) = (apart(other.middle(), best), other.span() / 2.0);
            ((apart + reach).min(half) - (apart - reach).max(-half)).max(0.0)
        };
        let foreign = || texts.iter().filter(|it| it.text != own.text).map(beside).sum::<f64>();
        let suits = if is_again {
            own.span() >= 2.0 * half
        } else {
            foreign() <= MOST_FOREIGN * own.span()
        };
        let looseness = (HELD * own.span() / (2.0 * half)).min(1.0);
        let leeway = looseness * ((own.span() / 2.0 - half).abs() + 2.0 * SLACK * half);
        sliders[usize::from(is_again)].extend(suits.then_some(Slider {
            text,
            line,
            half,
            best,
            leeway,
        }));
    }
    sliders.concat()
}

/// The angle between two directions.
pub(super) fn apart(one: f64, other: f64) -> f64 {
    turn(one, other).abs()
}

fn turn(from: f64, to: f64) -> f64 {
    (to - from + PI).rem_euclid(TAU) - PI
}

/// Sorts them clockwise, and gives middles near the best at which none overlaps, if there are such.
fn arrange(sliders: &mut [Slider]) -> Option<Vec<f64>> {
    sorting::by(sliders, |a, b| a.best.total_cmp(&b.best));
    // The circle is cut open where the names are farthest apart.
    let count = sliders.len();
    let gap = |at: usize| {
        let (before, own) = (&sliders[(at + count - 1) % count], &sliders[at]);
        (own.best - before.best).rem_euclid(TAU) - own.half - before.half
    };
    let first = (0..count).max_by(|&a, &b| gap(a).total_cmp(&gap(b)))?;
    sliders.rotate_left(first);
    let best = |it: &Slider| sliders[0].best + (it.best - sliders[0].best).rem_euclid(TAU);

    let mut latest = vec![0.0; count];
    let mut limit = f64::INFINITY;
    for (slider, latest) in sliders.iter().zip(&mut latest).rev() {
        *latest = (best(slider) + slider.leeway).min(limit - slider.half);
        limit = *latest - slider.half;
    }
    let (mut middles, mut end) = (Vec::new(), f64::NEG_INFINITY);
    for (slider, latest) in sliders.iter().zip(latest) {
        let earliest = (best(slider) - slider.leeway).max(end + slider.half);
        middles.push((earliest <= latest).then(|| best(slider).clamp(earliest, latest))?);
        end = middles[middles.len() - 1] + slider.half;
    }
    (end <= middles[0] - sliders[0].half + TAU).then_some(middles)
}
