use std::borrow::Cow;

use hyperbolic_core::text::{Search, package_name, package_parts};
use hyperbolic_core::{Hierarchy, NodeId, Tree};

use super::clade::Clade;
use crate::text::{Letters, cut, printable, thousands};

/// Shorter labels than this have no room for more than their start.
const LEAST_REWORDED: usize = 8;

/// A family of so many is taken to be sorted, if about this many of its names are in order.
const LEAST_SORTED: usize = 5;
const SAMPLED_NAMES: usize = 8;
/// If they all start with this many letters, the alphabet starts after those.
const COMMON_START: usize = 5;

/// What a node's label says.
pub(crate) struct Caption<'a> {
    wording: Wording<'a>,
    /// What stands before the name.
    pub(crate) sign: Option<&'a str>,
    /// What follows the name, such as a size.
    pub(crate) value: Option<String>,
}

enum Wording<'a> {
    /// A name, and where its neighbours' names are.
    Name {
        text: Cow<'a, str>,
        hierarchy: &'a dyn Hierarchy,
        node: NodeId,
    },
    Clade(Clade<'a>),
    /// How many nodes of a chain are folded into one edge.
    Steps(usize),
}

impl<'a> Caption<'a> {
    fn new(wording: Wording<'a>) -> Self {
        Self { wording, sign: None, value: None }
    }

    /// `None` if the name is blank.
    pub(super) fn name(
        text: Cow<'a, str>,
        hierarchy: &'a dyn Hierarchy,
        node: NodeId,
    ) -> Option<Self> {
        (!text.trim_start().is_empty()).then_some(Self::new(Wording::Name {
            text,
            hierarchy,
            node,
        }))
    }

    pub(super) fn of_clade(clade: Clade<'a>) -> Self {
        Self::new(Wording::Clade(clade))
    }

    pub(crate) fn of_steps(count: usize) -> Self {
        Self::new(Wording::Steps(count))
    }

    /// The name in at most `length` characters, between the sign and the value.
    pub(crate) fn cut(&self, length: usize) -> Cow<'_, str> {
        self.with_value(match &self.wording {
            Wording::Clade(clade) => Cow::Owned(clade.cut(length)),
            Wording::Steps(count) => Cow::Owned(format!("{} steps", thousands(*count))),
            Wording::Name { text, hierarchy, node } => match too_long(text, length) {
                Some(letters) => Cow::Owned(shortened(text, &letters, length, *hierarchy, *node)),
                None => cut(text, length),
            },
        })
    }

    fn with_value<'t>(&self, name: Cow<'t, str>) -> Cow<'t, str> {
        if self.sign.is_none() && self.value.is_none() {
            return name;
        }
        let parts = self.sign.into_iter().chain([name.trim_end()]).chain(self.value.as_deref());
        Cow::Owned(parts.collect::<Vec<&str>>().join(" "))
    }

    /// Other ways to cut it, for when [`cut`](Self::cut) reads like the label of `rival`.
    pub(crate) fn other_cuts(&self, length: usize, rival: &str) -> Vec<String> {
        let Wording::Name { text, hierarchy, node } = &self.wording else { return Vec::new() };
        let package = package_parts(text.trim());
        let Some(letters) = too_long(package.map_or(text, |(name, _)| name), length) else {
            // A package whose name fits is told from its namesake by its version.
            let with_version = |(name, version)| {
                self.with_value(cut(&format!("{name} {version}"), length)).into_owned()
            };
            return package.map(with_version).into_iter().collect();
        };
        let ways: [&dyn Fn(usize) -> String; 3] = [
            &|length| letters.distinct(length, [rival].into_iter()),
            &|length| letters.ending(length, letters.count() - length / 2),
            &|length| letters.without_middle(length),
        ];
        let with_start = ways
            .iter()
            .filter(|_| is_sorted(*hierarchy, *node))
            .map(|cut| letters.with_start(length, cut));
        let cuts = with_start.chain(ways.iter().map(|cut| cut(length)));
        cuts.map(|name| self.with_value(name.into()).into_owned()).collect()
    }

    /// The node's own name; empty if one is made up.
    pub(crate) fn whole_name(&self) -> &str {
        if let Wording::Name { text, .. } = &self.wording { text } else { "" }
    }

    pub(crate) fn is_made_up(&self) -> bool {
        !matches!(self.wording, Wording::Name { .. })
    }

    pub(crate) fn is_count(&self) -> bool {
        matches!(self.wording, Wording::Steps(_))
    }

    fn clade(&self) -> Option<&Clade<'a>> {
        if let Wording::Clade(clade) = &self.wording { Some(clade) } else { None }
    }

    /// The category that an unnamed clade is named for, as others may be.
    pub(crate) fn category(&self) -> Option<&'a str> {
        self.clade()?.category()
    }

    /// The genus or the tip that an unnamed clade is named after first.
    pub(crate) fn eponym(&self) -> Option<&'a str> {
        self.clade()?.eponym()
    }

    /// Leaves that out of a span, since a label nearby has it.
    pub(crate) fn omit_eponym(&mut self) {
        if let Wording::Clade(clade) = &mut self.wording {
            clade.omit_eponym();
        }
    }

    /// How many tips an unnamed clade has.
    pub(crate) fn tips(&self) -> Option<usize> {
        self.clade().map(|clade| clade.tips)
    }
}

