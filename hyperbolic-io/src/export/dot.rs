//! Graphviz's DOT: the nodes, the edges of the tree, and then the links.

use std::borrow::Cow;
use std::io::{self, Write};

use hyperbolic_core::{NodeId, Tree};

use super::ids::Ids;
use super::{Contents, put, write_runs};
use crate::formats::graph::dot::{LINK_CLASS, STYLING};

/// Attributes that would replace a node's name or its shape, or make Graphviz read a file.
const ACTIVE: [&str; 4] = ["label", "image", "shapefile", "shape"];

type Edge = (NodeId, NodeId, f64);

pub(super) fn write(contents: &Contents<'_>, out: &mut dyn Write) -> io::Result<Vec<String>> {
    let tree = contents.tree;
    let (fields, mut warnings) =
        contents.fields(&[&ACTIVE[..], &STYLING].concat(), |mark| mark == b'\\');
    let ids = Ids::new(tree, |id| !has_open_backslash(id));
    warnings.extend(ids.warning());

    out.write_all(if tree.is_directed() { b"digraph {\n" } else { b"graph {\n" })?;
    let respelled = contents.write(out, |run, bytes| {
        let (mut digits, mut respelled) = (itoa::Buffer::new(), 0);
        for &entry in run {
            let (id, label) =
                (escaped(ids.of(entry.node, &mut digits)), escaped_label(tree.label(entry.node)));
            put(bytes, ["  \"", &id, "\" [label=\"", &label]);
            for (field, value) in
                fields.iter().filter_map(|field| Some((field, field.value(entry)?)))
            {
                respelled += usize::from(has_open_backslash(&value));
                put(bytes, ["\", \"", &escaped(&field.name), "\"=\"", &escaped(&value)]);
            }
            put(bytes, ["\"];\n"]);
        }
        respelled
    })?;
    let respelled: usize = respelled.into_iter().sum();
    let warning = format!(
        "{respelled} of the values have a backslash that DOT cannot hold, and it is doubled"
    );
    warnings.extend((respelled > 0).then_some(warning));

    if tree.has_graph() {
        let (own, links) = parted_edges(contents);
        write_edges(tree, &ids, &own, |&edge| Some(edge), out)?;
        if !links.is_empty() {
            writeln!(out, "  edge [class={LINK_CLASS}, style=dashed];")?;
        }
        write_edges(tree, &ids, &links, |&edge| Some(edge), out)?;
    } else {
        write_edges(
            tree,
            &ids,
            &contents.entries,
            |&it| Some((contents.parent(it)?, it.node, 1.0)),
            out,
        )?;
    }
    out.write_all(b"}\n").map(|()| warnings)
}

/// The edges that the tree is made of, and the others. Where some node hangs against the direction
/// of its edge, no tree can be marked, and all count as the first.
fn parted_edges(contents: &Contents<'_>) -> (Vec<Edge>, Vec<Edge>) {
    let (tree, mut is_hung) = (contents.tree, vec![false; contents.tree.node_count()]);
    let mut hangs = |above: NodeId, below: NodeId| {
        tree.parent(below) == Some(above) && !std::mem::replace(&mut is_hung[below.index()], true)
    };
    let edges: Vec<Edge> = contents.edges().collect();
    let (own, links): (Vec<Edge>, Vec<Edge>) = edges
        .iter()
        .partition(|&&(from, to, _)| hangs(from, to) || (!tree.is_directed() && hangs(to, from)));
    if own.len() + contents.root_count() == contents.entries.len() {
        (own, links)
    } else {
        (edges, Vec::new())
    }
}

fn write_edges<T: Sync>(
    tree: &Tree,
    ids: &Ids<'_>,
    items: &[T],
    edge_of: impl Fn(&T) -> Option<Edge> + Sync,
    out: &mut dyn Write,
) -> io::Result<()> {
    let arrow = if tree.is_directed() { "\" -> \"" } else { "\" -- \"" };
    let render = |run: &[T], bytes: &mut Vec<u8>| {
        let edges: Vec<Edge> = run.iter().filter_map(&edge_of).collect();
        let [mut first, mut second] = [itoa::Buffer::new(); 2];
        ids.prefetch(edges.iter().flat_map(|&(from, to, _)| [from, to]));
        for (from, to, weight) in edges {
            let ends = [ids.of(from, &mut first), ids.of(to, &mut second)].map(escaped);
            let end = if weight == 1.0 {
                Cow::Borrowed("\";\n")
            } else {
                format!("\" [weight={weight}];\n").into()
            };
            put(bytes, ["  \"", &ends[0], arrow, &ends[1], &end]);
        }
    };
    write_runs(items, out, render).map(drop)
}

/// In a string only a quote is escaped, so a backslash cannot stand before one, or a line end, or last.
fn has_open_backslash(text: &str) -> bool {
    text.contains('\\') && (text.ends_with('\\') || text.contains("\\\"") || text.contains("\\\n"))
}

#[inline]
fn escaped(text: &str) -> Cow<'_, str> {
    match text.bytes().any(|byte| matches!(byte, b'"' | b'\\')) {
        false => text.into(),
        true if has_open_backslash(text) => text.replace('\\', "\\\\").replace('"', "\\\"").into(),
        true => text.replace('"', "\\\"").into(),
    }
}

/// In a label, backslashes and ampersands start markup too.
#[inline]
fn escaped_label(text: &str) -> Cow<'_, str> {
    match text.bytes().any(|byte| matches!(byte, b'"' | b'\\' | b'&')) {
        false => text.into(),
        true => text.replace('&', "&amp;").replace('\\', "\\\\").replace('"', "\\\"").into(),
    }
}
