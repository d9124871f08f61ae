//! Gradients and icons as textures, which are kept while each picture uses them.

use std::sync::Arc;

use egui::{Color32, ColorImage, Context, TextureHandle, TextureId, TextureOptions};
use foldhash::HashMap;
use hyperbolic_core::kurbo::Affine;
use hyperbolic_render_svg::Color;
use hyperbolic_render_svg::hyperbolic_scene::{Image, Paint};

use super::color_of;

/// The pixels along a gradient, and across the circle of a radial one.
const RAMP: usize = 256;
const DISK: usize = 128;

#[derive(PartialEq, Eq, Hash)]
enum Key {
    /// With the bits of each stop's place.
    Gradient { is_radial: bool, stops: Vec<(u32, Color)> },
    /// With its address, and by how much it is shrunk.
    Image(usize, usize),
}

struct Kept {
    texture: TextureHandle,
    /// It holds its address against a later image.
    _image: Option<Arc<Image>>,
}

#[derive(Default)]
pub(super) struct Textures {
    used: HashMap<Key, Kept>,
    /// Those of the last picture that this one has not used so far.
    earlier: HashMap<Key, Kept>,
}

impl Textures {
    pub(super) fn start_picture(&mut self) {
        self.earlier = std::mem::take(&mut self.used);
    }

    /// A gradient's texture, and the map from the canvas onto it.
    pub(super) fn gradient(
        &mut self,
        context: &Context,
        paint: &Paint,
    ) -> Option<(TextureId, Affine)> {
        let (is_radial, stops, map) = match paint {
            Paint::Vertical { top, bottom, stops, .. } if bottom != top => (
                false,
                stops,
                Affine::translate((0.0, -top)).then_scale_non_uniform(0.0, (bottom - top).recip()),
            ),
            Paint::Radial { circle, stops, .. } => {
                let to_unit =
                    Affine::translate(-circle.center.to_vec2()).then_scale(0.5 / circle.radius);
                (true, stops, to_unit.then_translate((0.5, 0.5).into()))
            }
            _ => return None,
        };
        let key = Key::Gradient {
            is_radial,
            stops: stops.iter().map(|(at, it)| (at.to_bits(), *it)).collect(),
        };
        Some((self.get(context, key, None, || gradient(stops, is_radial)), map))
    }

    /// A picture's texture for when it is `shown` so many device pixels wide, and its width and
    /// height as parts of the longer.
    pub(super) fn image(
        &mut self,
        context: &Context,
        image: &Arc<Image>,
        shown: f64,
    ) -> Option<(TextureId, [f64; 2])> {
        let (size, rgba) = image.pixels().filter(|(_, rgba)| !rgba.is_empty())?;
        let longest = f64::from(size[0].max(size[1]));
        // Sampling skips no pixel of a picture that is under twice as fine as the screen.
        let factor = 1 << ((longest / shown.max(1.0)) as usize).max(1).ilog2();
        let key = Key::Image(Arc::as_ptr(image).addr(), factor);
        let texture =
            self.get(context, key, Some(image), || shrunk(size.map(usize::from), rgba, factor));
        Some((texture, size.map(|side| f64::from(side) / longest)))
    }

    fn get(
        &mut self,
        context: &Context,
        key: Key,
        image: Option<&Arc<Image>>,
        make: impl FnOnce() -> ColorImage,
    ) -> TextureId {
        let load = || Kept {
            texture: context.load_texture("hyptree", make(), TextureOptions::LINEAR),
            _image: image.cloned(),
        };
        self.used
            .entry(key)
            .or_insert_with_key(|key| self.earlier.remove(key).unwrap_or_else(load))
            .texture
            .id()
    }
}

fn gradient(stops: &[(f32, Color)], is_radial: bool) -> ColorImage {
    let [width, height] = if is_radial { [DISK; 2] } else { [1, RAMP] };
    let pixel = |place: usize| {
        let [x, y] = [place % width, place / width].map(|it| (it as f32 + 0.5) / height as f32);
        color_at(stops, if is_radial { 2.0 * (x - 0.5).hypot(y - 0.5) } else { y })
    };
    ColorImage::new([width, height], (0..width * height).map(pixel).collect())
}

fn color_at(stops: &[(f32, Color)], place: f32) -> Color32 {
    let (before, after) = stops.split_at(stops.partition_point(|stop| stop.0 <= place));
    match (before.last(), after.first()) {
        (Some(from), Some(to)) => {
            color_of(from.1).lerp_to_gamma(color_of(to.1), (place - from.0) / (to.0 - from.0))
        }
        (first, second) => first.or(second).map_or(Color32::TRANSPARENT, |stop| color_of(stop.1)),
    }
}

/// Each pixel is the mean of a square of `factor` a side.
fn shrunk([width, height]: [usize; 2], rgba: &[u8], factor: usize) -> ColorImage {
    let (size, pixels) =
        ([width, height].map(|side| side.div_ceil(factor)), rgba.as_chunks::<4>().0);
    let mean = |place: usize| {
        let (left, top) = (place % size[0] * factor, place / size[0] * factor);
        let rows = pixels.chunks(width).skip(top).take(factor);
        let square = rows.flat_map(|row| row.iter().skip(left).take(factor));
        let count = square.clone().count();
        let channel = |it: usize| {
            (square.clone().map(|pixel| usize::from(pixel[it])).sum::<usize>() / count) as u8
        };
        Color32::from_rgba_premultiplied(channel(0), channel(1), channel(2), channel(3))
    };
    ColorImage::new(size, (0..size[0] * size[1]).map(mean).collect())
}
