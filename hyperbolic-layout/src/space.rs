//! How the disk answers the pointer.

use hyperbolic_core::disk::{Isometry, Point};
use hyperbolic_core::layout::{Camera, Detail, FrameRequest, Grip, Selection, Space};
use hyperbolic_core::num_complex::Complex64;
use hyperbolic_core::{Canvas, Frame, Hierarchy, NodeId, kurbo};

use crate::plan::Plan;
use crate::plane::Plane;
use crate::projection::Projection;
use crate::walk::Walk;
use crate::{Mapping, draw, links};

/// Enough to find the node nearest the centre.
const COARSE: Detail = Detail::new(40.0, 48);
/// The factor by which a notch of the wheel stretches the disk.
const NOTCH: f64 = 1.1;

impl<P: Plan> Space for Plane<P> {
    type Motion = Isometry;

    fn hierarchy(&self) -> &dyn Hierarchy {
        self.plan.nodes()
    }

    fn step(&mut self, node: NodeId) -> Isometry {
        Plane::step(self, node)
    }

    fn rest(&mut self, node: NodeId) -> Isometry {
        let direction = self.options.direction;
        Isometry::step(direction.unwrap_or_else(|| self.bearing(node).theta().arg()), 1.0)
    }

    fn frame(&mut self, camera: Camera<Isometry>, request: FrameRequest<'_>) -> Frame {
        let mut frame = draw::frame(self, camera, request);
        links::draw(self, self.mapping, camera, request, &mut frame);
        frame
    }

    fn reanchor(&mut self, camera: Camera<Isometry>, selection: &Selection) -> Camera<Isometry> {
        let projection = Projection::new(Mapping::new(), Canvas::default());
        let walk = Walk::new(self, camera, selection, &projection, COARSE);
        let remoteness = |pose: Isometry| pose.coefficients().1.norm_sqr();
        let nearest =
            walk.visits.iter().min_by(|a, b| remoteness(a.pose).total_cmp(&remoteness(b.pose)));
        nearest.map_or(camera, |visit| Camera { anchor: visit.node, pose: visit.pose })
    }

    fn drag(
        &mut self,
        camera: Camera<Isometry>,
        grip: Grip,
        to: kurbo::Point,
        canvas: Canvas,
    ) -> Isometry {
        let projection = Projection::new(self.mapping, canvas);
        carry(self, camera, projection.grasp(grip.at), projection.grasp(to), None)
    }

    fn centre(
        &mut self,
        camera: Camera<Isometry>,
        point: kurbo::Point,
        frame: &Frame,
    ) -> Option<Isometry> {
        let projection = Projection::new(self.mapping, frame.canvas);
        projection.unproject(point)?;
        let theta = self.options.direction.is_none().then_some(Complex64::ONE);
        Some(carry(self, camera, projection.grasp(point), Point::ORIGIN, theta))
    }

    fn wheel(&mut self, pose: Isometry, notches: f64) -> Isometry {
        self.mapping = self.mapping.stretched_by(NOTCH.powf(notches));
        pose
    }

    fn bloom(&mut self, foci: &[(NodeId, f64)]) {
        Plane::bloom(self, foci);
    }

    fn close(&mut self, selection: &Selection) -> bool {
        let is_changed = self.plan.close(selection);
        if is_changed {
            Plane::bloom(self, &[]);
        }
        is_changed
    }

    fn load(&mut self, node: NodeId) {
        self.plan.load(node);
    }

    fn trim(&mut self, needed: &[NodeId], wanted: &mut dyn Iterator<Item = NodeId>) {
        Plane::trim(self, needed, wanted);
    }

    fn restart(&mut self) {
        self.plan.restart();
    }
}

/// The pose that carries `held` to `to` and gives the root the turn `theta`, or keeps its turn.
///
/// Lamping and Rao (1996, section 4) add a turn about the moved point. Solved for directly, it
/// needs only the root's bearing, and so works at any depth.
fn carry(
    plane: &mut Plane<impl Plan>,
    camera: Camera<Isometry>,
    held: Point,
    to: Point,
    theta: Option<Complex64>,
) -> Isometry {
    let root = camera.pose * plane.bearing(camera.anchor).inverse();
    let lift = Isometry::translation(held).inverse();
    let (a, b) = (lift * root).coefficients();
    // With u = e^(iψ/2), the root's `a` after the move is u·a + to·conj(u·b). Its phase is set.
    let phase = theta.unwrap_or_else(|| root.theta()).sqrt();
    let half_turn = (a * phase.conj() - to.to_complex().conj() * b * phase).conj();
    Isometry::translation(to) * Isometry::step(2.0 * half_turn.arg(), 1.0) * lift * camera.pose
}
