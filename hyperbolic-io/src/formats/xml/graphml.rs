//! GraphML, with yEd's labels. A nested graph's nodes are read as nodes of the whole.

use foldhash::HashMap;
use hyperbolic_core::Graph;

use super::events::{Element, Event, Events};
use crate::error::{Parsed, at, quote};
use crate::job::{Content, Job};
use crate::table::{LABELS, WEIGHTS, same_name};

/// What an open element is.
#[derive(Clone)]
enum Open {
    Key(String),
    /// A node's row, and the rank of the key that has labelled it.
    Node(usize, usize),
    /// An edge's ends, weight and offset.
    Edge([usize; 2], f64, usize),
    Other,
}

#[derive(Default)]
struct Key {
    name: String,
    for_nodes: bool,
    /// How good a label its value is; the lower the better.
    label_rank: Option<usize>,
    is_weight: bool,
}

pub(super) fn read(job: &mut Job<'_>, mut events: Events<'_>) -> Parsed<Content> {
    let options = job.options;
    let labels: Vec<&str> = options
        .label
        .iter()
        .map(String::as_str)
        .chain(LABELS.iter().copied())
        .chain(["nodegraphics"])
        .collect();
    let (mut graph, mut open) = (Graph::new(), Vec::new());
    let (mut keys, mut defaults): (HashMap<String, Key>, Vec<(String, String)>) =
        Default::default();
    // For each row, where an edge first named it, until a node declares it.
    let mut undeclared: Vec<Option<usize>> = Vec::new();

    while let Some(event) = events.next(job)? {
        let element = match event {
            Event::Open(element) => element,
            Event::Close => {
                if let Some(Open::Edge([from, to], weight, offset)) = open.pop() {
                    job.admit_edges(offset, graph.edges().len(), 1)?;
                    graph.add_edge(from, to, weight);
                }
                continue;
            }
            Event::Text(_) => continue,
        };
        let offset = element.offset;
        let mut opened = match element.name.as_str() {
            "key" => {
                let id = required(&element, "id")?;
                let name = element.get("attr.name").or(element.get("yfiles.type")).unwrap_or(id);
                let label_rank = labels.iter().position(|label| same_name(label, name));
                let is_weight = WEIGHTS[..2].iter().any(|weight| same_name(weight, name));
                keys.insert(
                    id.to_owned(),
                    Key {
                        name: name.to_owned(),
                        for_nodes: element.get("for") != Some("edge"),
                        label_rank,
                        is_weight,
                    },
                );
                Open::Key(id.to_owned())
            }
            "default" | "data" => {
                let text = events.text(job)?;
                match (open.last_mut(), element.get("key")) {
                    (Some(Open::Key(id)), _) => {
                        defaults.push((id.clone(), text));
                        Job::admit_defaults(offset, defaults.len())?;
                    }
                    (Some(owner), Some(id)) => apply(
                        job,
                        &mut graph,
                        owner,
                        keys.entry(id.to_owned()).or_insert_with(|| Key {
                            name: id.to_owned(),
                            for_nodes: true,
                            ..Key::default()
                        }),
                        &text,
                        offset,
                    )?,
                    _ => {}
                }
                continue;
            }
            "graph" => {
                if open.is_empty() {
                    graph.set_directed(element.get("edgedefault") != Some("undirected"));
                }
                Open::Other
            }
            "node" => {
                let row = job.node(&mut graph, offset, required(&element, "id")?)?;
                if undeclared.get_mut(row).is_some_and(|named| named.take().is_none()) {
                    return at(
                        offset,
                        format!(
                            "the id {} belongs to an earlier node too",
                            quote(graph.records().id(row).unwrap_or(""))
                        ),
                    );
                }
                undeclared.resize(graph.records().len(), None);
                Open::Node(row, usize::MAX)
            }
            "edge" => {
                let ends = [
                    job.node(&mut graph, offset, required(&element, "source")?)?,
                    job.node(&mut graph, offset, required(&element, "target")?)?,
                ];
                undeclared.resize(graph.records().len(), Some(offset));
                Open::Edge(ends, 1.0, offset)
            }
            "hyperedge" => {
                return at(offset, "hyperedges cannot be read; an edge must have two ends");
            }
            _ => Open::Other,
        };
        for (key, text) in defaults.iter().filter_map(|(id, text)| Some((keys.get(id)?, text))) {
            apply(job, &mut graph, &mut opened, key, text, offset)?;
        }
        open.push(opened);
    }
    if let Some((row, offset)) =
        undeclared.iter().enumerate().find_map(|(row, named)| Some((row, (*named)?)))
    {
        return at(
            offset,
            format!(
                "this edge names {}, which is not among the nodes",
                quote(graph.records().id(row).unwrap_or(""))
            ),
        );
    }
    let label = keys
        .values()
        .filter(|key| key.for_nodes)
        .filter_map(|key| Some((key.label_rank?, &key.name)))
        .min();
    job.detail("label", label.map_or("id", |(_, name)| name));
    Ok(Content::Graph(graph))
}

fn required<'e>(element: &'e Element, name: &str) -> Parsed<&'e str> {
    element
        .get(name)
        .map_or_else(|| at(element.offset, format!("this <{}> has no {name}", element.name)), Ok)
}

fn apply(
    job: &mut Job<'_>,
    graph: &mut Graph,
    owner: &mut Open,
    key: &Key,
    text: &str,
    offset: usize,
) -> Parsed<()> {
    match owner {
        Open::Node(row, rank) if key.for_nodes && !text.is_empty() => {
            if let Some(better) = key.label_rank.filter(|better| better <= rank) {
                job.admit(offset, 0, text)?;
                // yEd's graphics hold a label for each state of a group; the first is the name.
                graph.records_mut().set_label(
                    *row,
                    if key.name == "nodegraphics" {
                        text.lines().next().unwrap_or(text).trim()
                    } else {
                        text
                    },
                );
                *rank = better;
            } else {
                graph.records_mut().set_attribute(*row, &key.name, text);
            }
        }
        Open::Edge(_, weight, _) if key.is_weight => {
            *weight = crate::job::number(text).unwrap_or(*weight);
        }
        _ => {}
    }
    Ok(())
}
