//! The columns in which a node differs from its partner.

use std::sync::OnceLock;

use super::pairs::Pair;
use super::side::{NEW, OLD, Side};
use crate::column::Kind;
use crate::tree::totals::Totals;
use crate::{Column, NodeId};

/// A value may repeat the name of one of so many ancestors.
const NAMED_ANCESTORS: usize = 16;

/// What one column, or the like, had for a node and has now.
pub(super) struct Difference<'a> {
    pub(super) name: &'a str,
    pub(super) text: String,
}

impl<'a> Difference<'a> {
    pub(super) fn of_values(name: &'a str, old: &str, new: &str) -> Self {
        Self { name, text: format!("{old} → {new}") }
    }
}

/// The columns that both trees have.
pub(super) struct Values<'a> {
    sides: &'a [Side<'a>; 2],
    columns: Vec<Shared<'a>>,
}

struct Shared<'a> {
    columns: [Column<'a>; 2],
    /// If its inner nodes hold sums.
    sums: OnceLock<[Option<Totals>; 2]>,
}

impl<'a> Values<'a> {
    /// Without the `weights`. Profiles have none, as only their shares can be compared.
    pub(super) fn new(sides: &'a [Side<'a>; 2], weights: Option<[&str; 2]>) -> Self {
        let is_left_out = |column: &Column<'_>| {
            weights.is_some_and(|names| names.contains(&column.name()))
                || sides.iter().any(Side::is_profile)
        };
        let shared = |new: Column<'a>| {
            let old = sides[OLD].tree.find_column(new.name()).ok()?;
            Some(Shared { columns: [old, new], sums: OnceLock::new() })
        };
        let columns = sides[NEW].tree.columns().filter(|it| !is_left_out(it)).filter_map(shared);
        Self { sides, columns: columns.collect() }
    }

    pub(super) fn differ(&self, pair: Pair) -> bool {
        self.columns.iter().any(|shared| self.differs(shared, pair))
    }

    pub(super) fn differences(&self, pair: Pair) -> impl Iterator<Item = Difference<'a>> {
        self.columns.iter().filter(move |shared| self.differs(shared, pair)).map(
            move |Shared { columns, .. }| {
                let text = |side: usize| columns[side].text(pair[side]).unwrap_or("none");
                Difference::of_values(columns[NEW].name(), text(OLD), text(NEW))
            },
        )
    }

    /// A total that follows from the nodes below is no change of a node's own, and nor is a value that
    /// only repeats a step of its path.
    #[inline]
    fn differs(&self, shared: &Shared<'_>, pair: Pair) -> bool {
        let texts = [OLD, NEW].map(|side| shared.columns[side].text(pair[side]));
        let is_of_path =
            |side: usize| texts[side].is_none_or(|it| self.is_step(side, pair[side], it));
        texts[OLD] != texts[NEW]
            && !self.are_equal(shared, pair)
            && !(is_of_path(OLD) && is_of_path(NEW))
    }

    fn is_step(&self, side: usize, node: NodeId, text: &str) -> bool {
        let tree = self.sides[side].tree;
        let above = std::iter::successors(Some(node), |&node| tree.parent(node));
        above.take(NAMED_ANCESTORS).any(|node| tree.label(node) == text)
    }

    /// Whether two numbers or dates are one, however they are written.
    fn are_equal(&self, Shared { columns, sums }: &Shared<'_>, pair: Pair) -> bool {
        if columns.iter().all(|column| column.column_type().kind == Kind::Category) {
            return false;
        }
        let is_inner =
            [OLD, NEW].into_iter().any(|side| self.sides[side].tree.size(pair[side]) > 1);
        if let Some([Some(old), Some(new)]) =
            is_inner.then(|| sums.get_or_init(|| columns.map(Column::sums)))
        {
            let own = |side: usize| [old, new][side].own(self.sides[side].tree, pair[side]);
            return is_about(own(OLD), own(NEW));
        }
        let [old, new] = [OLD, NEW].map(|side| columns[side].value(pair[side]));
        old.is_some() && old == new
    }
}

pub(super) fn lone_columns(sides: &[Side<'_>; 2]) -> Vec<String> {
    let of_side = |side: usize| {
        sides[side]
            .tree
            .attribute_names()
            .filter(move |name| sides[1 - side].tree.find_attribute(name).is_err())
    };
    let names = of_side(OLD).chain(of_side(NEW)).map(str::to_owned);
    if sides.iter().any(Side::is_profile) { Vec::new() } else { names.collect() }
}

/// Whether two amounts differ by no more than sums and shares of rounded numbers do.
#[inline]
pub(super) fn is_about(a: f64, b: f64) -> bool {
    const NOISE: f64 = 1e-12;
    (a - b).abs() <= NOISE * a.abs().max(b.abs())
}
