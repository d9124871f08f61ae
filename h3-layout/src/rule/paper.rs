//! Munzner's (1997) rule: a hemisphere has the area of its children's discs, times a constant.

use hyperbolic_core::{NodeId, Tree};

use super::CapRule;
use super::bands::pack;
use crate::H3Options;
use crate::slot::{Hemisphere, Slot};

/// The least radius. Along a chain of only children the rule shrinks it at every level.
const LEAST_RADIUS: f64 = 0.001;
/// The leaf radius is this over the root of the number of nodes, so that the tree fills the ball.
const LEAF_SCALE: f64 = 1.6;
/// The least is the constant of CAIDA's Walrus, which would leave a small tree a speck.
const LEAST_LEAF: f64 = 0.0141;
const LARGEST_LEAF: f64 = 0.4;
/// The rule lets caps overflow their hemisphere. Their cone is held below π, where tan β/2 ends.
const WIDEST_CONE: f32 = 2.5;

pub(crate) struct Paper {
    leaf_radius: f64,
    area_scale: f64,
}

impl Paper {
    pub(crate) fn new(tree: &Tree, options: &H3Options) -> Self {
        let fitting =
            (LEAF_SCALE / (tree.node_count() as f64).sqrt()).clamp(LEAST_LEAF, LARGEST_LEAF);
        Self { leaf_radius: options.leaf_radius.unwrap_or(fitting), area_scale: options.area_scale }
    }
}

impl CapRule for Paper {
    fn leaf_radius(&self) -> f64 {
        self.leaf_radius
    }

    fn place(&mut self, _: NodeId, family: &mut [Slot], below: &[Hemisphere]) -> Hemisphere {
        let growth = |slot: &Slot| f64::from(below[slot.node.index()].growth);
        family.sort_unstable_by(|a, b| growth(b).total_cmp(&growth(a)).then(a.node.cmp(&b.node)));

        // sinh² r = k Σ (cosh r_c − 1)
        let discs: f64 =
            family.iter().map(|slot| (growth(slot) - 1.0).powi(2) / (2.0 * growth(slot))).sum();
        let sinh = (self.area_scale * discs).sqrt().max(LEAST_RADIUS);
        for slot in family.iter_mut() {
            let tanh = (growth(slot).powi(2) - 1.0) / (growth(slot).powi(2) + 1.0);
            slot.alpha = (tanh / sinh).atan() as f32;
        }
        let extent = pack(family, |alpha, sin_phi| (alpha.tan() / sin_phi).atan());
        Hemisphere {
            growth: (sinh + sinh.hypot(1.0)) as f32,
            spread: (extent.min(WIDEST_CONE) / 2.0).tan(),
            ..Hemisphere::default()
        }
    }
}
