use std::sync::Arc;

use hyperbolic_core::NodeId;
use hyperbolic_core::kurbo::{Affine, Point, Rect, Vec2};

use crate::Color;
use crate::text::{Block, Line, Measure, Outline, letters};

/// A piece of text in a picture.
#[derive(Clone, Debug)]
pub struct Label {
    pub(crate) node: NodeId,
    block: Block,
    size: f64,
    /// Carries the middle of the left edge of the text from the origin to its place.
    place: Affine,
    color: Color,
    pub(crate) halo: Option<Color>,
    /// Where a shorter line stands, from 0 at the left to 1 at the right.
    pub(crate) alignment: f64,
    pub(crate) is_slanted: bool,
    /// If it follows a circle: each of its letters, with the map to its place from that of the line.
    letters: Vec<(Arc<Line>, Affine)>,
}

impl Label {
    /// How far the baseline lies below the middle of a line, in ems.
    pub(crate) const BASELINE: f64 = 0.31;

    /// How far a name that is made up or italic leans, for each unit of its height.
    const SLANT: f64 = 0.18;

    /// A line with no node and no halo.
    pub(crate) fn new(line: Arc<Line>, size: f64, place: Affine, color: Color) -> Self {
        Self::of_block(Block::One(line), size, place, color)
    }

    pub(crate) fn of_block(block: Block, size: f64, place: Affine, color: Color) -> Self {
        Self {
            node: NodeId::ROOT,
            block,
            size,
            place,
            color,
            halo: None,
            alignment: 0.0,
            is_slanted: false,
            letters: Vec::new(),
        }
    }

    /// Bends its one line around a centre that lies `radius` below its middle, or if that is negative,
    /// above. It stays straight if its letters join.
    pub(crate) fn bent(mut self, radius: f64, measure: &mut Measure<'_>) -> Self {
        let (size, width) = (self.size, self.block.extent().x * self.size);
        let pieces: Vec<(Arc<Line>, f64)> = letters(self.text(), measure).unwrap_or_default();
        // Kerning is shared among them all.
        let squeeze = width / pieces.iter().map(|piece| piece.1 * size).sum::<f64>();
        let centre = Point::new(width / 2.0, radius);
        let mut start = -width / 2.0;
        for (letter, advance) in pieces {
            let step = advance * size * squeeze;
            let upright =
                Affine::translate(((width - letter.width * size) / 2.0, Self::BASELINE * size));
            self.letters.push((
                letter,
                Affine::rotate_about((start + step / 2.0) / radius, centre) * upright,
            ));
            start += step;
        }
        self
    }

    /// The node that it names. A caption gives the root.
    pub fn node(&self) -> NodeId {
        self.node
    }

    /// The text as it is shown, perhaps cut short. It has no line break even if it has two lines.
    pub fn text(&self) -> &str {
        self.block.text()
    }

    /// Its one or two lines. Each has the map that carries the left end of its baseline from the
    /// origin to its place, turns it, and slants a name that is made up.
    pub fn lines(&self) -> impl Iterator<Item = (&Line, Affine)> {
        let extent = self.block.extent();
        let slant = Affine::skew(if self.is_slanted { -Self::SLANT } else { 0.0 }, 0.0);
        self.block.lines().iter().scan(-extent.y / 2.0, move |top, line| {
            let start = Vec2::new(
                self.alignment * (extent.x - line.width),
                *top + line.height / 2.0 + Self::BASELINE,
            );
            *top += line.height;
            Some((&**line, self.place.pre_translate(start * self.size) * slant))
        })
    }

    /// What to paint: its [`lines`](Self::lines), or if it [is bent](Self::is_bent), each letter as one.
    pub fn pieces(&self) -> impl Iterator<Item = (&Line, Affine)> {
        let letters = self.letters.iter().map(|(letter, place)| (&**letter, self.place * *place));
        letters.chain(self.lines().filter(|_| !self.is_bent()))
    }

    /// Whether it follows the rim. Its one line then touches that curve in the middle.
    pub fn is_bent(&self) -> bool {
        !self.letters.is_empty()
    }

    /// Each of its glyphs, with the map from the glyph's ems to the picture.
    pub fn glyphs(&self) -> impl Iterator<Item = (&Outline, Affine)> {
        self.pieces().flat_map(|(line, baseline)| {
            let place = baseline.pre_scale(self.size);
            line.glyphs().iter().map(move |it| (&*it.outline, place.pre_translate(it.offset)))
        })
    }

    /// The font size in pixels.
    pub fn size(&self) -> f64 {
        self.size
    }

    /// The colour of the text.
    pub fn color(&self) -> Color {
        self.color
    }

    /// The colour of a stroke under the text, [`HALO_WIDTH`](crate::text::Outline::HALO_WIDTH)
    /// wide, which keeps lines off it.
    pub fn halo(&self) -> Option<Color> {
        self.halo
    }

    /// The corners of the room that it takes, clockwise from the top left as it is read.
    pub fn corners(&self) -> [Point; 4] {
        let Rect { x0, y0, x1, y1 } = self.bounds();
        [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|corner| self.place * Point::from(corner))
    }

    /// Whether a point is on it, or within a pixel.
    pub(super) fn is_at(&self, point: Point) -> bool {
        self.bounds().inflate(1.0, 1.0).contains(self.place.inverse() * point)
    }

    fn bounds(&self) -> Rect {
        let extent = self.block.extent() * self.size;
        Rect::new(0.0, -extent.y / 2.0, extent.x, extent.y / 2.0)
    }
}
