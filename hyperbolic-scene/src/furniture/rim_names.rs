//! The names of highlights, which run along the rim.

use std::f64::consts::{FRAC_PI_2, TAU};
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

/// The middle of a name that is longer than its stretch may lie this part of its length outside that.
const SLACK: f64 = 0.15;

/// A text for a stretch of the rim.
pub(crate) struct RimText<'a> {
    pub(crate) text: &'a str,
    pub(crate) color: Color,
    pub(crate) angles: Range<f64>,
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
        let radius = rim.beyond(0.0, depth).distance(rim.beyond(TAU / 2.0, depth)) / 2.0;
        let span = |text: usize| texts[text].angles.end - texts[text].angles.start;
        let mut order: Vec<usize> = (0..texts.len()).collect();
        sorting::by(&mut order, |&a, &b| span(b).total_cmp(&span(a)));
        let (mut seen, mut placed, mut middles) = (Vec::new(), Vec::new(), Vec::new());
        for text in order {
            let is_again = seen.contains(&texts[text].text);
            seen.extend((!is_again).then_some(texts[text].text));
            let line = measure(&cut(texts[text].text, look::LONGEST_NAME));
            let half = (line.width + look::NAME_GAP) * em / radius / 2.0;
            if is_again && span(text) < 2.0 * half {
                continue;
            }
            let best = (texts[text].angles.start + span(text) / 2.0).rem_euclid(TAU);
            let leeway =
                (span(text) / 2.0 - half).max(half.min(span(text) / 2.0) + 2.0 * SLACK * half);
            let mut with_it = [&placed[..], &[Slider { text, line, half, best, leeway }]].concat();
            if let Some(found) = arrange(&mut with_it) {
                (placed, middles) = (with_it, found);
            }
        }
        let label = |(Slider { text, line, .. }, angle): (Slider, f64)| {
            let color = texts[text].color.legible_on(inks.page);
            // Text in the lower half is turned over, so that it is not upside down.
            let outward = rim.at(angle).1;
            let side = if outward.y > 0.0 { -1.0 } else { 1.0 };
            let turn = Affine::rotate(outward.atan2() + side * FRAC_PI_2);
            let place = Affine::translate(rim.beyond(angle, depth).to_vec2()) * turn;
            let place = place.pre_translate((-line.width * em / 2.0, 0.0).into());
            (text, Label::new(line, em, place, color).bent(side * radius, measure))
        };
        placed.into_iter().zip(middles).map(label).collect()
    }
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
