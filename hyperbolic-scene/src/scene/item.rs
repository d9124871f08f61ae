use std::sync::Arc;

use hyperbolic_core::NodeId;
use hyperbolic_core::kurbo::{BezPath, Circle, Point, Rect};

use crate::{Color, Image};

/// The lengths of a dash and of a gap, in stroke widths.
const DASHES: [f64; 2] = [2.5, 2.5];

/// A shape of a [`DisplayList`](super::DisplayList). Skip a kind that you do not know.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Item {
    /// An area, by the non-zero rule.
    #[non_exhaustive]
    Fill {
        /// Its outline.
        path: BezPath,
        /// What it is filled with.
        paint: Paint,
        /// The node that it stands for, if it can be pointed at.
        node: Option<NodeId>,
    },
    /// Lines with round ends and joins. All edges that look alike come as one path.
    #[non_exhaustive]
    Stroke {
        /// The lines.
        path: BezPath,
        /// Their colour.
        color: Color,
        /// Their width.
        width: f64,
        /// The lengths of a dash and of a gap.
        dashes: Option<[f64; 2]>,
    },
    /// Dots that look alike, and are too small to point at.
    #[non_exhaustive]
    Dots {
        /// Their colour.
        color: Color,
        /// Their radius.
        radius: f64,
        /// Their centres.
        points: Vec<Point>,
    },
    /// The dot of a node that can be pointed at.
    #[non_exhaustive]
    Dot {
        /// Which node it is.
        node: NodeId,
        /// Its place and size.
        circle: Circle,
        /// What it is filled with.
        color: Color,
        /// The colour and width of a line around it.
        outline: Option<(Color, f64)>,
    },
    /// A picture, centred in a square that is then stretched to `bounds`.
    #[non_exhaustive]
    Image {
        /// The picture, which all its uses share.
        image: Arc<Image>,
        /// Its place.
        bounds: Rect,
    },
}

/// What fills an area. A stop is a place from 0 to 1, and the colour there.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Paint {
    /// One colour.
    Solid(Color),
    /// A gradient from one height down to another.
    #[non_exhaustive]
    Vertical {
        /// The y of the stop at 0.
        top: f64,
        /// The y of the stop at 1.
        bottom: f64,
        /// The stops, in order.
        stops: Vec<(f32, Color)>,
    },
    /// A gradient from the centre of a circle out to it.
    #[non_exhaustive]
    Radial {
        /// The circle.
        circle: Circle,
        /// The stops, in order.
        stops: Vec<(f32, Color)>,
    },
}

impl Item {
    /// The node that it stands for, if it can be pointed at.
    pub fn node(&self) -> Option<NodeId> {
        match *self {
            Self::Fill { node, .. } => node,
            Self::Dot { node, .. } => Some(node),
            _ => None,
        }
    }

    pub(crate) fn fill(path: BezPath, color: Color) -> Self {
        Self::Fill { path, paint: Paint::Solid(color), node: None }
    }

    /// The outline of the mark for a support.
    pub(crate) fn diamond(centre: Point, radius: f64) -> BezPath {
        let mut path = BezPath::new();
        path.move_to(centre + (radius, 0.0));
        [(0.0, radius), (-radius, 0.0), (0.0, -radius)]
            .into_iter()
            .for_each(|it| path.line_to(centre + it));
        path.close_path();
        path
    }

    pub(crate) fn stroke(path: BezPath, color: Color, width: f64) -> Self {
        Self::line(path, color, width, false)
    }

    pub(crate) fn line(path: BezPath, color: Color, width: f64, is_dashed: bool) -> Self {
        let dashes = is_dashed.then(|| DASHES.map(|length| length * width));
        Self::Stroke { path, color, width, dashes }
    }
}
