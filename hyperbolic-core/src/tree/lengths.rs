use super::Tree;
use super::flaw::Flaw;
use crate::{Error, NodeId};

/// Longer branches could overflow when they are added.
const LONGEST: f64 = 1e290;

/// The length of each edge, from an attribute that may have flaws. See [`Tree::lengths`].
#[derive(Clone, Debug)]
pub struct Lengths {
    lengths: Vec<f64>,
    warnings: Vec<String>,
}

impl Lengths {
    /// The length of the edge above a node, which is finite; 0 if it has none above that.
    pub fn of(&self, node: NodeId) -> f64 {
        self.lengths[node.index()]
    }

    /// What the user should be told: how many edges have no length, and why.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

impl Tree {
    /// The branch lengths that an attribute gives, each at the lower end of its edge. In a
    /// [`rerooted`](Self::rerooted) tree, every edge keeps the length that it had.
    ///
    /// ```
    /// # use hyperbolic_core::TreeBuilder;
    /// let mut builder = TreeBuilder::new();
    /// let (root, tip) = (builder.add(None, "root"), builder.add(Some(0), "tip"));
    /// builder.records_mut().set_attribute(tip, "length", "0.25");
    /// let tree = builder.build()?;
    /// let turned = tree.rerooted(tree.find("tip")?);
    /// assert_eq!(turned.lengths("length")?.of(turned.find("root")?), 0.25);
    /// # Ok::<(), hyperbolic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If no node has the attribute.
    pub fn lengths(&self, attribute: &str) -> Result<Lengths, Error> {
        let name = self.find_attribute(attribute)?;
        let notation = self.notation(name);
        let mut flaws = ["zero", "negative", "not a number", "missing"].map(Flaw::new);
        let [zero, negative, not_a_number, missing] = &mut flaws;
        let mut lengths = vec![0.0; self.node_count()];
        for (node, holder) in self.nodes().filter_map(|node| Some((node, self.holder(node)?))) {
            match self.attribute(holder, name).map(|text| notation.parse(text)) {
                Some(Some(value)) if value > 0.0 => lengths[node.index()] = value.min(LONGEST),
                Some(Some(value)) if value < 0.0 => negative.note(holder),
                Some(Some(_)) => zero.note(holder),
                Some(None) => not_a_number.note(holder),
                None => missing.note(holder),
            }
        }
        let warning = |flaw: &Flaw| {
            let (reason, count, nodes) = (flaw.reason, flaw.count, flaw.nodes(self, name)?);
            let edges = if count == 1 { "edge, which gets" } else { "edges, which get" };
            Some(format!("{name:?} is {reason} for {count} {edges} a least step: {nodes}"))
        };
        Ok(Lengths { lengths, warnings: flaws.iter().filter_map(warning).collect() })
    }

    /// The end of the edge above a node that the input had as the child, if it has that edge.
    fn holder(&self, node: NodeId) -> Option<NodeId> {
        let parent = self.parent(node)?;
        let is_given = self.row(node).is_some() && self.row(parent).is_some();
        is_given.then_some(if self.is_within(self.0.first_root, node) { parent } else { node })
    }
}
