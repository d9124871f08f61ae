//! Graphs, of which a spanning tree is drawn.

mod declared;
pub(super) mod dot;
#[cfg(feature = "xml")]
pub(super) mod gexf;
pub(super) mod gml;
#[cfg(feature = "xml")]
pub(super) mod graphml;
pub(super) mod libsea;
