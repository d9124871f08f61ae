use std::sync::Arc;

use hyperbolic_core::layout::Selection;
use hyperbolic_core::{Error, Lengths, NodeId, Tree, Weights, sorting};

use crate::WedgeOptions;
use crate::closed::Closed;
use crate::rule::Timeline;
use crate::rule::{BranchLengths, ChosenRule, Guarded, HEAVIEST, Paper, Slot, WedgeRule, bisector};
use crate::slots::Placing;

/// The most of its weight that counts as a node's own, so that its children keep a sliver.
const MOST_OWN: f64 = 0.99;

/// A whole tree laid out in the hyperbolic plane (Lamping and Rao 1996).
///
/// Each node is stored relative to its parent, so depth costs no precision. Cloning is cheap.
///
/// ```
/// # use hyperbolic_core::Tree;
/// # use hyperbolic_layout::WedgeLayout;
/// let tree = Tree::from_paths(["a/b", "a/c"], "/")?;
/// let layout = WedgeLayout::new(&tree);
/// let [b, c] = [tree.find("b")?, tree.find("c")?].map(|node| layout.wedge(node));
/// assert!(((c.direction - b.direction).to_degrees() - 180.0).abs() < 1e-3);
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone)]
pub struct WedgeLayout {
    tree: Tree,
    pub(crate) slots: Arc<Vec<Slot>>,
    pub(crate) rule: ChosenRule,
    pub(crate) options: WedgeOptions,
    /// `None` unless wedges are shared by the number of leaves.
    pub(crate) closed: Option<Arc<Closed>>,
    /// For each node, the part of its weight that is not its children's, if shares are true to weights.
    pub(crate) own_parts: Option<Arc<[f32]>>,
}

/// Where a node stands relative to its parent, before any bloom. Angles are in radians.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Wedge {
    /// The direction from the parent, measured from the middle of the parent's wedge.
    pub direction: f64,
    /// The hyperbolic distance from the parent.
    pub distance: f64,
    /// Half the part of the parent's wedge that this node and its subtree own.
    pub sub_half_angle: f64,
    /// Half the wedge in which this node's children lie; 0 for a leaf.
    pub half_angle: f64,
}

impl WedgeOptions {
    /// Lays out a whole tree, in linear time.
    pub fn layout(&self, tree: &Tree) -> WedgeLayout {
        WedgeLayout::by_own_rule(tree, *self, ChosenRule::new(self, Some(tree)), None)
    }

    /// Lays out a whole tree, sharing each wedge among the children in proportion to `weight`.
    /// A child of weight 0 still gets a sliver, and what a node weighs beyond its children is a gap
    /// beside them in the picture. See [`Tree::totals`] for weights from an attribute.
    ///
    /// # Errors
    /// If a weight is negative or not finite.
    pub fn weighted_layout(
        &self,
        tree: &Tree,
        weight: impl FnMut(NodeId) -> f64,
    ) -> Result<WedgeLayout, Error> {
        let weights = checked_weights(tree, weight)?;
        Ok(WedgeLayout::by_own_rule(tree, *self, ChosenRule::new(self, Some(tree)), Some(&weights)))
    }

    /// Lays out a whole tree with every edge as long as its branch, in place of
    /// [`rule`](Self::rule) and [`spacing`](Self::spacing). Wedges are shared by `weights`, or
    /// else by the number of leaves, and a bloom changes only angles.
    ///
    /// The median tip is 2 from the root, and an edge with no length is 0.001 to 0.01. The stems of a
    /// far outgroup and of the crown, and any edge over 20, are [shortened](WedgeLayout::is_shortened).
    ///
    /// With [dates](Lengths::dates), a node's distance from the root tells its date instead, frames
    /// have circles of time, and nothing blooms.
    ///
    /// # Panics
    /// If the lengths or the weights are those of a smaller tree.
    pub fn layout_with_lengths(
        &self,
        tree: &Tree,
        lengths: &Lengths,
        weights: Option<&Weights>,
    ) -> WedgeLayout {
        let weights = weights.map(|weights| {
            BranchLengths::floored(tree, &tree.nodes().map(|it| weights.of(it)).collect::<Vec<_>>())
        });
        if let Some(dates) = lengths.dates() {
            let timeline = Arc::new(Timeline::new(tree, dates));
            return WedgeLayout::in_time(tree, self.bloom(false), timeline, weights, Vec::new());
        }
        let lengths: Vec<f64> = tree.nodes().map(|node| lengths.of(node)).collect();
        let rule = BranchLengths::new(tree, &lengths);
        WedgeLayout::by_own_rule(tree, *self, ChosenRule::Lengths(rule), weights.as_deref())
    }

    /// Lays out a whole tree by a rule of your own, in place of [`rule`](Self::rule) and
    /// [`spacing`](Self::spacing). The focus blooms only if [`bloom`](Self::bloom) asks for it.
    pub fn layout_by<R: WedgeRule + ?Sized>(&self, tree: &Tree, rule: &R) -> WedgeLayout {
        let options = self.bloom(self.bloom == Some(true));
        WedgeLayout {
            tree: tree.clone(),
            slots: Placing::new(tree, &options, &Guarded(rule), Guarded::<R>::SHARING).in_turn(),
            rule: ChosenRule::Custom,
            options,
            closed: None,
            own_parts: None,
        }
    }
}

