//! Small shapes as the share of each pixel that they cover.

use ab_glyph_rasterizer::{Rasterizer, point};
use hyperbolic_core::kurbo::{self, Affine, BezPath, PathEl, Point, Rect};

/// How far a polygon may stray from its curves, in pixels.
const TOLERANCE: f64 = 0.1;
const LONGEST_SIDE: f64 = 8_192.0;

/// How much of each pixel a shape covers, for a painter that keeps its glyphs in a texture.
///
/// ```
/// # use hyperbolic_render_svg::{Mask, hyperbolic_core::kurbo::{Rect, Shape}};
/// let mask = Mask::new(&Rect::new(0.0, -1.0, 0.75, 0.0).to_path(0.1), 2.0);
/// assert_eq!((mask.corner(), mask.size()), ([0, -2], [2, 2]));
/// assert_eq!(mask.coverage(), [255, 128, 255, 128]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mask {
    pub(super) corner: [i32; 2],
    pub(super) size: [usize; 2],
    pub(super) coverage: Vec<u8>,
}

impl Mask {
    /// The area inside a path, with `scale` pixels to its unit. It is empty if that would be over
    /// 8,192 pixels a side.
    pub fn new(path: &BezPath, scale: f64) -> Self {
        let mut filler = Filler::new();
        filler.fill(&Polygon::new(path, scale), Affine::scale(scale));
        filler.mask
    }

    /// The x and y of its top left corner, in pixels from the origin of the path.
    pub fn corner(&self) -> [i32; 2] {
        self.corner
    }

    /// Its width and height.
    pub fn size(&self) -> [usize; 2] {
        self.size
    }

    /// From 0 to 255 for each pixel, row by row from the top.
    pub fn coverage(&self) -> &[u8] {
        &self.coverage
    }
}

/// A path as straight lines.
pub(super) struct Polygon {
    /// Each contour ends with its first point.
    points: Vec<Point>,
    contour_ends: Vec<usize>,
    pub(super) bounds: Rect,
}

impl Polygon {
    /// True enough for up to `scale` pixels to the path's unit.
    pub(super) fn new(path: &BezPath, scale: f64) -> Self {
        let (mut points, mut contour_ends) = (Vec::new(), Vec::new());
        for contour in path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_))) {
            let start = points.len();
            kurbo::flatten(contour.iter().copied(), TOLERANCE / scale, |it| {
                points.extend(it.end_point());
            });
            let first = points.get(start).copied();
            points.extend(first.filter(|first| Some(first) != points.last()));
            contour_ends.push(points.len());
        }
        Self { bounds: bounds(&points), points, contour_ends }
    }
}

fn bounds(points: &[Point]) -> Rect {
    let first = points.first().map_or(Rect::ZERO, |&first| Rect::from_points(first, first));
    points.iter().fold(first, |bounds, &point| bounds.union_pt(point))
}

/// Makes mask after mask in the same memory.
pub(super) struct Filler {
    rasterizer: Rasterizer,
    mask: Mask,
}

impl Filler {
    pub(super) fn new() -> Self {
        Self { rasterizer: Rasterizer::new(0, 0), mask: Mask::default() }
    }

    pub(super) fn fill(&mut self, polygon: &Polygon, place: Affine) -> &Mask {
        let bounds = place.transform_rect_bbox(polygon.bounds).expand();
        let is_sound = bounds.is_finite() && bounds.size().max_side() <= LONGEST_SIDE;
        let [width, height] =
            [bounds.width(), bounds.height()].map(|it| if is_sound { it as usize } else { 0 });
        (self.mask.corner, self.mask.size) =
            ([bounds.x0 as i32, bounds.y0 as i32], [width, height]);
        self.mask.coverage.clear();
        if width * height == 0 {
            return &self.mask;
        }
        self.rasterizer.reset(width, height);
        let place = place.then_translate(-bounds.origin().to_vec2());
        let placed = |&corner: &Point| {
            let Point { x, y } = place * corner;
            // Rounding must not carry a corner outside.
            point((x as f32).clamp(0.0, width as f32), (y as f32).clamp(0.0, height as f32))
        };
        let mut start = 0;
        for &end in &polygon.contour_ends {
            let corners =
                polygon.points[std::mem::replace(&mut start, end)..end].iter().map(placed);
            corners.reduce(|from, to| {
                self.rasterizer.draw_line(from, to);
                to
            });
        }
        self.mask.coverage.resize(width * height, 0);
        let coverage = &mut self.mask.coverage[..];
        self.rasterizer
            .for_each_pixel(|place, share| coverage[place] = (255.0 * share + 0.5) as u8);
        &self.mask
    }
}
