//! From numbers to places between 0 and 1, and the round numbers that mark those.

use hyperbolic_core::column::{ColumnType, Unit, date, round_dates};

use super::column_style::ScaleRange;
use crate::text::{quantity, round_below};

/// An axis diverges from 0 if its shorter side is at least this part of its longer one.
const LEAST_SIDE: f64 = 0.1;
/// It is logarithmic if the greatest value is this many times the least above 0, and the median
/// would otherwise lie in this first part of it.
const LOGARITHMIC_FROM: f64 = 100.0;
const CROWDED_START: f64 = 0.1;
/// The part of a logarithmic axis that lies between 0 and the least value above it.
const ZERO_GAP: f64 = 0.14;
/// A signed logarithmic axis is about linear within this part of its reach.
const LINEAR_PART: f64 = 1e-3;
/// Of at least this many values, one is an outlier if it lies further outside the middle eight
/// tenths than this many times their spread.
const LEAST_FOR_OUTLIERS: usize = 10;
const OUTLYING: f64 = 2.0;
/// The most stretches between ticks, and the least space between two, as a part of the axis.
const MOST_STRETCHES: f64 = 6.0;
const LEAST_GAP: f64 = 0.12;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Linear,
    /// Its ticks are whole numbers.
    Counting,
    /// With the value in its middle.
    Diverging(f64),
    /// From 0 in its middle, it is logarithmic both ways.
    SignedLogarithmic,
    Dates,
    /// With the place at which the least value above 0 stands.
    Logarithmic(f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Axis {
    low: f64,
    high: f64,
    kind: Kind,
    unit: Option<Unit>,
    /// Whether outliers lie beyond its low end, and its high end.
    is_clipped: [bool; 2],
    is_dated: bool,
    /// The most stretches between its ticks.
    stretches: f64,
}

impl Axis {
    pub(crate) fn counting(low: usize, high: usize) -> Self {
        Self::new(low as f64, high as f64, Kind::Counting)
    }

    fn new(low: f64, high: f64, kind: Kind) -> Self {
        Self {
            low,
            high,
            kind,
            unit: None,
            is_clipped: [false; 2],
            is_dated: kind == Kind::Dates,
            stretches: MOST_STRETCHES,
        }
    }

    /// The axis that some finite numbers call for. There is at least one. If `must_diverge`, 0 is
    /// the middle whenever they have both signs.
    pub(super) fn fitted(
        mut values: Vec<f64>,
        column_type: ColumnType,
        must_diverge: bool,
    ) -> Self {
        let (least, greatest) = bounds(values.iter().copied());
        let logarithmic = (!column_type.is_dated() && least >= 0.0)
            .then(|| Self::logarithmic(&values, least, greatest));
        if let Some(axis) = logarithmic.flatten() {
            return Self { unit: column_type.unit, ..axis };
        }
        // A large total, a weak support and an odd share are what their readers are looking for.
        let keeps_all = column_type.is_amount()
            || column_type.is_on_branch
            || column_type.unit == Some(Unit::Percent);
        let (low, high) = if keeps_all { (least, greatest) } else { without_outliers(&mut values) };
        let reach = high.max(-low);
        let is_two_sided = low < 0.0 && high.min(-low) >= LEAST_SIDE * reach;
        let mut axis = match () {
            () if column_type.is_dated() => Self::new(low, high, Kind::Dates),
            () if is_two_sided || (must_diverge && least < 0.0 && greatest > 0.0) => {
                Self::new(-reach, reach, Kind::Diverging(0.0))
            }
            () if values.iter().all(|it| it.fract() == 0.0) => Self::new(low, high, Kind::Counting),
            () => Self::new(low, high, Kind::Linear),
        };
        axis.unit = column_type.unit;
        axis.clip(least, greatest);
        axis
    }

    /// The same for any values, which say only whether some lie beyond its ends.
    pub(super) fn given(range: ScaleRange, values: &[f64], column_type: ColumnType) -> Self {
        let (ScaleRange { low, high, .. }, (least, greatest)) =
            (range, bounds(values.iter().copied()));
        let kind = match range.mid {
            Some(_) if range.is_logarithmic => Kind::SignedLogarithmic,
            _ if range.is_logarithmic => Kind::Logarithmic(0.0),
            _ if column_type.is_dated() && range.mid.is_none() => Kind::Dates,
            Some(mid) => Kind::Diverging(mid),
            None => Kind::Linear,
        };
        let (unit, is_clipped) = (column_type.unit, [least < low, greatest > high]);
        Self { unit, is_clipped, is_dated: column_type.is_dated(), ..Self::new(low, high, kind) }
    }

    /// For a short one, which has room for few ticks.
    pub(super) fn with_stretches(self, stretches: f64) -> Self {
        Self { stretches, ..self }
    }

    /// `None` unless the values, which are not negative, call for one.
    fn logarithmic(values: &[f64], least: f64, high: f64) -> Option<Self> {
        let (floor, _) = bounds(values.iter().copied().filter(|&value| value > 0.0));
        let small = values.iter().filter(|&&value| value < CROWDED_START * high).count();
        // The p-values of a study crowd no end of a line, and span more decades than a line shows.
        let is_vast = floor < high / LOGARITHMIC_FROM.powi(4);
        let start = if least == 0.0 { ZERO_GAP } else { 0.0 };
        (high / LOGARITHMIC_FROM >= floor && (is_vast || 2 * small >= values.len()))
            .then(|| Self::new(floor, high, Kind::Logarithmic(start)))
    }

    /// Moves an end that values lie beyond out to a round number, since it gets a tick.
    fn clip(&mut self, least: f64, greatest: f64) {
        let step = if self.kind == Kind::Dates { 1.0 } else { self.step().unwrap_or(1.0) };
        let is_any = least < self.low || greatest > self.high;
        let is_symmetric = is_any && self.is_diverging();
        if least < self.low || is_symmetric {
            self.low = (self.low / step).floor() * step;
        }
        if greatest > self.high || is_symmetric {
            self.high = (self.high / step).ceil() * step;
        }
        self.is_clipped = [least < self.low, greatest > self.high];
    }

    /// The values at its ends, and at its middle if it diverges.
    pub(crate) fn range(&self) -> (f64, Option<f64>, f64) {
        let low = if self.kind == Kind::Logarithmic(ZERO_GAP) { 0.0 } else { self.low };
        let mid = match self.kind {
            Kind::Diverging(mid) => Some(mid),
            kind => (kind == Kind::SignedLogarithmic).then_some(0.0),
        };
        (low, mid, self.high)
    }

    pub(super) fn is_diverging(&self) -> bool {
        self.range().1.is_some()
    }

    pub(super) fn is_logarithmic(&self) -> bool {
        matches!(self.kind, Kind::Logarithmic(_) | Kind::SignedLogarithmic)
    }

    #[inline]
    pub(crate) fn place(&self, value: f64) -> f64 {
        let Self { low, high, kind, .. } = *self;
        match kind {
            Kind::Logarithmic(_) if value <= 0.0 => 0.0,
            Kind::Logarithmic(start) => {
                start + (1.0 - start) * (value.ln() - low.ln()) / (high.ln() - low.ln())
            }
            Kind::SignedLogarithmic => {
                let reach = if value < 0.0 { -low } else { high };
                0.5 + 0.5 * (value / reach / LINEAR_PART).asinh() / LINEAR_PART.recip().asinh()
            }
            Kind::Diverging(mid) if value == mid => 0.5,
            Kind::Diverging(mid) if value < mid => part(value, low, mid).unwrap_or(0.0) / 2.0,
            Kind::Diverging(mid) => 0.5 + part(value, mid, high).unwrap_or(1.0) / 2.0,
            _ => part(value, low, high).unwrap_or(0.5),
        }
    }

    /// A value, to a sixtieth of the axis.
    pub(super) fn text(&self, value: f64) -> String {
        let span = if self.is_logarithmic() { value.abs() } else { self.high - self.low };
        match self.is_dated {
            true => date::to_text(value),
            false => quantity(value, span / MOST_STRETCHES / 10.0, self.unit),
        }
    }

    /// The places and texts of some round numbers, from the least.
    pub(crate) fn ticks(&self) -> Vec<(f64, String)> {
        let text = |(value, step): (f64, f64)| (value, quantity(value, step, self.unit));
        let least = (self.high - self.low) / self.stretches;
        let values: Vec<(f64, String)> = match self.kind {
            Kind::Dates => round_dates(self.low, self.high, least),
            Kind::Logarithmic(start) => self.decades(start > 0.0).into_iter().map(text).collect(),
            Kind::SignedLogarithmic => {
                let [low, high] = [-self.low, self.high].map(round_below);
                let values = [-low, -low / 100.0, 0.0, high / 100.0, high];
                values.map(|value| text((value, value.abs()))).to_vec()
            }
            Kind::Diverging(mid) if self.is_dated || mid != 0.0 || self.low != -self.high => {
                [self.low, mid, self.high].map(|value| (value, self.text(value))).to_vec()
            }
            _ => self.multiples().into_iter().map(text).collect(),
        };
        let mut ticks: Vec<(f64, String)> =
            values.into_iter().map(|(value, text)| (self.place(value), text)).collect();
        ticks.dedup_by(|next, last| next.0 - last.0 < LEAST_GAP);

        let ends = [(0.0, '≤', self.low), (1.0, '≥', self.high)].into_iter().zip(self.is_clipped);
        for ((end, sign, value), _) in ends.filter(|&(_, is_clipped)| is_clipped) {
            ticks.retain(|tick| (tick.0 - end).abs() >= LEAST_GAP);
            ticks.insert(
                ticks.partition_point(|tick| tick.0 < end),
                (end, format!("{sign} {}", self.text(value))),
            );
        }
        ticks
    }

    /// The round distance between ticks; `None` if its ends are as good as one.
    fn step(&self) -> Option<f64> {
        let least = self.high / self.stretches - self.low / self.stretches;
        // No two round numbers are more than 2.5 times apart.
        let steps = [1.0, 2.0, 2.5].map(|factor| round_below(factor * least));
        let step = steps.into_iter().find(|&step| step >= least).unwrap_or(steps[2]);
        least.is_normal().then_some(if self.kind == Kind::Counting { step.max(1.0) } else { step })
    }

    /// Each with the step that its text must tell apart.
    fn multiples(&self) -> Vec<(f64, f64)> {
        let Some(step) = self.step() else { return vec![(self.low, self.low.abs() / 1e3)] };
        let first = (self.low / step).ceil();
        let multiples = (0..=MOST_STRETCHES as u32).map(|count| (first + f64::from(count)) * step);
        multiples
            .filter(|&value| self.place(value) < 1.0 + 1e-9)
            .map(|value| (value, step))
            .collect()
    }

    fn decades(&self, has_zero: bool) -> Vec<(f64, f64)> {
        let (first, last) = (self.low.log10().ceil() as i32, self.high.log10().floor() as i32);
        let stride = (f64::from(last - first) / (self.stretches - 1.0)).ceil().max(1.0) as i32;
        let powers = (first..=last).filter(|power| power % stride == 0);
        let decades = powers.map(|power| 10_f64.powf(power.into()));
        has_zero.then_some(0.0).into_iter().chain(decades).map(|value| (value, value)).collect()
    }
}

/// How far a value is from `low` to `high`, if those differ. Halves cannot overflow.
#[inline]
fn part(value: f64, low: f64, high: f64) -> Option<f64> {
    (high / 2.0 > low / 2.0).then(|| (value / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0))
}

pub(super) fn bounds(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)))
}

