//! Taxa, and how much of each a sample holds. Each gives a taxon's `rank` by that name.
//!
//! The lineages of GTDB and QIIME's feature tables are columns of a table, and are read as such.

pub(crate) mod bracken;
mod cells;
pub(crate) mod kraken;
pub(crate) mod metaphlan;
pub(crate) mod ncbi;
pub(crate) mod qiime;
