//! How much more a subtree weighs than it did.

use std::fmt;

use super::pairs::{Pairs, Sources};
use super::side::{NEW, OLD, Side};
use super::values::is_about;
use crate::column::{ColumnType, Kind, Unit, quantity};
use crate::text::Notation;
use crate::tree::totals::Totals;
use crate::{Error, NodeId, Tree};

/// The digits of a total that is not whole. The last few of a double's 16 hold errors of rounding.
const DIGITS: usize = 12;
/// Those of a share.
const SHARE_DIGITS: usize = 6;
/// A label gives a growth to this part of its size, and a share to so many points at most.
const LABEL_PRECISION: f64 = 0.03;
const LEAST_SHARE: f64 = 0.01;

#[derive(Clone, Copy)]
pub(super) struct Growth<'a> {
    sides: &'a [Side<'a>; 2],
    pub(super) is_by_share: bool,
    unit: Option<Unit>,
}

/// Those of a column, with its warnings.
pub(super) fn totals(tree: &Tree, name: &str) -> Result<(Totals, Vec<String>), Error> {
    let weights = tree.weights(name)?;
    let by_node = tree.nodes().map(|node| weights.of(node)).collect();
    Ok((Totals { by_node, is_own: false }, weights.warnings().to_vec()))
}

impl<'a> Growth<'a> {
    /// `None` if the columns of these names do not measure the same.
    pub(super) fn new(
        sides: &'a [Side<'a>; 2],
        pairs: &Pairs,
        names: [&str; 2],
        warnings: &mut Vec<String>,
    ) -> Option<Self> {
        if sides.iter().any(Side::is_profile) {
            return Some(Self { sides, is_by_share: true, unit: Some(Unit::Percent) });
        }
        let units = [OLD, NEW].map(|side| sides[side].tree.column(names[side])?.column_type().unit);
        let in_blocks = [OLD, NEW]
            .map(|side| (units[side] == Some(Unit::Bytes)).then(|| is_in_blocks(&sides[side]))?);
        for (one, other) in [(OLD, NEW), (NEW, OLD)] {
            let [name, title, other_title] = [names[one], sides[one].title, sides[other].title];
            if [in_blocks[one], in_blocks[other]] == [Some(true), Some(false)] {
                warnings.push(format!(
                    "{name:?} is not compared, as {title} counts blocks on the disk and {other_title} the bytes of files, as `du -ab` does"
                ));
                return None;
            }
            if let (Some(unit), None) = (units[one], units[other])
                && !have_most_leaves_alike(sides, pairs)
            {
                warnings.push(format!(
                    "{name:?} is not compared, as it is in {} in {title}, and in no known unit in {other_title}",
                    unit.name()
                ));
                return None;
            }
        }
        Some(Self { sides, is_by_share: false, unit: units[OLD].or(units[NEW]) })
    }

    #[inline]
    fn scaled(&self, side: usize, amount: f64) -> f64 {
        if self.is_by_share && amount != 0.0 {
            100.0 * amount / self.sides[side].total(NodeId::ROOT)
        } else {
            amount
        }
    }

    /// What neither tree has stands above all.
    #[inline]
    pub(super) fn totals(&self, sources: Sources) -> [f64; 2] {
        let sources = if sources == [None; 2] { [Some(NodeId::ROOT); 2] } else { sources };
        [OLD, NEW].map(|side| {
            self.scaled(side, sources[side].map_or(0.0, |it| self.sides[side].total(it)))
        })
    }

    #[inline]
    pub(super) fn total(&self, sources: Sources) -> f64 {
        difference(self.totals(sources))
    }

    /// The growth that is not that of the children.
    #[inline]
    pub(super) fn own(&self, sources: Sources) -> f64 {
        let own = [OLD, NEW].map(|side| {
            self.scaled(side, sources[side].map_or(0.0, |it| self.sides[side].own(it)))
        });
        // They are differences of larger numbers, and have their errors.
        let totals @ [before, after] = self.totals(sources);
        let is_none = is_about(before + after + own[OLD], before + after + own[NEW])
            || (self.unit == Some(Unit::Bytes) && is_of_rounding(totals, own));
        if is_none { 0.0 } else { own[NEW] - own[OLD] }
    }

    pub(super) fn column_type(&self) -> ColumnType {
        ColumnType { kind: Kind::Number, unit: self.unit, ..ColumnType::default() }
    }

    pub(super) fn written(&self, value: f64) -> impl fmt::Display + use<> {
        let is_by_share = self.is_by_share;
        fmt::from_fn(move |f| match value.fract() == 0.0 && value.abs() < 1e15 {
            _ if is_by_share => write_percentage(f, value),
            true => write!(f, "{}", value as i64),
            false => f.write_str(&Notation::Point.write(value, DIGITS)),
        })
    }

    /// Such as `+121 MB`.
    pub(super) fn label(&self, sources: Sources) -> Option<String> {
        let growth = self.total(sources);
        (growth.abs() > if self.is_by_share { LEAST_SHARE } else { 0.0 })
            .then(|| signed(growth, self.unit))
    }
}

