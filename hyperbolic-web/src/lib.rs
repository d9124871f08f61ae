//! The WebAssembly under the `<hyp-tree>` element. The script passes events in, and is called back to
//! measure text and to paint.

mod browser;
mod command;
mod details;
mod host;
mod input;
mod job;
mod legends;
mod matches;
mod options;
mod paint;
mod session;
mod steps;
mod swipe;

pub use command::Command;
pub use host::{Painter, Ruler};
pub use input::TreeInput;
pub use options::OptionsInput;
pub use session::Session;
