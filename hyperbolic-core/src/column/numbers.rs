//! Numbers as people read them.

use super::Unit;

/// A number takes the letter of its thousands if it is whole in them, or from this size on.
const ABBREVIATED_FROM: f64 = 1e4;
const UNITS: [(f64, &str); 4] = [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")];
/// Outside these sizes it takes an exponent.
const PLAIN: std::ops::Range<f64> = 0.99e-4..1e15;
const BYTES: [(f64, &str); 5] = [(1e15, "PB"), (1e12, "TB"), (1e9, "GB"), (1e6, "MB"), (1e3, "kB")];
const MOST_DECIMALS: f64 = 15.0;

/// A short text for a number, with the digits that tell it from one that is `step` away.
pub fn figure(value: f64, step: f64) -> String {
    let size = value.abs();
    let in_units = |unit: f64| {
        let decimals = (-(step / unit).log10() - 1e-9).ceil().clamp(0.0, MOST_DECIMALS) as usize;
        let digits = format!("{:.decimals$}", value / unit);
        if decimals > 0 {
            digits.trim_end_matches('0').trim_end_matches('.').to_owned()
        } else {
            digits
        }
    };
    if size == 0.0 {
        return "0".to_owned();
    }
    if !PLAIN.contains(&size) {
        let power = (size.log10() + 1e-9).floor();
        return format!("{}e{power}", in_units(10_f64.powf(power)));
    }
    let suits = |unit: f64| step >= unit || (size >= ABBREVIATED_FROM && step >= unit / 100.0);
    let unit = UNITS.into_iter().find(|&(unit, _)| size >= unit && suits(unit));
    unit.map_or_else(|| in_units(1.0), |(unit, letter)| in_units(unit) + letter)
}

/// As [`figure`], with a unit. A kilobyte has 1,000 bytes.
pub fn quantity(value: f64, step: f64, unit: Option<Unit>) -> String {
    match unit {
        Some(Unit::Bytes) if value != 0.0 => {
            let fits = |&(bytes, _): &(f64, &str)| value.abs() * (1.0 + 1e-9) >= bytes;
            let (bytes, name) = BYTES.into_iter().find(fits).unwrap_or((1.0, "B"));
            format!("{} {name}", figure(value / bytes, step / bytes))
        }
        Some(Unit::Percent) => figure(value, step) + "%",
        _ => figure(value, step),
    }
}

/// The greatest of 1, 2 and 5 times a power of ten that is not above a positive number.
pub fn round_below(value: f64) -> f64 {
    let decade = 10_f64.powf(value.log10().floor());
    let fits = |digit: &f64| digit * (1.0 - 1e-9) <= value / decade;
    decade * [5.0, 2.0].into_iter().find(fits).unwrap_or(1.0)
}
