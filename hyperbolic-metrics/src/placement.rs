use std::collections::BTreeMap;

use hyperbolic_core::frame::{Backdrop, Edge, Node};
use hyperbolic_core::kurbo::{Affine, Circle, CubicBez, Point, Rect, Shape};
use hyperbolic_core::layout::straight;
use hyperbolic_core::{Canvas, Error, Frame, NodeId, Tree};

use crate::{Drawing, Geometry, Quality, distortion, proportion};

/// The room around a layout, as a part of the canvas's shorter side. It is that of our own disk.
const MARGIN: f64 = 0.024;
/// A hyperbolic point may have rounded this far past the rim.
const PAST_RIM: f64 = 1e-5;
/// No coordinate is larger, and no smaller extent is enlarged, so that products stay finite.
const LARGEST: f64 = 1e150;
/// In a flat layout, dots shrink once there are more nodes than this.
const FEW_NODES: f64 = 150.0;
/// The least room of a node, in pixels, at which its dot is still drawn.
const LEAST_ROOM: f64 = 2.6;
/// How far, in pixels, the rim may stray from a circle.
const RIM_TOLERANCE: f64 = 0.02;

/// A layout in its own coordinates: a point for each node, or for some. The [crate](crate) has an
/// example.
///
/// In a picture, y grows downward and z toward the viewer. Methods that take a node panic if it is not
/// in the tree.
#[derive(Clone, Debug)]
pub struct Placement {
    tree: Tree,
    geometry: Geometry,
    points: Vec<Option<[f64; 3]>>,
    routes: BTreeMap<NodeId, Vec<CubicBez>>,
}

impl Placement {
    /// A layout in which no node has a place yet.
    pub fn new(tree: &Tree, geometry: Geometry) -> Self {
        let points = vec![None; tree.node_count()];
        Self { tree: tree.clone(), geometry, points, routes: BTreeMap::new() }
    }

    /// Places a node. In two dimensions, z is 0.
    ///
    /// # Errors
    /// If a coordinate is not a number within ±10¹⁵⁰, or a hyperbolic point is outside the unit ball.
    pub fn set(&mut self, node: NodeId, point: [f64; 3]) -> Result<(), Error> {
        for coordinate in point {
            Error::check("a coordinate", coordinate, -LARGEST..=LARGEST, "within ±1e150")?;
        }
        if self.geometry != Geometry::Euclidean && radius(point) > 1.0 + PAST_RIM {
            return Err(Error::OutsideModel(radius(point)));
        }
        self.points[node.index()] = Some(point);
        Ok(())
    }

    /// Gives the edge from a node's parent a course of its own, as curves that run from the parent.
    /// Lines join their ends to the two nodes.
    pub fn set_route(&mut self, child: NodeId, curves: Vec<CubicBez>) {
        self.routes.insert(child, curves);
    }

    /// How many nodes are placed.
    pub fn count(&self) -> usize {
        self.placed().count()
    }

    /// The nodes that are placed, but so near the rim that their distances cannot be told.
    pub fn on_rim(&self) -> impl Iterator<Item = NodeId> {
        self.placed().filter(|&(_, point)| !self.is_measurable(point)).map(|(node, _)| node)
    }

    /// Every measure of the picture on a canvas, and the proportion and the distortion of the layout
    /// itself.
    pub fn quality(&self, canvas: Canvas) -> Quality {
        let point = |node: NodeId| self.points[node.index()].unwrap_or_default();
        let distance = |a, b| self.geometry.distance(point(a), point(b)).unwrap_or(f64::NAN);
        let nodes = self.placed().filter(|&(_, point)| self.is_measurable(point)).map(|it| it.0);
        let mut quality = Drawing::of_frame(&self.tree, &self.frame(canvas)).quality();
        quality.distortion = distortion(&self.tree, nodes, Quality::SEED, distance);
        quality.geometry = Some(self.geometry);
        quality.proportion = self.proportion();
        quality
    }

    /// That of a flat layout, seen from the centre of the disk, or else from the root.
    fn proportion(&self) -> Option<f64> {
        self.placed().all(|(_, point)| point[2] == 0.0).then_some(())?;
        let centre = if self.geometry == Geometry::Euclidean { self.points[0]? } else { [0.0; 3] };
        let direction = |[x, y, _]: [f64; 3]| (y - centre[1]).atan2(x - centre[0]);
        proportion(&self.tree, None, |leaf| self.points[leaf.index()].map(direction))
    }

