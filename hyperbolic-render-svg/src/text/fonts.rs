use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;
use harfrust::{Buffer, Direction, Script, ShapeOptions, ShapePlan, ShaperFont};
use hyperbolic_core::kurbo::{BezPath, Vec2};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, GlyphId, MetadataProvider};
use unicode_bidi::ParagraphBidiInfo;
use unicode_script::UnicodeScript;

use super::printable;
use crate::Label;

/// The font that every picture has, and that SVG files carry a subset of.
pub(crate) const EMBEDDED: fn() -> &'static [u8] = dejavu::sans::regular;
/// How many shaped texts are kept.
const REMEMBERED: usize = 20_000;

pub(crate) type FontData = Arc<dyn AsRef<[u8]> + Send + Sync>;

/// A line of text as glyphs. Lengths are in ems, with y downward from the baseline.
#[derive(Debug, Default)]
pub(crate) struct Shaped {
    pub(crate) text: String,
    /// The number of characters.
    pub(crate) length: usize,
    pub(crate) glyphs: Vec<Glyph>,
    pub(crate) width: f64,
    pub(crate) height: f64,
    pub(crate) right_to_left: bool,
    /// Whether any glyph is not of the embedded font.
    pub(crate) borrowed: bool,
    /// Whether it has ideographs, which need a larger size to be read.
    pub(crate) dense: bool,
    missing: Vec<char>,
}

impl Shaped {
    /// No text, with a part of this one's width.
    pub(crate) fn blank(&self, part: f64) -> Self {
        Self { width: self.width * part, height: self.height, ..Self::default() }
    }
}

#[derive(Debug)]
pub(crate) struct Glyph {
    /// The face and the glyph in it.
    pub(crate) key: (usize, u32),
    pub(crate) outline: Arc<Outline>,
    pub(crate) offset: Vec2,
}

#[derive(Debug)]
pub(crate) struct Outline {
    pub(crate) path: BezPath,
    /// The area of its halo, once a raster has needed it.
    #[cfg(feature = "png")]
    pub(crate) halo: std::sync::OnceLock<BezPath>,
}

#[derive(Clone)]
struct Face {
    data: FontData,
    index: u32,
    shaper: harfrust::Font,
    units_per_em: f64,
}

impl Face {
    fn new(data: FontData, index: u32) -> Option<Self> {
        let font = FontRef::from_index((*data).as_ref(), index)
            .ok()
            .filter(|font| font.outline_glyphs().format().is_some())?;
        let units_per_em =
            f64::from(font.metrics(Size::unscaled(), LocationRef::default()).units_per_em.max(1));
        Some(Self {
            shaper: harfrust::Font::new(Arc::clone(&data), index)?,
            data,
            index,
            units_per_em,
        })
    }

    fn font(&self) -> Option<FontRef<'_>> {
        FontRef::from_index((*self.data).as_ref(), self.index).ok()
    }

    fn has(&self, character: char) -> bool {
        self.font().is_some_and(|font| font.charmap().map(character).is_some())
    }

    fn outline(&self, glyph: u32) -> Outline {
        let mut pen = Pen { path: BezPath::new(), scale: self.units_per_em.recip() };
        let outline = self.font().and_then(|font| font.outline_glyphs().get(GlyphId::new(glyph)));
        // A broken glyph is left blank.
        let drawn = outline.is_some_and(|outline| outline.draw(Size::unscaled(), &mut pen).is_ok());
        Outline {
            path: if drawn { pen.path } else { BezPath::new() },
            #[cfg(feature = "png")]
            halo: Default::default(),
        }
    }
}

