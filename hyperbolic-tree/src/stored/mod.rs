//! The forms in which a view or a whole figure outlasts the program. Each has a version.

#[cfg(feature = "portable")]
mod address;
#[cfg(feature = "portable")]
mod packed;
mod view;

#[cfg(feature = "portable")]
pub use packed::PackedFigure;
pub use view::SavedView;
