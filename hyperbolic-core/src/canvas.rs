use crate::Error;

/// The size of a picture, in pixels. The origin is at the top left and y grows downward.
///
/// ```
/// # use hyperbolic_core::Canvas;
/// assert_eq!(Canvas::new(800, 600)?.rect().center(), (400.0, 300.0).into());
/// assert!(Canvas::square(4).is_err());
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Canvas {
    width: u32,
    height: u32,
}

impl Canvas {
    /// The shortest side.
    pub const MIN: u32 = 16;
    /// The longest side.
    pub const MAX: u32 = 16_384;

    /// A canvas of this size.
    ///
    /// # Errors
    /// If a side is outside [`MIN`](Self::MIN) to [`MAX`](Self::MAX).
    pub fn new(width: u32, height: u32) -> Result<Self, Error> {
        for (name, side) in [("the width", width), ("the height", height)] {
            let range = f64::from(Self::MIN)..=f64::from(Self::MAX);
            Error::check(name, f64::from(side), range, "from 16 to 16384 pixels")?;
        }
        Ok(Self { width, height })
    }

    /// A square canvas.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn square(side: u32) -> Result<Self, Error> {
        Self::new(side, side)
    }

    /// The allowed canvas nearest to this size, for a window that may be any size.
    pub fn clamped(width: u32, height: u32) -> Self {
        Self {
            width: width.clamp(Self::MIN, Self::MAX),
            height: height.clamp(Self::MIN, Self::MAX),
        }
    }

    /// The width in pixels.
    pub fn width(self) -> u32 {
        self.width
    }

    /// The height in pixels.
    pub fn height(self) -> u32 {
        self.height
    }

    /// How much larger than at 600 pixels text and marks are drawn. They grow more slowly than
    /// the canvas, so that a larger picture shows more.
    pub fn text_scale(self) -> f64 {
        (f64::from(self.width.min(self.height)) / 600.0).max(1.0).powf(0.45)
    }

    /// The whole canvas as a rectangle.
    pub fn rect(self) -> kurbo::Rect {
        kurbo::Rect::new(0.0, 0.0, self.width.into(), self.height.into())
    }
}

/// 800 pixels square.
impl Default for Canvas {
    fn default() -> Self {
        Self { width: 800, height: 800 }
    }
}
