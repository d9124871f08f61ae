//! One object that gives each node's successors: `{"a": ["b", "c"], "b": ["d"]}`, or with the
//! data of each edge, `{"a": {"b": {"weight": 2}}, "b": {}}`.

use foldhash::HashSet;

use super::node_link::weight;
use super::tape::{Kind, Value};
use crate::build::edges::EdgeQueue;
use crate::build::{Content, ReadContext};
use crate::error::Parsed;
use crate::table::SAMPLED;
use crate::text::number;

/// A node's successors, each with the data of its edge.
fn successors<'t>(list: Value<'t>) -> impl Iterator<Item = (&'t str, Value<'t>)> {
    list.items().map(|item| (item.text(), item)).chain(list.members())
}

/// Whether most keys stand in the lists of other keys. A few may by chance, as a town may have
/// the name of a state.
pub(super) fn is_graph(top: Value<'_>) -> bool {
    let is_list =
        |list: Value<'_>| list.kind() == Kind::Array && list.items().all(Value::is_scalar);
    let is_edge = |data: Value<'_>| data.kind() == Kind::Object || number(data.text()).is_some();
    let is_map =
        |map: Value<'_>| map.kind() == Kind::Object && map.members().all(|(_, data)| is_edge(data));
    let are_lists = top.members().all(|(_, list)| is_list(list));
    if !are_lists && !top.members().all(|(_, map)| is_map(map)) {
        return false;
    }
    let listed: HashSet<&str> = top
        .members()
        .flat_map(|(key, list)| {
            successors(list).map(|(name, _)| name).filter(move |name| *name != key)
        })
        .collect();
    let joined = top.members().filter(|(key, _)| listed.contains(key)).count();
    // NetworkX gives every node a key, even one with no successors.
    let is_closed = joined > 0 && joined == listed.len();
    is_closed || (2 * joined > top.members().count() && (are_lists || 2 * joined > listed.len()))
}

/// A node's successors, each with the place and the weight of its edge.
fn weighed(list: Value<'_>) -> impl Iterator<Item = (&str, usize, Option<&str>)> {
    successors(list).map(move |(name, data)| {
        let is_weight = list.kind() == Kind::Object && data.is_scalar();
        (name, data.offset(), if is_weight { Some(data.text()) } else { weight(data) })
    })
}

/// Without direction, NetworkX lists each edge from both of its ends, with one weight.
fn is_symmetric(top: Value<'_>) -> bool {
    let mut unanswered: HashSet<(&str, &str, Option<&str>)> = HashSet::default();
    for (from, list) in top.members() {
        for (to, _, weight) in weighed(list).filter(|&(to, ..)| from != to) {
            if !unanswered.remove(&(to, from, weight)) {
                unanswered.insert((from, to, weight));
            }
        }
    }
    unanswered.is_empty()
}

pub(super) fn read(cx: &mut ReadContext<'_>, top: Value<'_>) -> Parsed<Content> {
    cx.note_ids(top.members().map(|(key, _)| key).take(SAMPLED));
    let (mut edges, is_directed) = (EdgeQueue::default(), !is_symmetric(top));
    edges.so_far().set_directed(is_directed);
    for (key, list) in top.members() {
        let graph = edges.graph(cx)?;
        cx.node(graph, list.offset(), key)?;
        for (name, offset, weight) in weighed(list).filter(|&(name, ..)| is_directed || key <= name)
        {
            edges.add(cx, offset, [key, name], weight)?;
        }
    }
    edges.finish(cx).map(Content::Graph)
}
