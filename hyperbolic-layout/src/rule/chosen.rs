use hyperbolic_core::layout::TreeShape;
use hyperbolic_core::{NodeRange, Rule};

use super::adaptive::Adaptive;
use super::nesting::{Slot, nest};
use super::paper::Paper;
use super::{Child, custom};
use crate::WedgeOptions;

/// What a layout keeps of its rule, to place families again under a bloom or as they are loaded.
#[derive(Clone, Debug)]
pub(crate) enum ChosenRule {
    Adaptive(Adaptive),
    Paper(Paper),
    /// A rule from outside is not kept. Its children keep the distances that it gave them.
    Custom,
}

impl ChosenRule {
    /// Measuring the `shape` takes a pass over the tree, which only the adaptive rule needs.
    pub(crate) fn new(
        options: &WedgeOptions,
        nodes: usize,
        shape: impl FnOnce() -> TreeShape,
    ) -> Self {
        match options.rule {
            Rule::Paper => Self::Paper(Paper::new(options.spacing, nodes)),
            _ => Self::Adaptive(Adaptive::new(
                options.spacing / WedgeOptions::DEFAULT_SPACING,
                shape(),
            )),
        }
    }

    /// Fills in the slots of a family that has been weighed.
    pub(crate) fn spread(&self, half_angle: f64, children: NodeRange, family: &mut [Slot]) {
        match self {
            Self::Adaptive(rule) => {
                rule.sharing.spread(half_angle, children, family, |child| rule.place(child));
            }
            Self::Paper(rule) => {
                Paper::SHARING.spread(half_angle, children, family, |child| rule.place(child));
            }
            Self::Custom => unreachable!("lazy trees take only our own rules"),
        }
    }

    /// The growth and own half-angle of a child whose share is no longer that of its `slot`.
    #[inline]
    pub(crate) fn place_again(&self, child: Child, slot: Slot) -> (f32, f32) {
        let distance = match self {
            Self::Adaptive(rule) => rule.place(child),
            Self::Paper(rule) => rule.place(child),
            Self::Custom => custom::with_room(child, slot.growth),
        };
        nest(child, distance)
    }

    /// The part of the usual step that a child takes, which is less than 1 along a trunk.
    pub(crate) fn trunk_factor(&self, child: Child) -> f64 {
        if let Self::Adaptive(rule) = self { rule.trunk_factor(child) } else { 1.0 }
    }

    /// The usual step, if branches have no names and so need no room for text.
    pub(crate) fn unnamed_step(&self) -> Option<f64> {
        if let Self::Adaptive(rule) = self { rule.unnamed_step() } else { None }
    }
}
