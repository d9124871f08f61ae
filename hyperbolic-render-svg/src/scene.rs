use std::sync::Arc;

use hyperbolic_core::kurbo::{Affine, BezPath, Circle, Point, Rect};
use hyperbolic_core::{Canvas, Event, NodeId};

use crate::Color;
use crate::icon::Icon;
use crate::text::Shaped;

/// A finished picture: coloured, labelled, and ready to write as SVG or pixels.
#[derive(Clone, Debug)]
pub struct Scene {
    pub(crate) canvas: Canvas,
    pub(crate) background: Color,
    /// In painting order. All text goes on top.
    pub(crate) items: Vec<Item>,
    pub(crate) labels: Vec<Label>,
    /// Text that names no node.
    pub(crate) captions: Vec<Label>,
    /// The tooltip and link of each node that can be pointed at.
    pub(crate) notes: foldhash::HashMap<NodeId, Note>,
    pub(crate) title: String,
    pub(crate) warnings: Vec<String>,
    /// Whether a label lies on its node, so that a click on one is a click on the other.
    pub(crate) labels_on_nodes: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Note {
    pub(crate) name: String,
    pub(crate) size: usize,
    pub(crate) target: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) enum Item {
    Fill {
        path: BezPath,
        paint: Paint,
        node: Option<NodeId>,
    },
    Stroke {
        path: BezPath,
        color: Color,
        width: f64,
        dashed: bool,
    },
    Dots {
        color: Color,
        radius: f64,
        points: Vec<Point>,
    },
    /// A node that can be pointed at. A hollow one is filled with the colour given.
    Dot {
        node: NodeId,
        circle: Circle,
        color: Color,
        hollow: Option<Color>,
    },
    Image {
        icon: Arc<Icon>,
        bounds: Rect,
    },
}

#[derive(Clone, Debug)]
pub(crate) enum Paint {
    Solid(Color),
    /// Stops from one height down to another.
    Vertical(f64, f64, Vec<(f32, Color)>),
    /// Stops from the centre of a circle out to it.
    Radial(Circle, Vec<(f32, Color)>),
}

/// The lengths of a dash and a gap, in stroke widths.
pub(crate) const DASHES: [f64; 2] = [2.5, 2.5];
/// The width of the outline of a hollow dot, and of a label's halo in ems.
pub(crate) const HOLLOW_WIDTH: f64 = 1.1;
pub(crate) const HALO_WIDTH: f64 = 0.28;

impl Scene {
    /// The size of the picture.
    pub fn canvas(&self) -> Canvas {
        self.canvas
    }

    /// The labels of nodes, the most important first.
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// What the user should be told: glyphs that no font has, icons that could not be read.
    /// A [`Renderer`](crate::Renderer) reports each only once.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The node whose label is under a point.
    pub fn label_at(&self, point: Point) -> Option<NodeId> {
        self.labels
            .iter()
            .find(|label| label.bounds().inflate(1.0, 1.0).contains(label.place.inverse() * point))?
            .node
    }

    /// The event for a click at a point, which a navigator cannot work out as it knows no labels.
    pub fn click(&self, point: Point) -> Event {
        self.label_at(point)
            .filter(|_| !self.labels_on_nodes)
            .map_or(Event::Click(point), Event::Focus)
    }
}

/// A piece of text in a [`Scene`].
#[derive(Clone, Debug)]
pub struct Label {
    pub(crate) node: Option<NodeId>,
    pub(crate) shaped: Arc<Shaped>,
    pub(crate) size: f64,
    /// Carries the middle of the left edge of the text from the origin to its place.
    pub(crate) place: Affine,
    pub(crate) color: Color,
    pub(crate) halo: Option<Color>,
}

impl Label {
    pub(crate) fn new(
        node: Option<NodeId>,
        shaped: Arc<Shaped>,
        size: f64,
        place: Affine,
        color: Color,
    ) -> Self {
        Self { node, shaped, size, place, color, halo: None }
    }

    /// The node that it names.
    pub fn node(&self) -> NodeId {
        self.node.unwrap_or_default()
    }

    /// The text as it is shown, perhaps cut short.
    pub fn text(&self) -> &str {
        &self.shaped.text
    }

    /// The font size in pixels.
    pub fn size(&self) -> f64 {
        self.size
    }

    /// The corners of the room that it takes, clockwise from the top left as it is read.
    pub fn corners(&self) -> [Point; 4] {
        let Rect { x0, y0, x1, y1 } = self.bounds();
        [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|corner| self.place * Point::from(corner))
    }

    fn bounds(&self) -> Rect {
        let half = self.shaped.height * self.size / 2.0;
        Rect::new(0.0, -half, self.shaped.width * self.size, half)
    }

    /// Carries the start of the baseline from the origin to its place.
    pub(crate) fn baseline(&self) -> Affine {
        self.place.pre_translate((0.0, 0.31 * self.size).into())
    }
}