fn place(
    tree: &Tree,
    options: &WedgeOptions,
    rule: &ChosenRule,
    weights: Option<&[f64]>,
    closed: &[NodeId],
) -> Arc<Vec<Slot>> {
    match rule {
        ChosenRule::Adaptive(rule) => Placing::new(tree, options, rule, rule.sharing)
            .weights(weights)
            .closed(closed)
            .on_threads(),
        ChosenRule::Lengths(rule) => Placing::new(tree, options, rule, BranchLengths::SHARING)
            .weights(weights)
            .closed(closed)
            .on_threads(),
        ChosenRule::Paper(rule) => {
            Placing::new(tree, options, rule, Paper::SHARING).weights(weights).on_threads()
        }
        ChosenRule::Custom => unreachable!("a rule from outside is not kept"),
    }
}

fn checked_weights(tree: &Tree, mut weight: impl FnMut(NodeId) -> f64) -> Result<Vec<f64>, Error> {
    let check =
        |node| Error::check("a weight", weight(node), 0.0..=HEAVIEST, "a number of 0 or more");
    tree.nodes().map(check).collect()
}

fn own_parts(tree: &Tree, weights: &[f64]) -> Arc<[f32]> {
    let own_part = |node: NodeId| {
        let (whole, below) = (weights[node.index()], &weights[tree.children(node).indices()]);
        let own = whole - below.iter().sum::<f64>();
        (own / whole.max(f64::MIN_POSITIVE)).clamp(0.0, MOST_OWN) as f32
    };
    tree.nodes().map(own_part).collect()
}

impl WedgeLayout {
    /// Lays out a tree with the default [`WedgeOptions`].
    pub fn new(tree: &Tree) -> Self {
        WedgeOptions::new().layout(tree)
    }

    /// With the rule's own weights, unless others are given.
    fn by_own_rule(
        tree: &Tree,
        mut options: WedgeOptions,
        rule: ChosenRule,
        weights: Option<&[f64]>,
    ) -> Self {
        options.is_to_scale |= weights.is_some();
        let counts_leaves = weights.is_none() && !matches!(rule, ChosenRule::Paper(_));
        let slots = place(tree, &options, &rule, weights, &[]);
        let own_parts = weights.filter(|_| rule.is_in_proportion()).map(|it| own_parts(tree, it));
        let closed = counts_leaves.then(Arc::default);
        Self { tree: tree.clone(), slots, rule, options, closed, own_parts }
    }

    /// Without weights the rim is shared by leaves, as which the `closed` nodes count.
    fn in_time(
        tree: &Tree,
        options: WedgeOptions,
        timeline: Arc<Timeline>,
        weights: Option<Vec<f64>>,
        closed: Vec<NodeId>,
    ) -> Self {
        let closed = Closed::new(tree, closed);
        let counts_leaves = weights.is_none();
        let weights = weights.unwrap_or_else(|| closed.leaf_counts(tree));
        let (slots, rule) = timeline.place(tree, &options, &weights);
        Self {
            tree: tree.clone(),
            slots: Arc::new(slots),
            rule: ChosenRule::Lengths(rule),
            options,
            closed: counts_leaves.then(|| Arc::new(closed)),
            own_parts: None,
        }
    }

    /// The layout in which just the collapsed nodes have the room of leaves, if this is not that one.
    pub(crate) fn closing(&self, selection: &Selection) -> Option<Self> {
        let old = self.closed.as_ref()?;
        let mut nodes: Vec<NodeId> = selection.collapsed().collect();
        sorting::by_key(&mut nodes, |&node| node.index());
        (nodes != old.nodes).then(|| match self.rule.lengths().and_then(|it| it.timeline.clone()) {
            Some(timeline) => Self::in_time(&self.tree, self.options, timeline, None, nodes),
            None => Self {
                slots: place(&self.tree, &self.options, &self.rule, None, &nodes),
                closed: Some(Arc::new(Closed::new(&self.tree, nodes))),
                ..self.clone()
            },
        })
    }

    /// The tree that was laid out.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The hyperbolic distance to a unit of branch length, if it was laid out
    /// [with lengths](WedgeOptions::layout_with_lengths) that are no dates.
    pub fn length_scale(&self) -> Option<f64> {
        self.rule.lengths()?.scale
    }

    /// Whether the edge to a node is shorter than [`length_scale`](Self::length_scale) would have it.
    pub fn is_shortened(&self, node: NodeId) -> bool {
        self.rule.lengths().is_some_and(|lengths| lengths.is_shortened(node))
    }

    /// Where a node stands relative to its parent.
    ///
    /// # Panics
    /// If the node is not in the tree.
    pub fn wedge(&self, node: NodeId) -> Wedge {
        let slot = self.slots[node.index()];
        let parent = self.tree.parent(node);
        let first = parent.is_none_or(|parent| self.tree.children(parent).get(0) == Some(node));
        let start = if first { 0.0 } else { self.slots[node.index() - 1].end };
        let around = f64::from(self.slots[parent.unwrap_or(node).index()].half_angle);
        let exact = parent.and(self.rule.lengths()).map(|lengths| lengths.step(node));
        Wedge {
            direction: bisector(start, slot.end, around),
            distance: exact.unwrap_or_else(|| f64::from(slot.growth).ln()),
            sub_half_angle: (slot.end - start) * around,
            half_angle: slot.half_angle.into(),
        }
    }
}

impl std::fmt::Debug for WedgeLayout {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("WedgeLayout")
            .field("tree", &self.tree)
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}
