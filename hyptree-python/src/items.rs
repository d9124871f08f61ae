//! The nodes that stand for something in the user's data, with their keys and their rows.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use hyperbolic_tree::hyperbolic_core::{Column, Renumbering};
use hyperbolic_tree::{Document, Figure, NodeId, Tree};
use pyo3::prelude::*;

use crate::error::{Failure, Outcome};
use crate::frame::whole;

/// The data as it was read, before any cut.
pub(crate) struct Origin {
    /// A comparison has none.
    pub(crate) document: Option<Document>,
    /// Whether its keys are texts, even where they look like numbers.
    pub(crate) has_text_keys: bool,
}

/// The node of each row of the data in a tree that was made of it, unless it has been cut.
fn nodes_of_rows(document: &Document, new: &Tree) -> Vec<Option<NodeId>> {
    let (old, renumbering) = (document.tree(), Renumbering::new(document.tree(), new));
    let mut by_record = vec![None; old.records().len()];
    for node in old.nodes().filter(|&node| old.is_original(node)) {
        by_record[old.row(node).expect("an original has a record")] = Some(node);
    }
    document.items().iter().map(|&record| renumbering.get(by_record[record?]?).exact()).collect()
}

/// What Python calls a node.
#[derive(IntoPyObject)]
pub(crate) enum Key {
    Whole(i64),
    Text(String),
}

/// The leaves of a figure, and the inner nodes that have a row, or both an id and a name.
pub(crate) struct Items {
    figure: Figure,
    is_item: Vec<bool>,
    row_nodes: Vec<Option<NodeId>>,
    /// Whether their names repeat, so that their keys are paths.
    has_paths: bool,
    has_text_keys: bool,
}

impl Items {
    pub(crate) fn new(figure: &Figure, origin: &Origin) -> Self {
        let tree = figure.tree();
        let row_nodes = origin.document.as_ref().map_or(Vec::new(), |it| nodes_of_rows(it, tree));
        let is_own = |node| {
            tree.size(node) == 1 || (tree.id(node).is_some() && !tree.label(node).is_empty())
        };
        let mut is_item: Vec<bool> =
            tree.nodes().map(|it| tree.is_original(it) && is_own(it)).collect();
        row_nodes.iter().flatten().for_each(|node| is_item[node.index()] = true);
        let mut items = Self {
            figure: figure.clone(),
            is_item,
            row_nodes,
            has_paths: false,
            has_text_keys: true,
        };

        let (name, mut seen) = (items.namer(), HashSet::default());
        let has_paths = !items.all().map(name).all(|it| !it.is_empty() && seen.insert(it));
        let has_words = has_paths || seen.iter().any(|it| whole(it).is_none());
        drop(seen);
        (items.has_paths, items.has_text_keys) = (has_paths, origin.has_text_keys || has_words);
        items
    }

    pub(crate) fn tree(&self) -> &Tree {
        self.figure.tree()
    }

    /// Those of a clade, depth first.
    pub(crate) fn under(&self, top: NodeId) -> Vec<NodeId> {
        self.depth_first(|node| self.tree().is_within(node, top))
    }

    /// Those that some nodes stand for: themselves, or else their clades.
    pub(crate) fn among(&self, nodes: &[NodeId]) -> Vec<NodeId> {
        let tree = self.tree();
        let (mut is_given, mut is_covered) =
            (vec![false; tree.node_count()], vec![false; tree.node_count()]);
        nodes.iter().for_each(|&node| is_given[tree.main_of(node).unwrap_or(node).index()] = true);
        for node in tree.nodes() {
            let is_clade = is_given[node.index()] && !self.is_item[node.index()];
            is_covered[node.index()] =
                is_clade || tree.parent(node).is_some_and(|it| is_covered[it.index()]);
        }
        self.depth_first(|node| is_given[node.index()] || is_covered[node.index()])
    }

