//! From numbers to places between 0 and 1, and the round numbers that mark those.

use crate::text::{figure, round_below};

/// An axis diverges from 0 if its shorter side is at least this part of its longer one.
const LEAST_SIDE: f64 = 0.1;
/// It is logarithmic if the greatest value is this many times the least above 0, and the median
/// would otherwise lie in this first part of it.
const LOGARITHMIC_FROM: f64 = 100.0;
const CROWDED_START: f64 = 0.1;
/// The part of a logarithmic axis that lies between 0 and the least value above it.
const ZERO_GAP: f64 = 0.14;
/// The most stretches between ticks, and the least space between two, as a part of the axis.
const MOST_STRETCHES: f64 = 6.0;
const LEAST_GAP: f64 = 0.12;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Linear,
    /// Its ticks are whole numbers.
    Counting,
    Diverging,
    /// With the place at which the least value above 0 stands.
    Logarithmic(f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Axis {
    low: f64,
    high: f64,
    kind: Kind,
}

impl Axis {
    pub(crate) fn counting(low: usize, high: usize) -> Self {
        Self { low: low as f64, high: high as f64, kind: Kind::Counting }
    }

    /// The axis that some finite numbers call for. There is at least one.
    pub(super) fn fitted(values: impl Iterator<Item = f64> + Clone) -> Self {
        let least = |so_far: f64, value: f64| so_far.min(value);
        let low = values.clone().fold(f64::MAX, least);
        let high = values.clone().fold(f64::MIN, f64::max);
        let reach = high.max(-low);
        if low < 0.0 && high.min(-low) >= LEAST_SIDE * reach {
            return Self { low: -reach, high: reach, kind: Kind::Diverging };
        }
        let floor = values.clone().filter(|&value| value > 0.0).fold(f64::MAX, least);
        let small = values.clone().filter(|&value| value < CROWDED_START * high).count();
        // The p-values of a study crowd no end of a line, and span more decades than a line shows.
        let is_vast = floor < high / LOGARITHMIC_FROM.powi(4);
        if low >= 0.0
            && high / LOGARITHMIC_FROM >= floor
            && (is_vast || 2 * small >= values.clone().count())
        {
            let start = if low == 0.0 { ZERO_GAP } else { 0.0 };
            return Self { low: floor, high, kind: Kind::Logarithmic(start) };
        }
        let is_whole = values.into_iter().all(|value| value.fract() == 0.0);
        Self { low, high, kind: if is_whole { Kind::Counting } else { Kind::Linear } }
    }

    pub(super) fn is_diverging(&self) -> bool {
        self.kind == Kind::Diverging
    }

    pub(super) fn is_logarithmic(&self) -> bool {
        matches!(self.kind, Kind::Logarithmic(_))
    }

    #[inline]
    pub(crate) fn place(&self, value: f64) -> f64 {
        let Self { low, high, kind } = *self;
        match kind {
            Kind::Logarithmic(_) if value <= 0.0 => 0.0,
            Kind::Logarithmic(start) => {
                start + (1.0 - start) * (value.ln() - low.ln()) / (high.ln() - low.ln())
            }
            // Halves cannot overflow.
            _ if high / 2.0 > low / 2.0 => (value / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0),
            _ => 0.5,
        }
    }

    /// The places and texts of some round numbers, from the least.
    pub(crate) fn ticks(&self) -> Vec<(f64, String)> {
        let values = match self.kind {
            Kind::Logarithmic(start) => self.decades(start > 0.0),
            _ => self.multiples(),
        };
        let mut ticks: Vec<(f64, String)> =
            values.into_iter().map(|(it, step)| (self.place(it), figure(it, step))).collect();
        ticks.dedup_by(|next, last| next.0 - last.0 < LEAST_GAP);
        ticks
    }

    /// Each with the step that its text must tell apart.
    fn multiples(&self) -> Vec<(f64, f64)> {
        let least = self.high / MOST_STRETCHES - self.low / MOST_STRETCHES;
        if !least.is_normal() {
            return vec![(self.low, self.low.abs() / 1e3)];
        }
        // No two round numbers are more than 2.5 times apart.
        let steps = [1.0, 2.0, 2.5].map(|factor| round_below(factor * least));
        let step = steps.into_iter().find(|&step| step >= least).unwrap_or(steps[2]);
        let step = if self.kind == Kind::Counting { step.max(1.0) } else { step };
        let first = (self.low / step).ceil();
        let multiples = (0..=MOST_STRETCHES as u32).map(|count| (first + f64::from(count)) * step);
        multiples
            .filter(|&value| self.place(value) < 1.0 + 1e-9)
            .map(|value| (value, step))
            .collect()
    }

    fn decades(&self, has_zero: bool) -> Vec<(f64, f64)> {
        let (first, last) = (self.low.log10().ceil() as i32, self.high.log10().floor() as i32);
        let stride = (f64::from(last - first) / (MOST_STRETCHES - 1.0)).ceil().max(1.0) as i32;
        let powers = (first..=last).filter(|power| power % stride == 0);
        let decades = powers.map(|power| 10_f64.powf(power.into()));
        has_zero.then_some(0.0).into_iter().chain(decades).map(|value| (value, value)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ticks(values: &[f64]) -> String {
        let ticks = Axis::fitted(values.iter().copied()).ticks();
        assert!(ticks.iter().all(|(place, _)| (-1e-9..1.0 + 1e-9).contains(place)), "{ticks:?}");
        ticks.into_iter().map(|(_, text)| text).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn the_values_choose_the_axis_and_its_ticks_are_round() {
        assert_eq!(ticks(&[0.0, 3.0, 8.0]), "0 2 4 6 8");
        assert_eq!(ticks(&[0.23, 0.5, 0.74]), "0.3 0.4 0.5 0.6 0.7");
        assert_eq!(ticks(&[2019.05, 2019.31]), "2019.05 2019.1 2019.15 2019.2 2019.25 2019.3");
        assert_eq!(ticks(&[-1.2, 0.3, 4.4]), "-4 -2 0 2 4");
        assert_eq!(ticks(&[-0.1, 20.0, 50.0]), "0 10 20 30 40 50");
        assert_eq!(ticks(&[0.0, 3.0, 40.0, 2e4]), "0 10 100 1k 10k");
        assert_eq!(ticks(&[1e-20, 0.3, 0.5, 1.0]), "1e-20 1e-16 1e-12 1e-8 0.0001 1");
        assert_eq!(ticks(&[7.5]), "7.5");
        assert_eq!(ticks(&[-1e308, 1e308]), "-1e308 -5e307 0 5e307 1e308");
    }
}
