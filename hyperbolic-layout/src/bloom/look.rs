//! The numbers of a bloom. An *arc* is a stretch of the rim in radians, and a *radius* is a part of
//! the disk's. Text is taken to be that of a 600-pixel picture.

/// The height of a line of small text and the width of its usual letter, as radii.
pub(super) const LINE: f64 = 0.0378;
pub(super) const LETTER: f64 = 0.0185;
/// The arc of one label on a usual ring.
pub(super) const LABEL_ARC: f64 = 0.054;

/// A family is opened if it has this arc, up to this many families.
pub(super) const LEAST_OPENED_ARC: f64 = 1.3 * LABEL_ARC;
pub(super) const MOST_OPENED: usize = 320;
/// Those that take less than this part of a step lie on trunks, and are counted apart, up to so many.
pub(super) const TRUNK_STRIDE: f64 = 0.5;
pub(super) const MOST_ON_TRUNKS: usize = 5_000;

/// The least step between branches, as a radius at the centre: with names, and without.
pub(super) const NAMED_STEP: f64 = 0.046;
pub(super) const UNNAMED_STEP: f64 = 0.02;
/// No more levels than this are fitted between a branch and the ring. The rest lie beyond.
pub(super) const MOST_LEVELS: f64 = 12.0;
/// Or this many, in a chain with few tips.
pub(super) const LONGEST_CHAIN: usize = 60;
pub(super) const FEW_TIPS: f64 = 3.0;
/// The levels taken to lie below a branch that is not opened.
pub(super) const UNKNOWN_LEVELS: f64 = 1.0;
/// The part of its step that a branch with the whole rim leaves out. Its tips lie on all sides.
pub(super) const TRUNK_SAVING: f64 = 0.9;
/// Every other leaf with this arc, in a family of so many, stands this much farther in. A few leaves
/// then fill the disk, and their level names pass one another.
pub(super) const STAGGERED_ARC: f64 = 0.2;
pub(super) const LEAST_STAGGERED: usize = 4;
pub(super) const STAGGER: f64 = 0.2;
/// The least distance of a narrow, named branch of a ring, for each e-fold of its family.
pub(super) const RING_BRANCH_DISTANCE: f64 = 0.29;
/// Distances: the least to a leaf, to a named neighbour of the focus, and above the top ancestor.
pub(super) const LEAST_LEAF_DISTANCE: f64 = 0.2;
pub(super) const LEAST_FIRST_DISTANCE: f64 = 0.3;
pub(super) const LEAST_TOP_DISTANCE: f64 = 0.2;
/// The widest half-angle of a branch, whose children then reach back along its trunk.
pub(super) const WIDEST: f64 = 173.0_f64.to_radians();
/// The same where room is spared. What is held back near the centre is a gap out to the rim.
pub(super) const WIDEST_IF_SPARING: f64 = 179.0_f64.to_radians();
/// The places of a family of up to this many are worked out once, and not in every frame.
pub(super) const MOST_TABULATED: usize = 48;
/// Rounding must not leave a child with no share at all.
pub(super) const LEAST_SHARE: f64 = 1e-20;
