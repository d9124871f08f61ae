use std::ops::Range;

/// Some whole rows of a picture.
pub(super) struct Band<'a> {
    /// As in [`Pixels::rgba`](super::Pixels::rgba).
    pub(super) pixels: &'a mut [[u8; 4]],
    pub(super) width: usize,
    top: usize,
}

impl<'a> Band<'a> {
    pub(super) fn new(rgba: &'a mut [u8], width: usize, top: usize) -> Self {
        Self { pixels: rgba.as_chunks_mut().0, width, top }
    }

    /// Which rows of the picture they are.
    pub(super) fn rows(&self) -> Range<usize> {
        self.top..self.top + self.pixels.len() / self.width
    }
}
