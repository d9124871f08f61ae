//! Rows with named columns, from CSV or from flat JSON records, as a tree or a graph.

mod columns;
mod header;
mod parents;

use hyperbolic_core::{Graph, Records, TreeBuilder};

use crate::error::{Parsed, at, quote};
use crate::formats::paths::Separator;
use crate::job::{Content, Job};
use columns::Columns;
use columns::Structure;
pub(crate) use header::{
    LABELS, SOURCES, TARGETS, WEIGHTS, delimiter_of_known_header, is_known_header, same_name,
};
use parents::Parents;

/// How many rows are looked at to choose the columns.
pub(crate) const SAMPLED: usize = 5_000;

/// Takes rows one at a time.
pub(crate) struct Table {
    columns: Columns,
    tree: TreeBuilder,
    graph: Graph,
    parents: Parents,
    /// For paths and levels: which nodes have had a row of their own.
    listed: Vec<bool>,
    /// For a staircase of levels: the last node at each.
    stairs: Vec<Option<usize>>,
    /// Labels wait for the end, since later paths find their way by the names of their steps.
    labels: Vec<(usize, String)>,
}

impl Table {
    pub(crate) fn new(
        job: &mut Job<'_>,
        header: &[String],
        sample: &[Vec<String>],
    ) -> Parsed<Self> {
        let columns = Columns::choose(job, header, sample)?;
        Ok(Self {
            columns,
            tree: TreeBuilder::new(),
            graph: Graph::new(),
            parents: Parents::default(),
            listed: Vec::new(),
            stairs: Vec::new(),
            labels: Vec::new(),
        })
    }

    /// `cell` gives the trimmed text of a column, which is empty if the row has none.
    pub(crate) fn add<'c>(
        &mut self,
        job: &mut Job<'_>,
        offset: usize,
        cell: impl Fn(usize) -> &'c str,
    ) -> Parsed<()> {
        let label =
            self.columns.labels.iter().map(|&column| cell(column)).find(|label| !label.is_empty());
        job.admit(offset, 0, label.unwrap_or(""))?;
        let missing = |column: usize| {
            at(offset, format!("this row has nothing under {}", quote(&self.columns.names[column])))
        };
        let row = match self.columns.structure {
            Structure::Edges { source, target, weight } => {
                return match [cell(source), cell(target)] {
                    ["", ""] => missing(source),
                    [id, ""] | ["", id] => job.node(&mut self.graph, offset, id).map(drop),
                    // A file with semicolons between its cells has commas in its numbers.
                    ends => job.add_edge(
                        &mut self.graph,
                        offset,
                        ends,
                        &weight
                            .map_or("", &cell)
                            .replace(',', if self.columns.decimal_comma { "." } else { "," }),
                    ),
                };
            }
            Structure::Parents { id, .. } if cell(id).is_empty() => return missing(id),
            Structure::Parents { id, parent } => self.parents.add(
                job,
                &mut self.tree,
                offset,
                [cell(id), cell(parent), label.unwrap_or(cell(id))],
            )?,
            Structure::Path { column, ref separator } => {
                let row = separator.add(job, &mut self.tree, offset, cell(column))?;
                row.into_iter()
                    .filter(|_| *separator != Separator::Url)
                    .for_each(|row| self.tree.records_mut().set_id(row, cell(column)));
                self.once(job, offset, row, label)?
            }
            Structure::Levels { ref columns, staircase: false } => {
                let row = job.add_path(
                    &mut self.tree,
                    offset,
                    columns.iter().map(|&column| cell(column)),
                )?;
                self.once(job, offset, row, label)?
            }
            Structure::Levels { ref columns, staircase: true } => {
                let mut row = None;
                for (level, name) in columns
                    .iter()
                    .map(|&column| cell(column))
                    .enumerate()
                    .filter(|(_, name)| !name.is_empty())
                {
                    self.stairs.resize(level, None);
                    row = Some(job.add(
                        &mut self.tree,
                        offset,
                        self.stairs.iter().rev().find_map(|&row| row),
                        name,
                    )?);
                    self.stairs.push(row);
                }
                self.once(job, offset, row, label)?
            }
        };
        if let Some(row) = row {
            let records: &mut Records = self.tree.records_mut();
            self.columns.attributes.iter().for_each(|&column| {
                records.set_attribute(row, &self.columns.names[column], cell(column));
            });
        }
        Ok(())
    }

    /// The word of a row that is a spreadsheet's total: the word, sums, and no parent.
    pub(crate) fn total<'c>(&self, cell: impl Fn(usize) -> &'c str) -> Option<&'c str> {
        let is_figure =
            |text: &&str| text.chars().all(|mark| mark.is_ascii_digit() || ",. -".contains(mark));
        let mut words = (0..self.columns.names.len()).map(&cell).filter(|text| !is_figure(text));
        let word = words.next().filter(|word| {
            ["total", "totals", "grand total", "sum"]
                .iter()
                .any(|known| word.eq_ignore_ascii_case(known))
        })?;
        let stands_alone = match self.columns.structure {
            Structure::Parents { parent, .. } => cell(parent).is_empty(),
            Structure::Edges { .. } => false,
            _ => true,
        };
        (stands_alone && words.next().is_none()).then_some(word)
    }

    /// Passes on the node that a row names, unless it names none or one that had a row already.
    fn once(
        &mut self,
        job: &mut Job<'_>,
        offset: usize,
        row: Option<usize>,
        label: Option<&str>,
    ) -> Parsed<Option<usize>> {
        let Some(row) = row else {
            job.warn(Some(offset), "this row names no node, and is left out");
            return Ok(None);
        };
        self.listed.resize(self.tree.records().len(), false);
        if std::mem::replace(&mut self.listed[row], true) {
            job.warn(
                Some(offset),
                format_args!(
                    "{} has had a row already, and this one is left out",
                    quote(self.tree.records().label(row))
                ),
            );
            return Ok(None);
        }
        self.labels.extend(label.map(|label| (row, label.to_owned())));
        Ok(Some(row))
    }

    pub(crate) fn finish(mut self) -> Parsed<Content> {
        match self.columns.structure {
            Structure::Edges { .. } => return Ok(Content::Graph(self.graph)),
            Structure::Parents { .. } => self.parents.resolve(&mut self.tree)?,
            _ => self
                .labels
                .iter()
                .for_each(|(row, label)| self.tree.records_mut().set_label(*row, label)),
        }
        Ok(Content::Tree(self.tree))
    }
}
