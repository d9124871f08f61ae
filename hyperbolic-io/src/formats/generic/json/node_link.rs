//! `{"nodes": […], "links": […]}`, as d3, NetworkX, Cytoscape and JSON Graph Format write it, and
//! NetworkX's `{"nodes": […], "adjacency": […]}`.

use std::borrow::Cow;

use hyperbolic_core::Graph;
use hyperbolic_core::text::plain_number;

use super::nested::{Keys, store};
use super::tape::{Kind, Value};
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, at, quote};
use crate::table::{SAMPLED, SOURCES, TARGETS, WEIGHTS};
use crate::text::number;

fn links(top: Value<'_>) -> Option<Value<'_>> {
    top.get("links").or_else(|| top.get("edges")).filter(|links| links.kind() == Kind::Array)
}

/// A list of neighbours for each node, in the order of the nodes.
fn adjacency(top: Value<'_>) -> Option<Value<'_>> {
    top.get("adjacency").filter(|lists| lists.items().all(|list| list.kind() == Kind::Array))
}

/// Cytoscape keeps an element's fields under `data`.
fn fields(element: Value<'_>) -> Value<'_> {
    element
        .get("data")
        .filter(|data| data.get("id").or(data.get("source")).is_some())
        .unwrap_or(element)
}

/// What an end of a link names: an id, an index, or a whole node as d3 leaves it.
fn end_name<'t>(end: Value<'t>, id: &str) -> Cow<'t, str> {
    end.get(id).or_else(|| end.get("name")).unwrap_or(end).name()
}

fn ends<'t>(link: Value<'t>, id: &str) -> Option<[Cow<'t, str>; 2]> {
    let fields = fields(link);
    let end = |names: &[&str], place: usize| {
        let named = names.iter().find_map(|name| fields.get(name));
        Some(end_name(named.or_else(|| link.items().nth(place))?, id))
    };
    Some([end(SOURCES, 0)?, end(TARGETS, 1)?])
}

/// A link's weight as it is written. Of the other keys that may hold one, only a number counts.
pub(super) fn weight(link: Value<'_>) -> Option<&str> {
    let other = || link.first_text(WEIGHTS[1..].iter().copied()).map(|(_, text)| text);
    link.get(WEIGHTS[0]).map(Value::text).or_else(|| other().filter(|text| number(text).is_some()))
}

pub(super) fn is_graph(top: Value<'_>) -> bool {
    let has_nodes = top.get("nodes").is_some_and(|nodes| !nodes.is_scalar());
    let is_link = |link: Value<'_>| link.kind() == Kind::Object && ends(link, "id").is_some();
    (has_nodes && adjacency(top).is_some())
        || links(top).is_some_and(|links| has_nodes || links.items().next().is_some_and(is_link))
}

/// `outer` is `top`, or the object that holds it.
pub(super) fn read(
    cx: &mut ReadContext<'_>,
    outer: Value<'_>,
    top: Value<'_>,
    keys: &Keys<'_>,
) -> Parsed<Content> {
    let mut graph = Graph::new();
    // Without the key, direction is followed only if it makes a hierarchy.
    let is_directed = outer.get("directed").is_some_and(|directed| directed.text() == "true");
    graph.set_directed(is_directed);
    let links = links(top).into_iter().flat_map(Value::items);
    let all_ends = || links.clone().filter_map(|link| ends(link, keys.id)).flatten();
    let are_indices = adjacency(top).is_none()
        && all_ends().all(|end| plain_number(&end).parse::<usize>().is_ok());
    let has_ids = add_nodes(cx, &mut graph, top, keys, are_indices)?;

    // Older writers give nodes ids, and still link them by their places.
    let count = graph.records().len();
    let by_index = count > 0
        && are_indices
        && all_ends().all(|end| graph.records().row_of(&cx.id(&end)).is_none());
    let is_indexed = by_index || (are_indices && !has_ids && count > 0);
    cx.detail("links by", if is_indexed { "index" } else { "id" });
    let finder = Finder { by_index, count };
    for link in links.clone() {
        let Some([from, to]) = ends(link, keys.id) else {
            return at(link.offset(), "this link has no source and target");
        };
        let rows =
            [finder.row(cx, &mut graph, link, &from)?, finder.row(cx, &mut graph, link, &to)?];
        cx.join(&mut graph, link.offset(), rows, weight(fields(link)))?;
    }
    for (from, list) in adjacency(top).into_iter().flat_map(Value::items).enumerate() {
        if from >= count {
            return at(list.offset(), "there are more lists of neighbours than nodes");
        }
        for link in list.items() {
            let to = finder.row(cx, &mut graph, link, &end_name(link, keys.id))?;
            // Without direction, each edge is listed from both of its ends.
            if is_directed || from <= to {
                cx.join(&mut graph, link.offset(), [from, to], weight(link))?;
            }
        }
    }
    Ok(Content::Graph(graph))
}

