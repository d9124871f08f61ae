/// Why a picture could not be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The data given as a font is not a TrueType or OpenType font with outlines.
    #[error("not a TrueType or OpenType font with outlines")]
    Font,
    /// The picture would have no pixels, or too many.
    #[error(
        "a raster picture may be 1 to 16384 pixels a side and 135 million in all, and this is {width} by {height}"
    )]
    #[non_exhaustive]
    RasterSize {
        /// The width asked for.
        width: f64,
        /// The height asked for.
        height: f64,
    },
    /// The pictures of a sheet do not fit the largest canvas.
    #[error("a sheet may be 16384 pixels a side, and this is {width} by {height}")]
    #[non_exhaustive]
    SheetSize {
        /// The width that they need.
        width: f64,
        /// The height that they need.
        height: f64,
    },
    /// A font or a picture could not be put into a PDF file.
    #[error("cannot make the PDF: {0}")]
    Pdf(String),
    /// The output could not be written.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}
