//! The list of what a search has found. `nodes.ts` has the same shapes.

use std::collections::BinaryHeap;

use hyperbolic_core::layout::Selection;
use hyperbolic_core::{NodeId, Tree};
use hyperbolic_scene::found_name;
use hyperbolic_tree::Figure;
use serde::Serialize;

use crate::details::{Entry, Namer, SHORT_NAME};

/// How many matches are listed.
const RESULTS: usize = 50;

#[derive(Debug, Default, Serialize)]
pub(crate) struct Matches {
    count: usize,
    best: Vec<Match>,
}

#[derive(Debug, Serialize)]
struct Match {
    node: Entry,
    /// As much of its path as tells it from its namesakes.
    within: String,
}

impl Matches {
    /// The shortest names go first, so a whole name is found however many others hold it.
    /// Only what is `shown` is searched.
    pub(crate) fn new(
        shown: &Figure,
        selection: &Selection,
        namer: &Namer<'_>,
        max_depth: usize,
    ) -> Self {
        let (count, best) = shortest(shown.tree(), selection, max_depth);
        let entry = |&node: &NodeId| Entry {
            name: found_name(shown.tree(), node, selection.query(), SHORT_NAME),
            ..namer.entry(shown.in_whole(node))
        };
        let entries: Vec<Entry> = best.iter().map(entry).collect();
        let path = |&node: &NodeId| {
            namer.above(shown.in_whole(node)).into_iter().rev().map(|it| it.name).collect()
        };
        let paths: Vec<Vec<String>> = best.iter().map(path).collect();
        let within = |place: usize| {
            let namesakes = (0..best.len())
                .filter(|&it| it != place && entries[it].name == entries[place].name);
            let others: Vec<&[String]> = namesakes.map(|it| &paths[it][..]).collect();
            let mut text = distinct(&paths[place], &others);
            if others.contains(&&paths[place][..]) {
                text += &format!(" ({})", own_mark(shown.tree(), best[place]));
            }
            text
        };
        let withins: Vec<String> = (0..best.len()).map(within).collect();
        let best = entries.into_iter().zip(withins).map(|(node, within)| Match { node, within });
        Self { count, best: best.collect() }
    }
}

/// How many matches can be gone to, and the first of those by the length of their labels.
fn shortest(tree: &Tree, selection: &Selection, max_depth: usize) -> (usize, Vec<NodeId>) {
    let (mut count, mut best) = (0, BinaryHeap::new());
    let is_listed = |&node: &NodeId| tree.depth(node) <= max_depth && tree.main_of(node).is_none();
    for node in selection.matches().filter(is_listed) {
        count += 1;
        let rank = (tree.label(node).len(), node);
        if best.len() < RESULTS {
            best.push(rank);
        } else if let Some(mut worst) = best.peek_mut().filter(|worst| rank < **worst) {
            *worst = rank;
        }
    }
    (count, best.into_sorted_vec().into_iter().map(|(_, node)| node).collect())
}

/// The parent, and each step at which a path parts from one of the `others`. All go upward.
fn distinct(path: &[String], others: &[&[String]]) -> String {
    let parting =
        |other: &&[String]| (0..path.len()).find(|&step| other.get(step) != path.get(step));
    let steps: Vec<usize> = others.iter().filter_map(parting).chain([0]).collect();
    let mut parts: Vec<&str> = Vec::new();
    for step in (0..path.len()).rev().filter(|step| steps.contains(step)) {
        parts.push(&path[step]);
        parts.extend((step > 0 && !steps.contains(&(step - 1))).then_some("…"));
    }
    parts.join("/")
}

/// What is left to tell a node from one with the same path.
fn own_mark(tree: &Tree, node: NodeId) -> String {
    tree.id(node).map_or_else(|| format!("#{node}"), |id| id.chars().take(SHORT_NAME).collect())
}
