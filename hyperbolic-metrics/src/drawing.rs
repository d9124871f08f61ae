use hyperbolic_core::kurbo::{CubicBez, PathSeg, Point};
use hyperbolic_core::layout::straight;
use hyperbolic_core::{Canvas, Frame, NodeId, Tree};

/// A picture of a tree as plain points, edges and label boxes, in pixels.
///
/// It holds only what is drawn, which may be a part of the tree. Whatever is not finite is left out.
/// Methods that take a node panic if it is not in the tree.
///
/// ```
/// # use hyperbolic_metrics::hyperbolic_core::{Canvas, Tree, kurbo::{Line, Point}};
/// # use hyperbolic_metrics::Drawing;
/// let tree = Tree::from_paths(["a/b", "a/c"], "/")?;
/// let [a, b, c] = [(100.0, 100.0), (130.0, 100.0), (100.0, 190.0)].map(Point::from);
/// let mut drawing = Drawing::new(&tree, Canvas::square(600)?);
/// tree.nodes().zip([a, b, c]).for_each(|(node, point)| drawing.add_node(node, point));
/// drawing.add_edge(tree.find("b")?, Line::new(a, b));
/// drawing.add_edge(tree.find("c")?, Line::new(a, c));
///
/// assert_eq!(drawing.least_distance(), Some(30.0));
/// assert_eq!(drawing.angular_resolution(), Some(90.0));
/// # Ok::<(), hyperbolic_metrics::hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Drawing {
    pub(crate) tree: Tree,
    pub(crate) canvas: Canvas,
    pub(crate) nodes: Vec<(NodeId, Point)>,
    /// Each with the node at the lower end of its edge.
    pieces: Vec<(NodeId, CubicBez)>,
    pub(crate) labels: Vec<Label>,
}

#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub(crate) node: NodeId,
    pub(crate) text: String,
    pub(crate) corners: [Point; 4],
}

/// An edge of the tree, and the pieces that it is drawn in, from the parent on.
pub(crate) struct Edge<'a> {
    pub(crate) parent: NodeId,
    pub(crate) child: NodeId,
    pub(crate) pieces: &'a [CubicBez],
}

impl Drawing {
    /// An empty picture.
    pub fn new(tree: &Tree, canvas: Canvas) -> Self {
        Self {
            tree: tree.clone(),
            canvas,
            nodes: Vec::new(),
            pieces: Vec::new(),
            labels: Vec::new(),
        }
    }

    /// The nodes and edges that a frame draws one by one. Fans and the fringe are not among them.
    pub fn of_frame(tree: &Tree, frame: &Frame) -> Self {
        let mut drawing = Self::new(tree, frame.canvas);
        frame.nodes.iter().for_each(|node| drawing.add_node(node.id, node.position));
        for edge in &frame.edges {
            if let Some(child) = frame.nodes.get(edge.child) {
                drawing.add_edge(child.id, edge.curve);
            }
        }
        drawing
    }

    /// Adds the centre of a node.
    pub fn add_node(&mut self, node: NodeId, centre: Point) {
        self.check(node);
        self.nodes.extend(centre.is_finite().then_some((node, centre)));
    }

    /// Adds the edge from a node's parent to it, as a line or a curve. For an edge in several pieces,
    /// add them one after another, from the parent on.
    pub fn add_edge(&mut self, child: NodeId, piece: impl Into<PathSeg>) {
        self.check(child);
        let curve = match piece.into() {
            PathSeg::Line(line) => straight(line.p0, line.p1),
            curved => curved.to_cubic(),
        };
        self.pieces.extend((curve.is_finite() && child != NodeId::ROOT).then_some((child, curve)));
    }

    /// Adds a label: its text as it is shown, with `…` where it was cut, and the corners of its
    /// rectangle, in order from the top left as it is read.
    pub fn add_label(&mut self, node: NodeId, text: &str, corners: [Point; 4]) {
        self.check(node);
        if corners.iter().all(|corner| corner.is_finite()) {
            self.labels.push(Label { node, text: text.to_owned(), corners });
        }
    }

    fn check(&self, node: NodeId) {
        assert!(node.index() < self.tree.node_count(), "there is no node #{node} in the tree");
    }

    /// Calls `visit` with each edge.
    pub(crate) fn for_each_edge(&self, mut visit: impl FnMut(Edge<'_>)) {
        let mut pieces = Vec::new();
        for run in self.pieces.chunk_by(|a, b| a.0 == b.0) {
            pieces.clear();
            pieces.extend(run.iter().map(|piece| piece.1));
            let child = run[0].0;
            visit(Edge {
                parent: self.tree.parent(child).unwrap_or(child),
                child,
                pieces: &pieces,
            });
        }
    }
}
