use hyperbolic_core::layout::TreeShape;
use hyperbolic_core::{NodeId, NodeRange, Rule, Tree};

use super::adaptive::Adaptive;
use super::lengths::BranchLengths;
use super::nesting::Slot;
use super::paper::Paper;
use super::{Child, Distance, custom};
use crate::WedgeOptions;

/// What a layout keeps of its rule, to place families again under a bloom or as they are loaded.
#[derive(Clone, Debug)]
pub(crate) enum ChosenRule {
    Adaptive(Adaptive),
    Paper(Paper),
    Lengths(BranchLengths),
    /// A rule from outside is not kept. Its children keep the distances that it gave them.
    Custom,
}

impl ChosenRule {
    /// For a whole `tree`, or else for a lazy one.
    pub(crate) fn new(options: &WedgeOptions, tree: Option<&Tree>) -> Self {
        match options.rule {
            Rule::Paper => {
                Self::Paper(Paper::new(options.spacing, tree.map_or(0, Tree::node_count)))
            }
            _ => Self::Adaptive(Adaptive::new(
                options.spacing / WedgeOptions::DEFAULT_SPACING,
                tree.map(TreeShape::of),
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
            Self::Lengths(_) | Self::Custom => unreachable!("options choose no other rule"),
        }
    }

    /// The distance of a child whose share is no longer that of its `slot`.
    #[inline]
    pub(crate) fn place_again(&self, child: Child, slot: Slot) -> Distance {
        match self {
            Self::Adaptive(rule) => rule.place(child),
            Self::Paper(rule) => rule.place(child),
            Self::Lengths(rule) => rule.place(child),
            Self::Custom => custom::with_room(child, slot.growth),
        }
    }

    /// The least distance at which a child has room, however short a bloom makes the steps.
    #[inline]
    pub(crate) fn distance_for_room(&self, child: Child, slot: Slot) -> f64 {
        match self {
            Self::Adaptive(rule) => rule.growth_for_room(child).ln(),
            _ => f64::from(self.place_again(child, slot).growth).ln(),
        }
    }

    /// The same for a branch that has no slot, given half its part of a wedge.
    pub(crate) fn distance_to_open(&self, sub_half_angle: f64) -> f64 {
        self.adaptive().map_or(0.0, |rule| rule.growth_to_open(sub_half_angle).ln())
    }

    /// The factor on a bloom's steps that the spacing asks for.
    pub(crate) fn step_scale(&self) -> f64 {
        self.adaptive().map_or(1.0, |rule| rule.step_scale)
    }

    /// Whether branches need room for text.
    pub(crate) fn has_named_branches(&self) -> bool {
        self.adaptive().is_none_or(|rule| rule.is_named)
    }

    /// The rule, if it fixes every distance. A bloom then changes only angles.
    #[inline]
    pub(crate) fn lengths(&self) -> Option<&BranchLengths> {
        if let Self::Lengths(rule) = self { Some(rule) } else { None }
    }

    /// A node's growth with all its digits, given that of its slot or its bloom.
    #[inline]
    pub(crate) fn growth(&self, node: NodeId, rounded: f32) -> f64 {
        self.lengths().map_or(rounded.into(), |lengths| lengths.step(node).exp())
    }

    /// Whether shares are those of the leaves or the weights, which a bloom should then respect.
    pub(crate) fn is_in_proportion(&self) -> bool {
        self.lengths().is_some() || self.adaptive().is_some_and(|rule| rule.is_in_proportion)
    }

    pub(crate) fn is_adaptive(&self) -> bool {
        self.adaptive().is_some()
    }

    #[inline]
    fn adaptive(&self) -> Option<&Adaptive> {
        if let Self::Adaptive(rule) = self { Some(rule) } else { None }
    }
}
