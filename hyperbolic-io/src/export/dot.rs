//! Graphviz's DOT: the nodes, the edges of the tree, and then the links.

use std::borrow::Cow;
use std::io::{self, Write};

use hyperbolic_core::NodeId;

use super::ids::{Id, ids};
use super::{Contents, put};
use crate::formats::graph::dot::{LINK_CLASS, STYLING};

/// Attributes that would replace a node's name or its shape, or make Graphviz read a file.
const ACTIVE: [&str; 4] = ["label", "image", "shapefile", "shape"];

pub(super) fn write(contents: &Contents<'_>, out: &mut impl Write) -> io::Result<Vec<String>> {
    let (tree, mut digits) = (contents.tree, itoa::Buffer::new());
    let (fields, mut warnings) = contents.fields(&[&ACTIVE[..], &STYLING].concat());
    let (ids, warning) = ids(contents, |id| !has_open_backslash(id));
    warnings.extend(warning);
    let mut by_node = vec![Id::Number(0); tree.node_count()];
    let mut respelled = 0;

    put(out, [if tree.is_directed() { "digraph {\n" } else { "graph {\n" }])?;
    for (&entry, &id) in contents.entries.iter().zip(&ids) {
        by_node[entry.node.index()] = id;
        let label = escaped_label(tree.label(entry.node));
        put(out, ["  \"", &escaped(id.text(&mut digits)), "\" [label=\"", &label, "\""])?;
        for (field, value) in fields.iter().filter_map(|field| Some((field, field.value(entry)?))) {
            respelled += usize::from(has_open_backslash(&value));
            put(out, [", \"", &escaped(&field.name), "\"=\"", &escaped(&value), "\""])?;
        }
        put(out, ["];\n"])?;
    }
    let warning = format!(
        "{respelled} of the values have a backslash that DOT cannot hold, and it is doubled"
    );
    warnings.extend((respelled > 0).then_some(warning));
    write_edges(contents, &by_node, out)?;
    put(out, ["}\n"]).map(|()| warnings)
}

fn write_edges(contents: &Contents<'_>, ids: &[Id<'_>], out: &mut impl Write) -> io::Result<()> {
    let tree = contents.tree;
    let arrow = if tree.is_directed() { "\" -> \"" } else { "\" -- \"" };
    let mut digits = [itoa::Buffer::new(); 2];
    let mut write = |out: &mut dyn Write, (from, to, weight): (NodeId, NodeId, f64)| {
        let [first, second] = &mut digits;
        let ends = [ids[from.index()].text(first), ids[to.index()].text(second)].map(escaped);
        put(&mut &mut *out, ["  \"", &ends[0], arrow, &ends[1], "\""])?;
        if weight == 1.0 { out.write_all(b";\n") } else { writeln!(out, " [weight={weight}];") }
    };
    let (mut is_hung, mut links) = (vec![false; tree.node_count()], Vec::new());
    for edge @ (from, to, _) in contents.edges() {
        let child = [(from, to), (to, from)]
            .into_iter()
            .find(|&(above, below)| tree.parent(below) == Some(above));
        match child.filter(|&(above, below)| {
            (above == from || !tree.is_directed()) && !is_hung[below.index()]
        }) {
            Some((_, below)) => is_hung[below.index()] = write(out, edge).map(|()| true)?,
            None => links.push(edge),
        }
    }
    if !links.is_empty() {
        writeln!(out, "  edge [class={LINK_CLASS}, style=dashed];")?;
    }
    links.into_iter().try_for_each(|link| write(out, link))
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
