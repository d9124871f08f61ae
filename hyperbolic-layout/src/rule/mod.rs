//! Wedge rules: from a node's wedge to where its children stand.
//!
//! A rule chooses weights and distances. `nesting` turns those into wedges that never overlap.

mod adaptive;
mod chosen;
mod custom;
mod dates;
mod lengths;
mod nesting;
mod paper;
mod weights;

use hyperbolic_core::{NodeId, Tree};

pub(crate) use adaptive::stride;
pub(crate) use chosen::ChosenRule;
pub(crate) use custom::Guarded;
pub(crate) use dates::Timeline;
pub(crate) use lengths::BranchLengths;
pub(crate) use nesting::{
    Sharing, Slot, bisector, fitting_half_angle, nest, own_half_angle, round_down,
    widest_half_angle,
};
pub(crate) use paper::Paper;

/// The greatest weight, so that the sum over the largest family stays finite.
pub(crate) const HEAVIEST: f64 = 1e299;

/// Chooses how a wedge is shared among children, and how far from their parent they stand.
///
/// Each child gets a part of its parent's wedge in proportion to its weight, and stands on the
/// middle line of that part. Its own wedge is then the widest that stays inside the part, up to
/// 160° either side. So edges never cross, whatever a rule returns:
///
/// - A weight that is negative or NaN counts as 0, and still gets a sliver.
/// - A distance is kept between 0.001 and 20, and NaN counts as the least.
/// - A child whose part is too narrow for its distance stands farther out, where it has room.
///
/// Each method is called once for each node but the root. Pass a rule to
/// [`WedgeOptions::layout_by`](crate::WedgeOptions::layout_by).
///
/// ```
/// # use hyperbolic_core::{NodeId, Tree};
/// # use hyperbolic_layout::{Child, Distance, WedgeOptions, WedgeRule};
/// struct ByLeaves;
///
/// impl WedgeRule for ByLeaves {
///     fn weight(&self, tree: &Tree, node: NodeId) -> f64 {
///         tree.leaf_count(node) as f64
///     }
///     fn distance(&self, _: &Tree, child: Child) -> Distance {
///         Distance::new(if child.is_leaf { 0.5 } else { 1.0 })
///     }
/// }
///
/// let tree = Tree::from_paths(["a/b/c", "a/b/d", "a/b/e", "a/f"], "/")?;
/// let wedge = WedgeOptions::new().layout_by(&tree, &ByLeaves).wedge(tree.find("f")?);
/// assert!((wedge.sub_half_angle.to_degrees() - 45.0).abs() < 1e-3);
/// assert!((wedge.distance - 0.5).abs() < 1e-6);
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
pub trait WedgeRule {
    /// A node's claim on its parent's wedge, beside those of its siblings.
    fn weight(&self, tree: &Tree, node: NodeId) -> f64;

    /// How far from its parent a child stands.
    fn distance(&self, tree: &Tree, child: Child) -> Distance;
}

/// A node that has been given its part of a wedge, and is yet to be given its distance.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Child {
    /// Which node it is.
    pub node: NodeId,
    /// Its part of its parent's wedge, above 0 and up to 1.
    pub share: f64,
    /// Half the angle of that part, in radians.
    pub sub_half_angle: f64,
    /// Whether it has no children.
    pub is_leaf: bool,
}

/// A hyperbolic distance from a parent, to seven digits. From the centre, 1 reaches 46% of the way
/// to the rim, 2 reaches 76% and 3 reaches 91%.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Distance {
    /// e to the power of the distance, in which the formulas need no logarithm.
    pub(crate) growth: f32,
    /// The child's own half-angle, where one of our rules has chosen the distance for that.
    half_angle: Option<f32>,
}

impl Distance {
    /// A distance of this length.
    pub fn new(length: f64) -> Self {
        Self::of_growth(length.exp())
    }

    #[inline]
    fn of_growth(growth: f64) -> Self {
        Self { growth: growth as f32, half_angle: None }
    }
}
