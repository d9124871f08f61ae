use hyperbolic_core::layout::ease;

/// How long a change takes, in seconds.
const TRANSITION: f64 = 0.4;

/// A number on its way from one value to another.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Glide {
    from: f64,
    pub(crate) to: f64,
    pub(crate) start: f64,
}

impl Glide {
    pub(crate) fn still(value: f64) -> Self {
        Self { from: value, to: value, start: f64::MIN }
    }

    pub(crate) fn at(self, now: f64) -> f64 {
        if now >= self.start + TRANSITION {
            self.to
        } else {
            self.from + (self.to - self.from) * ease((now - self.start) / TRANSITION)
        }
    }

    pub(crate) fn aim(&mut self, to: f64, now: f64) {
        *self = Self { from: self.at(now), to, start: now };
    }

    /// Aims at the nearest value that is `to`, give or take whole periods.
    pub(crate) fn aim_around(&mut self, to: f64, period: f64, now: f64) {
        self.aim(to + ((self.at(now) - to) / period).round() * period, now);
    }

    pub(crate) fn is_moving(self, now: f64) -> bool {
        self.from != self.to && now < self.start + TRANSITION
    }
}
