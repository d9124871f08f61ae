//! Writes a tree as a file that other programs read, and we do too.

mod contents;
mod dot;
mod ids;
mod json;
mod newick;
mod table;
mod text;

use std::io::{self, Write};

use hyperbolic_core::{NodeId, Tree, threads};

use crate::Series;
use contents::Contents;

/// What a tree can be written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExportFormat {
    /// Newick, with lengths and supports, and other columns as NHX comments.
    Newick,
    /// A table of `id`, `parent`, `name` and the columns, with commas.
    Csv,
    /// The same with tabs.
    Tsv,
    /// Objects that hold their `children`.
    Json,
    /// Graphviz's DOT, which alone has a place for links.
    Dot,
    /// Indented names with their totals, to be read by people.
    Text,
}

impl ExportFormat {
    /// The endings of files, each with its format.
    pub const ENDINGS: &[(&str, Self)] = &[
        ("nwk", Self::Newick),
        ("newick", Self::Newick),
        ("csv", Self::Csv),
        ("tsv", Self::Tsv),
        ("json", Self::Json),
        ("dot", Self::Dot),
        ("gv", Self::Dot),
        ("txt", Self::Text),
    ];
}

/// A tree, and how much of it to write.
///
/// ```
/// # use hyperbolic_io::{Export, ExportFormat, hyperbolic_core::Tree};
/// let tree = Tree::from_paths(["zoo/owl", "zoo/=1+1"], "/")?;
/// let mut table = Vec::new();
/// let warnings = Export::new(&tree).write(ExportFormat::Csv, &mut table)?;
/// assert_eq!(table, b"id,parent,name\n1,,zoo\n2,1,owl\n3,1,'=1+1\n");
/// assert!(warnings.is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export<'a> {
    tree: &'a Tree,
    /// The nodes whose descendants are left out. In a column that adds up, they get their totals.
    pub collapsed: Vec<NodeId>,
    /// The depth below which all is left out in the same way.
    pub max_depth: Option<usize>,
    /// The column that gives Newick its lengths, in place of `length`.
    pub lengths: Option<&'a str>,
    /// The columns whose totals, means or categories stand beside the names in a text.
    pub totals: Vec<&'a str>,
    /// Whether a text with no such column counts leaves, as it does where any is left out.
    pub counts_leaves: bool,
    /// The columns that are not written.
    pub left_out: Vec<&'a str>,
}

impl<'a> Export<'a> {
    /// All of a tree.
    pub fn new(tree: &'a Tree) -> Self {
        Self {
            tree,
            collapsed: Vec::new(),
            max_depth: None,
            lengths: None,
            totals: Vec::new(),
            counts_leaves: false,
            left_out: Vec::new(),
        }
    }

    /// Writes the tree, in linear time at any depth. The warnings say what the format has no place for.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write(&self, format: ExportFormat, mut out: impl Write) -> io::Result<Vec<String>> {
        let contents = Contents::new(self);
        let mut warnings = match format {
            ExportFormat::Newick => newick::write(&contents, self.lengths, &mut out)?,
            ExportFormat::Csv => table::write(&contents, b',', &mut out)?,
            ExportFormat::Tsv => table::write(&contents, b'\t', &mut out)?,
            ExportFormat::Json => json::write(&contents, &mut out)?,
            ExportFormat::Dot => dot::write(&contents, &mut out)?,
            ExportFormat::Text => text::write(&contents, self, &mut out)?,
        };
        if format != ExportFormat::Dot {
            warnings.extend(contents.lost_edges());
        }
        out.flush().map(|()| warnings)
    }

    /// The table that CSV would hold, with the types of its columns.
    pub fn to_frame(&self) -> Vec<Series> {
        table::to_frame(&Contents::new(self))
    }

    /// The nodes that are written, in their order.
    pub fn nodes(&self) -> Vec<NodeId> {
        Contents::new(self).entries.iter().map(|entry| entry.node).collect()
    }
}

/// Writes what `render` makes of each run of some items, on all threads and in their order. Gives
/// what it returns for each run.
fn write_runs<T: Sync, R: Send>(
    items: &[T],
    out: &mut dyn Write,
    render: impl Fn(&[T], &mut Vec<u8>) -> R + Sync,
) -> io::Result<Vec<R>> {
    /// What is prefetched for a run stays in the cache, and a round of runs is written at once.
    const RUN: usize = 256;
    const ROUND: usize = 64 * RUN;
    /// About what an item takes.
    const USUAL_BYTES: usize = 32;
    /// How many rounds wait in memory to be written.
    const WAITING: usize = 8;
    let mut results = Vec::new();
    for items in items.chunks(WAITING * ROUND) {
        let round = |items: &[T]| {
            let mut bytes = Vec::with_capacity(items.len() * USUAL_BYTES);
            (items.chunks(RUN).map(|run| render(run, &mut bytes)).collect::<Vec<R>>(), bytes)
        };
        for (more, bytes) in threads::map(items.chunks(ROUND).collect(), round) {
            out.write_all(&bytes)?;
            results.extend(more);
        }
    }
    Ok(results)
}

/// Adds some texts one after another.
#[inline]
fn put<const N: usize>(bytes: &mut Vec<u8>, texts: [&str; N]) {
    texts.into_iter().for_each(|text| bytes.extend_from_slice(text.as_bytes()));
}
