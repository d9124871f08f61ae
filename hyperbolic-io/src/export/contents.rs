//! The nodes and the values that are written, whatever the format.

use std::borrow::Cow;
use std::io::{self, Write};

use hyperbolic_core::column::{ColumnType, Kind};
use hyperbolic_core::text::{Notation, thousands};
use hyperbolic_core::{Column, NodeId, Tree};

use super::{Export, write_runs};
use crate::build::sums::format_sum;
use crate::error::quote;

pub(super) struct Contents<'a> {
    pub(super) tree: &'a Tree,
    /// Depth first, without copies or a made-up root.
    pub(super) entries: Vec<Entry>,
    pub(super) columns: Vec<Column<'a>>,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) node: NodeId,
    /// A root has 0.
    pub(super) depth: u32,
    /// That of the next entry, or 0 after the last.
    pub(super) next_depth: u32,
    /// Whether its descendants are left out.
    pub(super) is_closed: bool,
}

/// A column, with the name that it is written under.
pub(super) struct Field<'a> {
    pub(super) name: Cow<'a, str>,
    pub(super) column: Column<'a>,
    pub(super) column_type: ColumnType,
}

impl<'a> Contents<'a> {
    pub(super) fn new(export: &Export<'a>) -> Self {
        let (tree, mut collapsed) = (export.tree, export.collapsed.clone());
        collapsed.sort_unstable();
        let above = usize::from(tree.made_up_root() == Some(NodeId::ROOT));
        let (nodes, mut place) = (tree.depth_first(), above);
        let mut entries: Vec<Entry> = Vec::with_capacity(nodes.len());
        while let Some(&node) = nodes.get(place) {
            let is_deep = export.max_depth.is_some_and(|most| tree.depth(node) >= most);
            let is_closed =
                (is_deep || collapsed.binary_search(&node).is_ok()) && tree.size(node) > 1;
            if tree.main_of(node).is_none() {
                let depth = (tree.depth(node) - above) as u32;
                entries.last_mut().into_iter().for_each(|last| last.next_depth = depth);
                entries.push(Entry { node, depth, next_depth: 0, is_closed });
            }
            place += if is_closed { tree.size(node) } else { 1 };
        }
        let columns = tree.columns().filter(|it| !export.left_out.contains(&it.name())).collect();
        Self { tree, entries, columns }
    }

    /// Writes what `render` makes of each run of entries, whose texts are then in the cache.
    pub(super) fn write<R: Send>(
        &self,
        out: &mut dyn Write,
        render: impl Fn(&[Entry], &mut Vec<u8>) -> R + Sync,
    ) -> io::Result<Vec<R>> {
        write_runs(&self.entries, out, |run, bytes| {
            let rows: Vec<usize> =
                run.iter().filter_map(|entry| self.tree.row(entry.node)).collect();
            self.tree.records().prefetch(&rows, true);
            render(run, bytes)
        })
    }

    /// The parent that is written.
    #[inline]
    pub(super) fn parent(&self, entry: Entry) -> Option<NodeId> {
        self.tree.parent(entry.node).filter(|_| entry.depth > 0)
    }

    pub(super) fn root_count(&self) -> usize {
        self.tree.roots().len()
    }

    /// The columns. Those whose names mean something else in the format get another, with a
    /// warning, and so do those with a mark that it `refuses`.
    pub(super) fn fields(
        &self,
        reserved: &[&str],
        refuses: fn(u8) -> bool,
    ) -> (Vec<Field<'a>>, Vec<String>) {
        let mut warnings = Vec::new();
        let field = |column: Column<'a>| {
            let mut name = Cow::Borrowed(column.name());
            if name.bytes().any(refuses) {
                name = name.replace(|mark: char| u8::try_from(mark).is_ok_and(refuses), "_").into();
            }
            while reserved.contains(&&*name)
                || (name != column.name() && self.tree.column(&name).is_some())
            {
                name = format!("column {name}").into();
            }
            let warning =
                || format!("the column {} is written as {}", quote(column.name()), quote(&name));
            warnings.extend((name != column.name()).then(warning));
            Field { name, column, column_type: column.column_type() }
        };
        (self.columns.iter().copied().map(field).collect(), warnings)
    }

    /// The edges of the input between the nodes that are written.
    pub(super) fn edges(&self) -> impl Iterator<Item = (NodeId, NodeId, f64)> {
        let is_whole = !self.entries.iter().any(|entry| entry.is_closed);
        let mut is_written = vec![false; if is_whole { 0 } else { self.tree.node_count() }];
        self.entries
            .iter()
            .take(is_written.len())
            .for_each(|entry| is_written[entry.node.index()] = true);
        self.tree.edges().filter(move |(from, to, _)| {
            is_whole || (is_written[from.index()] && is_written[to.index()])
        })
    }

    /// What a format loses that has only the tree.
    pub(super) fn lost_edges(&self) -> Option<String> {
        if !self.tree.has_graph() {
            return None;
        }
        let (mut count, mut has_weights) = (0_usize, false);
        self.edges().for_each(|(.., weight)| {
            (count, has_weights) = (count + 1, has_weights || weight != 1.0);
        });
        let links = count.saturating_sub(self.entries.len() - self.root_count());
        let links = (links > 0).then(|| format!("the {} links outside the tree", thousands(links)));
        let lost: Vec<String> = links
            .into_iter()
            .chain(has_weights.then(|| "the weights of edges".to_owned()))
            .collect();
        (!lost.is_empty())
            .then(|| format!("this format has no place for {}; DOT has", lost.join(", or ")))
    }
}

impl Entry {
    /// Whether children of it are written.
    pub(super) fn is_open(self) -> bool {
        self.next_depth > self.depth
    }
}

impl<'a> Field<'a> {
    /// A value as it was written, but with a decimal point. A closed node has its total.
    #[inline]
    pub(super) fn value(&self, entry: Entry) -> Option<Cow<'a, str>> {
        if entry.is_closed && self.column_type.is_amount() {
            return Some(format_sum(self.column.combined(entry.node)?, Notation::Point).into());
        }
        let text = self.column.text(entry.node)?;
        let has_comma = self.column_type.notation == Notation::Comma
            && self.is_number()
            && text.contains([',', '.']);
        let swapped = || {
            text.chars()
                .filter(|&mark| mark != '.')
                .map(|mark| if mark == ',' { '.' } else { mark })
                .collect()
        };
        Some(if has_comma && self.column_type.parse(text).is_some() {
            Cow::Owned(swapped())
        } else {
            text.into()
        })
    }

    pub(super) fn is_number(&self) -> bool {
        self.column_type.kind == Kind::Number
    }
}
