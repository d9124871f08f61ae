//! The attributes by which a node says how it is to be drawn.

/// The colour of the edge above a node.
pub const BRANCH_COLOR: &str = "style_branch_color";
/// A factor on its width.
pub const BRANCH_WIDTH: &str = "style_branch_width";
/// `dashed` or `normal`.
pub const BRANCH_LINE: &str = "style_branch_line";
/// A remark that the node's label makes.
pub const BRANCH_TEXT: &str = "style_branch_text";
/// The colour of the label.
pub const LABEL_COLOR: &str = "style_label_color";
/// The colour behind it.
pub const LABEL_BACKGROUND: &str = "style_label_background";
/// `italic` or `normal`.
pub const LABEL_FONT: &str = "style_label_font";
/// A mark such as `+` that stands before the label, and is never cut off.
pub const LABEL_SIGN: &str = "style_label_sign";
/// A few words that follow it where there is room. A node with them is named before one without.
pub const LABEL_NOTE: &str = "style_label_note";
/// The node's place from 1 among those that a reader should see. They are named before all others,
/// and a web page steps through them.
pub const RANK: &str = "style_rank";
/// What the legend calls the links that lead to the node.
pub const LINK_NAME: &str = "style_link_name";
/// A weight that only shares the room, and that no label gives.
pub const WEIGHT: &str = "style_weight";

/// All of them.
pub const ALL: [&str; 12] = [
    BRANCH_COLOR,
    BRANCH_WIDTH,
    BRANCH_LINE,
    BRANCH_TEXT,
    LABEL_COLOR,
    LABEL_BACKGROUND,
    LABEL_FONT,
    LABEL_SIGN,
    LABEL_NOTE,
    RANK,
    LINK_NAME,
    WEIGHT,
];
