//! Trees of descent. Each gives a branch's `length` and a clade's `support` by those names.

#[cfg(feature = "json")]
pub(super) mod auspice;
pub(super) mod newick;
#[cfg(feature = "xml")]
pub(super) mod nexml;
pub(super) mod nexus;
#[cfg(feature = "xml")]
pub(super) mod phyloxml;
mod translation;
mod trees;
