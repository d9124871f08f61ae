use hyperbolic_core::{Error, Rule};

/// How to lay a tree out in the ball. The defaults suit any tree.
///
/// ```
/// # use h3_layout::H3Options;
/// # use hyperbolic_core::generate::Shape;
/// let layout = H3Options::new().leaf_radius(0.1)?.layout(&Shape::Star.tree(50, 0)?);
/// let points = layout.view().positions();
/// assert!(points[1].distance(points[2]) >= 0.2);
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct H3Options {
    pub(crate) rule: Rule,
    pub(crate) leaf_radius: Option<f64>,
    pub(crate) area_scale: f64,
}

impl H3Options {
    /// The defaults: the adaptive rule, with a leaf radius that suits the size of the tree.
    pub fn new() -> Self {
        Self { rule: Rule::Adaptive, leaf_radius: None, area_scale: 1.8 }
    }

    /// Chooses the rule.
    #[must_use]
    pub fn rule(self, rule: Rule) -> Self {
        Self { rule, ..self }
    }

    /// Sets the hyperbolic radius of a leaf. Under the adaptive rule, no two nodes are closer
    /// than twice this.
    ///
    /// # Errors
    /// If it is outside 0.001 to 1.
    pub fn leaf_radius(self, radius: f64) -> Result<Self, Error> {
        Ok(Self {
            leaf_radius: Some(Error::check(
                "the leaf radius",
                radius,
                0.001..=1.0,
                "from 0.001 to 1",
            )?),
            ..self
        })
    }

    /// Sets the paper rule's ratio of a hemisphere's area to that of the discs on it: 1.8 by default.
    ///
    /// # Errors
    /// If it is outside 1 to 10.
    pub fn area_scale(self, scale: f64) -> Result<Self, Error> {
        Ok(Self {
            area_scale: Error::check("the area scale", scale, 1.0..=10.0, "from 1 to 10")?,
            ..self
        })
    }
}

impl Default for H3Options {
    fn default() -> Self {
        Self::new()
    }
}
