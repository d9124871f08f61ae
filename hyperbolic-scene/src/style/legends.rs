//! The legends of all the data that a picture shows.

use hyperbolic_core::Tree;
use hyperbolic_core::column::Kind;

use super::coloring::Coloring;
use super::data::GivenLegend;
use super::encoding::Encoding;
use super::legend::{Heading, Legend, Span, Swatch};
use super::theme::Inks;

/// More columns than this have one heading between them.
const MOST_HEADINGS: usize = 3;

impl Encoding<'_> {
    /// Those of the tree's colours, of the bands from the innermost, and of the marks.
    pub(super) fn legends(
        &self,
        coloring: &Coloring,
        tree: Option<&Tree>,
        inks: &Inks,
    ) -> Vec<Legend> {
        let fitted = &self.fitted;
        let is_alone = !self.has_bands() && fitted.sizes.is_none();
        let of_tree = |legend: Legend| if is_alone { legend } else { legend.noted("branches") };
        let own = self.scale.iter().map(|scale| scale.legend_of_branches(tree).map(of_tree));
        let highlights = self
            .highlights
            .iter()
            .map(|it| Some(it.legend(tree, Swatch::Square)?.noted("shading")));
        let rings = self.rings.iter().enumerate().map(|(place, ring)| {
            Some(ring.legend(tree, Swatch::Square)?.noted(&ring_name(place, self.rings.len())))
        });
        let mut legends: Vec<Legend> = (self.of_depths(coloring).map(of_tree).into_iter())
            .chain(self.merged(own.chain(highlights).chain(rings).collect()))
            .chain(fitted.bars.iter().map(|bars| bars.legend(inks)))
            .chain(fitted.sizes.as_ref().and_then(|sizes| sizes.legend(inks.neutral)))
            .chain(
                fitted
                    .support
                    .as_ref()
                    .map(|it| it.legend(&self.given.title_of(&it.attribute), inks)),
            )
            .collect();
        let is_shown =
            |name: &String| fitted.columns.iter().any(|it| it.spec.source.name() == name);
        for given in &self.given.legends {
            if given.columns.is_empty() || given.columns.iter().any(is_shown) {
                add(given, inks, &mut legends);
            }
        }
        legends
    }

    fn of_depths(&self, coloring: &Coloring) -> Option<Legend> {
        let Coloring::Depths(axis) = coloring else { return None };
        Some(Legend {
            ramp: Some((self.colors.clone(), axis.ticks())),
            span: Some(Span {
                kind: Kind::Number,
                values: axis.range(),
                unit: None,
                combined: None,
            }),
            ..Legend::of("depth", "depth")
        })
    }

    /// Makes one legend of those of the columns that share a scale.
    fn merged(&self, mut legends: Vec<Option<Legend>>) -> Vec<Legend> {
        let merge = |first: usize| {
            let members = self.fitted.members(first).filter_map(|place| legends[place].take());
            let mut legend = members.reduce(with_headings_of)?;
            legend.title =
                title(&legend.headings, self.fitted.columns[first].spec.style.group.as_deref());
            Some(legend)
        };
        let mut merged: Vec<Legend> = (0..self.fitted.columns.len()).filter_map(merge).collect();
        merged.dedup_by(|later, earlier| continues(earlier, later));
        merged
    }
}

/// Adds a list of categories to the one before it, if both are whole and have one title.
fn continues(earlier: &mut Legend, later: &mut Legend) -> bool {
    let is_list =
        |it: &Legend| it.ramp.is_none() && it.others.is_none() && it.listed() == it.entries.len();
    let titles = earlier.title.as_ref().zip(later.title.as_ref());
    let is_one = titles.is_some_and(|(a, b)| a.title == b.title && a.notes == b.notes);
    let does = is_one && is_list(earlier) && is_list(later);
    if does {
        earlier.headings.append(&mut later.headings);
        later.entries.retain(|new| earlier.entries.iter().all(|known| known.1 != new.1));
        earlier.entries.append(&mut later.entries);
        earlier.most = None;
    }
    does
}

fn with_headings_of(mut shared: Legend, later: Legend) -> Legend {
    shared.missing = shared.missing.or(later.missing);
    for heading in later.headings {
        match shared.headings.iter_mut().find(|known| known.column == heading.column) {
            Some(known) => known.notes.insert(1, heading.notes[0].clone()),
            None => shared.headings.push(heading),
        }
    }
    shared
}

/// Several columns keep the notes that are true of them all, such as that of a logarithmic scale.
fn title(headings: &[Heading], group: Option<&str>) -> Option<Heading> {
    let [first, .., last] = headings else {
        return Some(Heading { title: group?.to_owned(), ..headings.first()?.clone() });
    };
    let span =
        (headings.len() > MOST_HEADINGS).then(|| format!("{} to {}", first.title, last.title));
    let is_common = |note: &&String| headings.iter().all(|it| it.notes.contains(note));
    let notes = first.notes.iter().filter(is_common).cloned().collect();
    Some(Heading { column: String::new(), title: group.map(str::to_owned).or(span)?, notes })
}

/// It takes the place of the first legend that it replaces.
fn add(given: &GivenLegend, inks: &Inks, legends: &mut Vec<Legend>) {
    let is_replaced =
        |legend: &Legend| legend.headings.iter().all(|it| given.columns.contains(&it.column));
    let place = legends.iter().position(is_replaced);
    let entry = |(color, text): &(_, String)| (Swatch::Square(inks.chosen(*color)), text.clone());
    let mut legend = Legend::of(&given.title, &given.title);
    legend.entries = given.entries.iter().map(entry).collect();
    if let Some(place) = place {
        let is_value = |text: &String| legends[place].entries.iter().any(|it| it.1 == *text);
        legend.has_values = legend.entries.iter().any(|it| is_value(&it.1));
        let replaced = legends.extract_if(.., |it| is_replaced(it)).flat_map(|it| it.headings);
        legend.title = std::mem::replace(&mut legend.headings, replaced.collect()).pop();
    }
    legends.insert(place.unwrap_or(legends.len()), legend);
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
