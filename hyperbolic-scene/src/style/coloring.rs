use std::collections::BTreeMap;

use hyperbolic_core::{Hierarchy, NodeId, Tree};

use super::landmarks::Landmarks;
use super::legend::{Legend, Swatch};
use super::look::{self, CATEGORIES, LEAST_CONTRAST, SAMPLED};
use super::theme::Palette;
use crate::Color;

/// What the colours mean.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum ColorBy {
    /// Large subtrees, as landmarks.
    #[default]
    Branch,
    /// The distance from the root.
    Depth,
    /// The ending of a leaf's name, or else its `type` attribute.
    Type,
    /// An attribute: numbers on a scale, colours as they are, anything else by category.
    Attribute(String),
}

/// A [`ColorBy`] fitted to a hierarchy.
#[derive(Clone, Debug)]
pub(crate) enum Coloring {
    /// Perhaps with those of the last focus, and how many frames of their fading have passed.
    Landmarks(Landmarks, Option<(Landmarks, u8)>),
    /// For a lazy tree, whose shape is unknown: a new hue every few levels.
    Bands,
    Scale {
        low: f64,
        high: f64,
        logarithmic: bool,
    },
    /// The commonest values, and whether there are more.
    Categories(Vec<String>, bool),
    Literal,
}

impl Coloring {
    /// `visible` sets the range of depths, and stands in for the nodes of a lazy tree.
    pub(crate) fn new(
        by: &ColorBy,
        hierarchy: &dyn Hierarchy,
        focus: NodeId,
        visible: &[NodeId],
    ) -> Self {
        let tree = hierarchy.as_tree();
        let sample = || {
            tree.map_or_else(
                || visible.to_vec(),
                |tree| tree.nodes().step_by(tree.node_count().div_ceil(SAMPLED)).collect(),
            )
        };
        match by {
            ColorBy::Branch => {
                tree.map_or(Self::Bands, |tree| Self::Landmarks(Landmarks::new(tree, focus), None))
            }
            // In a deep tree, a scale over all levels would make any one view a single colour.
            ColorBy::Depth => {
                let depths = || visible.iter().map(|&node| hierarchy.depth(node));
                let (low, high) = match tree.map(Tree::height) {
                    Some(height @ ..=look::WHOLE_DEPTH) => (0, height),
                    _ => (depths().min().unwrap_or(0), depths().max().unwrap_or(0)),
                };
                Self::Scale { low: low as f64, high: high as f64, logarithmic: false }
            }
            ColorBy::Type | ColorBy::Attribute(_) => {
                let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
                for value in sample().into_iter().filter_map(|node| value(by, hierarchy, node)) {
                    *counts.entry(value).or_default() += 1;
                }
                match by {
                    ColorBy::Attribute(name) if are_colors(name, &counts) => Self::Literal,
                    _ => Self::of_values(&counts, *by != ColorBy::Type),
                }
            }
        }
    }

    /// Starts from the colours that `old` shows, if they differ.
    pub(crate) fn fade_from(&mut self, old: Self) {
        if let (Self::Landmarks(own, fading), Self::Landmarks(old, older)) = (self, old) {
            let shown = older
                .filter(|(_, frames)| 2 * frames < look::FADING_FRAMES)
                .map_or(old, |older| older.0);
            *fading = (shown != *own).then_some((shown, 0));
        }
    }

    /// Takes a fade a frame further, or at rest to its end.
    pub(crate) fn advance(&mut self, moving: bool) {
        if let Self::Landmarks(_, fading) = self {
            *fading = fading.take().map(|(old, frames)| (old, frames + 1));
            fading.take_if(|(_, frames)| !moving || *frames >= look::FADING_FRAMES);
        }
    }

