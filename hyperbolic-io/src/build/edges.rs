//! Edges that wait to be added together, because the ids of many are found far sooner than those of
//! one after another.

use std::ops::Range;

use hyperbolic_core::Graph;

use super::context::ReadContext;
use crate::error::Parsed;

/// So many edges wait at most.
const LENGTH: usize = 64;

/// With stretches of the queue's text.
struct Waiting {
    offset: usize,
    ends: [Range<usize>; 2],
    weight: Option<Range<usize>>,
}

/// A graph, and the edges that are yet to be added to it.
#[derive(Default)]
pub(crate) struct EdgeQueue {
    graph: Graph,
    text: String,
    waiting: Vec<Waiting>,
    /// If they are wanted: each node that an edge was the first to name, and that edge's offset.
    pub(crate) first_named: Option<Vec<(usize, usize)>>,
}

impl EdgeQueue {
    /// Adds an edge between two ids, with its weight as it is written if the input gives weights.
    #[inline]
    pub(crate) fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        [from, to]: [&str; 2],
        weight: Option<&str>,
    ) -> Parsed<()> {
        let nodes = self.graph.records().len();
        cx.admit(offset, nodes, from)?;
        cx.admit(offset, nodes, to)?;
        let ends = [self.keep(&cx.id(from)), self.keep(&cx.id(to))];
        let weight = weight.map(|weight| self.keep(weight));
        self.waiting.push(Waiting { offset, ends, weight });
        if self.waiting.len() == LENGTH { self.flush(cx) } else { Ok(()) }
    }

    /// The graph with every edge so far.
    #[inline]
    pub(crate) fn graph(&mut self, cx: &mut ReadContext<'_>) -> Parsed<&mut Graph> {
        if !self.waiting.is_empty() {
            self.flush(cx)?;
        }
        Ok(&mut self.graph)
    }

    /// The graph, for what does not depend on the edges that wait.
    #[inline]
    pub(crate) fn so_far(&mut self) -> &mut Graph {
        &mut self.graph
    }

    pub(crate) fn finish(mut self, cx: &mut ReadContext<'_>) -> Parsed<Graph> {
        self.flush(cx).map(|()| self.graph)
    }

    #[inline]
    fn keep(&mut self, text: &str) -> Range<usize> {
        self.text.push_str(text);
        self.text.len() - text.len()..self.text.len()
    }

    fn flush(&mut self, cx: &mut ReadContext<'_>) -> Parsed<()> {
        let text = |stretch: &Range<usize>| &self.text[stretch.clone()];
        let mut ids = Vec::with_capacity(2 * self.waiting.len());
        self.waiting.iter().for_each(|edge| ids.extend([text(&edge.ends[0]), text(&edge.ends[1])]));
        let mut known = self.graph.records().len();
        let rows = self.graph.add_ids(&ids);
        for (edge, &ends) in self.waiting.iter().zip(rows.as_chunks::<2>().0) {
            cx.join(&mut self.graph, edge.offset, ends, edge.weight.as_ref().map(text))?;
            if let Some(first_named) = &mut self.first_named {
                let new = known..known.max(ends[0].max(ends[1]) + 1);
                known = new.end;
                first_named.extend(new.map(|row| (row, edge.offset)));
            }
        }
        self.waiting.clear();
        self.text.clear();
        Ok(())
    }
}
