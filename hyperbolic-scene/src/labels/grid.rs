use std::ops::Range;

use hyperbolic_core::NodeId;
use hyperbolic_core::kurbo::{Affine, Point, Rect, Vec2};

/// A rectangle at any angle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slab {
    centre: Point,
    /// The unit direction of its length.
    along: Vec2,
    half: Vec2,
    bounds: Rect,
}

impl Slab {
    #[inline]
    pub(super) fn new(centre: Point, along: Vec2, half: Vec2) -> Self {
        let (cos, sin) = (along.x.abs(), along.y.abs());
        let (x, y) = (half.x * cos + half.y * sin, half.x * sin + half.y * cos);
        Self {
            centre,
            along,
            half,
            bounds: Rect::new(centre.x - x, centre.y - y, centre.x + x, centre.y + y),
        }
    }

    pub(super) fn upright(bounds: Rect) -> Self {
        Self::new(bounds.center(), Vec2::new(1.0, 0.0), bounds.size().to_vec2() / 2.0)
    }

    /// The largest square in a dot.
    pub(super) fn around(centre: Point, radius: f64) -> Self {
        Self::new(centre, Vec2::new(1.0, 0.0), Vec2::new(radius, radius) * 0.7)
    }

    pub(super) fn padded(self, ends: f64, sides: f64) -> Self {
        Self::new(self.centre, self.along, self.half + Vec2::new(ends, sides))
    }

    pub(super) fn is_within(&self, area: Rect) -> bool {
        area.contains_rect(self.bounds)
    }

    pub(super) fn corners(&self) -> [Point; 4] {
        let (along, across) = (self.along * self.half.x, self.along.turn_90() * self.half.y);
        [along + across, along - across, across - along, -along - across].map(|it| self.centre + it)
    }

    pub(super) fn bounds(&self) -> Rect {
        self.bounds
    }

    #[inline]
    pub(super) fn holds(&self, point: Point) -> bool {
        let offset = point - self.centre;
        offset.cross(self.along).abs() < self.half.y && offset.dot(self.along).abs() < self.half.x
    }

    /// 0 for a point off its left end, 1 for one off its right end, and a half for one beside it.
    pub(super) fn side_of(&self, point: Point) -> f64 {
        0.5 + 0.5 * ((point - self.centre).dot(self.along) / self.half.x).round().clamp(-1.0, 1.0)
    }

    /// The place of text that starts `pad` from the left end.
    pub(super) fn text_place(&self, pad: f64) -> Affine {
        let start = self.centre - self.along * (self.half.x - pad);
        Affine::new([self.along.x, self.along.y, -self.along.y, self.along.x, start.x, start.y])
    }

    /// By the separating axis theorem, with a hair of clearance that survives rounding in output.
    #[inline]
    fn meets(&self, other: &Self) -> bool {
        let (cos, sin, apart) = (
            self.along.dot(other.along).abs(),
            self.along.cross(other.along).abs(),
            other.centre - self.centre,
        );
        let reaches = |a: &Self, b: &Self| {
            apart.dot(a.along).abs() < a.half.x + b.half.x * cos + b.half.y * sin + 0.05
                && apart.cross(a.along).abs() < a.half.y + b.half.x * sin + b.half.y * cos + 0.05
        };
        reaches(self, other) && reaches(other, self)
    }
}

/// An area cut into squares, which are numbered row by row. Those at its edges reach on for ever.
pub(super) struct Cells {
    per_pixel: f64,
    columns: usize,
    rows: usize,
}

impl Cells {
    pub(super) fn new(area: Rect, side: f64) -> Self {
        let [columns, rows] =
            [area.width(), area.height()].map(|length| (length / side) as usize + 1);
        Self { per_pixel: side.recip(), columns, rows }
    }

    pub(super) fn count(&self) -> usize {
        self.columns * self.rows
    }

    #[inline]
    fn along(&self, coordinate: f64, count: usize) -> usize {
        ((coordinate * self.per_pixel) as u32 as usize).min(count - 1)
    }

    #[inline]
    pub(super) fn at(&self, point: Point) -> usize {
        self.along(point.y, self.rows) * self.columns + self.along(point.x, self.columns)
    }

    /// The cells that a rectangle touches in each row.
    #[inline]
    pub(super) fn rows_of(&self, bounds: Rect) -> impl Iterator<Item = Range<usize>> + use<> {
        let columns = self.columns;
        let (left, right) = (self.along(bounds.x0, columns), self.along(bounds.x1, columns) + 1);
        (self.along(bounds.y0, self.rows)..self.along(bounds.y1, self.rows) + 1)
            .map(move |row| row * columns + left..row * columns + right)
    }
}

/// Slabs filed by the cells that their bounds touch, each perhaps with the node that it names.
pub(super) struct Grid {
    cells: Cells,
    slabs: Vec<(Slab, Option<NodeId>)>,
    /// Each cell's newest entry, and each entry's slab and the entry before it. 0 is none.
    newest: Vec<u32>,
    entries: Vec<(u32, u32)>,
}

impl Grid {
    const CELL: f64 = 32.0;

    pub(super) fn new(area: Rect) -> Self {
        let cells = Cells::new(area, Self::CELL);
        Self { newest: vec![0; cells.count()], cells, slabs: Vec::new(), entries: vec![(0, 0)] }
    }

    pub(super) fn add(&mut self, slab: Slab, owner: Option<NodeId>) {
        for cell in self.cells.rows_of(slab.bounds.inflate(0.1, 0.1)).flatten() {
            self.entries.push((self.slabs.len() as u32, self.newest[cell]));
            self.newest[cell] = self.entries.len() as u32 - 1;
        }
        self.slabs.push((slab, owner));
    }

    /// Whether a slab meets any but the label of `own`.
    pub(super) fn meets(&self, slab: &Slab, own: Option<NodeId>) -> bool {
        let near = slab.bounds.inflate(0.1, 0.1);
        self.cells.rows_of(slab.bounds).flatten().any(|cell| {
            let mut entry = self.newest[cell];
            while entry != 0 {
                let (place, before) = self.entries[entry as usize];
                let (other, owner) = &self.slabs[place as usize];
                if other.bounds.overlaps(near)
                    && other.meets(slab)
                    && (own.is_none() || *owner != own)
                {
                    return true;
                }
                entry = before;
            }
            false
        })
    }
}
