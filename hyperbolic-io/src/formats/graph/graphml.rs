//! GraphML, with yEd's labels. The nodes of a nested graph are children of the node that holds it.

use std::borrow::Cow;

use foldhash::HashMap;
use hyperbolic_core::Graph;

use super::declared::Declared;
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, at};
use crate::formats::generic::xml::{Element, Event, Events};
use crate::table::{LABELS, WEIGHTS, same_name};

/// The key under which yEd keeps a node's look, with its label.
const YED_GRAPHICS: &str = "nodegraphics";

/// What an open element is.
enum Open<'a> {
    Key(String),
    Node {
        row: usize,
        /// That of the key that has labelled it.
        label_rank: usize,
    },
    /// A graph, and the row of the node that holds it.
    Graph(Option<usize>),
    Edge {
        ends: [Cow<'a, str>; 2],
        weight: Option<Cow<'a, str>>,
        offset: usize,
    },
    Other,
}

#[derive(Default)]
struct Key {
    name: String,
    for_nodes: bool,
    for_edges: bool,
    /// How good a label its value is; the lower the better.
    label_rank: Option<usize>,
    is_weight: bool,
}

#[derive(Default)]
struct Parser<'a> {
    nodes: Declared,
    open: Vec<Open<'a>>,
    keys: HashMap<String, Key>,
    /// Each key's id and default value.
    defaults: Vec<(String, Cow<'a, str>)>,
}

pub(crate) fn is_root(root: &Element<'_>, _text: &str) -> bool {
    root.is("graphml")
}

pub(crate) fn read(cx: &mut ReadContext<'_>, mut events: Events<'_>) -> Parsed<Content> {
    let mut parser = Parser::default();
    while let Some(event) = events.next_markup(cx)? {
        match event {
            Event::Open(element) if matches!(element.name, "default" | "data") => {
                let key = element.get("key").and_then(|id| parser.keys.get(id));
                let is_look = key.is_some_and(|key| key.name == YED_GRAPHICS);
                let text = if is_look { yed_label(cx, &mut events)? } else { events.text(cx)? };
                parser.value(cx, &element, text)?;
            }
            Event::Open(element) => parser.open(cx, &element)?,
            Event::Close => parser.close(cx)?,
            Event::Text(_) => {}
        }
    }
    parser.finish(cx)
}

impl<'a> Parser<'a> {
    fn open(&mut self, cx: &mut ReadContext<'_>, element: &Element<'a>) -> Parsed<()> {
        let offset = element.offset;
        let mut opened = match element.name {
            "key" => self.key(cx, element)?,
            "graph" => match self.open.last() {
                Some(&Open::Node { row, .. }) => Open::Graph(Some(row)),
                Some(_) => Open::Graph(None),
                None => {
                    self.nodes
                        .graph()
                        .set_directed(element.get("edgedefault") != Some("undirected"));
                    Open::Graph(None)
                }
            },
            "node" => self.node(cx, element)?,
            "edge" => {
                let ends = [element.to_keep("source")?, element.to_keep("target")?];
                Open::Edge { ends, weight: None, offset }
            }
            "hyperedge" => {
                return at(offset, "hyperedges cannot be read; an edge must have two ends");
            }
            _ => Open::Other,
        };
        for (id, text) in &self.defaults {
            let key = &self.keys[id];
            let applies = match opened {
                Open::Node { .. } => key.for_nodes,
                Open::Edge { .. } => key.for_edges && key.is_weight,
                _ => false,
            };
            if applies {
                cx.expand(offset, "attributes", crate::limits::CELL_BYTES + text.len())?;
                apply(cx, self.nodes.graph(), &mut opened, key, text.clone(), offset)?;
            }
        }
        self.open.push(opened);
        Ok(())
    }

    fn close(&mut self, cx: &mut ReadContext<'_>) -> Parsed<()> {
        match self.open.pop() {
            Some(Open::Edge { ends: [from, to], weight, offset }) => {
                self.nodes.edges.add(cx, offset, [&from, &to], weight.as_deref())
            }
            _ => Ok(()),
        }
    }

