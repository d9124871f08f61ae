//! Bands of colour, which show each leaf's value.

use std::f64::consts::TAU;
use std::ops::Range;

use smallvec::SmallVec;

use super::sectors::Sectors;
use crate::marks::look;
use crate::style::{Mix, Scale};
use crate::{Color, Item};

/// A stretch of a ring, and the colours that share it from the inside out.
struct Cell {
    angles: Range<f64>,
    shares: SmallVec<[(Color, f64); 2]>,
}

/// Draws a ring between two distances beyond the fringe.
pub(crate) fn draw(
    sectors: &Sectors<'_>,
    scale: &Scale,
    depths: &Range<f64>,
    items: &mut Vec<Item>,
) {
    let (cells, pixel) = (cells(sectors, scale), sectors.pixel);
    let width = depths.end - depths.start;
    for (at, Cell { angles, shares }) in cells.iter().enumerate() {
        let hides = |other: &Cell| other.shares.iter().all(|share| share.0.opacity() > 0.0);
        let next =
            cells.get(at + 1).filter(|next| next.angles.start < angles.end + pixel && hides(next));
        let reach = next
            .map_or(angles.end, |it| it.angles.end.min(angles.end + look::RING_OVERLAP * pixel));
        let last = &cells[cells.len() - 1];
        let is_closed = at == 0 && last.angles.end + pixel > angles.start + TAU && hides(last);
        let from = angles.start - if is_closed { look::RING_OVERLAP * pixel } else { 0.0 };
        // Each part reaches the outer edge of the last that is not clear, under those that follow.
        let shown = shares.iter().filter(|share| share.0.opacity() > 0.0);
        let (mut start, end) =
            (depths.start, depths.start + width * shown.clone().map(|it| it.1).sum::<f64>());
        for &(color, share) in shown {
            items.push(Item::fill(sectors.band(&(from..reach), start..end), color));
            start += share * width;
        }
    }
}

/// Neighbours that look the same are joined.
fn cells(sectors: &Sectors<'_>, scale: &Scale) -> Vec<Cell> {
    let (mut cells, least): (Vec<Cell>, f64) = (Vec::new(), look::RING_CELL * sectors.pixel);
    scale.prefetch(sectors.tree, sectors.all.iter().map(|sector| sector.ends[0]));
    for (parts, angles) in sectors.cells() {
        let mut mix = Mix::default();
        for part in parts {
            let weight = (part.angles.end - part.angles.start) / least;
            scale.mix_in(&mut mix, sectors.tree, part.ends, part.is_rest, weight);
        }
        let shares = scale.shares(&mix);
        match cells
            .last_mut()
            .filter(|it| it.shares == shares && angles.start < it.angles.end + least)
        {
            Some(last) => last.angles.end = angles.end,
            None => cells.push(Cell { angles, shares }),
        }
    }
    cells
}
