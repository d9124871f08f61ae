//! The embedded font and its fallbacks, as the measure of labels.

mod face;
#[cfg(feature = "system-fonts")]
mod system;

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use harfrust::{Buffer, Direction, Script, ShapeOptions, ShapePlan, ShaperFont};
use hyperbolic_core::kurbo::Vec2;
use hyperbolic_scene::Label;
use hyperbolic_scene::text::{Glyph, Measurement, Outline, TextMeasure};
use unicode_bidi::ParagraphBidiInfo;
use unicode_script::UnicodeScript;

use face::Face;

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
    faces: Vec<Face>,
    #[cfg(feature = "system-fonts")]
    system: Option<system::System>,
    face_by_character: HashMap<char, Option<usize>>,
    plans: HashMap<(usize, bool, Option<Script>), Arc<ShapePlan>>,
    outlines: HashMap<(usize, u32), Arc<Outline>>,
    /// The characters that have been shaped with no glyph.
    missing: HashSet<char>,
}

impl Fonts {
    pub(crate) fn new() -> Self {
        Self {
            faces: vec![Face::new(Arc::new(EMBEDDED()), 0).expect("the embedded font is valid")],
            #[cfg(feature = "system-fonts")]
            system: Some(Default::default()),
            face_by_character: HashMap::default(),
            plans: HashMap::default(),
            outlines: HashMap::default(),
            missing: HashSet::default(),
        }
    }

    pub(crate) fn add(&mut self, data: Vec<u8>, index: u32) -> Option<usize> {
        let face = Face::new(Arc::new(data), index)?;
        self.missing.retain(|&character| !face.has(character));
        self.faces.push(face);
        self.face_by_character.retain(|_, face| face.is_some());
        Some(self.faces.len() - 1)
    }

    #[cfg(feature = "system-fonts")]
    pub(crate) fn use_system(&mut self, used: bool) {
        self.system = used.then(Default::default);
    }

    /// If a label lacks glyphs, what to do about it.
    pub(crate) fn warning(&self, labels: &[Label]) -> Option<String> {
        if self.missing.is_empty() {
            return None;
        }
        let shown = labels.iter().flat_map(|label| label.text().chars());
        let missing: BTreeSet<char> = shown.filter(|mark| self.missing.contains(mark)).collect();
        let first = missing.first()?;
        Some(format!(
            "no font has {first:?} (U+{:04X}) or {} other characters of the labels; install a font for the {} script, \
             such as Noto (fonts-noto-cjk or fonts-noto-core on Debian), or pass a font file",
            u32::from(*first),
            missing.len() - 1,
            first.script().full_name(),
        ))
    }

    /// Splits a run of one direction where the face or the script changes.
    fn pieces(&mut self, line: &str, run: Range<usize>) -> Vec<(Range<usize>, usize)> {
        use unicode_script::Script::{Common, Inherited};
        let (mut pieces, mut script): (Vec<(Range<usize>, usize)>, _) = (Vec::new(), Common);
        for (offset, character) in line[run.clone()].char_indices() {
            let (own, start) = (character.script(), run.start + offset);
            // An accent or a joiner stays with its letter.
            let face = pieces
                .last()
                .filter(|_| own == Inherited)
                .map(|piece| piece.1)
                .or_else(|| self.face_for(character));
            self.missing.extend(face.is_none().then_some(character));
            let (face, neutral) = (face.unwrap_or(0), matches!(own, Common | Inherited));
            match pieces.last_mut() {
                Some((range, last))
                    if *last == face && (neutral || script == Common || own == script) =>
                {
                    range.end = start + character.len_utf8();
                }
                _ => pieces.push((start..start + character.len_utf8(), face)),
            }
            script = if neutral { script } else { own };
        }
        pieces
    }

    pub(crate) fn font_for(&mut self, character: char) -> Option<Font> {
        let face = self.face_for(character)?;
        Some(Font { face, data: Arc::clone(&self.faces[face].data), index: self.faces[face].index })
    }

    fn face_for(&mut self, character: char) -> Option<usize> {
        if let Some(&face) = self.face_by_character.get(&character) {
            return face;
        }
        let face = self.faces.iter().position(|face| face.has(character));
        #[cfg(feature = "system-fonts")]
        let face = face.or_else(|| {
            let (data, index) = self.system.as_mut()?.find(character)?;
            self.add(data, index)
        });
        *self.face_by_character.entry(character).or_insert(face)
    }

    fn shape_piece(&mut self, piece: &str, place: usize, backward: bool, shaped: &mut Measurement) {
        let (face, mut buffer) = (&self.faces[place], Buffer::new());
        buffer.push_str(piece);
        buffer.set_direction(if backward {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        });
        buffer.guess_segment_properties();
        let plan = self.plans.entry((place, backward, buffer.script()));
        let plan = plan.or_insert_with(|| {
            Arc::new(ShapePlan::new(&face.shaper, buffer.direction(), buffer.script(), None, &[]))
        });
        if harfrust::shape(
            &ShaperFont::new(&face.shaper),
            &mut buffer,
            ShapeOptions::new().plan(Some(plan)),
        )
        .is_err()
        {
            return;
        }
        for (info, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            let id = info.glyph_id;
            let draw = || Arc::new(Outline::new(place, id, face.outline(id)));
            let outline = Arc::clone(self.outlines.entry((place, id)).or_insert_with(draw));
            let offset = Vec2::new(position.x_offset.into(), -f64::from(position.y_offset))
                / face.units_per_em;
            shaped.glyphs.push(Glyph::new(outline, offset + Vec2::new(shaped.width, 0.0)));
            shaped.width += f64::from(position.x_advance) / face.units_per_em;
        }
    }
}

impl TextMeasure for Fonts {
    fn measure(&mut self, line: &str) -> Measurement {
        let mut shaped = Measurement::default();
        if line.chars().all(|mark| mark.is_ascii() || mark == '…') {
            self.shape_piece(line, 0, false, &mut shaped);
            return shaped;
        }
        let bidi = ParagraphBidiInfo::new(line, None);
        shaped.is_right_to_left = bidi.paragraph_level.is_rtl();
        let (levels, runs) = bidi.visual_runs(0..line.len());
        for run in runs {
            let backward = levels[run.start].is_rtl();
            let mut pieces = self.pieces(line, run);
            if backward {
                pieces.reverse();
            }
            for (range, face) in pieces {
                self.shape_piece(&line[range], face, backward, &mut shaped);
            }
        }
        shaped
    }
}