    fn key(&mut self, cx: &mut ReadContext<'_>, element: &Element<'_>) -> Parsed<Open<'a>> {
        let id = element.required("id")?;
        let name = element.get("attr.name").or(element.get("yfiles.type")).unwrap_or(id);
        let domain = element.get("for").unwrap_or("all");
        let asked = cx.options.label.iter().map(String::as_str);
        let mut labels = asked.chain(LABELS.iter().copied()).chain([YED_GRAPHICS]);
        let key = Key {
            name: name.to_owned(),
            for_nodes: matches!(domain, "node" | "all"),
            for_edges: matches!(domain, "edge" | "all"),
            label_rank: labels.position(|label| same_name(label, name)),
            is_weight: WEIGHTS[..2].iter().any(|weight| same_name(weight, name)),
        };
        // Some writers declare one id once for each domain.
        let known = self.keys.entry(id.to_owned()).or_default();
        *known = Key {
            for_nodes: key.for_nodes || known.for_nodes,
            for_edges: key.for_edges || known.for_edges,
            ..key
        };
        Ok(Open::Key(id.to_owned()))
    }

    fn node(&mut self, cx: &mut ReadContext<'_>, element: &Element<'_>) -> Parsed<Open<'a>> {
        let row = self.nodes.declare(cx, element.offset, element.required("id")?)?;
        if let Some(&Open::Graph(Some(group))) = self.open.last() {
            self.nodes.nest(cx, element.offset, [group, row])?;
        }
        Ok(Open::Node { row, label_rank: usize::MAX })
    }

    /// Takes the text of a `default` or `data` element.
    fn value(
        &mut self,
        cx: &mut ReadContext<'_>,
        element: &Element<'_>,
        text: Cow<'a, str>,
    ) -> Parsed<()> {
        match (self.open.last_mut(), element.get("key")) {
            (Some(Open::Key(id)), _) => {
                self.defaults.push((id.clone(), text));
                ReadContext::admit_defaults(element.offset, self.defaults.len())
            }
            (Some(owner), Some(id)) => {
                let undeclared = || Key { name: id.to_owned(), ..Key::default() };
                let key = match self.keys.get(id) {
                    Some(key) => key,
                    None => self.keys.entry(id.to_owned()).or_insert_with(undeclared),
                };
                apply(cx, self.nodes.graph(), owner, key, text, element.offset)
            }
            _ => Ok(()),
        }
    }

    fn finish(self, cx: &mut ReadContext<'_>) -> Parsed<Content> {
        let of_nodes = self.keys.values().filter(|key| key.for_nodes);
        let label = of_nodes.filter_map(|key| Some((key.label_rank?, &key.name))).min();
        cx.detail("label", label.map_or("id", |(_, name)| name));
        Ok(Content::Graph(self.nodes.finish(cx)?))
    }
}

/// The name in the graphics that have just been opened, which it closes. They hold a label for each
/// state of a group, and the first is the name.
fn yed_label<'a>(cx: &mut ReadContext<'_>, events: &mut Events<'a>) -> Parsed<Cow<'a, str>> {
    let (depth, mut label) = (events.depth(), Cow::Borrowed(""));
    while events.depth() >= depth {
        let event = events.next_markup(cx)?;
        if matches!(event, Some(Event::Open(it)) if it.name == "NodeLabel" && label.is_empty()) {
            label = events.text(cx)?;
        }
    }
    Ok(label)
}

fn apply<'a>(
    cx: &mut ReadContext<'_>,
    graph: &mut Graph,
    owner: &mut Open<'a>,
    key: &Key,
    text: Cow<'a, str>,
    offset: usize,
) -> Parsed<()> {
    match owner {
        _ if text.is_empty() => {}
        Open::Node { row, label_rank } => match key.label_rank.filter(|rank| rank <= label_rank) {
            Some(rank) => {
                cx.admit(offset, 0, &text)?;
                cx.has_asked_label |= rank < cx.options.label.len();
                graph.records_mut().set_label(*row, &text);
                *label_rank = rank;
            }
            None => graph.records_mut().set_attribute(*row, &key.name, &text),
        },
        Open::Edge { weight, .. } if key.is_weight => *weight = Some(text),
        _ => {}
    }
    Ok(())
}
