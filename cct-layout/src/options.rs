use hyperbolic_core::Error;

/// How the cylinders of the root's children stand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Arrangement {
    /// [`Line`](Self::Line) if all its lines fit the canvas, and otherwise [`Ring`](Self::Ring).
    #[default]
    Auto,
    /// Side by side, going on in a further line where they would be too narrow to read.
    Line,
    /// A row for each child of the root, with a cylinder for each grandchild: three levels at once.
    Rows,
    /// A ring that turns, with a few cylinders at the front. It holds any number.
    Ring,
}

/// How to lay a tree out as cylinders.
///
/// ```
/// # use cct_layout::{Arrangement, CctOptions};
/// # use hyperbolic_core::generate::Shape;
/// let layout = CctOptions::new().arrangement(Arrangement::Line).layout(&Shape::Uniform(3).tree(13, 0)?);
/// let frame = layout.view().frame(layout.canvas());
/// assert_eq!(frame.cylinders.iter().filter(|cylinder| !cylinder.body.is_empty()).count(), 3);
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CctOptions {
    pub(crate) facets: usize,
    pub(crate) arrangement: Arrangement,
    pub(crate) cylinder_width: Option<f64>,
    pub(crate) child_scale: Option<f64>,
}

/// The setters refuse NaN.
impl Eq for CctOptions {}

impl CctOptions {
    /// The defaults: 20 facets to a turn, and an arrangement that stays readable.
    pub fn new() -> Self {
        Self { facets: 20, arrangement: Arrangement::Auto, cylinder_width: None, child_scale: None }
    }

    /// Sets how many facets go round a cylinder.
    ///
    /// # Errors
    /// If it is outside 8 to 100.
    pub fn facets(self, facets: usize) -> Result<Self, Error> {
        Error::check("the number of facets", facets as f64, 8.0..=100.0, "from 8 to 100")?;
        Ok(Self { facets, ..self })
    }

    /// Chooses the arrangement.
    #[must_use]
    pub fn arrangement(self, arrangement: Arrangement) -> Self {
        Self { arrangement, ..self }
    }

    /// Sets the width of a cylinder in pixels, and so the room for its labels. A line holds as many
    /// as fit. By default they share the width of the canvas.
    ///
    /// # Errors
    /// If it is outside 40 to 2000.
    pub fn cylinder_width(self, pixels: f64) -> Result<Self, Error> {
        Error::check("the width of a cylinder", pixels, 40.0..=2000.0, "from 40 to 2000 pixels")?;
        Ok(Self { cylinder_width: Some(pixels), ..self })
    }

    /// Sets the diameter of a child cylinder as a part of its parent's. None gets thinner than 0.4
    /// of the first. By default the first child has 0.93, and each further one loses less.
    ///
    /// # Errors
    /// If it is outside 0.5 to 1.
    pub fn child_scale(self, scale: f64) -> Result<Self, Error> {
        Error::check("the scale of a child cylinder", scale, 0.5..=1.0, "from 0.5 to 1")?;
        Ok(Self { child_scale: Some(scale), ..self })
    }
}

impl Default for CctOptions {
    fn default() -> Self {
        Self::new()
    }
}
