//! A tree that a script gives node by node.

use hyperbolic_core::column::Declaration;
use hyperbolic_core::{Error, Hierarchy, Tree, TreeBuilder};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::job::pause;
use crate::steps::settle_columns;

/// How many rows are copied in one step.
const BATCH: usize = 4096;

/// Nodes on their way to a [`Session`](crate::Session). They are known by their row, from 0.
#[wasm_bindgen]
#[derive(Debug, Default)]
pub struct TreeInput(TreeBuilder);

#[wasm_bindgen]
impl TreeInput {
    /// No nodes.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a node, and gives its row.
    pub fn add(&mut self, parent: Option<usize>, name: &str) -> usize {
        self.0.add(parent, name)
    }

    /// Puts a row under another.
    #[wasm_bindgen(js_name = setParent)]
    pub fn set_parent(&mut self, row: usize, parent: usize) {
        self.0.set_parent(row, Some(parent));
    }

    /// Gives a row its id.
    #[wasm_bindgen(js_name = setId)]
    pub fn set_id(&mut self, row: usize, id: &str) {
        self.0.records_mut().set_id(row, id);
    }

    /// Gives a row an attribute.
    #[wasm_bindgen(js_name = setAttribute)]
    pub fn set_attribute(&mut self, row: usize, name: &str, value: &str) {
        self.0.records_mut().set_attribute(row, name, value);
    }
}

impl TreeInput {
    /// The tree, with its rows in the order of its nodes. Every later pass then reads memory in order,
    /// and takes a fifth of the time.
    pub(crate) async fn build(self) -> Result<Tree, Error> {
        let given = self.0.build()?;
        let (records, mut ordered) = (given.records(), TreeBuilder::new());
        let names: Vec<&str> = records.attribute_names().collect();
        names.iter().for_each(|name| ordered.records_mut().declare(name, Declaration::NONE));
        let first = given.roots().next().unwrap_or_default().index();
        for (node, old) in given.nodes().filter_map(|node| Some((node, given.row(node)?))) {
            let parent = given.parent(node).and_then(|parent| parent.index().checked_sub(first));
            let row = ordered.add(parent, records.label(old));
            records.id(old).into_iter().for_each(|id| ordered.records_mut().set_id(row, id));
            for (name, value) in given.attributes(node) {
                ordered.records_mut().set_attribute(row, name, value);
            }
            if row % BATCH == 0 {
                pause().await;
            }
        }
        drop(given);
        let tree = ordered.build()?;
        settle_columns(&tree).await;
        Ok(tree)
    }
}
