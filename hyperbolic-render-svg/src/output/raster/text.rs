//! The labels of a band.
//!
//! A general painter spends most of a picture on sorting the edges of thousands of tiny shapes. Here
//! each glyph is flattened once and filled by itself, exactly, at whatever angle it stands. Its halo
//! has many more edges and no detail, so that is filled once for each size and then turned.

use std::ops::Range;
use std::sync::OnceLock;

use foldhash::HashMap;
use hyperbolic_core::kurbo::{Affine, Point, Rect};
use hyperbolic_scene::text::Outline;
use hyperbolic_scene::{Color, DisplayList};

use super::band::Band;
use super::halo::Halo;
use super::mask::{Filler, Mask, Polygon};

/// Glyphs are prepared for this many sizes to each doubling. A halo that is shrunk by more has jagged edges.
const SIZES_PER_DOUBLING: f64 = 2.0;
/// How far a halo reaches beyond its glyph: in ems, with room for a slant, and in pixels more.
const HALO_REACH: f64 = 0.6 * Outline::HALO_WIDTH;
const HALO_BLUR: f64 = 0.5;

/// A glyph, prepared for some sizes.
struct Letterform<'a> {
    polygon: Polygon,
    /// It is made when it is first needed. Most glyphs stand on the bare backdrop, where a halo changes nothing.
    halo: OnceLock<Halo>,
    outline: &'a Outline,
    size: f64,
}

struct Letter {
    form: usize,
    /// From ems to the pixels of the picture.
    place: Affine,
    /// In the picture, without its halo.
    bounds: Rect,
}

struct Word {
    letters: Range<usize>,
    /// The top and the bottom of its letters in the picture.
    heights: [f64; 2],
    /// How far a halo reaches beyond a letter, in pixels.
    reach: f64,
    color: Color,
    halo: Option<Color>,
}

/// All the text of a picture.
pub(super) struct Lettering<'a> {
    forms: Vec<Letterform<'a>>,
    letters: Vec<Letter>,
    words: Vec<Word>,
}

impl<'a> Lettering<'a> {
    pub(super) fn new(list: &'a DisplayList, scale: f64) -> Self {
        let (mut forms, mut letters, mut words) = (Vec::new(), Vec::new(), Vec::new());
        let mut form_of = HashMap::default();
        for label in list.labels().iter().chain(list.captions()) {
            let size = label.size() * scale;
            let (step, first) = ((size.log2() * SIZES_PER_DOUBLING).ceil() as i32, letters.len());
            for (outline, place) in label.glyphs().filter(|(it, _)| !it.path().is_empty()) {
                let form =
                    *form_of.entry((outline.face(), outline.id(), step)).or_insert_with(|| {
                        forms.push(Letterform::new(outline, step));
                        forms.len() - 1
                    });
                let place = place.then_scale(scale);
                let bounds = place.transform_rect_bbox(forms[form].polygon.bounds);
                letters.push(Letter { form, place, bounds });
            }
            let whole = letters[first..].iter().map(|it| it.bounds).reduce(|all, it| all.union(it));
            words.extend(whole.map(|whole| Word {
                letters: first..letters.len(),
                heights: [whole.y0, whole.y1],
                reach: HALO_REACH * size + HALO_BLUR,
                color: label.color(),
                halo: label.halo(),
            }));
        }
        Self { forms, letters, words }
    }

    pub(super) fn paint(&self, band: &mut Band<'_>) {
        let (mut filler, mut stencil) = (Filler::new(), Stencil::new(band));
        for word in &self.words {
            if !stencil.meets(word.heights[0] - word.reach, word.heights[1] + word.reach) {
                continue;
            }
            let letters = &self.letters[word.letters.clone()];
            if let Some(color) = word.halo {
                for letter in letters {
                    let around = stencil.patch(letter.bounds.inflate(word.reach, word.reach));
                    if let Some(patch) = around.filter(|patch| !patch.is_all(color, band)) {
                        self.forms[letter.form].add_halo(letter.place, patch, &mut stencil);
                    }
                }
                stencil.paint(color, band);
            }
            letters
                .iter()
                .for_each(|it| self.forms[it.form].add_letter(it, &mut filler, &mut stencil));
            stencil.paint(word.color, band);
        }
    }
}

impl<'a> Letterform<'a> {
    /// `step` counts sizes from one pixel.
    fn new(outline: &'a Outline, step: i32) -> Self {
        let size = (f64::from(step) / SIZES_PER_DOUBLING).exp2();
        Self { polygon: Polygon::new(outline.path(), size), halo: OnceLock::new(), outline, size }
    }

    fn add_letter(&self, letter: &Letter, filler: &mut Filler, stencil: &mut Stencil) {
        if let Some(patch) = stencil.patch(letter.bounds) {
            let Mask { corner: [left, top], size: [width, _], coverage } =
                filler.fill(&self.polygon, letter.place);
            let first = (patch.columns.start as i32 - left) as usize;
            stencil.add(patch, |y| {
                let row = coverage.get((y as i32 - top) as usize * width + first..);
                row.unwrap_or_default().iter().copied()
            });
        }
    }

