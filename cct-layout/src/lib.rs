#![doc = include_str!("../README.md")]

mod draw;
mod drive;
mod glide;
mod hold;
mod layout;
mod menu;
mod navigator;
mod options;
mod pose;
mod shelves;
#[cfg(feature = "serde")]
mod stored;
mod view;
mod widths;

pub use hyperbolic_core;
pub use layout::CctLayout;
pub use navigator::CctNavigator;
pub use options::{Arrangement, CctOptions};
pub use pose::CctPose;
pub use view::CctView;
