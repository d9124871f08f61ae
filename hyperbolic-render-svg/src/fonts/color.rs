//! Glyphs in colour, from a font's bitmaps or its layers.

use hyperbolic_core::kurbo::Rect;
use hyperbolic_scene::Image;
use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, GlyphId, MetadataProvider};
use vello_cpu::peniko::{Blob, FontData};
use vello_cpu::{Glyph, PixmapMut, RenderContext, Resources};

use super::face::Face;
use crate::bitmap::Bitmap;

/// In ems: the side of the square that holds a glyph, and how far that reaches above the baseline.
const SIDE: f64 = 1.5;
const ASCENT: f64 = 1.1;
/// The pixels of that side. Bitmap fonts have about this many.
const PIXELS: u16 = 144;

/// A glyph's picture and its square; `None` if it has no colours.
pub(super) fn picture(face: &Face, font: &FontRef<'_>, id: u32) -> Option<(Image, Rect)> {
    let (em, glyph) = (f64::from(PIXELS) / SIDE, GlyphId::new(id));
    let has_bitmap = || font.bitmap_strikes().glyph_for_size(Size::unscaled(), glyph).is_some();
    (font.color_glyphs().get(glyph).is_some() || has_bitmap()).then_some(())?;
    let advance =
        font.glyph_metrics(Size::new(1.0), LocationRef::default()).advance_width(glyph)?;
    let bounds = Rect::from_origin_size(((f64::from(advance) - SIDE) / 2.0, -ASCENT), (SIDE, SIDE));

    let (mut context, mut resources) = (RenderContext::new(PIXELS, PIXELS), Resources::new());
    let data = FontData::new(Blob::new(face.data.clone()), face.index);
    let placed = Glyph { id, x: (-bounds.x0 * em) as f32, y: (ASCENT * em) as f32 };
    let run = context.glyph_run(&mut resources, &data).font_size(em as f32).hint(false);
    run.fill_glyphs([placed].into_iter());
    context.flush();
    let mut rgba = vec![0; 4 * usize::from(PIXELS).pow(2)];
    context.render(PixmapMut::new(PIXELS, PIXELS, &mut rgba)?, &mut resources);
    Some((Bitmap::new([PIXELS; 2], &rgba).into_image().ok()?, bounds))
}
