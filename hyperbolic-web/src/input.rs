//! A tree that a script gives node by node.

use hyperbolic_core::{Error, Tree, TreeBuilder};
use wasm_bindgen::JsError;
use wasm_bindgen::prelude::wasm_bindgen;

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

    /// Adds a node, and gives its row. Its parent may come later.
    pub fn add(&mut self, parent: Option<usize>, name: &str) -> usize {
        self.0.add(parent, name)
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
    pub(crate) fn build(self) -> Result<Tree, JsError> {
        self.0.build().map_err(|fault| match fault {
            Error::Cycle(row) => JsError::new(&format!("data[{row}]: it is its own ancestor")),
            other => JsError::new(&format!("data: {other}")),
        })
    }
}
