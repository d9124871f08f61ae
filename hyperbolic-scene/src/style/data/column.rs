//! Gives each node's value a code, as the type of its column says.

use hyperbolic_core::column::{ColumnType, Combine, Kind};
use hyperbolic_core::{Hierarchy, NodeId};

use super::axis::{Axis, bounds};
use super::categories::Tally;
use super::column_style::{ColumnStyle, ScaleRange};
use super::hues::MOST_HUES;
use super::leaf_counts::LeafCounts;
use super::palette::Palette;
use super::ramp::step_of;
use super::source::{Source, known_nodes};
use super::values::{MISSING, Values};
use crate::Color;
use crate::text::thousands;

/// How many characters of a value a warning has.
const QUOTED: usize = 40;
/// About how many of its numbers a column keeps, to be compared with others.
const SAMPLED: usize = 1_000;

/// Where a column is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// Each node has the value that stands for its subtree.
    Branches,
    /// Only the leaves count.
    Ring,
}

/// All that decides how a column is fitted.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Spec {
    pub(crate) source: Source,
    pub(crate) place: Place,
    /// With the picture's palette and order, where those apply.
    pub(crate) style: ColumnStyle,
    /// Whether the palette was given for this column alone.
    pub(crate) has_own_palette: bool,
    pub(crate) rows: Option<usize>,
}

impl Spec {
    pub(super) fn axis(&self, values: Vec<f64>, column_type: ColumnType) -> Axis {
        let must_diverge = self.style.palette.as_ref().is_some_and(Palette::is_diverging);
        match self.style.range.filter(ScaleRange::is_sound) {
            Some(range) => Axis::given(range, &values, column_type),
            None => Axis::fitted(values, column_type, must_diverge),
        }
    }
}

/// A [`Source`] fitted to a hierarchy.
#[derive(Debug)]
pub(crate) struct Column {
    pub(crate) spec: Spec,
    pub(super) column_type: ColumnType,
    pub(super) values: Values,
    /// How numbers were combined, if any that is shown was.
    pub(super) combined: Option<Combine>,
    /// The colours that the data gives to categories, by their places.
    pub(super) own_colors: Vec<Option<Color>>,
    /// Its commonest categories with their counts, or some of its numbers with the extremes.
    pub(super) commonest: Vec<(String, usize)>,
    pub(super) sample: Vec<f64>,
    /// How many values among numbers or dates are none, and the first of those.
    strays: Option<(usize, String)>,
    /// A lazy tree has none.
    pub(super) leaf_counts: Option<LeafCounts>,
}

impl Column {
    /// Takes a pass over a whole tree. Of a lazy one, it knows the `visible` nodes. `shared` is what
    /// the codes stand for, if other columns have had a say in that.
    pub(super) fn new(
        spec: Spec,
        hierarchy: &dyn Hierarchy,
        visible: &[NodeId],
        shared: Option<&Values>,
    ) -> Self {
        let mut column = Self {
            column_type: spec.source.column_type(hierarchy, visible),
            spec,
            values: Values::Categories(Vec::new(), 0),
            combined: None,
            own_colors: Vec::new(),
            commonest: Vec::new(),
            sample: Vec::new(),
            strays: None,
            leaf_counts: None,
        };
        let nodes = known_nodes(hierarchy, visible);
        let codes = match column.column_type.kind {
            Kind::Category => column.fit_categories(hierarchy, nodes, shared),
            _ => column.fit_numbers(hierarchy, nodes, shared),
        };
        let width = column.values.width();
        column.leaf_counts =
            hierarchy.as_tree().map(|tree| LeafCounts::new(tree, codes.into_iter(), width));
        column
    }

    pub(crate) fn warning(&self) -> Option<String> {
        let (name, is_empty) = (self.spec.source.name(), self.names().is_empty());
        if self.spec.source == Source::Media && is_empty {
            return Some(
                "no node has a name, address or media type that tells its class".to_owned(),
            );
        }
        if self.column_type.is_ambiguous() {
            return Some(format!(
                "no date in {name:?} tells the day from the month, so they are shown as categories; \
                 write them as 2016-03-31"
            ));
        }
        let (kind, (count, first)) = (self.column_type.kind.name(), self.strays.as_ref()?);
        let count = thousands(*count);
        Some(format!(
            "{name:?} is not a {kind} for {count} of the nodes, shown with no value; one has {first:?}"
        ))
    }

    /// What the picture calls it.
    pub(crate) fn title(&self) -> &str {
        self.spec.style.title.as_deref().unwrap_or(self.spec.source.name())
    }

    pub(crate) fn is_numeric(&self) -> bool {
        matches!(self.values, Values::Numbers(_))
    }

    /// The categories that have a code.
    pub(super) fn names(&self) -> &[String] {
        self.values.names()
    }

    /// The code of a node's value.
    #[inline]
    pub(super) fn code(&self, hierarchy: &dyn Hierarchy, node: NodeId) -> u8 {
        if let Some((leaf_counts, tree)) = self.leaf_counts.as_ref().zip(hierarchy.as_tree()) {
            return leaf_counts.code(tree, node);
        }
        let code = |text: &str| match &self.values {
            Values::Numbers(axis) => self.column_type.parse(text).map(|it| step_of(axis.place(it))),
            Values::Categories(names, _) | Values::Colors(names) => {
                Some(names.iter().position(|name| name == text).unwrap_or(names.len()))
            }
        };
        self.text(hierarchy, node).and_then(code).map_or(MISSING, |code| code as u8 + 1)
    }

