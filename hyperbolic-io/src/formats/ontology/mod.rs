//! Terms, and the kinds that they belong to.

pub(super) mod obo;
