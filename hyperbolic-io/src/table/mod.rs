//! Rows with named columns, from CSV or from JSON, as a tree or a graph.

mod abundances;
mod cells;
mod columns;
mod counts;
mod evidence;
mod header;
mod headless;
mod levels;
mod matrix;
mod notes;
mod parents;
mod staircase;
mod start;
mod structure;
mod summaries;
mod totals;

use hyperbolic_core::TreeBuilder;
use hyperbolic_core::text::{Missing, Notation, missing};

use crate::edge_queue::EdgeQueue;
use crate::error::{Parsed, at, quote};
use crate::job::{Content, Job};
use crate::memory::CELL_BYTES;
use crate::separator::Separator;
use crate::trail::Trail;
use crate::twins;
use abundances::Abundances;
pub(crate) use cells::{Cells, SAMPLED, Sample, first_rows, is_figure};
use columns::Columns;
pub(crate) use evidence::{evidence_of_delimiter, evidence_of_header, evidence_of_shape};
pub(crate) use header::{
    IDS, LABELS, SOURCES, TARGETS, WEIGHTS, is_heading, is_heading_word, is_known_header,
    lacks_ids, names_parents, same_name,
};
pub(crate) use headless::guess_freely;
pub(crate) use notes::start_of_notes;
use parents::{Listing, Parents};
pub(crate) use start::{Naming, Start, delimiter_of_known_header, delimiter_of_shape};
use structure::Structure;
pub(crate) use summaries::{is_bracketed, is_total_word};
use totals::Totals;

/// How many cells are looked at to tell a decimal comma from a decimal point.
const NOTATION_CELLS: usize = 10_000;

/// Where a row stands in the input.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) offset: usize,
    pub(crate) is_last: bool,
}

/// Takes rows one at a time.
pub(crate) struct Table {
    columns: Columns,
    structure: Structure,
    totals: Totals,
    abundances: Option<Abundances>,
    is_headless: bool,
    /// Whether the next row is one of units.
    has_units: bool,
    tree: TreeBuilder,
    trail: Trail,
    edges: EdgeQueue,
    parents: Parents,
    /// How many rows were about a node that had one already.
    repeats: usize,
    /// For paths and levels: which nodes have had a row of their own.
    listed: Vec<bool>,
    /// Labels wait for the end, since later paths find their way by the names of their steps.
    labels: Vec<(usize, String)>,
}

impl Table {
    /// `sample` starts with the first row that will be added.
    pub(crate) fn new(
        job: &mut Job<'_>,
        header: &[String],
        naming: Naming,
        sample: Sample<'_>,
    ) -> Parsed<Self> {
        let is_headless = matches!(naming, Naming::Guessed(_));
        if is_headless {
            job.detail("header", "none");
        }
        if let Naming::Guessed(Some(assumed)) = naming {
            job.warn(
                None,
                format_args!(
                    "it seems to have no header, so {assumed}; if it has one, name its columns \
                     with --levels, --path, or --id and --parent"
                ),
            );
        }
        let has_units = !is_headless && summaries::starts_with_units(sample);
        let sample = sample.skip(usize::from(has_units));
        let cells = sample.rows.iter().flat_map(Cells::cells).take(NOTATION_CELLS);
        job.notation = Notation::of(cells).unwrap_or(job.notation);

        let mut structure = Structure::choose(job, header, sample)?;
        let columns = Columns::new(job, header, &structure)?;
        let (mut tree, mut edges) = (TreeBuilder::new(), EdgeQueue::default());
        columns.declare(job, tree.records_mut());
        match &mut structure {
            Structure::Matrix(matrix) => matrix.start(job, edges.so_far(), header, sample)?,
            Structure::Levels(levels) if levels.is_pivot => job.warn(
                None,
                "as in a pivot table, a row whose first levels are empty is read as under the row \
                 above it; --levels chooses other columns",
            ),
            _ => {}
        }
        Ok(Self {
            totals: Totals::new(job, &structure, &columns, sample),
            abundances: Abundances::find(&structure, &columns, sample),
            columns,
            structure,
            is_headless,
            has_units,
            tree,
            trail: Trail::default(),
            edges,
            parents: Parents::default(),
            repeats: 0,
            listed: Vec::new(),
            labels: Vec::new(),
        })
    }

