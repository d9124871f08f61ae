//! Round dates, as the ticks of an axis of time.

use super::date::{from_calendar, to_calendar, to_text};
use super::round_below;

const DAYS_IN_A_MONTH: f64 = 30.44;
const DAYS_IN_A_YEAR: f64 = 365.25;
/// The steps between ticks that are shorter than a year.
const DAYS: [f64; 4] = [1.0, 2.0, 7.0, 14.0];
const MONTHS: [i32; 4] = [1, 2, 3, 6];

/// Round dates from `low` to `high` with their texts, at least `least` days apart.
pub fn round_dates(low: f64, high: f64, least: f64) -> Vec<(f64, String)> {
    let ticks: Vec<(f64, String)> = match DAYS.into_iter().find(|&days| days >= least) {
        Some(days) => {
            let all = std::iter::successors(Some(low.ceil()), |day| Some(day + days));
            all.take_while(|&day| day <= high).map(|day| (day, to_text(day))).collect()
        }
        None => firsts_of_months(low, high, months(least)),
    };
    if ticks.is_empty() { vec![(low, to_text(low))] } else { ticks }
}

/// A round number of months that has at least so many days.
fn months(least: f64) -> i32 {
    let short = MONTHS.into_iter().find(|&months| f64::from(months) * DAYS_IN_A_MONTH >= least);
    let years = (least / DAYS_IN_A_YEAR).max(1.0);
    let round = [1.0, 2.0, 2.5].map(|factor| round_below(factor * years));
    short.unwrap_or(12 * round.into_iter().find(|&it| it >= years).unwrap_or(round[2]) as i32)
}

fn firsts_of_months(low: f64, high: f64, step: i32) -> Vec<(f64, String)> {
    let start = (12 * to_calendar(low).0).div_euclid(step) * step;
    let firsts = (start..).step_by(step as usize).map_while(|months| {
        let (year, month) = (months.div_euclid(12), months.rem_euclid(12) as u32 + 1);
        let text = if step < 12 { format!("{year}-{month:02}") } else { year.to_string() };
        Some((from_calendar(year, month, 1)?, text))
    });
    firsts.skip_while(|tick| tick.0 < low).take_while(|tick| tick.0 <= high).collect()
}
