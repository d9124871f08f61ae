//! Finds many nodes by their ids, labels or paths, each in constant time.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::hash::Hash;

use foldhash::HashMap;
use hyperbolic_core::text::loose;
use hyperbolic_core::{NodeId, Tree};

use crate::path_index::{PathIndex, SEPARATORS};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Match {
    Node(NodeId),
    Several,
}

impl Match {
    pub(super) fn node(self) -> Option<NodeId> {
        match self {
            Self::Node(node) => Some(node),
            Self::Several => None,
        }
    }
}

type Table<K> = OnceCell<HashMap<K, Match>>;

/// Each table is made when a key first needs it.
pub(super) struct Keys<'a> {
    tree: &'a Tree,
    ids: Table<&'a str>,
    labels: Table<&'a str>,
    paths: OnceCell<PathIndex<'a>>,
    loose_ids: Table<Cow<'a, str>>,
    loose_labels: Table<Cow<'a, str>>,
}

impl<'a> Keys<'a> {
    pub(super) fn new(tree: &'a Tree) -> Self {
        let (ids, labels, paths, loose_ids, loose_labels) = Default::default();
        Self { tree, ids, labels, paths, loose_ids, loose_labels }
    }

    /// The first of these that matches: an id, a label that is one node's, a path from the root, a
    /// label, an id or a label with spaces for underscores, and `#` with an index.
    pub(super) fn find(&self, key: &'a str) -> Option<Match> {
        let tree = self.tree;
        let label = |node: NodeId| Some(tree.label(node)).filter(|label| !label.is_empty());
        self.get(&self.ids, &key, |node| tree.id(node))
            .or_else(|| match self.get(&self.labels, &key, label) {
                Some(Match::Node(node)) => Some(Match::Node(node)),
                several => self.at_path(key).or(several),
            })
            .or_else(|| self.get(&self.loose_ids, &loose(key), |node| tree.id(node).map(loose)))
            .or_else(|| self.get(&self.loose_labels, &loose(key), |node| label(node).map(loose)))
            .or_else(|| self.numbered(key.strip_prefix('#')?).map(Match::Node))
    }

    /// The node with an index.
    pub(super) fn numbered(&self, digits: &str) -> Option<NodeId> {
        self.tree.nodes().get(digits.parse().ok()?)
    }

    fn at_path(&self, path: &'a str) -> Option<Match> {
        path.contains(SEPARATORS).then_some(())?;
        self.paths.get_or_init(|| PathIndex::new(self.tree)).find(path).map(Match::Node)
    }

    /// A copy has no key of its own.
    fn get<K: Hash + Eq>(
        &self,
        table: &Table<K>,
        key: &K,
        key_of: impl Fn(NodeId) -> Option<K>,
    ) -> Option<Match> {
        let fill = || {
            let mut table = HashMap::default();
            for node in self.tree.nodes().filter(|&node| self.tree.main_of(node).is_none()) {
                if let Some(key) = key_of(node) {
                    table
                        .entry(key)
                        .and_modify(|it| *it = Match::Several)
                        .or_insert(Match::Node(node));
                }
            }
            table
        };
        table.get_or_init(fill).get(key).copied()
    }
}