    /// Whether a row may have this many cells. Without a header, a path may have any length.
    pub(crate) fn make_room(&mut self, cells: usize) -> bool {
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

    /// Takes a row, and says whether it was one of data.
    pub(crate) fn add(
        &mut self,
        job: &mut Job<'_>,
        place: Place,
        row: &impl Cells,
    ) -> Parsed<bool> {
        let offset = place.offset;
        if std::mem::take(&mut self.has_units) {
            job.warn(Some(offset), "this row is read as units, and not as a node");
            return Ok(false);
        }
        if self.totals.may_be_at(place) && self.is_total(job, place, row)? {
            job.warn_often("totals", offset, "this row is read as a total, and not as a node");
            return Ok(false);
        }
        self.add_data(job, offset, row).map(|()| true)
    }

    /// Whether a row's lineage stops before those of the other rows do.
    pub(crate) fn stops_short(&self, row: &impl Cells) -> bool {
        self.abundances.as_ref().is_some_and(|abundances| abundances.is_short(row))
    }

    fn is_total(&mut self, job: &mut Job<'_>, place: Place, row: &impl Cells) -> Parsed<bool> {
        let joined = self.edges.graph(job)?.records();
        let is_used = |id: &str| self.parents.names(id) || joined.row_of(id).is_some();
        Ok(self.totals.includes(&self.structure, place, row, is_used))
    }

    fn add_data(&mut self, job: &mut Job<'_>, offset: usize, row: &impl Cells) -> Parsed<()> {
        let label = self.columns.label(row);
        job.admit(offset, 0, label.unwrap_or(""))?;
        let empty = |column: usize| {
            at(offset, format!("this row has nothing under {}", quote(&self.columns.names[column])))
        };
        let node = match &mut self.structure {
            Structure::Matrix(matrix) => return matrix.add(job, self.edges.so_far(), offset, row),
            &mut Structure::Edges { source, target, weight, .. } => {
                let ends = [source, target].map(|end| row.cell(end));
                return match ends.map(|id| if missing(id) == Missing::Surely { "" } else { id }) {
                    ["", ""] => empty(source),
                    [id, ""] | ["", id] => {
                        let graph = self.edges.graph(job)?;
                        job.node(graph, offset, id).map(drop)
                    }
                    _ => self.edges.add(job, offset, ends, weight.map(|at| row.cell(at))),
                };
            }
            &mut Structure::Parents { id, .. } if row.cell(id).is_empty() => return empty(id),
            &mut Structure::Parents { id, parent, .. } => {
                let keys = [row.cell(id), row.cell(parent)];
                return match self.parents.add(job, &mut self.tree, offset, keys, label, row)? {
                    Listing::First(node) => self.store(job, node, row),
                    Listing::Again(node) => self.repeat_id(job, offset, node, row),
                    Listing::Elsewhere => Ok(()),
                };
            }
            Structure::Path { column, separator } => {
                separator.add(job, (&mut self.tree, &mut self.trail), offset, row.cell(*column))?
            }
            Structure::Levels(levels) => levels.add(job, &mut self.tree, offset, row)?,
        };
        match node {
            Some(node) => self.end_path(job, node, label, row),
            None => {
                let message = "this row names no node, and is left out";
                job.warn_often("rows that name no node", offset, message);
                Ok(())
            }
        }
    }

    /// Gives a row's cells to the node at the end of its path.
    fn end_path(
        &mut self,
        job: &mut Job<'_>,
        node: usize,
        label: Option<&str>,
        row: &impl Cells,
    ) -> Parsed<()> {
        self.listed.resize(self.tree.records().len(), false);
        if std::mem::replace(&mut self.listed[node], true) {
            return self.repeat(job, node, row);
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
        self.labels.extend(label.map(|label| (node, label.to_owned())));
        self.store(job, node, row)
    }

    /// Where nodes have ids, the same row twice is one record that was copied, and adds nothing.
    fn repeat_id(
        &mut self,
        job: &mut Job<'_>,
        offset: usize,
        node: usize,
        row: &impl Cells,
    ) -> Parsed<()> {
        let records = self.tree.records();
        let is_copy = self.columns.values(row).all(|(column, text)| {
            records.attribute(node, &self.columns.names[column]).unwrap_or("") == text
        });
        let outcome = if is_copy { "is read once" } else { "its values are combined" };
        let id = quote(records.id(node).unwrap_or(""));
        job.warn_often(
            "repeated rows",
            offset,
            format_args!("the row of {id} is repeated, and {outcome}"),
        );
        if is_copy { Ok(()) } else { self.repeat(job, node, row) }
    }

    /// Takes a further row of a node. Its values are combined as their columns' types say.
    fn repeat(&mut self, job: &mut Job<'_>, node: usize, row: &impl Cells) -> Parsed<()> {
        job.memory.hold(CELL_BYTES * row.count().min(self.columns.attributes.len()))?;
        self.repeats += 1;
        for (column, text) in self.columns.values(row) {
            self.tree.records_mut().repeat_attribute(node, &self.columns.names[column], text);
        }
        Ok(())
    }

    #[inline]
    fn store(&mut self, job: &mut Job<'_>, node: usize, row: &impl Cells) -> Parsed<()> {
        job.memory.hold(CELL_BYTES * row.count().min(self.columns.attributes.len()))?;
        for (column, text) in self.columns.values(row) {
            self.tree.records_mut().set_attribute(node, &self.columns.names[column], text);
        }
        Ok(())
    }

    pub(crate) fn finish(mut self, job: &mut Job<'_>) -> Parsed<Content> {
        let further_parents = match self.structure {
            Structure::Matrix(matrix) => {
                matrix.finish(job, self.edges.so_far())?;
                return self.edges.finish(job).map(Content::Graph);
            }
            Structure::Edges { are_parents, .. } => {
                let graph = self.edges.finish(job)?;
                twins::warn(job, graph.records(), |_| None);
                if are_parents {
                    parents::warn_of_several(job, &graph);
                }
                return Ok(Content::Graph(graph));
            }
            Structure::Parents { are_names, .. } => self.resolve_parents(job, are_names)?,
            Structure::Levels(_) => {
                twins::warn(job, self.tree.records(), |row| self.tree.parent(row));
                Vec::new()
            }
            Structure::Path { .. } => Vec::new(),
        };
        let has_repeats = self.repeats > 0;
        if has_repeats {
            job.detail("rows combined", self.repeats.to_string());
            self.tree.records_mut().merge_repeats();
        }
        if let Some(abundances) = self.abundances {
            abundances.finish(job, &mut self.tree, &self.columns.names, has_repeats)?;
        }
        for (node, label) in &self.labels {
            self.tree.records_mut().set_label(*node, label);
        }
        if self.is_headless && self.columns.names[0] == headless::COUNT {
            counts::weigh(job, &mut self.tree);
        }
        if further_parents.is_empty() {
            return Ok(Content::Tree(self.tree));
        }
        parents::into_graph(job, self.tree, &further_parents).map(Content::Graph)
    }

    /// Hangs each node from its first parent, and gives the edges from further ones.
    fn resolve_parents(&mut self, job: &mut Job<'_>, are_names: bool) -> Parsed<Vec<[usize; 2]>> {
        let resolved = std::mem::take(&mut self.parents).resolve(job, &mut self.tree, are_names)?;
        for (listing, row) in &resolved.namesakes {
            match *listing {
                Listing::First(node) => self.store(job, node, row)?,
                Listing::Again(node) => self.repeat(job, node, row)?,
                Listing::Elsewhere => {}
            }
        }
        Ok(resolved.further_edges)
    }
}
