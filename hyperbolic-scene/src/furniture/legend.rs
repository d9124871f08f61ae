//! Sets legends in columns that fit some room.

use hyperbolic_core::kurbo::{Point, Rect, Size, Vec2};

use super::Furniture;
use super::look::{self, Spacing};
use super::rows::{self, Row, Units};
use crate::scene::LegendPlaces;
use crate::style::{Inks, Legend};
use crate::text::Measure;

/// A legend that must run on into another column starts only where this many of its rows fit.
const LEAST_ROWS: usize = 4;

/// Legends that have been arranged.
pub(super) struct Block {
    /// Each with its top left corner in ems, and the place of its legend.
    rows: Vec<(Vec2, Row, usize)>,
    units: Units,
    /// In pixels.
    pub(super) size: Size,
    /// Whether every entry has its row.
    pub(super) is_whole: bool,
}

impl Block {
    /// The first of some spacings that fits in one of some rooms.
    pub(super) fn fitting(
        legends: &[Legend],
        rooms: &[Size],
        spacings: &[Spacing],
        units: Units,
        measure: &mut Measure<'_>,
    ) -> Option<Self> {
        let mut tries =
            spacings.iter().flat_map(|&spacing| rooms.iter().map(move |it| (spacing, it)));
        tries.find_map(|(spacing, room)| {
            let block = Self::new(legends, room.height / units.em, spacing, units, measure);
            (block.size.width <= room.width && block.size.height <= room.height).then_some(block)
        })
    }

    /// In as many columns of this height as it takes.
    fn new(
        legends: &[Legend],
        height: f64,
        spacing: Spacing,
        units: Units,
        measure: &mut Measure<'_>,
    ) -> Self {
        let (mut placed, mut at, mut size) = (Vec::new(), Vec2::ZERO, Size::ZERO);
        for (place, legend) in legends.iter().enumerate() {
            let rows = rows::of(legend, spacing, units, measure);
            let of_first =
                |count: usize| rows.iter().take(count).map(|row| row.size.height).sum::<f64>();
            let mut needed =
                of_first(if of_first(rows.len()) <= height { rows.len() } else { LEAST_ROWS });
            for row in rows {
                if at.y > 0.0 && at.y + needed.max(row.size.height) > height {
                    at = Vec2::new(size.width + look::COLUMN_GAP, 0.0);
                }
                size = size.max((at + row.size.to_vec2()).to_size());
                let below = at + Vec2::new(0.0, row.size.height);
                placed.push((at, row, place));
                (at, needed) = (below, 0.0);
            }
            at.y += look::LEGEND_GAP;
        }
        let is_whole = legends.iter().all(|legend| legend.listed() <= spacing.entries);
        Self { rows: placed, units, size: size * units.em, is_whole }
    }

    pub(super) fn places(&self, corner: Point) -> LegendPlaces {
        let em = self.units.em;
        let values = self.rows.iter().filter_map(|(at, row, legend)| {
            Some((Rect::from_origin_size(corner + *at * em, row.size * em), *legend, row.entry?))
        });
        let bounds = Some(Rect::from_origin_size(corner, self.size));
        LegendPlaces { bounds, rows: values.collect() }
    }

    pub(super) fn draw(&self, corner: Point, inks: &Inks, out: &mut Furniture) {
        for (at, row, _) in &self.rows {
            row.draw(corner + *at * self.units.em, self.units, inks, out);
        }
        out.bounds.push(Rect::from_origin_size(corner, self.size));
    }
}