    pub(crate) fn keys(&self, nodes: &[NodeId]) -> Vec<Key> {
        nodes.iter().copied().map(self.namer()).map(|name| self.typed(name)).collect()
    }

    /// The numbers of the rows that are about some nodes, in order.
    pub(crate) fn rows(&self, nodes: &[NodeId]) -> impl Iterator<Item = usize> {
        let mut is_given = vec![false; self.is_item.len()];
        nodes.iter().for_each(|node| is_given[node.index()] = true);
        let is_row_given =
            move |&row: &usize| self.row_nodes[row].is_some_and(|it| is_given[it.index()]);
        (0..self.row_nodes.len()).filter(is_row_given)
    }

    /// The nodes of some texts, each of which is a key or else any selection.
    pub(crate) fn find(&self, texts: &[String]) -> Outcome<Vec<NodeId>> {
        let (wanted, name): (HashSet<&str>, _) =
            (texts.iter().map(String::as_str).collect(), self.namer());
        let mut known: HashMap<&str, Vec<NodeId>> = HashMap::default();
        for (text, node) in self.all().filter_map(|node| Some((*wanted.get(&*name(node))?, node))) {
            known.entry(text).or_default().push(node);
        }
        let mut nodes: Vec<NodeId> = known.values().flatten().copied().collect();
        for text in texts.iter().filter(|text| !known.contains_key(text.as_str())) {
            let selected = self.tree().select(text);
            nodes.extend(
                selected.map_err(|it| Failure::of_value(format!("`selection`: {it}")))?.nodes(),
            );
        }
        Ok(nodes)
    }

    /// The first that finds any node again: its id, its name, its path, two of its leaves, or its number.
    pub(crate) fn name_of(&self, node: NodeId) -> Key {
        let tree = self.tree();
        let leaf = |last: bool| {
            let step = |&node: &NodeId| {
                if last { tree.children(node).next_back() } else { tree.children(node).next() }
            };
            std::iter::successors(Some(node), step).last().map_or("", |leaf| tree.label(leaf))
        };
        let own = [tree.id(node).unwrap_or(""), tree.label(node)].map(Cow::Borrowed);
        let is_named = !tree.label(node).is_empty();
        let other =
            if is_named { tree.path_text(node) } else { format!("{}|{}", leaf(false), leaf(true)) };
        let finds = |name: &Cow<'_, str>| {
            !name.is_empty() && self.figure.find(name).is_ok_and(|it| it == node)
        };
        let name = own.into_iter().chain([other.into()]).find(finds);
        self.typed(name.unwrap_or_else(|| format!("#{node}").into()))
    }

    fn all(&self) -> impl Iterator<Item = NodeId> {
        self.tree().nodes().filter(|node| self.is_item[node.index()])
    }

    fn depth_first(&self, is_wanted: impl Fn(NodeId) -> bool) -> Vec<NodeId> {
        let mut nodes = self.tree().depth_first();
        nodes.retain(|&node| self.is_item[node.index()] && is_wanted(node));
        nodes
    }

    /// A joined table may spell a name with underscores, and is to be filtered by it.
    fn namer<'a>(&'a self) -> impl Fn(NodeId) -> Cow<'a, str> {
        let (tree, join) = (self.tree(), self.figure.joins().unwrap_or_default().first());
        let keys: Option<Column<'_>> = join.and_then(|join| tree.column(join.key()));
        move |node| {
            if self.has_paths {
                return tree.path_text(node).into();
            }
            let own = tree.id(node).unwrap_or(tree.label(node));
            let spelled = keys.and_then(|keys| keys.text(node));
            spelled
                .filter(|key| key.contains('_') && key.replace('_', " ") == own)
                .unwrap_or(own)
                .into()
        }
    }

    fn typed(&self, name: Cow<'_, str>) -> Key {
        let number = whole(&name).filter(|_| !self.has_text_keys);
        number.map_or_else(|| Key::Text(name.into_owned()), Key::Whole)
    }
}
