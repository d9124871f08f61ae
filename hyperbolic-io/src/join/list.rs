//! A file that lists nodes.

use std::path::Path;

use crate::error::whole;
use crate::input::{decode, load};
use crate::{Error, Reader};

/// Reads a file with a node on each line, as a text that [selects](hyperbolic_core::Tree::select) them.
/// A spreadsheet's quotes around a line are taken off.
///
/// # Errors
/// If it cannot be read as text, or is empty.
pub fn read_list(path: impl AsRef<Path>) -> Result<String, Error> {
    let name = path.as_ref().display().to_string();
    let bytes =
        load::file(&Reader::new(), path.as_ref()).map_err(|it| Error::new(&name, &[], it))?;
    let text = decode::decode(&name, bytes, None)?.text;
    let unquoted = |line: &str| match line.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'))
    {
        Some(inside) => inside.replace("\"\"", "\""),
        None => line.to_owned(),
    };
    let names: Vec<String> =
        text.lines().map(str::trim).filter(|it| !it.is_empty()).map(unquoted).collect();
    let text =
        if names.is_empty() { whole("it lists no node") } else { Ok(names.join("\n") + "\n") };
    text.map_err(|fault| Error::new(&name, &[], fault))
}