/// The embedded font, its fallbacks, and what has been shaped with them.
#[derive(Clone)]
pub(crate) struct Fonts {
    faces: Vec<Face>,
    #[cfg(feature = "system-fonts")]
    system: Option<super::system::System>,
    face_by_character: HashMap<char, Option<usize>>,
    plans: HashMap<(usize, bool, Option<Script>), Arc<ShapePlan>>,
    outlines: HashMap<(usize, u32), Arc<Outline>>,
    shaped: HashMap<String, Arc<Shaped>>,
    warned: bool,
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
            shaped: HashMap::default(),
            warned: false,
        }
    }

    pub(crate) fn add(&mut self, data: Vec<u8>, index: u32) -> Option<usize> {
        self.faces.push(Face::new(Arc::new(data), index)?);
        self.face_by_character.retain(|_, face| face.is_some());
        self.shaped.retain(|_, shaped| shaped.missing.is_empty());
        Some(self.faces.len() - 1)
    }

    #[cfg(feature = "system-fonts")]
    pub(crate) fn use_system(&mut self, used: bool) {
        self.system = used.then(Default::default);
    }

    pub(crate) fn shape(&mut self, text: &str) -> Arc<Shaped> {
        if let Some(shaped) = self.shaped.get(text) {
            return Arc::clone(shaped);
        }
        if self.shaped.len() >= REMEMBERED {
            self.shaped.clear();
        }
        let clean = printable(text);
        let line = clean.trim();
        let tall = line.chars().any(|character| character > '\u{7f}' && character != '…');
        let mut shaped = Shaped {
            text: line.to_owned(),
            length: line.chars().count(),
            height: if tall { 1.3 } else { 1.1 },
            ..Shaped::default()
        };
        if tall {
            let bidi = ParagraphBidiInfo::new(line, None);
            shaped.right_to_left = bidi.paragraph_level.is_rtl();
            let (levels, runs) = bidi.visual_runs(0..line.len());
            for run in runs {
                let backward = levels[run.start].is_rtl();
                let mut pieces = self.pieces(line, run, &mut shaped);
                if backward {
                    pieces.reverse();
                }
                pieces.into_iter().for_each(|(range, face)| {
                    self.shape_piece(&line[range], face, backward, &mut shaped);
                });
            }
        } else {
            self.shape_piece(line, 0, false, &mut shaped);
        }
        Arc::clone(self.shaped.entry(text.to_owned()).or_insert(Arc::new(shaped)))
    }

    /// The first time that a label lacks glyphs, what to do about it.
    pub(crate) fn warning(&mut self, labels: &[Label]) -> Option<String> {
        let missing: BTreeSet<char> =
            labels.iter().flat_map(|label| &label.shaped.missing).copied().collect();
        let first = missing.first().filter(|_| !std::mem::replace(&mut self.warned, true))?;
        Some(format!(
            "no font has {first:?} (U+{:04X}) or {} other characters of the labels; install a font for the {} script, \
             such as Noto (fonts-noto-cjk or fonts-noto-core on Debian), or pass a font file",
            u32::from(*first),
            missing.len() - 1,
            first.script().full_name(),
        ))
    }

    /// Splits a run of one direction where the face or the script changes.
    fn pieces(
        &mut self,
        line: &str,
        run: Range<usize>,
        shaped: &mut Shaped,
    ) -> Vec<(Range<usize>, usize)> {
        use unicode_script::Script::{Common, Han, Hangul, Inherited};
        let (mut pieces, mut script): (Vec<(Range<usize>, usize)>, _) = (Vec::new(), Common);
        for (offset, character) in line[run.clone()].char_indices() {
            let (own, start) = (character.script(), run.start + offset);
            shaped.dense |= matches!(own, Han | Hangul);
            // An accent or a joiner stays with its letter.
            let face = pieces
                .last()
                .filter(|_| own == Inherited)
                .map(|piece| piece.1)
                .or_else(|| self.face_for(character));
            shaped.missing.extend(face.is_none().then_some(character));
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

    pub(crate) fn data_for(&mut self, character: char) -> Option<(usize, FontData, u32)> {
        self.face_for(character)
            .map(|place| (place, Arc::clone(&self.faces[place].data), self.faces[place].index))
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

    fn shape_piece(&mut self, piece: &str, place: usize, backward: bool, shaped: &mut Shaped) {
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
        shaped.borrowed |= place > 0;
        for (info, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            let key = (place, info.glyph_id);
            let outline = Arc::clone(
                self.outlines.entry(key).or_insert_with(|| Arc::new(face.outline(info.glyph_id))),
            );
            let offset = Vec2::new(position.x_offset.into(), -f64::from(position.y_offset))
                / face.units_per_em;
            shaped.glyphs.push(Glyph {
                key,
                outline,
                offset: offset + Vec2::new(shaped.width, 0.0),
            });
            shaped.width += f64::from(position.x_advance) / face.units_per_em;
        }
    }
}

/// Draws a glyph in ems, with y downward.
struct Pen {
    path: BezPath,
    scale: f64,
}

impl Pen {
    fn point(&self, x: f32, y: f32) -> (f64, f64) {
        (f64::from(x) * self.scale, -f64::from(y) * self.scale)
    }
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.point(x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.point(x1, y1), self.point(x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.curve_to(self.point(x1, y1), self.point(x2, y2), self.point(x, y));
    }

    fn close(&mut self) {
        self.path.close_path();
    }
}