    /// The picture of every node that is placed, and of each edge between two of them. A flat layout
    /// is made as large as fits, in proportion, and a hyperbolic one shows its whole disk or ball.
    pub fn frame(&self, canvas: Canvas) -> Frame {
        let fit = self.fit(canvas);
        let mut frame = Frame::new(canvas, NodeId::ROOT);
        let rim = Circle::new(canvas.rect().center(), fit.as_coeffs()[0]);
        let is_flat = self.placed().all(|(_, point)| point[2] == 0.0);
        frame.backdrop = match self.geometry {
            Geometry::Euclidean => Backdrop::None,
            _ if is_flat => Backdrop::Plane(rim.to_path(RIM_TOLERANCE)),
            _ => Backdrop::Ball(rim),
        };
        for (id, point) in self.placed() {
            let mut node = self.node(id, point, canvas);
            node.position = fit * Point::new(point[0], point[1]);
            if matches!(frame.backdrop, Backdrop::Ball(_)) {
                node.nearness = (point[2] + 1.0) / 2.0;
            }
            for curve in self.course(id, point) {
                let mut edge = Edge::new(frame.nodes.len(), fit * curve, node.scale);
                edge.nearness = node.nearness;
                frame.edges.push(edge);
            }
            frame.nodes.push(node);
        }
        frame
    }

    fn placed(&self) -> impl Iterator<Item = (NodeId, [f64; 3])> {
        self.tree.nodes().zip(&self.points).filter_map(|(node, point)| Some((node, (*point)?)))
    }

    fn is_measurable(&self, point: [f64; 3]) -> bool {
        self.geometry.distance(point, point).is_some()
    }

    /// A node as large as its place allows, whose room is its share of the leaves.
    fn node(&self, id: NodeId, point: [f64; 3], canvas: Canvas) -> Node {
        let mut node = Node::new(id, Point::ZERO);
        node.scale = match self.geometry {
            Geometry::Euclidean => (FEW_NODES / self.tree.node_count() as f64).sqrt().min(1.0),
            _ => (1.0 - radius(point).powi(2)).max(0.0),
        };
        let share = self.tree.leaf_count(id) as f64 / self.tree.leaf_count(NodeId::ROOT) as f64;
        node.room = (share * canvas.rect().perimeter(0.0)).max(LEAST_ROOM);
        node
    }

    /// The curves of the edge to a node; none if its parent has no place.
    fn course(&self, child: NodeId, to: [f64; 3]) -> Vec<CubicBez> {
        let Some(from) = self.tree.parent(child).and_then(|parent| self.points[parent.index()])
        else {
            return Vec::new();
        };
        match self.routes.get(&child).map(Vec::as_slice) {
            Some(route @ ([first, .., last] | [first @ last])) => {
                let start = straight(Point::new(from[0], from[1]), first.p0);
                [&[start], route, &[straight(last.p3, Point::new(to[0], to[1]))]].concat()
            }
            _ => self.geometry.geodesic(from, to),
        }
    }

    /// From the layout's coordinates to pixels.
    fn fit(&self, canvas: Canvas) -> Affine {
        let bounds = if self.geometry == Geometry::Euclidean {
            let points = self.placed().map(|(_, [x, y, _])| Rect::new(x, y, x, y));
            let routes = self.routes.values().flatten().map(Shape::bounding_box);
            points.chain(routes).reduce(|all, one| all.union(one)).unwrap_or_default()
        } else {
            Rect::new(-1.0, -1.0, 1.0, 1.0)
        };
        let room = canvas.rect().inset(-MARGIN * canvas.rect().size().min_side());
        let scale = (room.width() / bounds.width()).min(room.height() / bounds.height());
        Affine::translate(room.center().to_vec2())
            * Affine::scale(if scale <= LARGEST { scale } else { 0.0 })
            * Affine::translate(-bounds.center().to_vec2())
    }
}

fn radius([x, y, z]: [f64; 3]) -> f64 {
    (x * x + y * y + z * z).sqrt()
}
