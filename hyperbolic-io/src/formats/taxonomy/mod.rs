//! Taxa, and how much of each a sample holds. Each gives a taxon's `rank` by that name.
//!
//! The lineages of GTDB and QIIME's feature tables are columns of a table, and are read as such.

pub(super) mod bracken;
mod cells;
pub(super) mod kraken;
pub(super) mod metaphlan;
pub(crate) mod ncbi;
pub(super) mod qiime;
