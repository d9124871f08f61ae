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
pub use composer::{Composer, Settings};
pub use furniture::PageText;
pub use hyperbolic_core;
pub use image::Image;
pub use scene::{DisplayList, FullLegend, Item, Label, Note, Paint, write_json};
pub use style::{
    ColorBy, ColumnStyle, Encodings, GivenLegend, Hues, LabelValues, MEDIA_CLASS, NodeStyle,
    Palette, ScaleRange, Support, Theme, facts, file_type, found_name, list_name, media_class,
    path_steps,
};
