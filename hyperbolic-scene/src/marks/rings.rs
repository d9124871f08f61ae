//! Bands around the plane, which show each leaf's value where its branch meets the rim.

use std::f64::consts::TAU;
use std::ops::Range;

use hyperbolic_core::frame::{Rim, Sector};
use hyperbolic_core::kurbo::BezPath;
use hyperbolic_core::{Hierarchy, Tree, sorting};
use smallvec::SmallVec;

use super::look;
use crate::style::{Mix, Scale};
use crate::{Color, Item};

/// A stretch of a ring, and the colours that share it from the inside out.
struct Cell {
    angles: Range<f64>,
    shares: SmallVec<[(Color, f64); 2]>,
}

/// Draws a ring for each scale, from the inside out and `pitch` apart.
pub(crate) fn draw(rim: &Rim, tree: &Tree, scales: &[Scale], pitch: f64) -> Vec<Item> {
    let pixel = 2.0 / rim.at(0.0).0.distance(rim.at(TAU / 2.0).0);
    let sectors = in_order(rim, tree);
    let mut items = Vec::new();
    for (place, scale) in scales.iter().enumerate() {
        let (inside, width) = (place as f64 * pitch, look::RING_FILL * pitch);
        let cells = cells(&sectors, scale, tree, look::RING_CELL * pixel);
        for (at, Cell { angles, shares }) in cells.iter().enumerate() {
            let next = cells.get(at + 1).filter(|next| next.angles.start < angles.end + pixel);
            let reach = next.map_or(angles.end, |next| {
                next.angles.end.min(angles.end + look::RING_OVERLAP * pixel)
            });
            let is_closed =
                at == 0 && cells[cells.len() - 1].angles.end + pixel > angles.start + TAU;
            let from = angles.start - if is_closed { look::RING_OVERLAP * pixel } else { 0.0 };
            // Each part reaches the outer edge, under those that follow.
            let mut start = inside;
            for &(color, share) in shares {
                items.push(Item::fill(band(rim, from..reach, start..inside + width, pixel), color));
                start += share * width;
            }
        }
    }
    items
}

/// The sectors of nodes that the tree has, each starting within the first turn, clockwise.
fn in_order(rim: &Rim, tree: &Tree) -> Vec<Sector> {
    let is_sound = |sector: &&Sector| {
        let span = sector.angles.end - sector.angles.start;
        sector.ends.iter().all(|&node| tree.contains(node)) && span > 0.0 && span < 2.0 * TAU
    };
    let mut sectors: Vec<Sector> = rim.sectors.iter().filter(is_sound).cloned().collect();
    for Sector { angles, .. } in &mut sectors {
        let start = angles.start.rem_euclid(TAU);
        *angles = start..start + (angles.end - angles.start);
    }
    sorting::by(&mut sectors, |a, b| a.angles.start.total_cmp(&b.angles.start));
    sectors
}

/// Sectors narrower than `least` are gathered, and neighbours that look the same are joined.
fn cells(sectors: &[Sector], scale: &Scale, tree: &Tree, least: f64) -> Vec<Cell> {
    let (mut cells, mut mix, mut start): (Vec<Cell>, _, _) = (Vec::new(), Mix::default(), None);
    for (place, Sector { ends, is_rest, angles, .. }) in sectors.iter().enumerate() {
        scale.mix_in(&mut mix, tree, *ends, *is_rest, (angles.end - angles.start) / least);
        let from = *start.get_or_insert(angles.start);
        let is_joinable = |next: &Sector| next.angles.end - angles.end < 2.0 * least;
        if angles.end - from < least && sectors.get(place + 1).is_some_and(is_joinable) {
            continue;
        }
        let shares = scale.shares(&std::mem::take(&mut mix));
        match cells
            .last_mut()
            .filter(|last| last.shares == shares && from < last.angles.end + least)
        {
            Some(last) => last.angles.end = angles.end,
            None => cells.push(Cell { angles: from..angles.end, shares }),
        }
        start = None;
    }
    cells
}

/// The area between two angles, and two distances beyond the fringe. `pixel` is the angle of one.
fn band(rim: &Rim, angles: Range<f64>, depths: Range<f64>, pixel: f64) -> BezPath {
    let span = angles.end - angles.start;
    let pieces = (span / (look::RING_PIECE * pixel)).ceil().clamp(1.0, 1e4) as u32;
    let point = |piece: u32, depth: f64| {
        let (point, outward) = rim.at(angles.start + span * f64::from(piece) / f64::from(pieces));
        point + outward * (1.0 + depth / outward.hypot().max(f64::MIN_POSITIVE))
    };
    let mut path = BezPath::new();
    path.move_to(point(0, depths.start));
    (1..=pieces).for_each(|piece| path.line_to(point(piece, depths.start)));
    (0..=pieces).rev().for_each(|piece| path.line_to(point(piece, depths.end)));
    path.close_path();
    path
}
