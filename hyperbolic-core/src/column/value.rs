//! From the text of a value to its number, and back.

use super::date::{self, Style};
use super::{Combine, Declaration, Kind, Unit};
use crate::text::{Missing, Notation, missing};

/// What stands for no value among numbers or dates, besides what does among categories.
const NO_NUMBER: [&str; 5] = ["none", "?", ".", "unknown", "missing"];
/// The digits of a sum that is written out. The last few of a double's 16 hold errors of rounding.
const SUM_DIGITS: usize = 12;
/// The decimals of a mean that is written out, after its first digit.
const MEAN_DIGITS: usize = 6;

/// How the values of one column are read and combined.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct ColumnType {
    /// What its values are.
    pub kind: Kind,
    /// What its numbers count, if that is known.
    pub unit: Option<Unit>,
    /// How its values combine, if its format or its user has said. Otherwise they take the mean.
    pub combine: Option<Combine>,
    /// Whether a value belongs to the branch above its node, and stays on that branch when the
    /// root moves.
    pub is_on_branch: bool,
    /// How its numbers are written.
    pub notation: Notation,
    /// How its dates are written, if it looks like dates.
    pub(crate) dates: Option<Style>,
    /// Whether `NA` is one of its codes.
    pub(crate) has_na: bool,
    /// Whether inner nodes are known to hold only their own amounts. What is left after a cut may be
    /// too little to tell.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) is_own: bool,
}

impl ColumnType {
    /// Whether a text is what a program or a person writes for no value.
    #[inline]
    pub fn is_missing(&self, text: &str) -> bool {
        match self.kind {
            Kind::Category => is_missing(text, || self.has_na),
            Kind::Number | Kind::Date => is_no_number(text),
        }
    }

    /// The number that a text stands for; for a [`date`], its days since 1970. Categories that look
    /// like numbers or dates have one too, which gives their order.
    #[inline]
    pub fn parse(&self, text: &str) -> Option<f64> {
        if !self.is_dated() {
            return self.number(text);
        }
        let year = || self.notation.parse(text).filter(|year| year.abs() <= *date::YEARS.end());
        date::parse(text, self.dates.unwrap_or(Style::Ambiguous))
            .or_else(|| date::parse_compact(text))
            .or_else(|| date::from_year(year()?))
    }

    /// Whether its values are dates, or categories that look like them, such as a few years.
    pub fn is_dated(&self) -> bool {
        self.kind == Kind::Date || (self.kind == Kind::Category && self.dates.is_some())
    }

    /// Whether its dates are written as years, such as `2016.25`.
    pub fn is_in_years(&self) -> bool {
        self.is_dated() && self.dates == Some(Style::Years)
    }

    /// Whether it looks like dates, of which none tells the day from the month.
    pub fn is_ambiguous(&self) -> bool {
        self.dates == Some(Style::Ambiguous)
    }

    /// Whether its values add up.
    pub fn is_amount(&self) -> bool {
        self.kind == Kind::Number && self.combine == Some(Combine::Sum)
    }

    /// The value of a number, whatever the kind.
    #[inline]
    pub(crate) fn number(&self, text: &str) -> Option<f64> {
        self.notation.parse(text).or_else(|| parse_bytes(text, self.notation))
    }

    /// A sum that takes the place of an `old` one, with a percent sign if that has one.
    pub(crate) fn write_sum(&self, sum: f64, old: &str) -> String {
        self.notation.write(sum, SUM_DIGITS) + if old.ends_with('%') { "%" } else { "" }
    }

    /// A combined value as a text that [`parse`](Self::parse) reads back.
    pub(crate) fn write(&self, value: f64) -> String {
        if self.is_dated() {
            return date::to_text(value);
        }
        let digits = match self.combine.unwrap_or_default() {
            Combine::Mean => MEAN_DIGITS + value.abs().log10().max(0.0) as usize,
            _ => SUM_DIGITS,
        };
        let sign = if self.unit == Some(Unit::Percent) { "%" } else { "" };
        self.notation.write(value, digits) + sign
    }
}

impl From<ColumnType> for Declaration {
    fn from(decided: ColumnType) -> Self {
        let ColumnType { kind, unit, combine, is_on_branch, notation, .. } = decided;
        Self { kind: Some(kind), unit, combine, is_on_branch, notation, ..Self::NONE }
    }
}

/// Whether a text is no value among categories. `none` is as often a value as the lack of one.
#[inline]
pub(crate) fn is_missing(text: &str, has_na: impl FnOnce() -> bool) -> bool {
    match missing(text) {
        Missing::No => false,
        Missing::Perhaps => matches!(text, "nan" | "null" | "NULL") || (text == "NA" && !has_na()),
        Missing::Surely => true,
    }
}

#[inline]
pub(super) fn is_no_number(text: &str) -> bool {
    missing(text) != Missing::No || NO_NUMBER.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// The bytes of a size such as `4.3 GB`, `12KiB` or `512 B`. `6B` is as likely a code.
pub(super) fn parse_bytes(text: &str, notation: Notation) -> Option<f64> {
    let rest = text.strip_suffix('B')?;
    if rest.ends_with(' ') || rest == "0" {
        return notation.parse(rest.trim_end());
    }
    let (rest, base) = rest.strip_suffix('i').map_or((rest, 1000_f64), |rest| (rest, 1024.0));
    let power = "KMGTP".find(rest.chars().next_back()?.to_ascii_uppercase())?;
    let bytes = notation.parse(rest[..rest.len() - 1].trim_end())? * base.powi(1 + power as i32);
    Some(bytes).filter(|bytes| bytes.is_finite())
}
