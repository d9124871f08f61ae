use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use hyperbolic_core::ball::Isometry;
use hyperbolic_core::progress::Meter;
use hyperbolic_core::{NodeId, Rule, Tree};

use crate::H3Options;
use crate::family::{Families, Family};
use crate::rule::{Adaptive, CapRule, Paper};
use crate::slot::{Hemisphere, Slot};

/// A whole tree laid out in hyperbolic space (Munzner 1997).
///
/// Each node is stored relative to its parent, so depth costs no precision. A family is placed when
/// it is first needed, and the result does not depend on when that is. Cloning is cheap, and clones
/// share what has been placed.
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
    families: Arc<Families>,
    rule: Arc<Mutex<dyn CapRule>>,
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
        let _meter = Meter::start("laying out", None);
        match self.rule {
            Rule::Paper => H3Layout::by(tree, Paper::new(tree, self)),
            _ => H3Layout { is_adaptive: true, ..H3Layout::by(tree, Adaptive::new(tree, self)) },
        }
    }
}

impl H3Layout {
    /// Lays out a tree with the default [`H3Options`].
    pub fn new(tree: &Tree) -> Self {
        H3Options::new().layout(tree)
    }

    /// The root's family is placed at once, since in a wide tree that is most of the work.
    fn by(tree: &Tree, rule: impl CapRule + 'static) -> Self {
        let layout = Self {
            tree: tree.clone(),
            families: Arc::new(Families::new(tree)),
            leaf_radius: rule.leaf_radius(),
            rule: Arc::new(Mutex::new(rule)),
            is_adaptive: false,
            drawn_in: Vec::new(),
        };
        layout.hemisphere(NodeId::ROOT);
        layout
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
        let slot = self.bloomed(self.slot(node));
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
        self.hemisphere(node).has_regions
    }

    #[inline]
    pub(crate) fn hemisphere(&self, node: NodeId) -> Hemisphere {
        match self.tree.size(node) {
            1 => Hemisphere { growth: self.leaf_radius.exp() as f32, ..Hemisphere::default() },
            _ => self.family(node).hemisphere,
        }
    }

    /// Those of a node's children, from the pole.
    #[inline]
    pub(crate) fn slots(&self, parent: NodeId) -> &[Slot] {
        if self.tree.size(parent) == 1 { &[] } else { &self.family(parent).slots }
    }

    /// Some of them. A family's slots are numbered as its nodes are, so no two in a tree alike.
    #[inline]
    pub(crate) fn run(&self, parent: NodeId, numbers: Range<usize>) -> &[Slot] {
        let first = self.tree.children(parent).indices().start;
        &self.slots(parent)[numbers.start - first..numbers.end - first]
    }

    /// The number of a child's slot.
    #[inline]
    pub(crate) fn slot_number(&self, parent: NodeId, child: NodeId) -> usize {
        let first = self.tree.children(parent).indices().start;
        first + self.family(parent).place_of(child, first)
    }

    /// A node's own, without its bloom.
    #[inline]
    pub(crate) fn slot(&self, node: NodeId) -> Slot {
        let Some(parent) = self.tree.parent(node) else {
            return Slot { growth: 1.0, ..Slot::default() };
        };
        let number = self.slot_number(parent, node);
        self.run(parent, number..number + 1)[0]
    }

    /// The motion from a node's frame to its parent's.
    #[inline]
    pub(crate) fn step(&self, node: NodeId) -> Isometry {
        self.bloomed(self.slot(node)).step()
    }

    #[inline]
    fn family(&self, parent: NodeId) -> &Family {
        self.families.get(parent).unwrap_or_else(|| self.place(parent))
    }

    /// Places the families on the way down to a node, and its own.
    #[cold]
    fn place(&self, parent: NodeId) -> &Family {
        let mut rule = self.rule.lock().unwrap_or_else(PoisonError::into_inner);
        let above = std::iter::successors(self.tree.parent(parent), |&node| self.tree.parent(node));
        let unplaced: Vec<NodeId> =
            above.take_while(|&node| self.families.get(node).is_none()).collect();
        let mut place =
            |node: NodeId| self.families.get_or_place(node, || rule.place(node, &self.families));
        for node in unplaced.into_iter().rev() {
            place(node);
        }
        place(parent)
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
