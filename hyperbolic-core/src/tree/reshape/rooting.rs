//! Another root for a phylogeny, and fewer splits. Lengths and supports stay on their splits.

use super::plan::{Branch, GONE};
use super::{LENGTH, Plan, Reshaped, SUPPORT};
use crate::column::Declaration;
use crate::tree::Tree;
use crate::{Error, NodeId};

/// A midpoint that is within this share of the longest path from a node is on it.
const AT_NODE: f64 = 1e-12;

impl Tree {
    /// The phylogeny rooted halfway between its two farthest tips (Farris 1972), by the column
    /// `lengths`. An old root with two children is dissolved.
    ///
    /// ```
    /// # use hyperbolic_core::Tree;
    /// let tree = Tree::from_paths(["root/a", "root/b", "root/c"], "/")?.edited(|records| {
    ///     [(1, "1"), (2, "2"), (3, "8")].map(|(row, it)| records.set_attribute(row, "length", it));
    /// })?;
    /// let rooted = tree.rooted_at_midpoint("length")?;
    /// assert_eq!(rooted.attribute(rooted.find("c")?, "length"), Some("5"));
    /// # Ok::<(), hyperbolic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there are several trees, or no two tips lie apart.
    pub fn rooted_at_midpoint(&self, lengths: &str) -> Result<Self, Error> {
        let tree = self.as_phylogeny(lengths)?;
        let mut plan = Plan::new(&tree, lengths);
        let mut steps = plan.lengths.map_or_else(|| vec![0.0; tree.node_count()], |it| it.values());
        steps.iter_mut().for_each(|step| *step = step.max(0.0));
        let (mut node, longest) = tree.longest_path(&steps);
        if !longest.is_normal() {
            return Err(Error::Reshaping(format!(
                "no two tips lie apart by their {lengths:?}, so there is no midpoint"
            )));
        }
        let mut rest = longest / 2.0;
        while let Some(parent) =
            tree.parent(node).filter(|_| rest > steps[node.index()] - AT_NODE * longest)
        {
            (rest, node) = (rest - steps[node.index()], parent);
        }
        let is_at_node = rest <= AT_NODE * longest || node == NodeId::ROOT;
        if is_at_node {
            plan.root_at(node.0);
        } else {
            plan.root_above(node.0, Some(rest));
        }
        Ok(plan.build())
    }

    /// The phylogeny rooted in the middle of the branch that parts an outgroup from the rest, wherever
    /// its root lies now. If no branch does, that of the smallest clade that holds it is taken, with a
    /// warning.
    ///
    /// # Errors
    /// If there are several trees, or the outgroup is all of the tips or none.
    pub fn rooted_above(&self, outgroup: &[NodeId], lengths: &str) -> Result<Reshaped, Error> {
        let tree = self.as_phylogeny(lengths)?;
        let mut plan = Plan::new(&tree, lengths);
        let is_out = plan.with_descendants(plan.marks(outgroup));
        let (node, strays) = tree.tightest_split(&is_out).ok_or_else(|| {
            Error::Reshaping("an outgroup must have some of the tips, and not all".to_owned())
        })?;
        let warning = format!(
            "the outgroup is no clade, so the root lies above the smallest that holds it, which has {strays} other tips"
        );
        let warnings = (strays > 0).then_some(warning).into_iter().collect();
        if tree.depth(node) == 1 && tree.children(NodeId::ROOT).len() == 2 {
            return Ok(Reshaped { tree, warnings });
        }
        plan.root_above(node.0, plan.length(node.0).map(|length| length / 2.0));
        Ok(Reshaped { tree: plan.build(), warnings })
    }

    /// The phylogeny without the splits whose `support` is below `least`. The children of such a
    /// fork hang from its parent, as far from the root as they were.
    ///
    /// # Errors
    /// If there are no supports, or they are shares and `least` is in percent.
    pub fn without_weak_splits(&self, least: f64) -> Result<Self, Error> {
        let tree = self.with_branches(&[LENGTH, SUPPORT])?;
        let supports = tree.find_column(SUPPORT)?.values();
        let greatest = supports.iter().copied().fold(f64::NAN, f64::max);
        if greatest <= 1.0 && least > 1.0 {
            return Err(Error::Reshaping(format!(
                "no support is above {greatest}, so give a share and not {least}"
            )));
        }
        let is_weak = |node: NodeId| {
            supports[node.index()] < least
                && tree.size(node) > 1
                && tree.parent(node).is_some_and(|it| tree.row(it).is_some())
        };
        let mut plan = Plan::new(&tree, LENGTH);
        plan.dissolve(&tree.nodes().map(is_weak).collect::<Vec<bool>>(), false);
        Ok(plan.build())
    }

    fn as_phylogeny(&self, lengths: &str) -> Result<Self, Error> {
        match self.roots().len() {
            _ if !self.0.copies.is_empty() => {
                Err(Error::Reshaping("a tree with copies of nodes cannot be rooted".to_owned()))
            }
            1 => self.with_branches(&[lengths, SUPPORT]),
            count => Err(Error::Reshaping(format!(
                "there are {count} trees, and only one can be rooted; `tree` or `subtree` picks it"
            ))),
        }
    }

