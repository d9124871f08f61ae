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

/// All of them.
pub const ALL: [&str; 7] = [
    BRANCH_COLOR,
    BRANCH_WIDTH,
    BRANCH_LINE,
    BRANCH_TEXT,
    LABEL_COLOR,
    LABEL_BACKGROUND,
    LABEL_FONT,
];