    fn of_values(counts: &BTreeMap<&str, usize>, interpret: bool) -> Self {
        let numbers: Vec<f64> = counts.keys().filter_map(|value| number(value)).collect();
        if interpret && numbers.len() > CATEGORIES && numbers.len() * 10 >= counts.len() * 9 {
            let (low, high) = numbers.iter().fold((f64::MAX, f64::MIN), |range, &value| {
                (range.0.min(value), range.1.max(value))
            });
            return Self::Scale {
                low,
                high,
                logarithmic: low >= 0.0 && high > look::LOGARITHMIC_FROM * low.max(1.0),
            };
        }
        let mut values: Vec<(&str, usize)> =
            counts.iter().map(|(&value, &count)| (value, count)).collect();
        values.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        Self::Categories(
            values.iter().take(CATEGORIES).map(|(value, _)| (*value).to_owned()).collect(),
            values.len() > CATEGORIES,
        )
    }

    #[inline]
    pub(crate) fn color(
        &self,
        by: &ColorBy,
        palette: &Palette,
        hierarchy: &dyn Hierarchy,
        node: NodeId,
    ) -> Color {
        let hue = |hue: usize| palette.hues[hue % palette.hues.len()];
        let color = match self {
            Self::Landmarks(landmarks, fading) => hierarchy.as_tree().map(|tree| {
                let color = |of: &Landmarks| {
                    of.hue(tree, node).map_or(palette.neutral, |it| hue(it.into()))
                };
                fading.as_ref().map_or_else(
                    || color(landmarks),
                    |(old, frames)| {
                        color(old).mix(
                            color(landmarks),
                            f64::from(*frames) / f64::from(look::FADING_FRAMES),
                        )
                    },
                )
            }),
            Self::Bands => hierarchy.depth(node).checked_sub(1).and_then(|below| {
                let top = std::iter::successors(Some(node), |&node| hierarchy.parent(node))
                    .nth(below % look::BAND_LEVELS)?;
                let place = hierarchy.children(hierarchy.parent(top)?).place_of(top)?;
                Some(hue(place + below / look::BAND_LEVELS * look::BAND_LEVELS))
            }),
            Self::Scale { low, high, logarithmic } => {
                let value = if *by == ColorBy::Depth {
                    Some(hierarchy.depth(node) as f64)
                } else {
                    value(by, hierarchy, node).and_then(number)
                };
                let bend =
                    |value: f64| if *logarithmic { value.max(0.0).ln_1p() } else { value / 2.0 };
                value.map(|value| {
                    ramp(
                        palette,
                        (bend(value) - bend(*low))
                            / (bend(*high) - bend(*low)).max(f64::MIN_POSITIVE),
                    )
                })
            }
            Self::Categories(values, _) => value(by, hierarchy, node)
                .and_then(|value| values.iter().position(|known| known == value))
                .map(hue),
            Self::Literal => value(by, hierarchy, node)
                .and_then(Color::parse)
                .map(|color| visible(color, palette)),
        };
        color.unwrap_or(palette.neutral)
    }

    pub(crate) fn legend(&self, by: &ColorBy, palette: &Palette) -> Legend {
        let entries: Vec<(Swatch, String)> = match self {
            Self::Scale { low, high, logarithmic } => {
                let steps = if *by == ColorBy::Depth {
                    (high - low).clamp(1.0, look::DEPTH_KEYS)
                } else {
                    look::SCALE_KEYS
                };
                let entry = |t: f64| {
                    let value = if *logarithmic {
                        (low.ln_1p() * (1.0 - t) + high.ln_1p() * t).exp_m1()
                    } else {
                        low * (1.0 - t) + high * t
                    };
                    (
                        Swatch::Dot(ramp(palette, t)),
                        if *by == ColorBy::Depth {
                            format!("{value:.0}")
                        } else {
                            short_number(value)
                        },
                    )
                };
                (0..=steps as u32).map(|step| entry(f64::from(step) / steps)).collect()
            }
            Self::Categories(values, more) => {
                let other = more.then(|| (Swatch::Dot(palette.neutral), "other".to_owned()));
                palette
                    .hues
                    .iter()
                    .zip(values)
                    .map(|(&hue, value)| (Swatch::Dot(hue), value.clone()))
                    .chain(other)
                    .collect()
            }
            _ => Vec::new(),
        };
        let title = match by {
            ColorBy::Attribute(name) => name,
            ColorBy::Depth => "depth",
            _ => "type",
        };
        Legend { title: (!entries.is_empty()).then(|| title.to_owned()), entries }
    }
}

