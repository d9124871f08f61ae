//! How the ball answers the pointer.

use hyperbolic_core::ball::{Isometry, Point};
use hyperbolic_core::kurbo::{self, Line, ParamCurve, ParamCurveNearest};
use hyperbolic_core::layout::{Camera, Detail, FrameRequest, Grip, Selection, Space};
use hyperbolic_core::nalgebra::Vector3;
use hyperbolic_core::{Canvas, Frame, Hierarchy, NodeId};

use crate::ball::Ball;
use crate::draw;
use crate::projection::Projection;
use crate::rest::{self, rotation};
use crate::walk::Walk;

/// How near an edge, in pixels, a click counts as on it.
const REACH: f64 = 6.0;
/// Enough to find the node nearest the centre, in a ball of this radius in pixels.
const COARSE: Detail = Detail::new(20.0, 48);
const COARSE_RADIUS: f64 = 300.0;
/// The degrees by which a notch of the wheel turns the ball.
const NOTCH: f64 = 10.0;

impl Space for Ball {
    type Motion = Isometry;

    fn hierarchy(&self) -> &dyn Hierarchy {
        self.layout.tree()
    }

    fn step(&mut self, node: NodeId) -> Isometry {
        self.layout.step(node)
    }

    /// A flight asks for the same two in every frame.
    fn rest(&mut self, node: NodeId) -> Isometry {
        let known = self.rests.iter().find(|rest| rest.0 == node).map(|rest| rest.1);
        let pose = known.unwrap_or_else(|| {
            let pose = rest::pose(&self.layout, node);
            self.rests.truncate(1);
            self.rests.insert(0, (node, pose));
            pose
        });
        self.turn * pose
    }

    fn frame(&mut self, camera: Camera<Isometry>, request: FrameRequest<'_>) -> Frame {
        let mut frame = draw::frame(self, camera, request);
        draw::links(self, self.model, camera, request, &mut frame);
        frame
    }

    fn reanchor(&mut self, camera: Camera<Isometry>, selection: &Selection) -> Camera<Isometry> {
        let walk = Walk::new(&self.layout, camera, selection, COARSE_RADIUS, COARSE);
        let nearest =
            walk.visits.iter().min_by(|a, b| a.pose.matrix().m44.total_cmp(&b.pose.matrix().m44));
        nearest.map_or(camera, |visit| Camera { anchor: visit.node, pose: visit.pose })
    }

    fn drag(
        &mut self,
        camera: Camera<Isometry>,
        grip: Grip,
        to: kurbo::Point,
        canvas: Canvas,
    ) -> Isometry {
        let projection = Projection::new(self.model, canvas);
        let moved = (to - grip.at) / projection.radius;
        let motion = if grip.turning {
            rotation(Vector3::new(-moved.y, moved.x, 0.0), moved.hypot())
        } else {
            Isometry::translation_between(
                projection.grasp(grip.at, grip.nearness),
                projection.grasp(to, grip.nearness),
            )
        };
        motion * camera.pose
    }

    /// Only an edge gives a click a depth, so a click on nothing does nothing.
    fn centre(
        &mut self,
        camera: Camera<Isometry>,
        point: kurbo::Point,
        frame: &Frame,
    ) -> Option<Isometry> {
        let near = frame.edges.iter().filter(|edge| {
            kurbo::Shape::bounding_box(&edge.curve).inflate(REACH, REACH).contains(point)
        });
        let (edge, hit) = near
            .map(|edge| (edge, edge.curve.nearest(point, 1e-3)))
            .min_by(|a, b| a.1.distance_sq.total_cmp(&b.1.distance_sq))?;
        let (child, spot) = (&frame.nodes[edge.child], edge.curve.eval(hit.t));
        let parent = frame
            .node(self.layout.tree().parent(child.id)?)
            .filter(|_| hit.distance_sq <= REACH * REACH)?;
        let along = Line::new(parent.position, child.position).nearest(spot, 1e-3).t;
        let spot = Projection::new(self.model, frame.canvas)
            .grasp(spot, parent.nearness + along * (child.nearness - parent.nearness));
        Some(Isometry::translation_between(spot, Point::ORIGIN) * camera.pose)
    }

    fn bloom(&mut self, foci: &[(NodeId, f64)]) {
        self.layout.bloom(foci);
    }

    fn wheel(&mut self, pose: Isometry, notches: f64) -> Isometry {
        rotation(Vector3::y(), (notches % (360.0 / NOTCH) * NOTCH).to_radians()) * pose
    }
}
