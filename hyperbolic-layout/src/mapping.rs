use hyperbolic_core::{Error, Model};

const LEAST_STRETCH: f64 = 0.1;
const MOST_STRETCH: f64 = 10.0;
/// The farthest apart that two foci can be.
pub(crate) const MOST_DUAL: f64 = 0.995;

/// How the hyperbolic plane is mapped to the canvas (Lamping and Rao 1996, sections 3.2 and 7).
///
/// The stretch is applied first, then the model, then the dual focus.
///
/// ```
/// # use hyperbolic_core::{Canvas, Model, disk::Point};
/// # use hyperbolic_layout::Mapping;
/// let offset = |mapping: Mapping, point| mapping.to_pixel(point, Canvas::default()).x - 400.0;
/// let half_way = Point::new(0.5, 0.0)?;
/// let ratio = offset(Mapping::new().model(Model::Klein), half_way) / offset(Mapping::new(), half_way);
/// assert!((ratio - 0.8 / 0.5).abs() < 1e-12);
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mapping {
    pub(crate) klein: bool,
    pub(crate) stretch: f64,
    /// `None` fits the outline to the canvas.
    pub(crate) dual: Option<f64>,
}

impl Mapping {
    /// The plain Poincaré disk.
    pub fn new() -> Self {
        Self { klein: false, stretch: 1.0, dual: Some(0.0) }
    }

    /// Chooses the model.
    #[must_use]
    pub fn model(self, model: Model) -> Self {
        Self { klein: model == Model::Klein, ..self }
    }

    /// Multiplies the circumference of every circle about the centre. Below 1, more of the tree
    /// comes into the middle.
    ///
    /// # Errors
    /// If the factor is outside 0.1 to 10.
    pub fn stretch(self, factor: f64) -> Result<Self, Error> {
        Ok(Self {
            stretch: Error::check(
                "the stretch",
                factor,
                LEAST_STRETCH..=MOST_STRETCH,
                "from 0.1 to 10",
            )?,
            ..self
        })
    }

    /// Makes foci of the two points at ±`alpha` on the level axis. Up to about 0.58 this only
    /// lengthens the disk; beyond, there are two lobes.
    ///
    /// # Errors
    /// If `alpha` is outside 0 to 0.995.
    pub fn dual_focus(self, alpha: f64) -> Result<Self, Error> {
        Ok(Self {
            dual: Some(Error::check("the dual focus", alpha, 0.0..=MOST_DUAL, "from 0 to 0.995")?),
            ..self
        })
    }

    /// Chooses the dual focus that best fills a canvas wider than it is high.
    #[must_use]
    pub fn fill_width(self) -> Self {
        Self { dual: None, ..self }
    }

    /// The factor of [`stretch`](Self::stretch).
    pub fn stretch_factor(self) -> f64 {
        self.stretch
    }

    /// The `alpha` of [`dual_focus`](Self::dual_focus); `None` if it is fitted to the canvas.
    pub fn dual_alpha(self) -> Option<f64> {
        self.dual
    }

    pub(crate) fn stretched_by(self, factor: f64) -> Self {
        Self { stretch: (self.stretch * factor).clamp(LEAST_STRETCH, MOST_STRETCH), ..self }
    }
}

impl Default for Mapping {
    fn default() -> Self {
        Self::new()
    }
}
