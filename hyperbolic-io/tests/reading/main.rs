//! Every format: round trips, the habits of real files, and the errors of broken ones.

#![cfg(all(
    feature = "csv",
    feature = "directory",
    feature = "gzip",
    feature = "json",
    feature = "xml"
))]

mod directories;
mod faults;
mod graphs;
mod json;
mod round_trips;
mod saved;
mod tables;
mod text;
#[path = "../../../benches/src/writers.rs"]
pub mod writers;

use hyperbolic_core::{NodeId, Tree};
use hyperbolic_io::{Document, Reader};

fn read(name: &str, text: impl AsRef<[u8]>) -> Document {
    Reader::new().read(name, text.as_ref()).unwrap_or_else(|error| panic!("{error}"))
}

/// A small tree as `root(child,child)`. A made-up root is `*`.
fn sketch(document: &Document) -> String {
    fn below(tree: &Tree, node: NodeId) -> String {
        let label = if tree.row(node).is_some() { tree.label(node) } else { "*" };
        let children: Vec<String> = tree.children(node).map(|child| below(tree, child)).collect();
        if children.is_empty() {
            label.to_owned()
        } else {
            format!("{label}({})", children.join(","))
        }
    }
    below(document.tree(), NodeId::ROOT)
}

/// Checks that each text, with no extension to go by, is read as its sketch.
#[track_caller]
fn assert_sketches(cases: &[(&str, &str)]) {
    let found = |text: &str| {
        Reader::new()
            .read("input", text.as_bytes())
            .map_or_else(|error| error.to_string(), |document| sketch(&document))
    };
    let wrong: Vec<_> = cases
        .iter()
        .map(|&(text, expected)| (text, expected, found(text)))
        .filter(|case| case.1 != case.2)
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

fn attribute<'a>(document: &'a Document, node: &str, name: &str) -> &'a str {
    document.tree().attribute(document.tree().find(node).unwrap(), name).unwrap_or("")
}
