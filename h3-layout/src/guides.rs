//! The lines that show the ball and its hemispheres.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use hyperbolic_core::ball::{Isometry, Point};
use hyperbolic_core::frame::Guide;
use hyperbolic_core::kurbo::BezPath;
use hyperbolic_core::layout::cubic_through;
use hyperbolic_core::nalgebra::{Rotation3, Vector3};
use hyperbolic_core::{Frame, NodeId};

use crate::ball::Ball;
use crate::projection::{Projection, nearness};
use crate::walk::Walk;

/// The Euler angles of an equator and a meridian, which make the outline read as a ball.
const GREAT_CIRCLES: [[f64; 3]; 2] = [[1.27, 0.0, -0.12], [0.0, 1.15, -0.12]];
/// The least room, in pixels, of a node whose hemisphere is drawn.
const HEMISPHERE_ROOM: f64 = 60.0;

pub(crate) fn draw(ball: &Ball, walk: &Walk, projection: &Projection, frame: &mut Frame) {
    for [roll, pitch, yaw] in GREAT_CIRCLES {
        let tilt = Rotation3::from_euler_angles(roll, pitch, yaw);
        let halves = [0.0, PI].map(|start| {
            guide(None, start, projection, |angle| {
                tilt * Vector3::new(angle.cos(), angle.sin(), 0.0)
            })
        });
        frame.guides.extend(halves);
    }
    if !ball.hemispheres {
        return;
    }
    for (visit, node) in walk.visits.iter().zip(&frame.nodes) {
        if node.room < HEMISPHERE_ROOM
            || node.collapsed
            || ball.layout.tree().children(node.id).is_empty()
        {
            continue;
        }
        let growth = f64::from(ball.layout.hemisphere(node.id).growth);
        let place = |theta: f64, phi: f64| -> Vector3<f64> {
            projection.place(visit.pose * (Isometry::step(theta, phi, growth) * Point::ORIGIN))
        };
        let rim = [0.0, PI]
            .map(|start| guide(Some(node.id), start, projection, |theta| place(theta, FRAC_PI_2)));
        let ribs = [0.0, TAU / 6.0, TAU / 3.0]
            .map(|theta| guide(Some(node.id), -FRAC_PI_2, projection, |phi| place(theta, phi)));
        frame.guides.extend(rim.into_iter().chain(ribs));
    }
}

/// Half a turn of a curve in the ball, from the angle `start`.
fn guide(
    node: Option<NodeId>,
    start: f64,
    projection: &Projection,
    place: impl Fn(f64) -> Vector3<f64>,
) -> Guide {
    const PIECES: u32 = 6;
    let pixel =
        |third: u32| projection.pixel(place(start + f64::from(third) * PI / f64::from(3 * PIECES)));
    let mut path = BezPath::new();
    path.move_to(pixel(0));
    for piece in 0..PIECES {
        let curve = cubic_through([0, 1, 2, 3].map(|third| pixel(3 * piece + third)));
        path.curve_to(curve.p1, curve.p2, curve.p3);
    }
    Guide::new(node, path, nearness(place(start + FRAC_PI_2)))
}
