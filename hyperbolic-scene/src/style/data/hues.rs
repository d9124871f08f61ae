//! Colours for categories.

use hyperbolic_core::sorting;

use super::named::{TOL_LIGHT, TOL_MUTED};
use super::palette::{Kind, Palette};
use super::ramp::sample;
use crate::Color;
use crate::style::theme::Inks;

/// How many default colours there are.
pub(crate) const MOST_HUES: usize = 30;

/// Six of Okabe and Ito's colours and two of Tol's. Each one after those is the colour farthest in
/// Oklab from all before it and from our greys, for normal sight and for the deuteranopia and
/// protanopia of Machado, Oliveira and Fernandes (2009).
const ON_LIGHT: [u32; MOST_HUES] = [
    0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x332288, 0x999933, 0x7a170e,
    0x7fde83, 0x8478f0, 0x045a4f, 0x79570b, 0x704184, 0xa51d5a, 0x4046b7, 0xe79a8d, 0xa55d58,
    0x25dded, 0x9392c5, 0xa548ac, 0x68bea2, 0xd3c93c, 0xe88ffc, 0x6f0f62, 0x50c05a, 0x5b8b03,
    0xe95b6f, 0x7155cb, 0x437746,
];
const ON_DARK: [u32; MOST_HUES] = [
    0x3396d6, 0xf0b030, 0x1fbf92, 0xdd8fba, 0x8fd2f7, 0xf07a28, 0x9384e6, 0xbcbc55, 0xb12c01,
    0x933ea6, 0xa0feb4, 0x4962d3, 0xf0e33c, 0xcc529e, 0xfebdc6, 0x367245, 0xb96912, 0xb6abfc,
    0x4ce491, 0x0a8393, 0x51fafa, 0x6d9a63, 0x3cbdd8, 0xd29d80, 0x985676, 0xba7f8c, 0x8dc7a7,
    0x8765be, 0x55b13f, 0x2d8b0d,
];

/// The sets that rings start from in turn, so that they do not look like the tree or one another.
const FOR_RINGS: [&[u32]; 2] = [TOL_MUTED, TOL_LIGHT];

/// A default colour is passed over if it is within this many levels of one that is taken.
const ALIKE: u8 = 40;

/// The colours of `count` categories in their order, and then some to spare. `turn` counts the scales
/// before theirs.
pub(crate) fn hues(
    count: usize,
    turn: usize,
    palette: Option<&Palette>,
    inks: &Inks,
) -> Vec<Color> {
    let first: Vec<Color> = match (palette.map(|palette| &palette.kind), turn.checked_sub(1)) {
        (Some(Kind::List(colors)), _) => colors.iter().map(|&color| inks.chosen(color)).collect(),
        (Some(Kind::Set(colors)), _) => colors.iter().map(|&color| inks.visible(color)).collect(),
        (Some(&Kind::Ramp(gradient, is_reversed)), _) => sample(gradient, is_reversed, count, inks),
        (_, Some(ring)) => {
            FOR_RINGS[ring % FOR_RINGS.len()].iter().copied().map(Color::hex).collect()
        }
        (_, None) => Vec::new(),
    };
    let pairs = palette.map_or(&[][..], Palette::pairs);
    let named: Vec<Color> = pairs.iter().map(|(_, color)| *color).collect();
    let is_near =
        |color: Color, taken: &[Color]| taken.iter().any(|it| it.difference(color) < ALIKE);

    let mut usual = if inks.page.is_light() { ON_LIGHT } else { ON_DARK }.map(Color::hex);
    sorting::by_key(&mut usual, |&color| is_near(color, &first) || is_near(color, &named));
    let first = first.iter().copied().filter(|&color| !is_near(color, &named));
    first.chain(usual).collect()
}
