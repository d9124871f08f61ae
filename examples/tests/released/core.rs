//! `hyperbolic-core`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Mul, Range};
use std::time::Duration;

use hyperbolic_core::{
    Canvas, Edge, Error, Event, Frame, Graph, Hierarchy, Links, Model, Navigator, NodeId,
    NodeRange, Records, Report, Rule, Spanning, Tour, Tree, TreeBuilder, ball, disk, frame,
    generate, kurbo, nalgebra, num_complex, petgraph,
};
#[allow(unused_imports)]
use hyperbolic_core::{kurbo as _, nalgebra as _, num_complex as _, petgraph as _};

use crate::Portable;

fn canvas() {
    implements!(Canvas: Clone + Copy + Debug + Default + Eq + PartialEq + Portable);
    const _: u32 = Canvas::MIN;
    const _: u32 = Canvas::MAX;
    let _: fn(u32, u32) -> Result<Canvas, Error> = Canvas::new;
    let _: fn(u32) -> Result<Canvas, Error> = Canvas::square;
    let _: fn(u32, u32) -> Canvas = Canvas::clamped;
    let _: fn(Canvas) -> u32 = Canvas::width;
    let _: fn(Canvas) -> u32 = Canvas::height;
    let _: fn(Canvas) -> f64 = Canvas::text_scale;
    let _: fn(Canvas) -> kurbo::Rect = Canvas::rect;
}

fn edge() {
    implements!(Edge: Clone + Copy + Debug + PartialEq + Portable);
    let _: fn(Edge) -> usize = Edge::from;
    let _: fn(Edge) -> usize = Edge::to;
    let _: fn(Edge) -> f64 = Edge::weight;
}

fn error() {
    implements!(Error: Clone + Debug + Display + PartialEq + std::error::Error + Portable);
    let _: fn(f64) -> Error = Error::OutsideModel;
    let _ = |it: Error| {
        if let Error::Parameter { name, expected, value, .. } = it {
            let _: (&'static str, &'static str, f64) = (name, expected, value);
        }
    };
    let _: fn(usize) -> Error = Error::UnknownRow;
    let _: fn(usize) -> Error = Error::Cycle;
    let _ = |it: Error| {
        if let Error::NotFound { query, nearest, .. } = it {
            let _: (String, Option<String>) = (query, nearest);
        }
    };
    let _ = |it: Error| {
        if let Error::Ambiguous { query, count, matches, .. } = it {
            let _: (String, usize, Vec<(NodeId, String)>) = (query, count, matches);
        }
    };
    let _ = |it: Error| {
        if let Error::UnknownAttribute { name, known, .. } = it {
            let _: (String, Vec<String>) = (name, known);
        }
    };
    let _ = |it: Error| {
        if let Error::NotAWeight { name, node, value, .. } = it {
            let _: (String, String, String) = (name, node, value);
        }
    };
    let _ = [Error::Empty, Error::TooLarge];
}

fn event() {
    implements!(Event: Clone + Debug + PartialEq + Portable);
    let _: fn(Canvas) -> Event = Event::Resize;
    let _: fn(kurbo::Point) -> Event = Event::Hover;
    let _: fn(kurbo::Point) -> Event = Event::Click;
    let _: fn(kurbo::Point) -> Event = Event::Grab;
    let _: fn(kurbo::Point) -> Event = Event::GrabToTurn;
    let _: fn(kurbo::Point) -> Event = Event::Drag;
    let _: fn(f64) -> Event = Event::Wheel;
    let _: fn(NodeId) -> Event = Event::Focus;
    let _: fn(NodeId) -> Event = Event::Collapse;
    let _: fn(NodeId) -> Event = Event::Expand;
    let _: fn(String) -> Event = Event::Search;
    let _: fn(Links) -> Event = Event::ShowLinks;
    let _: fn(bool) -> Event = Event::Animate;
    let _: fn(f64) -> Event = Event::Load;
    let _ = [
        Event::Leave,
        Event::Release,
        Event::Parent,
        Event::Child,
        Event::NextSibling,
        Event::PreviousSibling,
        Event::Back,
        Event::Forward,
        Event::Home,
    ];
}

