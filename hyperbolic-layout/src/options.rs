use std::f64::consts::{FRAC_PI_2, PI, TAU};

use hyperbolic_core::{Error, Rule};

/// How to lay a tree out in the disk. The defaults suit any tree.
///
/// ```
/// # use hyperbolic_core::{Rule, generate::Shape};
/// # use hyperbolic_layout::WedgeOptions;
/// let tree = Shape::Uniform(3).tree(364, 0)?;
/// let layout = WedgeOptions::new().rule(Rule::Paper).spacing(0.18)?.layout(&tree);
/// let first = layout.wedge(tree.find("n1")?);
/// assert!((first.sub_half_angle.to_degrees() - 60.0).abs() < 1e-3);
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WedgeOptions {
    pub(crate) rule: Rule,
    pub(crate) spacing: f64,
    pub(crate) root_wedge: Option<f64>,
    pub(crate) bloom: Option<bool>,
    pub(crate) direction: Option<f64>,
    pub(crate) is_to_scale: bool,
}

impl WedgeOptions {
    pub(crate) const DEFAULT_SPACING: f64 = 0.12;

    /// The defaults: the adaptive rule, with bloom, in which the root keeps its orientation.
    pub fn new() -> Self {
        Self {
            rule: Rule::Adaptive,
            spacing: Self::DEFAULT_SPACING,
            root_wedge: None,
            bloom: None,
            direction: None,
            is_to_scale: false,
        }
    }

    /// Chooses the rule.
    #[must_use]
    pub fn rule(self, rule: Rule) -> Self {
        Self { rule, ..self }
    }

    /// Sets the room around each child, as a disk radius: 0.12 by default. The adaptive rule
    /// scales its own distances by the ratio to that.
    ///
    /// # Errors
    /// If it is outside 0.001 to 0.9.
    pub fn spacing(self, spacing: f64) -> Result<Self, Error> {
        Ok(Self {
            spacing: Error::check("the spacing", spacing, 0.001..=0.9, "from 0.001 to 0.9")?,
            ..self
        })
    }

    /// Sets the whole angle, in radians, over which the root's children spread.
    ///
    /// # Errors
    /// If it is outside a degree to a full turn.
    pub fn root_wedge(self, angle: f64) -> Result<Self, Error> {
        let angle = Error::check(
            "the root wedge",
            angle,
            TAU / 360.0..=TAU,
            "from one degree to a full turn",
        )?;
        Ok(Self { root_wedge: Some(angle), ..self })
    }

    /// Whether the focus opens up so that its children can be read. By default it does under the
    /// adaptive rule, and under no other.
    #[must_use]
    pub fn bloom(self, bloom: bool) -> Self {
        Self { bloom: Some(bloom), ..self }
    }

    /// Whether the rim is to be read as a chart. In the picture from the root, small things then take
    /// only a twentieth of it for their names, and not a third. That is always so with weights.
    #[must_use]
    pub fn to_scale(self, is_to_scale: bool) -> Self {
        Self { is_to_scale, ..self }
    }

    /// Turns each focus so that its children fan out this many radians clockwise from the right,
    /// all in that half of the disk. Without it, the root keeps its orientation.
    ///
    /// # Errors
    /// If the angle is more than a full turn either way.
    pub fn fan_out(self, direction: f64) -> Result<Self, Error> {
        let direction = Error::check("the direction", direction, -TAU..=TAU, "within a full turn")?;
        Ok(Self { direction: Some(direction), ..self })
    }

    pub(crate) fn root_half_angle(&self) -> f64 {
        self.root_wedge.map_or(self.widest_focus(), |angle| angle / 2.0)
    }

    /// The greatest half-angle that a node other than the root may have while it is the focus.
    pub(crate) fn widest_focus(&self) -> f64 {
        if self.direction.is_some() { FRAC_PI_2 } else { PI }
    }

    /// The same at any time. Without a bloom, a node has the wedge that it will have in focus.
    pub(crate) fn widest_wedge(&self) -> f64 {
        if self.blooms() { PI } else { self.widest_focus() }
    }

    pub(crate) fn blooms(&self) -> bool {
        self.bloom.unwrap_or(self.rule != Rule::Paper)
    }
}

impl Default for WedgeOptions {
    fn default() -> Self {
        Self::new()
    }
}
