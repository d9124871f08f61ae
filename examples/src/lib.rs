//! The sample files that the examples, the gallery and the tests share.

use std::path::PathBuf;

/// Compiles and runs the code in the README and the manual.
#[cfg(doctest)]
#[doc = concat!(include_str!("../../README.md"), include_str!("../../docs/library.md"), include_str!("../../docs/figures.md"), include_str!("../../docs/columns.md"), include_str!("../../docs/cutting.md"), include_str!("../../docs/comparing.md"))]
struct Manual;

/// The path of a file in `examples/data`.
pub fn sample(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "data", name].iter().collect()
}
