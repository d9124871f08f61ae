//! A table of ids and parents' ids, in any order.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use hyperbolic_core::text::{Missing, canonical, missing, plain_number};
use hyperbolic_core::{Graph, TreeBuilder};

use super::cells::{Cells, Sample};
use super::unlisted::Unlisted;
use crate::build::ReadContext;
use crate::error::{Parsed, at, quote};

/// What people write for "no parent", besides the words for no value. Each counts only if it is
/// not an id.
const NOBODY: [&str; 12] =
    ["null", "none", "nil", "na", "n/a", "#n/a", "nan", "#", "0", "-1", "0.0", "[]"];

/// What a row is to its node.
#[derive(Clone, Copy)]
pub(super) enum Listing {
    First(usize),
    /// A further row, under the same parent.
    Again(usize),
    /// A further row, under another parent. What it means depends on rows still to come.
    Elsewhere(usize),
}

impl Listing {
    pub(super) fn node(self) -> usize {
        let (Self::First(node) | Self::Again(node) | Self::Elsewhere(node)) = self;
        node
    }
}

/// A row that gives a known id another parent.
struct Further {
    offset: usize,
    node: usize,
    parent: String,
    cells: Vec<String>,
}

#[derive(Default)]
pub(super) struct Parents {
    /// The parents' ids, one after another.
    text: String,
    /// Each row's place in the input, and where its parent's id ends in `text`.
    rows: Vec<(u32, u32)>,
    further: Vec<Further>,
    unlisted: Unlisted,
}

/// What became of the rows that were [`Listing::Elsewhere`].
#[derive(Default)]
pub(super) struct Resolved {
    /// Leaves that only share a name with another, each with its offset and its cells.
    pub(super) namesakes: Vec<(usize, Listing, Vec<String>)>,
    /// From each further parent of a node, to the node.
    pub(super) further_edges: Vec<[usize; 2]>,
}

impl Parents {
    fn of(&self, row: usize) -> &str {
        &self.text[row.checked_sub(1).map_or(0, |last| self.rows[last].1 as usize)
            ..self.rows[row].1 as usize]
    }

    fn offset(&self, row: usize) -> usize {
        self.rows[row].0 as usize
    }

    /// Whether some row so far has this parent. It takes linear time.
    pub(super) fn names(&self, id: &str) -> bool {
        (0..self.rows.len()).any(|row| plain_number(self.of(row)) == id)
    }

    #[inline]
    pub(super) fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        tree: &mut TreeBuilder,
        offset: usize,
        [id, parent]: [&str; 2],
        label: Option<&str>,
        cells: &impl Cells,
    ) -> Parsed<Listing> {
        cx.admit(offset, self.rows.len(), id)?;
        let (label, parent) = (label.filter(|&label| label != id), canonical(parent));
        let node = tree.add_id(&cx.id(id));
        if node == self.rows.len() {
            label.into_iter().for_each(|label| tree.records_mut().set_label(node, label));
            self.text.push_str(&parent);
            self.rows.push((offset as u32, self.text.len() as u32));
            return Ok(Listing::First(node));
        }
        if label.is_some_and(|label| canonical(label) != canonical(tree.records().label(node))) {
            let [id, label, parent, first, earlier] =
                [id, label.unwrap_or(id), &parent, tree.records().label(node), self.of(node)]
                    .map(quote);
            let place = cx.places()(self.offset(node));
            return at(
                offset,
                format!(
                    "the id {id} is {label} under {parent} here, but {first} under {earlier} on {place}"
                ),
            );
        }
        if self.of(node) == parent {
            return Ok(Listing::Again(node));
        }
        let (parent, cells) = (parent.into_owned(), cells.to_owned_cells());
        self.further.push(Further { offset, node, parent, cells });
        Ok(Listing::Elsewhere(node))
    }

    /// Hangs each node from its first parent. If the ids `are_names`, a leaf that has a further
    /// parent is another node of the same name.
    pub(super) fn resolve(
        mut self,
        cx: &mut ReadContext<'_>,
        tree: &mut TreeBuilder,
        are_names: bool,
    ) -> Parsed<Resolved> {
        let mut resolved = Resolved::default();
        self.hang_from_first(cx, tree, &mut resolved.further_edges)?;
        if !self.further.is_empty() {
            self.place_further(cx, tree, are_names, &mut resolved)?;
        }
        // A node with several parents may well lie on a cycle, and still be reached from a root.
        if resolved.further_edges.is_empty() {
            crate::build::cycles::refuse(tree, |row| self.offset(row))?;
        }
        Ok(resolved)
    }

    fn hang_from_first(
        &mut self,
        cx: &mut ReadContext<'_>,
        tree: &mut TreeBuilder,
        further_edges: &mut Vec<[usize; 2]>,
    ) -> Parsed<()> {
        let (mut own_parent, mut has_root) = (None, false);
        for row in 0..self.rows.len() {
            let first = match row_of(tree, self.of(row)) {
                Some(parent) => Some(parent),
                None => {
                    let (offset, cell) = (self.offset(row), self.of(row).to_owned());
                    let all = listed(cx, (tree, &mut self.unlisted), offset, &cell)?;
                    for &further in all.iter().skip(1) {
                        warn_of_further(cx, Some(offset), tree.records().label(row));
                        further_edges.push([further, row]);
                    }
                    all.first().copied()
                }
            };
            match first {
                Some(parent) if parent == row => own_parent = own_parent.or(first),
                Some(_) => tree.set_parent(row, first),
                None => has_root = true,
            }
        }
        // Some tables mark their root as its own parent. Beside roots marked otherwise, it is a slip.
        match own_parent.filter(|_| has_root) {
            Some(row) => at(
                self.offset(row),
                format!("{} is its own parent, which is a cycle", quote(self.of(row))),
            ),
            None => Ok(()),
        }
    }

    fn place_further(
        &mut self,
        cx: &mut ReadContext<'_>,
        tree: &mut TreeBuilder,
        are_names: bool,
        resolved: &mut Resolved,
    ) -> Parsed<()> {
        let parents = self
            .further
            .iter()
            .map(|row| listed(cx, (tree, &mut self.unlisted), row.offset, &row.parent));
        let parents: Vec<Vec<usize>> = parents.collect::<Parsed<_>>()?;
        let firsts = (0..self.rows.len()).filter_map(|row| tree.parent(row));
        let inner: HashSet<usize> = firsts.chain(parents.iter().flatten().copied()).collect();
        // The node that each pair of a known node and a further parent has given.
        let mut placed: HashMap<(usize, Option<usize>), usize> = HashMap::default();
        for (Further { offset, node, cells, .. }, parents) in self.further.drain(..).zip(parents) {
            let label = tree.records().label(node).to_owned();
            if !are_names || inner.contains(&node) || parents.len() > 1 {
                warn_of_further(cx, Some(offset), &label);
                let is_new = |&parent: &usize| placed.insert((node, Some(parent)), node).is_none();
                let new = parents.into_iter().filter(is_new);
                resolved.further_edges.extend(new.map(|parent| [parent, node]));
            } else if let Some(&namesake) = placed.get(&(node, parents.first().copied())) {
                resolved.namesakes.push((offset, Listing::Again(namesake), cells));
            } else {
                let namesake = cx.add(tree, offset, parents.first().copied(), &label)?;
                let id = tree.records().id(node).unwrap_or("").to_owned();
                tree.records_mut().set_id(namesake, &id);
                placed.insert((node, parents.first().copied()), namesake);
                resolved.namesakes.push((offset, Listing::First(namesake), cells));
            }
        }
        Ok(())
    }
}

