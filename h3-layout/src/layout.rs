use std::sync::Arc;

use hyperbolic_core::ball::Isometry;
use hyperbolic_core::{NodeId, Rule, Tree};

use crate::cones::Cones;
use crate::paper::Paper;
use crate::{H3Options, H3View};

/// A child's place on its parent's hemisphere. Angles are as in [`Cap`].
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Slot {
    pub(crate) node: NodeId,
    pub(crate) phi: f32,
    pub(crate) theta: f32,
    pub(crate) alpha: f32,
}

/// What a node's children stand on.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hemisphere {
    /// e to the power of the radius.
    pub(crate) growth: f32,
    /// The tangent of half of β, the half-angle of the cone that holds the children's caps.
    pub(crate) spread: f32,
    /// Where the node's own slot is.
    pub(crate) slot: u32,
}

/// A whole tree laid out in hyperbolic space (Munzner 1997).
///
/// Each node is stored relative to its parent, so depth costs no precision. Cloning is cheap.
#[derive(Clone)]
pub struct H3Layout {
    tree: Tree,
    /// A family's slots take the indices of its nodes, band by band from the pole. Caps only shrink.
    pub(crate) slots: Arc<Vec<Slot>>,
    pub(crate) hemispheres: Arc<Vec<Hemisphere>>,
    leaf_radius: f64,
}

/// The part of its parent's hemisphere that a node owns. Angles are in radians.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cap {
    /// φ: the angle from the pole, which is the parent's x axis.
    pub polar_angle: f64,
    /// θ: the angle around the pole.
    pub azimuth: f64,
    /// The hyperbolic distance from the parent.
    pub distance: f64,
    /// The angular radius of the cap.
    pub half_angle: f64,
}

impl H3Layout {
    /// Lays out a tree with the default [`H3Options`].
    pub fn new(tree: &Tree) -> Self {
        H3Options::new().layout(tree)
    }

    pub(crate) fn build(tree: &Tree, options: &H3Options) -> Self {
        if options.rule == Rule::Paper {
            let rule = Paper::new(tree, options);
            Self::bottom_up(tree, rule.leaf_radius, |_, family, below| rule.place(family, below))
        } else {
            let mut rule = Cones::new(tree, options);
            Self::bottom_up(tree, rule.leaf_radius, |node, family, below| {
                rule.place(node, family, below)
            })
        }
    }

    /// Bands are relative to their own hemisphere, so both of the paper's passes are made at once.
    fn bottom_up(
        tree: &Tree,
        leaf_radius: f64,
        mut place: impl FnMut(NodeId, &mut [Slot], &[Hemisphere]) -> Hemisphere,
    ) -> Self {
        let mut slots: Vec<Slot> =
            tree.nodes().map(|node| Slot { node, ..Slot::default() }).collect();
        let mut hemispheres =
            vec![
                Hemisphere { growth: leaf_radius.exp() as f32, spread: 0.0, slot: 0 };
                tree.node_count()
            ];
        for node in tree.nodes().rev() {
            let children = tree.children(node).indices();
            if !children.is_empty() {
                hemispheres[node.index()] = place(node, &mut slots[children.clone()], &hemispheres);
                for slot in children {
                    hemispheres[slots[slot].node.index()].slot = slot as u32;
                }
            }
        }
        Self {
            tree: tree.clone(),
            slots: Arc::new(slots),
            hemispheres: Arc::new(hemispheres),
            leaf_radius,
        }
    }

    /// The tree that was laid out.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The view with the root at the centre.
    pub fn view(&self) -> H3View {
        H3View::new(self.clone())
    }

    /// The leaf radius that was given or chosen.
    pub fn leaf_radius(&self) -> f64 {
        self.leaf_radius
    }

    /// Where a node stands relative to its parent; all zero for the root.
    ///
    /// # Panics
    /// If the node is not in the tree.
    pub fn cap(&self, node: NodeId) -> Cap {
        let (slot, growth) = self.slot(node);
        Cap {
            polar_angle: slot.phi.into(),
            azimuth: slot.theta.into(),
            distance: f64::from(growth).ln(),
            half_angle: slot.alpha.into(),
        }
    }

    /// The motion from a node's frame to its parent's.
    #[inline]
    pub(crate) fn step(&self, node: NodeId) -> Isometry {
        let (slot, growth) = self.slot(node);
        slot.step(growth)
    }

    #[inline]
    fn slot(&self, node: NodeId) -> (Slot, f32) {
        let growth =
            self.tree.parent(node).map_or(1.0, |parent| self.hemispheres[parent.index()].growth);
        (self.slots[self.hemispheres[node.index()].slot as usize], growth)
    }
}

impl Slot {
    #[inline]
    pub(crate) fn step(self, growth: f32) -> Isometry {
        Isometry::step(self.theta.into(), self.phi.into(), growth.into())
    }
}

impl std::fmt::Debug for H3Layout {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("H3Layout")
            .field("tree", &self.tree)
            .field("leaf_radius", &self.leaf_radius)
            .finish_non_exhaustive()
    }
}