#[inline]
fn difference([before, after]: [f64; 2]) -> f64 {
    if is_about(before, after) { 0.0 } else { after - before }
}

/// As whole numbers, which are several times as quick to write. It is at most 100.
fn write_percentage(f: &mut fmt::Formatter<'_>, value: f64) -> fmt::Result {
    let mut decimals =
        ((SHARE_DIGITS - 1) as f64 - value.abs().log10().floor()).min(DIGITS as f64) as usize;
    let mut digits = (value.abs() * 10_f64.powi(decimals as i32)).round() as u64;
    while decimals > 0 && digits.is_multiple_of(10) {
        (digits, decimals) = (digits / 10, decimals - 1);
    }
    let (sign, one) = (if value < 0.0 { "-" } else { "" }, 10_u64.pow(decimals as u32));
    match decimals {
        0 => write!(f, "{sign}{digits}%"),
        _ => write!(f, "{sign}{}.{:0decimals$}%", digits / one, digits % one),
    }
}

/// Whether at least half of the leaves that weigh something in both weigh the same, and so have one unit.
fn have_most_leaves_alike(sides: &[Side<'_>; 2], pairs: &Pairs) -> bool {
    let leaves = pairs.iter().filter(|pair| sides[NEW].tree.size(pair[NEW]) == 1);
    let totals = leaves.map(|pair| [OLD, NEW].map(|side| sides[side].total(pair[side])));
    let given = totals.filter(|totals| !totals.contains(&0.0));
    let alike = given.clone().filter(|[old, new]| old == new).count();
    alike > 0 && 2 * alike >= given.count()
}

/// Whether most files take whole sectors; `None` if there are too few to tell.
fn is_in_blocks(side: &Side<'_>) -> Option<bool> {
    const SECTOR: f64 = 512.0;
    const SAMPLED: usize = 50;
    let leaves =
        side.tree.nodes().filter(|&node| side.tree.size(node) == 1 && side.total(node) > 0.0);
    let sizes: Vec<f64> = leaves
        .step_by(1 + side.tree.node_count() / (20 * SAMPLED))
        .map(|it| side.total(it))
        .collect();
    let whole = sizes.iter().filter(|&size| size % SECTOR == 0.0).count();
    (sizes.len() >= SAMPLED && (10 * whole < sizes.len() || 2 * whole > sizes.len()))
        .then_some(2 * whole > sizes.len())
}

/// Whether a folder's own bytes differ by no more than `du -h` rounds its size, while its children have
/// grown or shrunk. That gives whole powers of 1,024, or tenths below ten of them.
fn is_of_rounding(totals: [f64; 2], own: [f64; 2]) -> bool {
    let step = |bytes: f64| {
        let unit = 1024_f64.powf(bytes.log(1024.0).floor());
        if bytes < 10.0 * unit { unit / 10.0 } else { unit }
    };
    let is_rounded = |side: usize| {
        let (total, step) = (totals[side], step(totals[side]));
        own[side] == 0.0
            || (total >= 1024.0 && (total - step * (total / step).round()).abs() <= 1.0)
    };
    totals[OLD] - own[OLD] != totals[NEW] - own[NEW]
        && totals.iter().zip(own).all(|(&total, own)| total > own)
        && (own[NEW] - own[OLD]).abs() <= step(totals[OLD].max(totals[NEW])) + 1.0
        && is_rounded(OLD)
        && is_rounded(NEW)
}

/// A growth as people read it, such as `+121 MB` or `−3.5%`.
pub fn signed(growth: f64, unit: Option<Unit>) -> String {
    let sign = if growth > 0.0 {
        "+"
    } else if growth < 0.0 {
        "−"
    } else {
        ""
    };
    format!("{sign}{}", quantity(growth.abs(), growth.abs() * LABEL_PRECISION, unit))
}
