use crate::bitmap::straight;

/// A raster picture. It is opaque unless its background is clear.
#[derive(Clone, PartialEq, Eq)]
pub struct Pixels {
    pub(super) width: u16,
    pub(super) height: u16,
    pub(super) rgba: Vec<u8>,
    pub(crate) is_opaque: bool,
}

impl Pixels {
    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.width.into()
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.height.into()
    }

    /// Four bytes a pixel, row by row from the top: red, green and blue times the opacity, and that.
    pub fn rgba(&self) -> &[u8] {
        &self.rgba
    }

    /// Every pixel as a PNG file has it.
    pub(crate) fn samples(&self) -> Vec<u8> {
        let pixels = self.rgba.as_chunks::<4>().0.iter();
        if self.is_opaque {
            pixels
                .map(|&[red, green, blue, _]| [red, green, blue])
                .collect::<Vec<_>>()
                .into_flattened()
        } else {
            pixels.copied().map(straight).collect::<Vec<_>>().into_flattened()
        }
    }

    /// Puts as much of a picture over this one as fits.
    pub(super) fn paste(&mut self, picture: &Self, left: usize, top: usize) {
        let rows = self.rgba.chunks_exact_mut(4 * usize::from(self.width)).skip(top);
        for (row, pasted) in rows.zip(picture.rgba.chunks_exact(4 * usize::from(picture.width))) {
            row.iter_mut().skip(4 * left).zip(pasted).for_each(|(byte, &new)| *byte = new);
        }
        self.is_opaque &= picture.is_opaque;
    }
}

impl std::fmt::Debug for Pixels {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Pixels")
            .field("width", &self.width)
            .field("height", &self.height)
            .finish_non_exhaustive()
    }
}
