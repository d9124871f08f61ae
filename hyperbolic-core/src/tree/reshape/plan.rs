use foldhash::HashMap;

use crate::tree::{Column, NONE, Tree};
use crate::{Edge, NodeId};

/// In place of a parent, for a node that is left out.
pub(super) const GONE: u32 = NONE - 1;

/// Looking a length up costs about so many times as much as reading it with all the others.
const LOOKUP_COST: usize = 16;

/// Where each node of a tree is to hang. A new root comes after its nodes.
pub(super) struct Plan<'a> {
    pub(super) tree: &'a Tree,
    /// By node: its parent, [`NONE`] for a root, or [`GONE`]. Copies are gone, and count as links.
    pub(super) parents: Vec<u32>,
    /// Parents come first. It may still list nodes that are gone.
    pub(super) order: Vec<u32>,
    /// Every node, in an order that gives that of siblings.
    pub(super) sequence: Vec<u32>,
    pub(super) links: Vec<(u32, u32)>,
    /// Those of the graph, between nodes, if the tree lists them or has been spanned anew. There are
    /// none once branches have been joined or parted.
    pub(super) edges: Option<Vec<Edge>>,
    /// The column that is added up where branches are joined.
    pub(super) lengths: Option<Column<'a>>,
    /// All its values, once so many are needed that reading them in one go is quicker.
    known_lengths: Vec<f64>,
    /// The branches that have changed, and by node the place of each, counted from 1.
    branches: Vec<(u32, Branch)>,
    branch_places: Vec<u32>,
}

/// The branch above a node.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    /// The node whose branch gives its values. The root gives none.
    pub(super) source: NodeId,
    /// The same for the values that the source lacks.
    pub(super) fallback: NodeId,
    /// In place of the source's, unless it is NaN.
    pub(super) length: f64,
}

impl Branch {
    pub(super) const NONE: Self = Self::above(NodeId::ROOT);

    pub(super) const fn above(source: NodeId) -> Self {
        Self { source, fallback: NodeId::ROOT, length: f64::NAN }
    }
}

impl<'a> Plan<'a> {
    /// The tree as it is.
    pub(super) fn new(tree: &'a Tree, lengths: &str) -> Self {
        let mut plan = Self {
            tree,
            parents: tree.0.parents.clone(),
            order: tree.nodes().map(|node| node.0).collect(),
            sequence: tree.nodes().map(|node| node.0).collect(),
            links: tree.links().iter().map(|(from, to)| (from.0, to.0)).collect(),
            edges: tree.0.edges.list.is_some().then(|| edges_of(tree)),
            lengths: tree.column(lengths).filter(|it| it.column_type().is_on_branch),
            known_lengths: Vec::new(),
            branches: Vec::new(),
            branch_places: vec![0; tree.node_count() + 1],
        };
        for &(copy, main) in &tree.0.copies {
            plan.links.push((std::mem::replace(&mut plan.parents[copy.index()], GONE), main.0));
        }
        // Where a tree has been hung from another node, the values of branches lie one row off.
        let first_root = Some(tree.0.first_root).filter(|&it| it != NodeId::ROOT);
        for node in std::iter::successors(first_root, |&node| tree.parent(node)) {
            plan.set_branch(node.0, Branch::above(node));
        }
        plan
    }

    pub(super) fn is_left(&self, node: u32) -> bool {
        self.parents[node as usize] != GONE
    }

    /// The parent of a node that is left, unless it is a root.
    pub(super) fn parent(&self, node: u32) -> Option<u32> {
        Some(self.parents[node as usize]).filter(|&parent| parent < GONE)
    }

    /// The nodes that are left, parents first.
    pub(super) fn left(&self) -> impl DoubleEndedIterator<Item = u32> {
        self.order.iter().copied().filter(|&node| self.is_left(node))
    }

    pub(super) fn retain(&mut self, stays: &[bool]) {
        self.parents
            .iter_mut()
            .zip(stays)
            .filter(|(_, stays)| !**stays)
            .for_each(|it| *it.0 = GONE);
    }

    pub(super) fn marks(&self, nodes: &[NodeId]) -> Vec<bool> {
        let mut marks = vec![false; self.parents.len()];
        nodes.iter().for_each(|node| marks[node.index()] = self.is_left(node.0));
        marks
    }

    pub(super) fn with_descendants(&self, mut marks: Vec<bool>) -> Vec<bool> {
        for (node, parent) in self.left().filter_map(|node| Some((node, self.parent(node)?))) {
            marks[node as usize] |= marks[parent as usize];
        }
        marks
    }

