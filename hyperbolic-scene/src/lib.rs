#![doc = include_str!("../README.md")]

pub mod text;

mod color;
mod composer;
mod furniture;
mod image;
mod labels;
mod marks;
mod scene;
mod style;

pub use self::color::{Color, ColorError};
pub use composer::Composer;
pub use furniture::PageText;
pub use hyperbolic_core;
pub use image::Image;
pub use scene::{DisplayList, Item, JsonText, Label, Note, Paint};
pub use style::{ColorBy, MEDIA_CLASS, NodeStyle, Palette, Theme, facts, list_name, media_class};
