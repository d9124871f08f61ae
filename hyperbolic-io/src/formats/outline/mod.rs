//! Outlines and mind maps, as people type them and as tools draw them.

#[cfg(feature = "xml")]
pub(super) mod freemind;
pub(super) mod indented;
mod inline;
pub(super) mod mermaid;
#[cfg(feature = "xml")]
pub(super) mod opml;
