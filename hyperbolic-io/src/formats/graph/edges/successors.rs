//! NetworkX's adjacency lists: a node and its successors on one line, or on a line each.

use super::{is_comment, weight_in};
use crate::build::edges::EdgeQueue;
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, at};
use crate::text::lines;

/// Whether the text has NetworkX's heading. Without it, `a b c` is an edge and a remark.
pub(super) fn is_announced(text: &str) -> bool {
    text.starts_with('#') && text.lines().take(2).any(|line| line.starts_with("# GMT "))
}

pub(super) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let mut data = lines(cx.text).filter(|(_, line)| !is_comment(line));
    let has_line_each = data.clone().any(|(_, line)| line.ends_with('}'));
    cx.detail("lines", "lists of successors");
    let mut edges = EdgeQueue::default();
    while let Some((offset, line)) = data.next() {
        let mut ids = line.split_whitespace();
        let from = ids.next().unwrap_or(line);
        let graph = edges.graph(cx)?;
        cx.node(graph, offset, from)?;
        if !has_line_each {
            ids.try_for_each(|to| edges.add(cx, offset, [from, to], None))?;
            continue;
        }
        let Some(count) = ids.next().and_then(|count| count.parse::<usize>().ok()) else {
            return at(offset, "expected a node and the number of its successors");
        };
        for _ in 0..count {
            let Some((offset, line)) = data.next() else {
                return at(
                    offset,
                    "this node has fewer successors than it says; the file may be cut off",
                );
            };
            let (to, attributes) = line.split_once(' ').unwrap_or((line, ""));
            edges.add(cx, offset, [from, to], weight_in(attributes))?;
        }
    }
    edges.finish(cx).map(Content::Graph)
}