fn frame() {
    implements!(Frame: Clone + Debug + PartialEq + Portable);
    let _: fn(Frame) -> Canvas = |it| it.canvas;
    let _: fn(Frame) -> NodeId = |it| it.focus;
    let _: fn(Frame) -> frame::Backdrop = |it| it.backdrop;
    let _: fn(Frame) -> Vec<frame::Node> = |it| it.nodes;
    let _: fn(Frame) -> Vec<frame::Edge> = |it| it.edges;
    let _: fn(Frame) -> Vec<frame::Fan> = |it| it.fans;
    let _: fn(Frame) -> Vec<frame::Fringe> = |it| it.fringe;
    let _: fn(Frame) -> Vec<frame::Link> = |it| it.links;
    let _: fn(Frame) -> Vec<frame::Guide> = |it| it.guides;
    let _: fn(Frame) -> Vec<frame::Cylinder> = |it| it.cylinders;
    let _: fn(Frame) -> bool = |it| it.moving;
    let _: fn(Canvas, NodeId) -> Frame = Frame::new;
    let _: fn(&Frame, NodeId) -> Option<&frame::Node> = Frame::node;
    let _: fn(&Frame, kurbo::Point) -> Option<NodeId> = Frame::node_at;
}

fn graph() {
    implements!(Graph: Clone + Debug + Default + Portable);
    fn from_petgraph<
        N,
        E,
        Ty: petgraph::EdgeType,
        Ix: petgraph::graph::IndexType,
        L: AsRef<str>,
    >(
        source: &petgraph::Graph<N, E, Ty, Ix>,
        label: impl FnMut(&N) -> L,
        weight: impl FnMut(&E) -> f64,
    ) -> Graph {
        Graph::from_petgraph(source, label, weight)
    }
    let _: fn(&Graph) -> petgraph::Graph<String, f64> = Graph::to_petgraph;
    let _: fn() -> Graph = Graph::new;
    let _: fn(&mut Graph, &str) -> usize = Graph::add;
    let _: fn(&mut Graph, &str) -> usize = Graph::add_id;
    let _: fn(&mut Graph, usize, usize, f64) = Graph::add_edge;
    let _: fn(&mut Graph, usize) = Graph::declare_tree_edge;
    let _: fn(&mut Graph, bool) = Graph::set_directed;
    let _: fn(&mut Graph, Option<usize>) = Graph::set_root;
    let _: fn(&mut Graph, &str) = Graph::set_root_label;
    let _: fn(&mut Graph) = Graph::reverse;
    let _: fn(&Graph) -> &[Edge] = Graph::edges;
    let _: fn(&Graph) -> &Records = Graph::records;
    let _: fn(&mut Graph) -> &mut Records = Graph::records_mut;
    let _: fn(&Graph, Spanning) -> Result<Tree, Error> = Graph::span;
    fn span_by(this: &Graph, rank: impl Fn(Edge) -> f64) -> Result<Tree, Error> {
        Graph::span_by(this, rank)
    }
}

fn hierarchy<T: Hierarchy>() {
    let _: fn(&T, NodeId) -> bool = T::contains;
    let _: fn(&T, NodeId) -> &str = T::label;
    let _: fn(&T, NodeId) -> Option<NodeId> = T::parent;
    let _: fn(&T, NodeId) -> NodeRange = T::children;
    let _: fn(&T, NodeId) -> usize = T::depth;
    let _: fn(&T, NodeId) -> usize = T::size;
    let _: fn(&T, NodeId) -> Vec<(&str, &str)> = T::attributes;
    let _: for<'a> fn(&'a T, NodeId, &str) -> Option<&'a str> = T::attribute;
    let _: fn(&T) -> Option<&Tree> = T::as_tree;
    let _: fn(&T, &str, usize) -> Vec<NodeId> = T::search;
    let _: fn(&T, NodeId) -> Option<&str> = T::target;
    let _: fn(&T, NodeId) -> Vec<NodeId> = T::path;
    let _: Option<&dyn Hierarchy>;
    struct Outside;
    impl Hierarchy for Outside {
        fn contains(&self, _: NodeId) -> bool {
            unreachable!()
        }
        fn label(&self, _: NodeId) -> &str {
            unreachable!()
        }
        fn parent(&self, _: NodeId) -> Option<NodeId> {
            unreachable!()
        }
        fn children(&self, _: NodeId) -> NodeRange {
            unreachable!()
        }
        fn depth(&self, _: NodeId) -> usize {
            unreachable!()
        }
        fn size(&self, _: NodeId) -> usize {
            unreachable!()
        }
        fn search(&self, _: &str, _: usize) -> Vec<NodeId> {
            unreachable!()
        }
    }
}

