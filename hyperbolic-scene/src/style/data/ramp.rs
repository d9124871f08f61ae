//! Colours for numbers.

use colorous::Gradient;

use super::palette::{Kind, Palette};
use crate::Color;
use crate::style::theme::Inks;

/// The colours of a ramp. They are few, so that edges batch, and odd, so that one is the middle.
pub(super) const STEPS: usize = 33;

/// The ramps that scales take in turn, and the start and span of them that stands out on each page.
const USUAL: [Gradient; 3] = [colorous::VIRIDIS, colorous::MAGMA, colorous::CIVIDIS];
const ON_LIGHT: (f64, f64) = (0.0, 0.88);
const ON_DARK: (f64, f64) = (0.3, 0.7);
/// The same for numbers on both sides of 0. The middle is a sand that shows as a thin line, and is
/// not the grey of a missing value.
const DIVERGING: [[u32; 5]; 2] = [
    [0x1d4f9c, 0x5fa2d4, 0xe0d6b4, 0xe5855a, 0xa8182b],
    [0x54278f, 0xa083c4, 0xe0d6b4, 0x62ae6c, 0x116633],
];
const DIVERGING_ON_DARK: [[u32; 5]; 2] = [
    [0x8fd2ff, 0x3f87c8, 0x6b6350, 0xd2643c, 0xffb08c],
    [0xdab8ff, 0x9468cc, 0x6b6350, 0x3f9e57, 0xa5eea8],
];
/// A ramp of one colour starts with this much of it.
const PALEST: f64 = 0.2;

/// The colour of what is absent, beside what is present.
pub(super) fn sand(inks: &Inks) -> Color {
    Color::hex(if inks.page.is_light() { DIVERGING } else { DIVERGING_ON_DARK }[0][2])
}

/// The step of a place from 0 to 1.
#[inline]
pub(crate) fn step_of(place: f64) -> usize {
    (place.clamp(0.0, 1.0) * (STEPS - 1) as f64).round() as usize
}

/// The colour of each step, where `turn` counts the ramps before this one.
pub(crate) fn ramp(
    is_diverging: bool,
    turn: usize,
    palette: Option<&Palette>,
    inks: &Inks,
) -> Vec<Color> {
    let is_light = inks.page.is_light();
    match palette.map(|palette| &palette.kind) {
        Some(&Kind::Ramp(gradient, is_reversed)) => sample(gradient, is_reversed, STEPS, inks),
        Some(Kind::List(colors)) if let [only] = colors[..] => {
            through(&[inks.page.mix(inks.chosen(only), PALEST), inks.chosen(only)])
        }
        Some(Kind::List(colors)) => inks.chosen_ramp(through(colors)),
        _ if is_diverging => {
            let ramps = if is_light { DIVERGING } else { DIVERGING_ON_DARK };
            through(&ramps[turn % ramps.len()].map(Color::hex))
        }
        _ => {
            let (start, span) = if is_light { ON_LIGHT } else { ON_DARK };
            places(STEPS).map(|place| at(USUAL[turn % USUAL.len()], start + span * place)).collect()
        }
    }
}

/// Some colours, evenly spaced along a gradient.
pub(super) fn sample(
    gradient: Gradient,
    is_reversed: bool,
    count: usize,
    inks: &Inks,
) -> Vec<Color> {
    let places = places(count).map(|place| if is_reversed { 1.0 - place } else { place });
    let colors = inks.chosen_ramp(places.map(|place| at(gradient, place)).collect());
    if inks.page.is_light() {
        colors.into_iter().map(|it| inks.visible(it)).collect()
    } else {
        colors
    }
}

fn through(colors: &[Color]) -> Vec<Color> {
    let color = |place: f64| {
        let along = place * (colors.len() - 1) as f64;
        colors[along as usize].mix(colors[along.ceil() as usize], along.fract())
    };
    places(STEPS).map(color).collect()
}

fn places(count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |step| step as f64 / (count - 1).max(1) as f64)
}

fn at(gradient: Gradient, place: f64) -> Color {
    let color = gradient.eval_continuous(place);
    Color::rgb(color.r, color.g, color.b)
}
