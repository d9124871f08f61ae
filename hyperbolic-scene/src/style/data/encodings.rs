//! Which data a picture shows, and how.

use std::collections::BTreeMap;

use hyperbolic_core::{Tree, style_attributes};

use super::column_style::{ColumnStyle, GivenLegend};
use super::palette::Palette;
use super::source::Source;
use super::support::Support;

/// What the colours mean.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum ColorBy {
    /// Large subtrees, as landmarks.
    #[default]
    Branch,
    /// The distance from the root.
    Depth,
    /// The ending of a leaf's name, or else its `type` attribute.
    Type,
    /// An attribute: numbers and dates on a ramp, colours as they are, anything else by category. A
    /// node takes the total or the mean of the numbers below it, or the category that they agree on.
    Attribute(String),
    /// The class of a document: page, image, audio, video, text, archive, program, or other scheme.
    /// It is told by a media type in an attribute such as `mime`, by an address, or by a name.
    Media,
    /// Nothing: all branches are grey.
    Nothing,
}

impl ColorBy {
    /// `None` unless the colours show data.
    pub(crate) fn source(&self) -> Option<Source> {
        match self {
            Self::Branch | Self::Depth | Self::Nothing => None,
            Self::Type => Some(Source::Type),
            Self::Media => Some(Source::Media),
            Self::Attribute(name) => Some(Source::Attribute(name.clone())),
        }
    }
}

/// What labels say after their names.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LabelValues {
    /// An attribute: its total below the node if it adds up, and otherwise the node's own value.
    Of(String),
    /// A total as a percentage of the root's, as in `parse 12%`. One with a unit is given in that, as
    /// in `lib 4.3 GB`.
    ShareOf(String),
}

impl LabelValues {
    pub(crate) fn attribute(&self) -> &String {
        let (Self::Of(name) | Self::ShareOf(name)) = self;
        name
    }
}

/// Which data the colours, the bands around the disk, the marks and the labels show.
///
/// The bands need the disk of a whole tree. From the inside out they are the highlights, the rings, the
/// bars and the texts.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Encodings {
    /// What the colours mean. Data and depths get a legend.
    pub color_by: ColorBy,
    /// The colours of the tree, and those of the values that it names in any ring.
    pub palette: Option<Palette>,
    /// The attributes whose categories are shaded, and named along the rim.
    pub highlights: Vec<String>,
    /// The attributes that are shown as bands of colour.
    pub rings: Vec<String>,
    /// The numeric attributes that are shown as bars.
    pub bars: Vec<String>,
    /// The attributes that are written outside all those.
    pub texts: Vec<String>,
    /// The numeric attribute that the area of each dot is proportional to. A node without it has none.
    pub size_by: Option<String>,
    /// Marks for the supports of splits.
    pub support: Option<Support>,
    /// What labels say after their names.
    pub values: Option<LabelValues>,
    /// How some attributes are shown, by their names.
    pub columns: BTreeMap<String, ColumnStyle>,
    /// How many categories a legend names, besides any that are asked for by name. By default a dozen.
    pub legend_rows: Option<usize>,
    /// The categories that come first in any legend; or only `name` or `count`, to sort them by that.
    pub legend_order: Vec<String>,
    /// More legends.
    pub legends: Vec<GivenLegend>,
}

impl Encodings {
    /// Whether anything stands around the disk.
    pub fn has_bands(&self) -> bool {
        [&self.highlights, &self.rings, &self.bars, &self.texts].iter().any(|it| !it.is_empty())
    }

    pub(crate) fn has_legend(&self) -> bool {
        ![ColorBy::Branch, ColorBy::Nothing].contains(&self.color_by)
            || self.has_bands()
            || self.size_by.is_some()
            || self.support.is_some()
            || !self.legends.is_empty()
    }

    /// The attributes of a tree that a picture shows, or takes its colours and styles from.
    pub fn attributes(&self, tree: &Tree) -> Vec<String> {
        let colored = self.highlights.iter().chain(&self.rings).chain(&self.texts);
        let sources =
            self.color_by.source().into_iter().chain(colored.cloned().map(Source::Attribute));
        let names = |it: Source| -> Vec<String> {
            it.attributes(tree).into_iter().map(str::to_owned).collect()
        };
        let others = (self.bars.iter().chain(&self.size_by))
            .chain(self.support.as_ref().map(|it| &it.attribute))
            .chain(self.values.as_ref().map(LabelValues::attribute));
        let styles = style_attributes::ALL.into_iter().filter(|name| tree.column(name).is_some());
        sources.flat_map(names).chain(others.cloned()).chain(styles.map(str::to_owned)).collect()
    }

    pub(super) fn style_of(&self, attribute: &str) -> ColumnStyle {
        self.columns.get(attribute).cloned().unwrap_or_default()
    }

    pub(crate) fn title_of(&self, attribute: &str) -> String {
        self.style_of(attribute).title.unwrap_or(attribute.to_owned())
    }
}
