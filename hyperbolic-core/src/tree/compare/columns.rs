//! The names of the columns that a comparison adds. One that no node would have is left out.

/// [`SAME`], or the [names](super::Change::name) of the node's changes, parted by commas.
pub const CHANGE: &str = "change";
/// The value of a node that has no change.
pub const SAME: &str = "same";
/// How many nodes below it have a change.
pub const CHANGES_BELOW: &str = "changes below";
/// The name that a renamed node had.
pub const OLD_NAME: &str = "old name";
/// The path of the parent that a moved node had; `/` if it was at the top.
pub const OLD_PARENT: &str = "old parent";
/// The names of the columns in which a changed node differs.
pub const CHANGED_IN: &str = "changed in";
/// The same with their values, as `version: 1.0.1 → 1.0.2`.
pub const DIFFERENCES: &str = "differences";
/// The weight of its subtree in the old tree, or its percentage of a profile.
pub const BEFORE: &str = "before";
/// The same in the new tree.
pub const AFTER: &str = "after";
/// The one less the other.
pub const GROWTH: &str = "growth";
/// The clade of the new tree that is most like a clade.
pub const BEST_MATCH: &str = "best match";
/// The tips that both hold, as a part of those that either holds.
pub const SIMILARITY: &str = "similarity";
/// That as one of the [`AGREEMENTS`], or else a tip's [`CHANGE`].
pub const AGREEMENT: &str = "agreement";
/// Each with the least similarity that it takes.
pub const AGREEMENTS: [(&str, f64); 4] =
    [(SAME, 1.0), ("90% or more", 0.9), ("50 to 90%", 0.5), ("under 50%", 0.0)];

/// All of them.
pub const ALL: [&str; 12] = [
    CHANGE,
    CHANGES_BELOW,
    OLD_NAME,
    OLD_PARENT,
    CHANGED_IN,
    DIFFERENCES,
    BEFORE,
    AFTER,
    GROWTH,
    BEST_MATCH,
    SIMILARITY,
    AGREEMENT,
];
