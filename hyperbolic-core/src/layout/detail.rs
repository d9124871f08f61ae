use crate::Error;

/// Where a walk of the visible nodes stops.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Detail {
    pixels: f64,
    budget: usize,
}

impl Detail {
    /// The least size of a node that is drawn by itself, unless another is asked for.
    pub const USUAL_PIXELS: f64 = 2.5;

    /// Draws by itself each node of at least `pixels`, up to `budget` of them, the largest first.
    pub const fn new(pixels: f64, budget: usize) -> Self {
        Self { pixels, budget: if budget == 0 { 1 } else { budget } }
    }

    /// The same budget, with a least size that a user has given.
    ///
    /// # Errors
    /// If it is outside 0.1 to 1000.
    pub fn with_pixels(self, pixels: f64) -> Result<Self, Error> {
        let pixels = Error::check("the detail", pixels, 0.1..=1000.0, "from 0.1 to 1000 pixels")?;
        Ok(Self { pixels, ..self })
    }

    /// The least size of a node that is drawn by itself.
    #[inline]
    pub fn pixels(self) -> f64 {
        self.pixels
    }

    /// The most nodes drawn, which is at least 1.
    #[inline]
    pub fn budget(self) -> usize {
        self.budget
    }
}