fn links() {
    implements!(Links: Clone + Copy + Debug + Default + Eq + PartialEq + Portable);
    let _ = [Links::None, Links::Incoming, Links::Outgoing, Links::Both, Links::All];
}

fn model() {
    implements!(Model: Clone + Copy + Debug + Eq + PartialEq + Portable);
    let _ = [Model::Poincare, Model::Klein];
}

fn navigator<T: Navigator>() {
    let _: fn(&mut T, Event, Duration) -> Option<Report> = T::handle;
    let _: fn(&mut T, Duration) -> Frame = T::frame;
    let _: fn(&T) -> bool = T::is_moving;
    let _: fn(&T) -> NodeId = T::focus;
    let _: fn(&T) -> &dyn Hierarchy = T::hierarchy;
    let _: Option<&dyn Navigator>;
    struct Outside;
    impl Navigator for Outside {
        fn handle(&mut self, _: Event, _: Duration) -> Option<Report> {
            unreachable!()
        }
        fn frame(&mut self, _: Duration) -> Frame {
            unreachable!()
        }
        fn is_moving(&self) -> bool {
            unreachable!()
        }
        fn focus(&self) -> NodeId {
            unreachable!()
        }
        fn hierarchy(&self) -> &dyn Hierarchy {
            unreachable!()
        }
    }
}

fn node_id() {
    implements!(NodeId: Clone + Copy + Debug + Default + Display + Eq + Hash + Ord + PartialEq + PartialOrd + Portable);
    const _: NodeId = NodeId::ROOT;
    let _: fn(u32) -> NodeId = NodeId::new;
    const fn new(index: u32) -> NodeId {
        NodeId::new(index)
    }
    let _: fn(NodeId) -> usize = NodeId::index;
    const fn index(this: NodeId) -> usize {
        NodeId::index(this)
    }
}

fn node_range() {
    implements!(NodeRange: Clone + Debug + Default + DoubleEndedIterator + Eq + ExactSizeIterator + Iterator<Item = NodeId> + PartialEq + Portable);
    let _: fn(NodeId, usize) -> NodeRange = NodeRange::new;
    let _: fn(&NodeRange) -> bool = NodeRange::is_empty;
    let _: fn(&NodeRange, usize) -> Option<NodeId> = NodeRange::get;
    let _: fn(&NodeRange, NodeId) -> Option<usize> = NodeRange::place_of;
    let _: fn(&NodeRange) -> Range<usize> = NodeRange::indices;
}

fn records() {
    implements!(Records: Clone + Debug + Default + Portable);
    let _: fn(&Records) -> usize = Records::len;
    let _: fn(&Records) -> bool = Records::is_empty;
    let _: fn(&Records, usize) -> &str = Records::label;
    let _: fn(&mut Records, usize, &str) = Records::set_label;
    let _: fn(&Records, usize) -> Option<&str> = Records::id;
    let _: fn(&mut Records, usize, &str) = Records::set_id;
    let _: for<'a> fn(&'a Records, usize, &str) -> Option<&'a str> = Records::attribute;
    let _: fn(&mut Records, usize, &str, &str) = Records::set_attribute;
    let _: fn(&Records, &str) -> Option<usize> = Records::row_of;
}

fn report() {
    implements!(Report: Clone + Copy + Debug + Eq + PartialEq + Portable);
    let _: fn(NodeId) -> Report = Report::Focused;
    let _: fn(NodeId) -> Report = Report::Activated;
}

fn rule() {
    implements!(Rule: Clone + Copy + Debug + Default + Eq + PartialEq + Portable);
    let _ = [Rule::Adaptive, Rule::Paper];
}

fn spanning() {
    implements!(Spanning: Clone + Copy + Debug + Default + Eq + PartialEq + Portable);
    let _ = [
        Spanning::Auto,
        Spanning::BreadthFirst,
        Spanning::Heaviest,
        Spanning::Url,
        Spanning::Copies,
    ];
}

fn tour() {
    implements!(Tour: Clone + Debug + Portable);
    fn new(events: impl IntoIterator<Item = Event>) -> Tour {
        Tour::new(events)
    }
    let _: fn(Tour, Duration) -> Tour = Tour::interval;
    let _: fn(Tour, Duration) -> Tour = Tour::pause;
    let _: fn(Tour, Duration) -> Tour = Tour::turntable;
    let _: fn(&mut Tour, &mut dyn Navigator) -> Option<(Frame, Duration)> = Tour::next_frame;
}

