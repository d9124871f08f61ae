//! How one node is drawn, and the attributes by which it says so itself.

use hyperbolic_core::style_attributes::{
    BRANCH_LINE, BRANCH_TEXT, BRANCH_WIDTH, LABEL_BACKGROUND, LABEL_COLOR, LABEL_FONT, LABEL_NOTE,
    LABEL_SIGN, RANK,
};
use hyperbolic_core::{Column, Hierarchy, NodeId};

use super::look;
use crate::Color;

/// How one node is drawn. A closure that restyles nodes gets the default and may change it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NodeStyle {
    /// The colour of the node, of the edge that leads to it, and of its facet.
    pub color: Color,
    /// A factor on the size of its dot, from 0 to 10.
    pub size: f64,
    /// Text in place of its own label. Empty text hides the label.
    pub label: Option<String>,
    /// A factor on the width of the edge that leads to it, from 0 to 10.
    pub width: f64,
    /// Whether that edge is dashed.
    pub is_dashed: bool,
    /// The colour of its label in the disk or the ball. It changes as far as it must to be read.
    pub label_color: Option<Color>,
    /// The colour behind that label.
    pub label_background: Option<Color>,
    /// Whether that label slants.
    pub is_italic: bool,
}

impl NodeStyle {
    #[inline]
    pub(super) fn new(color: Color) -> Self {
        Self {
            color,
            size: 1.0,
            label: None,
            width: 1.0,
            is_dashed: false,
            label_color: None,
            label_background: None,
            is_italic: false,
        }
    }

    #[inline]
    pub(super) fn clamp(&mut self) {
        let within = |factor: f64, most: f64| if factor >= 0.0 { factor.min(most) } else { 1.0 };
        (self.size, self.width) =
            (within(self.size, look::LARGEST_SIZE), within(self.width, look::WIDEST_EDGE));
    }
}

/// What a node's attributes add to its label, and to its claim to one.
#[derive(Clone, Copy, Default)]
pub(crate) struct Emphasis<'a> {
    pub(crate) sign: Option<&'a str>,
    pub(crate) note: Option<&'a str>,
    pub(crate) is_ranked: bool,
}

/// The [style attributes](hyperbolic_core::style_attributes) that a tree has for its nodes' styles, and
/// for their emphasis.
pub(crate) struct StyleColumns<'a>([Option<Column<'a>>; 6], [Option<Column<'a>>; 3]);

impl<'a> StyleColumns<'a> {
    /// `None` if it has none.
    pub(crate) fn of(hierarchy: &'a dyn Hierarchy) -> Option<Self> {
        let column = |name: &str| hierarchy.as_tree()?.column(name);
        let styles =
            [BRANCH_WIDTH, BRANCH_LINE, BRANCH_TEXT, LABEL_COLOR, LABEL_BACKGROUND, LABEL_FONT]
                .map(column);
        let emphasis = [LABEL_SIGN, LABEL_NOTE, RANK].map(column);
        styles.iter().chain(&emphasis).any(Option::is_some).then_some(Self(styles, emphasis))
    }

    pub(super) fn emphasis(&self, node: NodeId) -> Emphasis<'a> {
        let [sign, note, rank] = self.1.map(|it| it?.text(node));
        Emphasis { sign, note, is_ranked: rank.is_some() }
    }

    /// A remark follows the node's `name`, unless it holds that.
    pub(super) fn apply(&self, node: NodeId, name: &str, style: &mut NodeStyle) {
        let [width, line, remark, color, background, font] = self.0.map(|it| it?.text(node));
        style.width = width.and_then(|it| it.parse().ok()).unwrap_or(1.0);
        (style.is_dashed, style.is_italic) = (line == Some("dashed"), font == Some("italic"));
        [style.label_color, style.label_background] =
            [color, background].map(|it| Color::parse(it?));
        style.label =
            remark.map(|it| if it.contains(name) { it.to_owned() } else { format!("{name} {it}") });
        style.clamp();
    }
}
