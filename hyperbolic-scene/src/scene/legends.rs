//! The legends of a picture, for a program that lets its reader open them and pick their rows.

use hyperbolic_core::kurbo::{Point, Rect};

use super::DisplayList;
use crate::Color;
use crate::style::Legend;

/// Where the legends of data stand.
#[derive(Clone, Debug, Default)]
pub(crate) struct LegendPlaces {
    pub(crate) bounds: Option<Rect>,
    /// The rows of values, each with the places of its legend and of its entry.
    pub(crate) rows: Vec<(Rect, usize, usize)>,
}

/// A legend with all its rows, however few of them the picture has room for.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FullLegend {
    /// The columns that it explains.
    pub columns: Vec<String>,
    /// What the picture calls them.
    pub title: String,
    /// Where they are shown and on what scale, such as `ring 2`.
    pub notes: Vec<String>,
    /// The colours of a scale, from its low end.
    pub ramp: Vec<Color>,
    /// The texts along that, each with its place from 0 to 1.
    pub ticks: Vec<(f64, String)>,
    /// Whether its entries are values of its columns, and not sizes or the like.
    pub has_values: bool,
    /// The rows that have a colour of their own.
    pub entries: Vec<(Color, String)>,
    /// The colour of the values that have none, and how many they are.
    pub others: Option<(Color, usize)>,
    /// The colour of no value, if a leaf has that.
    pub missing: Option<Color>,
    /// The colours that stand for no one value.
    pub keys: Vec<(Color, String)>,
}

impl DisplayList {
    /// The legends of its data.
    pub fn full_legends(&self) -> Vec<FullLegend> {
        self.legends.iter().filter(|it| !it.headings.is_empty()).map(in_full).collect()
    }

    /// The room that they take in the picture.
    pub fn legend_bounds(&self) -> Option<Rect> {
        self.legend_places.bounds
    }

    /// The column and the value of the row of a legend that is under a point, if it stands for just
    /// one of each. No value is an empty text.
    pub fn legend_value_at(&self, point: Point) -> Option<(&str, &str)> {
        let &(_, legend, entry) = self.legend_places.rows.iter().find(|it| it.0.contains(point))?;
        let legend = self.legends.get(legend)?;
        let [heading] = &legend.headings[..] else { return None };
        let value = legend.entries.get(entry).map(|it| it.1.as_str());
        (legend.has_values || value.is_none())
            .then(|| (heading.column.as_str(), value.unwrap_or("")))
    }
}

fn in_full(legend: &Legend) -> FullLegend {
    let headings = legend.title.as_ref().map_or(&legend.headings[..], std::slice::from_ref);
    let (ramp, ticks) = legend.ramp.clone().unwrap_or_default();
    FullLegend {
        columns: legend.headings.iter().map(|it| it.column.clone()).collect(),
        title: headings.iter().map(|it| it.title.as_str()).collect::<Vec<&str>>().join(", "),
        notes: headings.iter().flat_map(|it| it.notes.clone()).collect(),
        ramp,
        ticks,
        has_values: legend.has_values,
        entries: legend.entries.iter().map(|(it, text)| (it.color(), text.clone())).collect(),
        others: legend.others.map(|(swatch, count)| (swatch.color(), count)),
        missing: legend.missing.map(|swatch| swatch.color()),
        keys: legend.keys.iter().map(|&(it, text)| (it.color(), text.to_owned())).collect(),
    }
}
