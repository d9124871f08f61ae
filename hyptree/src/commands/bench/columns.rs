//! The figures of a row: what each is called, how it is written, and which way is better.

use hyperbolic_tree::hyperbolic_scene::text::thousands;

use super::measure::Row;
use Best::{Least, LeastWhenReached, Most};
use Style::{Count, Crossings, Fraction, Percent, Small};

pub(super) const TIMES: [Column; 5] = [
    Column::new("layout_ms", "layout", Least, Fraction, |row| Some(row.milliseconds?[0])),
    Column::new("frame_ms", "frame", Least, Fraction, |row| Some(row.milliseconds?[1])),
    Column::new("label_ms", "label", Least, Fraction, |row| Some(row.milliseconds?[2])),
    Column::new("svg_ms", "svg", Least, Fraction, |row| Some(row.milliseconds?[3])),
    Column::new("png_ms", "png", Least, Fraction, |row| Some(row.milliseconds?[4])),
];

pub(super) const COUNTS: [Column; 2] = [
    Column::new("drawn", "nodes", Most, Count, |row| Some(row.drawn as f64)),
    Column::new("labels", "labels", Most, Count, |row| Some(row.labels? as f64)),
];

/// What a reader of the picture meets. The first two are of its room, and the others of its labels.
pub(super) const READING: [Column; 6] = [
    Column::new("proportion", "proportion", Most, Fraction, |row| row.quality.proportion),
    Column::new("fill", "fill", Most, Fraction, |row| Some(row.quality.fill)),
    Column::new("covering", "covering", Least, Count, |row| Some(row.quality.covering? as f64)),
    Column::new("alike", "alike", Least, Count, |row| Some(row.quality.alike? as f64)),
    Column::new("clicks", "clicks", LeastWhenReached, Fraction, |row| row.quality.reach?.clicks),
    Column::new("dead_ends", "dead ends", Least, Percent, |row| Some(row.quality.reach?.dead_ends)),
];

/// The usual measures of graph drawing.
pub(super) const DRAWING: [Column; 5] = [
    Column::new("crossings", "crossings", Least, Crossings, |row| {
        Some(row.quality.crossings?.count as f64)
    }),
    Column::new("angular_resolution", "least angle", Most, Small("°"), |row| {
        row.quality.angular_resolution
    }),
    Column::new("least_distance", "least gap", Most, Small(" px"), |row| {
        row.quality.least_distance
    }),
    Column::new("edge_spread", "edge spread", Least, Fraction, |row| row.quality.edge_spread),
    Column::new("distortion", "distortion", Least, Fraction, |row| row.quality.distortion),
];

/// What stands after the best figure, and for one that does not apply.
pub(super) const MARK: &str = "*";
pub(super) const NONE: &str = "-";
/// A figure below this is written with an exponent.
const TINY: f64 = 1e-3;
/// A layout with a greater share of dead ends does not have the fewest clicks.
const MOST_DEAD_ENDS: f64 = 0.5;

pub(super) struct Column {
    /// What JSON calls it.
    pub(super) key: &'static str,
    pub(super) heading: &'static str,
    best: Best,
    style: Style,
    of_row: fn(&Row) -> Option<f64>,
}

enum Best {
    Least,
    /// Only among those that reach most leaves, since the few that are left are the easy ones.
    LeastWhenReached,
    Most,
}

enum Style {
    Count,
    /// A count, with `~` before an estimate.
    Crossings,
    Fraction,
    Percent,
    /// Two digits that are not 0, however small it is, and a unit.
    Small(&'static str),
}

impl Column {
    const fn new(
        key: &'static str,
        heading: &'static str,
        best: Best,
        style: Style,
        of_row: fn(&Row) -> Option<f64>,
    ) -> Self {
        Self { key, heading, best, style, of_row }
    }

    pub(super) fn value(&self, row: &Row) -> Option<f64> {
        (self.of_row)(row).filter(|value| value.is_finite())
    }

    pub(super) fn text(&self, row: &Row) -> String {
        let Some(value) = self.value(row) else { return NONE.to_owned() };
        match self.style {
            Crossings if row.has_estimate() => format!("~{}", thousands(value as usize)),
            Count | Crossings => thousands(value as usize),
            Fraction => format!("{value:.2}"),
            Percent => format!("{:.1}%", 100.0 * value),
            Small(unit) if value == 0.0 => format!("0{unit}"),
            Small(unit) if value < TINY => format!("{value:.1e}{unit}"),
            Small(unit) => {
                format!("{value:.*}{unit}", (1.0 - value.log10().floor()).max(0.0) as usize)
            }
        }
    }

    /// Whether a row reads as the best one does. A figure with no rival is not marked.
    pub(super) fn is_best(&self, row: &Row, rows: &[Row]) -> bool {
        let rivals = rows.iter().filter_map(|rival| Some((self.cost(rival)?, rival)));
        let best = rivals.min_by(|a, b| a.0.total_cmp(&b.0));
        rows.iter().filter_map(|rival| self.value(rival)).count() > 1
            && self.cost(row).is_some()
            && best.is_some_and(|(_, best)| self.text(best) == self.text(row))
    }

    /// The value with the sign for which less is better; `None` if the row cannot be the best.
    fn cost(&self, row: &Row) -> Option<f64> {
        match self.best {
            LeastWhenReached if row.quality.reach?.dead_ends > MOST_DEAD_ENDS => None,
            Least | LeastWhenReached => self.value(row),
            Most => Some(-self.value(row)?),
        }
    }
}
