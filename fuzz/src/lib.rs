//! What every fuzz target checks.

use hyperbolic_io::{Format, Reader};

/// Any bytes give a tree whose counts add up, or an error that names the input.
pub fn read(format: Option<Format>, data: &[u8]) {
    match format.into_iter().fold(Reader::new(), Reader::format).read("fuzzed", data) {
        Ok(document) => {
            let summary = document.summary();
            let kept = summary.nodes - summary.roots + summary.links;
            // What a declared root does not reach hangs from it by no edge of the file.
            assert!(
                kept == summary.edges
                    || (kept > summary.edges && document.format() == Format::LibSea)
            );
        }
        Err(error) => assert!(error.to_string().starts_with("fuzzed")),
    }
}
