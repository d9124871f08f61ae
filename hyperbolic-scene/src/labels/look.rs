//! The numbers of labels. Lengths are in pixels on a canvas of 600, unless they are said to be ems.

/// How freely labels take room.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Manner {
    /// For a large picture, in which not all names can fit.
    #[default]
    Usual,
    /// Level wherever that fits, and otherwise in any spot.
    Level,
    /// The same in the smallest font.
    Small,
    /// In the smallest font, and along the edges first.
    Tight,
}

/// How labels are chosen and spaced on one kind of picture.
pub(crate) struct Policy {
    /// The radius from which a dot keeps labels off.
    pub(super) obstacle_radius: f64,
    /// The side of the square of canvas for each label. More would fit, but would hide the tree.
    pub(super) cell: f64,
    /// The factor on the claim of a node below the focus, and how much bulk adds to any claim.
    pub(super) below_claim: f64,
    pub(super) bulk_claim: f64,
    /// The claim at the very back, if nearness counts, beside 1 more at the front.
    pub(super) back_claim: Option<f64>,
    pub(super) least_claim: f64,
    /// Whether nodes lie behind one another. Then the children of the focus may cover them all.
    pub(super) is_deep: bool,
    pub(super) level_only: bool,
    /// The room for each tip at which a clade needs no name, since its tips have theirs.
    pub(super) room_per_tip: Option<f64>,
    /// The room from which a link of a chain has its label across the chain.
    pub(super) chain_room: f64,
    /// The factor on [`PADDING`], as a rule and for a leaf of a [`CROWD`].
    pub(super) spacing: f64,
    pub(super) crowd_spacing: f64,
}

impl Policy {
    pub(crate) const FLAT: Self = Self {
        obstacle_radius: 1.7,
        cell: 74.0,
        below_claim: 1.0,
        bulk_claim: 1.0,
        back_claim: None,
        least_claim: 0.0,
        is_deep: false,
        level_only: false,
        room_per_tip: Some(9.0),
        chain_room: 40.0,
        spacing: 1.0,
        crowd_spacing: 1.0,
    };

    /// In depth, labels hide what is behind them, and would pack into blocks of text.
    pub(crate) const DEEP: Self = Self {
        obstacle_radius: 2.3,
        cell: 72.0,
        below_claim: 3.0,
        bulk_claim: 2.0,
        back_claim: Some(0.15),
        least_claim: 2.0,
        is_deep: true,
        level_only: true,
        room_per_tip: None,
        chain_room: 150.0,
        spacing: 2.0,
        crowd_spacing: 6.0,
    };
}

/// A picture of no more nodes than this should name them all. Unless more names than this are left
/// out, it is tried again, in these manners in turn. A larger one is tried so for the way on.
pub(super) const SMALL_PICTURE: usize = 100;
pub(super) const MOST_RETRIED: usize = 20;
pub(super) const RETRIES: [Manner; 8] = {
    use Manner::{Level, Small, Tight};
    [Level, Level, Small, Small, Small, Tight, Tight, Tight]
};
pub(super) const LARGE_RETRIES: [Manner; 3] = [Manner::Usual; 3];
/// In the plane, a leaf with this room has a label if one fits, since that lies beyond the tree.
pub(super) const ROOMY_LEAF: f64 = 3.5;
/// In those tighter manners: how far the font of the focus grows, and the factor on [`PADDING`].
pub(super) const TIGHT_FOCUS_FULLNESS: f64 = 0.5;
pub(super) const TIGHT_SPACING: f64 = 0.5;
/// One label in this many may lie over a node of another branch. Those that lead on from the focus
/// may count on this many labels in all.
pub(super) const LABELS_PER_COVERING: usize = 14;
pub(super) const VITAL_CREDIT: usize = 60;
/// A centre this near the edge of a label is not under it.
pub(super) const GRAZE: f64 = 0.8;
/// The space between a label and the edge of the canvas.
pub(super) const MARGIN: f64 = 3.0;
/// A label of two lines has a font this much smaller.
pub(super) const WRAPPED_SMALLER: f64 = 1.0;

/// Clades that are named for one value are named no nearer together than this.
pub(super) const ECHO_DISTANCE: f64 = 130.0;

/// No picture can name more siblings than this.
pub(super) const MOST_NAMED: usize = 400;
/// A family of more than this is a crowd.
pub(super) const CROWD: usize = 150;
/// Placing ends after this many nodes in a row have found no room.
pub(super) const PATIENCE: usize = 300;
/// For how many frames a node stays unnamed after losing its label in motion, and a label fades in.
pub(super) const REST: u8 = 12;
pub(super) const FADE: u8 = 4;

