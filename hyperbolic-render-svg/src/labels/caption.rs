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
    /// The text in at most `length` characters. A count is never cut.
    pub(crate) fn cut(&self, length: usize) -> Cow<'_, str> {
        let Some(others) = self.others else { return cut(&self.name, length) };
        let count = format!(" +{}", thousands(others));
        let Some(room) = length.checked_sub(count.len()).filter(|&room| room >= 4) else { return cut(&self.name, length) };
        // A species is better known by its genus than by its first letters.
        let genus = self.name.split_once(' ').filter(|_| self.name.chars().count() > room);
        Cow::Owned(format!("{}{count}", cut(genus.map_or(&self.name, |(genus, _)| genus), room)))
    }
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
                let named = own || node == self.frame.focus || !self.frame.cylinders.is_empty();
                Caption { name: Cow::Borrowed(if named { tree.label(tip) } else { "" }), others: Some(tree.leaf_count(node) - 1).filter(|&others| others > 0) }
            }
            (None, name, _) => Caption { name: Cow::Borrowed(name), others: None },
        };
        (!caption.name.trim_start().is_empty()).then_some(caption)
    }
}
