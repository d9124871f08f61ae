use std::sync::Arc;

use hyperbolic_core::ball::Isometry;
use hyperbolic_core::layout::TreeShape;
use hyperbolic_core::progress::Meter;
use hyperbolic_core::{NodeId, Rule, Tree};

use crate::H3Options;
use crate::rule::{CapRule, Cones, Paper, REPORTED_NODES, Regions};
use crate::slot::{Hemisphere, Packing, Slot};

/// A whole tree laid out in hyperbolic space (Munzner 1997).
///
/// Each node is stored relative to its parent, so depth costs no precision. Cloning is cheap.
///
/// ```
/// # use h3_layout::H3Layout;
/// # use hyperbolic_core::Tree;
/// let tree = Tree::from_paths(["a/b", "a/c"], "/")?;
/// let cap = H3Layout::new(&tree).cap(tree.find("c")?);
/// assert!((cap.polar_angle.to_degrees() - 180.0).abs() < 1e-3);
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone)]
pub struct H3Layout {
    tree: Tree,
    /// A family's slots take the indices of its nodes, band by band from the pole. Caps only shrink.
    pub(crate) slots: Arc<Vec<Slot>>,
    pub(crate) hemispheres: Arc<Vec<Hemisphere>>,
    leaf_radius: f64,
    pub(crate) is_adaptive: bool,
    /// In a view's own copy: the leaves in focus, each with the factor on its growth.
    pub(crate) drawn_in: Vec<(NodeId, f32)>,
}

/// Where a node stands as its parent sees it, and the room that it owns. Angles are in radians.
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
    /// Whether the node owns a region, as at the forks of a deep or lopsided tree. The cap is then
    /// only about as large as that, and may overlap its siblings' caps, though the regions do not.
    pub is_region: bool,
}

impl H3Options {
    /// Lays out a whole tree, in time that is nearly linear.
    pub fn layout(&self, tree: &Tree) -> H3Layout {
        if self.rule == Rule::Paper {
            return H3Layout::bottom_up(tree, Paper::new(tree, self));
        }
        let shape = TreeShape::of(tree);
        let mut layout = H3Layout::bottom_up(tree, Cones::new(tree, shape, self));
        let (slots, hemispheres) =
            (Arc::make_mut(&mut layout.slots), Arc::make_mut(&mut layout.hemispheres));
        Regions::new(tree, shape, layout.leaf_radius, slots, hemispheres).fill();
        H3Layout { is_adaptive: true, ..layout }
    }
}

impl H3Layout {
    /// Lays out a tree with the default [`H3Options`].
    pub fn new(tree: &Tree) -> Self {
        H3Options::new().layout(tree)
    }

    /// Bands are relative to their own hemisphere, so both of the paper's passes are made at once.
    fn bottom_up(tree: &Tree, mut rule: impl CapRule) -> Self {
        let leaf_radius = rule.leaf_radius();
        let mut slots: Vec<Slot> =
            tree.nodes().map(|node| Slot { node, growth: 1.0, ..Slot::default() }).collect();
        let mut hemispheres =
            vec![
                Hemisphere { growth: leaf_radius.exp() as f32, ..Hemisphere::default() };
                tree.node_count()
            ];
        let meter = Meter::start("laying out", Some(tree.node_count()));
        for node in tree.nodes().rev() {
            if node.index().is_multiple_of(REPORTED_NODES) {
                meter.set(tree.node_count() - node.index());
            }
            let children = tree.children(node).indices();
            if !children.is_empty() {
                hemispheres[node.index()] =
                    rule.place(node, &mut slots[children.clone()], &hemispheres);
                for slot in children {
                    slots[slot].growth = hemispheres[node.index()].growth;
                    hemispheres[slots[slot].node.index()].slot = slot as u32;
                }
            }
        }
        Self {
            tree: tree.clone(),
            slots: Arc::new(slots),
            hemispheres: Arc::new(hemispheres),
            leaf_radius,
            is_adaptive: false,
            drawn_in: Vec::new(),
        }
    }

    /// The tree that was laid out.
    pub fn tree(&self) -> &Tree {
        &self.tree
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
        let slot = self.slot(node);
        Cap {
            polar_angle: slot.phi.into(),
            azimuth: slot.theta.into(),
            distance: f64::from(slot.growth).ln(),
            half_angle: slot.alpha.into(),
            is_region: self.tree.parent(node).is_some_and(|parent| self.has_regions(parent)),
        }
    }

    /// Whether a node's children stand in regions, and not on a hemisphere.
    #[inline]
    pub(crate) fn has_regions(&self, node: NodeId) -> bool {
        self.hemispheres[node.index()].packing == Packing::Regions
    }

    /// The motion from a node's frame to its parent's.
    #[inline]
    pub(crate) fn step(&self, node: NodeId) -> Isometry {
        self.slot(node).step()
    }

    #[inline]
    fn slot(&self, node: NodeId) -> Slot {
        self.slot_at(self.hemispheres[node.index()].slot as usize)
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
