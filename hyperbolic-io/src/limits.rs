//! What is refused as too large. Nesting has no limit of its own.

use crate::error::{Parsed, whole};

/// The most bytes of input, after unpacking and decoding.
pub const BYTES: u64 = 4_000_000_000;

/// The most nodes.
pub const NODES: usize = hyperbolic_core::Tree::MAX_NODES;

/// The most edges of a graph.
pub(crate) const EDGES: usize = 200_000_000;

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
pub(crate) const EXPANSION_RATIO: u64 = 32;

/// How many bytes an input's shorthands may add whatever its size.
pub(crate) const EXPANSION_FREE_BYTES: u64 = 256_000_000;

/// How many times its packed size a gzip file or a workbook may unpack to, once past [`GZIP_FREE_BYTES`].
pub(crate) const GZIP_RATIO: u64 = 200;

/// How many bytes a gzip file or a workbook may unpack to whatever its packed size.
pub(crate) const GZIP_FREE_BYTES: u64 = 256_000_000;

/// Roughly what a node, an edge and a value take in memory, where shorthands add them.
pub(crate) const NODE_BYTES: usize = 64;
pub(crate) const EDGE_BYTES: usize = 48;
pub(crate) const CELL_BYTES: usize = 12;

/// A generous estimate of the memory that reading a text takes: a copy of it, and a node for each
/// mark that may start one. The marks are counted in a sample from all over it.
pub(crate) fn memory_to_read(text: &[u8]) -> usize {
    const PIECE_BYTES: usize = 1_024;
    const PIECES: usize = 256;
    let is_mark = |pair: &&[u8]| b",;:=([{</|\t\n ".contains(&pair[1]) && *pair != b"  ";
    let stride = text.len().div_ceil(PIECES * PIECE_BYTES).max(1);
    let sample = text.chunks(PIECE_BYTES).step_by(stride).flat_map(|piece| piece.windows(2));
    (sample.filter(is_mark).count() * stride).saturating_mul(NODE_BYTES).saturating_add(text.len())
}

/// Refuses work for which the system would not give the memory, as under `ulimit -v`. A collection
/// that cannot grow would abort the process.
pub(crate) fn check_memory(bytes: usize) -> Parsed<()> {
    // Linux refuses one block that is larger than all its memory, however little of it is touched.
    const BLOCK_BYTES: usize = 1 << 26;
    let reserve = |start: usize| {
        let mut block: Vec<u8> = Vec::new();
        block.try_reserve_exact(BLOCK_BYTES.min(bytes - start)).map(|()| block)
    };
    let blocks: Result<Vec<Vec<u8>>, _> = (0..bytes).step_by(BLOCK_BYTES).map(reserve).collect();
    // The compiler may drop an allocation that it sees no use for.
    std::hint::black_box(blocks).map(drop).or_else(|_| {
        let megabytes = bytes.div_ceil(1_000_000);
        whole(format!("there is not enough memory to read it, which may take {megabytes} MB"))
    })
}
