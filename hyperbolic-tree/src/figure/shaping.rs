//! Working on the tree: cuts, lists of nodes, another root, and one branch by itself.

#[cfg(feature = "read")]
use std::path::Path;

use hyperbolic_core::{NameIndex, NodeId, NodeName, Renumbering};

use super::Figure;
use crate::data::Top;
use crate::nodes::Nodes;
use crate::{Error, Options};

/// # Working on the tree
impl Figure {
    /// Keeps what a [selection](crate::Tree::select) picks, with its ancestors and descendants. Each call
    /// narrows the tree further.
    ///
    /// ```
    /// # use hyperbolic_tree::{Figure, Tree};
    /// let tree = Tree::from_paths(["zoo/birds/owl", "zoo/birds/emu", "zoo/fish/eel"], "/")?;
    /// let figure = Figure::new(&tree).keep("birds").drop("emu");
    /// assert!(figure.tree().nodes().map(|node| figure.tree().label(node)).eq(["zoo", "birds", "owl"]));
    /// assert!(figure.keep("name=emus").draw().is_err());
    /// # Ok::<(), hyperbolic_tree::Error>(())
    /// ```
    #[must_use]
    pub fn keep(self, selection: impl Into<String>) -> Self {
        self.changed(Options { keep: Some(vec![selection.into()]), ..Options::default() })
    }

    /// Leaves out what a [selection](crate::Tree::select) picks, with its descendants.
    #[must_use]
    pub fn drop(self, selection: impl Into<String>) -> Self {
        self.changed(Options { drop: Some(vec![selection.into()]), ..Options::default() })
    }

    /// Reads a file with a node on each line, which the selection `@` and that path then stands for.
    /// No selection reads a file by itself. If it cannot be read, drawing fails, unless a node has
    /// that name.
    #[cfg(feature = "read")]
    #[must_use]
    pub fn list(mut self, path: impl AsRef<Path>) -> Self {
        let path = path.as_ref();
        let lines = hyperbolic_io::read_list(path).map(Into::into).map_err(|it| it.to_string());
        self.other_files.push(path.to_owned());
        self.add(|additions| additions.lists.0.push((format!("@{}", path.display()), lines)))
    }

    /// Whether the tables could be joined, and the tree be labelled, cut, rooted and sorted as was asked.
    /// Gives the warnings of all that, and of reading.
    ///
    /// # Errors
    /// If not. Drawing then fails in the same way.
    pub fn check(&self) -> Result<Vec<String>, Error> {
        self.data.source.check().map(|()| self.data.source.all_warnings())
    }

    /// Hangs the whole tree from a node, or with `None` from its own root again.
    ///
    /// # Panics
    /// If the node is not in [`tree`](Self::tree).
    #[must_use]
    pub fn reroot(self, node: impl Into<Option<NodeId>>) -> Self {
        let node = node.into().map(|node| self.in_whole(node));
        let mut whole = self.only_branch(None);
        let given = whole.data.source.clone();
        let root = node.map_or_else(NodeName::default, |node| {
            let node = Renumbering::new(whole.tree(), &given.tree).get(node).nearest();
            NameIndex::new(&given.tree).name(node)
        });
        whole.nodes.pose = None;
        whole.with_data(given, Top { root, ..Top::default() })
    }

    /// Whether the tree hangs from another root than its own.
    pub fn is_rerooted(&self) -> bool {
        !self.data.whole.is_same(&self.data.source.tree)
    }

    /// Shows only the branch under a node, or with `None` the whole tree again. The focus and what is
    /// collapsed stay, as far as they are shown.
    ///
    /// ```
    /// # use hyperbolic_tree::{Figure, Tree};
    /// let tree = Tree::from_paths(["zoo/birds/owl", "zoo/fish/eel"], "/")?;
    /// let birds = Figure::new(&tree).only_branch(tree.find("birds")?);
    /// assert_eq!(birds.tree().node_count(), 2);
    /// assert_eq!(birds.only_branch(None).draw()?.frame().focus, tree.find("birds")?);
    /// # Ok::<(), hyperbolic_tree::Error>(())
    /// ```
    ///
    /// # Panics
    /// If the node is not in [`tree`](Self::tree).
    #[must_use]
    pub fn only_branch(self, node: impl Into<Option<NodeId>>) -> Self {
        let node = node.into().map_or(NodeId::ROOT, |node| self.in_whole(node));
        if node == self.in_whole(NodeId::ROOT) {
            return self;
        }
        let found =
            self.finder().find_all(&self.nodes).map(|it| it.map(|&node| self.in_whole(node)));
        let top =
            Top { branch: NameIndex::new(&self.data.whole).name(node), ..self.data.top.clone() };
        let given = self.data.source.clone();
        let mut figure = self.with_data(given, top);
        if let Ok(mut nodes) = found {
            let is_shown = |node: &NodeId| figure.in_branch(*node).is_some();
            [&mut nodes.collapsed, &mut nodes.put_away, &mut nodes.linked]
                .into_iter()
                .for_each(|it| it.retain(is_shown));
            let nodes =
                Nodes { pose: None, second_focus: nodes.second_focus.filter(is_shown), ..nodes };
            figure.nodes =
                nodes.map(|&node| figure.query_of(figure.in_branch(node).unwrap_or_default()));
        }
        figure
    }

    /// Whether [only a branch](Self::only_branch) is shown.
    pub fn is_branch(&self) -> bool {
        self.data.branch.is_some()
    }

    /// The whole tree's number for a node of the branch that is shown.
    pub fn in_whole(&self, node: NodeId) -> NodeId {
        self.data.branch.as_ref().map_or(node, |branch| branch.original(node))
    }

    /// The number in [`tree`](Self::tree) of a node of the whole tree, if it is shown.
    pub fn in_branch(&self, node: NodeId) -> Option<NodeId> {
        self.data.branch.as_ref().map_or(Some(node), |branch| branch.node(node))
    }

    /// The options with the lines of each list in place of its file's name.
    #[cfg(feature = "serde")]
    pub(crate) fn options_with_lists(&self) -> Options {
        let (mut options, lists) = (self.options.clone(), &self.additions.lists);
        let expand = |tree: &crate::Tree, text: &mut String| {
            *text = lists.expand(tree, text).unwrap_or(text).to_owned();
        };
        let single = [&mut options.subtree, &mut options.paths_to, &mut options.outgroup]
            .into_iter()
            .flatten();
        let several = [&mut options.keep, &mut options.drop].into_iter().flatten().flatten();
        single.chain(several).for_each(|text| expand(self.data.source.uncut(), text));
        options.search.iter_mut().for_each(|text| expand(self.tree(), text));
        for text in options.highlight.iter_mut().flatten() {
            let listed = text.clone();
            expand(self.tree(), text);
            // A list keeps the name that it has from its file.
            if let Some(name) =
                self.data.source.annotations.marked.get(&listed).filter(|_| listed != *text)
            {
                let titles = options.titles.get_or_insert_default();
                titles.remove(&listed);
                titles.insert(text.clone(), name.clone());
            }
        }
        options
    }
}
