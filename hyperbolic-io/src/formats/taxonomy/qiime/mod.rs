//! The `level-N.csv` of a QIIME 2 bar plot: a row for each sample, and a column for each lineage.
//! The columns after those are about the samples.

#[cfg(feature = "taxonomy")]
mod rows;

use crate::evidence::Sample;
use crate::lineages::has_rank;
#[cfg(feature = "taxonomy")]
pub(crate) use rows::read;

pub(crate) fn is_bar_plot(sample: &Sample<'_>) -> bool {
    let mut names =
        sample.first_line().split([',', '\t']).map(|name| name.trim().trim_matches('"'));
    names.next() == Some("index") && names.any(has_rank) && !sample.options.names_columns()
}
