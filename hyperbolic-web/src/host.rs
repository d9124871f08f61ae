//! What the script does for the module. A colour is its red, green, blue and opacity, from the
//! highest byte down.

use hyperbolic_scene::text::{Measurement, TextMeasure};
use unicode_bidi::{Direction, get_base_direction};
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    /// Measures text in the font that it is painted in.
    #[derive(Clone, Debug)]
    pub type Ruler;

    /// In ems.
    #[wasm_bindgen(method)]
    fn width(this: &Ruler, text: &str) -> f64;

    /// A canvas. The slices that it is given last only for the call.
    #[derive(Debug)]
    pub type Painter;

    /// Begins a picture. One in a hurry may be a little rougher.
    #[wasm_bindgen(method)]
    pub(crate) fn clear(this: &Painter, background: u32, is_hurried: bool);

    /// Sets the path of the next fill or stroke: each step's verb, and then its coordinates.
    #[wasm_bindgen(method)]
    pub(crate) fn path(this: &Painter, steps: &[f32]);

    /// Fills circles, given the x and y of each centre.
    #[wasm_bindgen(method)]
    pub(crate) fn dots(this: &Painter, centres: &[f32], radius: f64, color: u32);

    #[wasm_bindgen(method)]
    pub(crate) fn fill(this: &Painter, color: u32);

    #[wasm_bindgen(method, js_name = fillVertical)]
    pub(crate) fn fill_vertical(
        this: &Painter,
        top: f64,
        bottom: f64,
        places: &[f32],
        colors: &[u32],
    );

    #[wasm_bindgen(method, js_name = fillRadial)]
    pub(crate) fn fill_radial(
        this: &Painter,
        x: f64,
        y: f64,
        radius: f64,
        places: &[f32],
        colors: &[u32],
    );

    #[wasm_bindgen(method)]
    pub(crate) fn stroke(this: &Painter, color: u32, width: f64, dashes: &[f64]);

    /// `key` is the same for each use of one file. `bounds` are left, top, width and height.
    #[wasm_bindgen(method)]
    pub(crate) fn image(this: &Painter, key: usize, file: &[u8], bounds: &[f64]);

    /// Sets how the next lines of text look. A halo may be clear, and its width is in ems.
    #[wasm_bindgen(method)]
    pub(crate) fn lettering(this: &Painter, size: f64, color: u32, halo: u32, halo_width: f64);

    /// `place` is the matrix that carries the left end of the baseline from the origin.
    #[wasm_bindgen(method)]
    pub(crate) fn text(this: &Painter, text: &str, place: &[f64], is_right_to_left: bool);

    #[wasm_bindgen(js_namespace = ["String", "prototype", "normalize"], js_name = call)]
    fn composed(text: &str) -> String;

    /// In milliseconds.
    #[wasm_bindgen(js_namespace = performance)]
    pub(crate) fn now() -> f64;
}

impl TextMeasure for Ruler {
    fn measure(&mut self, text: &str) -> Measurement {
        let mut measurement = Measurement::new(self.width(text));
        measurement.is_right_to_left = get_base_direction(text) == Direction::Rtl;
        measurement
    }
}

/// The browser's tables of Unicode spare the module its own, which would be a fifteenth of it.
#[wasm_bindgen(start)]
fn start() {
    hyperbolic_core::text::compose_by(composed);
}
