//! The supports of splits, in two or three classes.

use hyperbolic_core::column::figure;
use hyperbolic_core::{Column, NodeId, Tree, sorting};

use crate::Color;
use crate::style::legend::{Legend, Swatch};
use crate::style::theme::Inks;

/// The usual limits, as parts of full support, and what that is: a probability, a percentage, or a
/// thousand replicates.
const LIMITS: [f64; 2] = [0.7, 0.95];
const FULL: [f64; 3] = [1.0, 100.0, 1_000.0];
/// The part of the ink that the middle class has.
const MIDDLE_INK: f64 = 0.4;

/// Marks on the branches above forks, for how well their splits are supported.
#[derive(Clone, Debug, PartialEq)]
pub struct Support {
    /// The numeric attribute.
    pub attribute: String,
    /// The one or two values at which a better class starts. By default 70 and 95 in a hundred.
    pub limits: Vec<f64>,
}

impl Support {
    /// With its limits from the highest. Takes a pass over the tree.
    pub(super) fn fitted(&self, column: Column<'_>) -> Self {
        let mut limits: Vec<f64> = self.limits.iter().copied().take(LIMITS.len()).collect();
        if limits.is_empty() {
            let greatest = column.values().into_iter().fold(0.0, f64::max);
            let full = FULL.into_iter().find(|&full| greatest <= full).unwrap_or(greatest);
            limits = LIMITS.map(|part| (1e6 * part * full).round() / 1e6).to_vec();
        }
        sorting::by(&mut limits, |a, b| b.total_cmp(a));
        limits.dedup();
        Self { attribute: self.attribute.clone(), limits }
    }

    /// The class of the split above a node, from 0 for the best. A tip has none.
    pub(crate) fn class(&self, tree: &Tree, column: Column<'_>, node: NodeId) -> Option<usize> {
        let value = column.value(node).filter(|_| tree.size(node) + tree.hidden(node) > 1)?;
        Some(self.limits.partition_point(|&limit| value < limit))
    }

    /// What the mark of each class is filled with.
    pub(crate) fn fills(&self, inks: &Inks) -> Vec<Color> {
        let middle = (self.limits.len() > 1).then(|| inks.page.mix(inks.ink, MIDDLE_INK));
        [Some(inks.ink), middle, Some(inks.page)].into_iter().flatten().collect()
    }

    pub(crate) fn legend(&self, title: &str, inks: &Inks) -> Legend {
        let limits: Vec<String> =
            self.limits.iter().map(|&it| figure(it, it.abs() / 1e4)).collect();
        let between = limits.windows(2).map(|pair| format!("{} to {}", pair[1], pair[0]));
        let best = limits.first().map(|limit| format!("≥ {limit}"));
        let texts =
            best.into_iter().chain(between).chain(limits.last().map(|it| format!("< {it}")));
        let swatches =
            self.fills(inks).into_iter().map(|fill| Swatch::Diamond { fill, line: inks.ink });
        Legend { entries: swatches.zip(texts).collect(), ..Legend::of(&self.attribute, title) }
    }
}
