//! Numbers as spreadsheets show them: `1,234.5`, `1.234,5`, `$ 12`, `40%`, `(3)`.

use std::ops::RangeInclusive;

/// What may stand before or after a figure without changing how it compares with its neighbours.
const UNITS: [char; 8] = ['$', '€', '£', '¥', '₹', '₽', '₩', '%'];
/// What parts groups of digits in either notation.
const GAPS: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];
/// The wide forms of ASCII from `!` to `9`, as Chinese and Japanese keyboards give them.
const FULL_WIDTH: RangeInclusive<char> = '！'..='９';

/// Which mark stands before the decimals. The other one then parts thousands.
///
/// ```
/// # use hyperbolic_core::text::Notation;
/// let notation = Notation::of(["1.234,5", "7"].into_iter()).unwrap_or_default();
/// assert_eq!(notation.parse("€ 2.000"), Some(2000.0));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Notation {
    /// `1,234.5`
    #[default]
    Point,
    /// `1.234,5`
    Comma,
}

impl Notation {
    /// The notation in which more of a column's values are numbers; `None` for a tie.
    pub fn of<'a>(values: impl Iterator<Item = &'a str>) -> Option<Self> {
        let vote = |value: &str| match (Self::Point.parse(value), Self::Comma.parse(value)) {
            (Some(_), None) => 1,
            (None, Some(_)) => -1,
            _ => 0,
        };
        match values.filter(|value| value.contains(['.', ','])).map(vote).sum::<i64>() {
            0 => None,
            1.. => Some(Self::Point),
            _ => Some(Self::Comma),
        }
    }

    /// The value of a finite number.
    #[inline]
    pub fn parse(self, text: &str) -> Option<f64> {
        if let Ok(whole) = text.parse::<u32>() {
            return Some(whole.into());
        }
        let digits = text.strip_suffix('%').unwrap_or(text);
        let plain = (self == Self::Point).then(|| digits.parse::<f64>().ok()).flatten();
        plain.or_else(|| self.parse_dressed(text)).filter(|value| value.is_finite())
    }

    /// A number with at most so many digits, unless it is whole: with 12, 0.1 + 0.2 is `0.3`.
    pub fn write(self, value: f64, digits: usize) -> String {
        if value.fract() == 0.0 && value.abs() < 1e15 {
            return (value as i64).to_string();
        }
        let text = rounded(value, digits).to_string();
        if self == Self::Comma { text.replace('.', ",") } else { text }
    }

    fn parse_dressed(self, text: &str) -> Option<f64> {
        if text.contains(|mark: char| FULL_WIDTH.contains(&mark)) {
            return self.parse(&text.chars().map(narrow).collect::<String>());
        }
        let (decimal, thousands) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let (sign, digits) = strip_units(text);
        let is_date = digits.bytes().filter(|byte| b"-/".contains(byte)).count() > 1;
        if is_date || !digits.starts_with(|first: char| first.is_ascii_digit() || first == decimal)
        {
            return None;
        }
        let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, ""));
        let groups: Vec<&str> =
            whole.split(|mark: char| mark == thousands || GAPS.contains(&mark)).collect();
        let is_grouped = match groups[..] {
            // India groups by two, except at the end.
            [first, ref middle @ .., last] => {
                (1..=3).contains(&first.len())
                    && !first.starts_with('0')
                    && middle.iter().all(|group| (2..=3).contains(&group.len()))
                    && last.len() == 3
            }
            _ => true,
        };
        let point = if fraction.is_empty() { "" } else { "." };
        let value: f64 = format!("{}{point}{fraction}", groups.concat()).parse().ok()?;
        is_grouped.then_some(sign * value)
    }
}

fn rounded(value: f64, digits: usize) -> f64 {
    /// A double holds powers of ten up to this, and whole numbers of this many digits, exactly.
    const EXACT_POWER: f64 = 22.0;
    const EXACT_DIGITS: usize = 15;
    let decimals = digits.saturating_sub(1);
    let power = decimals as f64 - value.abs().log10().floor();
    if digits <= EXACT_DIGITS && (0.0..=EXACT_POWER).contains(&power) {
        let scale = (0..power as usize).fold(1.0, |scale, _| scale * 10.0);
        return (value * scale).round() / scale;
    }
    format!("{value:.decimals$e}").parse().unwrap_or(value)
}

fn narrow(mark: char) -> char {
    let place = FULL_WIDTH.contains(&mark).then(|| mark as u32 - *FULL_WIDTH.start() as u32);
    place.map_or(mark, |place| char::from(b'!' + place as u8))
}

/// The sign of a figure, and its digits without that and without its unit.
fn strip_units(text: &str) -> (f64, &str) {
    fn bare(text: &str) -> &str {
        text.trim_matches(|mark: char| mark.is_whitespace() || UNITS.contains(&mark))
    }
    let text = bare(text);
    // Accountants write a loss in brackets, or with its sign behind it.
    let bracketed = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let signed = || text.strip_prefix(['-', '−']).or_else(|| text.strip_suffix('-'));
    match bracketed.or_else(signed) {
        Some(rest) => (-1.0, bare(rest)),
        None => (1.0, bare(text.strip_prefix('+').unwrap_or(text))),
    }
}
