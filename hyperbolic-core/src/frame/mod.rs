//! What is visible and where, in pixels: the seam between layouts and renderers.
//!
//! A frame knows nothing of fonts or colours. To write a layout, start each part with its `new`
//! and set the fields that you need.

mod rim;

use kurbo::{BezPath, CubicBez, Point, Rect, Shape, Vec2};

use crate::{Canvas, NodeId};
pub use rim::{Rim, Sector};

/// One picture of a hierarchy, before it is coloured and labelled.
///
/// ```
/// # use hyperbolic_core::{Canvas, Frame, NodeId, frame::Node};
/// let mut frame = Frame::new(Canvas::square(600)?, NodeId::ROOT);
/// frame.nodes.push(Node::new(NodeId::ROOT, (300.0, 300.0).into()));
/// assert_eq!(frame.node_at((302.0, 299.0).into()), Some(NodeId::ROOT));
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// The size of the picture.
    pub canvas: Canvas,
    /// The node in focus.
    pub focus: NodeId,
    /// What the nodes are drawn on.
    pub backdrop: Backdrop,
    /// The nodes that are drawn one by one.
    pub nodes: Vec<Node>,
    /// The edges of the tree. A long or strongly bent one comes in several pieces.
    pub edges: Vec<Edge>,
    /// Runs of siblings too close together to draw one by one.
    pub fans: Vec<Fan>,
    /// Where nodes are hidden, and how many.
    pub fringe: Vec<Fringe>,
    /// Non-tree edges.
    pub links: Vec<Link>,
    /// Construction lines, such as the hemispheres of H3.
    pub guides: Vec<Guide>,
    /// Cylinders, in painting order.
    pub cylinders: Vec<Cylinder>,
    /// In the plane, which branches meet the rim where.
    pub rim: Option<Rim>,
    /// If edges are as long as their branches, the pixels to a unit of that length at the centre.
    pub pixels_per_length: Option<f64>,
    /// If nodes are as far from the root as they are late, the circles of some round dates.
    pub time_circles: Vec<TimeCircle>,
    /// Whether the view is in motion.
    pub moving: bool,
}

impl Frame {
    /// A frame with nothing in it.
    pub fn new(canvas: Canvas, focus: NodeId) -> Self {
        Self {
            canvas,
            focus,
            backdrop: Backdrop::None,
            nodes: Vec::new(),
            edges: Vec::new(),
            fans: Vec::new(),
            fringe: Vec::new(),
            links: Vec::new(),
            guides: Vec::new(),
            cylinders: Vec::new(),
            rim: None,
            pixels_per_length: None,
            time_circles: Vec::new(),
            moving: false,
        }
    }

    /// How a node is drawn, if it is drawn one by one. Takes linear time.
    pub fn node(&self, id: NodeId) -> Option<&Node> {
        self.nodes.iter().find(|node| node.id == id)
    }

    /// The same frame with another number for every node that it refers to.
    #[must_use]
    pub fn renumbered(mut self, new: impl Fn(NodeId) -> NodeId) -> Self {
        let Self { focus, nodes, fans, fringe, links, guides, cylinders, rim, .. } = &mut self;
        let change = |id: &mut NodeId| *id = new(*id);
        change(focus);
        nodes.iter_mut().for_each(|it| change(&mut it.id));
        fans.iter_mut().flat_map(|it| it.ends.iter_mut().chain([&mut it.node])).for_each(change);
        fringe.iter_mut().flat_map(|it| it.ends.iter_mut().chain([&mut it.node])).for_each(change);
        links.iter_mut().flat_map(|it| [&mut it.from, &mut it.to]).for_each(change);
        guides.iter_mut().flat_map(|it| &mut it.node).for_each(change);
        rim.iter_mut().flat_map(|it| &mut it.sectors).flat_map(|it| &mut it.ends).for_each(change);
        for Cylinder { node, plates, .. } in cylinders {
            plates.iter_mut().map(|it| &mut it.node).chain([node]).for_each(change);
        }
        self
    }

