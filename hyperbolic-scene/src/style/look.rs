//! The numbers of the style stage.

/// How many nodes are looked at to find the categories or the range.
pub(super) const SAMPLED: usize = 100_000;
/// How many categories get a hue. More distinct numbers than this get a scale.
pub(super) const CATEGORIES: usize = 8;
/// The ratio of the largest value to the least from which a scale is logarithmic.
pub(super) const LOGARITHMIC_FROM: f64 = 200.0;
/// The deepest tree whose scale of depths spans all its levels.
pub(super) const WHOLE_DEPTH: usize = 10;
/// A lazy tree takes new hues after this many levels.
pub(super) const BAND_LEVELS: usize = 3;
/// The most steps in the legend of depths, and the steps in that of any other scale.
pub(super) const DEPTH_KEYS: f64 = 5.0;
pub(super) const SCALE_KEYS: f64 = 4.0;
/// The steps of a ramp, and the start and span of Viridis that it takes on each page.
pub(super) const RAMP_STEPS: f64 = 32.0;
pub(super) const LIGHT_RAMP: (f64, f64) = (0.0, 0.88);
pub(super) const DARK_RAMP: (f64, f64) = (0.3, 0.7);
/// By how many levels, in some channel, a thin line must differ from the page to be seen.
pub(super) const LEAST_CONTRAST: u8 = 48;
/// How many levels up a facet looks for a `color` attribute to inherit.
pub(super) const INHERITED: usize = 64;
/// The largest factor on the size of a dot.
pub(super) const LARGEST_SIZE: f64 = 10.0;
/// The frames of a flight over which the colours of one focus give way to those of the next.
pub(super) const FADING_FRAMES: u8 = 16;
