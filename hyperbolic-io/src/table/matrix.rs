//! An adjacency matrix: the cell in row `a` and column `b` weighs the edge from `a` to `b`.

use foldhash::{HashMap, HashSet};
use hyperbolic_core::Graph;
use hyperbolic_core::text::{Missing, canonical, missing, same_but_for_case};

use super::cells::{Cells, Sample, is_figure};
use super::summaries::is_total_word;
use crate::build::ReadContext;
use crate::detect::share;
use crate::error::{Parsed, at, quote};

/// How many rows are checked for being those of a matrix.
const CHECKED_ROWS: usize = 50;
/// Most tables are no matrix, and show it by this many rows of which none has a column.
const GLANCED_ROWS: usize = 4;

/// A cell that is a mark and not a number: whether it stands for an edge.
fn tick(text: &str) -> Option<bool> {
    match text {
        "x" | "X" | "true" | "True" | "TRUE" | "✓" => Some(true),
        "false" | "False" | "FALSE" | "." => Some(false),
        _ => (missing(text) != Missing::No).then_some(false),
    }
}

fn is_weight(text: &str) -> bool {
    tick(text).is_some() || is_figure(text)
}

/// A name as rows and columns are matched by it.
fn key(name: &str) -> String {
    canonical(name).to_lowercase()
}

/// Whether most rows are named after a column, and those columns hold weights.
pub(super) fn has_named_rows(header: &[String], sample: Sample<'_>) -> bool {
    // A row of units has no name.
    let is_data = |row: &&Vec<String>| !row.cell(0).is_empty() && !is_total_word(row.cell(0));
    let rows = sample.rows.iter().filter(is_data);
    let has_column =
        |row: &Vec<String>| header.iter().skip(1).any(|name| same_but_for_case(name, row.cell(0)));
    if header.len() < 3 || !rows.clone().take(GLANCED_ROWS).any(has_column) {
        return false;
    }
    let rows: Vec<&Vec<String>> = rows.take(CHECKED_ROWS).collect();
    let names: HashSet<&str> = rows.iter().map(|row| row.cell(0)).collect();
    if names.len() < rows.len().max(2) {
        return false;
    }
    let keys: HashSet<String> = names.iter().map(|name| key(name)).collect();
    let columns: Vec<usize> =
        (1..header.len()).filter(|&column| keys.contains(&key(&header[column]))).collect();
    let cells: Vec<&str> = rows
        .iter()
        .flat_map(|row| columns.iter().take(CHECKED_ROWS).map(|&column| row.cell(column)))
        .collect();
    4 * columns.len() > 3 * rows.len() && share(&cells, |cell| is_weight(cell)) >= 0.75
}

/// Whether the rows are a square of numbers, with no edge from a node to itself.
pub(super) fn is_bare_square(sample: Sample<'_>) -> bool {
    let width = sample.width();
    let is_row = |(place, row): (usize, &Vec<String>)| {
        row.len() == width
            && row.cells().all(is_figure)
            && crate::text::number(row.cell(place)) == Some(0.0)
    };
    width >= 3
        && if sample.is_whole { sample.rows.len() == width } else { sample.rows.len() <= width }
        && sample.rows.iter().enumerate().take(CHECKED_ROWS).all(is_row)
}

pub(super) struct Matrix {
    /// Whether the first column names the rows. If not, they are in the order of the columns.
    has_names: bool,
    /// The node of each column; `None` for that of the names, and for those of totals or remarks.
    nodes: Vec<Option<usize>>,
    by_key: HashMap<String, usize>,
    rows: usize,
    edges: Vec<([u32; 2], f64)>,
}

impl Matrix {
    pub(super) fn new(has_names: bool) -> Self {
        Self {
            has_names,
            nodes: Vec::new(),
            by_key: HashMap::default(),
            rows: 0,
            edges: Vec::new(),
        }
    }

    /// Adds a node for each column.
    pub(super) fn start(
        &mut self,
        cx: &mut ReadContext<'_>,
        graph: &mut Graph,
        header: &[String],
        sample: Sample<'_>,
    ) -> Parsed<()> {
        let last = header.iter().rposition(|name| !name.is_empty());
        for (column, name) in header.iter().enumerate() {
            let is_total = Some(column) == last && is_total_word(name);
            let rows = &sample.rows[..sample.rows.len().min(CHECKED_ROWS)];
            let has_weights = share(rows, |row| is_weight(row.cell(column))) > 0.5;
            let is_node =
                has_weights && !(name.is_empty() || is_total || (self.has_names && column == 0));
            let node = if is_node { Some(cx.node(graph, 0, name)?) } else { None };
            self.by_key.extend(node.map(|node| (key(name), node)));
            self.nodes.push(node);
        }
        Ok(())
    }

    /// Adds the edges of a row, and gives its node.
    pub(super) fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        graph: &mut Graph,
        offset: usize,
        row: &impl Cells,
    ) -> Parsed<usize> {
        let name = row.cell(0);
        let from = if self.has_names {
            graph.records().row_of(name).or_else(|| self.by_key.get(&key(name)).copied())
        } else {
            self.nodes.get(self.rows).copied().flatten()
        };
        let Some(from) = from else {
            let name = quote(name);
            return at(offset, format!("this row of the matrix, {name}, has no column of its own"));
        };
        self.rows += 1;
        for (text, &to) in row.cells().zip(&self.nodes).filter(|(text, _)| *text != "0") {
            let Some(to) = to else { continue };
            let weight = match tick(text) {
                Some(is_edge) => f64::from(u8::from(is_edge)),
                None => cx.edge_weight(offset, graph, [from, to], Some(text)),
            };
            if weight != 0.0 {
                ReadContext::admit_edges(offset, self.edges.len(), 1)?;
                self.edges.push(([from as u32, to as u32], weight));
            }
        }
        Ok(from)
    }

    /// A symmetric matrix is a graph without direction, and has each of its edges twice.
    pub(super) fn finish(mut self, cx: &mut ReadContext<'_>, graph: &mut Graph) {
        let count = graph.records().len();
        if self.rows < count {
            let rows = self.rows;
            cx.warn(None, format_args!("the matrix has {count} columns and only {rows} rows"));
        }
        self.edges.sort_unstable_by_key(|edge| edge.0);
        let has_mirror = |&([from, to], weight): &([u32; 2], f64)| {
            let found = self.edges.binary_search_by_key(&[to, from], |edge| edge.0);
            found.is_ok_and(|place| self.edges[place].1 == weight)
        };
        let is_symmetric = self.edges.iter().all(has_mirror);
        graph.set_directed(!is_symmetric);
        for ([from, to], weight) in self.edges {
            if !is_symmetric || from <= to {
                graph.add_edge(from as usize, to as usize, weight);
            }
        }
    }
}
