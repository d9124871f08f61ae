//! The angles and lengths of edges.

use std::f64::consts::TAU;

use hyperbolic_core::NodeId;
use hyperbolic_core::kurbo::{ParamCurveArclen, Point};

use crate::Drawing;

/// The error allowed in a curve's length, as a part of its chord.
const LENGTH_ERROR: f64 = 1e-6;

impl Drawing {
    /// The least angle, in degrees, at which two edges leave one node (Formann and others 1993).
    /// `None` if no node has two edges.
    pub fn angular_resolution(&self) -> Option<f64> {
        let mut ends: Vec<(NodeId, f64)> = Vec::new();
        self.for_each_edge(|edge| {
            let points =
                edge.pieces.iter().flat_map(|piece| [piece.p0, piece.p1, piece.p2, piece.p3]);
            ends.extend(direction(points.clone()).map(|angle| (edge.parent, angle)));
            ends.extend(direction(points.rev()).map(|angle| (edge.child, angle)));
        });
        ends.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let fans = ends.chunk_by(|a, b| a.0 == b.0).filter(|fan| fan.len() > 1);
        let gaps = fans.flat_map(|fan| {
            let around = fan[0].1 + TAU - fan[fan.len() - 1].1;
            fan.windows(2).map(|pair| pair[1].1 - pair[0].1).chain([around])
        });
        gaps.reduce(f64::min).map(f64::to_degrees)
    }

    /// The standard deviation of the edges' lengths over their mean (Hachul and Jünger 2007): 0 if all
    /// are alike. `None` if no edge has a length.
    pub fn edge_spread(&self) -> Option<f64> {
        let mut lengths: Vec<f64> = Vec::new();
        self.for_each_edge(|edge| {
            let pieces = edge.pieces.iter();
            lengths.push(
                pieces.map(|it| it.arclen(LENGTH_ERROR * (1.0 + it.p0.distance(it.p3)))).sum(),
            );
        });
        let mean = lengths.iter().sum::<f64>() / lengths.len() as f64;
        let squares: f64 = lengths.iter().map(|length| (length - mean).powi(2)).sum();
        (mean > 0.0).then(|| (squares / lengths.len() as f64).sqrt() / mean)
    }
}

/// The angle at which a curve leaves the first of its control points, unless all are one.
fn direction(mut points: impl Iterator<Item = Point>) -> Option<f64> {
    let start = points.next()?;
    points.find(|&point| point != start).map(|next| (next - start).atan2())
}
