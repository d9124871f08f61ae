use super::Tree;
use super::flaw::Flaw;
use crate::{Error, NodeId};

/// Larger values could overflow when they are added.
const LARGEST: f64 = 1e290;
/// A sum that was rounded, as `du -h` rounds, is still at least this share of its parts.
const ROUNDED_SUM: f64 = 0.9;

/// Each subtree's weight, from an attribute that may have flaws. See [`Tree::weights`].
#[derive(Clone, Debug)]
pub struct Weights {
    totals: Vec<f64>,
    warnings: Vec<String>,
}

impl Weights {
    /// The weight of the node's subtree, which is finite and 0 or more.
    pub fn of(&self, node: NodeId) -> f64 {
        self.totals[node.index()]
    }

    /// What the user should be told: the nodes whose values count as 0, and why.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

impl Tree {
    /// Each subtree's total of a numeric attribute, for values as people write them.
    ///
    /// Unlike [`totals`](Self::totals), it reads `1,234.5`, `1.234,5` and `$12`, and takes a
    /// negative, missing or non-numeric value as 0, with a warning. The values of inner nodes are
    /// taken as sums of their subtrees, unless most are too small for that; then they are added.
    ///
    /// ```
    /// # use hyperbolic_core::{NodeId, TreeBuilder};
    /// let mut budget = TreeBuilder::new();
    /// for (name, cost) in [("rent", "1,200"), ("refund", "-50")] {
    ///     let row = budget.add(None, name);
    ///     budget.records_mut().set_attribute(row, "cost", cost);
    /// }
    /// let weights = budget.build()?.weights("cost")?;
    /// assert_eq!(weights.of(NodeId::ROOT), 1200.0);
    /// assert!(weights.warnings()[0].contains("refund"));
    /// # Ok::<(), hyperbolic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If no node has the attribute.
    pub fn weights(&self, attribute: &str) -> Result<Weights, Error> {
        let name = self.find_attribute(attribute)?;
        let notation = self.notation(name);

        let mut flaws = ["negative", "not a number", "missing"].map(Flaw::new);
        let [negative, not_a_number, missing] = &mut flaws;
        let mut own = vec![0.0; self.node_count()];
        for node in self.nodes() {
            match self.attribute(node, name).map(|text| notation.parse(text)) {
                Some(Some(value)) if value < 0.0 => negative.note(node),
                Some(Some(value)) => own[node.index()] = value.min(LARGEST),
                Some(None) => not_a_number.note(node),
                None if self.should_have_weight(node) => missing.note(node),
                None => {}
            }
        }
        let warning = |flaw: &Flaw| {
            let (reason, nodes) = (flaw.reason, flaw.nodes(self, name)?);
            Some(format!("the weight {name:?} is {reason}, and counts as 0, for {nodes}"))
        };
        let warnings = flaws.iter().filter_map(warning).collect();
        Ok(Weights { totals: self.add_up(own), warnings })
    }

    /// Inner nodes need no value, and nor do the entries of a directory that are not files.
    fn should_have_weight(&self, node: NodeId) -> bool {
        self.size(node) == 1
            && !matches!(self.attribute(node, "type"), Some("directory" | "symlink" | "special"))
    }

    fn add_up(&self, mut own: Vec<f64>) -> Vec<f64> {
        let mut totals = own.clone();
        let (mut could_be_sums, mut too_small) = (0_usize, 0_usize);
        for node in self.nodes().rev() {
            let below: f64 = totals[self.children(node).indices()].iter().sum();
            let value = own[node.index()];
            if value > 0.0 && below > 0.0 {
                *if value < ROUNDED_SUM * below { &mut too_small } else { &mut could_be_sums } += 1;
            }
            totals[node.index()] = below.max(value);
        }
        if too_small <= could_be_sums {
            return totals;
        }
        for node in self.nodes().rev() {
            own[node.index()] += own[self.children(node).indices()].iter().sum::<f64>();
        }
        own
    }
}
