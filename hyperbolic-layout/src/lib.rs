#![doc = include_str!("../README.md")]

mod bloom;
mod closed;
mod draw;
mod hidden;
mod layout;
mod lazy;
mod links;
mod mapping;
mod navigator;
mod options;
mod plan;
mod plane;
mod projection;
mod region;
mod rim;
mod rule;
mod sectors;
mod slots;
mod space;
#[cfg(feature = "serde")]
mod stored;
mod timeline;
mod view;
mod walk;
mod whole;

pub use hyperbolic_core;
pub use layout::{Wedge, WedgeLayout};
pub use lazy::{LazyNavigator, LazyTree, Unrolled};
pub use mapping::Mapping;
pub use navigator::WedgeNavigator;
pub use options::WedgeOptions;
pub use region::Region;
pub use rule::{Child, Distance, WedgeRule};
pub use view::WedgeView;
