//! Phylogenies, taxonomies and ontologies.

pub(super) mod obo;
pub(crate) mod phylogeny;
pub(crate) mod taxonomy;
