//! The Graph Modelling Language (Himsolt 1997): nested lists of keys and values, with yEd's groups.

mod items;

use std::borrow::Cow;

use html_escape::decode_html_entities;

use super::declared::Declared;
use crate::build::{Content, ReadContext};
use crate::detect::Sample;
use crate::error::{Parsed, whole};
use items::{Item, Items, Record};

/// The keys that may hold a node's label, in order of preference.
const LABELS: [&str; 3] = ["label", "name", "LabelGraphics.text"];
/// The lists of a node that are about its look.
const LOOKS: [&str; 3] = ["graphics", "labelgraphics", "edgeanchor"];
/// The graph follows at most so many keys, such as `Creator` and `Version`.
const KEYS_BEFORE: usize = 8;

/// `graph [`, perhaps after the name of the program that wrote it. DOT has `graph [` only inside
/// its braces.
pub(crate) fn is_graph(sample: &Sample<'_>) -> bool {
    let mut items = Items::new(sample.head);
    let mut first = (0..KEYS_BEFORE).map_while(|_| items.next().ok());
    let is_preamble = |item: &Item<'_>| matches!(item, Item::Value(key, _) if key.bytes().all(|byte| byte.is_ascii_alphanumeric()));
    let opens = matches!(first.find(|item| !is_preamble(item)), Some(Item::List("graph")));
    opens && !sample.head[..items.offset].contains('{')
}

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let (mut items, mut graph) = (Items::new(cx.text), None);
    loop {
        match items.next()? {
            Item::List("graph") if graph.is_none() => graph = Some(read_graph(cx, &mut items)?),
            Item::List(key) => {
                if key == "graph" {
                    cx.warn_often(
                        "further graphs",
                        items.offset,
                        "this is a further graph, and is left out",
                    );
                }
                items.record()?;
            }
            Item::Value(..) => {}
            Item::End => return graph.map_or_else(|| whole("it has no `graph [`"), Ok),
        }
    }
}

fn read_graph(cx: &mut ReadContext<'_>, items: &mut Items<'_>) -> Parsed<Content> {
    let mut nodes = Declared::default();
    nodes.graph().set_directed(false);
    loop {
        match items.next()? {
            Item::List("node") => add_node(cx, &mut nodes, &items.record()?)?,
            Item::List("edge") => add_edge(cx, &mut nodes, &items.record()?)?,
            Item::List(_) => drop(items.record()?),
            Item::Value("directed", "1") => nodes.graph().set_directed(true),
            Item::Value("label" | "name", title) if !title.is_empty() => {
                cx.title = Some(decode_html_entities(title).into_owned());
            }
            Item::Value(..) => {}
            Item::End => return nodes.finish(cx).map(Content::Graph),
        }
    }
}

fn add_node(cx: &mut ReadContext<'_>, nodes: &mut Declared, node: &Record<'_>) -> Parsed<()> {
    let offset = node.offset;
    let row = nodes.declare(cx, offset, &node.required("node", "id")?)?;
    if let Some(id) = node.get("gid") {
        let group = nodes.name(cx, offset, &id)?;
        nodes.nest(cx, offset, [group, row])?;
    }
    let records = nodes.graph().records_mut();
    let label = LABELS.into_iter().find_map(|key| Some((key, node.get(key)?)));
    if let Some((_, label)) = &label {
        cx.label(records, offset, row, &crate::text::one_line(label))?;
    }
    let used = ["id", "gid", "isGroup", label.as_ref().map_or("id", |(key, _)| key)];
    for field in node.fields.iter().filter(|field| !used.iter().any(|key| field.is(key))) {
        if field.is("graphics.fill") {
            records.set_attribute(row, "color", &field.text().to_lowercase());
        } else if field.list.is_empty() {
            records.set_attribute(row, field.key, &field.text());
        } else if !LOOKS.iter().any(|look| field.list.eq_ignore_ascii_case(look)) {
            cx.expand(offset, "text", field.list.len())?;
            records.set_attribute(row, &format!("{}.{}", field.list, field.key), &field.text());
        }
    }
    Ok(())
}

fn add_edge(cx: &mut ReadContext<'_>, nodes: &mut Declared, edge: &Record<'_>) -> Parsed<()> {
    let [source, target] = [edge.required("edge", "source")?, edge.required("edge", "target")?];
    let is_number = |value: &Cow<'_, str>| crate::text::number(value).is_some();
    let weight = edge.get("weight").or_else(|| edge.get("value").filter(is_number));
    nodes.edges.add(cx, edge.offset, [&source, &target], weight.as_deref())
}
