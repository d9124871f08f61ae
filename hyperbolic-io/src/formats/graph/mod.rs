//! Graphs, of which a spanning tree is drawn.

mod declared;
pub(crate) mod dot;
pub(crate) mod edges;
#[cfg(feature = "xml")]
pub(crate) mod gexf;
pub(crate) mod gml;
#[cfg(feature = "xml")]
pub(crate) mod graphml;
pub(crate) mod libsea;