/// The least and the greatest of the values that are no outliers.
fn without_outliers(values: &mut [f64]) -> (f64, f64) {
    let (tenth, last) = (values.len() / 10, values.len() - 1);
    let [low, high] =
        [tenth, last - tenth].map(|rank| *values.select_nth_unstable_by(rank, f64::total_cmp).1);
    let is_telling = values.len() >= LEAST_FOR_OUTLIERS && high > low;
    let margin = if is_telling { OUTLYING * (high - low) } else { f64::INFINITY };
    bounds(values.iter().copied().filter(|value| (low - margin..=high + margin).contains(value)))
}

#[cfg(test)]
mod tests {
    use hyperbolic_core::column::{self, Declaration};

    use super::*;

    fn ticks(values: &[f64]) -> String {
        ticks_of(values, Declaration::NUMBER)
    }

    fn ticks_of(values: &[f64], declared: Declaration) -> String {
        let column_type = ColumnType::infer("", declared, std::iter::empty());
        let ticks = Axis::fitted(values.to_vec(), column_type, false).ticks();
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

    #[test]
    fn an_outlier_lies_beyond_the_end_and_the_tick_there_says_so() {
        let values: Vec<f64> =
            (0..20).map(|step| f64::from(step) / 5.0 - 2.0).chain([40.0]).collect();
        assert_eq!(ticks(&values), "-2 -1 0 1 ≥ 2");
    }

    #[test]
    fn a_signed_logarithmic_axis_has_equal_ratios_equally_far_apart_on_both_sides() {
        let range = ScaleRange { low: -1e6, mid: Some(0.0), high: 1e6, is_logarithmic: true };
        let axis = Axis::given(range, &[], ColumnType::default());
        let [least, small, middle, large] = [-1e6, 1e4, 1e5, 1e6].map(|it| axis.place(it));
        assert!(least.abs() < 1e-12 && (large - 1.0).abs() < 1e-12 && axis.place(0.0) == 0.5);
        assert!(((large - middle) / (middle - small) - 1.0).abs() < 0.01);
        let ticks: Vec<String> = axis.ticks().into_iter().map(|(_, text)| text).collect();
        assert_eq!(ticks, ["-1M", "-10k", "0", "10k", "1M"]);
    }

    #[test]
    fn bytes_and_dates_are_written_as_such() {
        assert_eq!(ticks_of(&[2e9, 5e9], Declaration::BYTES), "2 GB 3 GB 4 GB 5 GB");
        assert_eq!(ticks_of(&[0.0, 40.0, 50.0, 2e4], Declaration::BYTES), "0 100 B 1 kB 10 kB");
        let dates = |ends: [(i32, u32, u32); 2]| {
            let days =
                ends.map(|(year, month, day)| date::from_calendar(year, month, day).unwrap());
            ticks_of(&days, Declaration { kind: Some(column::Kind::Date), ..Declaration::NONE })
        };
        assert_eq!(dates([(1998, 5, 1), (2017, 3, 9)]), "2000 2005 2010 2015");
        assert_eq!(
            dates([(2023, 1, 12), (2023, 12, 20)]),
            "2023-03 2023-05 2023-07 2023-09 2023-11"
        );
        assert_eq!(dates([(2024, 2, 28), (2024, 3, 1)]), "2024-02-28 2024-02-29 2024-03-01");
    }
}
