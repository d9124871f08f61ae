//! The one index of a tree's ids, labels and paths.

use std::borrow::Cow;
use std::cell::{Cell, OnceCell};
use std::hash::BuildHasher;
use std::hint::black_box;

use foldhash::fast::RandomState;

use super::table::NameTable;
use crate::text::{canonical, loose, plain_number};
use crate::{NodeId, Tree};

/// A family of at most this many children is searched one by one.
const SMALL_FAMILY: usize = 16;
/// A table takes about as long to make as so many looks at every node.
const SCANS_PER_TABLE: usize = 6;
/// How many levels above the first fork a path may leave out.
const LONGEST_STEM: usize = 16;

/// Finds nodes by their ids, labels and paths, and gives them [names](crate::NodeName) that outlast
/// the tree. Keep one for many look-ups: the first may take time in proportion to the tree, and the
/// others to their depth. Copies are never found by name.
///
/// ```
/// # use hyperbolic_core::{NameIndex, Tree};
/// let old = Tree::from_paths(["zoo/owl"], "/")?;
/// let name = NameIndex::new(&old).name(old.find("owl")?);
/// let new = Tree::from_paths(["zoo/emu", "zoo/owl"], "/")?;
/// assert_eq!(NameIndex::new(&new).find(&name).exact(), Some(new.find("owl")?));
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Debug)]
pub struct NameIndex<'a> {
    pub(super) tree: &'a Tree,
    hasher: RandomState,
    ids: OnceCell<NameTable>,
    labels: OnceCell<NameTable>,
    /// The children of large families, by their parents and labels.
    children: OnceCell<NameTable>,
    /// How many nodes have been looked at one by one, to spare the making of those.
    scanned: Cell<usize>,
}

/// Which name of a node a key is, from the surest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum MatchedBy {
    /// Its id in the input.
    Id,
    /// The labels from the top of the tree down to it.
    Path,
    /// Its label.
    Label,
}

/// A node that a key names. The surer of two is the lesser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Match {
    /// Which of its names the key is.
    pub by: MatchedBy,
    /// Whether the key is spelled otherwise, and is that name only when both are [`loose`].
    pub is_loose: bool,
    /// The node.
    pub node: NodeId,
}

impl<'a> NameIndex<'a> {
    /// What may part the steps of a path.
    pub const SEPARATORS: [char; 6] = ['/', '.', ';', '\\', '>', '|'];

    /// An index that fills as it is used.
    pub fn new(tree: &'a Tree) -> Self {
        let (hasher, ids, labels, children, scanned) = Default::default();
        Self { tree, hasher, ids, labels, children, scanned }
    }

