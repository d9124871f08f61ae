use super::look::{LEAST_CONTRAST, LIFTED_UP_TO, PAGE_SHADES, RATIO_ON_DARK};
use crate::Color;

/// The colours of the page.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Theme {
    /// Dark on white, for print.
    #[default]
    Light,
    /// Light on near black.
    Dark,
}

/// The colours of all but the data.
#[derive(Clone, Debug)]
pub(crate) struct Inks {
    /// What is painted behind the picture, which may be clear, and what other colours are mixed with.
    pub(crate) background: Color,
    pub(crate) page: Color,
    pub(crate) disk: Color,
    pub(crate) rim: Color,
    pub(crate) ink: Color,
    pub(crate) neutral: Color,
    /// For values that have no colour of their own, and for no value.
    pub(crate) other: Color,
    pub(crate) missing: Color,
    pub(crate) found: Color,
    pub(crate) outgoing: Color,
    pub(crate) incoming: Color,
}

const LIGHT: Inks = Inks {
    background: Color::WHITE,
    page: Color::WHITE,
    disk: Color::hex(0xf8f8f6),
    rim: Color::hex(0xd5d8dc),
    ink: Color::hex(0x16191f),
    neutral: Color::hex(0x687382),
    other: Color::hex(0x94897c),
    missing: Color::hex(0xc3c8cf),
    found: Color::hex(0xffd21f),
    outgoing: Color::hex(0xc2221a),
    incoming: Color::hex(0x1440c8),
};

const DARK: Inks = Inks {
    background: Color::hex(0x0e1116),
    page: Color::hex(0x0e1116),
    disk: Color::hex(0x161a22),
    rim: Color::hex(0x363e4b),
    ink: Color::hex(0xf1f3f6),
    neutral: Color::hex(0x939eae),
    other: Color::hex(0x82786c),
    missing: Color::hex(0x535b68),
    found: Color::hex(0xb38f00),
    outgoing: Color::hex(0xff7a6b),
    incoming: Color::hex(0x86a8ff),
};

impl Theme {
    /// The colour behind the picture.
    pub fn background(self) -> Color {
        self.inks().background
    }

    fn inks(self) -> Inks {
        match self {
            Self::Light => LIGHT,
            Self::Dark => DARK,
        }
    }
}

impl Inks {
    /// Text must be read on its page, so a background that shows overrules the theme.
    pub(crate) fn new(theme: Theme, background: Option<Color>) -> Self {
        let background = background.unwrap_or(theme.background());
        let page = theme.background().mix(background.with_opacity(1.0), background.opacity());
        if page == theme.background() {
            return Self { background, ..theme.inks() };
        }
        let inks = if page.is_light() { LIGHT } else { DARK };
        let [disk, rim, missing] = PAGE_SHADES.map(|shade| page.mix(inks.ink, shade));
        let (ink, neutral) = (inks.ink.legible_on(page), inks.neutral.legible_on(page));
        Self { background, page, disk, rim, missing, ink, neutral, ..inks }
    }

    /// A colour from the input, moved toward the ink if it would be lost on the page.
    pub(crate) fn visible(&self, color: Color) -> Color {
        if !self.page.is_light() {
            return self.chosen(color.with_opacity(1.0));
        }
        let lack = LEAST_CONTRAST.saturating_sub(color.difference(self.disk));
        color.with_opacity(1.0).mix(self.ink, f64::from(lack) / 255.0)
    }

    /// People choose colours for white paper. On a dark page the darkest are lightened, and keep their order.
    pub(crate) fn chosen(&self, color: Color) -> Color {
        color.mix(Color::WHITE.with_opacity(color.opacity()), self.lift(color))
    }

    /// The same for the colours of a ramp, which all move alike, so that its steps stay even.
    pub(crate) fn chosen_ramp(&self, colors: Vec<Color>) -> Vec<Color> {
        let lift = colors.iter().map(|&color| self.lift(color)).fold(0.0, f64::max);
        colors.into_iter().map(|it| it.mix(Color::WHITE.with_opacity(it.opacity()), lift)).collect()
    }

    /// The part of white that a chosen colour needs.
    fn lift(&self, color: Color) -> f64 {
        let ratio = color.ratio_to(self.page);
        if self.page.is_light() || ratio >= LIFTED_UP_TO {
            return 0.0;
        }
        color.white_for(
            RATIO_ON_DARK + (LIFTED_UP_TO - RATIO_ON_DARK) * ratio / LIFTED_UP_TO,
            self.page,
        )
    }
}