    fn add_halo(&self, place: Affine, patch: Patch, stencil: &mut Stencil) {
        let halo = self.halo.get_or_init(|| Halo::new(self.outline, self.size));
        let (back, left) = (halo.placed(place).inverse(), patch.columns.start as f64);
        stencil.add(patch, |y| halo.row(back, Point::new(left + 0.5, y as f64 + 0.5)));
    }
}

/// Some pixels of the picture.
struct Patch {
    columns: Range<usize>,
    rows: Range<usize>,
}

impl Patch {
    fn is_all(&self, color: Color, band: &Band<'_>) -> bool {
        let (wanted, top) = (color.to_rgba(), band.rows().start);
        let row = |y: usize| &band.pixels[(y - top) * band.width..][self.columns.clone()];
        wanted[3] == u8::MAX
            && self.rows.clone().all(|y| row(y).iter().all(|&pixel| pixel == wanted))
    }
}

/// What the glyphs of one word cover together, so that no seam shows where they meet.
struct Stencil {
    coverage: Vec<u8>,
    width: usize,
    rows: Range<usize>,
    used: Vec<Patch>,
}

impl Stencil {
    fn new(band: &Band<'_>) -> Self {
        Self {
            coverage: vec![0; band.pixels.len()],
            width: band.width,
            rows: band.rows(),
            used: Vec::new(),
        }
    }

    #[inline]
    fn meets(&self, top: f64, bottom: f64) -> bool {
        bottom > self.rows.start as f64 && top < self.rows.end as f64
    }

    /// The pixels of the band that some bounds touch, if there are any.
    #[inline]
    fn patch(&self, bounds: Rect) -> Option<Patch> {
        let Rect { x0, y0, x1, y1 } = self.meets(bounds.y0, bounds.y1).then(|| bounds.expand())?;
        let columns = x0 as usize..self.width.min(x1 as usize);
        let rows = self.rows.start.max(y0 as usize)..self.rows.end.min(y1 as usize);
        (!columns.is_empty()).then_some(Patch { columns, rows })
    }

    /// `row` gives the coverage of a row of the picture, from the patch's first column on.
    #[inline]
    fn add<I: Iterator<Item = u8>>(&mut self, patch: Patch, row: impl Fn(usize) -> I) {
        for y in patch.rows.clone() {
            let own =
                &mut self.coverage[(y - self.rows.start) * self.width..][patch.columns.clone()];
            own.iter_mut().zip(row(y)).for_each(|(own, more)| *own = own.saturating_add(more));
        }
        self.used.push(patch);
    }

    /// Paints through it, and clears it.
    fn paint(&mut self, color: Color, band: &mut Band<'_>) {
        let [red, green, blue, opacity] = color.to_rgba();
        for patch in self.used.drain(..) {
            for start in patch.rows.map(|y| (y - self.rows.start) * self.width) {
                let shares = &mut self.coverage[start..][patch.columns.clone()];
                for (pixel, &share) in
                    band.pixels[start..][patch.columns.clone()].iter_mut().zip(&*shares)
                {
                    *pixel = mix(*pixel, [red, green, blue, u8::MAX], share, opacity);
                }
                shares.fill(0);
            }
        }
    }
}

/// An opaque colour over a pixel, through a coverage and an opacity. Two channels are worked out at
/// once, in the halves of a number.
#[inline]
fn mix(pixel: [u8; 4], color: [u8; 4], coverage: u8, opacity: u8) -> [u8; 4] {
    const EVERY_OTHER: u32 = 0x00ff_00ff;
    let by_255 = |pairs: u32| {
        let pairs = pairs + 0x0080_0080;
        (pairs + (pairs >> 8 & EVERY_OTHER)) >> 8 & EVERY_OTHER
    };
    let share = by_255(u32::from(coverage) * u32::from(opacity));
    let [under, over] = [pixel, color].map(u32::from_le_bytes);
    let pair = |shift: u32| {
        by_255(
            (over >> shift & EVERY_OTHER) * share + (under >> shift & EVERY_OTHER) * (255 - share),
        ) << shift
    };
    (pair(0) | pair(8)).to_le_bytes()
}

#[cfg(test)]
mod tests {
    #[test]
    fn mixing_by_pairs_is_mixing_by_channels() {
        let (pixel, color) = ([0, 77, 200, 201], [255, 3, 90, 255]);
        for share in 0..=u8::MAX {
            let part = f64::from(share) / 255.0;
            let plain =
                |it: usize| f64::from(color[it]) * part + f64::from(pixel[it]) * (1.0 - part);
            assert_eq!(
                super::mix(pixel, color, share, 255),
                [0, 1, 2, 3].map(|it| plain(it).round() as u8)
            );
        }
    }
}
