//! Edges as chains of straight segments, and whether two of them cross.

use std::ops::Range;

use hyperbolic_core::NodeId;
use hyperbolic_core::kurbo::{CubicBez, Line, ParamCurve, ParamCurveNearest, Point};

use super::partition::Segment;
use crate::Drawing;
use crate::drawing::Edge;

/// Lines within this many pixels of each other touch. It is well above the rounding of a pixel's place.
const TOUCHING: f64 = 1e-9;
/// How far segments may stray from their curve: in pixels, and as a part of its length.
const FLATNESS: f64 = 0.01;
const RELATIVE_FLATNESS: f64 = 1e-3;
/// Enough for any curve on the largest canvas.
const MOST_SEGMENTS: f64 = 2048.0;
/// The side of a curve is first looked for within 2⁻¹⁰ of a segment, since it may soon bend back.
const HALVINGS: i32 = 10;

pub(super) struct Strands {
    points: Vec<Point>,
    /// The strand of each point. A segment has the number of its first point.
    owners: Vec<u32>,
    strands: Vec<Strand>,
}

/// One edge.
struct Strand {
    parent: NodeId,
    child: NodeId,
    points: Range<u32>,
    /// How far its segments may be from what is drawn.
    error: f32,
}

impl Strands {
    pub(super) fn of(drawing: &Drawing) -> Self {
        let (mut points, mut owners, mut strands) = (Vec::new(), Vec::new(), Vec::new());
        drawing.for_each_edge(|Edge { parent, child, pieces }| {
            let start = points.len() as u32;
            points.push(pieces[0].p0);
            let error =
                pieces.iter().map(|piece| flatten(piece, &mut points)).fold(0.0, f64::max) as f32;
            owners.resize(points.len(), strands.len() as u32);
            strands.push(Strand { parent, child, points: start..points.len() as u32, error });
        });
        Self { points, owners, strands }
    }

    pub(super) fn count(&self) -> usize {
        self.strands.len()
    }

    pub(super) fn segments(&self) -> impl Iterator<Item = Segment> {
        self.strands.iter().flat_map(|strand| {
            strand.segments().map(|id| Segment { id, line: self.line(id), family: strand.parent })
        })
    }

    /// Whether two edges cross anywhere.
    pub(super) fn cross(&self, one: usize, other: usize) -> bool {
        let (mut one, other) = (self.strands[one].segments(), self.strands[other].segments());
        one.any(|a| other.clone().any(|b| self.crossing_at(a, b).is_some()))
    }

    /// The edges of two segments, in order, if they share no node and cross where those meet.
    pub(super) fn crossing_at(&self, one: u32, other: u32) -> Option<(u32, u32)> {
        let edges = [one, other].map(|segment| self.owners[segment as usize]);
        let [a, b] = edges.map(|edge| &self.strands[edge as usize]);
        if a.parent == b.parent || a.parent == b.child || a.child == b.parent {
            return None;
        }
        let at = meeting(self.line(one), self.line(other))?;
        let slack = TOUCHING + 2.0 * f64::from(a.error + b.error);
        let crosses = |strand: &Strand, segment: u32, other: &Strand| {
            let halves =
                self.points_of(strand).split_at((segment + 1 - strand.points.start) as usize);
            passes(halves, at, self.points_of(other), slack)
        };
        (crosses(a, one, b) && crosses(b, other, a))
            .then_some((edges[0].min(edges[1]), edges[0].max(edges[1])))
    }

    fn line(&self, segment: u32) -> Line {
        Line::new(self.points[segment as usize], self.points[segment as usize + 1])
    }

    fn points_of(&self, strand: &Strand) -> &[Point] {
        &self.points[strand.points.start as usize..strand.points.end as usize]
    }
}

impl Strand {
    fn segments(&self) -> Range<u32> {
        self.points.start..self.points.end - 1
    }
}

/// Appends the points of a curve after its first, and gives how far their segments may be from it.
fn flatten(curve: &CubicBez, points: &mut Vec<Point>) -> f64 {
    let &CubicBez { p0, p1, p2, p3 } = curve;
    let length = p0.distance(p1) + p1.distance(p2) + p2.distance(p3);
    let tolerance = FLATNESS.min(RELATIVE_FLATNESS * length).max(TOUCHING);
    let bulge = distance(p1, Line::new(p0, p3)).max(distance(p2, Line::new(p0, p3)));
    if bulge <= tolerance {
        points.push(p3);
        return bulge;
    }
    // Wang's bound: n even steps are within ¾ of the largest second difference, over n².
    let bound = 0.75 * ((p0 - p1) + (p2 - p1)).hypot().max(((p1 - p2) + (p3 - p2)).hypot());
    let steps = (bound / tolerance).sqrt().ceil().clamp(1.0, MOST_SEGMENTS);
    points.extend((1..steps as u32).map(|step| curve.eval(f64::from(step) / steps)).chain([p3]));
    bound / (steps * steps)
}

fn distance(point: Point, segment: Line) -> f64 {
    if segment.p0 == segment.p1 {
        return point.distance(segment.p0);
    }
    segment.nearest(point, 0.0).distance_sq.sqrt()
}

/// Where two segments that are not parallel meet, their ends included.
fn meeting(one: Line, other: Line) -> Option<Point> {
    let (along, across, apart) = (one.p1 - one.p0, other.p1 - other.p0, other.p0 - one.p0);
    let (t, u) =
        (apart.cross(across) / along.cross(across), apart.cross(along) / along.cross(across));
    let is_on = |part: f64, length: f64| (part - 0.5).abs() <= 0.5 + TOUCHING / length;
    (is_on(t, along.hypot()) && is_on(u, across.hypot())).then(|| one.eval(t))
}

/// Whether a strand, given as its points before and after it meets another, changes sides there.
fn passes((before, after): (&[Point], &[Point]), at: Point, other: &[Point], slack: f64) -> bool {
    let sides = [side(at, before.iter().rev(), other, slack), side(at, after.iter(), other, slack)];
    matches!(sides, [Some(from), Some(to)] if from != to)
}

/// Follows a strand from a meeting until it is more than `slack` from the other, and says whether it
/// is then on the right. `None` if it ends first.
fn side<'a>(
    at: Point,
    mut onward: impl Iterator<Item = &'a Point>,
    other: &[Point],
    slack: f64,
) -> Option<bool> {
    let next = *onward.next()?;
    let halvings = if other.len() > 2 { HALVINGS } else { 0 };
    let near = (0..=halvings).rev().map(|halving| at.lerp(next, 0.5_f64.powi(halving)));
    let mut offsets = near.chain(onward.copied()).map(|point| offset(point, other));
    offsets.find(|offset| offset.abs() > slack).map(|offset| offset > 0.0)
}

/// How far a point is to the right of the nearest segment of a strand, drawn on without end.
fn offset(point: Point, strand: &[Point]) -> f64 {
    let segments = strand.windows(2).filter(|ends| ends[0] != ends[1]);
    let segments = segments.map(|ends| Line::new(ends[0], ends[1]));
    let nearest = segments.map(|it| (distance(point, it), it)).min_by(|a, b| a.0.total_cmp(&b.0));
    nearest.map_or(0.0, |(_, line)| (line.p1 - line.p0).normalize().cross(point - line.p0))
}
