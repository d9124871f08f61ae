use hyperbolic_core::disk::{Isometry, Point};
use hyperbolic_core::engine::{Camera, Grip, Limits, Sight, Space};
use hyperbolic_core::num_complex::Complex64;
use hyperbolic_core::{Canvas, Frame, Hierarchy, NodeId, kurbo};

use crate::bloom::{Blooms, Placed};
use crate::mapping::Projection;
use crate::plan::Plan;
use crate::walk;
use crate::{Mapping, WedgeOptions};

/// A plan under its blooms and a mapping: all that a frame or a navigator works on.
#[derive(Clone, Debug)]
pub(crate) struct Plane<P> {
    pub(crate) plan: P,
    pub(crate) blooms: Blooms,
    pub(crate) mapping: Mapping,
    pub(crate) limits: Limits,
    options: WedgeOptions,
    /// Half-angles below the blooms, which can only be found downward.
    half_angles: foldhash::HashMap<NodeId, f32>,
}

impl<P: Plan> Plane<P> {
    pub(crate) fn new(plan: P, options: WedgeOptions) -> Self {
        let blooms = Blooms::new(&plan, &[]);
        Self {
            plan,
            blooms,
            mapping: Mapping::new(),
            limits: walk::USUAL,
            options,
            half_angles: Default::default(),
        }
    }

    /// The highest ancestor that a bloom can reach, or that is `known`, and the nodes below it.
    fn below_blooms(
        &self,
        mut node: NodeId,
        known: impl Fn(NodeId) -> bool,
    ) -> (NodeId, Vec<NodeId>) {
        let (nodes, mut below) = (self.plan.nodes(), Vec::new());
        while let Some(parent) =
            nodes.parent(node).filter(|_| nodes.depth(node) > self.blooms.top_depth && !known(node))
        {
            below.push(std::mem::replace(&mut node, parent));
        }
        below.reverse();
        (node, below)
    }

    pub(crate) fn half_angle(&mut self, node: NodeId) -> f32 {
        let (mut parent, below) =
            self.below_blooms(node, |node| self.half_angles.contains_key(&node));
        let mut half_angle =
            self.half_angles.get(&parent).copied().unwrap_or(self.plan.slot(parent).half_angle);
        for node in below {
            half_angle = self.placed_under(parent, half_angle, node).half_angle;
            self.half_angles.insert(node, half_angle);
            parent = node;
        }
        half_angle
    }

    fn placed_under(&self, parent: NodeId, half_angle: f32, node: NodeId) -> Placed {
        let family = self.blooms.family(&self.plan, parent, half_angle);
        family.place(family.children.place_of(node).unwrap_or(0))
    }

    fn bearing(&mut self, node: NodeId) -> Isometry {
        let (top, below) = self.below_blooms(node, |_| false);
        let bearing = self.plan.bearing(top);
        below.into_iter().fold(bearing, |bearing, node| (bearing * self.step(node)).capped())
    }

    /// The pose that carries `held` to `to` and gives the root the turn `theta`, or keeps its turn.
    ///
    /// Lamping and Rao (1996, section 4) add a turn about the moved point. Solved for directly, it
    /// needs only the root's bearing, and so works at any depth.
    fn carry(
        &mut self,
        camera: Camera<Isometry>,
        held: Point,
        to: Point,
        theta: Option<Complex64>,
    ) -> Isometry {
        let root = camera.pose * self.bearing(camera.anchor).inverse();
        let lift = Isometry::translation(held).inverse();
        let (a, b) = (lift * root).coefficients();
        // With u = e^(iψ/2), the root's `a` after the move is u·a + to·conj(u·b). Its phase is set.
        let phase = theta.unwrap_or_else(|| root.theta()).sqrt();
        let half_turn = (a * phase.conj() - to.to_complex().conj() * b * phase).conj();
        Isometry::translation(to) * Isometry::step(2.0 * half_turn.arg(), 1.0) * lift * camera.pose
    }
}

impl Placed {
    #[inline]
    pub(crate) fn step(&self) -> Isometry {
        Isometry::step(self.direction, self.growth.into())
    }
}

impl<P: Plan> Space for Plane<P> {
    type Motion = Isometry;

    fn hierarchy(&self) -> &dyn Hierarchy {
        self.plan.nodes()
    }

    fn step(&mut self, node: NodeId) -> Isometry {
        self.plan.nodes().parent(node).map_or(Isometry::IDENTITY, |parent| {
            let half_angle = self.half_angle(parent);
            self.placed_under(parent, half_angle, node).step()
        })
    }

    fn rest(&mut self, node: NodeId) -> Isometry {
        let direction = self.options.direction;
        Isometry::step(direction.unwrap_or_else(|| self.bearing(node).theta().arg()), 1.0)
    }

    fn frame(&mut self, camera: Camera<Isometry>, sight: &Sight) -> Frame {
        self.draw(camera, sight)
    }

    fn reanchor(&mut self, camera: Camera<Isometry>, sight: &Sight) -> Camera<Isometry> {
        let walk = self.walk(
            camera,
            &sight.marks,
            &Projection::new(Mapping::new(), Canvas::default()),
            walk::COARSE,
        );
        let nearest = walk.visits.iter().min_by(|a, b| {
            a.pose.coefficients().1.norm_sqr().total_cmp(&b.pose.coefficients().1.norm_sqr())
        });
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
        self.carry(camera, projection.grasp(grip.at), projection.grasp(to), None)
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
        Some(self.carry(camera, projection.grasp(point), Point::ORIGIN, theta))
    }

    fn wheel(&mut self, pose: Isometry, notches: f64) -> Isometry {
        self.mapping = self.mapping.stretched_by(1.1_f64.powf(notches));
        pose
    }

    fn bloom(&mut self, foci: &[(NodeId, f64)]) {
        if self.options.blooms() {
            foci.iter().for_each(|&(focus, _)| self.plan.load(focus));
            self.blooms = Blooms::new(&self.plan, foci);
            self.half_angles = Default::default();
        }
    }

    fn load(&mut self, node: NodeId) {
        self.plan.load(node);
    }

    fn trim(&mut self, needed: &[NodeId], wanted: &mut dyn Iterator<Item = NodeId>) {
        self.plan.trim(needed, wanted);
        self.half_angles.clear();
    }

    fn restart(&mut self) {
        self.plan.restart();
    }
}
