//! `{"nodes": […], "links": […]}`, as d3, NetworkX, Cytoscape and JSON Graph Format write it.

use hyperbolic_core::Graph;

use super::nested::{Keys, store};
use super::tape::{Kind, Value};
use crate::error::{Parsed, at, quote};
use crate::job::{Content, Job, number};
use crate::table::{SOURCES, TARGETS, WEIGHTS};

fn links(top: Value<'_>) -> Option<Value<'_>> {
    top.get("links").or_else(|| top.get("edges")).filter(|links| links.kind() == Kind::Array)
}

/// Cytoscape keeps an element's fields under `data`.
fn fields(element: Value<'_>) -> Value<'_> {
    element
        .get("data")
        .filter(|data| data.get("id").or(data.get("source")).is_some())
        .unwrap_or(element)
}

/// The two ends of a link: ids, indices, or whole nodes as d3 leaves them.
fn ends<'t>(link: Value<'t>, id: &str) -> Option<[&'t str; 2]> {
    let end = |names: &[&str], place: usize| {
        let end = names
            .iter()
            .find_map(|name| fields(link).get(name))
            .or_else(|| link.items().nth(place))?;
        Some(end.get(id).or_else(|| end.get("name")).unwrap_or(end).text().trim())
    };
    Some([end(SOURCES, 0)?, end(TARGETS, 1)?])
}

pub(super) fn is_graph(top: Value<'_>) -> bool {
    let has_nodes = top.get("nodes").is_some_and(|nodes| !nodes.is_scalar());
    links(top).is_some_and(|links| {
        has_nodes
            || links
                .items()
                .next()
                .is_some_and(|link| link.kind() == Kind::Object && ends(link, "id").is_some())
    })
}

pub(super) fn read(job: &mut Job<'_>, top: Value<'_>, keys: &Keys<'_>) -> Parsed<Content> {
    let mut graph = Graph::new();
    // Without the key, direction is followed only if it makes a hierarchy.
    graph.set_directed(top.get("directed").is_some_and(|directed| directed.text() == "true"));
    let listed = top.get("nodes").into_iter().flat_map(|nodes| {
        nodes
            .items()
            .map(|node| (None, node))
            .chain(nodes.members().map(|(id, node)| (Some(id), node)))
    });
    let links = links(top).into_iter().flat_map(Value::items);
    let has_ids = listed
        .clone()
        .any(|(id, node)| id.is_some() || fields(node).first_text([keys.id, "key"]).is_some());
    let are_indices = links
        .clone()
        .filter_map(|link| ends(link, keys.id))
        .flatten()
        .all(|end| end.parse::<usize>().is_ok());

    for (place, (key, node)) in listed.enumerate() {
        let (node, index) = (fields(node), place.to_string());
        let label = keys.label(node).or_else(|| keys.label(node.get("attributes")?));
        let name = label.map_or(node.text().trim(), |(_, text)| text);
        let id = key.or(node.first_text([keys.id, "key"]).map(|(_, id)| id)).unwrap_or(
            if (are_indices && !has_ids && number(name).is_none()) || name.is_empty() {
                &index
            } else {
                name
            },
        );
        if job.node(&mut graph, node.offset(), id)? != place {
            return at(
                node.offset(),
                format!("the id {} belongs to an earlier node too", quote(id)),
            );
        }
        job.admit(node.offset(), place, name)?;
        let records = graph.records_mut();
        if !name.is_empty() && name != id {
            records.set_label(place, name);
        }
        let others = node.members().filter(|(key, _)| {
            !key.eq_ignore_ascii_case(keys.id) && label.is_none_or(|(used, _)| used != *key)
        });
        others.for_each(|(key, value)| _ = store(records, place, key, value));
    }

    // Older writers give nodes ids, and still link them by their places.
    let count = graph.records().len();
    let by_index = count > 0
        && are_indices
        && links
            .clone()
            .filter_map(|link| ends(link, keys.id))
            .flatten()
            .all(|end| graph.records().row_of(end).is_none());
    job.detail(
        "links by",
        if by_index || (are_indices && !has_ids && count > 0) { "index" } else { "id" },
    );
    for link in links {
        let Some(ends) = ends(link, keys.id) else {
            return at(link.offset(), "this link has no source and target");
        };
        let weight = fields(link)
            .first_text(WEIGHTS.iter().copied())
            .and_then(|(_, weight)| number(weight))
            .unwrap_or(1.0);
        let mut row = |end: &str| match if by_index {
            end.parse().ok().filter(|&index| index < count)
        } else {
            graph.records().row_of(end)
        } {
            Some(row) => Ok(row),
            None if count == 0 => job.node(&mut graph, link.offset(), end),
            None => at(
                link.offset(),
                format!("this link names {}, which is not among the nodes", quote(end)),
            ),
        };
        let (from, to) = (row(ends[0])?, row(ends[1])?);
        job.admit_edges(link.offset(), graph.edges().len(), 1)?;
        graph.add_edge(from, to, weight);
    }
    Ok(Content::Graph(graph))
}
