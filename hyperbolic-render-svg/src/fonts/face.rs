use std::sync::Arc;

use hyperbolic_core::kurbo::BezPath;
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, GlyphId, MetadataProvider, Tag};

pub(super) type FontData = Arc<dyn AsRef<[u8]> + Send + Sync>;

#[derive(Clone)]
pub(super) struct Face {
    pub(super) data: FontData,
    pub(super) index: u32,
    pub(super) shaper: Arc<harfrust::ShaperData>,
    pub(super) units_per_em: f64,
}

impl Face {
    pub(super) fn new(data: FontData, index: u32) -> Option<Self> {
        let font = FontRef::from_index((*data).as_ref(), index).ok().filter(can_be_drawn)?;
        let units_per_em =
            f64::from(font.metrics(Size::unscaled(), LocationRef::default()).units_per_em.max(1));
        Some(Self { shaper: Arc::new(harfrust::ShaperData::new(&font)), data, index, units_per_em })
    }

    pub(super) fn font(&self) -> Option<FontRef<'_>> {
        FontRef::from_index((*self.data).as_ref(), self.index).ok()
    }

    pub(super) fn has(&self, character: char) -> bool {
        self.font().is_some_and(|font| font.charmap().map(character).is_some())
    }

    pub(super) fn is_in_color(&self) -> bool {
        self.font().is_some_and(|font| is_in_color(&font))
    }

    pub(super) fn outline(&self, glyph: u32) -> BezPath {
        let mut pen = Pen { path: BezPath::new(), scale: self.units_per_em.recip() };
        let outline = self.font().and_then(|font| font.outline_glyphs().get(GlyphId::new(glyph)));
        // A broken glyph is left blank.
        let drawn = outline.is_some_and(|outline| outline.draw(Size::unscaled(), &mut pen).is_ok());
        if drawn { pen.path } else { BezPath::new() }
    }
}

pub(super) fn can_be_drawn(font: &FontRef<'_>) -> bool {
    font.outline_glyphs().format().is_some() || is_in_color(font)
}

/// Colours are drawn as pixels, which not every build can make.
pub(super) fn is_in_color(font: &FontRef<'_>) -> bool {
    let has = |table: &[u8; 4]| font.table_data(Tag::new(table)).is_some();
    cfg!(feature = "png") && [b"CBDT", b"sbix", b"COLR"].into_iter().any(has)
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
