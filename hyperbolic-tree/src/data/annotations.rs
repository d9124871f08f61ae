//! What a tree's files and highlights say of how its columns are drawn. Options go before it.

use std::collections::BTreeMap;

#[cfg(feature = "portable")]
use hyperbolic_core::Tree;
#[cfg(feature = "read")]
use hyperbolic_io::{Annotation, Role, Track};
use hyperbolic_render_svg::hyperbolic_scene::{ColumnStyle, GivenLegend};
#[cfg(feature = "read")]
use hyperbolic_render_svg::{Color, hyperbolic_scene::ScaleRange};

/// All texts are the exact names of columns. A packed figure stores it.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
pub(crate) struct Annotations {
    pub(crate) color_by: Option<String>,
    pub(crate) highlights: Vec<String>,
    pub(crate) rings: Vec<String>,
    pub(crate) bars: Vec<String>,
    pub(crate) texts: Vec<String>,
    pub(crate) columns: BTreeMap<String, ColumnStyle>,
    pub(crate) legends: Vec<GivenLegend>,
    /// The texts of the option `highlight` that have become columns, each with what it is called.
    pub(crate) marked: BTreeMap<String, String>,
    /// The columns of new labels, and of what is kept.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) label: Option<String>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) keep: Option<String>,
}

impl Annotations {
    /// The columns around the disk, from the innermost.
    pub(crate) fn bands(&self) -> impl Iterator<Item = &String> {
        [&self.highlights, &self.rings, &self.bars, &self.texts].into_iter().flatten()
    }

    pub(crate) fn has_furniture(&self) -> bool {
        self.bands().next().is_some() || !self.legends.is_empty()
    }

    /// Without the categories that no node of a tree has, which must not tell of what was cut off.
    #[cfg(feature = "portable")]
    pub(crate) fn within(mut self, tree: &Tree) -> Self {
        self.columns.retain(|name, _| tree.column(name).is_some());
        for (column, style) in
            self.columns.iter_mut().filter_map(|(it, style)| Some((tree.column(it)?, style)))
        {
            let has = |value: &str| tree.nodes().rev().any(|node| column.text(node) == Some(value));
            style.order.retain(|value| has(value));
            style.hues.iter_mut().for_each(|hues| hues.places.retain(|value, _| has(value)));
        }
        Self { label: None, keep: None, ..self }
    }

    /// Takes up what a file of iTOL asks for.
    #[cfg(feature = "read")]
    pub(super) fn add(&mut self, file: &Annotation) {
        for track in &file.tracks {
            let column = track.column.clone();
            self.color_by = track.colors_branches.then(|| column.clone()).or(self.color_by.take());
            match track.role {
                Role::Ring => self.rings.push(column),
                Role::Bars => self.bars.push(column),
                Role::Texts => self.texts.push(column),
                Role::Highlight => self.highlights.push(column),
                Role::Label => self.label = Some(column),
                Role::Keep => self.keep = Some(column),
                Role::Collapse => {}
            }
            if self.bands().any(|band| *band == track.column) {
                self.columns.insert(track.column.clone(), style(track, file));
            }
        }
        let entries = file
            .legend
            .iter()
            .filter_map(|(color, text)| Some((Color::parse(color)?, text.clone())));
        let replaced =
            file.tracks.iter().filter(|_| file.replaces_legends).map(|it| it.column.clone());
        let legend = GivenLegend {
            title: file.title.clone(),
            columns: replaced.collect(),
            entries: entries.collect(),
        };
        self.legends.extend(Some(legend).filter(|legend| !legend.entries.is_empty()));
    }
}

/// The rings of one file have one legend, and so have its ranges.
#[cfg(feature = "read")]
fn style(track: &Track, file: &Annotation) -> ColumnStyle {
    let mut style = ColumnStyle::default();
    style.title = Some(track.title.clone());
    style.group = matches!(track.role, Role::Ring | Role::Highlight).then(|| file.title.clone());
    style.palette = track.palette.as_ref().and_then(|text| text.parse().ok());
    style.range =
        track.range.map(|(low, mid, high)| ScaleRange { low, mid, high, is_logarithmic: false });
    style.missing = track.missing.as_deref().and_then(Color::parse).or(Some(Color::TRANSPARENT));
    style.order.clone_from(&track.order);
    style
}