/// Adds the nodes in order, and says whether any has an id.
fn add_nodes(
    cx: &mut ReadContext<'_>,
    graph: &mut Graph,
    top: Value<'_>,
    keys: &Keys<'_>,
    are_indices: bool,
) -> Parsed<bool> {
    let listed = top.get("nodes").into_iter().flat_map(|nodes| {
        let filed = nodes.members().map(|(id, node)| (Some(Cow::Borrowed(id)), fields(node)));
        nodes.items().map(fields).map(|node| (own_id(node, keys), node)).chain(filed)
    });
    let has_ids = listed.clone().any(|(id, _)| id.is_some());
    cx.note_ids(listed.clone().filter_map(|(id, _)| id).take(SAMPLED));
    if cx.options.id.is_some() && listed.clone().any(|(_, node)| node.get(keys.id).is_some()) {
        cx.detail("id", keys.id);
    }
    for (place, (id, node)) in listed.enumerate() {
        let label = keys.label(node).or_else(|| keys.label(node.get("attributes")?));
        cx.has_asked_label |= label.is_some_and(|(key, _)| cx.options.asks_for_label(key));
        let name = label.map_or_else(|| node.name(), |(_, text)| Cow::Borrowed(text));
        let is_indexed = name.is_empty() || (are_indices && !has_ids && number(&name).is_none());
        let id =
            id.unwrap_or_else(|| if is_indexed { place.to_string().into() } else { name.clone() });
        if cx.node(graph, node.offset(), &id)? != place {
            return at(
                node.offset(),
                format!("the id {} belongs to an earlier node too", quote(&id)),
            );
        }
        cx.admit(node.offset(), place, &name)?;
        if !name.is_empty() && name != id {
            graph.records_mut().set_label(place, &name);
        }
        let id_key = node.member(keys.id).map(|(key, _)| key);
        for (key, value) in node.members() {
            if Some(key) != id_key && label.is_none_or(|(used, _)| used != key) {
                store(cx, graph.records_mut(), place, key, value)?;
            }
        }
    }
    Ok(has_ids)
}

fn own_id<'t>(node: Value<'t>, keys: &Keys<'_>) -> Option<Cow<'t, str>> {
    [keys.id, "key"]
        .into_iter()
        .filter_map(|key| node.get(key))
        .map(Value::name)
        .find(|id| !id.is_empty())
}

/// Finds the row that an end of a link names.
struct Finder {
    by_index: bool,
    /// How many nodes are listed. With none, the links make them.
    count: usize,
}

impl Finder {
    fn row(
        &self,
        cx: &mut ReadContext<'_>,
        graph: &mut Graph,
        link: Value<'_>,
        end: &str,
    ) -> Parsed<usize> {
        let found = match self.by_index {
            true => plain_number(end).parse().ok().filter(|&index| index < self.count),
            false => graph.records().row_of(&cx.id(end)),
        };
        match found {
            Some(row) => Ok(row),
            None if self.count == 0 => cx.node(graph, link.offset(), end),
            None => at(
                link.offset(),
                format!("this link names {}, which is not among the nodes", quote(end)),
            ),
        }
    }
}
