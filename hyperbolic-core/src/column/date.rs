//! Dates as people write them. The value of one is its days since 1 January 1970.

use std::ops::RangeInclusive;

use chrono::{Datelike, Month, NaiveDate};

/// Four digits outside these are no year.
pub(super) const YEARS: RangeInclusive<f64> = 1000.0..=2999.0;
/// A year of two digits is of the 1900s from this on, as POSIX has it.
const PIVOT: u32 = 69;
const SECONDS_A_DAY: f64 = 86_400.0;

/// How a column writes its dates. A year that comes first, or a month in words, is read under any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub(crate) enum Style {
    /// `2016.25`
    Years,
    /// `31/03/2016`
    DayFirst,
    /// `03/31/2016`
    MonthFirst,
    /// `01/02/2016`, and none that tells which is the day.
    Ambiguous,
}

impl Style {
    /// Packed trees rely on the order.
    pub(crate) const ALL: [Self; 4] =
        [Self::Years, Self::DayFirst, Self::MonthFirst, Self::Ambiguous];
}

/// The value of a day, if the calendar has it.
///
/// ```
/// use hyperbolic_core::column::date;
/// assert_eq!(date::from_calendar(1970, 2, 1), Some(31.0));
/// assert_eq!(date::to_text(31.5), "1970-02-01");
/// ```
pub fn from_calendar(year: i32, month: u32, day: u32) -> Option<f64> {
    Some(NaiveDate::from_ymd_opt(year, month, day)?.to_epoch_days().into())
}

/// The year, the month and the day that a value falls on.
pub fn to_calendar(days: f64) -> (i32, u32, u32) {
    let date = NaiveDate::from_epoch_days(days.floor() as i32).unwrap_or_default();
    (date.year(), date.month(), date.day())
}

/// The day that a value falls on, as ISO 8601 writes it.
pub fn to_text(days: f64) -> String {
    let (year, month, day) = to_calendar(days);
    format!("{year:04}-{month:02}-{day:02}")
}

/// The value of a year with a fraction.
pub(super) fn from_year(year: f64) -> Option<f64> {
    let whole = year.floor() as i32;
    let start = from_calendar(whole, 1, 1)?;
    Some(start + (year - year.floor()) * (from_calendar(whole + 1, 1, 1)? - start))
}

/// The value of a date of several fields, and perhaps a time. One without its day or month, as
/// `2016-03` or Nextstrain's `2016-XX-XX`, is the first day that it could be.
pub(super) fn parse(text: &str, style: Style) -> Option<f64> {
    let (date, time) = split_time(text.trim())?;
    let mut fields = date.split(['-', '/', '.', ' ', ',']).filter(|field| !field.is_empty());
    let (first, second, third) = (fields.next()?, fields.next()?, fields.next());
    let is_word = |field: &str| field.starts_with(char::is_alphabetic);
    let [year, month, day] = match third {
        _ if fields.next().is_some() => return None,
        None if is_word(first) && second.len() == 4 => [second, first, "1"],
        None if first.len() == 4 && second.len() >= 2 && !date.contains('.') => {
            [first, second, "1"]
        }
        None => return None,
        Some(day) if first.len() == 4 && !is_word(first) => [first, second, day],
        Some(year) if is_word(first) => [year, first, second],
        Some(year) if is_word(second) => [year, second, first],
        // `1.2.10` is a version, and `01-02-03` anything.
        Some(year) if year.len() == 2 && !date.contains('/') => return None,
        Some(year) if style == Style::DayFirst || date.contains('.') => [year, second, first],
        Some(year) if style == Style::MonthFirst => [year, first, second],
        Some(_) => return None,
    };
    let month = field(month).or_else(|| Some(month.parse::<Month>().ok()?.number_from_month()))?;
    Some(from_calendar(full_year(year)?, month, field(day)?)? + time)
}

/// The value of eight digits such as `20160331`.
pub(super) fn parse_compact(text: &str) -> Option<f64> {
    let digits = Some(text).filter(|text| text.len() == 8 && text.is_ascii())?;
    from_calendar(full_year(&digits[..4])?, field(&digits[4..6])?, field(&digits[6..])?)
}

fn field(text: &str) -> Option<u32> {
    if text == "XX" { Some(1) } else { text.parse().ok().filter(|_| text.len() <= 2) }
}

fn full_year(text: &str) -> Option<i32> {
    let year = match (text.len(), text.parse::<u32>().ok()?) {
        (2, short) => short + if short < PIVOT { 2000 } else { 1900 },
        (4, year) => year,
        _ => return None,
    };
    YEARS.contains(&year.into()).then_some(year as i32)
}

/// The date, and the time of day as a part of one. A time zone is passed over.
fn split_time(text: &str) -> Option<(&str, f64)> {
    let Some((before, after)) = text.split_once(':') else { return Some((text, 0.0)) };
    let (date, hours) = before.rsplit_once(['T', ' '])?;
    let (hours, minutes) = (field(hours)?, field(after.get(..2)?)?);
    let hours = match after.rsplit(' ').next() {
        Some("AM" | "am") => hours % 12,
        Some("PM" | "pm") => hours % 12 + 12,
        _ => hours,
    };
    let is_past = |mark: char| !mark.is_ascii_digit() && mark != '.';
    let seconds = after[2..].strip_prefix(':').and_then(|rest| rest.split(is_past).next());
    let seconds: f64 = seconds.and_then(|text| text.parse().ok()).unwrap_or(0.0);
    Some((date, (f64::from(hours * 3_600 + minutes * 60) + seconds.min(60.0)) / SECONDS_A_DAY))
}
