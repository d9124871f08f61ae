use hyperbolic_core::ball::{Isometry, Point};
use hyperbolic_core::engine::{Camera, Grip, Limits, Sight, Space};
use hyperbolic_core::kurbo::{self, Line, ParamCurve, ParamCurveNearest};
use hyperbolic_core::nalgebra::Vector3;
use hyperbolic_core::{Canvas, Frame, Hierarchy, Model, NodeId};

use crate::H3Layout;
use crate::projection::Projection;
use crate::walk::{self, Walk};

/// How far the pole of the focus is turned toward the viewer, so that bands are not seen edge on.
const YAW: f64 = 24.0_f64.to_radians();
/// The same where one cone holds nearly the whole tree, which from the side would fill half the ball.
const LOPSIDED_YAW: f64 = 58.0_f64.to_radians();
/// How near an edge, in pixels, a click counts as on it.
const REACH: f64 = 6.0;

/// A layout and how it is shown: all that a frame or a navigator works on.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub(crate) layout: H3Layout,
    pub(crate) model: Model,
    pub(crate) limits: Limits,
    pub(crate) hemispheres: bool,
    /// The user's turn of every pose of rest.
    pub(crate) turn: Isometry,
}

fn rotation(axis: Vector3<f64>, angle: f64) -> Isometry {
    Isometry::rotation(axis, angle).unwrap_or_default()
}

impl Space for Ball {
    type Motion = Isometry;

    fn hierarchy(&self) -> &dyn Hierarchy {
        self.layout.tree()
    }

    fn step(&mut self, node: NodeId) -> Isometry {
        self.layout.step(node)
    }

    /// Ancestors lie along −x and descendants along +x. The roll lays the two largest children
    /// nearly in the plane of the screen.
    fn rest(&mut self, node: NodeId) -> Isometry {
        let second =
            self.layout.tree().children(node).get(1).map(|place| self.layout.slots[place.index()]);
        let roll = second.map_or(0.0, |slot| std::f64::consts::PI + 0.3 - f64::from(slot.theta));
        let tree = self.layout.tree();
        let cone = tree
            .children(node)
            .next()
            .filter(|_| node == NodeId::ROOT)
            .map_or(node, |first| self.layout.slots[first.index()].node);
        let lopsided =
            ((tree.size(cone) as f64 / tree.node_count() as f64 - 0.84) / 0.06).clamp(0.0, 1.0);
        self.turn
            * rotation(-Vector3::y(), YAW + lopsided * (LOPSIDED_YAW - YAW))
            * rotation(Vector3::x(), roll)
    }

    fn frame(&mut self, camera: Camera<Isometry>, sight: &Sight) -> Frame {
        self.draw(camera, sight)
    }

    fn reanchor(&mut self, camera: Camera<Isometry>, sight: &Sight) -> Camera<Isometry> {
        let walk = Walk::new(&self.layout, camera, &sight.marks, 300.0, walk::COARSE);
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

    fn wheel(&mut self, pose: Isometry, notches: f64) -> Isometry {
        rotation(Vector3::y(), (notches % 36.0 * 10.0).to_radians()) * pose
    }
}
