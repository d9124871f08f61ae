//! Trees of descent. Each gives a branch's `length` and a clade's `support` by those names.

mod annotations;
#[cfg(feature = "json")]
pub(super) mod auspice;
mod branches;
pub(super) mod newick;
#[cfg(feature = "xml")]
pub(super) mod nexml;
pub(super) mod nexus;
#[cfg(feature = "xml")]
pub(super) mod phyloxml;
mod translation;
mod trees;
