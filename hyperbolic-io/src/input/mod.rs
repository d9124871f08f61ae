//! From a file or a stream to text: loaded, unpacked, decoded and tidied.

mod cp437;
pub(crate) mod decode;
pub(crate) mod load;
mod sheet;
mod tidy;

pub(crate) use sheet::Sheet;
