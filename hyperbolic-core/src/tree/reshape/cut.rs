use super::plan::GONE;
use super::{LENGTH, Plan, Reshaped};
use crate::tree::Tree;
use crate::{Error, NodeId, Subject};

/// What [`Tree::cut`] keeps. Each part that is not empty narrows the tree further.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cut {
    /// The smallest subtree that holds these. In a graph, all that can be reached from them.
    pub subtree: Vec<NodeId>,
    /// The nodes and links on some way from the root to one of these.
    pub paths_to: Vec<NodeId>,
    /// All but these and their descendants.
    pub drop: Vec<NodeId>,
    /// For each list, those of its nodes that are left, with their ancestors and descendants.
    pub keep: Vec<Vec<NodeId>>,
}

impl Tree {
    /// A part of the tree, with its columns and the links between its nodes.
    ///
    /// Where inner nodes hold totals, those are worked out again. In a phylogeny, a fork that is left
    /// with one child is dissolved, and its length is added to the child's.
    ///
    /// ```
    /// # use hyperbolic_core::{Cut, Tree};
    /// let tree = Tree::from_paths(["zoo/birds/owl", "zoo/birds/emu", "zoo/fish/eel"], "/")?;
    /// let cut = Cut { subtree: vec![tree.find("birds")?], drop: vec![tree.find("emu")?], ..Cut::default() };
    /// let part = tree.cut(&cut)?.tree;
    /// assert!(part.nodes().map(|node| part.label(node)).eq(["birds", "owl"]));
    /// # Ok::<(), hyperbolic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If nothing would be left.
    pub fn cut(&self, cut: &Cut) -> Result<Reshaped, Error> {
        let (mut plan, mut warnings) = (Plan::new(self, LENGTH), Vec::new());
        let has_links = !self.links().is_empty() || !self.0.copies.is_empty();
        let is_graph =
            has_links && !matches!(self.records().subject(), Subject::Files | Subject::Changes);
        match &cut.subtree[..] {
            [] => {}
            nodes if is_graph && self.is_directed() => plan.keep_reached_from(nodes),
            nodes => plan.keep_subtree(self.common_ancestor(nodes)),
        }
        match &cut.paths_to[..] {
            [] => {}
            nodes if is_graph => plan.keep_ways_to(nodes),
            nodes => plan.retain(&plan.with_ancestors(plan.marks(nodes))),
        }
        plan.check("no way leads from the root to what `paths_to` selects")?;

        let is_thinned = !cut.drop.is_empty() || !cut.keep.is_empty();
        let families = (is_thinned && self.records().subject() == Subject::Phylogeny)
            .then(|| plan.family_sizes());
        if !cut.drop.is_empty() {
            warnings.extend(plan.drop(&cut.drop).filter(|_| is_graph));
            plan.check("`drop` leaves nothing")?;
        }
        for nodes in &cut.keep {
            plan.keep(nodes);
            plan.check("all that `keep` selects has been cut off")?;
        }
        if let Some(before) = families {
            plan.dissolve_thinned_forks(&before);
            plan.check("`drop` leaves no tip")?;
        }
        Ok(Reshaped { tree: plan.build(), warnings })
    }
}

impl Plan<'_> {
    fn check(&self, cause: &str) -> Result<(), Error> {
        let has_node = self.left().any(|node| !self.is_made_up(node));
        if has_node { Ok(()) } else { Err(Error::Reshaping(cause.to_owned())) }
    }

    fn keep_subtree(&mut self, top: NodeId) {
        self.retain(&self.with_descendants(self.marks(&[top])));
        self.make_root(top.0);
    }

    fn keep(&mut self, nodes: &[NodeId]) {
        self.retain(&self.with_ancestors(self.with_descendants(self.marks(nodes))));
    }

    /// Gives a warning if descendants go that links still lead to.
    fn drop(&mut self, nodes: &[NodeId]) -> Option<String> {
        let is_named = self.marks(nodes);
        let goes = self.with_descendants(is_named.clone());
        let is_missed = |&&(from, to): &&(u32, u32)| {
            self.is_left(from)
                && !goes[from as usize]
                && goes[to as usize]
                && !is_named[to as usize]
        };
        let mut missed: Vec<u32> = self.links.iter().filter(is_missed).map(|link| link.1).collect();
        missed.sort_unstable();
        missed.dedup();
        let stays: Vec<bool> = goes.into_iter().map(|goes| !goes).collect();
        self.retain(&stays);
        let (count, example) = (missed.len(), self.tree.label(NodeId(*missed.first()?)));
        Some(format!(
            "`drop` takes the descendants too, though links from the rest lead to {count} of them, such as {example:?}"
        ))
    }

    /// `before` has the sizes of the families before the cut. A fork that has lost every tip goes,
    /// and one that has a link stays.
    fn dissolve_thinned_forks(&mut self, before: &[u32]) {
        let mut sizes = self.family_sizes();
        for place in (0..self.order.len()).rev() {
            let node = self.order[place] as usize;
            if sizes[node] == 0 && before[node] > 0 && self.is_left(node as u32) {
                self.parent(node as u32).into_iter().for_each(|parent| sizes[parent as usize] -= 1);
                self.parents[node] = GONE;
            }
        }
        let sizes = sizes.into_iter().zip(before);
        let mut is_dissolved: Vec<bool> =
            sizes.map(|(now, &before)| now == 1 && before > 1).collect();
        let links = self.links.iter().filter(|link| self.is_left(link.0) && self.is_left(link.1));
        let made_up = self.tree.made_up_root().map(|node| node.0);
        links
            .flat_map(|&(from, to)| [from, to])
            .chain(made_up)
            .for_each(|it| is_dissolved[it as usize] = false);
        self.dissolve(&is_dissolved, true);
    }
}
