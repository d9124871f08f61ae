//! Where the lines of cylinders stand on the canvas. That does not change as branches open.

use hyperbolic_core::{Canvas, NodeId, NodeRange, Tree};

use crate::{Arrangement, CctOptions};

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
/// The least width of a line, on the smallest canvas.
pub(crate) const NARROWEST_LINE: f64 = 8.0;
/// The narrowest closed cylinder: in a single line, where lines wrap, and at the front of a ring.
const NARROWEST: f64 = 112.0;
const NARROWEST_WRAPPED: f64 = 140.0;
const NARROWEST_IN_RING: f64 = 160.0;
/// A line is no wider than this for each column, unless it needs this for each level.
const WIDEST_COLUMN: f64 = 240.0;
const WIDEST_LEVEL: f64 = 190.0;
/// Diameters: the least of a single line, which cannot scroll; the least of several; the greatest.
const THINNEST_ALONE: f64 = 24.0;
const THINNEST: f64 = 116.0;
const THICKEST: f64 = 260.0;
/// The natural canvas: its width, the height beyond which lines become a ring, and its greatest height.
const NATURAL_WIDTH: u32 = 1200;
const RING_FROM: u32 = 1100;
const TALLEST: f64 = 2400.0;
/// Its diameter for one or two lines of cylinders, and for more.
const ROOMY_DIAMETER: f64 = 230.0;
const COMPACT_DIAMETER: f64 = 136.0;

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
    /// That of a closed cylinder, if it was chosen. A line then takes only what it needs of `width`.
    pub(crate) column_width: Option<f64>,
    pub(crate) diameter: f64,
    /// The height of everything, which scrolls if the canvas has less.
    pub(crate) height: f64,
}

impl Shelves {
    pub(crate) fn new(tree: &Tree, options: &CctOptions, canvas: Canvas) -> Self {
        let arrangement = options.arrangement;
        let (size, roots) = (canvas.stage().size(), tree.children(NodeId::ROOT));
        let rows = arrangement == Arrangement::Rows;
        let left = MARGIN + if rows { ROW_HEADING } else { 0.0 };
        let width = (size.width - left - MARGIN).max(NARROWEST_LINE);
        let mut this = Self {
            shelves: Vec::new(),
            ring: None,
            slots: 1,
            rows,
            left,
            width,
            column_width: options.cylinder_width.map(|chosen| chosen.min(width)),
            diameter: 0.0,
            height: 0.0,
        };
        let is_single = roots.len() <= this.fitting(NARROWEST);
        let lines =
            if is_single { 1 } else { roots.len().div_ceil(this.fitting(NARROWEST_WRAPPED)) };
        this.slots = roots.len().div_ceil(lines).max(1);

        match arrangement {
            Arrangement::Rows => {
                let most = roots.map(|root| tree.children(root).len()).max().unwrap_or(1);
                this.slots = most.clamp(1, this.fitting(NARROWEST));
                this.add_rows(tree);
            }
            Arrangement::Ring if roots.len() > 1 => this.add_ring(roots),
            Arrangement::Auto if lines > 1 && this.overflow(tree, lines, size.height) => {
                this.add_ring(roots);
            }
            _ => {
                this.add_lines(tree, roots, None);
                let by_columns = this.slots as f64 * WIDEST_COLUMN;
                let useful = by_columns.max(tree.height() as f64 * WIDEST_LEVEL);
                this.width = if this.column_width.is_some() { width } else { width.min(useful) };
                this.left = (size.width - this.width) / 2.0;
            }
        }
        this.stack(canvas);
        this
    }

    pub(crate) fn natural_canvas(tree: &Tree, options: &CctOptions) -> Canvas {
        let shelves = Self::new(tree, options, Canvas::clamped(NATURAL_WIDTH, RING_FROM));
        let tall = shelves.tall_count();
        let diameter = if tall > 2.0 { COMPACT_DIAMETER } else { ROOMY_DIAMETER };
        let foot = if tall > 0.0 { 0.0 } else { FOOT };
        let height = shelves.height + tall * (diameter - shelves.diameter) + foot;
        Canvas::clamped(NATURAL_WIDTH, height.ceil().min(TALLEST) as u32)
    }

    /// Where a line starts that takes this much of the width: by its row's heading, or centred.
    pub(crate) fn start(&self, taken: f64) -> f64 {
        let is_centred = self.column_width.is_some() && !self.rows;
        self.left + if is_centred { (self.width - taken) / 2.0 } else { 0.0 }
    }

    /// How many columns a line holds: of the chosen width, or else of this one.
    fn fitting(&self, narrowest: f64) -> usize {
        ((self.width / self.column_width.unwrap_or(narrowest)) as usize).max(1)
    }

    fn tall_count(&self) -> f64 {
        self.shelves.iter().filter(|shelf| shelf.tall).count() as f64
    }

    /// Whether lines of the root's children pass a height even at their thinnest.
    fn overflow(&self, tree: &Tree, lines: usize, height: f64) -> bool {
        let mut bottom = TITLE;
        (0..lines).any(|line| {
            let mut columns = tree.children(NodeId::ROOT).skip(line * self.slots).take(self.slots);
            // A line of leaves has only headings.
            let is_tall = columns.any(|column| tree.size(column) > 1);
            bottom += HEADING + if is_tall { THINNEST + FOOT } else { 0.0 };
            bottom > height
        })
    }

    /// Chooses the diameter that fills the canvas, and sets each line below the last.
    fn stack(&mut self, canvas: Canvas) {
        let mut top = TITLE + if self.ring.is_some() { FAR_SIDE } else { 0.0 };
        let tall = self.tall_count();
        let fixed = top + self.shelves.len() as f64 * HEADING + tall * FOOT;
        let least = if self.shelves.len() > 1 { THINNEST } else { THINNEST_ALONE };
        let filling = (canvas.stage().height() - fixed) / tall.max(1.0);
        self.diameter = filling.clamp(least, THICKEST * canvas.text_scale());
        for shelf in &mut self.shelves {
            shelf.top = top;
            top += HEADING + if shelf.tall { self.diameter + FOOT } else { 0.0 };
        }
        self.height = top;
    }

    fn add_ring(&mut self, columns: NodeRange) {
        self.slots = self.fitting(NARROWEST_IN_RING).min(columns.len().div_ceil(2));
        self.ring = Some(self.slots);
        self.shelves.push(Shelf { columns, row: None, tall: true, top: 0.0 });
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

    /// The column at a place in the ring, counted round it any number of times.
    pub(crate) fn around_ring(&self, place: f64) -> NodeId {
        let columns = &self.shelves[0].columns;
        columns.get(place.rem_euclid(columns.len() as f64) as usize).unwrap_or_default()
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
