//! From queries to the nodes of one tree, with a warning for what is gone.

use hyperbolic_core::{Found, Hierarchy, NameIndex, NodeId, NodeName, Renumbering, Tree, sorting};

use super::{Lists, Nodes, Pose, Query};
use crate::Error;

pub(crate) struct Finder<'a> {
    tree: &'a Tree,
    lists: &'a Lists,
    names: NameIndex<'a>,
    /// From each earlier tree that a query has been of.
    renumberings: Vec<(&'a Tree, Renumbering<'a>)>,
    pub(crate) warnings: Vec<String>,
}

impl<'a> Finder<'a> {
    pub(crate) fn new(tree: &'a Tree, lists: &'a Lists) -> Self {
        Self {
            tree,
            lists,
            names: NameIndex::new(tree),
            renumberings: Vec::new(),
            warnings: Vec::new(),
        }
    }

    pub(crate) fn find_all(&mut self, nodes: &'a Nodes<Query>) -> Result<Nodes<NodeId>, Error> {
        let focus = self.or_ancestor("`focus`", "the focus", &nodes.focus)?;
        let second_focus = (nodes.second_focus.as_ref())
            .map(|query| self.or_ancestor("`second_focus`", "the second focus", query))
            .transpose()?;
        let collapsed =
            self.those_left("`collapse`", "collapsed", &nodes.collapsed, to_collapse)?;
        let mut is_collapsed = collapsed.clone();
        sorting::by(&mut is_collapsed, Ord::cmp);
        let told = self.warnings.len();
        let put_away = self.those_left("", "", &nodes.put_away, to_collapse).unwrap_or_default();
        self.warnings.truncate(told);
        Ok(Nodes {
            put_away: put_away
                .into_iter()
                .filter(|node| is_collapsed.binary_search(node).is_ok())
                .collect(),
            focus: focus.nearest(),
            second_focus: second_focus.map(Found::nearest),
            collapsed,
            linked: self
                .those_left("`links_of`", "linked", &nodes.linked, |_, nodes| nodes.to_vec())?,
            pose: nodes.pose.as_ref().and_then(|pose| self.pose(pose, focus)),
        })
    }

    fn find(&mut self, query: &'a Query) -> Result<Found, Error> {
        match query {
            Query::Text(text) => Ok(Found::Node(self.lists.select_one(self.tree, text)?)),
            Query::Number(node) if self.tree.contains(*node) => Ok(Found::Node(*node)),
            Query::Number(node) => Err(Error::input(format!("there is no node #{node}"))),
            Query::Name(name) => Ok(self.names.find(name)),
            Query::Marked(_) => unreachable!("only lists of nodes hold such"),
            Query::Of(old, node) if old.has_nodes_of(self.tree) => Ok(Found::Node(*node)),
            Query::Of(old, node) => {
                let known = self.renumberings.iter().position(|(from, _)| from.is_same(old));
                let place = known.unwrap_or_else(|| {
                    self.renumberings.push((old, Renumbering::new(old, self.tree)));
                    self.renumberings.len() - 1
                });
                Ok(self.renumberings[place].1.get(*node))
            }
        }
    }

    fn or_ancestor(&mut self, option: &str, role: &str, query: &'a Query) -> Result<Found, Error> {
        let found = self.find(query).map_err(|error| error.at(option))?;
        if let Found::Ancestor(ancestor) = found {
            let (gone, ancestor) = (quoted(&name(query)), quoted(&self.names.name(ancestor)));
            self.warnings.push(format!("{role} {gone} is gone, and {ancestor} takes its place"));
        }
        Ok(found)
    }

    /// No ancestor stands in for these: collapsing one would put away far more than was asked.
    /// `of_several` gives the nodes for a selection of more than one.
    fn those_left(
        &mut self,
        option: &str,
        role: &str,
        queries: &'a [Query],
        of_several: fn(&Tree, &[NodeId]) -> Vec<NodeId>,
    ) -> Result<Vec<NodeId>, Error> {
        let (mut left, mut gone) = (Vec::new(), Vec::new());
        for query in queries {
            if let Query::Marked(name) = query {
                let (tree, column) = (self.tree, self.tree.column(name));
                let is_marked = |&node: &NodeId| column.is_some_and(|it| it.text(node).is_some());
                left.extend(tree.nodes().filter(|&node| tree.size(node) > 1).filter(is_marked));
                continue;
            }
            if let Query::Text(text) = query {
                let selected =
                    self.lists.select(self.tree, text).and_then(|it| Ok(it.unambiguous()?));
                let selected = selected.map_err(|error| error.at(option))?;
                self.warnings
                    .extend(selected.warnings().iter().map(|it| format!("{option}: {it}")));
                match selected.nodes() {
                    &[node] => left.push(node),
                    several => left.extend(of_several(self.tree, several)),
                }
                continue;
            }
            match self.find(query).map_err(|error| error.at(option))?.exact() {
                Some(node) => left.push(node),
                None => gone.push(query),
            }
        }
        if let Some(first) = gone.first().map(|first| quoted(&name(first))) {
            self.warnings.push(match gone.len() {
                1 => format!("the {role} node {first} is gone"),
                count => format!("{count} {role} nodes are gone, such as {first}"),
            });
        }
        Ok(left)
    }

    /// If both the anchor and the focus are gone, the new focus rests at the centre.
    fn pose(&mut self, pose: &'a Pose<Query>, focus: Found) -> Option<Pose<NodeId>> {
        let mut find = |query: &'a Query| self.find(query).ok();
        let anchor = |found: Found| found.exact().or(focus.exact().map(|_| found.nearest()));
        Some(match *pose {
            Pose::Wedge { anchor: ref query, motion } => {
                Pose::Wedge { anchor: anchor(find(query)?)?, motion }
            }
            Pose::H3 { anchor: ref query, motion } => {
                Pose::H3 { anchor: anchor(find(query)?)?, motion }
            }
            Pose::Cct { ref fronts, scroll } => {
                focus.exact()?;
                let left = fronts.iter().filter_map(|(it, past)| Some((find(it)?.exact()?, *past)));
                Pose::Cct { fronts: left.collect(), scroll }
            }
        })
    }
}

/// A leaf cannot be collapsed, so selected leaves stand for the clades that they make up.
fn to_collapse(tree: &Tree, nodes: &[NodeId]) -> Vec<NodeId> {
    let (leaves, mut inner): (Vec<NodeId>, Vec<NodeId>) =
        nodes.iter().partition(|&&it| tree.size(it) == 1);
    inner.extend(tree.clades_of(&leaves).into_iter().filter(|&clade| tree.size(clade) > 1));
    inner
}

/// The name of a query that can outlast its node.
fn name(query: &Query) -> NodeName {
    match query {
        Query::Name(name) => name.clone(),
        Query::Of(tree, node) => NameIndex::new(tree).name(*node),
        Query::Text(_) | Query::Number(_) | Query::Marked(_) => NodeName::default(),
    }
}

fn quoted(name: &NodeName) -> String {
    if *name == NodeName::default() { name.to_string() } else { format!("{:?}", name.to_string()) }
}
