//! Decides a column's type from its values, its name, and what its reader has declared.

use foldhash::{HashMap, HashSet};

use super::date::{self, Style};
use super::value::{is_no_number, parse_bytes};
use super::{ColumnType, Combine, Declaration, Kind, Unit};
use crate::text::{Missing, Notation, missing};

/// So many values tell how numbers are written, and whether `NA` is a code.
const SAMPLED: usize = 10_000;
/// Different values are counted up to this many.
const COUNTED: usize = 1_000;
/// Words among numbers are strays if the different numbers are this many times the different words,
/// or if one word stands against the second many.
const AGAINST_WORDS: usize = 9;
const AGAINST_ONE: usize = 4;
/// Whole numbers are categories if they are so few, and each occurs so often on average.
const FEW: (usize, f64) = (12, 1.5);
/// The same if they also leave most of their span empty, as sequence types do and ages do not.
const FEW_SPARSE: (usize, f64) = (30, 3.0);
const SPARSE_SPAN: f64 = 5.0;
/// The most characters of a code such as `EU`, `PB2` or `LATAM`.
const LONGEST_CODE: usize = 5;
/// The last words in the names of columns whose numbers measure nothing.
const CODES: [&str; 9] =
    ["id", "taxid", "uid", "gid", "code", "zip", "zipcode", "postcode", "version"];

/// The same for columns of whole numbers.
const CLASSES: [&str; 7] = ["class", "cluster", "community", "group", "clade", "lineage", "st"];

impl ColumnType {
    /// The type of a column with this name and these values.
    pub fn infer<'a>(
        name: &str,
        declared: Declaration,
        values: impl Iterator<Item = &'a str> + Clone,
    ) -> Self {
        let marked = values
            .clone()
            .filter(|text| text.bytes().any(|it| it == b'.' || it == b','))
            .take(SAMPLED);
        let notation = Notation::of(marked).unwrap_or(declared.notation);
        let Declaration { unit, combine, is_on_branch, .. } = declared;
        let given = Self { unit, combine, is_on_branch, notation, ..Self::default() };
        if declared.kind == Some(Kind::Number) && (unit.is_some() || is_on_branch) {
            return Self { kind: Kind::Number, ..given };
        }
        // What is known to be numbers need not be parsed, unless some may have a unit.
        let is_bare = |text: &str| !text.ends_with(['%', 'B']);
        if declared.kind == Some(Kind::Number) && values.clone().all(is_bare) {
            return Self { kind: Kind::Number, ..given }.with_unit(Survey::default().unit(name));
        }

        let survey = Survey::of(values.clone(), notation);
        let dates = survey.dates(name, declared);
        let kind = declared.kind.unwrap_or_else(|| match dates {
            Some(Style::Ambiguous) => Kind::Category,
            Some(Style::Years) if survey.are_few() => Kind::Category,
            Some(_) => Kind::Date,
            None if !survey.are_numbers() => Kind::Category,
            None if survey.unit(name).is_some() => Kind::Number,
            None if survey.are_codes(name, declared) => Kind::Category,
            None if survey.has_padding && has_twins(values.clone(), notation) => Kind::Category,
            None => Kind::Number,
        });
        let unit = unit.or(survey.unit(name).filter(|_| survey.are_numbers()));
        Self { kind, dates, has_na: is_na_a_value(values), ..given }.with_unit(unit)
    }

    /// Bytes add up.
    fn with_unit(self, unit: Option<Unit>) -> Self {
        let combine = self.combine.or((unit == Some(Unit::Bytes)).then_some(Combine::Sum));
        Self { unit, combine, ..self }
    }
}

/// Whether a column's name says that its numbers are codes, as `zip` and `taxonId` do.
pub fn names_codes(name: &str) -> bool {
    name.ends_with("Id") || name.ends_with("ID") || ends_with_word(name, &CODES)
}

