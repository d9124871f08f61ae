//! All the ways in which one picture shows data, and their legends.

use std::sync::Arc;

use hyperbolic_core::{Hierarchy, NodeId};

use super::coloring::{ColorBy, Coloring};
use super::data::{Cache, Palette, Scale, Sizes, Source, hues, ramp};
use super::legend::{Legend, Swatch};
use super::look::BRANCH_HUES;
use super::serials::has_serials;
use super::theme::Inks;
use crate::Color;

/// What the user wants shown.
#[derive(Clone, Debug, Default)]
pub(crate) struct Wishes {
    pub(crate) color_by: ColorBy,
    pub(crate) palette: Option<Palette>,
    /// From the innermost.
    pub(crate) rings: Vec<String>,
    pub(crate) size_by: Option<String>,
}

impl Wishes {
    pub(crate) fn has_legend(&self) -> bool {
        self.color_by != ColorBy::Branch || !self.rings.is_empty() || self.size_by.is_some()
    }
}

pub(crate) struct Encoding {
    /// The hues of branches or the ramp of depths, and the scale of any other colours of the tree.
    pub(super) colors: Vec<Color>,
    pub(crate) scale: Option<Scale>,
    pub(crate) rings: Vec<Scale>,
    pub(crate) sizes: Option<Arc<Sizes>>,
    /// Whether forks that are only numbered count as unnamed.
    pub(super) hides_serials: bool,
}

impl Encoding {
    pub(crate) fn new(
        wishes: &Wishes,
        cache: &Cache,
        hierarchy: &dyn Hierarchy,
        visible: &[NodeId],
        inks: &Inks,
    ) -> Self {
        let (palette, source) = (wishes.palette.as_ref(), wishes.color_by.source());
        let rings = wishes.rings.iter().map(|name| Source::Attribute(name.clone()));
        // How many scales of categories and of numbers there are so far.
        let mut turns = [wishes.color_by == ColorBy::Branch, wishes.color_by == ColorBy::Depth]
            .map(usize::from);
        let mut scales: Vec<Scale> = Vec::new();
        for (place, source) in source.clone().into_iter().chain(rings).enumerate() {
            let known = scales.iter().find(|scale| scale.column.source == source).cloned();
            scales.push(known.unwrap_or_else(|| {
                // Only pairs say which values they are meant for.
                let is_first = place == 0 && turns == [0, 0];
                let palette = palette.filter(|palette| is_first || !palette.pairs().is_empty());
                let column = cache.column(source, hierarchy, visible, palette);
                let turn = &mut turns[usize::from(column.is_numeric())];
                Scale::new(column, std::mem::replace(turn, *turn + 1), palette, inks)
            }));
        }
        let colors = match wishes.color_by {
            ColorBy::Depth => ramp(false, 0, palette, inks),
            _ => hues(palette.and_then(Palette::count).unwrap_or(BRANCH_HUES), 0, palette, inks),
        };
        let hides_serials = !scales.is_empty() && hierarchy.as_tree().is_some_and(has_serials);
        let rings = scales.split_off(usize::from(source.is_some()));
        let sizes = wishes.size_by.as_ref().map(|name| cache.sizes(name, hierarchy, visible));
        Self { colors, scale: scales.pop(), rings, sizes, hides_serials }
    }

    pub(super) fn shows_values(&self) -> bool {
        self.scale.is_some() || !self.rings.is_empty()
    }

    /// Those of the tree's colours, of each ring that has others, and of the sizes.
    pub(crate) fn legends(
        &self,
        coloring: &Coloring,
        hierarchy: &dyn Hierarchy,
        inks: &Inks,
    ) -> Vec<Legend> {
        let (tree, mut legends) = (hierarchy.as_tree(), Vec::new());
        if let Coloring::Depths(axis) = coloring {
            legends.push(Legend {
                ramp: Some((self.colors.clone(), axis.ticks())),
                ..Legend::new("depth")
            });
        }
        legends.extend(self.scale.as_ref().and_then(|scale| scale.legend(tree, Swatch::Dot)));
        let is_alone = self.rings.is_empty() && self.sizes.is_none();
        legends
            .iter_mut()
            .filter(|_| !is_alone)
            .for_each(|it| it.notes.insert(0, "branches".to_owned()));

        for (place, ring) in self.rings.iter().enumerate() {
            let name = ring_name(place, self.rings.len());
            let is_same = |scale: &Scale| scale.column.source == ring.column.source;
            if let Some(shared) =
                legends.first_mut().filter(|_| self.scale.as_ref().is_some_and(is_same))
            {
                shared.notes.insert(1.min(shared.notes.len()), name);
            } else if let Some(mut legend) = ring.legend(tree, Swatch::Square) {
                legend.notes.insert(0, name);
                legends.push(legend);
            }
        }
        let sizes = self.sizes.as_ref().and_then(|sizes| sizes.legend(inks.neutral));
        legends.extend(sizes.map(|legend| Legend { notes: vec!["dot area".to_owned()], ..legend }));
        legends
    }

    pub(crate) fn warnings(&self, palette: Option<&Palette>) -> impl Iterator<Item = String> {
        let mut names = palette.into_iter().flat_map(Palette::pairs).map(|(name, _)| name);
        let unknown =
            names.find(|name| !self.scale.iter().chain(&self.rings).any(|it| it.has(name)));
        let unknown = unknown
            .map(|name| format!("the palette names {name:?}, which is no value that is shown"));
        let mut columns: Vec<String> =
            self.scale.iter().chain(&self.rings).filter_map(|it| it.column.warning()).collect();
        columns.sort_unstable();
        columns.dedup();
        unknown
            .into_iter()
            .chain(columns)
            .chain(self.sizes.as_ref().and_then(|sizes| sizes.warning()))
    }
}

fn ring_name(place: usize, count: usize) -> String {
    match (place, count) {
        (_, 1) => "ring".to_owned(),
        (0, _) => "inner ring".to_owned(),
        _ if place + 1 == count => "outer ring".to_owned(),
        (_, 3) => "middle ring".to_owned(),
        _ => format!("ring {}", place + 1),
    }
}
