//! Trees of descent. Each gives a branch's `length` and a clade's `support` by those names.

mod annotations;
pub(crate) mod auspice;
mod branches;
pub(crate) mod newick;
#[cfg(feature = "xml")]
pub(crate) mod nexml;
pub(crate) mod nexus;
#[cfg(feature = "xml")]
pub(crate) mod phyloxml;
mod translation;
mod trees;

pub(crate) use annotations::{are_names, is_plain_fork_name};
pub(crate) use branches::{LENGTH, SUPPORT};
