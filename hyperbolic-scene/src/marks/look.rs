//! The numbers of the marks of the plane and the ball.
//!
//! Lengths are in pixels on a canvas of 600. A *strength* is the part of a colour that is kept over
//! the backdrop. A node's *scale*, *nearness* and *bulk* each run from 0 to 1.

/// A number that grows evenly with another.
pub(super) struct Linear(f64, f64);

impl Linear {
    #[inline]
    pub(super) fn at(&self, value: f64) -> f64 {
        self.0 + self.1 * value
    }
}

pub(super) const RIM_WIDTH: f64 = 0.8;
/// How far the curves of the ball, of rings and of cylinders' ends may stray from true circles.
pub(super) const BALL_TOLERANCE: f64 = 0.02;
pub(super) const RING_TOLERANCE: f64 = 0.05;
pub(super) const GUIDE_WIDTH: f64 = 0.7;
/// The opacity of a node's guide, and the factor on that of any guide by its nearness.
pub(super) const GUIDE_OPACITY: f64 = 0.6;
pub(super) const GUIDE_CLEARNESS: Linear = Linear(0.3, 0.6);

/// The ball is painted in this many slices from the back, and is fully clear from this part of them.
pub(super) const SLICES: f64 = 8.0;
pub(super) const CLEAR_FROM: f64 = 0.72;
pub(super) const CLEARNESS: Linear = Linear(0.2, 0.8);
/// In a small tree nothing hides the back, and faint edges would leave names floating. Haze is this
/// part of the usual at least, and full from this many nodes.
pub(super) const LEAST_HAZE: f64 = 0.35;
pub(super) const HAZY_NODES: f64 = 900.0;
/// Its light, in radii: up and left of the centre, and how far it reaches.
pub(super) const LIGHT_OFFSET: (f64, f64) = (0.3, 0.35);
pub(super) const LIGHT_REACH: f64 = 1.47;
/// Where along that the ball has its own colour, and how much of the rim's its dark or lit side has.
pub(super) const LIGHT_MIDDLE: f32 = 0.62;
pub(super) const SHADE_ON_LIGHT: f64 = 0.55;
pub(super) const GLOW_ON_DARK: f64 = 0.3;

/// The log₂ of the size at which bulk is 1: at least, and in a lazy tree.
pub(super) const LEAST_BITS: f64 = 5.0;
pub(super) const LAZY_BITS: f64 = 11.0;

/// The radius of the focus, and the least of a node that is collapsed or found.
pub(super) const FOCUS_DOT: f64 = 4.6;
pub(super) const MARKED_DOT: f64 = 2.4;
/// The least radius of a named node, by bulk times scale, so that a label plainly has an owner.
pub(super) const NAMED_DOT: Linear = Linear(1.9, 1.8);
/// A dot is drawn from this radius, and has a tooltip from this.
pub(super) const VISIBLE_DOT: f64 = 0.75;
pub(super) const POINTABLE_DOT: f64 = 1.7;
pub(super) const HOLLOW_WIDTH: f64 = 1.1;
/// Rings around a dot, each as its gap and its width.
pub(super) const FOUND_RING: (f64, f64) = (1.5, 3.0);
pub(super) const FOCUS_MOAT: (f64, f64) = (1.0, 2.6);
pub(super) const FOCUS_RING: (f64, f64) = (2.6, 1.3);
pub(super) const COLLAPSED_RING: (f64, f64) = (2.0, 1.0);
/// The arm and the width of the plus on a collapsed focus, as parts of its radius.
pub(super) const PLUS: (f64, f64) = (0.8, 0.38);

/// The radius of an icon's badge: by scale, a factor by nearness, and at most this part of its room.
pub(super) const BADGE: Linear = Linear(6.0, 15.0);
pub(super) const BADGE_NEARNESS: Linear = Linear(0.5, 0.5);
pub(super) const BADGE_PER_ROOM: f64 = 0.5;
/// Below this radius an icon could not be made out, and the node is a dot.
pub(super) const LEAST_BADGE: f64 = 5.0;
/// The part of the way between two nodes that their badges take, and the difference in nearness
/// within which a badge keeps clear of a dot.
pub(super) const BADGE_PACKING: f64 = 0.92;
pub(super) const BADGE_DEPTH: f64 = 0.04;
/// The side of the icon in radii, so that its corners touch the outline, and the width of that.
pub(super) const ICON_SIDE: f64 = 1.42;
pub(super) const BADGE_OUTLINE: Linear = Linear(0.6, 0.05);

