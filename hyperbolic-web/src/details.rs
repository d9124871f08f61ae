//! What the script is told of nodes. `nodes.ts` has the same shapes.

use hyperbolic_core::column::Kind;
use hyperbolic_core::{Column, Hierarchy, NodeId, Tree, sorting, style_attributes};
use hyperbolic_scene::{MEDIA_CLASS, facts, list_name, path_steps, text};
use serde::Serialize;

/// The most characters of a name in a list, and of one that is shown by itself.
pub(crate) const SHORT_NAME: usize = 80;
const LONG_NAME: usize = 500;
/// How many steps of a path are given besides the root.
const STEPS: usize = 12;
/// How many of the columns that are drawn may name the steps of a phylogeny.
const NAMING_COLUMNS: usize = 3;
/// The columns that name them too, drawn or not.
const RANKS: [&str; 7] = ["domain", "kingdom", "phylum", "class", "order", "family", "genus"];
/// How many of a node's links are listed, each way.
const LINKS: usize = 200;

/// The attributes that only say how a node is drawn.
const DRAWN: [&str; 2] = ["icon", MEDIA_CLASS];

/// A line of a list.
#[derive(Debug, Serialize)]
pub(crate) struct Entry {
    pub(crate) index: usize,
    pub(crate) name: String,
    pub(crate) depth: usize,
    pub(crate) descendants: usize,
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
    parent: Option<Entry>,
    /// The root and the nearest of the ancestors that tell where it is, from the top down.
    above: Vec<Entry>,
    /// As they were written, and as a card shows them, with those that are drawn first.
    attributes: Vec<(&'a str, &'a str)>,
    facts: Vec<(&'a str, String)>,
    link: Option<&'a str>,
    /// Its edges outside the tree.
    links: Vec<Links>,
}

#[derive(Debug, Serialize)]
struct Links {
    heading: &'static str,
    count: usize,
    first: Vec<Entry>,
}

/// Tells of the nodes of a tree as suits its picture.
pub(crate) struct Namer<'a> {
    tree: &'a Tree,
    /// The columns that the picture shows, and those whose categories may name a clade.
    drawn: Vec<String>,
    categories: Vec<Column<'a>>,
}

impl<'a> Namer<'a> {
    pub(crate) fn new(tree: &'a Tree, drawn: Vec<String>) -> Self {
        let is_naming = |column: &Column<'_>| {
            let own = column.column_type();
            own.kind == Kind::Category
                && !own.is_on_branch
                && !style_attributes::ALL.contains(&column.name())
        };
        let of_picture = drawn.iter().filter_map(|name| tree.column(name)).filter(is_naming);
        let ranks =
            RANKS.into_iter().filter_map(|name| tree.find_column(name).ok()).filter(is_naming);
        Self { tree, categories: of_picture.take(NAMING_COLUMNS).chain(ranks).collect(), drawn }
    }

    /// One that names clades by one column at most, and so is quick enough for a list.
    pub(crate) fn brief(mut self) -> Self {
        self.categories.truncate(1);
        self
    }

    pub(crate) fn entry(&self, node: NodeId) -> Entry {
        self.named(node, list_name(self.tree, node, SHORT_NAME))
    }

    fn named(&self, node: NodeId, name: String) -> Entry {
        let tree = self.tree;
        let descendants = tree.size(node) - 1 + tree.hidden(node);
        Entry { index: node.index(), name, depth: tree.depth(node), descendants }
    }

    /// The steps of a node's path, from the top down.
    pub(crate) fn above(&self, node: NodeId) -> Vec<Entry> {
        let steps = path_steps(self.tree, node, &self.categories, SHORT_NAME);
        steps.into_iter().map(|(node, name)| self.named(node, name)).collect()
    }

    /// Nodes below `max_depth` cannot be gone to, so they count as nobody's children.
    pub(crate) fn details(&self, node: NodeId, max_depth: usize) -> Details<'a> {
        let tree = self.tree;
        let siblings = tree.parent(node).map(|parent| tree.children(parent)).unwrap_or_default();
        let mut above = self.above(node);
        if above.len() > STEPS + 1 {
            above.drain(1..above.len() - STEPS);
        }
        Details {
            index: node.index(),
            id: tree.id(node),
            name: tree.label(node),
            shown: list_name(tree, node, LONG_NAME),
            depth: tree.depth(node),
            children: if tree.depth(node) < max_depth { tree.children(node).len() } else { 0 },
            descendants: tree.size(node) - 1 + tree.hidden(node),
            place: siblings.place_of(node).unwrap_or(0) + 1,
            siblings: siblings.len().max(1),
            parent: tree.parent(node).map(|parent| self.entry(parent)),
            above,
            attributes: tree.attributes(node),
            facts: self.facts(node),
            link: tree.target(node).and_then(text::link),
            links: self.links(node),
        }
    }

    fn facts(&self, node: NodeId) -> Vec<(&'a str, String)> {
        let mut facts = facts(self.tree, node);
        facts.retain(|it| !DRAWN.contains(&it.0));
        let place = |name: &str| self.drawn.iter().position(|it| it == name).unwrap_or(usize::MAX);
        sorting::by_key(&mut facts, |it| place(it.0));
        facts
    }

    fn links(&self, node: NodeId) -> Vec<Links> {
        let tree = self.tree;
        let [to, from]: [Vec<NodeId>; 2] =
            [tree.links_from(node).collect(), tree.links_to(node).collect()];
        let groups = match tree.is_directed() {
            true => vec![("Links to", to), ("Linked from", from)],
            false => vec![("Linked with", [to, from].concat())],
        };
        let listed = |(heading, mut nodes): (&'static str, Vec<NodeId>)| {
            sorting::by(&mut nodes, Ord::cmp);
            nodes.dedup();
            let first = nodes.iter().take(LINKS).map(|&node| self.entry(node)).collect();
            Links { heading, count: nodes.len(), first }
        };
        groups.into_iter().filter(|group| !group.1.is_empty()).map(listed).collect()
    }
}
