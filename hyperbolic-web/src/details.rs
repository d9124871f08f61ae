//! What the script is told of nodes. `nodes.ts` has the same shapes.

use std::collections::BinaryHeap;

use hyperbolic_core::{Hierarchy, NodeId, Tree};
use hyperbolic_scene::{MEDIA_CLASS, facts, found_name, list_name, text};
use hyperbolic_tree::Figure;
use serde::Serialize;

/// The most characters of a name in a list, and of one that is shown by itself.
const SHORT_NAME: usize = 80;
const LONG_NAME: usize = 500;
/// How many ancestors are given besides the root.
const ANCESTORS: usize = 12;
/// How many matches are listed.
const RESULTS: usize = 50;

/// The attributes that only say how a node is drawn.
const DRAWN: [&str; 2] = ["icon", MEDIA_CLASS];

/// A line of a list.
#[derive(Debug, Serialize)]
pub(crate) struct Entry {
    index: usize,
    name: String,
    descendants: usize,
}

#[derive(Debug, Serialize)]
pub(crate) struct Details<'a> {
    index: usize,
    id: Option<&'a str>,
    name: &'a str,
    /// The name as it is shown. An unnamed node has one too.
    shown: String,
    depth: usize,
    children: usize,
    descendants: usize,
    /// Its place among its siblings, from 1, and how many those are with it.
    place: usize,
    siblings: usize,
    /// The root and the nearest ancestors, from the top down.
    above: Vec<Entry>,
    /// As they were written, and as a card shows them.
    attributes: Vec<(&'a str, &'a str)>,
    facts: Vec<(&'a str, String)>,
    link: Option<&'a str>,
}

#[derive(Debug, Default, Serialize)]
pub(crate) struct Matches {
    count: usize,
    best: Vec<Match>,
}

#[derive(Debug, Serialize)]
struct Match {
    node: Entry,
    /// The name of its parent, which tells namesakes apart.
    within: Option<String>,
}

impl Entry {
    pub(crate) fn new(tree: &Tree, node: NodeId) -> Self {
        Self {
            index: node.index(),
            name: list_name(tree, node, SHORT_NAME),
            descendants: tree.size(node) - 1 + tree.hidden(node),
        }
    }
}

impl<'a> Details<'a> {
    /// Nodes below `max_depth` cannot be gone to, so they count as nobody's children.
    pub(crate) fn new(tree: &'a Tree, node: NodeId, max_depth: usize) -> Self {
        let siblings = tree.parent(node).map(|parent| tree.children(parent)).unwrap_or_default();
        Self {
            index: node.index(),
            id: tree.id(node),
            name: tree.label(node),
            shown: list_name(tree, node, LONG_NAME),
            depth: tree.depth(node),
            children: if tree.depth(node) < max_depth { tree.children(node).len() } else { 0 },
            descendants: tree.size(node) - 1 + tree.hidden(node),
            place: siblings.place_of(node).unwrap_or(0) + 1,
            siblings: siblings.len().max(1),
            above: above(tree, node),
            attributes: tree.attributes(node),
            facts: facts(tree, node).into_iter().filter(|it| !DRAWN.contains(&it.0)).collect(),
            link: tree.target(node).and_then(text::link),
        }
    }
}

fn above(tree: &Tree, node: NodeId) -> Vec<Entry> {
    let ancestors = std::iter::successors(tree.parent(node), |&node| tree.parent(node));
    let mut nodes: Vec<NodeId> = ancestors.take(ANCESTORS).collect();
    if nodes.last().is_some_and(|&top| top != NodeId::ROOT) {
        nodes.push(NodeId::ROOT);
    }
    nodes.into_iter().rev().map(|node| Entry::new(tree, node)).collect()
}

impl Matches {
    /// The shortest names go first, so a whole name is found however many others hold it.
    /// Only what is `shown` is searched.
    pub(crate) fn new(shown: &Figure, text: &str, max_depth: usize) -> Self {
        let tree = shown.tree();
        let (mut count, mut best) = (0, BinaryHeap::new());
        let is_listed =
            |&node: &NodeId| tree.depth(node) <= max_depth && tree.main_of(node).is_none();
        for node in tree.search(text, usize::MAX).into_iter().filter(is_listed) {
            count += 1;
            let rank = (tree.label(node).len(), node);
            if best.len() < RESULTS {
                best.push(rank);
            } else if let Some(mut worst) = best.peek_mut().filter(|worst| rank < **worst) {
                *worst = rank;
            }
        }
        let best = best.into_sorted_vec().into_iter().map(|(_, node)| Match {
            node: Entry {
                index: shown.in_whole(node).index(),
                name: found_name(tree, node, text, SHORT_NAME),
                ..Entry::new(tree, node)
            },
            within: tree.parent(node).map(|parent| list_name(tree, parent, SHORT_NAME)),
        });
        Self { count, best: best.collect() }
    }
}
