//! The data of one picture in the colours of its page.

use std::sync::Arc;

use hyperbolic_core::{Hierarchy, Tree, sorting};

use super::data::{Bars, ColorBy, Encodings, Fitted, Palette, Scale, hues, ramp};
use super::look::BRANCH_HUES;
use super::theme::Inks;
use crate::Color;

/// What stands in one band around the disk.
#[derive(Clone, Debug)]
pub(crate) enum Band {
    Highlight,
    /// With their titles.
    Ring(String),
    Bars(String),
    /// With the longest of them.
    Texts(Vec<String>),
}

pub(crate) struct Encoding<'a> {
    pub(super) given: &'a Encodings,
    pub(crate) fitted: Arc<Fitted>,
    /// The hues of branches or the ramp of depths, and the scale of any other colours of the tree.
    pub(super) colors: Vec<Color>,
    pub(crate) scale: Option<Scale>,
    pub(crate) highlights: Vec<Scale>,
    pub(crate) rings: Vec<Scale>,
    /// Whether forks that are only numbered count as unnamed.
    pub(super) hides_serials: bool,
}

impl<'a> Encoding<'a> {
    pub(crate) fn new(
        given: &'a Encodings,
        fitted: Arc<Fitted>,
        hierarchy: &dyn Hierarchy,
        inks: &Inks,
    ) -> Self {
        let scale = |(column, &first): (&Arc<_>, &usize)| {
            let (turn, is_shared) = (fitted.turn(first), fitted.is_shared(first));
            Scale::new(Arc::clone(column), &fitted.columns[first], turn, is_shared, inks)
        };
        let mut scales: Vec<Scale> = fitted.columns.iter().zip(&fitted.firsts).map(scale).collect();
        let rings = scales.split_off(scales.len() - fitted.rings);
        let highlights = scales.split_off(scales.len() - fitted.highlights);
        let palette = given.palette.as_ref();
        let count = palette.and_then(Palette::count).unwrap_or(BRANCH_HUES);
        let colors = match given.color_by {
            ColorBy::Depth => ramp(false, 0, palette, inks),
            _ => hues(count, 0, palette, inks).into_iter().take(count).collect(),
        };
        let hides_serials = hierarchy.as_tree().is_some_and(Tree::has_numbered_forks);
        Self { given, fitted, colors, scale: scales.pop(), highlights, rings, hides_serials }
    }

    pub(super) fn shows_values(&self) -> bool {
        !self.fitted.columns.is_empty() || !self.fitted.bars.is_empty()
    }

    /// Whether the column that colours the branches is highlighted too.
    pub(crate) fn shades_branches(&self) -> bool {
        let source = self.scale.as_ref().map(|scale| &scale.column.spec.source);
        self.highlights.iter().any(|it| Some(&it.column.spec.source) == source)
    }

    /// Whether anything stands around the disk.
    pub(super) fn has_bands(&self) -> bool {
        let Fitted { highlights, rings, bars, texts, .. } = &*self.fitted;
        highlights + rings + bars.len() + texts.len() > 0
    }

    /// From the innermost.
    pub(crate) fn bands(&self) -> Vec<Band> {
        (self.highlights.iter().map(|_| Band::Highlight))
            .chain(self.rings.iter().map(|ring| Band::Ring(ring.column.title().to_owned())))
            .chain(self.fitted.bars.iter().map(|bars| Band::Bars(bars.title().to_owned())))
            .chain(self.fitted.texts.iter().map(|texts| Band::Texts(texts.longest.clone())))
            .collect()
    }

    pub(crate) fn warnings(&self) -> Vec<String> {
        let scales = || self.scale.iter().chain(&self.highlights).chain(&self.rings);
        // A palette for the whole of a tree names more than a part of it has.
        let is_part = scales().any(|scale| scale.column.spec.style.hues.is_some());
        let mut names = self.given.palette.iter().flat_map(Palette::pairs).map(|(name, _)| name);
        let unknown = names.find(|name| !is_part && !scales().any(|it| it.has(name)));
        let unknown = unknown
            .map(|name| format!("the palette names {name:?}, which is no value that is shown"));
        let mut columns: Vec<String> = scales().filter_map(|it| it.column.warning()).collect();
        sorting::by(&mut columns, Ord::cmp);
        columns.dedup();
        (unknown.into_iter().chain(columns))
            .chain(self.fitted.bars.iter().filter_map(Bars::warning))
            .chain(self.fitted.sizes.as_ref().and_then(|sizes| sizes.warning()))
            .collect()
    }
}
