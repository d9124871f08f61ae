//! What the widget shows, and the way between the element's numbers and Python's keys.

use std::sync::Arc;

use hyperbolic_tree::{NodeId, WebPage};
use pyo3::prelude::*;

use crate::error::{Failure, Outcome};
use crate::figure::{Figure, Picture};
use crate::items::{Items, Key};
use crate::work;

struct Shown {
    page: WebPage,
    items: Items,
}

impl Shown {
    /// The figure's node for a number that the browser has sent.
    fn node(&self, index: u32) -> Outcome<NodeId> {
        let nodes = self.page.nodes();
        let is_held = (index as usize) < nodes.tree().node_count();
        let node = is_held.then(|| nodes.original(NodeId::new(index)));
        node.ok_or_else(|| Failure::of_value(format!("the widget has no node {index}")))
    }

    fn index(&self, node: NodeId) -> u32 {
        self.page.nodes().shown_for(node).index() as u32
    }
}

#[pyclass(frozen, module = "hyptree._native")]
pub(crate) struct Page(Arc<Shown>);

#[pymethods]
impl Page {
    #[new]
    fn new(py: Python<'_>, figure: Figure) -> PyResult<Self> {
        work::run(py, move || {
            let page = figure.figure.web_page()?;
            Ok(Self(Arc::new(Shown { page, items: Items::new(&figure.figure, &figure.origin) })))
        })
    }

    #[getter]
    fn packed(&self) -> &[u8] {
        self.0.page.packed()
    }

    #[getter]
    fn still(&self) -> Picture {
        Picture { picture: Arc::new(self.0.page.still().clone()) }
    }

    #[getter]
    fn start(&self) -> usize {
        self.0.page.still().frame().focus.index()
    }

    fn name_of(&self, py: Python<'_>, index: u32) -> PyResult<Key> {
        self.run(py, move |shown| Ok(shown.items.name_of(shown.node(index)?)))
    }

    fn find(&self, py: Python<'_>, text: String) -> PyResult<u32> {
        self.run(py, move |shown| {
            let found = shown.items.tree().select_one(&text);
            Ok(shown.index(found.map_err(|it| Failure::of_value(format!("`focus`: {it}")))?))
        })
    }

    fn clade(&self, py: Python<'_>, index: u32) -> PyResult<Selection> {
        self.select(py, move |shown| Ok(shown.items.under(shown.node(index)?)))
    }

    /// `indexes` are of four bytes each, the lowest first.
    fn marked(&self, py: Python<'_>, indexes: Vec<u8>) -> PyResult<Selection> {
        self.select(py, move |shown| {
            let nodes = indexes.as_chunks().0.iter().map(|&it| shown.node(u32::from_le_bytes(it)));
            Ok(shown.items.among(&nodes.collect::<Outcome<Vec<NodeId>>>()?))
        })
    }

    fn named(&self, py: Python<'_>, texts: Vec<String>) -> PyResult<Selection> {
        self.select(py, move |shown| Ok(shown.items.among(&shown.items.find(&texts)?)))
    }
}

impl Page {
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Shown) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        let shown = Arc::clone(&self.0);
        work::run(py, move || work(&shown))
    }

    fn select(
        &self,
        py: Python<'_>,
        nodes: impl FnOnce(&Shown) -> Outcome<Vec<NodeId>> + Send + 'static,
    ) -> PyResult<Selection> {
        Ok(Selection { nodes: self.run(py, nodes)?, shown: Arc::clone(&self.0) })
    }
}

#[pyclass(frozen, module = "hyptree._native")]
pub(crate) struct Selection {
    shown: Arc<Shown>,
    nodes: Vec<NodeId>,
}

#[pymethods]
impl Selection {
    fn keys(&self, py: Python<'_>) -> PyResult<Vec<Key>> {
        work::guarded(|| Ok(py.detach(|| self.shown.items.keys(&self.nodes))))
    }

    /// As NumPy's `int64`.
    fn rows(&self) -> Vec<u8> {
        self.shown.items.rows(&self.nodes).flat_map(|row| (row as i64).to_ne_bytes()).collect()
    }

    /// As [`Page::marked`] takes them.
    fn indexes(&self) -> Vec<u8> {
        self.nodes.iter().flat_map(|&node| self.shown.index(node).to_le_bytes()).collect()
    }
}