    /// The node under a pointer: the plate that holds it, or the nearest node within a few pixels.
    pub fn node_at(&self, point: Point) -> Option<NodeId> {
        if !self.cylinders.is_empty() {
            let mut plates = self.cylinders.iter().rev().flat_map(|cylinder| &cylinder.plates);
            return plates.find(|plate| plate.outline.contains(point)).map(|plate| plate.node);
        }
        let reach = |node: &Node| node.position.distance(point) - 4.0 * node.scale;
        let near = self.nodes.iter().map(|node| (reach(node) - node.nearness, node.id));
        near.filter(|(gap, _)| *gap < 5.0).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, id)| id)
    }
}

/// What the nodes of a [`Frame`] are drawn on.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Backdrop {
    /// The bare canvas.
    None,
    /// The hyperbolic plane, inside this outline.
    Plane(BezPath),
    /// Hyperbolic space, inside this sphere.
    Ball(kurbo::Circle),
}

/// A node that is drawn by itself.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Node {
    /// Which node it is.
    pub id: NodeId,
    /// Where it is.
    pub position: Point,
    /// How large things look here: 1 at the focus, 0 at the rim.
    pub scale: f64,
    /// How near the viewer it is: 0 at the back of the ball, 1 at the front and in flat layouts.
    pub nearness: f64,
    /// The unit direction in which the edge from its parent arrives.
    pub heading: Vec2,
    /// How wide a stretch of the rim the node and its subtree own, in pixels. Ranks labels.
    pub room: f64,
    /// About how far its nearest neighbours are, in pixels, where that is less than its room lets one
    /// expect. Its dot and its edge shrink to suit. Otherwise infinite.
    pub spacing: f64,
    /// Whether it stands in a ring around the focus, where labels should point outward.
    pub in_ring: bool,
    /// Whether it is the focus or one of its ancestors.
    pub on_path: bool,
    /// Whether it matches the search.
    pub matched: bool,
    /// Whether a match of the search lies in its subtree.
    pub leads_to_match: bool,
    /// Whether its children have been put away by hand.
    pub collapsed: bool,
    /// Whether it is one of a few that are found, collapsed or ranked, and must be seen and named.
    pub sought: bool,
    /// Whether the edge to it is shorter than its branch, where the others are to scale.
    pub shortened: bool,
}

impl Node {
    /// An unmarked node at full scale.
    pub fn new(id: NodeId, position: Point) -> Self {
        Self {
            id,
            position,
            scale: 1.0,
            nearness: 1.0,
            heading: Vec2::new(1.0, 0.0),
            room: 100.0,
            spacing: f64::INFINITY,
            in_ring: false,
            on_path: false,
            matched: false,
            leads_to_match: false,
            collapsed: false,
            sought: false,
            shortened: false,
        }
    }
}

/// The edge from a node's parent to it, or a piece of that edge.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edge {
    /// The place in [`Frame::nodes`] of the node at the lower end.
    pub child: usize,
    /// The curve, which runs away from the parent.
    pub curve: CubicBez,
    /// As [`Node::scale`], in the middle of the curve.
    pub scale: f64,
    /// As [`Node::nearness`], in the middle of the curve.
    pub nearness: f64,
}

impl Edge {
    /// An edge in a flat layout.
    pub fn new(child: usize, curve: CubicBez, scale: f64) -> Self {
        Self { child, curve, scale, nearness: 1.0 }
    }
}

/// Siblings too close together to draw one by one, with their subtrees.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fan {
    /// One of the siblings, which stands for them all.
    pub node: NodeId,
    /// The first and last of them. Where that is not known, both are `node`.
    pub ends: [NodeId; 2],
    /// How many siblings there are.
    pub siblings: usize,
    /// The edge from their parent to the first.
    pub first: CubicBez,
    /// The edge from their parent to the last.
    pub last: CubicBez,
    /// Points along the siblings, from first to last; empty if the fan is only a hairline.
    pub tips: Vec<Point>,
    /// As [`Node::nearness`].
    pub nearness: f64,
}

impl Fan {
    /// A hairline along `edge`.
    pub fn new(node: NodeId, siblings: usize, edge: CubicBez) -> Self {
        let ends = [node; 2];
        Self { node, ends, siblings, first: edge, last: edge, tips: Vec::new(), nearness: 1.0 }
    }
}

