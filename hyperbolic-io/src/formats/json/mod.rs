//! JSON and JSON Lines: tells which of the usual shapes a document has.

mod adjacency;
mod keyed;
mod nested;
mod node_link;
mod relaxed;
mod tape;

use foldhash::HashMap;
use hyperbolic_core::TreeBuilder;

use super::paths::Separator;
use crate::Format;
use crate::error::{Parsed, at};
use crate::job::{Content, Job};
use crate::table::{SAMPLED, Table, is_known_header};
use nested::Keys;
use tape::{Kind, Tape, Value};

/// Keys under which an API or an export wraps the real content.
const WRAPPERS: [&str; 9] =
    ["data", "tree", "root", "result", "results", "graph", "elements", "records", "rows"];
/// The most keys that flat records may have between them.
const MOST_KEYS: usize = 1_000;

pub(super) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    let text = job.text;
    let tape =
        Tape::parse(job, text.as_bytes()).or_else(|_| Tape::parse(job, &relaxed::tidy(text)))?;
    let mut items: Vec<Value<'_>> = tape.values().collect();
    job.format = if items.len() > 1 { Format::JsonLines } else { Format::Json };
    let keys = Keys::new(job.options);

    for _ in 0..4 {
        let [top] = items[..] else { break };
        if let Some(graph) = [Some(top), top.get("elements")]
            .into_iter()
            .flatten()
            .find(|&graph| node_link::is_graph(graph))
        {
            job.detail("shape", "node-link");
            return node_link::read(job, graph, &keys);
        }
        if adjacency::is_graph(top) {
            job.detail("shape", "lists of successors");
            return adjacency::read(job, top);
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

    let sample = || items.iter().take(SAMPLED);
    let by_columns = job.options.parent.is_some()
        || job.options.path.is_some()
        || !job.options.levels.is_empty();
    let is_nested = !by_columns && sample().any(|&item| keys.is_nested(item));
    if !is_nested
        && !items.is_empty()
        && sample().all(|item| item.kind() == Kind::Object)
        && (by_columns || is_flat(job, &items))
    {
        job.detail("shape", "records");
        records(job, &items)
    } else if is_nested
        || !job.options.children.is_empty()
        || sample().any(|&item| keys.is_leaf(item))
    {
        job.detail("shape", "nested");
        nested::read(job, &items, &keys)
    } else if let Some(separator) =
        Separator::choose(job.options, sample().map(|item| item.text()), true)
            .filter(|_| items.iter().all(|item| item.is_scalar()))
    {
        job.detail("shape", "paths");
        let mut tree = TreeBuilder::new();
        items.iter().try_for_each(|item| {
            separator.add(job, &mut tree, item.offset(), item.text()).map(drop)
        })?;
        Ok(Content::Tree(tree))
    } else {
        job.detail("shape", "keys as names");
        keyed::read(job, &items, &keys)
    }
}

/// The content of `{"status": "ok", "data": …}`.
fn unwrapped<'t>(job: &Job<'_>, top: Value<'t>, keys: &Keys<'_>) -> Option<Value<'t>> {
    let holds_records = |value: Value<'t>| {
        value.kind() == Kind::Array
            && is_flat(job, &value.items().take(SAMPLED).collect::<Vec<_>>())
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

/// Whether objects are rows of a table that gives parents, edges or paths.
fn is_flat(job: &Job<'_>, items: &[Value<'_>]) -> bool {
    let mut names: Vec<&str> = Vec::new();
    for (name, _) in items
        .iter()
        .take(SAMPLED)
        .flat_map(|item| item.members())
        .filter(|(_, value)| value.is_scalar())
    {
        if names.len() < MOST_KEYS && !names.contains(&name) {
            names.push(name);
        }
    }
    // An id or an address alone does not make a hierarchy, unless it is a path.
    let is_path = |name: &str| {
        Separator::choose(
            job.options,
            items
                .iter()
                .take(SAMPLED)
                .filter_map(|item| item.get(name))
                .map(Value::text)
                .collect::<Vec<&str>>()
                .into_iter(),
            true,
        )
        .is_some()
    };
    names.retain(|name| {
        !["id", "ids", "url", "file", "filename"].contains(&name.to_lowercase().as_str())
            || is_path(name)
    });
    names.push("column");
    items.len() > 1 && is_known_header(&names, job.options)
}

fn records(job: &mut Job<'_>, items: &[Value<'_>]) -> Parsed<Content> {
    let (mut header, mut columns): (Vec<String>, HashMap<&str, usize>) = Default::default();
    for item in items {
        if item.kind() != Kind::Object {
            return at(item.offset(), "this is not an object, as the other records are");
        }
        for (name, _) in item.members() {
            columns.entry(name).or_insert_with(|| {
                header.push(name.to_owned());
                header.len() - 1
            });
        }
        if header.len() > MOST_KEYS {
            return at(
                item.offset(),
                format!("the records have more than {MOST_KEYS} different keys"),
            );
        }
    }
    let cells = |item| cells(item, &columns);
    let sample: Vec<Vec<String>> = items
        .iter()
        .take(SAMPLED)
        .map(|&item| cells(item).into_iter().map(str::to_owned).collect())
        .collect();
    let mut table = Table::new(job, &header, &sample)?;
    let parent =
        job.details.iter().find(|detail| detail.0 == "parent").map(|detail| detail.1.clone());
    for &item in items {
        if let Some(several) = parent
            .as_ref()
            .and_then(|key| item.get(key))
            .filter(|value| value.items().nth(1).is_some())
        {
            return at(
                several.offset(),
                "this node has several parents; give a graph as nodes and links",
            );
        }
        let cells = cells(item);
        table.add(job, item.offset(), |column| cells[column])?;
    }
    table.finish()
}

/// A record's values by column. A reference may be wrapped, as in `[7]` or `{"id": 7}`.
fn cells<'t>(item: Value<'t>, columns: &HashMap<&str, usize>) -> Vec<&'t str> {
    let mut cells = vec![""; columns.len()];
    for (name, value) in item.members() {
        let only = value.items().next().filter(|_| value.items().nth(1).is_none());
        cells[columns[name]] = only.or_else(|| value.get("id")).unwrap_or(value).text().trim();
    }
    cells
}
