//! Labels as text in embedded fonts, with the glyphs that our own shaper chose.

use std::collections::BTreeMap;

use hyperbolic_core::kurbo::{Affine, BezPath};
use hyperbolic_scene::Label;
use hyperbolic_scene::text::{Glyph, Line, Outline};
use krilla::geom::Point;
use krilla::surface::Surface;
use krilla::tagging::{ContentTag, SpanTag};
use krilla::text::{GlyphId, KrillaGlyph};
use skrifa::FontRef;
use skrifa::raw::TableProvider;

use super::shapes;
use crate::Font;

/// The bits of a font's `fsType` that say how it may be embedded, and their value if it may not.
const EMBEDDING: u16 = 0xf;
const RESTRICTED: u16 = 2;

pub(super) struct Typesetter<'a> {
    fonts: &'a [Font],
    /// By face, with whether its glyphs must be drawn as shapes.
    loaded: BTreeMap<usize, Option<(krilla::text::Font, bool)>>,
}

impl<'a> Typesetter<'a> {
    pub(super) fn new(fonts: &'a [Font]) -> Self {
        Self { fonts, loaded: BTreeMap::new() }
    }

    /// The halo is a shape, so that a search finds the text once.
    pub(super) fn label(&mut self, surface: &mut Surface<'_>, label: &Label) {
        if let Some(halo) = label.halo() {
            let pen = shapes::pen(halo, Outline::HALO_WIDTH * label.size());
            shapes::draw(surface, &joined_glyphs(label), None, Some(pen));
        }
        surface.set_stroke(None);
        surface.set_fill(Some(shapes::solid(label.color())));
        if label.is_bent() {
            return self.told(surface, label.text(), label.pieces(), label.size());
        }
        for piece @ (line, baseline) in label.lines() {
            if baseline.as_coeffs()[1] != 0.0 && !line.is_right_to_left() {
                self.told(surface, line.text(), [piece].into_iter(), label.size());
            } else {
                self.line(surface, piece, label.size());
            }
        }
    }

    /// Readers take slanting text apart letter by letter, unless they are told what it says.
    fn told<'l>(
        &mut self,
        surface: &mut Surface<'_>,
        text: &str,
        pieces: impl Iterator<Item = (&'l Line, Affine)>,
        size: f64,
    ) {
        // The space parts it from the next label.
        let text = format!("{text} ");
        surface.start_tagged(ContentTag::Span(SpanTag::empty().with_actual_text(Some(&text))));
        pieces.for_each(|piece| self.line(surface, piece, size));
        surface.end_tagged();
    }

    fn line(&mut self, surface: &mut Surface<'_>, (line, baseline): (&Line, Affine), size: f64) {
        surface.push_transform(&shapes::transform(baseline));
        let mut placed = placed(line).into_iter();
        for run in line.glyphs().chunk_by(|a, b| a.outline.face() == b.outline.face()) {
            let glyphs: Vec<KrillaGlyph> = placed.by_ref().take(run.len()).collect();
            let start = Point::from_xy((run[0].offset.x * size) as f32, 0.0);
            if let Some((font, is_outlined)) = self.font(run[0].outline.face()) {
                surface.draw_glyphs(start, &glyphs, font, line.text(), size as f32, is_outlined);
            }
        }
        surface.pop();
    }

    fn font(&mut self, face: usize) -> Option<(krilla::text::Font, bool)> {
        let load = || {
            let Font { data, index, .. } = self.fonts.get(face)?;
            let terms = FontRef::from_index((**data).as_ref(), *index).ok()?.os2();
            let is_restricted = terms.is_ok_and(|os2| os2.fs_type() & EMBEDDING == RESTRICTED);
            Some((krilla::text::Font::new(data.clone().into(), *index)?, is_restricted))
        };
        self.loaded.entry(face).or_insert_with(load).clone()
    }
}

/// Each glyph with the step to the next, and the text that it stands for.
fn placed(line: &Line) -> Vec<KrillaGlyph> {
    let mut starts: Vec<usize> = line.glyphs().iter().map(|glyph| glyph.cluster).collect();
    starts.sort_unstable();
    let ends = line.glyphs().iter().skip(1).map(|next| next.offset.x).chain([line.width()]);
    let place = |(glyph, end): (&Glyph, f64)| {
        let next = starts.get(starts.partition_point(|&start| start <= glyph.cluster));
        let text = glyph.cluster..next.copied().unwrap_or(line.text().len());
        let (advance, rise) = ((end - glyph.offset.x) as f32, -glyph.offset.y as f32);
        KrillaGlyph::new(GlyphId::new(glyph.outline.id()), advance, 0.0, rise, 0.0, text, None)
    };
    line.glyphs().iter().zip(ends).map(place).collect()
}

fn joined_glyphs(label: &Label) -> BezPath {
    label.glyphs().flat_map(|(it, place)| it.path().iter().map(move |part| place * part)).collect()
}
