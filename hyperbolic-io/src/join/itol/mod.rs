//! The annotation files of iTOL (Letunic and Bork 2024), as columns and how to draw them.
//!
//! `syntax` splits a file into settings and rows. Its kind makes [`Dataset`] of those, which knows no tree.

mod categories;
mod dataset;
mod joining;
mod lists;
mod numbers;
mod styles;
mod syntax;

pub(super) use dataset::Dataset;

use crate::error::{Parsed, at, quote};
use syntax::File;

type Read = fn(&mut File<'_>, &mut Dataset) -> Parsed<()>;

const KINDS: [(&str, Read); 11] = [
    ("TREE_COLORS", styles::tree_colors),
    ("LABELS", lists::labels),
    ("COLLAPSE", lists::collapse),
    ("PRUNE", lists::prune),
    ("DATASET_COLORSTRIP", categories::strip),
    ("DATASET_GRADIENT", numbers::gradient),
    ("DATASET_HEATMAP", numbers::heat_map),
    ("DATASET_BINARY", numbers::binary),
    ("DATASET_SIMPLEBAR", numbers::bars),
    ("DATASET_STYLE", styles::style),
    ("DATASET_TEXT", styles::text),
];
/// The other kinds whose names do not start with `DATASET_`.
const OTHER_KINDS: [&str; 3] = ["POPUP_INFO", "SPACING", "METADATA"];

/// `None` if a text is no file of iTOL. `name` gives a dataset its label if it has none.
pub(super) fn read(name: &str, text: &str) -> Option<Parsed<Dataset>> {
    let (offset, kind) = syntax::kind(text)?;
    let Some((_, read)) = KINDS.into_iter().find(|known| known.0 == kind) else {
        let is_itol = kind.starts_with("DATASET_") || OTHER_KINDS.contains(&kind);
        let known = KINDS.map(|(name, _)| name).join(", ");
        let cause = format!("iTOL's {} is not drawn; these kinds are: {known}", quote(kind));
        return (is_itol && syntax::has_data_line(text)).then(|| at(offset, cause));
    };
    Some(File::new(text).and_then(|mut file| {
        let mut dataset = Dataset::new(name, &mut file)?;
        read(&mut file, &mut dataset)?;
        dataset.warnings.extend(file.passed_over());
        Ok(dataset)
    }))
}
