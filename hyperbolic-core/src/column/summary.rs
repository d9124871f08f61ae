use super::Combine;

/// Enough of some numbers to combine them in any way.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Summary {
    count: usize,
    sum: f64,
    min: f64,
    max: f64,
}

impl Summary {
    pub(crate) const EMPTY: Self =
        Self { count: 0, sum: 0.0, min: f64::INFINITY, max: f64::NEG_INFINITY };

    /// One value that stands for `count` rows.
    pub(crate) fn of(value: f64, count: usize) -> Self {
        Self { count, sum: value * count as f64, min: value, max: value }
    }

    pub(crate) fn merged(self, other: Self) -> Self {
        Self {
            count: self.count + other.count,
            sum: self.sum + other.sum,
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }

    /// `None` if there are no numbers.
    pub(crate) fn combined(self, combine: Combine) -> Option<f64> {
        let value = match combine {
            Combine::Sum => self.sum,
            Combine::Mean => self.sum / self.count as f64,
            Combine::Min => self.min,
            Combine::Max => self.max,
        };
        (self.count > 0).then(|| value.clamp(f64::MIN, f64::MAX))
    }
}

impl FromIterator<f64> for Summary {
    fn from_iter<I: IntoIterator<Item = f64>>(values: I) -> Self {
        values.into_iter().fold(Self::EMPTY, |all, value| all.merged(Self::of(value, 1)))
    }
}
