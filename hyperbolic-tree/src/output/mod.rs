//! What a figure is made into: pictures, a web page, exports, and their files.

#[cfg(feature = "read")]
mod export;
#[cfg(feature = "animation")]
mod film;
mod picture;
#[cfg(feature = "save")]
mod save;
#[cfg(feature = "html")]
mod web;

#[cfg(feature = "animation")]
pub use film::Film;
pub use picture::{Picture, PictureFormat};
#[cfg(feature = "html")]
pub use web::WebPage;
