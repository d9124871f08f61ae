//! From options and data to a colour, a size and a text for each node. It knows no geometry.

mod caption;
mod clade;
mod coloring;
mod data;
mod encoding;
mod facts;
mod icons;
mod landmarks;
mod legend;
mod legends;
mod look;
mod node_style;
mod path;
mod theme;

use std::borrow::Cow;

use hyperbolic_core::{Column, Hierarchy, NodeId, Tree};

use crate::Color;
pub(crate) use caption::Caption;
pub use caption::{found_name, list_name};
use clade::Clade;
pub(crate) use coloring::Coloring;
pub(crate) use data::{Bars, Cache, Mix, Room, Scale, Texts};
pub use data::{
    ColorBy, ColumnStyle, Encodings, GivenLegend, Hues, LabelValues, MEDIA_CLASS, Palette,
    ScaleRange, Support, file_type, media_class,
};
pub(crate) use encoding::{Band, Encoding};
pub use facts::facts;
pub(crate) use icons::Icons;
pub(crate) use legend::{Heading, Legend, Ramp, Sign, Span, Swatch};
pub use node_style::NodeStyle;
pub(crate) use node_style::{Emphasis, StyleColumns};
pub use path::path_steps;
pub(crate) use theme::Inks;
pub use theme::Theme;

pub(crate) type Restyle<'a> = dyn Fn(&dyn Hierarchy, NodeId, &mut NodeStyle) + 'a;

/// How much a node needs a label.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Need {
    /// An unnamed clade that is much like its parent says nothing.
    None,
    AnyName,
    /// Even if that is only a number.
    OwnName,
}

/// The style of any node of one picture.
pub(crate) struct Styles<'a> {
    pub(crate) hierarchy: &'a dyn Hierarchy,
    pub(crate) inks: &'a Inks,
    pub(crate) coloring: &'a Coloring,
    pub(crate) encoding: &'a Encoding<'a>,
    pub(crate) own: Option<StyleColumns<'a>>,
    /// The user's closures, in the order in which they apply.
    pub(crate) restyles: [Option<&'a Restyle<'a>>; 2],
}

impl<'a> Styles<'a> {
    #[inline]
    pub(crate) fn of(&self, node: NodeId) -> NodeStyle {
        let Self { hierarchy, inks, encoding, .. } = *self;
        let color = match &encoding.scale {
            Some(scale) => scale.color(hierarchy, node, inks),
            None => self.coloring.color(&encoding.colors, inks.neutral, hierarchy, node),
        };
        self.restyled(node, color.unwrap_or(inks.neutral))
    }

    /// The colour of hidden subtrees between two `ends`, for which `node` stands. Data must be true
    /// of them all.
    #[inline]
    pub(crate) fn of_hidden(&self, node: NodeId, ends: [NodeId; 2]) -> Color {
        match (&self.encoding.scale, self.hierarchy.as_tree()) {
            (Some(scale), Some(tree)) if ends[0] != ends[1] => {
                self.restyled(node, scale.agreed(tree, ends)).color
            }
            // A lazy tree cannot say what they agree on.
            (Some(_), None) if ends[0] != ends[1] => self.restyled(node, self.inks.neutral).color,
            _ => self.of(node).color,
        }
    }

    /// As [`of`](Self::of), where a `color` attribute of the node or above it goes before branches.
    pub(crate) fn inherited(&self, node: NodeId) -> NodeStyle {
        let above = std::iter::successors(Some(node), |&node| self.hierarchy.parent(node));
        let given = |node: NodeId| Color::parse(self.hierarchy.attribute(node, "color")?);
        let own = matches!(self.coloring, Coloring::Landmarks(..) | Coloring::Bands)
            .then(|| above.take(look::INHERITED).find_map(given));
        own.flatten().map_or_else(|| self.of(node), |color| self.restyled(node, color))
    }

    #[inline]
    fn restyled(&self, node: NodeId, color: Color) -> NodeStyle {
        let mut style = NodeStyle::new(color);
        self.own.iter().for_each(|own| own.apply(node, self.name(node), &mut style));
        for restyle in self.restyles.iter().flatten() {
            restyle(self.hierarchy, node, &mut style);
            style.clamp();
        }
        style
    }