/// Tells the context of a column of ids, unless it has both `1` and `1.0`, which then differ.
pub(super) fn note_ids(cx: &mut ReadContext<'_>, sample: Sample<'_>, column: usize) {
    let written: HashSet<&str> = sample.values(column).collect();
    let plain: HashSet<Cow<'_, str>> = written.iter().copied().map(plain_number).collect();
    if plain.len() == written.len() {
        cx.note_ids(written);
    }
}

#[inline]
fn row_of(tree: &TreeBuilder, id: &str) -> Option<usize> {
    tree.records().row_of(id).or_else(|| tree.records().row_of(&plain_number(id)))
}

/// The parents that a cell names: one, none, or a list such as `2;3` or `['a', 'b']`.
fn listed(
    cx: &mut ReadContext<'_>,
    (tree, unlisted): (&mut TreeBuilder, &mut Unlisted),
    offset: usize,
    cell: &str,
) -> Parsed<Vec<usize>> {
    if let Some(parent) = row_of(tree, cell) {
        return Ok(vec![parent]);
    }
    if missing(cell) != Missing::No || NOBODY.iter().any(|word| word.eq_ignore_ascii_case(cell)) {
        return Ok(Vec::new());
    }
    let parts = cell.split([',', ';', '|']).map(|id| id.trim_matches([' ', '[', ']', '\'', '"']));
    // `Lee, Ann` is one name.
    let is_list = parts.clone().any(|id| row_of(tree, id).is_some());
    let ids: Vec<&str> =
        if is_list { parts.filter(|id| !id.is_empty()).collect() } else { vec![cell] };
    let row =
        |id: &str| row_of(tree, id).map_or_else(|| unlisted.add(cx, tree, offset, &cx.id(id)), Ok);
    ids.into_iter().map(row).collect()
}

fn warn_of_further(cx: &mut ReadContext<'_>, offset: Option<usize>, label: &str) {
    if cx.warnings.is_news("further parents") {
        cx.warn(
            offset,
            format_args!(
                "{} has several parents, so this is a graph: it hangs from one, and the others \
                 are links; `spanning` chooses which, and `spanning = copies` shows it under each",
                quote(label)
            ),
        );
    }
}

/// Warns of each child that a list of parents and children gives more than one parent.
pub(super) fn warn_of_several(cx: &mut ReadContext<'_>, graph: &Graph) {
    let mut first_parents = vec![u32::MAX; graph.records().len()];
    for edge in graph.edges().iter().filter(|edge| edge.from() != edge.to()) {
        let first = &mut first_parents[edge.to()];
        if *first == u32::MAX {
            *first = edge.from() as u32;
        } else if *first as usize != edge.from() {
            warn_of_further(cx, None, graph.records().label(edge.to()));
        }
    }
}

/// The same nodes as a graph, which declares the tree and has further edges.
pub(super) fn into_graph(
    cx: &mut ReadContext<'_>,
    mut tree: TreeBuilder,
    further_edges: &[[usize; 2]],
) -> Parsed<Graph> {
    let mut graph = Graph::new();
    *graph.records_mut() = std::mem::take(tree.records_mut());
    for row in 0..graph.records().len() {
        if let Some(parent) = tree.parent(row) {
            graph.declare_tree_edge(graph.edges().len());
            cx.join(&mut graph, 0, [parent, row], None)?;
        }
    }
    further_edges.iter().try_for_each(|&ends| cx.join(&mut graph, 0, ends, None))?;
    Ok(graph)
}
