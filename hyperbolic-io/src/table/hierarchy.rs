//! Rows with named columns, from CSV or from JSON, as a tree or a graph.

use hyperbolic_core::TreeBuilder;
use hyperbolic_core::text::{Missing, Notation, missing};

use super::abundances::Abundances;
use super::cells::{Cells, Sample};
use super::columns::Columns;
use super::items::Items;
use super::parents::{self, Listing, Parents};
use super::sink::{Place, RowSink};
use super::start::Naming;
use super::structure::Structure;
use super::totals::Totals;
use super::{EXPORTED_HEADER, counts, headless, summaries};
use crate::build::edges::EdgeQueue;
use crate::build::paths::PathInserter;
use crate::build::separator::Separator;
use crate::build::{Content, ReadContext, near_duplicates};
use crate::error::{Parsed, at, quote};

/// How many cells are looked at to tell a decimal comma from a decimal point.
const NOTATION_CELLS: usize = 10_000;

/// Takes rows one at a time, and makes a tree or a graph of them.
pub(crate) struct Table {
    columns: Columns,
    structure: Structure,
    totals: Totals,
    abundances: Option<Abundances>,
    is_headless: bool,
    /// Whether it starts as our exports do.
    is_exported: bool,
    /// Whether the next row is one of units.
    has_units: bool,
    tree: TreeBuilder,
    inserter: PathInserter,
    edges: EdgeQueue,
    parents: Parents,
    /// How many rows were about a node that had one already.
    repeats: usize,
    /// For paths and levels: which nodes have had a row of their own.
    listed: Vec<bool>,
    /// Labels wait for the end, since later paths find their way by the names of their steps.
    labels: Vec<(usize, String)>,
    items: Items,
}

impl Table {
    /// `sample` starts with the first row that will be added.
    pub(crate) fn new(
        cx: &mut ReadContext<'_>,
        header: &[String],
        naming: Naming,
        sample: Sample<'_>,
    ) -> Parsed<Self> {
        let is_headless = matches!(naming, Naming::Guessed(_));
        if is_headless {
            cx.detail("header", "none");
        }
        if let Naming::Guessed(Some(assumed)) = naming {
            cx.warn(
                None,
                format_args!(
                    "it seems to have no header, so {assumed}; if it has one, name its columns \
                     with `levels`, `path`, or `id` and `parent`"
                ),
            );
        }
        let is_typed = cx.frame.is_some();
        let has_units = !is_headless && !is_typed && summaries::starts_with_units(sample);
        let sample = sample.skip(usize::from(has_units));
        let cells = sample.rows.iter().flat_map(Cells::cells).take(NOTATION_CELLS);
        cx.notation = Notation::of(cells).filter(|_| !is_typed).unwrap_or(cx.notation);

        let mut structure = Structure::choose(cx, header, sample)?;
        let columns = Columns::new(cx, header, &structure)?;
        let (mut tree, mut edges) = (TreeBuilder::new(), EdgeQueue::default());
        columns.declare(cx, tree.records_mut());
        if let (Structure::Levels(levels), true) = (&mut structure, is_typed) {
            levels.take_types(cx);
        }
        match &mut structure {
            Structure::Matrix(matrix) => matrix.start(cx, edges.so_far(), header, sample)?,
            &mut Structure::Parents { id, .. } => parents::note_ids(cx, sample, id),
            Structure::Edges { source, target, .. } => {
                cx.note_ids(sample.values(*source).chain(sample.values(*target)));
            }
            Structure::Outline(outline) => outline.warn_of_doubt(cx, &columns.names),
            Structure::Levels(levels) if levels.is_pivot => cx.warn(
                None,
                "as in a pivot table, a row whose first levels are empty is read as under the row \
                 above it; `levels` chooses other columns",
            ),
            _ => {}
        }
        Ok(Self {
            totals: Totals::new(cx, &structure, &columns, sample),
            abundances: Abundances::find(&structure, &columns, sample),
            columns,
            structure,
            is_headless,
            is_exported: cx.options.label.is_empty()
                && header.iter().take(EXPORTED_HEADER.len()).eq(&EXPORTED_HEADER),
            has_units,
            tree,
            inserter: PathInserter::default(),
            edges,
            parents: Parents::default(),
            repeats: 0,
            listed: Vec::new(),
            labels: Vec::new(),
            items: Items::new(cx),
        })
    }

