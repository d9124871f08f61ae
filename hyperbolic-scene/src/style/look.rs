//! The numbers of the style stage.

/// The deepest tree whose scale of depths spans all its levels.
pub(super) const WHOLE_DEPTH: usize = 10;
/// A lazy tree takes new hues after this many levels.
pub(super) const BAND_LEVELS: usize = 3;
/// By how many levels, in some channel, a thin line must differ from the page to be seen.
pub(super) const LEAST_CONTRAST: u8 = 48;
/// How many levels up a facet looks for a `color` attribute to inherit.
pub(super) const INHERITED: usize = 64;
/// The largest factor on the size of a dot.
pub(super) const LARGEST_SIZE: f64 = 10.0;
/// The frames of a flight over which the colours of one focus give way to those of the next.
pub(super) const FADING_FRAMES: u8 = 16;
/// How much ink the disk, the rim and a missing value have on a background that was chosen.
pub(super) const PAGE_SHADES: [f64; 3] = [0.03, 0.18, 0.26];
/// How many hues the branches take by default.
pub(super) const BRANCH_HUES: usize = 8;
/// On a dark page, a colour whose contrast with it is below the second ratio gets one between the two.
pub(super) const RATIO_ON_DARK: f64 = 2.9;
pub(super) const LIFTED_UP_TO: f64 = 3.5;
/// The greatest factor on the width of an edge.
pub(super) const WIDEST_EDGE: f64 = 10.0;
