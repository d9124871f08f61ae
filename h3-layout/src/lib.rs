#![doc = include_str!("../README.md")]

mod bands;
mod cones;
mod draw;
mod layout;
mod options;
mod paper;
mod projection;
mod space;
mod view;
mod walk;

pub use hyperbolic_core;
pub use layout::{Cap, H3Layout};
pub use options::H3Options;
pub use view::{H3Navigator, H3View};
