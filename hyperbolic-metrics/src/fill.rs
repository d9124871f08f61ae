//! How much of the page a picture uses.

use hyperbolic_core::kurbo::Point;

use crate::Drawing;
use crate::drawing::Label;

/// The cells on a side of the canvas.
const CELLS: usize = 12;
/// A cell counts if its centre is within this many cells of the middle, as 88 are. So a disk that
/// leaves the corners empty can still score 1.
const REACH: f64 = 5.5;
/// The points along a label.
const LABEL_POINTS: u32 = 9;

impl Drawing {
    /// How much of the page is used, from 0 to 1.
    ///
    /// The canvas is cut into 12 × 12 cells. Of those whose centres lie within 5.5 cells of the middle,
    /// this is the share that holds a node, or one of 9 evenly spaced points on a label's long midline.
    pub fn fill(&self) -> f64 {
        let size = self.canvas.rect().size();
        let mut is_used = [[false; CELLS]; CELLS];
        let nodes = self.nodes.iter().map(|node| node.1);
        for point in nodes.chain(self.labels.iter().flat_map(midline)) {
            if let (Some(row), Some(column)) =
                (cell(point.y, size.height), cell(point.x, size.width))
            {
                is_used[row][column] = true;
            }
        }
        let offset = |place: usize| place as f64 + 0.5 - CELLS as f64 / 2.0;
        let counted = (0..CELLS)
            .flat_map(|row| (0..CELLS).map(move |column| (row, column)))
            .filter(|&(row, column)| offset(row).hypot(offset(column)) <= REACH);
        counted.clone().filter(|&(row, column)| is_used[row][column]).count() as f64
            / counted.count() as f64
    }
}

fn cell(along: f64, side: f64) -> Option<usize> {
    (0.0..=side).contains(&along).then(|| ((along * CELLS as f64 / side) as usize).min(CELLS - 1))
}

fn midline(label: &Label) -> impl Iterator<Item = Point> + use<> {
    let [a, b, c, d] = label.corners;
    let (from, to) = if a.distance(b) >= a.distance(d) {
        (a.midpoint(d), b.midpoint(c))
    } else {
        (a.midpoint(b), d.midpoint(c))
    };
    (0..LABEL_POINTS).map(move |step| from.lerp(to, f64::from(step) / f64::from(LABEL_POINTS - 1)))
}
