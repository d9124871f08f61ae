#![doc = include_str!("../README.md")]

#[cfg(feature = "animation")]
mod animation;
mod branches;
mod color;
mod coloring;
mod cylinders;
mod error;
mod icon;
mod json;
mod labels;
mod landmarks;
mod legend;
#[cfg(feature = "png")]
mod raster;
mod renderer;
mod scene;
mod svg;
mod text;
mod theme;

#[cfg(feature = "animation")]
pub use animation::{Animation, AnimationFormat};
pub use color::Color;
pub use coloring::ColorBy;
pub use error::Error;
pub use hyperbolic_core;
#[cfg(feature = "png")]
pub use raster::Pixels;
pub use renderer::{NodeStyle, Renderer};
pub use scene::{Label, Scene};
pub use text::printable;
pub use theme::Theme;
#[doc(hidden)]
pub use {json::JsonText, text::cut, text::thousands};