/// The room from which a collapsed node has its ring.
pub(super) const COLLAPSED_ROOM: f64 = 16.0;

/// A dot in the plane: at the rim, what full scale adds by bulk, and at most by room and by edge.
pub(super) const PLANE_DOT: f64 = 0.7;
pub(super) const PLANE_DOT_GROWTH: Linear = Linear(2.0, 2.0);
pub(super) const PLANE_DOT_PER_ROOM: f64 = 0.3;
pub(super) const PLANE_DOT_BY_EDGE: Linear = Linear(0.9, 0.2);
/// A dot in the ball: at the surface and what full scale adds, both by bulk, and a factor by nearness.
pub(super) const BALL_DOT: Linear = Linear(0.75, 1.6);
pub(super) const BALL_DOT_GROWTH: Linear = Linear(2.4, 1.0);
pub(super) const BALL_DOT_NEARNESS: Linear = Linear(0.6, 0.8);
/// At most: by room, plus this for bulk; by bulk, plus this for its edge; and by bulk, plus this
/// over the root of the number of its siblings.
pub(super) const BALL_DOT_BY_ROOM: (Linear, f64) = (Linear(0.4, 0.17), 2.6);
pub(super) const BALL_DOT_BY_EDGE: (Linear, f64) = (Linear(1.0, 1.5), 0.2);
pub(super) const BALL_DOT_BY_FAMILY: (Linear, f64) = (Linear(0.7, 3.0), 16.0);

/// The most radius of a dot and width of an edge, by the spacing of a node that has one.
pub(super) const DOT_BY_SPACING: Linear = Linear(0.5, 0.1);
pub(super) const EDGE_BY_SPACING: Linear = Linear(0.3, 0.03);

/// The factor on the dot of a fork, of which a deep tree has a great many, and the most children of one.
pub(super) const BALL_FORK_DOT: f64 = 0.72;
pub(super) const FORK: usize = 3;

/// An edge: at the rim, what full scale adds, what bulk squared adds to that, and at most by room.
pub(super) const EDGE: f64 = 0.45;
pub(super) const EDGE_GROWTH: f64 = 0.4;
pub(super) const EDGE_BULK: f64 = 3.0;
pub(super) const EDGE_BY_ROOM: Linear = Linear(0.3, 0.12);
pub(super) const BALL_EDGE_NEARNESS: Linear = Linear(0.55, 0.6);
/// The strengths of edges to branches and to leaves, with more room than this and with less.
pub(super) const ROOMY: f64 = 7.0;
pub(super) const BRANCH_STRENGTHS: [f64; 2] = [0.8, 0.6];
pub(super) const LEAF_STRENGTHS: [f64; 2] = [0.5, 0.4];
/// Leaves lie behind one another in the ball, so their edges keep only this much of that.
pub(super) const BALL_LEAF_STRENGTH: f64 = 0.8;
/// The path to the focus: its least width, its strength, and the part of a node's colour in its ink.
pub(super) const PATH_WIDTH: f64 = 1.4;
pub(super) const PATH_STRENGTH: f64 = 0.9;
pub(super) const PATH_TINT: f64 = 0.25;
/// How much wider than its edge the glow on the way to a match is.
pub(super) const GLOW: f64 = 3.0;

/// Lines for hidden nodes, each as its width and its strength.
pub(super) const HAIRLINE: (f64, f64) = (0.4, 0.3);
pub(super) const FAN_TIPS: (f64, f64) = (0.9, 0.55);
pub(super) const TICK: (f64, f64) = (1.5, 0.6);
pub(super) const FAN_STRENGTH: f64 = 0.17;
/// Where a tick starts and how long it can be, in margins, and the least log count at full length.
pub(super) const TICK_START: f64 = 0.14;
pub(super) const TICK_LENGTH: f64 = 0.74;
pub(super) const TICK_LEAST_SCALE: f64 = 6.0;
/// The radius of a speck by nearness, and its strength.
pub(super) const SPECK: Linear = Linear(0.55, 0.4);
pub(super) const SPECK_STRENGTH: f64 = 0.65;

