//! All the ways in which one picture shows data, and their legends.

use std::sync::Arc;

use hyperbolic_core::column::Kind;
use hyperbolic_core::{Hierarchy, NodeId, Tree, sorting};

use super::coloring::{ColorBy, Coloring};
use super::data::{Cache, Column, Palette, Place, Scale, Sizes, Source, hues, ramp, sharing};
use super::facts::LabelValues;
use super::legend::{Legend, Span, Swatch};
use super::look::BRANCH_HUES;
use super::theme::Inks;
use crate::Color;

/// Which data the colours, the rings, the sizes of dots and the labels show.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Encodings {
    /// What the colours mean. All but branches get a legend.
    pub color_by: ColorBy,
    /// The colours of the tree, and those of the values that it names in any ring.
    pub palette: Option<Palette>,
    /// The attributes of the bands around the disk of a whole tree, from the innermost.
    pub rings: Vec<String>,
    /// The numeric attribute that the area of each dot is proportional to. A node without it has none.
    pub size_by: Option<String>,
    /// What labels say after their names.
    pub values: Option<LabelValues>,
}

impl Encodings {
    pub(crate) fn has_legend(&self) -> bool {
        self.color_by != ColorBy::Branch || !self.rings.is_empty() || self.size_by.is_some()
    }

    /// The attributes that are shown.
    pub(crate) fn attributes(&self, tree: &Tree) -> Vec<String> {
        let names = |source: Source| -> Vec<String> {
            source.attributes(tree).into_iter().map(str::to_owned).collect()
        };
        let values = self.values.as_ref().map(|it| it.attribute().clone());
        self.sources().flat_map(names).chain(self.size_by.clone()).chain(values).collect()
    }

    /// That of the tree's colours, if they show data, and those of the rings.
    fn sources(&self) -> impl Iterator<Item = Source> {
        let rings = self.rings.iter().map(|name| Source::Attribute(name.clone()));
        self.color_by.source().into_iter().chain(rings)
    }

    /// Only pairs say which values they are meant for. Any other palette is for the tree's colours.
    fn palette_for(&self, source: &Source) -> Option<&Palette> {
        let is_of_tree = self.color_by.source().as_ref() == Some(source);
        self.palette.as_ref().filter(|palette| is_of_tree || !palette.pairs().is_empty())
    }
}

pub(crate) struct Encoding {
    /// The hues of branches or the ramp of depths, and the scale of any other colours of the tree.
    pub(super) colors: Vec<Color>,
    pub(crate) scale: Option<Scale>,
    pub(crate) rings: Vec<Scale>,
    /// For the scale and then each ring, the place among them of the first that has the same legend.
    firsts: Vec<usize>,
    pub(crate) sizes: Option<Arc<Sizes>>,
    pub(super) values: Option<LabelValues>,
    /// Whether forks that are only numbered count as unnamed.
    pub(super) hides_serials: bool,
}

impl Encoding {
    pub(crate) fn new(
        encodings: &Encodings,
        cache: &Cache,
        hierarchy: &dyn Hierarchy,
        visible: &[NodeId],
        inks: &Inks,
    ) -> Self {
        let (palette, source) = (encodings.palette.as_ref(), encodings.color_by.source());
        let fit = |own: Source| {
            let place = if source.as_ref() == Some(&own) { Place::Branches } else { Place::Ring };
            let palette = encodings.palette_for(&own);
            cache.column((own, place), hierarchy, visible, palette)
        };
        let columns: Vec<Arc<Column>> = encodings.sources().map(fit).collect();
        let firsts = sharing::firsts(&columns);
        let scale = |(column, &first): (&Arc<Column>, &usize)| {
            // Legends of one kind take the default colours in turn, after branches or depths.
            let shape = if column.is_numeric() { ColorBy::Depth } else { ColorBy::Branch };
            let is_rival =
                |&it: &usize| firsts[it] == it && columns[it].is_numeric() == column.is_numeric();
            let turn =
                usize::from(encodings.color_by == shape) + (0..first).filter(is_rival).count();
            let (shared, palette) = (
                sharing::categories(&columns, &firsts, first),
                encodings.palette_for(&columns[first].source),
            );
            Scale::new(Arc::clone(column), &shared, turn, palette, inks)
        };
        let mut scales: Vec<Scale> = columns.iter().zip(&firsts).map(scale).collect();
        let colors = match encodings.color_by {
            ColorBy::Depth => ramp(false, 0, palette, inks),
            _ => hues(palette.and_then(Palette::count).unwrap_or(BRANCH_HUES), 0, palette, inks),
        };
        let hides_serials = hierarchy.as_tree().is_some_and(Tree::has_numbered_forks);
        let rings = scales.split_off(usize::from(source.is_some()));
        let sizes = encodings.size_by.as_ref().map(|name| cache.sizes(name, hierarchy, visible));
        Self {
            colors,
            scale: scales.pop(),
            rings,
            firsts,
            sizes,
            values: encodings.values.clone(),
            hides_serials,
        }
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
        let is_alone = self.rings.is_empty() && self.sizes.is_none();
        let of_tree = |legend: Legend| if is_alone { legend } else { legend.noted("branches") };
        let depths = if let Coloring::Depths(axis) = coloring { Some(axis) } else { None };
        let depths = depths.map(|axis| Legend {
            ramp: Some((self.colors.clone(), axis.ticks())),
            span: Some(Span {
                kind: Kind::Number,
                values: axis.range(),
                unit: None,
                combined: None,
            }),
            ..Legend::new("depth")
        });

        let tree = hierarchy.as_tree();
        let own = self.scale.iter().map(|scale| scale.legend_of_branches(tree).map(of_tree));
        let rings = self.rings.iter().enumerate().map(|(place, ring)| {
            Some(ring.legend(tree, Swatch::Square)?.noted(&ring_name(place, self.rings.len())))
        });
        let mut legends: Vec<Option<Legend>> = own.chain(rings).collect();
        for (place, &first) in self.firsts.iter().enumerate().filter(|(at, first)| at != *first) {
            if let (Some(later), Some(shared)) = (legends[place].take(), &mut legends[first]) {
                merge(shared, later);
            }
        }
        let sizes = self.sizes.as_ref().and_then(|sizes| sizes.legend(inks.neutral));
        depths.map(of_tree).into_iter().chain(legends.into_iter().flatten()).chain(sizes).collect()
    }

    pub(crate) fn warnings(&self, palette: Option<&Palette>) -> impl Iterator<Item = String> {
        let mut names = palette.into_iter().flat_map(Palette::pairs).map(|(name, _)| name);
        let unknown =
            names.find(|name| !self.scale.iter().chain(&self.rings).any(|it| it.has(name)));
        let unknown = unknown
            .map(|name| format!("the palette names {name:?}, which is no value that is shown"));
        let mut columns: Vec<String> =
            self.scale.iter().chain(&self.rings).filter_map(|it| it.column.warning()).collect();
        sorting::by(&mut columns, Ord::cmp);
        columns.dedup();
        unknown
            .into_iter()
            .chain(columns)
            .chain(self.sizes.as_ref().and_then(|sizes| sizes.warning()))
    }
}

/// Adds the heading of a ring to a legend that has its colours.
fn merge(shared: &mut Legend, ring: Legend) {
    shared.missing = shared.missing.or(ring.missing);
    for heading in ring.headings {
        match shared.headings.iter_mut().find(|known| known.title == heading.title) {
            Some(known) => known.notes.insert(1, heading.notes[0].clone()),
            None => shared.headings.push(heading),
        }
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
