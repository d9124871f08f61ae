//! A program that uses every public item of the released commit, `d93d105`, with its exact type.
//!
//! It is checked by the compiler alone: if it no longer builds, a user's program does not either.
//! Mend the library and not this program, which only ever grows.

#![allow(dead_code, clippy::type_complexity)]

use std::panic::{RefUnwindSafe, UnwindSafe};

/// Builds only if the type has these traits.
macro_rules! implements {
    ($type:ty: $($traits:tt)+) => {{
        fn has_traits<T: $($traits)+>() {}
        has_traits::<$type>();
    }};
}

mod cct;
mod core;
mod h3;
mod io;
mod render;
mod wedge;
mod widget;

/// The traits that a type has of itself, and can lose unnoticed with a new field.
trait Portable: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Portable for T {}
