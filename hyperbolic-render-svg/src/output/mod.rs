//! The files that a scene becomes. The pictures are painted from the public display list.

#[cfg(feature = "animation")]
pub(crate) mod animation;
#[cfg(feature = "pdf")]
mod pdf;
#[cfg(feature = "png")]
pub(crate) mod raster;
mod svg;
