//! Gathers shapes with the same look into one item each, and puts them in painting order.

use hyperbolic_core::kurbo::{BezPath, CubicBez, Point};
use hyperbolic_core::sorting;

use super::look::{CLEAR_FROM, CLEARNESS, DATA_STRENGTH, SLICES};
use crate::style::{Inks, Styles};
use crate::{Color, Item};

/// A curve that strays from its chord by less than a fifth of a pixel is drawn straight. Squared.
const FLAT: f64 = 0.04;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Layer {
    Fan,
    Glow,
    Edge,
    Dashed,
    Path,
    Link,
    Speck,
    Node,
    Sign,
}

/// A look, which sorts in painting order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key {
    slice: u8,
    layer: Layer,
    /// The width or radius, in tenths of a pixel.
    tenths: u16,
    color: Color,
}

impl Key {
    #[inline]
    pub(super) fn new(nearness: f64, layer: Layer, size: f64, color: Color) -> Self {
        // Thick lines are told apart by coarser steps than thin ones.
        let tenths = (size * 10.0 + 0.5) as u16;
        let tenths = if tenths > 10 { tenths / 3 * 3 } else { tenths.max(1) };
        Self::ranked(nearness, layer, tenths, color)
    }

    /// For a single item, whose place in its layer is given.
    #[inline]
    pub(super) fn ranked(nearness: f64, layer: Layer, rank: u16, color: Color) -> Self {
        Self { slice: slice(nearness) as u8, layer, tenths: rank, color }
    }

    fn size(self) -> f64 {
        f64::from(self.tenths) / 10.0
    }
}

#[derive(Default)]
pub(super) struct Batches {
    strokes: foldhash::HashMap<Key, BezPath>,
    dots: foldhash::HashMap<Key, Vec<Point>>,
    single: Vec<(Key, Item)>,
}

impl Batches {
    #[inline]
    pub(super) fn path(&mut self, key: Key) -> &mut BezPath {
        self.strokes.entry(key).or_default()
    }

    #[inline]
    pub(super) fn dot(&mut self, key: Key, centre: Point) {
        self.dots.entry(key).or_default().push(centre);
    }

    pub(super) fn item(&mut self, key: Key, item: Item) {
        self.single.push((key, item));
    }

    #[inline]
    pub(super) fn curve(&mut self, key: Key, curve: CubicBez) {
        let path = self.path(key);
        path.move_to(curve.p0);
        let chord = curve.p3 - curve.p0;
        let bend =
            chord.cross(curve.p1 - curve.p0).abs().max(chord.cross(curve.p2 - curve.p0).abs());
        if bend * bend <= FLAT * chord.hypot2() {
            path.line_to(curve.p3);
        } else {
            path.curve_to(curve.p1, curve.p2, curve.p3);
        }
    }

    pub(super) fn into_items(self) -> impl Iterator<Item = Item> {
        let stroke = |(key, path): (Key, BezPath)| {
            (key, Item::line(path, key.color, key.size(), key.layer == Layer::Dashed))
        };
        let dots = |(key, points): (Key, Vec<Point>)| {
            (key, Item::Dots { color: key.color, radius: key.size(), points })
        };
        let batched = self.strokes.into_iter().map(stroke).chain(self.dots.into_iter().map(dots));
        let mut items: Vec<(Key, Item)> = batched.chain(self.single).collect();
        sorting::by_key(&mut items, |(key, _)| *key);
        items.into_iter().map(|(_, item)| item)
    }
}

#[inline]
fn slice(nearness: f64) -> f64 {
    f64::from((nearness * SLICES) as u8).min(SLICES - 1.0)
}

/// A colour thinned toward the backdrop, and more so the farther back it is.
#[inline]
pub(crate) fn faded(inks: &Inks, color: Color, strength: f64, nearness: f64) -> Color {
    let clearness = CLEARNESS.at(((slice(nearness) + 0.5) / (CLEAR_FROM * SLICES)).min(1.0));
    inks.disk.mix(color, strength * clearness)
}

/// The strength of a line, which is greater if its colour is to be looked up in a legend.
#[inline]
pub(super) fn strengthened(styles: &Styles<'_>, strength: f64) -> f64 {
    if styles.encoding.scale.is_some() { (DATA_STRENGTH * strength).min(1.0) } else { strength }
}