/// Whether a column holds codes in capitals, among which `NA` is a continent or a gene.
pub(crate) fn is_na_a_value<'a>(values: impl Iterator<Item = &'a str>) -> bool {
    let mut has_letters = false;
    let mut others = values.take(SAMPLED).filter(|text| missing(text) == Missing::No);
    let are_codes = others.all(|text| {
        has_letters |= text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_uppercase());
        text.len() <= LONGEST_CODE
            && text.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit())
            && !["TRUE", "FALSE", "YES"].contains(&text)
    });
    are_codes && has_letters
}

fn ends_with_word(name: &str, words: &[&str]) -> bool {
    let last = name.rsplit(|mark: char| !mark.is_alphanumeric()).find(|word| !word.is_empty());
    last.is_some_and(|last| words.iter().any(|word| word.eq_ignore_ascii_case(last)))
}

/// What one pass over a column finds.
#[derive(Default)]
struct Survey<'a> {
    /// How many values are numbers, and the bits of the different ones.
    count: usize,
    numbers: HashSet<u64>,
    range: Option<(f64, f64)>,
    has_fraction: bool,
    /// Whether a number starts with a zero that adds nothing, and whether a fraction ends with one.
    has_leading_zero: bool,
    has_padding: bool,
    written_unit: Option<Unit>,
    /// How many values are dates, and how many of those only with the day or the month first.
    dates: usize,
    day_first: usize,
    month_first: usize,
    has_either_order: bool,
    /// The different values that are neither.
    words: HashSet<&'a str>,
}

impl<'a> Survey<'a> {
    fn of(values: impl Iterator<Item = &'a str>, notation: Notation) -> Self {
        let mut survey = Self::default();
        for text in values {
            // Most columns of words have few, and each would fail every parser again.
            if survey.count <= survey.words.len() && survey.words.contains(text) {
                continue;
            }
            if let Some(value) = notation.parse(text) {
                survey.add_number(text, value);
            } else if let Some(bytes) = parse_bytes(text, notation) {
                survey.add_number(text, bytes);
                survey.written_unit = Some(Unit::Bytes);
            } else if !survey.add_date(text) && !is_no_number(text) && !is_failed_number(text) {
                survey.words.insert(text);
                if survey.words.len() >= COUNTED {
                    break;
                }
            }
        }
        survey
    }

    fn add_number(&mut self, text: &str, value: f64) {
        self.count += 1;
        if self.numbers.len() < COUNTED * AGAINST_WORDS {
            self.numbers.insert((value + 0.0).to_bits());
        }
        let (low, high) = self.range.unwrap_or((value, value));
        self.range = Some((low.min(value), high.max(value)));
        self.has_fraction |= value.fract() != 0.0;
        self.has_leading_zero |= matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
        self.has_padding |= is_padded(text, value);
        if text.ends_with('%') {
            self.written_unit = Some(Unit::Percent);
        }
    }

    fn add_date(&mut self, text: &str) -> bool {
        /// Longer than any date with its time and zone.
        const LONGEST: usize = 40;
        if text.len() > LONGEST || !text.bytes().any(|byte| byte.is_ascii_digit()) {
            return false;
        }
        if date::parse(text, Style::Ambiguous).is_none() {
            match [Style::DayFirst, Style::MonthFirst].map(|style| date::parse(text, style)) {
                [None, None] => return false,
                [Some(_), None] => self.day_first += 1,
                [None, Some(_)] => self.month_first += 1,
                [one, other] => self.has_either_order |= one != other,
            }
        }
        self.dates += 1;
        true
    }

    /// Whether so many different values are what the column holds, though it has words too.
    fn outweigh_words(&self, values: usize) -> bool {
        match self.words.len() {
            0 => values > 0,
            1 => values >= AGAINST_ONE,
            words => words < COUNTED && values >= AGAINST_WORDS * words,
        }
    }

    /// Among a few small whole numbers, as among chromosomes, a word is one more category.
    fn are_numbers(&self) -> bool {
        let is_small = |(low, high): (f64, f64)| high.max(-low) <= FEW_SPARSE.0 as f64;
        let are_small = !self.has_fraction && self.range.is_some_and(is_small);
        self.outweigh_words(self.numbers.len())
            && self.dates < self.count
            && (self.words.is_empty() || !are_small)
    }

