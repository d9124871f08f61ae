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

#[derive(Debug)]
pub(crate) struct Palette {
    pub(crate) page: Color,
    pub(crate) disk: Color,
    pub(crate) rim: Color,
    pub(crate) ink: Color,
    pub(crate) neutral: Color,
    pub(crate) found: Color,
    pub(crate) outgoing: Color,
    pub(crate) incoming: Color,
    /// Six of Okabe and Ito's colours and two of Tol's, which colour-blind readers tell apart.
    pub(crate) hues: [Color; 8],
}

const fn hues(values: [u32; 8]) -> [Color; 8] {
    let (mut colors, mut place) = ([Color::BLACK; 8], 0);
    while place < 8 {
        colors[place] = Color::hex(values[place]);
        place += 1;
    }
    colors
}

impl Theme {
    /// The colour behind the picture.
    pub fn background(self) -> Color {
        self.palette().page
    }

    pub(crate) fn palette(self) -> &'static Palette {
        const LIGHT: Palette = Palette {
            page: Color::WHITE,
            disk: Color::hex(0xf8f8f6),
            rim: Color::hex(0xd5d8dc),
            ink: Color::hex(0x16191f),
            neutral: Color::hex(0x687382),
            found: Color::hex(0xffd21f),
            outgoing: Color::hex(0xc2221a),
            incoming: Color::hex(0x1440c8),
            hues: hues([
                0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x332288, 0x999933,
            ]),
        };
        const DARK: Palette = Palette {
            page: Color::hex(0x0e1116),
            disk: Color::hex(0x161a22),
            rim: Color::hex(0x363e4b),
            ink: Color::hex(0xf1f3f6),
            neutral: Color::hex(0x939eae),
            found: Color::hex(0xb38f00),
            outgoing: Color::hex(0xff7a6b),
            incoming: Color::hex(0x86a8ff),
            hues: hues([
                0x3396d6, 0xf0b030, 0x1fbf92, 0xdd8fba, 0x8fd2f7, 0xf07a28, 0x9384e6, 0xbcbc55,
            ]),
        };
        match self {
            Self::Light => &LIGHT,
            Self::Dark => &DARK,
        }
    }
}