    fn is_total(
        &mut self,
        cx: &mut ReadContext<'_>,
        place: Place,
        row: &impl Cells,
    ) -> Parsed<bool> {
        if self.is_exported && self.tree.records().row_of(row.cell(1)).is_some() {
            return Ok(false);
        }
        let joined = self.edges.graph(cx)?.records();
        let is_used = |id: &str| self.parents.names(id) || joined.row_of(id).is_some();
        Ok(self.totals.includes(&self.structure, place, row, is_used))
    }

    fn add_data(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        row: &impl Cells,
    ) -> Parsed<()> {
        let label = self.columns.label(row);
        cx.admit(offset, 0, label.unwrap_or(""))?;
        let empty = |column: usize| {
            at(offset, format!("this row has nothing under {}", quote(&self.columns.names[column])))
        };
        let node = match &mut self.structure {
            Structure::Matrix(matrix) => {
                let node = matrix.add(cx, self.edges.so_far(), offset, row);
                return node.map(|node| self.items.set(offset, node));
            }
            Structure::Linkage(linkage) => return linkage.add(cx, offset, row),
            &mut Structure::Edges { source, target, weight, .. } => {
                let ends = [source, target].map(|end| row.cell(end));
                return match ends.map(|id| if missing(id) == Missing::Surely { "" } else { id }) {
                    ["", ""] => empty(source),
                    [id, ""] | ["", id] => {
                        let graph = self.edges.graph(cx)?;
                        cx.node(graph, offset, id).map(|node| self.items.set(offset, node))
                    }
                    _ => {
                        self.items.add_edge(offset);
                        self.edges.add(cx, offset, ends, weight.map(|at| row.cell(at)))
                    }
                };
            }
            &mut Structure::Parents { id, .. } if row.cell(id).is_empty() => return empty(id),
            &mut Structure::Parents { id, parent, .. } => {
                let keys = [row.cell(id), row.cell(parent)];
                // An export numbers the nodes that have no id, and a number is not their name.
                let is_unnamed = || self.is_exported && keys[0].parse::<u64>().is_ok();
                let label = label.or_else(|| is_unnamed().then_some(""));
                let listing = self.parents.add(cx, &mut self.tree, offset, keys, label, row)?;
                self.items.set(offset, listing.node());
                match listing {
                    Listing::First(node) => self.store(node, row),
                    Listing::Again(node) => self.repeat_id(cx, offset, node, row),
                    Listing::Elsewhere(_) => {}
                }
                return Ok(());
            }
            Structure::Path { column, separator } => separator.add(
                cx,
                (&mut self.tree, &mut self.inserter),
                offset,
                row.cell(*column),
            )?,
            Structure::Levels(levels) => levels.add(cx, &mut self.tree, offset, row)?,
            Structure::Outline(outline) => outline.add(cx, &mut self.tree, offset, row)?,
        };
        match node {
            Some(node) => {
                self.items.set(offset, node);
                self.end_path(node, label, row);
            }
            None => {
                let message = "this row names no node, and is left out";
                cx.warn_often("rows that name no node", offset, message);
            }
        }
        Ok(())
    }

    /// Gives a row's cells to the node at the end of its path.
    fn end_path(&mut self, node: usize, label: Option<&str>, row: &impl Cells) {
        self.listed.resize(self.tree.records().len(), false);
        if std::mem::replace(&mut self.listed[node], true) {
            return self.repeat(node, row);
        }
        if let Structure::Path { column, separator } = &self.structure
            && *separator != Separator::Url
        {
            self.tree.records_mut().set_id(node, row.cell(*column));
        }
        if matches!(&self.structure, Structure::Levels(levels) if levels.titles.is_some()) {
            let code = self.tree.records().label(node).to_owned();
            self.tree.records_mut().set_id(node, &code);
        }
        let label = label.filter(|&label| label != self.tree.records().label(node));
        self.labels.extend(label.map(|label| (node, label.to_owned())));
        self.store(node, row);
    }

    /// Where nodes have ids, the same row twice is one record that was copied, and adds nothing.
    fn repeat_id(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        node: usize,
        row: &impl Cells,
    ) {
        let records = self.tree.records();
        let is_copy = self.columns.values(row).all(|(column, text)| {
            records.attribute(node, &self.columns.names[column]).unwrap_or("") == text
        });
        let outcome = if is_copy { "is read once" } else { "its values are combined" };
        let id = quote(records.id(node).unwrap_or(""));
        cx.warn_often(
            "repeated rows",
            offset,
            format_args!("the row of {id} is repeated, and {outcome}"),
        );
        if !is_copy {
            self.repeat(node, row);
        }
    }

