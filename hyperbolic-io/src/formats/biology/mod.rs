//! Phylogenies, taxonomies and ontologies.

pub(super) mod obo;
pub(super) mod phylogeny;
pub(crate) mod taxonomy;