fn tree() {
    implements!(Tree: Clone + Debug + Hierarchy + Portable);
    let _: fn(&Tree, &str) -> Result<NodeId, Error> = Tree::find;
    let _: fn(&Tree, NodeId) -> String = Tree::path_text;
    const _: usize = Tree::MAX_NODES;
    fn from_parents<L: AsRef<str>>(
        nodes: impl IntoIterator<Item = (L, Option<usize>)>,
    ) -> Result<Tree, Error> {
        Tree::from_parents(nodes)
    }
    fn from_paths<P: AsRef<str>>(
        paths: impl IntoIterator<Item = P>,
        separator: &str,
    ) -> Result<Tree, Error> {
        Tree::from_paths(paths, separator)
    }
    fn from_nested<T, L: AsRef<str>, C: IntoIterator<Item = T>>(
        root: T,
        label: impl FnMut(&T) -> L,
        children: impl FnMut(T) -> C,
    ) -> Result<Tree, Error> {
        Tree::from_nested(root, label, children)
    }
    let _: fn(&Tree) -> usize = Tree::node_count;
    let _: fn(&Tree) -> NodeRange = Tree::nodes;
    let _: fn(&Tree) -> usize = Tree::height;
    let _: fn(&Tree, NodeId) -> &str = Tree::label;
    let _: fn(&Tree, NodeId) -> Option<NodeId> = Tree::parent;
    let _: fn(&Tree, NodeId) -> NodeRange = Tree::children;
    let _: fn(&Tree, NodeId) -> usize = Tree::depth;
    let _: fn(&Tree, NodeId) -> usize = Tree::size;
    let _: fn(&Tree, NodeId) -> usize = Tree::preorder;
    let _: fn(&Tree, NodeId, NodeId) -> bool = Tree::is_within;
    let _: fn(&Tree, NodeId) -> Option<usize> = Tree::row;
    let _: fn(&Tree, NodeId) -> Option<&str> = Tree::id;
    let _: for<'a> fn(&'a Tree, NodeId, &str) -> Option<&'a str> = Tree::attribute;
    fn attribute_names(this: &Tree) -> impl Iterator<Item = &str> {
        Tree::attribute_names(this)
    }
    let _: for<'a> fn(&'a Tree, &str) -> Result<&'a str, Error> = Tree::find_attribute;
    let _: fn(&Tree, &str) -> Result<Vec<f64>, Error> = Tree::totals;
    let _: fn(&Tree) -> Option<NodeId> = Tree::made_up_root;
    let _: fn(&Tree) -> &[(NodeId, NodeId)] = Tree::links;
    fn links_from(this: &Tree, node: NodeId) -> impl Iterator<Item = NodeId> {
        Tree::links_from(this, node)
    }
    fn links_to(this: &Tree, node: NodeId) -> impl Iterator<Item = NodeId> {
        Tree::links_to(this, node)
    }
    let _: fn(&Tree, NodeId) -> Option<NodeId> = Tree::main_of;
    let _: fn(&Tree, NodeId) -> NodeId = Tree::representative;
    let _: fn(&Tree, NodeId) -> usize = Tree::leaf_count;
    let _: fn(&Tree, NodeId) -> Tree = Tree::rerooted;
    let _: fn(&Tree, &Tree) -> bool = Tree::is_same;
}

fn tree_builder() {
    implements!(TreeBuilder: Clone + Debug + Default + Portable);
    let _: fn() -> TreeBuilder = TreeBuilder::new;
    let _: fn(&mut TreeBuilder, Option<usize>, &str) -> usize = TreeBuilder::add;
    let _: fn(&mut TreeBuilder, &str) -> usize = TreeBuilder::add_id;
    fn add_path<L: AsRef<str>>(
        this: &mut TreeBuilder,
        labels: impl IntoIterator<Item = L>,
    ) -> Option<usize> {
        TreeBuilder::add_path(this, labels)
    }
    let _: fn(&TreeBuilder, usize) -> Option<usize> = TreeBuilder::parent;
    let _: fn(&mut TreeBuilder, usize, Option<usize>) = TreeBuilder::set_parent;
    let _: fn(&mut TreeBuilder, usize, usize) = TreeBuilder::add_link;
    let _: fn(&mut TreeBuilder, &str) = TreeBuilder::set_root_label;
    let _: fn(&TreeBuilder) -> &Records = TreeBuilder::records;
    let _: fn(&mut TreeBuilder) -> &mut Records = TreeBuilder::records_mut;
    let _: fn(TreeBuilder) -> Result<Tree, Error> = TreeBuilder::build;
}

