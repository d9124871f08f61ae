//! What detection goes by: a sample of the text, how sure a format is of it, and the signs of texts
//! that are refused. `formats/identify.rs` weighs them.

mod evidence;
pub(crate) mod markup;
pub(crate) mod ordinary;
pub(crate) mod refusals;
mod sample;

pub(crate) use evidence::Evidence;
pub(crate) use sample::{Sample, share};
