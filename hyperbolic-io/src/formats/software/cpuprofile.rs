//! The CPU profiles of Chrome, Node and Deno. Each node's `samples` are those of its whole subtree.

use foldhash::HashMap;
use hyperbolic_core::TreeBuilder;
use hyperbolic_core::column::Declaration;

use crate::build::calls::{self, Measure};
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, at, quote};
use crate::formats::generic::json::Value;
use crate::text::number;

/// A function with no name is called after its script, whose address may hold the whole script.
const FILE_NAME_BYTES: usize = 60;

pub(crate) fn is_profile(top: Value<'_>) -> bool {
    let top = unwrapped(top);
    let first = top.get("nodes").and_then(|nodes| nodes.items().next());
    first.is_some_and(|node| node.get("callFrame").is_some())
        || top.get("head").is_some_and(|head| head.get("functionName").is_some())
}

/// The protocol's answer to `Profiler.stop` has it under `profile`.
fn unwrapped(top: Value<'_>) -> Value<'_> {
    top.get("profile").unwrap_or(top)
}

/// The profile's nodes, each with its row.
#[derive(Default)]
struct Calls<'t> {
    tree: TreeBuilder,
    rows: HashMap<&'t str, usize>,
    /// Each row's `hitCount`.
    hits: Vec<f64>,
}

pub(crate) fn read(cx: &mut ReadContext<'_>, top: Value<'_>) -> Parsed<Content> {
    let (top, mut calls) = (unwrapped(top), Calls::default());
    match top.get("head") {
        Some(head) => calls.read_nested(cx, head)?,
        None => calls.read_listed(cx, &top.items_of("nodes").collect::<Vec<_>>())?,
    }
    // Newer profiles may leave `hitCount` out, and it is the samples that the tools go by.
    if let Some(samples) = top.get("samples").filter(|samples| samples.is_tuple()) {
        calls.hits.fill(0.0);
        for sample in samples.items() {
            let row = calls.row(sample)?;
            calls.hits[row] += 1.0;
        }
    }
    let samples = Measure { name: "samples", declaration: Declaration::AMOUNT, own: calls.hits };
    calls::finish(cx, calls.tree, vec![samples])
}

impl<'t> Calls<'t> {
    fn row(&self, id: Value<'_>) -> Parsed<usize> {
        let unknown = || at(id.offset(), format!("no node has the id {}", quote(id.text())));
        self.rows.get(id.text()).copied().map_or_else(unknown, Ok)
    }

    fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        parent: Option<usize>,
        node: Value<'t>,
    ) -> Parsed<usize> {
        let frame = node.get("callFrame");
        let text = |key: &str| frame.unwrap_or(node).text_of(key);
        // A call frame counts its lines from 0.
        let line =
            number(text("lineNumber")).map(|line| line + f64::from(u8::from(frame.is_some())));
        let line =
            line.filter(|&line| line > 0.0).map_or_else(String::new, |line| line.to_string());
        let (name, script) = (text("functionName"), text("url"));
        let file =
            crate::text::end(script.rsplit(['/', '\\']).next().unwrap_or(script), FILE_NAME_BYTES);
        let label = match (name, file) {
            ("", "") => "(anonymous)".to_owned(),
            ("", _) if line.is_empty() => format!("({file})"),
            ("", _) => format!("({file}:{line})"),
            _ => name.to_owned(),
        };
        let row = cx.add(&mut self.tree, node.offset(), parent, &label)?;
        self.tree.records_mut().set_attribute(row, "script", script);
        self.tree.records_mut().set_attribute(row, "line", &line);
        if let Some(id) = node.get("id").map(Value::text) {
            if self.rows.insert(id, row).is_some() {
                return at(
                    node.offset(),
                    format!("the id {} belongs to an earlier node too", quote(id)),
                );
            }
            self.tree.records_mut().set_id(row, id);
        }
        self.hits.push(node.get("hitCount").and_then(|count| number(count.text())).unwrap_or(0.0));
        Ok(row)
    }

    /// Each node has the ids of its `children`, or that of its `parent`.
    fn read_listed(&mut self, cx: &mut ReadContext<'_>, nodes: &[Value<'t>]) -> Parsed<()> {
        nodes.iter().try_for_each(|&node| self.add(cx, None, node).map(drop))?;
        for (row, node) in nodes.iter().enumerate() {
            if let Some(parent) = node.get("parent").filter(|parent| !parent.text().is_empty()) {
                self.tree.set_parent(row, Some(self.row(parent)?));
            }
            for id in node.items_of("children") {
                let child = self.row(id)?;
                if self.tree.parent(child).is_some_and(|parent| parent != row) {
                    return at(
                        id.offset(),
                        format!("the node {} has another parent too", quote(id.text())),
                    );
                }
                self.tree.set_parent(child, Some(row));
            }
        }
        crate::build::cycles::refuse(&self.tree, |row| nodes[row].offset())
    }

    /// Until 2016, each node held its children.
    fn read_nested(&mut self, cx: &mut ReadContext<'_>, head: Value<'t>) -> Parsed<()> {
        let mut waiting = vec![(None, head)];
        while let Some((parent, node)) = waiting.pop() {
            let (row, siblings) = (self.add(cx, parent, node)?, waiting.len());
            waiting.extend(node.items_of("children").map(|child| (Some(row), child)));
            waiting[siblings..].reverse();
        }
        Ok(())
    }
}
