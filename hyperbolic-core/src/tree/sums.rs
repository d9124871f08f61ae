//! Which columns hold sums, for what selects by them or cuts a tree.

use super::Column;
use super::totals::{ROUNDED_SUM, Totals};
use crate::column::{ColumnType, Kind, Unit};

/// A value is plainly a sum if it is within this share of it. A folder takes some room itself.
const EXACT_SUM: f64 = 0.01;
/// Of so many forks, one may fall short of its children through their rounding.
const ONE_IN: usize = 10;

impl Column<'_> {
    /// The totals of a column that adds up. One of which nothing is said does if its inner nodes
    /// plainly hold sums: next to no fork has less than its children, and most have just as much.
    pub(super) fn sums(self) -> Option<Totals> {
        let (tree, column_type) = (self.tree, self.column_type());
        if column_type.kind != Kind::Number || column_type.is_on_branch {
            return None;
        }
        if column_type.combine.is_some() {
            return column_type.is_amount().then(|| self.totals());
        }
        let totals = self.has_inner_values().then(|| self.totals()).filter(|it| !it.is_own)?;
        let (mut forks, mut sums, mut too_small) = (0_usize, 0_usize, 0_usize);
        for node in tree.nodes().filter(|&node| tree.size(node) > 1) {
            let parts =
                || totals.by_node[tree.children(node).indices()].iter().filter(|&&it| it > 0.0);
            let Some(value) = self.value(node).filter(|_| parts().count() > 1) else { continue };
            let below: f64 = parts().sum();
            forks += 1;
            sums += usize::from((value - below).abs() <= EXACT_SUM * value);
            too_small += usize::from(value < ROUNDED_SUM * below);
        }
        // A share of a whole holds those of its parts, and often some more.
        let are_sums = 2 * sums > forks || (column_type.unit == Some(Unit::Percent) && forks > 0);
        (are_sums && too_small * ONE_IN <= forks).then_some(totals)
    }

    pub(super) fn has_inner_values(self) -> bool {
        self.tree.nodes().any(|node| self.tree.size(node) > 1 && self.text(node).is_some())
    }

    /// Its type for a part of the tree, which must add up as the whole did.
    pub(super) fn settled_type(self) -> ColumnType {
        let column_type = self.column_type();
        let is_own = column_type.is_amount() && self.has_inner_values() && self.totals().is_own;
        ColumnType { is_own: is_own || column_type.is_own, ..column_type }
    }
}