    /// A phylogeny that was read from a table does not know which columns belong to its branches.
    fn with_branches(&self, names: &[&str]) -> Result<Self, Error> {
        let is_unknown =
            |name: &&str| self.column(name).is_some_and(|it| !it.column_type().is_on_branch);
        let unknown: Vec<&str> = names.iter().copied().filter(is_unknown).collect();
        if unknown.is_empty() || self.records().has_branch_values() {
            return Ok(self.clone());
        }
        self.edited(|records| {
            unknown.iter().for_each(|name| records.declare(name, Declaration::BRANCH));
        })
    }

    /// A root with one child is a tip if it has a name, and otherwise the end of a stem.
    fn has_tip_as_root(&self) -> bool {
        !self.label(NodeId::ROOT).is_empty() && self.children(NodeId::ROOT).len() == 1
    }

    /// The deeper end of the longest path between two tips, and its length.
    fn longest_path(&self, steps: &[f64]) -> (NodeId, f64) {
        // For each node, how far its farthest tip is, and the farthest through another child.
        let mut farthest = vec![[f64::NEG_INFINITY; 2]; self.node_count()];
        farthest[0][0] = if self.has_tip_as_root() { 0.0 } else { f64::NEG_INFINITY };
        let reach = |farthest: &[[f64; 2]], node: usize| farthest[node][0].max(0.0) + steps[node];
        for node in (1..self.node_count()).rev() {
            let reach = reach(&farthest, node);
            let [first, second] = &mut farthest[self.0.parents[node] as usize];
            (*first, *second) = (first.max(reach), second.max(first.min(reach)));
        }
        let length = |node: &NodeId| farthest[node.index()].iter().sum::<f64>();
        let top = self.nodes().max_by(|a, b| length(a).total_cmp(&length(b))).unwrap_or_default();
        let deeper = |&node: &NodeId| {
            self.children(node)
                .find(|child| reach(&farthest, child.index()) == farthest[node.index()][0])
        };
        (std::iter::successors(Some(top), deeper).last().unwrap_or(top), length(&top))
    }

    /// The node whose branch has all the marked tips on one side, with the fewest others, and how many
    /// those are.
    fn tightest_split(&self, is_marked: &[bool]) -> Option<(NodeId, usize)> {
        // For each subtree, its marked tips and its others.
        let mut tips = vec![[0_u32; 2]; self.node_count()];
        for node in self.nodes().rev() {
            let below = tips[self.children(node).indices()].iter().copied();
            let own = [is_marked[node.index()], !is_marked[node.index()]].map(u32::from);
            tips[node.index()] = below.reduce(|a, b| [a[0] + b[0], a[1] + b[1]]).unwrap_or(own);
        }
        let [marked, others] = [tips[0][0], tips[0][1] + u32::from(self.has_tip_as_root())];
        let strays = |node: NodeId| match tips[node.index()] {
            [all, inside] if all == marked => Some(inside),
            [0, inside] => Some(others - inside),
            _ => None,
        };
        let splits = self.nodes().skip(1).filter_map(|node| Some((strays(node)?, node)));
        let (strays, node) = splits.min().filter(|it| marked > 0 && it.0 < others)?;
        Some((node, strays as usize))
    }
}

impl Plan<'_> {
    /// Puts a new root on the branch above a node, so far up it.
    fn root_above(&mut self, node: u32, offset: Option<f64>) {
        let (root, parent) = (self.parents.len() as u32, self.parents[node as usize]);
        let (branch, length) = (self.branch(node), self.length(node));
        self.parents.push(parent);
        self.sequence.push(root);
        self.parents[node as usize] = root;
        let part = |length: Option<f64>| Branch { length: length.unwrap_or(f64::NAN), ..branch };
        self.set_branch(node, part(offset));
        self.set_branch(root, part(length.zip(offset).map(|(whole, offset)| whole - offset)));
        self.root_at(root);
    }

    /// Turns round the branches from a node up to the old root, which goes if it is then no fork.
    fn root_at(&mut self, root: u32) {
        let mut way: Vec<u32> =
            std::iter::successors(Some(root), |&node| self.parent(node)).collect();
        if way.len() == 1 {
            return;
        }
        for pair in way.windows(2).rev() {
            self.set_branch(pair[1], self.branch(pair[0]));
            self.parents[pair[1] as usize] = pair[0];
        }
        self.make_root(root);
        self.edges = None;

        let (mut sizes, mut is_dissolved) = (self.family_sizes(), vec![false; self.parents.len()]);
        // A stem above the first fork would become a tip.
        while let Some(stem) =
            way.pop_if(|it| sizes[*it as usize] == 0 && !self.tree.has_tip_as_root())
        {
            sizes[std::mem::replace(&mut self.parents[stem as usize], GONE) as usize] -= 1;
        }
        way.last()
            .into_iter()
            .for_each(|&old| is_dissolved[old as usize] = sizes[old as usize] == 1 && old != root);
        let is_turned = self.marks(&way.iter().copied().map(NodeId).collect::<Vec<NodeId>>());
        self.order.retain(|&node| !is_turned[node as usize]);
        self.order.splice(..0, way);
        self.dissolve(&is_dissolved, true);
    }
}
