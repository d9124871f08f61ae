//! The comparison of two figures.

use std::collections::BTreeMap;
use std::sync::Arc;

use hyperbolic_tree::hyperbolic_core::column::Declaration;
use hyperbolic_tree::hyperbolic_core::compare::columns;
use hyperbolic_tree::{self as library, Change, Matching, NodeId, Series};
use pyo3::prelude::*;

use crate::arrow::TEXT;
use crate::error::{Failure, Outcome};
use crate::figure::Figure;
use crate::frame::{Values, values_of};
use crate::items::Origin;
use crate::work;

#[pyclass(frozen, module = "hyptree._native")]
pub(crate) struct Diff {
    diff: library::Diff,
    #[pyo3(get)]
    figure: Figure,
}

#[pymethods]
impl Diff {
    #[new]
    fn new(py: Python<'_>, old: Figure, new: Figure, matching: Option<&str>) -> PyResult<Self> {
        let matching = matching.map(matching_of).transpose()?;
        work::run(py, move || {
            let diff = old.figure.diff(&new.figure, matching)?;
            let figure = diff.figure().clone();
            let has_text_keys = old.origin.has_text_keys || new.origin.has_text_keys;
            let origin = Arc::new(Origin { document: None, has_text_keys });
            Ok(Self { diff, figure: Figure { figure, origin, warnings: Vec::new() } })
        })
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.diff.warnings()
    }

    #[getter]
    fn matched_by(&self) -> &'static str {
        self.diff.matched_by().name()
    }

    #[getter]
    fn counts(&self) -> BTreeMap<&'static str, usize> {
        Change::ALL.into_iter().map(|change| (change.name(), self.diff.count(change))).collect()
    }

    #[getter]
    fn robinson_foulds(&self) -> Option<usize> {
        self.diff.splits().map(|splits| splits.robinson_foulds())
    }

    fn report(&self, py: Python<'_>) -> PyResult<String> {
        let diff = self.diff.clone();
        work::run(py, move || Ok(diff.to_string()))
    }

    fn columns(&self, py: Python<'_>) -> PyResult<Vec<(String, Values)>> {
        let (diff, has_text_keys) = (self.diff.clone(), self.figure.origin.has_text_keys);
        work::run(py, move || Ok(values_of(&changes(&diff), has_text_keys)))
    }
}

fn matching_of(name: &str) -> Outcome<Matching> {
    let names = || Matching::ALL.map(Matching::name).join(", ");
    let found = Matching::ALL.into_iter().find(|it| it.name() == name);
    found.ok_or_else(|| Failure::of_value(format!("`match`: it must be one of {}", names())))
}

/// A row for each change, with the fields that `hyptree diff --json` gives it.
fn changes(diff: &library::Diff) -> Vec<Series> {
    let (tree, nodes): (_, Vec<NodeId>) = (diff.figure().tree(), diff.changes().collect());
    let nodes = nodes.iter().copied();
    let mut frame = vec![
        Series::new("name", Declaration::CATEGORY, nodes.clone().map(|node| tree.label(node))),
        Series::new("path", TEXT, nodes.clone().map(|node| diff.place_of(node))),
        Series::new("id", Declaration::CATEGORY, nodes.clone().map(|it| tree.id(it).unwrap_or(""))),
    ];
    for column in columns::ALL.into_iter().filter_map(|name| tree.column(name)) {
        let kind = column.column_type().kind;
        let declared =
            Declaration { is_text: kind == library::Kind::Category, ..column.column_type().into() };
        let cells = nodes.clone().map(|node| column.text(node).unwrap_or(""));
        frame.push(Series::new(column.name().replace(' ', "_"), declared, cells));
    }
    frame
}
