/// The picture of a node's icon: its file, and perhaps its pixels.
pub struct Image {
    data: Vec<u8>,
    media_type: &'static str,
    pixels: Option<([u16; 2], Vec<u8>)>,
}

impl Image {
    /// The contents of a PNG or JPEG file; `None` if they start like neither.
    pub fn new(data: Vec<u8>) -> Option<Self> {
        let media_type = match data[..] {
            [0x89, b'P', b'N', b'G', ..] => "image/png",
            [0xff, 0xd8, 0xff, ..] => "image/jpeg",
            _ => return None,
        };
        Some(Self { data, media_type, pixels: None })
    }

    /// Adds a decoded copy of this width and height, for painters that read no files. It is left
    /// out unless it has four bytes a pixel: red, green and blue times the opacity, and that.
    #[must_use]
    pub fn with_pixels(self, size: [u16; 2], rgba: Vec<u8>) -> Self {
        let fits = rgba.len() == 4 * usize::from(size[0]) * usize::from(size[1]);
        Self { pixels: fits.then_some((size, rgba)), ..self }
    }

    /// The file.
    pub fn data(&self) -> &[u8] {
        &self.data
    }

    /// `image/png` or `image/jpeg`.
    pub fn media_type(&self) -> &str {
        self.media_type
    }

    /// What [`with_pixels`](Self::with_pixels) was given.
    pub fn pixels(&self) -> Option<([u16; 2], &[u8])> {
        self.pixels.as_ref().map(|(size, rgba)| (*size, rgba.as_slice()))
    }
}

impl std::fmt::Debug for Image {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Image({}, {} bytes)", self.media_type, self.data.len())
    }
}
