//! A tree in time: each node is as far from the root as it is late, so a date is a circle.
//!
//! A path bends at each fork, so edges as long as their branches would not give that. Here a child
//! stands where the middle line of its sub-wedge leaves the circle of its date.

use std::sync::Arc;

use hyperbolic_core::disk::{Circle, Isometry, Point};
use hyperbolic_core::frame::TimeCircle;
use hyperbolic_core::layout::Motion;
use hyperbolic_core::num_complex::Complex64;
use hyperbolic_core::{NodeId, Tree};

use crate::WedgeOptions;
use crate::projection::Projection;
use crate::rim::Rim;
use crate::rule::{BranchLengths, Slot, Timeline, bisector};

/// The length of an edge over which no time passes.
const LEAST_STEP: f64 = 1e-6;
/// Dates are written where the ray from the root through this point of the disk meets their circles.
/// With the root at the centre, that is the seam of its wedge, which no edge crosses.
const LABEL_AIM: f64 = -0.5;

impl Timeline {
    /// Seen from the root, each subtree has the part of its parent's rim that it has of the `weights`.
    pub(crate) fn place(
        self: Arc<Self>,
        tree: &Tree,
        options: &WedgeOptions,
        weights: &[f64],
    ) -> (Vec<Slot>, BranchLengths) {
        let mut slots = vec![Slot::root(options.root_half_angle()); tree.node_count()];
        let (mut poses, mut steps) =
            (vec![Isometry::IDENTITY; slots.len()], vec![0.0; slots.len()]);
        for parent in tree.nodes().filter(|&node| tree.size(node) > 1) {
            let (pose, around) = (poses[parent.index()], slots[parent.index()].half_angle.into());
            let children = tree.children(parent);
            let mut start = 0.0;
            for (node, end) in
                children.clone().zip(ends(pose, around, &weights[children.indices()]))
            {
                let direction = bisector(start, end, around);
                let step = step_to(self.radii[node.index()], pose, direction);
                let mut slot =
                    BranchLengths::slot(step, (end - start) * around, tree.size(node) == 1);
                slot.narrow(options.widest_wedge());
                (slots[node.index()], steps[node.index()]) = (Slot { end, ..slot }, step);
                poses[node.index()] = (pose * Isometry::step(direction, step.exp())).capped();
                start = end;
            }
        }
        let radius = |node: NodeId| poses[node.index()].displacement();
        let outward = |node: NodeId| radius(node) - radius(tree.parent(node).unwrap_or(node));
        (slots, BranchLengths::in_time(tree, steps, outward, self))
    }

    /// The circles around a root that has this pose.
    pub(crate) fn circles(&self, root: Isometry, projection: &Projection) -> Vec<TimeCircle> {
        let aim = root.theta() * LABEL_AIM;
        let aim = Point::new(aim.re, aim.im).unwrap_or(Point::ORIGIN);
        let direction = (root.inverse() * aim).to_complex().arg();
        let circle = |(radius, text): &(f64, String)| {
            let path = projection.circle(Circle::new(root.p(), *radius).ok()?);
            let anchor = (root * Isometry::step(direction, radius.exp())).p().to_complex();
            Some(TimeCircle::new(text.clone(), path, projection.project(anchor)))
        };
        self.circles.iter().filter_map(circle).collect()
    }
}

/// Where each child's sub-wedge ends, as a fraction of a wedge with this pose and half-angle.
fn ends(pose: Isometry, half_angle: f64, weights: &[f64]) -> impl Iterator<Item = f64> {
    let [from, to] = [-half_angle, half_angle].map(|side| Rim::new(pose).angle(side));
    let (rays, total) = (Rim::new(pose.inverse()), weights.iter().sum::<f64>());
    weights.iter().scan((0.0, 0.0_f64), move |(so_far, end), weight| {
        *so_far += weight;
        let turned = rays.angle(from + (to - from) * *so_far / total) - rays.angle(from);
        *end = end.max(turned / (2.0 * half_angle)).min(1.0);
        Some(*end)
    })
}

/// How far a ray from a pose goes until it leaves a circle around the root, by the law of cosines:
/// cosh R = cosh r cosh ρ + sinh r sinh ρ cos φ, where φ is measured from the outward direction.
fn step_to(radius: f64, pose: Isometry, direction: f64) -> f64 {
    let (own, root) = (pose.displacement(), pose.inverse().p().to_complex());
    let outward = -(Complex64::cis(direction) * root.conj()).arg().cos();
    let (a, b, c) = (own.cosh(), own.sinh() * outward, radius.max(own).cosh());
    let growth = (c + (c * c - a * a + b * b).max(0.0).sqrt()) / (a + b);
    growth.ln().max(LEAST_STEP)
}