    #[inline]
    fn text<'a>(&self, hierarchy: &'a dyn Hierarchy, node: NodeId) -> Option<&'a str> {
        let is_attribute = matches!(self.spec.source, Source::Attribute(_));
        let is_value = |text: &&str| !is_attribute || !self.column_type.is_missing(text);
        self.spec.source.value(hierarchy, node).filter(is_value)
    }

    /// The tree's own column, if the source is one.
    fn of_tree<'a>(&self, hierarchy: &'a dyn Hierarchy) -> Option<hyperbolic_core::Column<'a>> {
        let Source::Attribute(name) = &self.spec.source else { return None };
        hierarchy.as_tree()?.column(name)
    }

    fn fit_categories(
        &mut self,
        hierarchy: &dyn Hierarchy,
        nodes: impl Iterator<Item = NodeId> + Clone,
        shared: Option<&Values>,
    ) -> Vec<u8> {
        let own = self.of_tree(hierarchy);
        let text = |node| own.map_or_else(|| self.text(hierarchy, node), |it| it.text(node));
        let (tally, colors) = (Tally::new(nodes.clone().map(text)), own.and_then(|it| it.colors()));
        let (values, codes) = match (&self.spec.source, self.spec.source.classes()) {
            (_, Some(all)) => tally.classes(all),
            (Source::Attribute(name), _) if colors.is_none() && tally.are_colors(name) => {
                tally.colors()
            }
            _ => {
                let counts = tally.counts();
                let commonest = counts.iter().take(MOST_HUES);
                self.commonest = commonest.map(|&(name, count)| (name.to_owned(), count)).collect();
                let names = counts.into_iter().map(|(name, _)| name).collect();
                let values = shared.cloned().unwrap_or_else(|| {
                    let (names, others) =
                        self.spec.categories(names, self.column_type, colors.is_some());
                    Values::Categories(names, others)
                });
                let codes = tally.categories(values.names());
                (values, codes)
            }
        };
        self.values = values;
        if let Some(colors) = colors {
            self.own_colors = vec![None; self.names().len()];
            for (node, &code) in nodes.zip(&codes) {
                let own = self.own_colors.get_mut(usize::from(code).wrapping_sub(1));
                if let Some(own @ None) = own {
                    *own = colors.text(node).and_then(Color::parse);
                }
            }
        }
        codes
    }

    fn fit_numbers(
        &mut self,
        hierarchy: &dyn Hierarchy,
        nodes: impl Iterator<Item = NodeId> + Clone,
        shared: Option<&Values>,
    ) -> Vec<u8> {
        let (column, column_type) = (self.of_tree(hierarchy), self.column_type);
        let is_ring = self.spec.place == Place::Ring;
        let mut is_combined = column.is_some_and(|column| column.has_repeats());
        let parse = |node| self.text(hierarchy, node).and_then(|text| column_type.parse(text));
        let of_lazy = || nodes.clone().map(|node| parse(node).unwrap_or(f64::NAN)).collect();
        let mut values: Vec<f64> = column.map_or_else(of_lazy, |column| column.values());
        // Means lie among the values that they stand for, and must not make the others outliers.
        let mut on_axis: Vec<f64> = Vec::new();
        for (node, slot) in nodes.zip(&mut values) {
            let own = Some(*slot).filter(|own| !own.is_nan());
            let text = || column.map_or_else(|| self.text(hierarchy, node), |it| it.text(node));
            let stray =
                if own.is_none() { text() } else { column.and_then(|it| it.stray_repeat(node)) };
            if let Some(text) = stray {
                self.strays.get_or_insert_with(|| (0, text.chars().take(QUOTED).collect())).0 += 1;
            }
            let value = match column {
                _ if is_ring => own.filter(|_| hierarchy.size(node) == 1),
                Some(column) if own.is_none() || column_type.is_amount() => column.combined(node),
                _ => own,
            };
            is_combined |= value.is_some() && value != own;
            on_axis.extend(value.filter(|_| own.is_some() || column_type.is_amount()));
            *slot = value.unwrap_or(f64::NAN);
        }
        if on_axis.is_empty() {
            return vec![MISSING; values.len()];
        }
        self.sample = sample(&on_axis);
        let axis = match shared {
            Some(&Values::Numbers(axis)) => axis,
            _ => self.spec.axis(on_axis, column_type),
        };
        self.values = Values::Numbers(axis);
        self.combined = is_combined.then(|| column_type.combine.unwrap_or_default());
        let code = |it: f64| if it.is_nan() { MISSING } else { 1 + step_of(axis.place(it)) as u8 };
        values.into_iter().map(code).collect()
    }
}

/// With the least, the least above 0 and the greatest, on which an axis depends.
fn sample(values: &[f64]) -> Vec<f64> {
    let (least, greatest) = bounds(values.iter().copied());
    let (floor, _) = bounds(values.iter().copied().filter(|&value| value > 0.0));
    let some = values.iter().copied().step_by(values.len().div_ceil(SAMPLED));
    let extremes = [least, floor.min(greatest), greatest].into_iter();
    some.chain(extremes.filter(|_| values.len() > SAMPLED)).collect()
}
