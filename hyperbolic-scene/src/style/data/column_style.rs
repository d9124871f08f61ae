//! What the user may say of how one column is shown.

use std::collections::BTreeMap;

use super::palette::Palette;
use crate::Color;

/// How a column is shown, wherever that is. What is left out follows from its values.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
pub struct ColumnStyle {
    /// What the picture calls it.
    pub title: Option<String>,
    /// The title of its legend. Columns that have the same one share a scale.
    pub group: Option<String>,
    /// Its colours, in place of [those of the picture](crate::Encodings::palette).
    pub palette: Option<Palette>,
    /// The ends of its scale.
    pub range: Option<ScaleRange>,
    /// As [`Encodings::legend_order`](crate::Encodings::legend_order), unless that is given.
    pub order: Vec<String>,
    /// The colour of a ring where there is no value. It may be clear.
    pub missing: Option<Color>,
    /// Which of the palette's colours its categories take.
    pub hues: Option<Hues>,
}

/// The ends of a scale. Values beyond them look like the ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct ScaleRange {
    /// The value at the low end.
    pub low: f64,
    /// That of the middle colour of a diverging ramp, or at which bars start.
    pub mid: Option<f64>,
    /// The value at the high end.
    pub high: f64,
    /// Whether equal ratios are equally far apart.
    pub is_logarithmic: bool,
}

impl ScaleRange {
    /// Whether its values rise, and a logarithmic one lies above 0 or has 0 in its middle. Any other is
    /// passed over.
    pub fn is_sound(&self) -> bool {
        let Self { low, mid, high, is_logarithmic } = *self;
        (high - low).is_finite()
            && low < high
            && mid.is_none_or(|mid| (low..=high).contains(&mid))
            && (!is_logarithmic
                || mid.map_or(low > 0.0, |mid| mid == 0.0 && low < 0.0 && high > 0.0))
    }
}

/// The colours of categories as places in a palette, which hold under any theme.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct Hues {
    /// Which of the default palettes it is, if not the next that is free.
    pub turn: Option<u8>,
    /// Among how many categories a ramp is divided.
    pub count: u8,
    /// The place of each category. Others take those that are left.
    pub places: BTreeMap<String, u8>,
}

/// A legend that is drawn as it is given.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct GivenLegend {
    /// Its heading.
    pub title: String,
    /// The columns whose own legends it replaces. If there are any, it is left out where they are.
    pub columns: Vec<String>,
    /// Its rows.
    pub entries: Vec<(Color, String)>,
}
