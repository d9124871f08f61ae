//! Choices that mean the same in every layout.

/// Which non-tree edges are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Links {
    /// None.
    #[default]
    None,
    /// Those that reach the focus.
    Incoming,
    /// Those that leave the focus.
    Outgoing,
    /// Those that reach or leave the focus.
    Both,
    /// Those of the focus, and all others that touch a visible node, up to 10,000.
    All,
}

/// A way to fit hyperbolic space into the unit disk or ball.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Model {
    /// Angles are true, and geodesics are arcs.
    Poincare,
    /// Geodesics are straight.
    Klein,
}

/// How a hyperbolic layout places children.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Rule {
    /// Our rule, which takes its parameters from the shape of the tree.
    #[default]
    Adaptive,
    /// The rule as published.
    Paper,
}