    /// The tree that it is of.
    pub fn tree(&self) -> &'a Tree {
        self.tree
    }

    /// The nodes that have a key as their id, or else as their path if a `separator` is given, or
    /// else as their label. Those that spell it exactly come first.
    pub fn matches<'k>(
        &'k self,
        key: &'k str,
        separator: Option<char>,
    ) -> impl Iterator<Item = Match> + use<'k> {
        let by_id = self.named(MatchedBy::Id, key);
        let by_path = separator.and_then(|separator| self.at_path(key, separator));
        let tree: &'k Tree = self.tree;
        let has_id = by_id.clone().next().is_some();
        let (by, named) = match by_path {
            _ if has_id => (MatchedBy::Id, Some(by_id)),
            Some(_) => (MatchedBy::Path, None),
            None => (MatchedBy::Label, Some(self.named(MatchedBy::Label, key))),
        };
        let found = named.into_iter().flatten().map(move |node| {
            let name = if has_id { tree.id(node).unwrap_or("") } else { tree.label(node) };
            Match { by, is_loose: name != key && canonical(name) != canonical(key), node }
        });
        let at_path = by_path.filter(|_| !has_id).map(|node| Match { by, is_loose: false, node });
        at_path
            .into_iter()
            .chain(found.clone().filter(|it| !it.is_loose))
            .chain(found.filter(|it| it.is_loose))
    }

    /// What [`matches`](Self::matches) gives for each key, with the key's place. In a large tree a
    /// few hundred keys at once take much less time than one by one, as their cache misses overlap.
    pub fn matches_of(&self, keys: &[&str], separator: Option<char>) -> Vec<(usize, Match)> {
        self.prefetch(keys);
        let of_key = |place: usize| self.matches(keys[place], separator).map(move |it| (place, it));
        (0..keys.len()).flat_map(of_key).collect()
    }

    fn prefetch(&self, keys: &[&str]) {
        let hashes: Vec<u64> = keys.iter().map(|key| self.hasher.hash_one(spelling(key))).collect();
        let (tree, records) = (self.tree, self.tree.records());
        for (table, is_id) in [(&self.ids, true), (&self.labels, false)] {
            let nodes = table.get().map_or_else(Vec::new, |table| table.firsts(&hashes));
            let rows: Vec<usize> = nodes.into_iter().filter_map(|node| tree.row(node)).collect();
            let name = |row: usize| if is_id { records.id(row) } else { Some(records.label(row)) };
            let names: Vec<&str> = rows.into_iter().filter_map(name).collect();
            black_box(
                names.into_iter().filter_map(|it| it.bytes().next()).fold(0, u8::wrapping_add),
            );
        }
    }

    /// Whether [`matches`](Self::matches) gives any.
    pub fn has(&self, key: &str, separator: Option<char>) -> bool {
        [MatchedBy::Id, MatchedBy::Label].into_iter().any(|by| self.named(by, key).next().is_some())
            || separator.is_some_and(|separator| self.at_path(key, separator).is_some())
    }

    /// Whether to look at so many nodes one by one, which is quicker for the first few names.
    pub(super) fn may_scan(&self, count: usize) -> bool {
        self.scanned.set(self.scanned.get().saturating_add(count));
        self.scanned.get() / SCANS_PER_TABLE <= self.tree.node_count()
    }

    /// The children of a node whose labels are spelled like this one, in their order.
    pub(super) fn children_named(
        &self,
        parent: NodeId,
        label: &str,
    ) -> impl Iterator<Item = NodeId> {
        let (tree, wanted) = (self.tree, spelling(label));
        let is_large = move |parent: NodeId| tree.children(parent).len() > SMALL_FAMILY;
        let table = || {
            let parents = tree.nodes().rev().filter(|&parent| is_large(parent));
            let children =
                parents.flat_map(|it| tree.children(it).rev().map(move |child| (it, child)));
            let hash = |parent: NodeId, child: NodeId| {
                self.hasher.hash_one((parent, spelling(tree.label(child))))
            };
            NameTable::new(children.map(|(parent, child)| (hash(parent, child), child)))
        };
        let listed = is_large(parent)
            .then(|| self.children.get_or_init(table).get(self.hasher.hash_one((parent, &wanted))));
        let all = (!is_large(parent)).then(|| tree.children(parent));
        let candidates = listed.into_iter().flatten().chain(all.into_iter().flatten());
        candidates.filter(move |&child| spelling(tree.label(child)) == wanted)
    }

    /// The nodes whose ids, or else whose labels, are spelled like a key.
    pub(super) fn named<'k>(
        &'k self,
        by: MatchedBy,
        key: &'k str,
    ) -> impl Iterator<Item = NodeId> + Clone + use<'k> {
        let (tree, is_id): (&'k Tree, bool) = (self.tree, by == MatchedBy::Id);
        let name = move |node: NodeId| {
            let name = if is_id { tree.id(node)? } else { tree.label(node) };
            (!name.is_empty()).then(|| spelling(name))
        };
        let table = if is_id { &self.ids } else { &self.labels };
        let table = table.get_or_init(|| {
            let nodes = tree.nodes().rev().filter(|&node| tree.main_of(node).is_none());
            let named = nodes.filter_map(|node| Some((self.hasher.hash_one(name(node)?), node)));
            NameTable::new(named)
        });
        let wanted = spelling(key);
        table
            .get(self.hasher.hash_one(&wanted))
            .filter(move |&it| name(it).as_ref() == Some(&wanted))
    }

    /// A path may start above the root, at it, or anywhere down to the first fork.
    pub(in crate::tree) fn at_path(&self, path: &str, separator: char) -> Option<NodeId> {
        let tree = self.tree;
        let steps = path.split(separator).map(str::trim).filter(|step| !["", "."].contains(step));
        let down = |parent: NodeId, step: &str| {
            let named =
                || self.children_named(parent, step).filter(|&it| tree.main_of(it).is_none());
            only(named()).or_else(|| only(named().filter(|&it| tree.label(it) == step)))
        };
        let mut stem = tree.stem().take(LONGEST_STEM);
        stem.find_map(|top| {
            let (name, mut rest) = (spelling(tree.label(top)), steps.clone());
            let through = rest.any(|step| spelling(step) == name).then(|| rest.try_fold(top, down));
            through.flatten().or_else(|| steps.clone().try_fold(top, down))
        })
    }
}

/// A name as it is compared.
#[inline]
pub(crate) fn spelling(name: &str) -> Cow<'_, str> {
    match plain_number(name) {
        Cow::Borrowed(name) => loose(name),
        number => number,
    }
}

pub(super) fn only(mut nodes: impl Iterator<Item = NodeId>) -> Option<NodeId> {
    nodes.next().filter(|_| nodes.next().is_none())
}
