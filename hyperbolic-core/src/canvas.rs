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
    /// Left, top, right and bottom.
    margins: [u16; 4],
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
        Ok(Self::clamped(width, height))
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
            margins: [0; 4],
        }
    }

    /// The same size, with this many pixels at the left, top, right and bottom kept free of the
    /// tree. They shrink if they would leave it less than [`MIN`](Self::MIN), and are not stored.
    ///
    /// ```
    /// # use hyperbolic_core::Canvas;
    /// let canvas = Canvas::new(800, 600)?.with_margins([0, 0, 200, 0]);
    /// assert_eq!(canvas.stage().center(), (300.0, 300.0).into());
    /// # Ok::<(), hyperbolic_core::Error>(())
    /// ```
    #[must_use]
    pub fn with_margins(self, [left, top, right, bottom]: [u32; 4]) -> Self {
        let within = |side: u32, pair: [u32; 2]| {
            let wanted = u64::from(pair[0]) + u64::from(pair[1]);
            let granted = wanted.min((side - Self::MIN).into());
            pair.map(|margin| (u64::from(margin) * granted / wanted.max(1)) as u16)
        };
        let [left, right] = within(self.width, [left, right]);
        let [top, bottom] = within(self.height, [top, bottom]);
        Self { margins: [left, top, right, bottom], ..self }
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
    /// the stage, so that a larger picture shows more.
    pub fn text_scale(self) -> f64 {
        (self.stage().size().min_side() / 600.0).max(1.0).powf(0.45)
    }

    /// The whole canvas as a rectangle.
    pub fn rect(self) -> kurbo::Rect {
        kurbo::Rect::new(0.0, 0.0, self.width.into(), self.height.into())
    }

    /// The part inside the margins, where layouts put the tree.
    pub fn stage(self) -> kurbo::Rect {
        let [left, top, right, bottom] = self.margins.map(f64::from);
        kurbo::Rect::new(left, top, f64::from(self.width) - right, f64::from(self.height) - bottom)
    }
}

/// 800 pixels square.
impl Default for Canvas {
    fn default() -> Self {
        Self::clamped(800, 800)
    }
}
