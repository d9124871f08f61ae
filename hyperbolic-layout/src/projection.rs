//! A [`Mapping`] fitted to a canvas.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use hyperbolic_core::Canvas;
use hyperbolic_core::disk::{Circle, Geodesic, Point};
use hyperbolic_core::kurbo::{self, Affine, BezPath, CubicBez, ParamCurve, Shape, Vec2};
use hyperbolic_core::layout::{cubic_through, straight};
use hyperbolic_core::num_complex::Complex64;

use crate::Mapping;

/// The radius of the disk, in pixels, for which a bloom is spaced.
pub(crate) const USUAL_RADIUS: f64 = 286.0;
/// The room for the fringe, as a part of the canvas's shorter side.
const MARGIN: f64 = 0.024;
/// Filling the width makes no outline flatter than this, or its waist would pinch the focus.
const FLATTEST: f64 = 0.56;
/// A pointer takes hold no further out than this radius, as drawn and in the disk itself.
const FARTHEST_GRASP: f64 = 0.97;
/// The last radius at which a pointer is taken to be inside the outline.
const INSIDE: f64 = 0.9999;
/// Klein's model shrinks things toward the rim faster than Poincaré's; sizes follow by this power.
const KLEIN_FALLOFF: f64 = 1.5;
/// How far, in pixels, the drawn rim and a bent geodesic may stray from the true ones.
const RIM_TOLERANCE: f64 = 0.02;
const BEND_TOLERANCE: f64 = 0.25;
/// Where along a bent geodesic that is checked, and how often it may be halved.
const CHECKED_AT: [f64; 3] = [0.15, 0.5, 0.85];
const MOST_HALVINGS: u32 = 6;
/// The curves that make an outline with two foci.
const OUTLINE_PIECES: u32 = 48;
/// The points that a cubic is fitted through.
const THIRDS: [f64; 4] = [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0];

impl Mapping {
    /// Where a point is drawn.
    pub fn to_pixel(self, point: Point, canvas: Canvas) -> kurbo::Point {
        Projection::new(self, canvas).project(point.to_complex())
    }