/// A spot where nodes are hidden.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fringe {
    /// One of the hidden nodes, which stands for them all.
    pub node: NodeId,
    /// The tops of the first and last hidden subtrees, in depth-first order. Where that is not
    /// known, both are `node`.
    pub ends: [NodeId; 2],
    /// How many are hidden here.
    pub hidden: usize,
    /// The spot.
    pub position: Point,
    /// On the rim of a plane, the outward direction, as long as there is room for a mark.
    pub outward: Vec2,
    /// As [`Node::nearness`].
    pub nearness: f64,
}

impl Fringe {
    /// A spot with no direction.
    pub fn new(node: NodeId, hidden: usize, position: Point) -> Self {
        Self { node, ends: [node; 2], hidden, position, outward: Vec2::ZERO, nearness: 1.0 }
    }
}

/// A non-tree edge.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// Its source.
    pub from: NodeId,
    /// Its target.
    pub to: NodeId,
    /// Why it is shown.
    pub role: LinkRole,
    /// Its course, from source to target.
    pub path: BezPath,
}

impl Link {
    /// A link along `path`.
    pub fn new(from: NodeId, to: NodeId, role: LinkRole, path: BezPath) -> Self {
        Self { from, to, role, path }
    }
}

/// Why a [`Link`] is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LinkRole {
    /// It reaches a chosen node.
    Incoming,
    /// It leaves a chosen node.
    Outgoing,
    /// All links are shown.
    Other,
}

/// A construction line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Guide {
    /// The node whose colour it takes; `None` for a line of the backdrop.
    pub node: Option<NodeId>,
    /// The line.
    pub path: BezPath,
    /// As [`Node::nearness`].
    pub nearness: f64,
}

impl Guide {
    /// A line along `path`.
    pub fn new(node: Option<NodeId>, path: BezPath, nearness: f64) -> Self {
        Self { node, path, nearness }
    }
}

/// The circle on which the nodes of one date lie.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TimeCircle {
    /// The date, such as `2016` or `2016-04`.
    pub text: String,
    /// The circle.
    pub path: BezPath,
    /// The point of it at which the date is to be written.
    pub anchor: Point,
}

impl TimeCircle {
    /// A circle along `path`.
    pub fn new(text: String, path: BezPath, anchor: Point) -> Self {
        Self { text, path, anchor }
    }
}

/// A cylinder on a level axis, whose facets are the children of one node.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cylinder {
    /// The node whose children it shows.
    pub node: NodeId,
    /// Its length along the axis, and its diameter.
    pub bounds: Rect,
    /// The outline of its curved surface; empty if it has only a heading.
    pub body: BezPath,
    /// The end that faces right.
    pub cap: kurbo::Ellipse,
    /// Its facets that face the viewer, and its heading if it has one.
    pub plates: Vec<Plate>,
    /// For an endless cylinder: the place of the front child, from 0, and the number of children.
    pub progress: Option<(usize, usize)>,
    /// As [`Node::nearness`]; less than 1 at the back of a ring.
    pub nearness: f64,
}

impl Cylinder {
    /// A cylinder with no surface or plates.
    pub fn new(node: NodeId, bounds: Rect) -> Self {
        let cap = kurbo::Ellipse::from_rect(Rect::ZERO);
        Self {
            node,
            bounds,
            body: BezPath::new(),
            cap,
            plates: Vec::new(),
            progress: None,
            nearness: 1.0,
        }
    }
}

/// A node drawn as a labelled surface: a facet of a cylinder, or the heading above one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plate {
    /// Which node it is.
    pub node: NodeId,
    /// Its outline.
    pub outline: BezPath,
    /// The room for its icon, label and marker.
    pub content: Rect,
    /// How far it is turned from the viewer, in radians; negative above the axis.
    pub tilt: f64,
    /// Whether it is a heading and not a facet.
    pub heading: bool,
    /// Whether it lies on the open path.
    pub open: bool,
    /// Whether the pointer is on it, or a search has found it or something below it.
    pub marked: bool,
}

impl Plate {
    /// The least cosine of its tilt at which it can be read.
    pub const LEGIBLE: f64 = 0.42;

    /// A facet that faces the viewer.
    pub fn new(node: NodeId, outline: BezPath, content: Rect) -> Self {
        Self { node, outline, content, tilt: 0.0, heading: false, open: false, marked: false }
    }
}
