//! How far from the disk each band around it lies.

use std::ops::Range;

use super::look;
use crate::style::Band;
use crate::text::{Measure, cut};

/// From the innermost, in pixels beyond the fringe.
#[derive(Default)]
pub(crate) struct Bands {
    /// What each fills, without the gap outside it.
    pub(crate) depths: Vec<Range<f64>>,
    /// Where the last gap ends.
    pub(super) reach: f64,
}

impl Bands {
    /// `side` is the page's shorter one, and `scale` how much larger than at 600 pixels marks are.
    /// Rings and bars grow thinner if they are many. Text keeps its size.
    pub(super) fn new(
        bands: &[Band],
        (side, scale, em): (f64, f64, f64),
        measure: &mut Measure<'_>,
    ) -> Self {
        let usual = |band: &Band| match band {
            Band::Ring(_) => look::RING_PITCH * scale,
            Band::Bars(_) => look::BARS_PITCH * scale,
            Band::Highlight | Band::Texts(_) => 0.0,
        };
        let thinning =
            (look::MOST_FOR_RINGS * side / bands.iter().map(usual).sum::<f64>()).min(1.0);
        let gap = look::RING_GAP * look::RING_PITCH * scale * thinning;
        let mut placed = Self::default();
        for band in bands {
            let width = match band {
                Band::Highlight => (look::HIGHLIGHT_LINE + look::HIGHLIGHT_NAMES) * em,
                Band::Texts(longest) => {
                    let widths =
                        longest.iter().map(|it| measure(&cut(it, look::LONGEST_NAME)).width);
                    ((widths.fold(0.0, f64::max) + look::NAME_GAP) * em)
                        .min(look::MOST_FOR_TEXTS * side)
                }
                _ => usual(band) * thinning - gap,
            };
            placed.depths.push(placed.reach..placed.reach + width);
            placed.reach += width + gap;
        }
        placed
    }
}