    fn are_few(&self) -> bool {
        let different = self.numbers.len();
        let repeat = |(most, times): (usize, f64)| {
            different <= most && self.count as f64 >= times * different as f64
        };
        let span = self.range.map_or(0.0, |(low, high)| high - low);
        let is_sparse = span > SPARSE_SPAN * different as f64;
        !self.has_fraction && (repeat(FEW) || (is_sparse && repeat(FEW_SPARSE)))
    }

    fn are_codes(&self, name: &str, declared: Declaration) -> bool {
        self.has_leading_zero
            || self.are_few()
            || names_codes(name)
            || ((declared.is_text || ends_with_word(name, &CLASSES)) && !self.has_fraction)
    }

    /// How the column writes dates, if it holds them. Numbers are years only if something says so.
    fn dates(&self, name: &str, declared: Declaration) -> Option<Style> {
        let is_year = |value: f64| date::YEARS.contains(&value);
        let are_years = self.range.is_some_and(|(low, high)| is_year(low) && is_year(high));
        if self.dates == 0 {
            let is_meant = declared.kind == Some(Kind::Date)
                || ends_with_word(name, &["date", "numdate", "year"]);
            let is_compact = |value: f64| date::parse_compact(&value.to_string()).is_some();
            let are_compact =
                self.range.is_some_and(|(low, high)| is_compact(low) && is_compact(high));
            // Eight digits start with the year, and so can be read in any style.
            let style = if are_years { Style::Years } else { Style::DayFirst };
            return (is_meant && (are_years || are_compact) && self.are_numbers()).then_some(style);
        }
        let is_mostly = are_years || self.dates >= AGAINST_WORDS * self.count;
        let are_dates = is_mostly && self.outweigh_words(self.dates);
        (are_dates || declared.kind == Some(Kind::Date)).then_some(
            match (self.day_first, self.month_first) {
                (0, 0) if self.has_either_order => Style::Ambiguous,
                (_, 0) => Style::DayFirst,
                (0, _) => Style::MonthFirst,
                _ => Style::Ambiguous,
            },
        )
    }

    fn unit(&self, name: &str) -> Option<Unit> {
        let words = || name.split(|mark: char| !mark.is_alphanumeric());
        let has = |wanted: &str| words().any(|word| word.eq_ignore_ascii_case(wanted));
        let is_percent =
            name.contains('%') || ["percent", "percentage", "pct"].into_iter().any(has);
        let is_rate = ["per", "mean", "avg", "average"].into_iter().any(has);
        let is_bytes = ends_with_word(name, &["bytes"]) && !is_rate;
        self.written_unit
            .or(is_percent.then_some(Unit::Percent))
            .or(is_bytes.then_some(Unit::Bytes))
    }
}

/// What a calculation leaves when it fails: infinity, or a spreadsheet's `#DIV/0!`.
fn is_failed_number(text: &str) -> bool {
    text.parse::<f64>().is_ok_and(f64::is_infinite)
        || (text.starts_with('#') && text.ends_with(['!', '?']))
}

/// Whether a plain fraction ends with a zero. `2.0` is how many programs write 2, and is not so.
fn is_padded(text: &str, value: f64) -> bool {
    text.ends_with('0') && value.fract() != 0.0 && !text.contains(['e', 'E'])
}

/// Whether two texts are one number but for zeros at the end, as the versions `4.1` and `4.10` are.
fn has_twins<'a>(values: impl Iterator<Item = &'a str> + Clone, notation: Notation) -> bool {
    let bare = |text: &'a str| text.trim_end_matches('0');
    let is_candidate = |text: &&str| {
        text.ends_with('0') && notation.parse(text).is_some_and(|it| is_padded(text, it))
    };
    let padded: HashMap<&str, &str> =
        values.clone().filter(is_candidate).take(SAMPLED).map(|text| (bare(text), text)).collect();
    values.into_iter().any(|text| padded.get(bare(text)).is_some_and(|&other| other != text))
}
