//! What every fuzz target checks.

use hyperbolic_io::{Format, Reader};

/// Any bytes give a tree whose counts add up, or an error that names the input.
pub fn read(format: Option<Format>, data: &[u8]) {
    match format.into_iter().fold(Reader::new(), Reader::format).read("fuzzed", data) {
        Ok(document) => {
            let summary = document.summary();
            assert_eq!(summary.nodes - summary.roots + summary.links, summary.edges);
        }
        Err(error) => assert!(error.to_string().starts_with("fuzzed")),
    }
}
