//! JSON and JSON Lines: tells which of the usual shapes a document has.

mod adjacency;
mod frames;
mod keyed;
mod nested;
mod node_link;
mod records;
mod relaxed;
mod syntax;
mod tape;

use hyperbolic_core::TreeBuilder;

use crate::error::{Parsed, at};
use crate::job::{Content, Job};
use crate::separator::Separator;
use crate::table::SAMPLED;
use crate::trail::Trail;
use crate::{Format, memory};
use nested::Keys;
#[cfg(feature = "metadata")]
pub(super) use records::cell;
pub(super) use tape::{Kind, Tape, Value};

/// Keys under which an API or an export wraps the real content.
const WRAPPERS: [&str; 9] =
    ["data", "tree", "root", "result", "results", "graph", "elements", "records", "rows"];
/// How many wrappers are taken off.
const DEEPEST_WRAPPER: usize = 4;

pub(super) fn parse<'a>(job: &mut Job<'a>) -> Parsed<Tape<'a>> {
    let text = job.text;
    syntax::parse(job, text).map(|tape| tape.with_source(text.into())).or_else(|fault| {
        // A fault with no place is of the memory, and not of the syntax.
        fault.offset.ok_or(fault)?;
        memory::ensure(text.len())?;
        job.memory = memory::Memory::new();
        let tidied = relaxed::tidy(text);
        Ok(syntax::parse(job, &tidied)?.with_source(tidied.into()))
    })
}

pub(super) fn read(job: &mut Job<'_>, tape: &Tape<'_>) -> Parsed<Content> {
    let mut items: Vec<Value<'_>> = tape.values().collect();
    let keys = Keys::new(job.options);

    for _ in 0..DEEPEST_WRAPPER {
        let [top] = items[..] else { break };
        if let Some(content) = read_whole(job, top, &keys) {
            return content;
        }
        match top.kind() {
            Kind::Array => items = top.items().collect(),
            Kind::Object if let Some(inner) = unwrapped(job, top, &keys) => items = vec![inner],
            Kind::Object => break,
            _ => return at(top.offset(), "this is a single value, and not a hierarchy"),
        }
        if top.kind() == Kind::Array && items.first().is_none_or(|item| item.kind() != Kind::Array)
        {
            break;
        }
    }
    read_items(job, &items, &keys)
}

/// Reads a value that is a graph or a table as a whole.
fn read_whole(job: &mut Job<'_>, top: Value<'_>, keys: &Keys<'_>) -> Option<Parsed<Content>> {
    let mut graphs = [Some(top), top.get("elements")].into_iter().flatten();
    if let Some(graph) = graphs.find(|&graph| node_link::is_graph(graph)) {
        job.detail("shape", "node-link");
        Some(node_link::read(job, top, graph, keys))
    } else if let Some(frame) = frames::Frame::of(top, job.options, keys) {
        Some(frame.read(job))
    } else if let Some(data) =
        top.get("schema").and_then(|schema| schema.get("fields")).and(top.get("data"))
    {
        job.detail("shape", "table with a schema");
        Some(records::read(job, &data.items().collect::<Vec<Value<'_>>>()))
    } else if adjacency::is_graph(top) {
        job.detail("shape", "lists of successors");
        Some(adjacency::read(job, top))
    } else {
        None
    }
}

/// Reads roots, records or paths.
fn read_items(job: &mut Job<'_>, items: &[Value<'_>], keys: &Keys<'_>) -> Parsed<Content> {
    let sample = || items.iter().take(SAMPLED);
    let by_columns = job.options.parent.is_some()
        || job.options.path.is_some()
        || !job.options.levels.is_empty();
    let is_nested = !by_columns && sample().any(|&item| keys.is_nested(item));
    let are_objects = !items.is_empty() && sample().all(|item| item.kind() == Kind::Object);
    let are_unnamed_rows =
        || items.len() > 1 && sample().all(|&item| records::is_plain(item) && !keys.is_leaf(item));
    if let Some(frame) = frames::Frame::of_rows(items, job.options) {
        frame.read(job)
    } else if !is_nested
        && are_objects
        && (by_columns || records::are_rows(job.options, items) || are_unnamed_rows())
    {
        job.detail("shape", "records");
        records::read(job, items)
    } else if is_nested
        || !job.options.children.is_empty()
        || sample().any(|&item| keys.is_leaf(item) && !is_named_document(job, item))
    {
        job.detail("shape", "nested");
        let mut content = nested::read(job, items, keys)?;
        if items.first().and_then(|top| top.get("type")).is_some_and(|it| it.text() == "directory")
        {
            super::file_tree::declare(content.records_mut());
        }
        Ok(content)
    } else if let Some(separator) =
        Separator::choose(job.options, sample().map(|item| item.text()), true)
            .filter(|_| items.iter().all(|item| item.is_scalar()))
    {
        job.detail("shape", "paths");
        job.detail("separator", separator.to_string());
        let (mut tree, mut trail) = (TreeBuilder::new(), Trail::default());
        items.iter().try_for_each(|item| {
            separator.add(job, (&mut tree, &mut trail), item.offset(), item.text()).map(drop)
        })?;
        Ok(Content::Tree(tree))
    } else {
        job.detail("shape", "keys as names");
        keyed::read(job, items, keys)
    }
}

/// YAML often opens with a `name` or `title`, and goes on with keys that nest.
fn is_named_document(job: &Job<'_>, item: Value<'_>) -> bool {
    job.format == Format::Yaml && item.members().any(|(_, value)| value.kind() == Kind::Object)
}

/// The content of `{"status": "ok", "data": …}`.
fn unwrapped<'t>(job: &Job<'_>, top: Value<'t>, keys: &Keys<'_>) -> Option<Value<'t>> {
    let holds_records = |value: Value<'t>| {
        value.kind() == Kind::Array
            && records::are_rows(job.options, &value.items().take(SAMPLED).collect::<Vec<_>>())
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
