//! The files that selections such as `@tips.txt` stand for.

use std::sync::Arc;

use hyperbolic_core::{NodeId, Selected, Tree};

use crate::Error;

/// By its selection, each file's lines, or why it could not be read. A text alone never makes a file
/// be read, since it may come from a stranger's view.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Lists(pub(crate) Vec<(String, Lines)>);

type Lines = Result<Arc<str>, String>;

impl Lists {
    /// The lines that a text stands for, or else the text. A node's own name, such as `@babel/core`,
    /// goes first.
    pub(crate) fn expand<'a>(&'a self, tree: &Tree, text: &'a str) -> Result<&'a str, Error> {
        match self.0.iter().rfind(|list| list.0 == text).filter(|_| !tree.has_name(text)) {
            None => Ok(text),
            Some((_, lines)) => lines.as_deref().map_err(|fault| Error::input(fault.as_str())),
        }
    }

    #[cfg(feature = "portable")]
    pub(crate) fn has(&self, text: &str) -> bool {
        self.0.iter().any(|list| list.0 == text)
    }

    pub(crate) fn select(&self, tree: &Tree, text: &str) -> Result<Selected, Error> {
        Ok(tree.select(self.expand(tree, text)?)?)
    }

    pub(crate) fn select_one(&self, tree: &Tree, text: &str) -> Result<NodeId, Error> {
        Ok(tree.select_one(self.expand(tree, text)?)?)
    }
}
