//! JSON and JSON Lines: tells which of the usual shapes a document has.

mod adjacency;
mod foreign;
mod frame;
mod grids;
mod keyed;
mod listed;
mod nested;
mod node_link;
mod shapes;
mod syntax;
mod tape;

use hyperbolic_core::TreeBuilder;

use crate::Format;
use crate::build::paths::PathInserter;
use crate::build::separator::Separator;
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, at, whole};
use crate::table::SAMPLED;
use frame::Frame;
pub(crate) use grids::{grids, is_table};
use nested::Keys;
use shapes::MOST_KEYS;
pub(crate) use syntax::parse;
pub(crate) use tape::{Kind, Tape, Value};

/// Keys under which an API or an export wraps the real content.
const WRAPPERS: [&str; 9] =
    ["data", "tree", "root", "result", "results", "graph", "elements", "records", "rows"];
/// How many wrappers are taken off.
const DEEPEST_WRAPPER: usize = 4;

pub(crate) fn read(cx: &mut ReadContext<'_>, tape: &Tape) -> Parsed<Content> {
    let mut items: Vec<Value<'_>> = tape.values().collect();
    let keys = Keys::new(cx.options);
    if let [top] = items[..]
        && cx.is_detected()
        && let Some(refusal) = foreign::refusal(top)
    {
        return whole(refusal);
    }
    for _ in 0..DEEPEST_WRAPPER {
        let [top] = items[..] else { break };
        if let Some(content) = read_whole(cx, top, &keys) {
            return content;
        }
        match top.kind() {
            Kind::Array => items = top.items().collect(),
            Kind::Object if let Some(inner) = unwrapped(cx, top, &keys) => items = vec![inner],
            Kind::Object => break,
            _ => return at(top.offset(), "this is a single value, and not a hierarchy"),
        }
        if top.kind() == Kind::Array && items.first().is_none_or(|item| item.kind() != Kind::Array)
        {
            break;
        }
    }
    read_items(cx, &items, &keys)
}

/// Reads a value that is a graph or a table as a whole.
fn read_whole(
    cx: &mut ReadContext<'_>,
    top: Value<'_>,
    keys: &Keys<'_>,
) -> Option<Parsed<Content>> {
    let mut graphs = [Some(top), top.get("elements")].into_iter().flatten();
    if let Some(graph) = graphs.find(|&graph| node_link::is_graph(graph)) {
        cx.detail("shape", "node-link");
        Some(node_link::read(cx, top, graph, keys))
    } else if let Some(frame) = shapes::keyed_table(top, cx.options, keys) {
        if frame.shape == shapes::DOUBTFUL_MATRIX {
            cx.warn(
                None,
                "it is read as a matrix by columns, as pandas writes one, so each inner key leads \
                 to its outer key; if it is by rows, pass `reverse`",
            );
        }
        Some(frame.read(cx))
    } else if let Some(data) =
        top.get("schema").and_then(|schema| schema.get("fields")).and(top.get("data"))
    {
        Some(
            Frame::of_records(data.items().collect(), MOST_KEYS)
                .and_then(|it| it.called("table with a schema").read(cx)),
        )
    } else if adjacency::is_graph(top) {
        cx.detail("shape", "lists of successors");
        Some(adjacency::read(cx, top))
    } else {
        None
    }
}

/// Reads roots, records or paths.
fn read_items(cx: &mut ReadContext<'_>, items: &[Value<'_>], keys: &Keys<'_>) -> Parsed<Content> {
    let sample = || items.iter().take(SAMPLED);
    let by_columns =
        cx.options.parent.is_some() || cx.options.path.is_some() || !cx.options.levels.is_empty();
    let is_nested = !by_columns
        && (sample().any(|&item| keys.is_nested(item)) || listed::mix_parents(items.iter()));
    let are_objects = !items.is_empty() && sample().all(|item| item.kind() == Kind::Object);
    let are_unnamed_rows =
        || items.len() > 1 && sample().all(|&item| shapes::is_plain(item) && !keys.is_leaf(item));
    if let Some(frame) = shapes::listed_table(items, cx.options) {
        frame.read(cx)
    } else if !is_nested
        && are_objects
        && (by_columns || shapes::are_rows(cx.options, items) || are_unnamed_rows())
    {
        Frame::of_records(items.to_vec(), MOST_KEYS)?.read(cx)
    } else if is_nested
        || !cx.options.children.is_empty()
        || sample().any(|&item| keys.is_leaf(item) && !is_named_document(cx, items, item))
    {
        cx.detail("shape", "nested");
        let mut content = nested::read(cx, items, keys)?;
        if items.first().and_then(|top| top.get("type")).is_some_and(|it| it.text() == "directory")
        {
            super::file_tree::declare(content.records_mut());
        }
        Ok(content)
    } else if let Some(separator) =
        Separator::choose(cx.options, sample().map(|item| item.text()), true)
            .filter(|_| items.iter().all(|item| item.is_scalar()))
    {
        cx.detail("shape", "paths");
        cx.detail("separator", separator.to_string());
        let (mut tree, mut inserter) = (TreeBuilder::new(), PathInserter::default());
        items.iter().try_for_each(|item| {
            separator.add(cx, (&mut tree, &mut inserter), item.offset(), item.text()).map(drop)
        })?;
        Ok(Content::Tree(tree))
    } else {
        cx.detail("shape", "keys as names");
        keyed::read(cx, items, keys)
    }
}

/// A document may open with a `name` or `title`, and go on with keys that nest. A file of YAML may
/// hold several.
fn is_named_document(cx: &ReadContext<'_>, items: &[Value<'_>], item: Value<'_>) -> bool {
    (items.len() == 1 || cx.format == Format::Yaml)
        && item.members().any(|(_, value)| value.kind() == Kind::Object)
}

/// The content of `{"status": "ok", "data": …}`.
fn unwrapped<'t>(cx: &ReadContext<'_>, top: Value<'t>, keys: &Keys<'_>) -> Option<Value<'t>> {
    let holds_records = |value: Value<'t>| {
        value.kind() == Kind::Array
            && shapes::are_rows(cx.options, &value.items().take(SAMPLED).collect::<Vec<_>>())
    };
    let mut containers = top
        .members()
        .filter(|(key, value)| !value.is_scalar() && !["meta", "metadata"].contains(key));
    let (key, inner) = containers.next().filter(|_| containers.next().is_none())?;
    let structured = node_link::is_graph(inner)
        || keys.is_nested(inner)
        || inner.items().take(SAMPLED).any(|item| keys.is_nested(item));
    let flat =
        holds_records(inner) && !inner.items().take(SAMPLED).any(|item| keys.is_nested(item));
    ((flat && !(keys.is_nested(top) && keys.label(top).is_some()))
        || (structured && !keys.is_nested(top) && WRAPPERS.contains(&key)))
    .then_some(inner)
}
