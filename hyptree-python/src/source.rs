//! What the Python half has made of the user's data, on its way to the readers.

use std::path::PathBuf;

use hyperbolic_tree::hyperbolic_core::{Records, Subject};
use hyperbolic_tree::{Document, Graph, Metadata, Reader, Series, TreeBuilder};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::column::{Column, to_frame};
use crate::error::{Failure, Outcome};

/// What messages call data that is in no file.
const DATA: &str = "data";

/// Each case is a class of `_sources/forms.py`, and is known by its first attribute.
#[derive(FromPyObject)]
pub(crate) enum Source {
    File { path: PathBuf },
    Text { text: PyBackedBytes, name: String },
    Frame { frame: Vec<Column> },
    Linkage { merges: PyBackedBytes },
    Tree { parents: Vec<Option<usize>>, nodes: Nodes, is_phylogeny: bool },
    Graph { edges: Vec<(usize, usize, f64)>, nodes: Nodes, is_directed: bool },
}

#[derive(FromPyObject)]
pub(crate) struct Nodes {
    labels: Column,
    ids: Option<Column>,
    columns: Vec<Column>,
}

impl Source {
    /// Also says whether its ids or names are texts, even where they look like numbers.
    pub(crate) fn read(self, reader: &Reader) -> Outcome<(Document, bool)> {
        match self {
            Self::File { path } => Ok((reader.read_path(path)?, false)),
            Self::Text { text, name } => Ok((reader.read(&name, &*text)?, false)),
            Self::Frame { frame } => {
                let frame = to_frame(&frame)?;
                let document = reader.read_frame(DATA, &frame)?;
                let are_texts = key_of(&document, &frame).is_none_or(|it| it.declaration.is_text);
                Ok((document, are_texts))
            }
            Self::Linkage { merges } => {
                let numbers = merges.as_chunks().0.iter().map(|&bytes| f64::from_ne_bytes(bytes));
                let numbers: Vec<f64> = numbers.collect();
                Ok((reader.read_linkage(DATA, numbers.as_chunks().0)?, false))
            }
            Self::Tree { parents, nodes, is_phylogeny } => {
                let mut tree = TreeBuilder::new();
                parents.into_iter().for_each(|parent| _ = tree.add(parent, ""));
                let are_texts = nodes.store(tree.records_mut())?;
                if is_phylogeny {
                    tree.records_mut().set_subject(Subject::Phylogeny);
                }
                Ok((reader.read_tree(DATA, tree)?, are_texts))
            }
            Self::Graph { edges, nodes, is_directed } => {
                let mut graph = Graph::new();
                (0..nodes.labels.len()).for_each(|_| _ = graph.add(""));
                let are_texts = nodes.store(graph.records_mut())?;
                edges.into_iter().for_each(|(from, to, weight)| graph.add_edge(from, to, weight));
                graph.set_directed(is_directed);
                Ok((reader.read_graph(DATA, graph)?, are_texts))
            }
        }
    }

    pub(crate) fn to_metadata(&self, name: &str) -> Outcome<Metadata> {
        Ok(match self {
            Self::File { path } => Metadata::open(path)?,
            Self::Text { text, .. } => Metadata::read(name, &**text)?,
            Self::Frame { frame } => Metadata::from_frame(name, &to_frame(frame)?)?,
            _ => return Err(Failure::of_value(format!("{name}: it is no table"))),
        })
    }
}

impl Nodes {
    /// Says whether the ids, or else the labels, are texts.
    fn store(&self, records: &mut Records) -> Outcome<bool> {
        let (labels, ids) =
            (self.labels.to_series()?, self.ids.as_ref().map(Column::to_series).transpose()?);
        labels.cells().enumerate().for_each(|(row, label)| records.set_label(row, label));
        ids.iter()
            .flat_map(Series::cells)
            .enumerate()
            .for_each(|(row, id)| records.set_id(row, id));
        for series in to_frame(&self.columns)? {
            records.declare(&series.name, series.declaration);
            for (row, cell) in series.cells().enumerate() {
                records.set_attribute(row, &series.name, cell);
            }
        }
        Ok(ids.unwrap_or(labels).declaration.is_text)
    }
}

/// The column that the reader has taken ids, or the names of leaves, from.
fn key_of<'a>(document: &Document, frame: &'a [Series]) -> Option<&'a Series> {
    let is_key = |(role, _): &(&str, &str)| ["id", "target", "levels"].contains(role);
    let (_, names) = document.details().find(is_key)?;
    let is_last = |series: &&Series| {
        names.strip_suffix(&series.name).is_some_and(|rest| rest.is_empty() || rest.ends_with(", "))
    };
    frame.iter().find(is_last)
}