/// Factors on a claim. Each class goes before all of the next.
pub(super) const FOCUS_CLAIM: f64 = 1e30;
pub(super) const MATCH_BOOST: f64 = 1e15;
pub(super) const RANKED_BOOST: f64 = 1e11;
pub(super) const NOTED_BOOST: f64 = 1e9;
pub(super) const PATH_BOOST: f64 = 1e6;
pub(super) const RING_BOOST: f64 = 1e3;
pub(super) const SIDE_RING_BOOST: f64 = 3.0;
/// A leaf whose weight gives it this room, some 1.5% of the rim, is what people look for: the hot function
/// or the large file. It goes before the branches that lead to it, whose labels would shut it out.
pub(super) const HEAVY_LEAF_ROOM: f64 = 26.0;
pub(super) const HEAVY_LEAF_BOOST: f64 = 4.0;
/// The claim of the largest clade of a category, which goes between a match and an ancestor.
pub(super) const CATEGORY_CLAIM: f64 = 1e9;
/// The claim of a leaf in a ring.
pub(super) const RING_LEAF_CLAIM: f64 = 8.0;
/// The scale from which an ancestor is near enough for its boost.
pub(super) const PATH_SCALE: f64 = 0.15;
/// Among nodes that are closer together than this, a label hides dozens. They get one only while the
/// picture has fewer than so many.
pub(super) const DENSE_SPACING: f64 = 11.0;
pub(super) const FEW_LABELS: usize = 24;
/// The factor on the claim of a node that had a label in the last frame.
pub(super) const INCUMBENCY: f64 = 1.6;
/// How far long text with no free spot may reach over another label, at its ends and its sides, in
/// ems. Both can still be read.
pub(super) const OVERLAP: (f64, f64) = (0.3, 0.28);

/// The smallest font, what ideographs add to it, and the largest.
pub(crate) const SMALLEST: f64 = 9.0;
pub(super) const DENSE_EXTRA: f64 = 1.0;
pub(super) const LARGEST: f64 = 16.0;
/// A label of up to this size is a detail, and is paler.
pub(super) const MINOR: f64 = 10.0;
/// A font grows from this room on, to the largest over this many doublings. Only the focus gets
/// more than this part of the way.
pub(super) const GROWING_ROOM: f64 = 16.0;
pub(super) const DOUBLINGS: f64 = 3.5;
pub(super) const MOST_FULLNESS: f64 = 0.8;
/// In depth it grows by the bulk of the node too, and by this at least.
pub(super) const LEAST_DEEP_WEIGHT: f64 = 0.35;
/// What is sought gets at least this part of it, and a category this times the root of its part of all.
pub(super) const SOUGHT_FULLNESS: f64 = 0.4;
pub(super) const CATEGORY_FULLNESS: f64 = 1.6;
/// From this room on, a node is named in any spot, and however many labels there are.
pub(super) const LARGE_ROOM: f64 = 70.0;
/// With this many times as much, it is named even at the end of a line.
pub(super) const DOMINANCE: f64 = 6.0;
/// A label that is not to be cut has two lines if it has more characters than this.
pub(super) const LONGEST_LINE: usize = 34;
/// The font of the focus shrinks as its text grows longer than this many ems.
pub(super) const LONG_FOCUS: f64 = 12.0;
/// In a picture of fewer nodes than this, all text grows, wherever it is.
pub(super) const LARGE_TEXT_NODES: f64 = 80.0;
/// Text longer than this many ems grows less, down to this part, so as to claim no more room.
pub(super) const SHORT_TEXT: f64 = 5.0;
pub(super) const LEAST_BREVITY: f64 = 0.6;
/// The numbers of characters to which a label is cut, and in how many spots each is tried.
pub(super) const CUTS: [usize; 3] = [18, 14, 11];
pub(super) const SPOTS_FOR_CUTS: usize = 3;
/// The last resort for a label that must show.
pub(super) const LAST_CUT: usize = 8;

/// A node is under a label if this radius of it is.
pub(super) const CORE: f64 = 1.0;
/// The gap between a dot and its label, and that of the focus, which has a ring.
pub(super) const GAP: f64 = 1.6;
pub(super) const FOCUS_GAP: f64 = 5.0;
/// The clear space at each end of any label, and more at the ends and sides of a level one, in ems.
pub(super) const END_PAD: f64 = 0.08;
pub(super) const PADDING: (f64, f64) = (0.25, 0.06);

/// A sought node with no room beside it has its label at the end of a line, which is up to so many
/// times this many ems long.
pub(super) const CALLOUT_STEPS: u8 = 8;
pub(super) const CALLOUT_STEP: f64 = 1.4;
/// So has a child of the focus, in a family of up to so many.
pub(super) const MOST_CALLED_OUT: usize = 16;

/// What counts against each point of the compass, and against a branch's label lying beyond it.
pub(super) const AWKWARDNESS: [f64; 8] = [0.0, 0.0, 0.3, 0.3, 0.35, 0.35, 0.35, 0.35];
pub(super) const BEYOND_BRANCH: f64 = 0.1;
/// The cosine from which a chain counts as level.
pub(super) const LEVEL_CHAIN: f64 = 0.6;
/// The room from which level text is tried: for a leaf, for a branch, and for a branch whose text
/// is longer than this part of its room.
pub(super) const LEVEL_LEAF_ROOM: f64 = 110.0;
pub(super) const LEVEL_BRANCH_ROOM: f64 = 40.0;
pub(super) const LONG_LEVEL_ROOM: f64 = 100.0;
pub(super) const LEVEL_LENGTH: f64 = 0.75;
/// The same for a leaf of a small picture, and as a part of the length of its text.
pub(super) const SMALL_LEVEL_ROOM: f64 = 36.0;
pub(super) const SMALL_LEVEL_LENGTH: f64 = 0.45;
