//! One object that lists each node's successors: `{"a": ["b", "c"], "b": ["d"]}`.

use foldhash::HashSet;
use hyperbolic_core::Graph;

use super::tape::{Kind, Value};
use crate::error::Parsed;
use crate::job::{Content, Job};

/// Whether most keys stand in the lists of other keys. A few may by chance, as a town may have
/// the name of a state.
pub(super) fn is_graph(top: Value<'_>) -> bool {
    if !top
        .members()
        .all(|(_, list)| list.kind() == Kind::Array && list.items().all(Value::is_scalar))
    {
        return false;
    }
    let listed: HashSet<&str> = top
        .members()
        .flat_map(|(key, list)| list.items().map(Value::text).filter(move |name| *name != key))
        .collect();
    2 * top.members().filter(|(key, _)| listed.contains(key)).count() > top.members().count()
}

pub(super) fn read(job: &mut Job<'_>, top: Value<'_>) -> Parsed<Content> {
    let mut graph = Graph::new();
    for (key, list) in top.members() {
        job.node(&mut graph, list.offset(), key)?;
        list.items()
            .try_for_each(|item| job.add_edge(&mut graph, item.offset(), [key, item.text()], ""))?;
    }
    Ok(Content::Graph(graph))
}