    pub(super) fn with_ancestors(&self, mut marks: Vec<bool>) -> Vec<bool> {
        for (node, parent) in self.left().rev().filter_map(|node| Some((node, self.parent(node)?)))
        {
            marks[parent as usize] |= marks[node as usize];
        }
        marks
    }

    /// How many children each node has left.
    pub(super) fn family_sizes(&self) -> Vec<u32> {
        let mut sizes = vec![0; self.parents.len()];
        self.parents
            .iter()
            .filter(|&&it| it < GONE)
            .for_each(|&parent| sizes[parent as usize] += 1);
        sizes
    }

    /// Makes a node a root, which has no branch.
    pub(super) fn make_root(&mut self, node: u32) {
        if std::mem::replace(&mut self.parents[node as usize], NONE) != NONE {
            self.set_branch(node, Branch::NONE);
        }
    }

    pub(super) fn changed_branches(&self) -> impl Iterator<Item = (u32, Branch)> {
        self.branches.iter().copied().filter(|&(node, _)| self.is_left(node))
    }

    pub(super) fn branch(&self, node: u32) -> Branch {
        let place = self.branch_places[node as usize].checked_sub(1);
        place.map_or(Branch::above(NodeId(node)), |place| self.branches[place as usize].1)
    }

    pub(super) fn set_branch(&mut self, node: u32, branch: Branch) {
        match &mut self.branch_places[node as usize] {
            place @ 0 => {
                self.branches.push((node, branch));
                *place = self.branches.len() as u32;
            }
            place => self.branches[*place as usize - 1].1 = branch,
        }
    }

    pub(super) fn length(&self, node: u32) -> Option<f64> {
        let Branch { source, length, .. } = self.branch(node);
        let known = self.known_lengths.get(source.index()).copied();
        let given =
            || known.or_else(|| self.lengths?.value(source)).filter(|_| source != NodeId::ROOT);
        Some(length).filter(|it| !it.is_nan()).or_else(given).filter(|it| !it.is_nan())
    }

    /// Takes forks out, once in a plan. Their children hang from the nearest ancestor that stays, as
    /// far from it as they were. A root that is taken out must have one child.
    pub(super) fn dissolve(&mut self, is_dissolved: &[bool], are_one_split: bool) {
        if is_dissolved.iter().filter(|&&it| it).count() * LOOKUP_COST > is_dissolved.len() {
            self.known_lengths = self.lengths.map_or_else(Vec::new, Column::values);
        }
        // An only child takes the place of its fork among the siblings, and several go depth first.
        let mut places: HashMap<u32, u32> = HashMap::default();
        let hung = self.order.iter().filter_map(|&node| Some((node, self.parent(node)?)));
        for (node, fork) in hung.filter(|it| is_dissolved[it.1 as usize]).collect::<Vec<_>>() {
            let place = places.get(&fork).copied().unwrap_or(fork);
            self.sequence.swap(node as usize, place as usize);
            places.extend(is_dissolved[node as usize].then_some((node, place)));
            self.lift(node, fork, are_one_split);
        }
        if !are_one_split {
            self.sequence = self.tree.depth_first().into_iter().map(|node| node.0).collect();
        }
        self.parents.iter_mut().zip(is_dissolved).filter(|it| *it.1).for_each(|it| *it.0 = GONE);
    }

    /// Hangs a node where its fork hangs. If their branches `are_one_split`, the lower takes the
    /// values that it lacks from the upper.
    fn lift(&mut self, node: u32, fork: u32, are_one_split: bool) {
        self.parents[node as usize] = self.parents[fork as usize];
        if self.parent(fork).is_none_or(|above| self.is_made_up(above)) {
            return self.set_branch(node, Branch::NONE);
        }
        let (lower, upper) = (self.branch(node), self.branch(fork));
        let length = match (self.length(node), self.length(fork)) {
            (own, Some(added)) => own.unwrap_or(0.0) + added,
            (_, None) => lower.length,
        };
        let inherits = are_one_split && self.tree.size(NodeId(node)) > 1;
        let fallback = if inherits { upper.source } else { lower.fallback };
        self.set_branch(node, Branch { length, fallback, ..lower });
        self.edges = None;
    }

    pub(super) fn is_made_up(&self, node: u32) -> bool {
        self.tree.made_up_root() == Some(NodeId(node))
    }
}

/// [`Tree::edges`], with nodes for rows.
pub(super) fn edges_of(tree: &Tree) -> Vec<Edge> {
    tree.edges().map(|(from, to, weight)| Edge { from: from.0, to: to.0, weight }).collect()
}
