#![doc = include_str!("../README.md")]

mod browser;
mod fonts;
mod input;
mod meshes;
mod picture;
mod tooltip;

pub use browser::{Browser, BrowserOutput};
pub use fonts::install_fonts;
pub use {egui, hyperbolic_core, hyperbolic_render_svg};
