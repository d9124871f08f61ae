use std::borrow::Cow;

use hyperbolic_core::{NodeId, Tree};

use super::look::LEAST_NAME;
use crate::text::{cut, thousands};

/// What a node's label says.
pub(crate) struct Caption<'a> {
    name: Cow<'a, str>,
    /// For an unnamed clade, the number of tips besides the one named.
    others: Option<usize>,
}

impl<'a> Caption<'a> {
    /// `None` if the name is blank.
    pub(super) fn new(name: Cow<'a, str>) -> Option<Self> {
        (!name.trim_start().is_empty()).then_some(Self { name, others: None })
    }

    /// An unnamed clade takes the name of a tip. Unless it must be `complete`, it does so only
    /// where it branches off its parent's heaviest path, so that no name repeats.
    pub(super) fn of_clade(tree: &'a Tree, node: NodeId, complete: bool) -> Option<Self> {
        let tip = tree.representative(node);
        let parents_tip = tree.parent(node).map(|parent| tree.representative(parent));
        // A clade that parts from another genus is known by its own, which is shorter.
        let parents_genus = parents_tip.map(|tip| genus(tree.label(tip)));
        let name = match genus(tree.label(tip)) {
            _ if complete => tree.label(tip),
            _ if parents_tip == Some(tip) => return None,
            genus if tree.leaf_count(node) > 2 && parents_genus != Some(genus) => genus,
            _ => tree.label(tip),
        };
        let others = Some(tree.leaf_count(node) - 1).filter(|&others| others > 0);
        Some(Self { others, ..Self::new(Cow::Borrowed(name))? })
    }

    /// The text in at most `length` characters. A count is left out if the name would be lost.
    pub(crate) fn cut(&self, length: usize) -> Cow<'_, str> {
        let Some(others) = self.others else { return cut(&self.name, length) };
        let count = format!(" +{}", thousands(others));
        let Some(room) = length.checked_sub(count.len()).filter(|&room| room >= LEAST_NAME) else {
            return cut(&self.name, length);
        };
        // A species is better known by its genus than by its first letters.
        let name = if self.name.chars().count() > room { genus(&self.name) } else { &self.name };
        Cow::Owned(format!("{}{count}", cut(name, room)))
    }

    /// How many tips an unnamed clade has.
    pub(crate) fn tips(&self) -> Option<usize> {
        self.others.map(|others| others + 1)
    }
}

/// The first word of a name such as `Rosa canina`, and all of any other.
fn genus(name: &str) -> &str {
    let binomial = |(genus, species): &(&str, &str)| {
        genus.len() > 2
            && genus.starts_with(char::is_uppercase)
            && species.starts_with(char::is_lowercase)
    };
    name.split_once(' ').filter(binomial).map_or(name, |(genus, _)| genus)
}
