use std::fmt;
use std::sync::OnceLock;

use super::Tree;
use super::totals::Totals;
use crate::column::{ColumnType, Combine, Kind, Summary, Unit};
use crate::{Error, NodeId};

/// One attribute of a [`Tree`], with what its values mean.
///
/// ```
/// # use hyperbolic_core::{NodeId, Tree, column::Declaration};
/// let tree = Tree::from_paths(["src/a.rs", "src/b.rs"], "/")?.edited(|records| {
///     records.declare("size", Declaration::BYTES);
///     records.set_attribute(1, "size", "1,200");
///     records.set_attribute(2, "size", "3 kB");
/// })?;
/// let size = tree.find_column("Size")?;
/// assert_eq!((size.value(NodeId::ROOT), size.combined(NodeId::ROOT)), (None, Some(4200.0)));
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Column<'a> {
    pub(super) tree: &'a Tree,
    pub(super) place: usize,
}

impl Tree {
    /// Every attribute that some node has, in the order of the input.
    pub fn columns(&self) -> impl Iterator<Item = Column<'_>> {
        self.0.records.places().map(|place| Column { tree: self, place })
    }

    /// The attribute of exactly this name.
    pub fn column(&self, name: &str) -> Option<Column<'_>> {
        Some(Column { tree: self, place: self.0.records.place_of(name)? })
    }

    /// The attribute called `name`, in any letter case.
    ///
    /// # Errors
    /// As for [`find_attribute`](Self::find_attribute).
    pub fn find_column(&self, name: &str) -> Result<Column<'_>, Error> {
        let unknown = || Error::unknown_attribute(name, self.attribute_names());
        self.column(self.find_attribute(name)?).ok_or_else(unknown)
    }
}

