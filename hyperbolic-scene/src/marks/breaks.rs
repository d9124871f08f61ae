//! Two strokes across each edge that is not to scale, with a gap between them.

use hyperbolic_core::Frame;
use hyperbolic_core::kurbo::{ParamCurve, Rect};

use super::batches::{Batches, Key, Layer};
use super::look;
use crate::style::Inks;

/// Gives the room that each takes.
pub(super) fn draw(frame: &Frame, inks: &Inks, batches: &mut Batches) -> Vec<Rect> {
    let (text_scale, (gap, reach)) = (frame.canvas.text_scale(), look::BREAK);
    let (edges, mut bounds) = (frame.edges.chunk_by(|a, b| a.child == b.child), Vec::new());
    for pieces in edges.filter(|pieces| frame.nodes[pieces[0].child].shortened) {
        let curve = pieces[pieces.len() / 2].curve;
        let (middle, chord) = (curve.eval(0.5), curve.p3 - curve.p0);
        let along = chord * (text_scale / chord.hypot().max(f64::MIN_POSITIVE));
        let across = (along.turn_90() + along * look::BREAK_LEAN) * reach;
        let (ink, clear) =
            ((look::BREAK_WIDTH, inks.ink), (2.0 * gap - look::BREAK_WIDTH, inks.disk));
        for (side, (width, color)) in [(0.0, clear), (-gap, ink), (gap, ink)] {
            let path = batches.path(Key::new(1.0, Layer::Link, width * text_scale, color));
            path.move_to(middle + along * side - across);
            path.line_to(middle + along * side + across);
        }
        bounds.push(Rect::from_points(middle, middle).inset(reach * text_scale));
    }
    bounds
}
