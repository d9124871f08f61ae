use super::Tree;
use super::flaw::Flaw;
use crate::{Error, NodeId};

/// What may be wrong with a length, and the same for the date at the end of an edge.
const FLAWS: [&str; 4] = ["zero", "negative", "not a number", "missing"];
const DATE_FLAWS: [&str; 4] = ["the parent's", "before the parent's", "not a date", "missing"];
/// Longer branches could overflow when they are added.
const LONGEST: f64 = 1e290;
/// A root may be later than the earliest date by this part of all the time, as estimates are rough.
const LATE_ROOT: f64 = 0.05;

/// The length of each edge, from an attribute that may have flaws. See [`Tree::lengths`].
#[derive(Clone, Debug)]
pub struct Lengths {
    lengths: Vec<f64>,
    dates: Option<Vec<f64>>,
    warnings: Vec<String>,
}

impl Lengths {
    /// The length of the edge above a node, which is finite; 0 if it has none above that.
    pub fn of(&self, node: NodeId) -> f64 {
        self.lengths[node.index()]
    }

    /// If the lengths are the time between [dates](crate::column::date) that start at the root: each
    /// node's date by its index, or NaN.
    pub fn dates(&self) -> Option<&[f64]> {
        self.dates.as_deref()
    }

    /// What the user should be told: how many edges have no length, and why.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

impl Tree {
    /// The branch lengths that an attribute gives, each at the lower end of its edge. In a
    /// [`rerooted`](Self::rerooted) tree, every edge keeps the length that it had. Dates give the
    /// time from each node's parent: in years if they are written so, and otherwise in days.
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
        let column = self.find_column(attribute)?;
        let (name, column_type) = (column.name(), column.column_type());
        let is_in_days = column_type.is_dated() && !column_type.is_in_years();
        let value = |node: NodeId| {
            let text = self.0.records.value_at(self.row(node)?, column.place)?;
            Some(if is_in_days { column_type.parse(text) } else { column_type.number(text) })
        };
        let length = |[lower, upper]: [NodeId; 2]| match value(lower)? {
            Some(date) if column_type.is_dated() => Some(value(upper)?.map(|start| date - start)),
            length => Some(length),
        };
        let mut flaws = if column_type.is_dated() { DATE_FLAWS } else { FLAWS }.map(Flaw::new);
        let [zero, negative, not_a_number, missing] = &mut flaws;
        let mut lengths = vec![0.0; self.node_count()];
        for (node, ends) in self.nodes().filter_map(|node| Some((node, self.given_edge(node)?))) {
            match length(ends) {
                Some(Some(value)) if value > 0.0 => lengths[node.index()] = value.min(LONGEST),
                Some(Some(value)) if value < 0.0 => negative.note(ends[0]),
                Some(Some(_)) => zero.note(ends[0]),
                Some(None) => not_a_number.note(ends[0]),
                None => missing.note(ends[0]),
            }
        }
        let warning = |flaw: &Flaw| {
            let (reason, count, nodes) = (flaw.reason, flaw.count, flaw.nodes(self, name)?);
            let edges = if count == 1 { "edge, which gets" } else { "edges, which get" };
            Some(format!("{name:?} is {reason} for {count} {edges} a least step: {nodes}"))
        };
        let dates = column_type.is_dated().then(|| column.values()).filter(|it| start_at_root(it));
        // A node of its parent's date lies on the right circle.
        let flaws = flaws.iter().skip(usize::from(dates.is_some()));
        Ok(Lengths { lengths, dates, warnings: flaws.filter_map(warning).collect() })
    }

    /// The child and the parent that the input had at the ends of the edge above a node, if it has
    /// that edge.
    fn given_edge(&self, node: NodeId) -> Option<[NodeId; 2]> {
        let parent = self.parent(node)?;
        let is_given = self.row(node).is_some() && self.row(parent).is_some();
        let is_turned = self.branch_holder(node) == Some(parent);
        is_given.then_some(if is_turned { [parent, node] } else { [node, parent] })
    }
}

/// Whether time passes, and the root is among the earliest or has no date.
fn start_at_root(dates: &[f64]) -> bool {
    let [first, last] = [f64::min, f64::max].map(|end| dates.iter().copied().fold(f64::NAN, end));
    last > first && (dates[0].is_nan() || dates[0] - first <= LATE_ROOT * (last - first))
}