fn ball_isometry() {
    implements!(ball::Isometry: Clone + Copy + Debug + Default + Mul<Output = ball::Isometry> + Mul<ball::Point, Output = ball::Point> + PartialEq + Portable);
    const _: ball::Isometry = ball::Isometry::IDENTITY;
    let _: fn(ball::Point) -> ball::Isometry = ball::Isometry::translation;
    let _: fn(ball::Point, ball::Point) -> ball::Isometry = ball::Isometry::translation_between;
    let _: fn(nalgebra::Vector3<f64>, f64) -> Result<ball::Isometry, Error> =
        ball::Isometry::rotation;
    let _: fn(&ball::Isometry) -> &nalgebra::Matrix4<f64> = ball::Isometry::matrix;
    let _: fn(&ball::Isometry) -> ball::Point = ball::Isometry::origin;
    let _: fn(ball::Isometry) -> f64 = ball::Isometry::displacement;
    let _: fn(ball::Isometry) -> ball::Isometry = ball::Isometry::inverse;
    let _: fn(ball::Isometry) -> ball::Isometry = ball::Isometry::renormalized;
    let _: fn(ball::Isometry, u32) -> ball::Isometry = ball::Isometry::nth_root;
    let _: fn(ball::Isometry, f64) -> Result<ball::Isometry, Error> = ball::Isometry::powf;
}

fn ball_point() {
    implements!(ball::Point: Clone + Copy + Debug + Default + PartialEq + Portable);
    const _: ball::Point = ball::Point::ORIGIN;
    let _: fn(nalgebra::Vector3<f64>) -> Result<ball::Point, Error> = ball::Point::from_klein;
    let _: fn(nalgebra::Vector3<f64>) -> Result<ball::Point, Error> = ball::Point::from_poincare;
    let _: fn(ball::Point) -> nalgebra::Vector4<f64> = ball::Point::coordinates;
    let _: fn(ball::Point) -> nalgebra::Vector3<f64> = ball::Point::to_klein;
    let _: fn(ball::Point) -> nalgebra::Vector3<f64> = ball::Point::to_poincare;
    let _: fn(ball::Point, ball::Point) -> f64 = ball::Point::distance;
    let _: fn(ball::Point, ball::Point) -> ball::Point = ball::Point::midpoint;
    implements!(ball::Isometry: Mul<ball::Point>);
}

fn disk_circle() {
    implements!(disk::Circle: Clone + Copy + Debug + PartialEq + Portable);
    let _: fn(disk::Point, f64) -> Result<disk::Circle, Error> = disk::Circle::new;
    let _: fn(disk::Circle) -> disk::Point = disk::Circle::centre;
    let _: fn(disk::Circle) -> f64 = disk::Circle::radius;
    let _: fn(disk::Circle) -> kurbo::Circle = disk::Circle::to_euclidean;
}

fn disk_geodesic() {
    implements!(disk::Geodesic: Clone + Copy + Debug + PartialEq + Portable);
    let _: fn(disk::Point, disk::Point) -> disk::Geodesic = disk::Geodesic::new;
    let _: fn(disk::Geodesic) -> Option<kurbo::Circle> = disk::Geodesic::circle;
    fn cubics(this: disk::Geodesic) -> impl Iterator<Item = kurbo::CubicBez> {
        disk::Geodesic::cubics(this)
    }
}

fn disk_isometry() {
    implements!(disk::Isometry: Clone + Copy + Debug + Default + Mul<Output = disk::Isometry> + Mul<disk::Point, Output = disk::Point> + PartialEq + Portable);
    const _: disk::Isometry = disk::Isometry::IDENTITY;
    let _: fn(disk::Point, f64) -> Result<disk::Isometry, Error> = disk::Isometry::new;
    let _: fn(f64) -> Result<disk::Isometry, Error> = disk::Isometry::rotation;
    let _: fn(disk::Point) -> disk::Isometry = disk::Isometry::translation;
    let _: fn(disk::Point, disk::Point) -> disk::Isometry = disk::Isometry::translation_between;
    let _: fn(disk::Isometry) -> (num_complex::Complex64, num_complex::Complex64) =
        disk::Isometry::coefficients;
    let _: fn(disk::Isometry) -> disk::Point = disk::Isometry::p;
    let _: fn(disk::Isometry) -> num_complex::Complex64 = disk::Isometry::theta;
    let _: fn(disk::Isometry) -> f64 = disk::Isometry::displacement;
    let _: fn(disk::Isometry) -> disk::Isometry = disk::Isometry::inverse;
    let _: fn(disk::Isometry, u32) -> disk::Isometry = disk::Isometry::nth_root;
    let _: fn(disk::Isometry, f64) -> Result<disk::Isometry, Error> = disk::Isometry::powf;
}

