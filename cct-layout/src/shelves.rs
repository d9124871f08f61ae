//! Where the lines of cylinders stand on the canvas. That does not change as branches open.

use hyperbolic_core::{Canvas, NodeId, NodeRange, Tree};

use crate::Arrangement;

pub(crate) const MARGIN: f64 = 22.0;
/// The height of the root's heading, with the space around it.
pub(crate) const TITLE: f64 = 44.0;
/// The height of a heading, with the space below it.
pub(crate) const HEADING: f64 = 32.0;
/// The width of a row's own heading.
pub(crate) const ROW_HEADING: f64 = 140.0;
/// The space below a line.
pub(crate) const FOOT: f64 = 18.0;
/// The height of the far side of a ring.
pub(crate) const FAR_SIDE: f64 = 128.0;
/// The narrowest closed cylinder in a single line, and where lines wrap.
const NARROWEST: (f64, f64) = (112.0, 140.0);
/// The least and greatest diameter.
const DIAMETERS: (f64, f64) = (116.0, 260.0);

/// A line of cylinders on one axis.
#[derive(Clone, Debug)]
pub(crate) struct Shelf {
    /// The nodes that have a heading and a cylinder each. In a ring, all of them, front or not.
    pub(crate) columns: NodeRange,
    /// The node that heads the row, in the rows arrangement.
    pub(crate) row: Option<NodeId>,
    /// Whether any column has children.
    pub(crate) tall: bool,
    pub(crate) top: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Shelves {
    pub(crate) shelves: Vec<Shelf>,
    /// How many columns stand at the front, if this is a ring.
    pub(crate) ring: Option<usize>,
    /// How many columns share the width of a full line.
    pub(crate) slots: usize,
    rows: bool,
    pub(crate) left: f64,
    pub(crate) width: f64,
    pub(crate) diameter: f64,
    /// The height of everything, which scrolls if the canvas has less.
    pub(crate) height: f64,
}

impl Shelves {
    pub(crate) fn new(tree: &Tree, arrangement: Arrangement, canvas: Canvas) -> Self {
        let size = canvas.rect().size();
        let roots = tree.children(NodeId::ROOT);
        let left = MARGIN + if arrangement == Arrangement::Rows { ROW_HEADING } else { 0.0 };
        let width = (size.width - left - MARGIN).max(8.0);
        let fitting = |narrowest: f64| ((width / narrowest) as usize).max(1);
        let single = roots.len() <= fitting(NARROWEST.0);
        let lines = if single { 1 } else { roots.len().div_ceil(fitting(NARROWEST.1)) };
        let slots = roots.len().div_ceil(lines).max(1);
        // A line of leaves has only headings.
        let tall = |line: usize| {
            roots.clone().skip(line * slots).take(slots).any(|root| tree.size(root) > 1)
        };
        let mut bottoms = (0..lines).scan(TITLE, |bottom, line| {
            *bottom += HEADING + if tall(line) { DIAMETERS.0 + FOOT } else { 0.0 };
            Some(*bottom)
        });
        let crowded = lines > 1 && bottoms.any(|bottom| bottom > size.height);

        let mut this = Self {
            shelves: Vec::new(),
            ring: None,
            slots,
            rows: arrangement == Arrangement::Rows,
            left,
            width,
            diameter: 0.0,
            height: 0.0,
        };
        let mut top = TITLE;
        match arrangement {
            Arrangement::Rows => {
                let most = roots.clone().map(|root| tree.children(root).len()).max().unwrap_or(1);
                this.slots = most.clamp(1, fitting(NARROWEST.0));
                this.add_rows(tree);
            }
            Arrangement::Ring if roots.len() > 1 => this.add_ring(roots, &mut top),
            Arrangement::Auto if crowded => this.add_ring(roots, &mut top),
            _ => {
                this.add_lines(tree, roots, None);
                // A few cylinders are not stretched over the whole canvas, unless depth needs the room.
                this.width =
                    width.min((this.slots as f64 * 240.0).max(tree.height() as f64 * 190.0));
                this.left = (size.width - this.width) / 2.0;
            }
        }

        let tall = this.shelves.iter().filter(|shelf| shelf.tall).count() as f64;
        let fixed = top + this.shelves.len() as f64 * HEADING + tall * FOOT;
        let least = if this.shelves.len() > 1 { DIAMETERS.0 } else { 24.0 };
        this.diameter =
            ((size.height - fixed) / tall.max(1.0)).clamp(least, DIAMETERS.1 * canvas.text_scale());
        for shelf in &mut this.shelves {
            shelf.top = top;
            top += HEADING + if shelf.tall { this.diameter + FOOT } else { 0.0 };
        }
        this.height = top;
        this
    }

    pub(crate) fn natural_canvas(tree: &Tree, arrangement: Arrangement) -> Canvas {
        let shelves = Self::new(tree, arrangement, Canvas::clamped(1200, 1100));
        let tall = shelves.shelves.iter().filter(|shelf| shelf.tall).count() as f64;
        let diameter = if tall > 2.0 { 136.0 } else { 230.0 };
        let height = shelves.height
            + tall * (diameter - shelves.diameter)
            + if tall > 0.0 { 0.0 } else { FOOT };
        Canvas::clamped(1200, height.ceil().min(2400.0) as u32)
    }

    fn add_ring(&mut self, columns: NodeRange, top: &mut f64) {
        self.slots = ((self.width / 160.0) as usize).clamp(1, columns.len().div_ceil(2));
        self.ring = Some(self.slots);
        self.shelves.push(Shelf { columns, row: None, tall: true, top: 0.0 });
        *top += FAR_SIDE;
    }

    fn add_rows(&mut self, tree: &Tree) {
        let mut roots = tree.children(NodeId::ROOT).peekable();
        while let Some(root) = roots.next() {
            if tree.size(root) > 1 {
                self.add_lines(tree, tree.children(root), Some(root));
            } else {
                // Leaves of the root share lines, since they have no rows of their own to fill.
                let more =
                    std::iter::from_fn(|| roots.next_if(|&next| tree.size(next) == 1)).count();
                self.add_lines(tree, NodeRange::new(root, 1 + more), None);
            }
        }
    }

    fn add_lines(&mut self, tree: &Tree, nodes: NodeRange, row: Option<NodeId>) {
        for (line, first) in nodes.clone().step_by(self.slots).enumerate() {
            let columns = NodeRange::new(first, self.slots.min(nodes.len() - line * self.slots));
            let tall = columns.clone().any(|column| tree.size(column) > 1);
            self.shelves.push(Shelf { columns, row, tall, top: 0.0 });
        }
    }

    /// How many columns stand before the middle one at the front of a ring.
    pub(crate) fn ring_middle(&self) -> f64 {
        self.ring.map_or(0, |front| (front - 1) / 2) as f64
    }

    /// The shelf that shows `node` or the path to it, and the column that the path starts from.
    pub(crate) fn place_of(&self, tree: &Tree, node: NodeId) -> Option<(usize, Option<NodeId>)> {
        let start = |shelf: &Shelf| shelf.columns.get(0).map_or(0, |first| tree.preorder(first));
        let heads_row = self.rows && tree.depth(node) == 1 && tree.size(node) > 1;
        let order = tree.preorder(node) + usize::from(heads_row);
        let place = self.shelves.partition_point(|shelf| start(shelf) <= order).checked_sub(1)?;
        let columns = self.shelves[place].columns.clone();
        let past = columns.partition_point(|column| tree.preorder(column) <= order);
        Some((place, columns.get(past - 1).filter(|_| !heads_row)))
    }
}
