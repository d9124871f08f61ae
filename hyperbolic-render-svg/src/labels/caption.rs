use std::borrow::Cow;

use hyperbolic_core::NodeId;

use crate::NodeStyle;
use crate::renderer::Painter;
use crate::text::{cut, thousands};

/// What a node's label says.
pub(crate) struct Caption<'a> {
    name: Cow<'a, str>,
    /// For an unnamed clade, the number of tips besides the one named.
    others: Option<usize>,
}

impl Caption<'_> {
    /// The text in at most `length` characters. A count is left out if the name would be lost.
    pub(crate) fn cut(&self, length: usize) -> Cow<'_, str> {
        let Some(others) = self.others else { return cut(&self.name, length) };
        let count = format!(" +{}", thousands(others));
        let Some(room) = length.checked_sub(count.len()).filter(|&room| room >= 8) else {
            return cut(&self.name, length);
        };
        // A species is better known by its genus than by its first letters.
        let name = if self.name.chars().count() > room { genus(&self.name) } else { &self.name };
        Cow::Owned(format!("{}{count}", cut(name, room)))
    }

    /// How many tips an unnamed clade has.
    pub(super) fn tips(&self) -> Option<usize> {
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

impl<'a> Painter<'a> {
    /// A node's name. An unnamed clade takes that of a tip, where it branches off its parent's
    /// heaviest path, so that no name repeats.
    pub(crate) fn caption(&self, node: NodeId, style: &NodeStyle) -> Option<Caption<'a>> {
        let hierarchy = self.hierarchy;
        let caption = match (&style.label, hierarchy.label(node), hierarchy.as_tree()) {
            (Some(text), ..) => Caption { name: Cow::Owned(text.clone()), others: None },
            (None, "", Some(tree)) if tree.size(node) > 1 => {
                let tip = tree.representative(node);
                let own = tree.parent(node).is_none_or(|parent| tree.representative(parent) != tip);
                let whole = node == self.frame.focus || !self.frame.cylinders.is_empty();
                // A clade that parts from another genus is known by its own, which is shorter.
                let other =
                    tree.parent(node).map(|parent| genus(tree.label(tree.representative(parent))));
                let name = match genus(tree.label(tip)) {
                    _ if whole => tree.label(tip),
                    _ if !own => "",
                    genus if tree.leaf_count(node) > 2 && other != Some(genus) => genus,
                    _ => tree.label(tip),
                };
                Caption {
                    name: Cow::Borrowed(name),
                    others: Some(tree.leaf_count(node) - 1).filter(|&others| others > 0),
                }
            }
            (None, name, _) => Caption { name: Cow::Borrowed(name), others: None },
        };
        (!caption.name.trim_start().is_empty()).then_some(caption)
    }
}