fn disk_klein_point() {
    implements!(disk::KleinPoint: Clone + Copy + Debug + Default + PartialEq + Portable);
    let _: fn(f64, f64) -> Result<disk::KleinPoint, Error> = disk::KleinPoint::new;
    let _: fn(disk::KleinPoint) -> num_complex::Complex64 = disk::KleinPoint::to_complex;
    let _: fn(disk::KleinPoint) -> disk::Point = disk::KleinPoint::to_poincare;
}

fn disk_point() {
    implements!(disk::Point: Clone + Copy + Debug + Default + PartialEq + Portable);
    const _: disk::Point = disk::Point::ORIGIN;
    let _: fn(f64, f64) -> Result<disk::Point, Error> = disk::Point::new;
    let _: fn(disk::Point) -> num_complex::Complex64 = disk::Point::to_complex;
    let _: fn(disk::Point, disk::Point) -> f64 = disk::Point::distance;
    let _: fn(disk::Point, disk::Point) -> disk::Point = disk::Point::midpoint;
    let _: fn(disk::Point) -> disk::KleinPoint = disk::Point::to_klein;
    implements!(disk::Isometry: Mul<disk::Point>);
}

fn frame_backdrop() {
    implements!(frame::Backdrop: Clone + Debug + PartialEq + Portable);
    let _: fn(kurbo::BezPath) -> frame::Backdrop = frame::Backdrop::Plane;
    let _: fn(kurbo::Circle) -> frame::Backdrop = frame::Backdrop::Ball;
    let _ = [frame::Backdrop::None];
}

fn frame_cylinder() {
    implements!(frame::Cylinder: Clone + Debug + PartialEq + Portable);
    let _: fn(frame::Cylinder) -> NodeId = |it| it.node;
    let _: fn(frame::Cylinder) -> kurbo::Rect = |it| it.bounds;
    let _: fn(frame::Cylinder) -> kurbo::BezPath = |it| it.body;
    let _: fn(frame::Cylinder) -> kurbo::Ellipse = |it| it.cap;
    let _: fn(frame::Cylinder) -> Vec<frame::Plate> = |it| it.plates;
    let _: fn(frame::Cylinder) -> Option<(usize, usize)> = |it| it.progress;
    let _: fn(frame::Cylinder) -> f64 = |it| it.nearness;
    let _: fn(NodeId, kurbo::Rect) -> frame::Cylinder = frame::Cylinder::new;
}

fn frame_edge() {
    implements!(frame::Edge: Clone + Copy + Debug + PartialEq + Portable);
    let _: fn(frame::Edge) -> usize = |it| it.child;
    let _: fn(frame::Edge) -> kurbo::CubicBez = |it| it.curve;
    let _: fn(frame::Edge) -> f64 = |it| it.scale;
    let _: fn(frame::Edge) -> f64 = |it| it.nearness;
    let _: fn(usize, kurbo::CubicBez, f64) -> frame::Edge = frame::Edge::new;
}

fn frame_fan() {
    implements!(frame::Fan: Clone + Debug + PartialEq + Portable);
    let _: fn(frame::Fan) -> NodeId = |it| it.node;
    let _: fn(frame::Fan) -> usize = |it| it.siblings;
    let _: fn(frame::Fan) -> kurbo::CubicBez = |it| it.first;
    let _: fn(frame::Fan) -> kurbo::CubicBez = |it| it.last;
    let _: fn(frame::Fan) -> Vec<kurbo::Point> = |it| it.tips;
    let _: fn(frame::Fan) -> f64 = |it| it.nearness;
    let _: fn(NodeId, usize, kurbo::CubicBez) -> frame::Fan = frame::Fan::new;
}

const _: fn(Frame) -> frame::Frame = |it| it;

