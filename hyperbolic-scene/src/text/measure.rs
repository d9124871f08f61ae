use std::sync::Arc;

use unicode_script::{Script, UnicodeScript};

use super::{Glyph, Line, printable};

/// How many measured lines are kept.
const REMEMBERED: usize = 20_000;
/// The height of a line in ems: of ASCII, and of any other text, whose accents reach higher.
const PLAIN_HEIGHT: f64 = 1.1;
pub(crate) const TALL_HEIGHT: f64 = 1.3;
/// No line is taken to be wider, in ems, so that sums of widths stay finite.
const WIDEST: f64 = 1e6;

/// Says how wide a text is in the font that it will be painted in.
///
/// A closure from a text to its width in ems is a measure. Answers are remembered.
pub trait TextMeasure {
    /// Measures one line, which has no control characters.
    fn measure(&mut self, text: &str) -> Measurement;
}

impl<F: FnMut(&str) -> f64> TextMeasure for F {
    fn measure(&mut self, text: &str) -> Measurement {
        Measurement::new(self(text))
    }
}

/// What a [`TextMeasure`] knows of a line.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Measurement {
    /// The width in ems: that in pixels, over the font size. Negative or NaN counts as 0.
    pub width: f64,
    /// The glyphs, for a painter that draws no text itself.
    pub glyphs: Vec<Glyph>,
    /// Whether the line is read from right to left.
    pub is_right_to_left: bool,
}

impl Measurement {
    /// A width alone.
    pub fn new(width: f64) -> Self {
        Self { width, ..Self::default() }
    }
}

/// What the stages ask for lines.
pub(crate) type Measure<'a> = dyn FnMut(&str) -> Arc<Line> + 'a;

/// The lines that have been measured.
#[derive(Clone, Default)]
pub(crate) struct Lines(foldhash::HashMap<String, Arc<Line>>);

impl Lines {
    pub(crate) fn get(&mut self, raw: &str, measure: &mut dyn TextMeasure) -> Arc<Line> {
        if let Some(line) = self.0.get(raw) {
            return Arc::clone(line);
        }
        if self.0.len() >= REMEMBERED {
            self.0.clear();
        }
        let text = printable(raw).trim().to_owned();
        let Measurement { width, glyphs, is_right_to_left } = measure.measure(&text);
        let is_tall = text.chars().any(|mark| !mark.is_ascii() && !['…', '–'].contains(&mark));
        let is_dense = |mark: char| matches!(mark.script(), Script::Han | Script::Hangul);
        let line = Line {
            length: text.chars().count(),
            width: if width > 0.0 { width.min(WIDEST) } else { 0.0 },
            height: if is_tall { TALL_HEIGHT } else { PLAIN_HEIGHT },
            is_dense: is_tall && text.chars().any(is_dense),
            text,
            glyphs,
            is_right_to_left,
        };
        Arc::clone(self.0.entry(raw.to_owned()).or_insert(Arc::new(line)))
    }
}