impl<'a> Column<'a> {
    /// Its name, as the tree spells it.
    pub fn name(self) -> &'a str {
        self.tree.0.records.name_at(self.place)
    }

    /// How its values are read. The first call may take a pass over them.
    #[inline]
    pub fn column_type(self) -> ColumnType {
        self.tree.0.records.column_type(self.place)
    }

    /// The column that gives each value a colour, as `host__colour` does for `host`.
    pub fn colors(self) -> Option<Self> {
        Some(Self { place: self.tree.0.records.colors_of(self.place)?, ..self })
    }

    /// A node's own value as it was written, unless that is a word for no value.
    #[inline]
    pub fn text(self, node: NodeId) -> Option<&'a str> {
        self.tree.value_at(node, self.place).filter(|text| !self.column_type().is_missing(text))
    }

    /// A node's own number, or its [date](crate::column::date).
    #[inline]
    pub fn value(self, node: NodeId) -> Option<f64> {
        self.column_type().parse(self.tree.value_at(node, self.place)?)
    }

    /// Each node's own [`value`](Self::value) by its index, or NaN. It is faster than a call for each.
    pub fn values(self) -> Vec<f64> {
        let column_type = self.column_type();
        self.parsed(&|text| column_type.parse(text))
    }

    /// Whether the value of any node was combined from several rows.
    pub fn has_repeats(self) -> bool {
        self.tree.0.records.has_repeats(self.place)
    }

    /// Every value of a node that had several rows, and otherwise none.
    pub fn repeats(self, node: NodeId) -> impl Iterator<Item = &'a str> {
        let row = self.tree.row(node).into_iter();
        row.flat_map(move |row| self.tree.0.records.repeats_at(row, self.place))
    }

    /// The first of a node's several values that is neither a number, a date nor a word for no value.
    #[inline]
    pub fn stray_repeat(self, node: NodeId) -> Option<&'a str> {
        let column_type = self.has_repeats().then(|| self.column_type())?;
        self.repeats(node).find(|it| column_type.parse(it).is_none() && !column_type.is_missing(it))
    }

    /// The value that stands for a node's subtree. The first call takes linear time.
    ///
    /// In a column that adds up, that is its total. In any other it is the node's own value, or else
    /// the mean, the least or the greatest of its leaves; a mean needs half of them to have a value.
    /// Categories, and what belongs to branches, are not combined.
    pub fn combined(self, node: NodeId) -> Option<f64> {
        let (arrays, column_type) = (&self.tree.0, self.column_type());
        if column_type.kind == Kind::Category || column_type.is_on_branch {
            return self.value(node);
        }
        let count = arrays.records.attribute_count();
        let all = arrays.derived.combined.get_or_init(|| vec![OnceLock::new(); count]);
        let values =
            all[self.place].get_or_init(|| match column_type.combine.unwrap_or_default() {
                Combine::Sum => self.totals().by_node,
                other => self.summaries(other),
            });
        Some(values[node.index()]).filter(|value| !value.is_nan())
    }

    fn parsed(self, parse: &(dyn Fn(&str) -> Option<f64> + Sync)) -> Vec<f64> {
        let by_row = self.tree.0.records.parsed_at(self.place, parse);
        let own = |node| self.tree.row_with(node, self.place).map_or(f64::NAN, |row| by_row[row]);
        self.tree.nodes().map(own).collect()
    }

    /// Each node's own number for a sum, whatever the kind of the column, or NaN.
    pub(super) fn amounts(self) -> Vec<f64> {
        let column_type = self.column_type();
        let mut amounts = self.parsed(&|text| column_type.number(text));
        for (node, amount) in self.tree.nodes().zip(&mut amounts).take_while(|_| self.has_repeats())
        {
            *amount = self.sum_of_repeats(node).unwrap_or(*amount);
        }
        amounts
    }

    /// `None` if the column is known not to add up.
    #[inline]
    pub(super) fn sum_of_repeats(self, node: NodeId) -> Option<f64> {
        let column_type = self.has_repeats().then(|| self.column_type())?;
        if column_type.combine.is_some() || column_type.unit == Some(Unit::Percent) {
            return None;
        }
        let rows: Summary = self.repeats(node).filter_map(|it| column_type.number(it)).collect();
        rows.combined(Combine::Sum)
    }

    pub(super) fn hidden_total(self, node: NodeId) -> Option<f64> {
        self.tree.0.records.hidden_total(self.tree.row(node)?, self.place)
    }

    /// NaN where a subtree has no value at all.
    pub(super) fn totals(self) -> Totals {
        let tree = self.tree;
        let own = self.amounts();
        let hidden = |node: NodeId| self.hidden_total(node).unwrap_or(0.0);
        let amounts = own.iter().map(|&it| if it.is_nan() { 0.0 } else { it }).collect();
        let Totals { by_node: mut totals, is_own } =
            tree.add_up(amounts, self.column_type().is_own, hidden);
        for node in tree.nodes().rev() {
            let is_empty = own[node.index()].is_nan()
                && self.hidden_total(node).is_none()
                && totals[tree.children(node).indices()].iter().all(|total| total.is_nan());
            let total = &mut totals[node.index()];
            *total = if is_empty { f64::NAN } else { total.clamp(f64::MIN, f64::MAX) };
        }
        Totals { by_node: totals, is_own }
    }

    /// By node, and NaN where there is none. Each row of a leaf counts once in a mean.
    fn summaries(self, combine: Combine) -> Vec<f64> {
        let (tree, column_type) = (self.tree, self.column_type());
        let mut values = self.values();
        // Level by level from the deepest, children leave the queue in the order in which they came.
        let mut waiting = std::collections::VecDeque::<(Summary, Leaves)>::new();
        for node in tree.nodes().rev() {
            let (mut summary, mut leaves) = (Summary::EMPTY, Leaves::default());
            for (below, counted) in waiting.drain(..tree.children(node).len()) {
                summary = summary.merged(below);
                leaves =
                    Leaves { all: leaves.all + counted.all, given: leaves.given + counted.given };
            }
            let own = Some(values[node.index()]).filter(|own| !own.is_nan());
            if let Some(own) = own.filter(|_| leaves.given == 0) {
                let rows = self.repeats(node).filter(|it| column_type.parse(it).is_some()).count();
                (summary, leaves) = (Summary::of(own, rows.max(1)), Leaves { all: 1, given: 1 });
            }
            leaves.all = leaves.all.max(1);
            let is_typical = combine != Combine::Mean || 2 * leaves.given >= leaves.all;
            let below = summary.combined(combine).filter(|_| is_typical);
            values[node.index()] = own.or(below).unwrap_or(f64::NAN);
            waiting.push_back((summary, leaves));
        }
        values
    }
}

/// How many leaves a subtree has, and how many of them have a value. A node with a value counts as
/// one leaf if nothing below it has any.
#[derive(Clone, Copy, Default)]
struct Leaves {
    all: u32,
    given: u32,
}

impl fmt::Debug for Column<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Column").field(&self.name()).finish()
    }
}