/// More links than this grow fainter and thinner, by this power of their number.
pub(super) const FEW_LINKS: f64 = 30.0;
pub(super) const LINK_THINNING: f64 = 0.35;
/// The opacity and the width by thinning, of the links of a chosen node and of the others.
pub(super) const CHOSEN_LINK: (f64, Linear) = (0.9, Linear(0.4, 0.9));
pub(super) const OTHER_LINK: (f64, Linear) = (0.7, Linear(0.4, 0.5));
/// The others' colour lies this far from outgoing to incoming.
pub(super) const OTHER_LINK_MIX: f64 = 0.45;
/// The most links with arrowheads, and half the length of one by the link's width.
pub(super) const MOST_ARROWS: usize = 200;
pub(super) const ARROW: Linear = Linear(2.2, 2.0);
/// Its place along the link, and its half width as a part of that half length.
pub(super) const ARROW_PLACE: f64 = 0.58;
pub(super) const ARROW_WIDTH: f64 = 0.7;
/// It shrinks on a link that is not this many times as long, and is left out below this.
pub(super) const LINK_PER_ARROW: f64 = 4.0;
pub(super) const SMALLEST_ARROW: f64 = 1.5;

/// The colours of data are this many times as strong, so that they match their legend.
pub(super) const DATA_STRENGTH: f64 = 1.7;
/// A dot whose area is a value: its opacity, the width of its outline, and the least that is drawn.
pub(super) const SIZED_OPACITY: f64 = 0.7;
pub(super) const SIZED_OUTLINE: f64 = 0.5;
pub(super) const VISIBLE_SIZED_DOT: f64 = 0.2;

/// Along a ring, in pixels of any canvas: the least width of a cell, the longest straight piece, and
/// how far a cell reaches under the next so that no seam shows.
pub(super) const RING_CELL: f64 = 1.2;
pub(super) const RING_PIECE: f64 = 10.0;
pub(super) const RING_OVERLAP: f64 = 0.7;

/// The least gap that is left between bars, and the part of its width that a bar gives up for it.
pub(super) const BAR_GAP: (f64, f64) = (0.7, 0.2);
pub(super) const GRID_WIDTH: f64 = 0.5;
/// By how many levels, in some channel, the shade of a highlight differs from the disk at most.
pub(super) const SHADE_LEVELS: f64 = 42.0;
/// The most of its colour that it has under coloured branches.
pub(super) const SHADE_UNDER_COLORS: f64 = 0.28;
/// Parts of one highlight are joined over a gap of so many pixels. One that lies in no more sectors than
/// this is scarce.
pub(super) const BRIDGED: f64 = 1.0;
pub(super) const SCARCE: usize = 12;
/// The radius of a support's mark. In such radii: the shortest edge and the least room that get one,
/// and the width of its outline.
pub(super) const SUPPORT_RADIUS: f64 = 2.8;
pub(super) const SUPPORT_EDGE: f64 = 2.0;
pub(super) const SUPPORT_ROOM: f64 = 3.0;
pub(super) const SUPPORT_LINE: f64 = 0.22;

/// A link of a chain is folded if its edge is shorter than this, unless the tree has so few nodes. The
/// links are counted from this room on.
pub(super) const FOLDED_EDGE: f64 = 14.0;
pub(super) const UNFOLDED_TREE: usize = 100;
pub(super) const COUNTED_ROOM: f64 = 14.0;
/// The line from a tip to its ring: its width, and the part of the ink that it has.
pub(super) const LEADER: (f64, f64) = (0.4, 0.1);
/// The strokes across a shortened edge: their width, half their distance, half their length, and how
/// far they lean for each unit of that.
pub(super) const BREAK_WIDTH: f64 = 1.0;
pub(super) const BREAK: (f64, f64) = (1.6, 4.5);
pub(super) const BREAK_LEAN: f64 = 0.4;
