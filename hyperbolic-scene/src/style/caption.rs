use std::borrow::Cow;

use hyperbolic_core::text::Search;
use hyperbolic_core::{Hierarchy, NodeId, Tree};

use super::clade::Clade;
use crate::text::{Letters, cut, printable, thousands};

/// Shorter labels than this have no room for more than their start.
const LEAST_REWORDED: usize = 8;

/// What a node's label says.
pub(crate) enum Caption<'a> {
    /// A name, and where its neighbours' names are.
    Name {
        text: Cow<'a, str>,
        hierarchy: &'a dyn Hierarchy,
        node: NodeId,
    },
    Clade(Clade<'a>),
}

impl<'a> Caption<'a> {
    /// `None` if the name is blank.
    pub(super) fn name(
        text: Cow<'a, str>,
        hierarchy: &'a dyn Hierarchy,
        node: NodeId,
    ) -> Option<Self> {
        (!text.trim_start().is_empty()).then_some(Self::Name { text, hierarchy, node })
    }

    /// The text in at most `length` characters. What a name shares with its neighbours goes first.
    pub(crate) fn cut(&self, length: usize) -> Cow<'_, str> {
        match self {
            Self::Clade(clade) => Cow::Owned(clade.cut(length)),
            Self::Name { text, hierarchy, node } => match too_long(text, length) {
                Some(letters) => {
                    Cow::Owned(letters.distinct(length, neighbours(*hierarchy, *node)))
                }
                None => cut(text, length),
            },
        }
    }

    /// Other ways to cut it, for when [`cut`](Self::cut) reads like the label of `rival`.
    pub(crate) fn other_cuts(&self, length: usize, rival: &str) -> Vec<String> {
        too_long(self.whole_name(), length).map_or_else(Vec::new, |letters| {
            let last_words = letters.ending(length, letters.count() - length / 2);
            vec![
                letters.distinct(length, [rival].into_iter()),
                last_words,
                letters.without_middle(length),
            ]
        })
    }

    /// The node's own name; empty if one is made up.
    pub(crate) fn whole_name(&self) -> &str {
        if let Self::Name { text, .. } = self { text } else { "" }
    }

    /// The value that an unnamed clade is named for, as others may be.
    pub(crate) fn value(&self) -> Option<&'a str> {
        if let Self::Clade(clade) = self { clade.value() } else { None }
    }

    /// How many tips an unnamed clade has.
    pub(crate) fn tips(&self) -> Option<usize> {
        if let Self::Clade(clade) = self { Some(clade.tips) } else { None }
    }
}

/// What to call a node in a list or a breadcrumb, in at most `length` characters. An unnamed one is
/// called what a picture calls it.
///
/// ```
/// # use hyperbolic_scene::{hyperbolic_core::Tree, list_name};
/// let nodes = [("", None), ("", Some(0)), ("Rosa alba", Some(1)), ("Rosa canina", Some(1))];
/// let tree = Tree::from_parents(nodes)?;
/// assert_eq!(list_name(&tree, tree.find("#1")?, 20), "Rosa (2)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn list_name(tree: &Tree, node: NodeId, length: usize) -> String {
    let name = match tree.label(node).trim() {
        "" if node == NodeId::ROOT && !tree.title().is_empty() => Some(cut(tree.title(), length)),
        "" if tree.size(node) == 1 && tree.hidden(node) > 0 => Some(of_pruned(tree, node).into()),
        "" => Clade::new(tree, node).map(|clade| Cow::Owned(clade.cut(length))),
        label => Some(cut(label, length)),
    };
    printable(name.as_deref().unwrap_or("(unnamed)")).into_owned()
}

/// As [`list_name`], for a result of a search. A clade that was found by the value which its tips
/// share is called by that.
pub fn found_name(tree: &Tree, node: NodeId, text: &str, length: usize) -> String {
    let search =
        Search::new(text).filter(|it| tree.size(node) > 1 && !it.matches(tree.label(node)));
    let mut values = tree.columns().filter_map(|column| column.text(tree.representative(node)));
    match search.and_then(|search| values.find(|value| search.matches(value))) {
        Some(value) => printable(&cut(value, length)).into_owned(),
        None => list_name(tree, node, length),
    }
}

/// All that is known of an unnamed node whose descendants are put away.
pub(super) fn of_pruned(tree: &Tree, node: NodeId) -> String {
    format!("{} hidden", thousands(tree.hidden(node)))
}

fn too_long(text: &str, length: usize) -> Option<Letters<'_>> {
    (text.len() > length && length >= LEAST_REWORDED).then_some(())?;
    Letters::new(text.trim()).filter(|letters| letters.count() > length)
}

/// The names of the siblings on each side, of the parent, and of the first child. A tip stands for
/// one that has none.
fn neighbours(hierarchy: &dyn Hierarchy, node: NodeId) -> impl Iterator<Item = &str> {
    let parent = hierarchy.parent(node);
    let siblings = parent.map(|parent| hierarchy.children(parent)).unwrap_or_default();
    let place = siblings.place_of(node).unwrap_or(0);
    let before = place.checked_sub(1).and_then(|before| siblings.get(before));
    let near = [before, siblings.get(place + 1), parent, hierarchy.children(node).next()];
    near.into_iter().flatten().map(|node| match (hierarchy.label(node), hierarchy.as_tree()) {
        ("", Some(tree)) => tree.label(tree.representative(node)),
        (name, _) => name,
    })
}
