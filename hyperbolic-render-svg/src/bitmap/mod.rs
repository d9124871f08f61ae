//! The pixels of icons and of glyphs in colour.

mod decode;
mod pixels;

pub(crate) use decode::decode;
pub(crate) use pixels::{Bitmap, straight};
