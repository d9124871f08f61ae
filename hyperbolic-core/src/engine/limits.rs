use crate::Error;

/// When a walk of the visible nodes stops.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The least size, in pixels, of a node that is drawn by itself.
    pub detail: f64,
    /// The most nodes drawn.
    pub budget: usize,
}

impl Limits {
    /// The usual detail.
    pub const DETAIL: f64 = 2.5;

    /// The usual detail, and this budget.
    pub const fn new(budget: usize) -> Self {
        Self { detail: Self::DETAIL, budget }
    }

    /// Sets the detail.
    ///
    /// # Errors
    /// If it is out of range.
    pub fn set_detail(&mut self, pixels: f64) -> Result<(), Error> {
        self.detail = Error::check("the detail", pixels, 0.1..=1000.0, "from 0.1 to 1000 pixels")?;
        Ok(())
    }
}