    /// The point drawn at a pixel; `None` outside the outline.
    pub fn to_point(self, pixel: kurbo::Point, canvas: Canvas) -> Option<Point> {
        Projection::new(self, canvas).unproject(pixel)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Projection {
    klein: bool,
    stretch: f64,
    /// α² of the dual focus.
    dual: f64,
    centre: kurbo::Point,
    /// Pixels to the unit of the disk.
    pub(crate) radius: f64,
    /// The room outside the outline, for the fringe.
    margin: f64,
    pub(crate) text_scale: f64,
}

impl Projection {
    pub(crate) fn new(mapping: Mapping, canvas: Canvas) -> Self {
        let size = canvas.stage().size();
        let margin = MARGIN * size.min_side();
        let (width, height) = (size.width / 2.0 - margin, size.height / 2.0 - margin);
        let dual = mapping.dual.map_or_else(|| dual_for(height / width), |alpha| alpha * alpha);
        // The outline is 1 by k, or 1 by 1/(2√(1 − k²)) once it has a waist.
        let k = (1.0 - dual) / (1.0 + dual);
        let ratio = if k >= FRAC_1_SQRT_2 { k } else { 0.5 / (1.0 - k * k).sqrt() };
        let (radius, centre) = (width.min(height / ratio), canvas.stage().center());
        Self {
            klein: mapping.klein,
            stretch: mapping.stretch,
            dual,
            centre,
            radius,
            margin,
            text_scale: canvas.text_scale(),
        }
    }

    #[inline]
    fn is_plain(&self) -> bool {
        !self.klein && self.stretch == 1.0 && self.dual == 0.0
    }

    #[inline]
    fn pixel(&self, z: Complex64) -> kurbo::Point {
        self.centre + Vec2::new(z.re, z.im) * self.radius
    }

    #[inline]
    pub(crate) fn project(&self, z: Complex64) -> kurbo::Point {
        if self.is_plain() {
            return self.pixel(z);
        }
        let z = stretch(z, self.stretch);
        let z = if self.klein { z * (2.0 / (1.0 + z.norm_sqr())) } else { z };
        self.pixel(z * (1.0 - self.dual) / (1.0 - self.dual * z * z))
    }

    /// Undoes the dual focus. Points outside the outline land outside the unit disk.
    fn undouble(&self, pixel: kurbo::Point) -> Complex64 {
        let offset = (pixel - self.centre) / self.radius;
        let w = Complex64::new(offset.x, offset.y) / (1.0 - self.dual);
        2.0 * w / (1.0 + (1.0 + 4.0 * self.dual * w * w).sqrt())
    }

    fn unbend(&self, z: Complex64) -> Complex64 {
        stretch(
            if self.klein { z / (1.0 + (1.0 - z.norm_sqr()).sqrt()) } else { z },
            self.stretch.recip(),
        )
    }

    pub(crate) fn unproject(&self, pixel: kurbo::Point) -> Option<Point> {
        let z =
            Some(self.undouble(pixel)).filter(|z| z.norm_sqr() < 1.0).map(|z| self.unbend(z))?;
        Point::new(z.re, z.im).ok()
    }

    /// The point under a pointer, held back from the rim, where a pixel spans any distance.
    pub(crate) fn grasp(&self, pixel: kurbo::Point) -> Point {
        let within = |z: Complex64, radius: f64| z * (radius / z.norm()).min(1.0);
        let z = self.unbend(within(self.undouble(pixel), INSIDE));
        let z = within(z, self.unbend(FARTHEST_GRASP.into()).re.max(FARTHEST_GRASP));
        Point::new(z.re, z.im).unwrap_or(Point::ORIGIN)
    }

    /// The pixels to a unit of hyperbolic length at the centre.
    pub(crate) fn unit(&self) -> f64 {
        let model = if self.klein { 1.0 } else { 0.5 };
        self.radius * model * self.stretch * (1.0 - self.dual)
    }

    /// How large things look at a point, from 0 to 1.
    #[inline]
    pub(crate) fn scale(&self, z: Complex64) -> f64 {
        if self.is_plain() {
            return 1.0 - z.norm_sqr();
        }
        let magnification = |z: Complex64| {
            (1.0 - z.norm_sqr())
                * ((1.0 + self.dual * z * z) / (1.0 - self.dual * z * z).powi(2)).norm()
        };
        let scale = magnification(stretch(z, self.stretch))
            / magnification(self.dual.sqrt().into()).max(1.0);
        scale.clamp(0.0, 1.0).powf(if self.klein { KLEIN_FALLOFF } else { 1.0 })
    }

    /// The direction from the centre in which the rim point at this angle is drawn.
    #[inline]
    pub(crate) fn rim_angle(&self, angle: f64) -> f64 {
        if self.dual == 0.0 {
            angle
        } else {
            angle - (1.0 - Complex64::from_polar(self.dual, 2.0 * angle)).arg()
        }
    }

    /// The outline in a direction from the centre, and its normal, as long as the margin.
    pub(crate) fn rim_point(&self, direction: f64) -> (kurbo::Point, Vec2) {
        let (k, (sin, cos)) = ((1.0 - self.dual) / (1.0 + self.dual), direction.sin_cos());
        let reach = (cos * cos + k * k * sin * sin).sqrt();
        let normal = Vec2::new(cos, sin) * reach * reach
            + Vec2::new(-sin, cos) * ((1.0 - k * k) * sin * cos);
        (
            self.centre + Vec2::new(cos, sin) * (reach * self.radius),
            normal * (self.margin / normal.hypot2().sqrt()),
        )
    }

    pub(crate) fn outline(&self) -> BezPath {
        if self.dual == 0.0 {
            return kurbo::Circle::new(self.centre, self.radius).to_path(RIM_TOLERANCE);
        }
        let point =
            |third: u32| self.rim_point(f64::from(third) * TAU / f64::from(3 * OUTLINE_PIECES)).0;
        let mut path = BezPath::new();
        path.move_to(point(0));
        for piece in 0..OUTLINE_PIECES {
            let curve = cubic_through([0, 1, 2, 3].map(|third| point(3 * piece + third)));
            path.curve_to(curve.p1, curve.p2, curve.p3);
        }
        path.close_path();
        path
    }

    /// Gives the pieces of a geodesic as it is drawn.
    #[inline]
    pub(crate) fn geodesic(&self, from: Point, to: Point, mut piece: impl FnMut(CubicBez)) {
        if self.klein && self.stretch == 1.0 && self.dual == 0.0 {
            return piece(straight(self.project(from.to_complex()), self.project(to.to_complex())));
        }
        for arc in Geodesic::new(from, to).cubics() {
            if self.is_plain() {
                piece(
                    Affine::new([self.radius, 0.0, 0.0, self.radius, self.centre.x, self.centre.y])
                        * arc,
                );
            } else {
                self.bent(arc, MOST_HALVINGS, &mut piece);
            }
        }
    }

    /// The geodesic from a pixel to the outline, in a direction from the centre.
    pub(crate) fn ray(&self, from: kurbo::Point, direction: f64) -> BezPath {
        let inside = |z: Complex64| z * (INSIDE / z.norm()).min(1.0);
        let to = self.undouble(self.rim_point(direction).0);
        let ends = [self.unbend(inside(self.undouble(from))), to / to.norm()];
        let [from, to] = ends.map(inside).map(|z| Point::new(z.re, z.im).unwrap_or(Point::ORIGIN));
        let mut pieces = Vec::new();
        self.geodesic(from, to, |curve| pieces.push(curve));
        joined(pieces)
    }

    pub(crate) fn circle(&self, circle: Circle) -> BezPath {
        let mut pieces = Vec::new();
        for arc in circle.to_euclidean().path_segments(RIM_TOLERANCE / self.radius) {
            self.bent(arc.to_cubic(), MOST_HALVINGS, &mut |curve| pieces.push(curve));
        }
        joined(pieces)
    }

    /// A geodesic as one curve, for the side of a fan.
    pub(crate) fn rough_geodesic(&self, from: Point, to: Point) -> CubicBez {
        let mut pieces = Vec::new();
        let mut only = None;
        self.geodesic(from, to, |curve| match only {
            None => only = Some(curve),
            Some(_) => pieces.push(curve),
        });
        let first =
            only.unwrap_or(CubicBez::new(self.centre, self.centre, self.centre, self.centre));
        if pieces.is_empty() {
            return first;
        }
        pieces.insert(0, first);
        let length = |curve: &CubicBez| curve.p0.distance(curve.p3).max(1e-12);
        let total: f64 = pieces.iter().map(length).sum();
        cubic_through(THIRDS.map(|part| {
            let mut left = part * total;
            let within = pieces.iter().find(|curve| {
                left -= length(curve);
                left <= 0.0
            });
            within
                .map_or(pieces[pieces.len() - 1].p3, |curve| curve.eval(1.0 + left / length(curve)))
        }))
    }

    /// Maps an arc of the disk, halving it until a cubic follows it closely.
    fn bent(&self, arc: CubicBez, halvings: u32, piece: &mut impl FnMut(CubicBez)) {
        let at = |t: f64| {
            let point = arc.eval(t);
            self.project(Complex64::new(point.x, point.y) / point.to_vec2().hypot().max(1.0))
        };
        let curve = cubic_through(THIRDS.map(at));
        if halvings == 0
            || CHECKED_AT.into_iter().all(|t| curve.eval(t).distance(at(t)) < BEND_TOLERANCE)
        {
            piece(curve);
        } else {
            let (first, second) = arc.subdivide();
            self.bent(first, halvings - 1, piece);
            self.bent(second, halvings - 1, piece);
        }
    }
}

/// Each of the curves starts where the last ends.
fn joined(curves: Vec<CubicBez>) -> BezPath {
    let mut path = BezPath::new();
    curves.first().into_iter().for_each(|first| path.move_to(first.p0));
    curves.into_iter().for_each(|curve| path.curve_to(curve.p1, curve.p2, curve.p3));
    path
}

/// The α² whose outline has some ratio of height to width, where k = (1 − α²)/(1 + α²).
fn dual_for(ratio: f64) -> f64 {
    let ratio = ratio.clamp(FLATTEST, 1.0);
    let k = if ratio >= FRAC_1_SQRT_2 { ratio } else { (1.0 - 0.25 / (ratio * ratio)).sqrt() };
    (1.0 - k) / (1.0 + k)
}

/// sinh ρ′ = factor · sinh ρ, written so that it holds on the rim too.
fn stretch(z: Complex64, factor: f64) -> Complex64 {
    let gap = 1.0 - z.norm_sqr();
    z * (2.0 * factor / (gap + (gap * gap + 4.0 * factor * factor * z.norm_sqr()).sqrt()))
}
