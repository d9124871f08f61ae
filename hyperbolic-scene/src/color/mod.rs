mod names;

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

/// WCAG's least ratio of luminances for small text, with a margin, and what it adds to each.
const LEAST_CONTRAST: f64 = 4.6;
const FLARE: f64 = 0.05;
/// The luminance on which black and white stand out alike.
const MIDDLE_LUMINANCE: f64 = 0.179;
/// The steps in which faint text is taken toward black or white.
const CONTRAST_STEPS: u32 = 16;

/// The light of each level of a channel.
static LINEAR: LazyLock<[f64; 256]> = LazyLock::new(|| {
    std::array::from_fn(|level| match level as f64 / 255.0 {
        low @ ..=0.04045 => low / 12.92,
        high => ((high + 0.055) / 1.055).powf(2.4),
    })
});

/// An sRGB colour with opacity.
///
/// ```
/// # use hyperbolic_scene::Color;
/// assert_eq!(Color::parse("teal"), Some(Color::rgb(0, 128, 128)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(transparent))]
pub struct Color([u8; 4]);

impl Color {
    /// No colour at all, for a background.
    pub const TRANSPARENT: Self = Self([0; 4]);
    pub(crate) const BLACK: Self = Self::hex(0x000000);
    pub(crate) const WHITE: Self = Self::hex(0xffffff);

    /// An opaque colour.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self([red, green, blue, 255])
    }

    pub(crate) const fn hex(value: u32) -> Self {
        Self::rgb((value >> 16) as u8, (value >> 8) as u8, value as u8)
    }

    /// Reads `#rgb`, `#rrggbb`, a name of CSS or Graphviz, or three fractions as in VRML
    /// (`1 0.5 0`).
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim();
        if text.starts_with('#') && text.len() != "#rgba".len() {
            return css(text).map(|color| color.with_opacity(1.0));
        }
        if text.starts_with(|first: char| first.is_ascii_alphabetic()) {
            return names::named(text);
        }
        let fraction = |part: &str| {
            part.parse()
                .ok()
                .filter(|value| (0.0..=1.0).contains(value))
                .map(|value: f64| (value * 255.0).round() as u8)
        };
        match text.split_whitespace().map(fraction).collect::<Option<Vec<u8>>>()?[..] {
            [red, green, blue] => Some(Self::rgb(red, green, blue)),
            _ => None,
        }
    }

    /// Red, green, blue and opacity.
    pub fn to_rgba(self) -> [u8; 4] {
        self.0
    }

    /// This colour moved the fraction `t` of the way to `other`.
    #[inline]
    pub(crate) fn mix(self, other: Self, t: f64) -> Self {
        let t = (t.clamp(0.0, 1.0) * 256.0) as u32;
        Self([0, 1, 2, 3].map(|i| {
            ((u32::from(self.0[i]) * (256 - t) + u32::from(other.0[i]) * t + 128) >> 8) as u8
        }))
    }

    #[inline]
    pub(crate) fn with_opacity(self, opacity: f64) -> Self {
        Self([self.0[0], self.0[1], self.0[2], (opacity * 255.0 + 0.5) as u8])
    }

    /// By how many levels it differs from another, in the channel where that is most.
    pub(crate) fn difference(self, other: Self) -> u8 {
        (0..3).map(|channel| self.0[channel].abs_diff(other.0[channel])).max().unwrap_or(0)
    }

    /// How opaque it is, from 0 to 1.
    pub fn opacity(self) -> f64 {
        f64::from(self.0[3]) / 255.0
    }

    /// Whether dark text reads better on it than light text.
    pub fn is_light(self) -> bool {
        self.luminance() > MIDDLE_LUMINANCE
    }

    /// Relative luminance, as WCAG defines it.
    #[inline]
    fn luminance(self) -> f64 {
        let linear = |channel: usize| LINEAR[usize::from(self.0[channel])];
        0.2126 * linear(0) + 0.7152 * linear(1) + 0.0722 * linear(2)
    }

    /// WCAG's ratio of contrast, which is below 1 if this is the darker.
    #[inline]
    pub(crate) fn ratio_to(self, ground: Self) -> f64 {
        (self.luminance() + FLARE) / (ground.luminance() + FLARE)
    }

    /// The least part of white with which it has a ratio to `ground`, or else 1.
    pub(crate) fn white_for(self, ratio: f64, ground: Self) -> f64 {
        let halve = |(low, high): (f64, f64), _| {
            let middle = low.midpoint(high);
            let is_enough = self.mix(Self::WHITE, middle).ratio_to(ground) >= ratio;
            if is_enough { (low, middle) } else { (middle, high) }
        };
        (0..u8::BITS).fold((0.0, 1.0), halve).1
    }

    /// This colour for text, darkened or lightened as far as it must be to be read on `ground`.
    pub(crate) fn legible_on(self, ground: Self) -> Self {
        let extreme = if ground.is_light() { Self::BLACK } else { Self::WHITE };
        let is_legible = |color: &Self| {
            let ratio = color.ratio_to(ground);
            ratio.max(ratio.recip()) >= LEAST_CONTRAST
        };
        let mut steps = (0..CONTRAST_STEPS)
            .map(|step| self.mix(extreme, f64::from(step) / f64::from(CONTRAST_STEPS)));
        steps.find(is_legible).unwrap_or(extreme)
    }
}

fn css(text: &str) -> Option<Color> {
    let color = ::color::parse_color(text).ok()?.to_alpha_color::<::color::Srgb>();
    Some(Color(color.to_rgba8().to_u8_array()))
}

/// Reads what [`Color::parse`] does, and any colour of CSS with its opacity, such as `transparent`,
/// `rgb(0 90 160)` or `oklch(0.6 0.1 250)`.
impl FromStr for Color {
    type Err = ColorError;

    fn from_str(text: &str) -> Result<Self, ColorError> {
        css(text.trim())
            .or_else(|| Self::parse(text))
            .ok_or_else(|| ColorError(format!("{text:?} is not a colour, such as teal or #0088aa")))
    }
}

/// A text format may also give it as a text.
#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Color {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(serde::Deserialize)]
        #[serde(untagged, expecting = "a colour must be a text, or four numbers from 0 to 255")]
        enum Written {
            Levels([u8; 4]),
            Text(String),
        }
        if !deserializer.is_human_readable() {
            return serde::Deserialize::deserialize(deserializer).map(Self);
        }
        match Written::deserialize(deserializer)? {
            Written::Levels(levels) => Ok(Self(levels)),
            Written::Text(text) => text.parse().map_err(serde::de::Error::custom),
        }
    }
}

/// Why a text is not a [`Color`] or a [`Palette`](crate::Palette).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ColorError(pub(crate) String);

impl fmt::Display for ColorError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for ColorError {}

/// `#rrggbb`, without the opacity.
impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:02x}{:02x}{:02x}", self.0[0], self.0[1], self.0[2])
    }
}
