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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CctOptions {
    pub(crate) facets: usize,
    pub(crate) arrangement: Arrangement,
}

impl CctOptions {
    /// The defaults: 20 facets to a turn, and an arrangement that stays readable.
    pub fn new() -> Self {
        Self { facets: 20, arrangement: Arrangement::Auto }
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
}

impl Default for CctOptions {
    fn default() -> Self {
        Self::new()
    }
}
