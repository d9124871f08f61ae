//! What a layout is built from. You need it only to write a layout of your own.
//!
//! Any layout keeps a [`Selection`], and its navigator a [`History`], which reads the events that
//! mean the same everywhere. A layout in the hyperbolic plane or space implements [`Space`], and
//! [`SpaceNavigator`] then gives it flights, dragging and history, exact at any depth.

mod bow;
mod curves;
mod detail;
mod flight;
mod history;
mod locate;
mod motion;
mod navigator;
mod node_set;
mod pace;
mod selection;
mod shape;
mod sought;
mod space;

pub use bow::bowed;
pub use curves::{cubic_through, ease, straight};
pub use detail::Detail;
pub use history::History;
pub use locate::{Locator, distance, route};
pub use motion::{Camera, Motion};
pub use navigator::SpaceNavigator;
pub use selection::Selection;
pub use shape::TreeShape;
pub use sought::add_sought;
pub use space::{FrameRequest, Grip, Space};
