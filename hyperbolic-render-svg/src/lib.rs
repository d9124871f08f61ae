#![doc = include_str!("../README.md")]

#[cfg(feature = "png")]
mod bitmap;
mod error;
mod fonts;
mod icon;
mod output;
mod renderer;
mod scene;
mod sheet;

pub use error::Error;
pub use fonts::Font;
pub use hyperbolic_scene::{Color, ColorBy, Label, NodeStyle, Palette, Theme};
pub use icon::read_icon;
#[cfg(feature = "animation")]
pub use output::animation::{Animation, AnimationFormat};
#[cfg(feature = "png")]
pub use output::raster::{Mask, Pixels};
pub use renderer::Renderer;
pub use scene::Scene;
pub use sheet::{Panel, Sheet};
pub use {hyperbolic_core, hyperbolic_scene};
