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

/// Slabs filed by the square cells that their bounds touch.
pub(super) struct Grid {
    slabs: Vec<Slab>,
    /// Each cell's newest entry, and each entry's slab and the entry before it. 0 is none.
    cells: Vec<u32>,
    entries: Vec<(u32, u32)>,
    columns: usize,
    rows: usize,
}

impl Grid {
    const CELL: f64 = 32.0;

    pub(super) fn new(area: Rect) -> Self {
        let (columns, rows) =
            ((area.width() / Self::CELL) as usize + 1, (area.height() / Self::CELL) as usize + 1);
        Self {
            slabs: Vec::new(),
            cells: vec![0; columns * rows],
            entries: vec![(0, 0)],
            columns,
            rows,
        }
    }

    pub(super) fn add(&mut self, slab: Slab) {
        for cell in self.cells_of(slab.bounds.inflate(0.1, 0.1)) {
            self.entries.push((self.slabs.len() as u32, self.cells[cell]));
            self.cells[cell] = self.entries.len() as u32 - 1;
        }
        self.slabs.push(slab);
    }

    pub(super) fn meets(&self, slab: &Slab) -> bool {
        self.cells_of(slab.bounds).any(|cell| {
            let mut entry = self.cells[cell];
            while entry != 0 {
                let (other, before) = self.entries[entry as usize];
                if self.slabs[other as usize].meets(slab) {
                    return true;
                }
                entry = before;
            }
            false
        })
    }

    #[inline]
    fn cells_of(&self, bounds: Rect) -> impl Iterator<Item = usize> + use<> {
        let span = |from: f64, to: f64, count: usize| {
            ((from / Self::CELL) as usize).min(count - 1)
                ..((to / Self::CELL) as usize).min(count - 1) + 1
        };
        let (across, columns) = (span(bounds.x0, bounds.x1, self.columns), self.columns);
        span(bounds.y0, bounds.y1, self.rows)
            .flat_map(move |row| across.start + row * columns..across.end + row * columns)
    }
}
