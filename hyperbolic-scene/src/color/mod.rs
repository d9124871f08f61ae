mod css;
mod names;

use std::fmt;

/// An sRGB colour with opacity.
///
/// ```
/// # use hyperbolic_scene::Color;
/// assert_eq!(Color::parse("teal"), Some(Color::rgb(0, 128, 128)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(transparent))]
pub struct Color([u8; 4]);

impl Color {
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
        if let Some(digits) = text
            .strip_prefix('#')
            .filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()))
        {
            let value = u32::from_str_radix(digits, 16).ok()?;
            return match digits.len() {
                3 => Some(Self::hex(
                    ((value & 0xf00) << 8 | (value & 0xf0) << 4 | value & 0xf) * 0x11,
                )),
                6 => Some(Self::hex(value)),
                8 => Some(Self::hex(value >> 8)),
                _ => None,
            };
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

    /// How opaque it is, from 0 to 1.
    pub fn opacity(self) -> f64 {
        f64::from(self.0[3]) / 255.0
    }

    /// Whether dark text reads better on it than light text.
    pub(crate) fn is_light(self) -> bool {
        let linear = |i: usize| (f64::from(self.0[i]) / 255.0).powf(2.2);
        0.2126 * linear(0) + 0.7152 * linear(1) + 0.0722 * linear(2) > 0.22
    }
}

/// `#rrggbb`, without the opacity.
impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:02x}{:02x}{:02x}", self.0[0], self.0[1], self.0[2])
    }
}
