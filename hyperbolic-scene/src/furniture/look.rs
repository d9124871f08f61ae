//! The numbers of the furniture. Lengths are in ems of its text, unless they are said to be pixels.

/// The font size, in pixels on a page of 600.
pub(super) const TEXT: f64 = 9.5;
/// The space at the edges of the page, and that of what stands in a corner beside the disk.
pub(super) const PAD: f64 = 1.3;
pub(super) const CORNER_PAD: f64 = 0.5;
/// The sizes of the title and the caption, and the height of their lines for each unit of those.
pub(super) const TITLE: f64 = 1.8;
pub(super) const CAPTION: f64 = 1.05;
pub(super) const LEADING: f64 = 1.4;
/// The most of the page's height that each of them takes.
pub(super) const MOST_FOR_TITLE: f64 = 0.2;
pub(super) const MOST_FOR_CAPTION: f64 = 0.3;
/// The most of the page's width or height that legends take.
pub(super) const MOST_FOR_LEGENDS: f64 = 0.45;
/// Legends that a reader can open leave the tree this part of the size that it would have without them.
pub(super) const LEAST_TREE: f64 = 0.88;

/// In pixels on a page of 600: a ring and a ring of bars, each with the gap outside it. All of them
/// together take at most this part of the page's shorter side. And the part of a ring that is the gap.
pub(super) const RING_PITCH: f64 = 16.0;
pub(super) const BARS_PITCH: f64 = 44.0;
pub(super) const MOST_FOR_RINGS: f64 = 0.15;
pub(super) const RING_GAP: f64 = 0.13;
/// The band of a highlight: its line, and the room for the names outside that.
pub(super) const HIGHLIGHT_LINE: f64 = 0.3;
pub(super) const HIGHLIGHT_NAMES: f64 = 1.45;
/// The most characters in a name along the rim or of a ring, and the space that such texts keep.
pub(super) const LONGEST_NAME: usize = 30;
pub(super) const NAME_GAP: f64 = 0.5;
/// The most of the page's shorter side that a band of texts takes, and of its width that the names of rings do.
pub(super) const MOST_FOR_TEXTS: f64 = 0.14;
/// The height of a line of those, or of the numbers of an axis.
pub(super) const LINE_PITCH: f64 = 1.15;
pub(super) const HALO_OPACITY: f64 = 0.88;

/// Between two legends, between two columns, and between a title and its note.
pub(super) const LEGEND_GAP: f64 = 1.3;
pub(super) const COLUMN_GAP: f64 = 1.5;
pub(super) const NOTE_GAP: f64 = 0.6;
/// A legend's title, and the longest line that it shares with its note.
pub(super) const HEADING: f64 = 1.12;
pub(super) const LONGEST_HEADING: f64 = 13.0;
/// A swatch: the width of its column, the radius of a dot, the side of a square, and the gap after.
pub(super) const SWATCH: f64 = 1.1;
pub(super) const DOT_RADIUS: f64 = 0.44;
pub(super) const SQUARE: f64 = 0.95;
pub(super) const SWATCH_GAP: f64 = 0.5;
/// The length of a ramp's ticks.
pub(super) const TICK: f64 = 0.3;
/// The room for their texts: four digits, so that depths fit wherever a flight goes.
pub(super) const NARROWEST_TICK: f64 = 2.6;
/// The widths of a line as a swatch and of a thin rule.
pub(super) const LINE_WIDTH: f64 = 0.15;
pub(super) const RULE_WIDTH: f64 = 0.08;
/// The opacity of the plate behind a legend that has no room of its own.
pub(super) const PLATE_OPACITY: f64 = 0.85;
/// The longest scale bar, as a part of the stage's shorter side. The disk's scale falls by 2% over it.
pub(super) const LONGEST_BAR: f64 = 0.14;

/// How much room legends take.
#[derive(Clone, Copy)]
pub(super) struct Spacing {
    pub(super) pitch: f64,
    pub(super) ramp: f64,
    /// The most characters in a text, and the most entries in a legend.
    pub(super) characters: usize,
    pub(super) entries: usize,
}

const fn tight(characters: usize, entries: usize) -> Spacing {
    Spacing { pitch: 1.2, ramp: 6.0, characters, entries }
}

/// They are tried in this order. The first few leave nothing out.
pub(super) const SPACINGS: [Spacing; 10] = [
    Spacing { pitch: 1.45, ramp: 11.0, characters: 60, entries: usize::MAX },
    Spacing { pitch: 1.3, ramp: 8.0, characters: 60, entries: usize::MAX },
    tight(40, usize::MAX),
    tight(26, usize::MAX),
    tight(18, usize::MAX),
    tight(18, 20),
    tight(18, 12),
    tight(16, 8),
    tight(14, 5),
    tight(12, 3),
];
pub(super) const WHOLE_SPACINGS: usize = 3;
/// The strokes of the sign for a mark, in ems.
pub(super) const SIGN_WIDTH: f64 = 0.11;
