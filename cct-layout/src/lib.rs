#![doc = include_str!("../README.md")]

mod draw;
mod layout;
mod menu;
mod navigator;
mod shelves;
mod widths;

pub use hyperbolic_core;
pub use layout::{Arrangement, CctLayout, CctOptions, CctView};
pub use navigator::CctNavigator;
