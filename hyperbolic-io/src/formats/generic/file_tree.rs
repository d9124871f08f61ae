//! The JSON and the XML that `tree -J` and `tree -X` print, which are read as any other.

use hyperbolic_core::Records;
use hyperbolic_core::column::Declaration;

/// Sizes are bytes, and a `target` is where a symbolic link points, which is no address to publish.
pub(crate) fn declare(records: &mut Records) {
    records.sort();
    let target = |row: usize| Some((row, records.attribute(row, "target")?.to_owned()));
    for (row, target) in (0..records.len()).filter_map(target).collect::<Vec<_>>() {
        records.set_attribute(row, "points to", &target);
    }
    records.change_attribute("target", |_| None);
    records.declare("size", Declaration::BYTES);
}