fn frame_fringe() {
    implements!(frame::Fringe: Clone + Copy + Debug + PartialEq + Portable);
    let _: fn(frame::Fringe) -> NodeId = |it| it.node;
    let _: fn(frame::Fringe) -> usize = |it| it.hidden;
    let _: fn(frame::Fringe) -> kurbo::Point = |it| it.position;
    let _: fn(frame::Fringe) -> kurbo::Vec2 = |it| it.outward;
    let _: fn(frame::Fringe) -> f64 = |it| it.nearness;
    let _: fn(NodeId, usize, kurbo::Point) -> frame::Fringe = frame::Fringe::new;
}

fn frame_guide() {
    implements!(frame::Guide: Clone + Debug + PartialEq + Portable);
    let _: fn(frame::Guide) -> Option<NodeId> = |it| it.node;
    let _: fn(frame::Guide) -> kurbo::BezPath = |it| it.path;
    let _: fn(frame::Guide) -> f64 = |it| it.nearness;
    let _: fn(Option<NodeId>, kurbo::BezPath, f64) -> frame::Guide = frame::Guide::new;
}

fn frame_link() {
    implements!(frame::Link: Clone + Debug + PartialEq + Portable);
    let _: fn(frame::Link) -> NodeId = |it| it.from;
    let _: fn(frame::Link) -> NodeId = |it| it.to;
    let _: fn(frame::Link) -> frame::LinkRole = |it| it.role;
    let _: fn(frame::Link) -> kurbo::BezPath = |it| it.path;
    let _: fn(NodeId, NodeId, frame::LinkRole, kurbo::BezPath) -> frame::Link = frame::Link::new;
}

fn frame_link_role() {
    implements!(frame::LinkRole: Clone + Copy + Debug + Eq + PartialEq + Portable);
    let _ = [frame::LinkRole::Incoming, frame::LinkRole::Outgoing, frame::LinkRole::Other];
}

fn frame_node() {
    implements!(frame::Node: Clone + Copy + Debug + PartialEq + Portable);
    let _: fn(frame::Node) -> NodeId = |it| it.id;
    let _: fn(frame::Node) -> kurbo::Point = |it| it.position;
    let _: fn(frame::Node) -> f64 = |it| it.scale;
    let _: fn(frame::Node) -> f64 = |it| it.nearness;
    let _: fn(frame::Node) -> kurbo::Vec2 = |it| it.heading;
    let _: fn(frame::Node) -> f64 = |it| it.room;
    let _: fn(frame::Node) -> bool = |it| it.in_ring;
    let _: fn(frame::Node) -> bool = |it| it.on_path;
    let _: fn(frame::Node) -> bool = |it| it.matched;
    let _: fn(frame::Node) -> bool = |it| it.leads_to_match;
    let _: fn(frame::Node) -> bool = |it| it.collapsed;
    let _: fn(NodeId, kurbo::Point) -> frame::Node = frame::Node::new;
}

fn frame_plate() {
    implements!(frame::Plate: Clone + Debug + PartialEq + Portable);
    let _: fn(frame::Plate) -> NodeId = |it| it.node;
    let _: fn(frame::Plate) -> kurbo::BezPath = |it| it.outline;
    let _: fn(frame::Plate) -> kurbo::Rect = |it| it.content;
    let _: fn(frame::Plate) -> f64 = |it| it.tilt;
    let _: fn(frame::Plate) -> bool = |it| it.heading;
    let _: fn(frame::Plate) -> bool = |it| it.open;
    let _: fn(frame::Plate) -> bool = |it| it.marked;
    let _: fn(NodeId, kurbo::BezPath, kurbo::Rect) -> frame::Plate = frame::Plate::new;
}

fn generate_shape() {
    implements!(generate::Shape: Clone + Copy + Debug + PartialEq + Portable);
    let _: fn(u32) -> generate::Shape = generate::Shape::Uniform;
    let _: fn(f64) -> generate::Shape = generate::Shape::Poisson;
    let _ = [
        generate::Shape::RandomRecursive,
        generate::Shape::Preferential,
        generate::Shape::Ladder,
        generate::Shape::Star,
    ];
    let _: fn(generate::Shape, usize, u64) -> Result<Vec<Option<usize>>, Error> =
        generate::Shape::parents;
    let _: fn(generate::Shape, usize, u64) -> Result<Tree, Error> = generate::Shape::tree;
}
