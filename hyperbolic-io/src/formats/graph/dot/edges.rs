//! The edges of a DOT graph, with their weights.

use foldhash::HashMap;
use hyperbolic_core::Graph;

use super::lexer::{Attribute, Header};
use crate::text::number;

/// Profilers write a call's cost as its label, and draw it as the width of the pen.
const WEIGHTS: [&str; 3] = ["weight", "label", "penwidth"];
const NO_EDGE: u32 = u32::MAX;

/// The weight that an edge statement gives, by its own attributes or by the defaults.
#[inline]
pub(super) fn weight(own: &[Attribute<'_>], defaults: &[Attribute<'_>]) -> Option<f64> {
    if own.is_empty() && defaults.is_empty() {
        return None;
    }
    let value = |wanted: &&str| own.iter().rev().chain(defaults).find(|(name, _)| name == wanted);
    let leading = |text: &str| {
        number(text.trim().split(|mark: char| !mark.is_ascii_digit() && mark != '.').next()?)
    };
    WEIGHTS
        .iter()
        .filter_map(value)
        .find_map(|(_, id)| number(&id.text).or_else(|| leading(&id.text)))
}

/// The edges of a `strict` graph, where naming an edge again can only change its weight.
#[derive(Default)]
pub(super) struct StrictEdges {
    edges: Vec<([u32; 2], f64)>,
    /// The first edge to each node. In a tree that is every edge, and the table stays empty.
    first_to: Vec<u32>,
    others: HashMap<[u32; 2], u32>,
}

impl StrictEdges {
    pub(super) fn len(&self) -> usize {
        self.edges.len()
    }

    /// Adds an edge to the graph, or keeps it until [`move_to`](Self::move_to) if that is strict.
    #[inline]
    pub(super) fn add_to(
        &mut self,
        graph: &mut Graph,
        header: &Header<'_>,
        [from, to]: [u32; 2],
        weight: Option<f64>,
    ) {
        if header.strict {
            self.add([from, to], weight, header.directed);
        } else {
            graph.add_edge(from as usize, to as usize, weight.unwrap_or(1.0));
        }
    }

    fn add(&mut self, [from, to]: [u32; 2], weight: Option<f64>, directed: bool) {
        let known = self.find([from, to]).or_else(|| self.find([to, from]).filter(|_| !directed));
        if let Some(edge) = known {
            let old = &mut self.edges[edge as usize].1;
            *old = weight.unwrap_or(*old);
            return;
        }
        let edge = self.edges.len() as u32;
        self.edges.push(([from, to], weight.unwrap_or(1.0)));
        self.first_to.resize(self.first_to.len().max(to as usize + 1), NO_EDGE);
        match &mut self.first_to[to as usize] {
            first @ &mut NO_EDGE => *first = edge,
            _ => drop(self.others.insert([from, to], edge)),
        }
    }

    #[inline]
    fn find(&self, ends: [u32; 2]) -> Option<u32> {
        let first = *self.first_to.get(ends[1] as usize).filter(|&&edge| edge != NO_EDGE)?;
        if self.edges[first as usize].0 == ends {
            Some(first)
        } else {
            self.others.get(&ends).copied()
        }
    }

    pub(super) fn move_to(self, graph: &mut Graph) {
        for ([from, to], weight) in self.edges {
            graph.add_edge(from as usize, to as usize, weight);
        }
    }
}