/// A package loses its version. Any other name loses what it shares with its neighbours, but for its
/// start, if people will look for it by the alphabet.
fn shortened(
    text: &str,
    letters: &Letters<'_>,
    length: usize,
    hierarchy: &dyn Hierarchy,
    node: NodeId,
) -> String {
    if let Some(name) = package_name(text.trim()) {
        let others = || neighbours(hierarchy, node).filter_map(package_name);
        return match too_long(name, length - 1) {
            Some(letters) => {
                letters.with_start(length - 1, |length| letters.distinct(length, others()))
            }
            None => cut(&format!("{name}…"), length).into_owned(),
        };
    }
    let distinct = |length: usize| letters.distinct(length, neighbours(hierarchy, node));
    if is_sorted(hierarchy, node) { letters.with_start(length, distinct) } else { distinct(length) }
}

/// Whether a node's family is in the order of its names, with or without regard to case.
fn is_sorted(hierarchy: &dyn Hierarchy, node: NodeId) -> bool {
    let family =
        hierarchy.parent(node).map(|parent| hierarchy.children(parent)).unwrap_or_default();
    let sample = family.clone().step_by((family.len() / SAMPLED_NAMES).max(1));
    let names: Vec<&[u8]> = sample.map(|node| hierarchy.label(node).as_bytes()).collect();
    let is_before = |a: &&[u8], b: &&[u8]| {
        a.iter().map(u8::to_ascii_lowercase).le(b.iter().map(u8::to_ascii_lowercase))
    };
    names.len() >= LEAST_SORTED
        && (names.is_sorted() || names.is_sorted_by(is_before))
        && names
            .iter()
            .any(|name| name.len() < COMMON_START || !names[0].starts_with(&name[..COMMON_START]))
}

/// What to call a node in a list or a breadcrumb, in at most `length` characters. An unnamed one is
/// called what a picture calls it, and so is a numbered fork of species, before its number.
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
        "" if tree.made_up_root() == Some(node) => Some(of_forest(tree, node).into()),
        "" if tree.size(node) == 1 && tree.hidden(node) > 0 => Some(of_pruned(tree, node).into()),
        "" => Clade::new(tree, node).map(|clade| Cow::Owned(clade.cut(length))),
        number if node != NodeId::ROOT && is_numbered_fork(tree, node) => {
            let clade = Clade::new(tree, node).filter(|_| Clade::has_genus(tree, node));
            let both = clade.map(|clade| format!("{} · {number}", clade.cut(length)));
            Some(cut(both.as_deref().unwrap_or(number), length).into_owned().into())
        }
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

pub(super) fn is_numbered_fork(tree: &Tree, node: NodeId) -> bool {
    tree.size(node) > 1 && tree.is_numbered(node) && tree.has_numbered_forks()
}

/// The node that holds several roots is no clade, and must not be named as one.
pub(super) fn of_forest(tree: &Tree, node: NodeId) -> String {
    format!("{} roots", thousands(tree.children(node).len()))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_package_keeps_its_name_beside_a_namesake() {
        let label = "(io.grpc:grpc-api:jar:1.71.0:compile - omitted for duplicate)";
        let tree = Tree::from_paths([label], "/").unwrap();
        let caption = Caption::name(label.into(), &tree, NodeId::ROOT).unwrap();
        assert_eq!(caption.cut(16), "grpc-api…");
        assert_eq!(caption.other_cuts(16, "io.grpc:grpc-api:jar:1.6"), ["grpc-api 1.71.0…"]);
    }
}
