//! Small shapes as the share of each pixel that they cover.

use hyperbolic_core::kurbo::{Affine, BezPath, Shape};
use vello_cpu::RenderContext;

use super::painter::render;

const LONGEST_SIDE: f64 = 8_192.0;

/// How much of each pixel a shape covers, for a painter that keeps its glyphs in a texture.
///
/// ```
/// # use hyperbolic_render_svg::{Mask, hyperbolic_core::kurbo::{Rect, Shape}};
/// let mask = Mask::new(&Rect::new(0.0, -1.0, 0.75, 0.0).to_path(0.1), 2.0);
/// assert_eq!((mask.corner(), mask.size()), ([0, -2], [2, 2]));
/// assert_eq!(mask.coverage(), [255, 128, 255, 128]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mask {
    corner: [i32; 2],
    size: [usize; 2],
    coverage: Vec<u8>,
}

impl Mask {
    /// The area inside a path, with `scale` pixels to its unit. It is empty if that would be over
    /// 8,192 pixels a side.
    pub fn new(path: &BezPath, scale: f64) -> Self {
        let bounds = path.bounding_box().scale_from_origin(scale).expand();
        if !(bounds.is_finite() && bounds.area() > 0.0 && bounds.size().max_side() <= LONGEST_SIDE)
        {
            return Self::default();
        }
        let size = [bounds.width(), bounds.height()].map(|side| side as usize);
        let mut context = RenderContext::new(size[0] as u16, size[1] as u16);
        context.set_transform(Affine::scale(scale).then_translate(-bounds.origin().to_vec2()));
        context.fill_path(path);
        let mut pixels = vec![[0; 4]; size[0] * size[1]];
        render(context, pixels.as_flattened_mut());
        let coverage = pixels.into_iter().map(|[.., opacity]| opacity).collect();
        Self { corner: [bounds.x0 as i32, bounds.y0 as i32], size, coverage }
    }

    /// The x and y of its top left corner, in pixels from the origin of the path.
    pub fn corner(&self) -> [i32; 2] {
        self.corner
    }

    /// Its width and height.
    pub fn size(&self) -> [usize; 2] {
        self.size
    }

    /// From 0 to 255 for each pixel, row by row from the top.
    pub fn coverage(&self) -> &[u8] {
        &self.coverage
    }
}
