#![doc = include_str!("../README.md")]

mod ball;
mod bloom;
mod draw;
mod family;
mod guides;
mod hidden;
mod layout;
mod navigator;
mod options;
mod projection;
mod rest;
mod rule;
mod slot;
mod space;
#[cfg(feature = "serde")]
mod stored;
mod view;
mod walk;

pub use hyperbolic_core;
pub use layout::{Cap, H3Layout};
pub use navigator::H3Navigator;
pub use options::H3Options;
pub use view::H3View;
