//! The walks through a graph from its root, as a lazy tree.

use std::collections::{BTreeSet, VecDeque};
use std::convert::Infallible;
use std::sync::Arc;

use hyperbolic_core::{Hierarchy, NodeId, Tree};
use hyperbolic_layout::LazyTree;

/// A node weighs as many nodes as lie within this many steps of it. That is capped at this, and this
/// much more for each child, so that what ends keeps some room beside what does not.
const WEIGHED_STEPS: usize = 12;
const ENDLESS_SIZE: usize = 48;
const ENDLESS_PER_CHILD: usize = 8;
/// A larger family is left for the navigator to count, which then loads it only where it has room.
const LARGEST_WEIGHED: usize = 200;

/// The last step of a walk.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Step {
    pub(super) node: NodeId,
    /// Where edges have no direction, the node that it came from. A walk never turns straight back.
    behind: Option<NodeId>,
    depth: usize,
}

/// What is worked out once for a graph, by the indices of its nodes.
#[derive(Debug)]
struct Survey {
    onward: Vec<Vec<NodeId>>,
    sizes: Vec<usize>,
    /// The node before each on a shortest walk from the root; `None` if there is no walk.
    reached_from: Vec<Option<NodeId>>,
}

#[derive(Clone, Debug)]
pub(super) struct Walks {
    pub(super) tree: Tree,
    is_directed: bool,
    survey: Arc<Survey>,
    max_depth: usize,
    /// The nodes whose children are put away wherever they occur.
    pub(super) closed: Arc<BTreeSet<NodeId>>,
}

impl Walks {
    pub(super) fn new(tree: &Tree, max_depth: Option<usize>) -> Self {
        let (onward, is_directed) = (onward(tree), tree.is_directed());
        let (sizes, reached_from) = (sizes(&onward), search(&onward, is_directed, Step::default()));
        Self {
            tree: tree.clone(),
            is_directed,
            survey: Arc::new(Survey { onward, sizes, reached_from }),
            max_depth: max_depth.unwrap_or(usize::MAX),
            closed: Arc::default(),
        }
    }

    /// Whether both give the same children for every walk.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.survey, &other.survey) && self.closed == other.closed
    }

    /// Whether any walk ends at a node.
    pub(super) fn reaches(&self, node: NodeId) -> bool {
        node == NodeId::ROOT || self.survey.reached_from[node.index()].is_some()
    }

    /// Whether a walk could go on, but is put away.
    pub(super) fn is_cut(&self, step: Step) -> bool {
        self.ends_at(step) && ways(&self.survey.onward, step).next().is_some()
    }

    /// The nodes after the root on a shortest walk to `goal`; none if there is no such walk.
    pub(super) fn first_walk(&self, goal: NodeId) -> Vec<NodeId> {
        let walk = walk_back(&self.survey.reached_from, NodeId::ROOT, goal);
        walk.filter(|_| goal != NodeId::ROOT).unwrap_or_default()
    }

    /// The same onward from `start`, with at least one step.
    pub(super) fn next_walk(&self, start: Step, goal: NodeId) -> Option<Vec<NodeId>> {
        walk_back(&search(&self.survey.onward, self.is_directed, start), start.node, goal)
    }

    fn ends_at(&self, step: Step) -> bool {
        step.depth >= self.max_depth || self.closed.contains(&step.node)
    }
}

fn ways(onward: &[Vec<NodeId>], step: Step) -> impl Iterator<Item = NodeId> {
    onward[step.node.index()].iter().copied().filter(move |&it| Some(it) != step.behind)
}

/// Breadth first. Gives the node from which each was first reached, also for the start itself.
fn search(onward: &[Vec<NodeId>], is_directed: bool, start: Step) -> Vec<Option<NodeId>> {
    let (mut reached_from, mut waiting) = (vec![None; onward.len()], VecDeque::from([start]));
    while let Some(step) = waiting.pop_front() {
        for node in ways(onward, step) {
            if reached_from[node.index()].is_none() {
                reached_from[node.index()] = Some(step.node);
                let behind = (!is_directed).then_some(step.node);
                waiting.extend((node != start.node).then_some(Step { node, behind, depth: 0 }));
            }
        }
    }
    reached_from
}

fn walk_back(reached_from: &[Option<NodeId>], start: NodeId, goal: NodeId) -> Option<Vec<NodeId>> {
    reached_from[goal.index()]?;
    let before = |node: &NodeId| reached_from[node.index()].filter(|&it| it != start);
    let mut walk: Vec<NodeId> = std::iter::successors(Some(goal), before).collect();
    walk.reverse();
    Some(walk)
}

fn sizes(onward: &[Vec<NodeId>]) -> Vec<usize> {
    (0..WEIGHED_STEPS).fold(vec![1; onward.len()], |sizes, _| {
        let size = |targets: &Vec<NodeId>| {
            let below: usize = targets.iter().map(|target| sizes[target.index()]).sum();
            (1 + below).min(ENDLESS_SIZE + ENDLESS_PER_CHILD * targets.len())
        };
        onward.iter().map(size).collect()
    })
}

impl LazyTree for Walks {
    type Node = Step;
    type Error = Infallible;

    fn root(&mut self) -> Step {
        Step::default()
    }

    fn children(&mut self, &from: &Step) -> Result<Vec<Step>, Infallible> {
        let is_edge = Some(from.node) != self.tree.made_up_root();
        let behind = Some(from.node).filter(|_| !self.is_directed && is_edge);
        let ways = ways(&self.survey.onward, from).take_while(|_| !self.ends_at(from));
        Ok(ways.map(|node| Step { node, behind, depth: from.depth + 1 }).collect())
    }

    fn child_count(&mut self, &step: &Step) -> Result<usize, Infallible> {
        let all = self.survey.onward[step.node.index()].len() - usize::from(step.behind.is_some());
        Ok(if self.ends_at(step) { 0 } else { all })
    }

    fn size(&mut self, step: &Step) -> Option<usize> {
        match self.child_count(step) {
            Ok(0) => Some(1),
            Ok(count) => (count <= LARGEST_WEIGHED).then(|| self.survey.sizes[step.node.index()]),
        }
    }

    fn label(&mut self, step: &Step) -> String {
        self.tree.label(step.node).to_owned()
    }

    fn column_type(&self, name: &str) -> Option<hyperbolic_core::column::ColumnType> {
        self.tree.column_type(name)
    }

    fn attributes(&mut self, step: &Step) -> Vec<(String, String)> {
        let attributes = self.tree.attributes(step.node).into_iter();
        attributes.map(|(name, value)| (name.to_owned(), value.to_owned())).collect()
    }
}

/// The nodes that each one leads to, each once, by its index.
fn onward(tree: &Tree) -> Vec<Vec<NodeId>> {
    let mut onward = vec![Vec::new(); tree.node_count()];
    if let Some(root) = tree.made_up_root() {
        onward[root.index()].extend(tree.children(root));
    }
    for (from, to, _) in tree.edges() {
        onward[from.index()].push(to);
        onward[to.index()].extend((!tree.is_directed()).then_some(from));
    }
    let mut last_reached_from = vec![None; tree.node_count()];
    for (node, targets) in tree.nodes().zip(&mut onward) {
        targets.retain(|target| last_reached_from[target.index()].replace(node) != Some(node));
    }
    onward
}