    /// Takes a further row of a node. Its values are combined as their columns' types say.
    fn repeat(&mut self, node: usize, row: &impl Cells) {
        self.repeats += 1;
        for (column, text) in self.columns.values(row) {
            self.tree.records_mut().repeat_attribute(node, &self.columns.names[column], text);
        }
    }

    #[inline]
    fn store(&mut self, node: usize, row: &impl Cells) {
        for (column, text) in self.columns.values(row) {
            self.tree.records_mut().set_attribute(node, &self.columns.names[column], text);
        }
    }

    pub(crate) fn finish(mut self, cx: &mut ReadContext<'_>) -> Parsed<Content> {
        let further_parents = match self.structure {
            Structure::Matrix(matrix) => {
                matrix.finish(cx, self.edges.so_far());
                self.items.finish(cx, &[]);
                return self.edges.finish(cx).map(Content::Graph);
            }
            Structure::Edges { are_parents, .. } => {
                let graph = self.edges.finish(cx)?;
                self.items.finish(cx, graph.edges());
                near_duplicates::warn(cx, graph.records(), |_| None);
                if are_parents {
                    parents::warn_of_several(cx, &graph);
                }
                return Ok(Content::Graph(graph));
            }
            Structure::Parents { are_names, .. } => self.resolve_parents(cx, are_names)?,
            Structure::Levels(_) => {
                near_duplicates::warn(cx, self.tree.records(), |row| self.tree.parent(row));
                Vec::new()
            }
            Structure::Outline(outline) => {
                outline.finish(cx, &self.tree);
                Vec::new()
            }
            Structure::Linkage(linkage) => return linkage.finish(cx).map(Content::Tree),
            Structure::Path { .. } => Vec::new(),
        };
        self.items.finish(cx, &[]);
        let has_repeats = self.repeats > 0;
        if has_repeats {
            cx.detail("rows combined", self.repeats.to_string());
            self.tree.records_mut().merge_repeats();
        }
        if let Some(abundances) = self.abundances {
            abundances.finish(cx, &mut self.tree, &self.columns.names, has_repeats)?;
        }
        for (node, label) in &self.labels {
            self.tree.records_mut().set_label(*node, label);
        }
        if self.is_headless && self.columns.names[0] == headless::COUNT {
            counts::weigh(cx, &mut self.tree);
        }
        if further_parents.is_empty() {
            return Ok(Content::Tree(self.tree));
        }
        parents::into_graph(cx, self.tree, &further_parents).map(Content::Graph)
    }

    /// Hangs each node from its first parent, and gives the edges from further ones.
    fn resolve_parents(
        &mut self,
        cx: &mut ReadContext<'_>,
        are_names: bool,
    ) -> Parsed<Vec<[usize; 2]>> {
        let resolved = std::mem::take(&mut self.parents).resolve(cx, &mut self.tree, are_names)?;
        for (offset, listing, row) in &resolved.namesakes {
            self.items.set(*offset, listing.node());
            match *listing {
                Listing::First(node) => self.store(node, row),
                Listing::Again(node) => self.repeat(node, row),
                Listing::Elsewhere(_) => {}
            }
        }
        Ok(resolved.further_edges)
    }
}

impl RowSink for Table {
    /// Without a header, a path may have any length.
    fn make_room(&mut self, cells: usize) -> bool {
        let width = self.columns.names.len();
        if let Structure::Levels(levels) = &mut self.structure
            && self.is_headless
            && self.columns.attributes.last().is_none_or(|&last| last + 1 < width)
        {
            (width..cells).for_each(|column| levels.push(column));
            self.columns.names.resize(width.max(cells), String::new());
        }
        cells <= self.columns.names.len()
    }

    fn add(&mut self, cx: &mut ReadContext<'_>, place: Place, row: &impl Cells) -> Parsed<bool> {
        let offset = place.offset;
        if std::mem::take(&mut self.has_units) {
            cx.warn(Some(offset), "this row is read as units, and not as a node");
            return Ok(false);
        }
        if self.totals.may_be_at(place) && self.is_total(cx, place, row)? {
            cx.warn_often("totals", offset, "this row is read as a total, and not as a node");
            return Ok(false);
        }
        self.add_data(cx, offset, row).map(|()| true)
    }

    fn stops_short(&self, row: &impl Cells) -> bool {
        self.abundances.as_ref().is_some_and(|abundances| abundances.is_short(row))
    }
}
