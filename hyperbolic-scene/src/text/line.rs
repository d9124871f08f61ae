use std::sync::{Arc, OnceLock};

use hyperbolic_core::kurbo::{self, BezPath, Rect, Stroke, Vec2};

use crate::Image;

/// A measured line of text. Lengths are in ems.
#[derive(Debug, Default)]
pub struct Line {
    pub(crate) text: String,
    /// The number of characters.
    pub(crate) length: usize,
    pub(crate) width: f64,
    pub(crate) height: f64,
    /// Whether it has ideographs, which need a larger size to be read.
    pub(crate) is_dense: bool,
    pub(super) glyphs: Vec<Glyph>,
    pub(super) is_right_to_left: bool,
}

impl Line {
    /// Its text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The width that it was measured at.
    pub fn width(&self) -> f64 {
        self.width
    }

    /// Its glyphs from left to right, if the measure gave any.
    pub fn glyphs(&self) -> &[Glyph] {
        &self.glyphs
    }

    /// Whether the measure found that it is read from right to left.
    pub fn is_right_to_left(&self) -> bool {
        self.is_right_to_left
    }
}

/// A glyph in a [`Line`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Glyph {
    /// Its shape, which all its uses share.
    pub outline: Arc<Outline>,
    /// Its place from the start of the baseline, in ems, with y downward.
    pub offset: Vec2,
    /// The byte of the line's text at which the characters that it stands for start.
    pub cluster: usize,
}

impl Glyph {
    /// An outline at an offset, for the start of the text.
    pub fn new(outline: Arc<Outline>, offset: Vec2) -> Self {
        Self { outline, offset, cluster: 0 }
    }
}

/// The shape of a glyph, in ems, with y downward from the baseline.
#[derive(Debug)]
pub struct Outline {
    face: usize,
    id: u32,
    path: BezPath,
    halo: OnceLock<BezPath>,
    picture: Option<(Arc<Image>, Rect)>,
}

impl Outline {
    /// The width of the stroke that makes a halo around text, in ems.
    pub const HALO_WIDTH: f64 = 0.28;

    /// The glyph `id` of a `face`, where the measure numbers its faces from 0 for its main one.
    pub fn new(face: usize, id: u32, path: BezPath) -> Self {
        Self { face, id, path, halo: OnceLock::new(), picture: None }
    }

    /// Gives a glyph in colour, such as an emoji, its picture and the square that this fills.
    #[must_use]
    pub fn with_picture(self, image: Image, bounds: Rect) -> Self {
        Self { picture: Some((Arc::new(image), bounds)), ..self }
    }

    /// What to draw besides its [`path`](Self::path), if it is in colour.
    pub fn picture(&self) -> Option<(&Arc<Image>, Rect)> {
        self.picture.as_ref().map(|(image, bounds)| (image, *bounds))
    }

    /// The number of its face.
    pub fn face(&self) -> usize {
        self.face
    }

    /// Its number in that face.
    pub fn id(&self) -> u32 {
        self.id
    }

    /// The area to fill.
    pub fn path(&self) -> &BezPath {
        &self.path
    }

    /// The area of its halo as a polygon, true to a hundredth of an em. It is worked out once,
    /// since stroking every glyph anew would be the largest cost of a picture.
    pub fn halo(&self) -> &BezPath {
        const TOLERANCE: f64 = 0.01;
        self.halo.get_or_init(|| {
            let stroke = Stroke::new(Self::HALO_WIDTH);
            let area = kurbo::stroke(&self.path, &stroke, &Default::default(), TOLERANCE);
            let mut polygon = BezPath::new();
            kurbo::flatten(area, TOLERANCE, |element| polygon.push(element));
            polygon
        })
    }
}