    /// What a node's label says. A text of the user's stands alone.
    pub(crate) fn caption(
        &self,
        node: NodeId,
        style: &NodeStyle,
        need: Need,
    ) -> Option<Caption<'a>> {
        let mut caption = self.wording(node, style, need)?;
        let values = self.encoding.given.values.as_ref().filter(|_| style.label.is_none());
        let value = values.and_then(|values| values.text(self.hierarchy, node));
        let Emphasis { sign, note, .. } = self.emphasis(node);
        caption.value =
            value.into_iter().chain(note.map(str::to_owned)).reduce(|a, b| format!("{a} {b}"));
        caption.sign = sign;
        Some(caption)
    }

    #[inline]
    pub(crate) fn emphasis(&self, node: NodeId) -> Emphasis<'a> {
        self.own.as_ref().map(|own| own.emphasis(node)).unwrap_or_default()
    }

    fn wording(&self, node: NodeId, style: &NodeStyle, need: Need) -> Option<Caption<'a>> {
        let name = |text: Cow<'a, str>| Caption::name(text, self.hierarchy, node);
        let own = if need == Need::OwnName { self.hierarchy.label(node) } else { self.name(node) };
        match (&style.label, own, self.hierarchy.as_tree()) {
            (Some(text), ..) => name(Cow::Owned(text.clone())),
            // The title is often the name of a file, which a chart has no use for.
            (None, "", Some(tree)) if node == NodeId::ROOT && !tree.title().is_empty() => {
                name(Cow::Borrowed(tree.title())).filter(|_| !self.encoding.has_bands())
            }
            (None, "", Some(tree)) if tree.made_up_root() == Some(node) => {
                name(caption::of_forest(tree, node).into()).filter(|_| !self.encoding.has_bands())
            }
            (None, "", Some(tree)) if tree.size(node) > 1 => {
                self.clade(tree, node, need).map(Caption::of_clade)
            }
            (None, "", Some(tree)) if tree.hidden(node) > 0 && tree.label(node).is_empty() => {
                name(Cow::Owned(caption::of_pruned(tree, node)))
            }
            // A numbered fork may have been asked for by its number, or by the value of its clade.
            (None, number, Some(tree)) if need == Need::OwnName && self.name(node) != number => {
                let both = self.clade_value(tree, node).map(|value| format!("{value} ({number})"));
                name(both.map_or(Cow::Borrowed(number), Cow::Owned))
            }
            (None, own, _) => name(Cow::Borrowed(own)),
        }
    }

    /// A node's label, unless that is only the number of a fork.
    #[inline]
    pub(crate) fn name(&self, node: NodeId) -> &'a str {
        let label = self.hierarchy.label(node);
        let is_numbered = || self.hierarchy.as_tree().is_some_and(|tree| tree.is_numbered(node));
        if self.encoding.hides_serials && is_numbered() { "" } else { label }
    }

    /// The value that a clade is the top of, or else a name from its tips. In a picture of data that
    /// must have a genus in it, since a span of sample numbers would only hide the colours.
    fn clade(&self, tree: &'a Tree, node: NodeId, need: Need) -> Option<Clade<'a>> {
        if let Some(own) = self.clade_value(tree, node) {
            return Some(Clade::of_value(own, tree.leaf_count(node)));
        }
        let is_plain = need == Need::OwnName || !self.encoding.shows_values();
        let is_wanted = need != Need::None || Clade::stands_out(tree, node);
        (is_wanted && (is_plain || Clade::has_genus(tree, node))).then(|| Clade::new(tree, node))?
    }

    /// The value that the tips of a clade share, if those of its parent do not.
    fn clade_value(&self, tree: &'a Tree, node: NodeId) -> Option<&'a str> {
        let value = |node: NodeId| self.encoding.scale.as_ref()?.agreed_value(tree, node);
        value(node).filter(|&own| tree.parent(node).and_then(value) != Some(own))
    }

    /// The category that an unnamed clade is the top of, and the part of all leaves that have it.
    pub(crate) fn category(&self, node: NodeId) -> Option<(&'a str, f64)> {
        let (tree, scale) = self.hierarchy.as_tree().zip(self.encoding.scale.as_ref())?;
        (tree.size(node) > 1 && !scale.column.is_numeric() && self.name(node).is_empty())
            .then_some(())?;
        self.clade_value(tree, node).map(|value| (value, scale.part_with(tree, value)))
    }

    /// The column that shares the room, if labels give it.
    pub(crate) fn weights(&self) -> Option<Column<'a>> {
        let Some(LabelValues::ShareOf(name)) = &self.encoding.given.values else { return None };
        self.hierarchy.as_tree()?.column(name)
    }

    pub(crate) fn legends(&self) -> Vec<Legend> {
        self.encoding.legends(self.coloring, self.hierarchy.as_tree(), self.inks)
    }

    /// The size of a subtree, with what has been pruned from it.
    #[inline]
    pub(crate) fn size(&self, node: NodeId) -> usize {
        self.hierarchy.size(node) + self.hierarchy.as_tree().map_or(0, |tree| tree.hidden(node))
    }

    pub(crate) fn is_copy(&self, node: NodeId) -> bool {
        self.hierarchy.as_tree().is_some_and(|tree| tree.main_of(node).is_some())
    }

    /// How many children a node's parent has.
    pub(crate) fn family_size(&self, node: NodeId) -> usize {
        self.hierarchy.parent(node).map_or(1, |parent| self.hierarchy.children(parent).len())
    }
}
