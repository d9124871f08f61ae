//! Every format: round trips, the habits of real files, and the errors of broken ones.

#![cfg(all(
    feature = "directory",
    feature = "gzip",
    feature = "sheets",
    feature = "toml",
    feature = "yaml"
))]

mod bills;
mod detection;
mod directories;
mod exports;
mod faults;
mod gephi;
mod graphs;
mod ids;
mod itol;
mod json;
mod linkages;
mod maps;
mod markdown;
mod memory;
mod metadata;
mod ontologies;
mod outline_tables;
mod pandas;
mod phylogenies;
mod positions;
mod programs;
mod round_trips;
mod saved;
mod scans;
mod sheets;
mod speedscope;
mod tables;
mod taxonomies;
mod text;
mod tools;
#[path = "../../../benches/src/writers/mod.rs"]
pub mod writers;
mod yaml;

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

/// Checks each sketch, and that there is nothing to warn of.
#[track_caller]
fn assert_silent(cases: &[(&str, &str)]) {
    assert_warned(&cases.iter().map(|&(text, expected)| (text, expected, "")).collect::<Vec<_>>());
}

/// Checks each sketch, and that a warning holds the last text, or that there is none if it is empty.
#[track_caller]
fn assert_warned(cases: &[(&str, &str, &str)]) {
    let mut wrong = Vec::new();
    for &(text, expected, warning) in cases {
        let (found, told) = match Reader::new().read("input", text.as_bytes()) {
            Ok(document) => (sketch(&document), document.warnings().join("\n")),
            Err(error) => (error.to_string(), String::new()),
        };
        if found != expected || !told.contains(warning) || told.is_empty() != warning.is_empty() {
            wrong.push((text, expected, found, told));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

fn refusal(name: &str, text: &str) -> String {
    Reader::new().read(name, text.as_bytes()).map_or_else(
        |error| error.reason().to_owned(),
        |document| format!("read as {}: {:?}", sketch(&document), document.warnings()),
    )
}

/// Checks that each text is refused with a message that starts so, after the name of the input.
#[track_caller]
fn assert_refused(name: &str, cases: &[(&str, &str)]) {
    for &(text, start) in cases {
        let told = Reader::new()
            .read(name, text.as_bytes())
            .map_or_else(|error| error.to_string(), |document| sketch(&document));
        assert!(told.starts_with(&format!("{name}{start}")), "{text:?} gave: {told}");
    }
}

/// Checks attributes, each given by its node, its name and its value.
#[track_caller]
fn assert_attributes(document: &Document, cases: &[(&str, &str, &str)]) {
    for &(node, name, value) in cases {
        assert_eq!(attribute(document, node, name), value, "the {name} of {node}");
    }
}

/// The weight that a node's wedge gets with no options.
#[track_caller]
fn weight(document: &Document, node: &str) -> f64 {
    let weights = document.tree().weights(document.weight_attribute().unwrap()).unwrap();
    assert_eq!(weights.warnings(), [""; 0]);
    weights.of(document.tree().find(node).unwrap())
}
