//! The embedded font and its fallbacks, as the measure of labels.

#[cfg(feature = "png")]
mod color;
mod face;
mod faces;
#[cfg(feature = "system-fonts")]
mod system;

use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;
use harfrust::{Direction, Script, ShapeOptions, ShapePlan, UnicodeBuffer};
use hyperbolic_core::kurbo::Vec2;
use hyperbolic_scene::Label;
use hyperbolic_scene::text::{Glyph, Measurement, Outline, TextMeasure};
use unicode_bidi::ParagraphBidiInfo;

use face::Face;
use faces::Faces;

/// The font that every picture has, and that SVG files carry a subset of.
pub(crate) const EMBEDDED: fn() -> &'static [u8] = dejavu::sans::regular;

/// A font of a [`Renderer`](crate::Renderer), for a toolkit that draws text of its own.
#[derive(Clone)]
#[non_exhaustive]
pub struct Font {
    /// Its number in the renderer, from 0 for the embedded one.
    pub face: usize,
    /// Its file.
    pub data: Arc<dyn AsRef<[u8]> + Send + Sync>,
    /// Its place in that file, which may be a collection.
    pub index: u32,
}

impl std::fmt::Debug for Font {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Font").field("face", &self.face).finish_non_exhaustive()
    }
}

#[derive(Clone)]
pub(crate) struct Fonts {
    faces: Faces,
    plans: HashMap<(usize, bool, Option<Script>), Arc<ShapePlan>>,
    outlines: HashMap<(usize, u32), Arc<Outline>>,
}

impl Fonts {
    pub(crate) fn new() -> Self {
        let embedded = Face::new(Arc::new(EMBEDDED()), 0).expect("the embedded font is valid");
        Self {
            faces: Faces::new(embedded),
            plans: HashMap::default(),
            outlines: HashMap::default(),
        }
    }

    pub(crate) fn add(&mut self, data: Vec<u8>, index: u32) -> Option<usize> {
        self.faces.add(data, index)
    }

    #[cfg(feature = "system-fonts")]
    pub(crate) fn use_system(&mut self, used: bool) {
        self.faces.system = used.then(Default::default);
    }

    /// If some labels lack glyphs, what to do about it.
    pub(crate) fn warning<'a>(&self, labels: impl Iterator<Item = &'a Label>) -> Option<String> {
        self.faces.warning(labels)
    }

    pub(crate) fn font_for(&mut self, character: char) -> Option<Font> {
        self.faces.find(character, false).map(|face| self.font(face))
    }

    /// Those that have been needed so far, by their numbers.
    #[cfg(feature = "pdf")]
    pub(crate) fn all(&self) -> Vec<Font> {
        (0..self.faces.all.len()).map(|face| self.font(face)).collect()
    }

    fn font(&self, face: usize) -> Font {
        let Face { data, index, .. } = &self.faces.all[face];
        Font { face, data: Arc::clone(data), index: *index }
    }

    fn shape_piece(
        &mut self,
        line: &str,
        range: Range<usize>,
        place: usize,
        backward: bool,
        shaped: &mut Measurement,
    ) {
        let (face, mut buffer) = (&self.faces.all[place], UnicodeBuffer::new());
        let Some(font) = face.font() else { return };
        let shaper = face.shaper.shaper(&font).build();
        buffer.push_str(&line[range.clone()]);
        buffer.set_direction(if backward {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        });
        buffer.guess_segment_properties();
        let script = Some(buffer.script()).filter(|&script| script != harfrust::script::UNKNOWN);
        let plan = self.plans.entry((place, backward, script)).or_insert_with(|| {
            Arc::new(ShapePlan::new(&shaper, buffer.direction(), script, None, &[]))
        });
        let buffer = shaper.shape(buffer, ShapeOptions::new().plan(Some(plan)));
        for (info, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            let id = info.glyph_id;
            let draw = || Arc::new(outline(face, place, id));
            let outline = Arc::clone(self.outlines.entry((place, id)).or_insert_with(draw));
            let offset = Vec2::new(position.x_offset.into(), -f64::from(position.y_offset))
                / face.units_per_em;
            let mut glyph = Glyph::new(outline, offset + Vec2::new(shaped.width, 0.0));
            glyph.cluster = range.start + info.cluster as usize;
            shaped.glyphs.push(glyph);
            shaped.width += f64::from(position.x_advance) / face.units_per_em;
        }
    }
}

fn outline(face: &Face, place: usize, id: u32) -> Outline {
    #[cfg(feature = "png")]
    if let Some((image, bounds)) = face.font().and_then(|font| color::picture(face, &font, id)) {
        return Outline::new(place, id, Default::default()).with_picture(image, bounds);
    }
    Outline::new(place, id, face.outline(id))
}

impl TextMeasure for Fonts {
    fn measure(&mut self, line: &str) -> Measurement {
        let mut shaped = Measurement::default();
        if line.chars().all(|mark| mark.is_ascii() || mark == '…') {
            self.shape_piece(line, 0..line.len(), 0, false, &mut shaped);
            return shaped;
        }
        let bidi = ParagraphBidiInfo::new(line, None);
        shaped.is_right_to_left = bidi.paragraph_level.is_rtl();
        let (levels, runs) = bidi.visual_runs(0..line.len());
        for run in runs {
            let backward = levels[run.start].is_rtl();
            let mut pieces = self.faces.pieces(line, run);
            if backward {
                pieces.reverse();
            }
            for piece in pieces {
                self.shape_piece(line, piece.range, piece.face, backward, &mut shaped);
            }
        }
        shaped
    }
}
