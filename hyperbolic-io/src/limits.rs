//! What is refused as too large. Nesting has no limit of its own.

/// The most bytes of input, after unpacking and decoding.
pub const BYTES: u64 = 4_000_000_000;

/// The most nodes.
pub const NODES: usize = hyperbolic_core::Tree::MAX_NODES;

/// The most edges of a graph.
pub const EDGES: usize = 200_000_000;

/// The most bytes in one label or id.
pub const LABEL_BYTES: usize = 65_536;

/// The most default attributes in DOT, GraphML or GEXF, which every node would get.
pub const DEFAULTS: usize = 100;

/// The most sheets in a workbook.
pub(crate) const SHEETS: usize = 5_000;

/// The most tags in the styles of an xlsx workbook. Excel itself keeps about 65,000 styles.
pub(crate) const STYLES: usize = 2_000_000;

/// How many times its own size an input's shorthands may add, besides [`EXPANSION_FREE_BYTES`].
///
/// Shorthands are edges between sets of nodes, default attributes, names given by reference, and
/// YAML's aliases.
pub const EXPANSION_RATIO: u64 = 32;

/// How many bytes an input's shorthands may add whatever its size.
pub const EXPANSION_FREE_BYTES: u64 = 256_000_000;

/// How many times its packed size a gzip file or a workbook may unpack to, once past [`GZIP_FREE_BYTES`].
pub const GZIP_RATIO: u64 = 200;

/// How many bytes a gzip file or a workbook may unpack to whatever its packed size.
pub const GZIP_FREE_BYTES: u64 = 256_000_000;
