use super::Tree;
use super::flaw::Flaw;
use crate::column::Unit;
use crate::{Error, NodeId};

/// Larger values could overflow when they are added.
const LARGEST: f64 = 1e290;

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
    /// taken as sums of their subtrees, unless most are too small for that; then they are added. So
    /// are a node's repeated rows, unless its column is known to combine in another way.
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
        let column = self.find_column(attribute)?;
        let name = column.name();
        // What has no size in a list of files, as a symbolic link has none, takes no room.
        let is_wanted = column.column_type().unit != Some(Unit::Bytes);

        let mut flaws =
            ["negative", "not a number", "not a number in some row", "missing"].map(Flaw::new);
        let [negative, not_a_number, in_a_row, missing] = &mut flaws;
        let mut own = column.amounts();
        for node in self.nodes() {
            match Some(std::mem::take(&mut own[node.index()])).filter(|value| !value.is_nan()) {
                Some(value) if value < 0.0 => negative.note(node),
                Some(value) => {
                    own[node.index()] = value.min(LARGEST);
                    column.stray_repeat(node).into_iter().for_each(|_| in_a_row.note(node));
                }
                None if self.value_at(node, column.place).is_some() => not_a_number.note(node),
                None if is_wanted && self.size(node) + self.hidden(node) == 1 => missing.note(node),
                None => {}
            }
        }
        let warning = |flaw: &Flaw| {
            let (reason, nodes) = (flaw.reason, flaw.nodes(self, name)?);
            Some(format!("the weight {name:?} is {reason}, and counts as 0, for {nodes}"))
        };
        let warnings = flaws.iter().filter_map(warning).collect();
        let hidden = |node: NodeId| column.hidden_total(node).unwrap_or(0.0).max(0.0);
        Ok(Weights {
            totals: self.add_up(own, column.column_type().is_own, hidden).by_node,
            warnings,
        })
    }

    /// Each subtree's total of a numeric attribute, by node index.
    ///
    /// A node's total is the larger of its own value and the sum of its children's totals, so it
    /// does not matter whether inner nodes already hold sums.
    ///
    /// # Errors
    /// If no node has the attribute, or a value is not a number of 0 or more.
    pub fn totals(&self, attribute: &str) -> Result<Vec<f64>, Error> {
        let column = self.find_column(attribute)?;
        let mut totals = vec![0.0_f64; self.node_count()];
        for node in self.nodes().rev() {
            let text = self.value_at(node, column.place).unwrap_or("0");
            let own = column.sum_of_repeats(node).or_else(|| text.trim().parse().ok());
            let own = own.filter(|own| (0.0..LARGEST).contains(own)).ok_or_else(|| {
                let [name, node, value] =
                    [column.name(), self.label(node), text].map(str::to_owned);
                Error::NotAWeight { name, node, value }
            })?;
            totals[node.index()] =
                totals[self.children(node).indices()].iter().sum::<f64>().max(own);
        }
        Ok(totals)
    }
}
