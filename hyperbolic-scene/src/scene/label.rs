use std::sync::Arc;

use hyperbolic_core::NodeId;
use hyperbolic_core::kurbo::{Affine, Point, Rect};

use crate::Color;
use crate::text::Line;

/// A piece of text in a picture.
#[derive(Clone, Debug)]
pub struct Label {
    pub(crate) node: NodeId,
    line: Arc<Line>,
    size: f64,
    /// Carries the middle of the left edge of the text from the origin to its place.
    place: Affine,
    color: Color,
    pub(crate) halo: Option<Color>,
}

impl Label {
    /// How far the baseline lies below the middle of a line, in ems.
    pub(crate) const BASELINE: f64 = 0.31;

    /// Text with no node and no halo.
    pub(crate) fn new(line: Arc<Line>, size: f64, place: Affine, color: Color) -> Self {
        Self { node: NodeId::ROOT, line, size, place, color, halo: None }
    }

    /// The node that it names. A caption gives the root.
    pub fn node(&self) -> NodeId {
        self.node
    }

    /// The text as it is shown, perhaps cut short.
    pub fn text(&self) -> &str {
        &self.line.text
    }

    /// The text as it was measured.
    pub fn line(&self) -> &Line {
        &self.line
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

    /// Carries the left end of the baseline from the origin to its place, and turns the text.
    pub fn baseline(&self) -> Affine {
        self.place.pre_translate((0.0, Self::BASELINE * self.size).into())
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
        let half = self.line.height * self.size / 2.0;
        Rect::new(0.0, -half, self.line.width * self.size, half)
    }
}
