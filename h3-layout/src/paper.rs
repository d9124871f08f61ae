//! Munzner's (1997) rule: a hemisphere has the area of its children's discs, times a constant.

use hyperbolic_core::Tree;

use crate::H3Options;
use crate::bands::pack;
use crate::layout::{Hemisphere, Slot};

pub(crate) struct Paper {
    pub(crate) leaf_radius: f64,
    area_scale: f64,
}

impl Paper {
    /// The least radius. Along a chain of only children the rule shrinks it at every level.
    const LEAST: f64 = 0.001;

    pub(crate) fn new(tree: &Tree, options: &H3Options) -> Self {
        // The lower end is the constant of CAIDA's Walrus, which leaves a small tree a speck.
        let fitting = (1.6 / (tree.node_count() as f64).sqrt()).clamp(0.0141, 0.4);
        Self { leaf_radius: options.leaf_radius.unwrap_or(fitting), area_scale: options.area_scale }
    }

    pub(crate) fn place(&self, family: &mut [Slot], below: &[Hemisphere]) -> Hemisphere {
        let growth = |slot: &Slot| f64::from(below[slot.node.index()].growth);
        family.sort_unstable_by(|a, b| growth(b).total_cmp(&growth(a)).then(a.node.cmp(&b.node)));

        // sinh² r = k Σ (cosh r_c − 1)
        let discs: f64 =
            family.iter().map(|slot| (growth(slot) - 1.0).powi(2) / (2.0 * growth(slot))).sum();
        let sinh = (self.area_scale * discs).sqrt().max(Self::LEAST);
        for slot in family.iter_mut() {
            let tanh = (growth(slot).powi(2) - 1.0) / (growth(slot).powi(2) + 1.0);
            slot.alpha = (tanh / sinh).atan() as f32;
        }
        let extent = pack(family, |alpha, sin_phi| (alpha.tan() / sin_phi).atan());
        Hemisphere {
            growth: (sinh + sinh.hypot(1.0)) as f32,
            spread: (extent.min(2.5) / 2.0).tan(),
            slot: 0,
        }
    }
}
