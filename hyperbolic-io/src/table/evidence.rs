//! How sure it is that a text is a table.

use super::header::{is_heading, is_heading_word};
use super::start::{Naming, delimiter_of_known_header, delimiter_of_shape, split};
use crate::Format;
use crate::build::lineages::has_rank;
use crate::build::separator::Separator;
use crate::detect::{Evidence, Sample, ordinary, share};

/// The share of lines that have one number of cells, in a table with titles and long cells.
const REGULAR: f64 = 0.6;
/// The reader of tables says for itself what it assumes, or why it cannot go on.
const READER_TELLS: Evidence = Evidence::Doubtful("");

fn is_hinted(sample: &Sample<'_>) -> bool {
    matches!(sample.hint, Some(Format::Csv | Format::Tsv))
}

/// A header with names that we know. A line of prose or code may hold one by chance.
pub(crate) fn evidence_of_header(sample: &Sample<'_>) -> Evidence {
    let Some(mark) = delimiter_of_known_header(sample.head, sample.options) else {
        return Evidence::None;
    };
    let widths: Vec<usize> = sample.lines.iter().map(|line| split(line, mark).len()).collect();
    let mut sorted = widths.clone();
    sorted.sort_unstable();
    let usual = sorted[sorted.len() / 2];
    if is_hinted(sample) || (usual > 1 && share(&widths, |&width| width == usual) >= REGULAR) {
        Evidence::Certain
    } else {
        // Titles, cells of several lines and short rows make a table ragged.
        Evidence::Likely.when(usual > 1 || widths[0] > 1 || sample.head.contains('"'))
    }
}

/// One column of paths or of indented names, under a heading from which none of them hangs.
pub(crate) fn evidence_of_column(sample: &Sample<'_>) -> Evidence {
    let [heading, cells @ ..] = &sample.lines[..] else { return Evidence::None };
    let name = heading.trim_matches('"');
    if name.contains([',', ';', '\t'])
        || !(is_heading_word(name) || is_heading(name, sample.options))
        // Then the first line is a title.
        || delimiter_of_known_header(sample.text, sample.options).is_some()
    {
        return Evidence::None;
    }
    let is_above = |separator: Separator| {
        (is_hinted(sample) || is_heading(name, sample.options))
            && separator.first_step(name) == name
            && cells.iter().all(|path| separator.first_step(path) != name)
    };
    let is_outline =
        cells.iter().position(|cell| cell.starts_with("  ")).is_some_and(|first| first > 0);
    let separator = || Separator::choose(sample.options, cells.iter().copied(), true);
    Evidence::Certain.when(is_outline || separator().is_some_and(is_above))
}

/// A matrix, taxa after other cells, or columns that explain themselves. The reader says what it assumed.
pub(crate) fn evidence_of_shape(sample: &Sample<'_>) -> Evidence {
    if sample.share(|line| line.split('\t').skip(2).any(has_rank)) > 0.5 {
        return Evidence::Certain;
    }
    let Some((mark, naming)) = delimiter_of_shape(sample.text, sample.options) else {
        return Evidence::None;
    };
    // A comma and a space are more likely part of a name, as in `Photos/Paris, 2020`.
    let is_in_names = mark == b',' && sample.share(|line| line.contains(", ")) > 0.5;
    let is_commented = sample.share(ordinary::is_comment) >= 0.5;
    match naming {
        _ if sample.options.separator.is_some() && mark != b'\t' && !is_hinted(sample) => {
            Evidence::None
        }
        Naming::Known => Evidence::Certain,
        Naming::Guessed(None) if is_hinted(sample) || mark == b' ' => Evidence::Certain,
        Naming::Guessed(None) if is_commented => Evidence::Doubtful(
            "the few lines among its comments are read as a table; `format` chooses another reading",
        ),
        Naming::Guessed(None) if !is_in_names => Evidence::Likely,
        _ => READER_TELLS,
    }
}

/// A table that nothing explains is an error with advice, and not a list of odd names.
pub(crate) fn evidence_of_delimiter(sample: &Sample<'_>) -> Evidence {
    if is_hinted(sample) && sample.share(|line| line.contains([',', ';', '\t'])) > 0.5 {
        return Evidence::Certain;
    }
    let is_in_every_line = |mark: char| sample.share(|line| line.trim().contains(mark)) == 1.0;
    let has_delimiter =
        sample.lines.len() > 1 && [',', ';', '\t'].into_iter().any(is_in_every_line);
    READER_TELLS.when(has_delimiter || is_hinted(sample))
}