fn value<'a>(by: &ColorBy, hierarchy: &'a dyn Hierarchy, node: NodeId) -> Option<&'a str> {
    if let ColorBy::Attribute(name) = by {
        return hierarchy.attribute(node, name);
    }
    let kind = hierarchy.attribute(node, "type");
    if kind == Some("directory") {
        return None;
    }
    let ending = hierarchy.label(node).rsplit_once('.').filter(|(stem, ending)| {
        !stem.is_empty()
            && (1..=8).contains(&ending.len())
            && ending.bytes().all(|byte| byte.is_ascii_alphanumeric())
    });
    let is_file = hierarchy.size(node) == 1
        || ending.is_some_and(|(_, ending)| ["html", "htm", "php"].contains(&ending));
    ending.filter(|_| is_file).map(|(_, ending)| ending).or(kind)
}

/// Whether an attribute's values are colours. Words such as `orange` and `olive` alone may be
/// categories, so it takes a `#` among them, or the name of the attribute, to say so.
fn are_colors(name: &str, counts: &BTreeMap<&str, usize>) -> bool {
    let name = name.to_lowercase();
    let is_color = |value: &str| Color::parse(value).is_some();
    if ["color", "colour", "fill"].iter().any(|ending| name.ends_with(ending)) {
        // Graphviz's `none` and `transparent` are no colours of ours.
        let known = |value: &&str| is_color(value) || ["none", "transparent"].contains(value);
        return counts.keys().any(|value| is_color(value)) && counts.keys().all(known);
    }
    counts.keys().any(|value| value.starts_with('#')) && counts.keys().all(|value| is_color(value))
}

/// A colour from the input, moved toward the ink if it would be lost on the page.
fn visible(color: Color, palette: &Palette) -> Color {
    let channels = color.to_rgba().into_iter().zip(palette.disk.to_rgba());
    let difference = channels.map(|(own, page)| own.abs_diff(page)).max().unwrap_or(0);
    color.mix(palette.ink, f64::from(LEAST_CONTRAST.saturating_sub(difference)) / 255.0)
}

fn number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|value: &f64| value.is_finite())
}

/// Viridis, without the end that would be lost on the page. Few steps, so that edges batch.
fn ramp(palette: &Palette, t: f64) -> Color {
    let t = (t.clamp(0.0, 1.0) * look::RAMP_STEPS).round() / look::RAMP_STEPS;
    let (start, span) = if palette.page.is_light() { look::LIGHT_RAMP } else { look::DARK_RAMP };
    let color = colorous::VIRIDIS.eval_continuous(start + span * t);
    Color::rgb(color.r, color.g, color.b)
}

fn short_number(value: f64) -> String {
    let (scaled, suffix) = match value.abs() {
        size if size >= 1e15 || (size > 0.0 && size < 0.001) => return format!("{value:.1e}"),
        1e12.. => (value / 1e12, "T"),
        1e9.. => (value / 1e9, "G"),
        1e6.. => (value / 1e6, "M"),
        1e4.. => (value / 1e3, "k"),
        _ => (value, ""),
    };
    let decimals = (2.0 - scaled.abs().log10().floor()).clamp(0.0, 5.0) as usize;
    let digits = format!("{scaled:.decimals$}");
    format!(
        "{}{suffix}",
        if decimals > 0 { digits.trim_end_matches('0').trim_end_matches('.') } else { &digits }
    )
}
