//! Tells the format from a bounded sample of the text, or says why it is in none.

use super::generic::paths;
use super::graph::edges;
use super::outline::indented;
use super::readers::{Sign, reader};
use super::software::folded;
use crate::build::urls;
use crate::detect::ordinary::{self, Kind, Signs};
use crate::detect::{Evidence, Sample, refusals};
use crate::error::{Parsed, whole};
use crate::{Format, table};

type Witness = fn(&Sample<'_>) -> Evidence;

/// Formats whose lines may start with any bracket. When certain, they go before openings.
const BEFORE_OPENINGS: [(Format, Witness); 3] = [
    (Format::Outline, indented::evidence_of_drawing),
    (Format::Outline, indented::evidence_of_markdown_file),
    (Format::Folded, folded::evidence),
];

/// The formats that are known by their lines. Of two that are equally sure, the earlier wins.
const BY_LINES: [(Format, Witness); 13] = [
    (Format::Paths, paths::evidence_of_du),
    (Format::Csv, table::evidence_of_header),
    (Format::Csv, table::evidence_of_column),
    (Format::Paths, paths::evidence_of_listing),
    (Format::Folded, folded::evidence),
    (Format::Outline, indented::evidence_of_markdown),
    (Format::Urls, urls::evidence),
    (Format::Csv, table::evidence_of_shape),
    (Format::Edges, edges::evidence),
    (Format::Csv, table::evidence_of_delimiter),
    (Format::Paths, paths::evidence),
    (Format::Outline, indented::evidence_of_indents),
    (Format::Paths, paths::evidence_of_names),
];

pub(crate) struct Detected {
    pub(crate) format: Format,
    /// What was assumed, and the flag that changes it.
    pub(crate) doubt: Option<String>,
}

impl From<Format> for Detected {
    fn from(format: Format) -> Self {
        Self { format, doubt: None }
    }
}

pub(crate) fn detect(sample: &Sample<'_>) -> Parsed<Detected> {
    let names_columns = sample.options.names_columns();
    let is_certain = |(_, witness): &&(Format, Witness)| witness(sample) == Evidence::Certain;
    let has_header = || table::evidence_of_header(sample) == Evidence::Certain;
    // A document may quote any format.
    let is_document = indented::evidence_of_markdown_file(sample) == Evidence::Certain;
    if !is_document {
        if let Some(format) = marked(sample) {
            return Ok(format.into());
        }
        // `graph LR` starts Mermaid, and also a graph of DOT that is called `LR`.
        if let Some(refusal) = refusals::refusal(sample)
            && announced(sample) != Some(Format::Dot)
        {
            return whole(refusal);
        }
    }
    if let Some((format, _)) = BEFORE_OPENINGS.iter().find(is_certain)
        && !names_columns
        && !has_header()
    {
        return Ok((*format).into());
    }
    match announced(sample) {
        Some(format) => Ok(format.into()),
        None if names_columns => Ok(table_format(sample).into()),
        None => by_lines(sample),
    }
}

/// A sheet is a table, unless it holds a tool's report, or has one column and so is a list of lines.
pub(crate) fn detect_in_sheet(sample: &Sample<'_>) -> Parsed<Detected> {
    if sample.head.contains('\t') {
        Ok(marked(sample).unwrap_or(Format::Tsv).into())
    } else if table::is_heading(sample.first_line(), sample.options) {
        Ok(Format::Tsv.into())
    } else {
        detect(sample)
    }
}

/// The reader finds the delimiter for itself. This says which to prefer in a tie.
fn table_format(sample: &Sample<'_>) -> Format {
    let has_tabs =
        sample.hint != Some(Format::Csv) && sample.share(|line| line.contains('\t')) > 0.5;
    if has_tabs || sample.hint == Some(Format::Tsv) { Format::Tsv } else { Format::Csv }
}

fn by_lines(sample: &Sample<'_>) -> Parsed<Detected> {
    let (mut format, mut evidence) = (Format::Paths, Evidence::None);
    for (candidate, witness) in BY_LINES {
        let found = witness(sample);
        if found.rank() > evidence.rank() {
            (format, evidence) = (candidate, found);
        }
        if evidence == Evidence::Certain {
            break;
        }
    }
    if format == Format::Csv {
        format = table_format(sample);
    }
    let is_weak = evidence.rank() < Evidence::Likely.rank();
    match sample.hint {
        Some(hint @ (Format::Folded | Format::Edges)) => Ok(hint.into()),
        Some(hint @ (Format::Dot | Format::Json)) if sample.head.contains('{') => Ok(hint.into()),
        _ if evidence == Evidence::Certain => Ok(format.into()),
        // Newick that is spread over lines has indents too, and its reader names what is wrong with it.
        Some(Format::Newick) if sample.share(|line| line.trim_start().starts_with('(')) > 0.0 => {
            Ok(Format::Newick.into())
        }
        // With nothing that looks like another format, the reader of the extension explains best.
        Some(hint) if is_weak && !matches!(hint, Format::Outline | Format::Csv | Format::Tsv) => {
            Ok(hint.into())
        }
        _ => weigh(sample, format, evidence),
    }
}

/// Sets a format's evidence against the signs of ordinary text.
fn weigh(sample: &Sample<'_>, format: Format, evidence: Evidence) -> Parsed<Detected> {
    let doubt = match (evidence, signs_against(sample, format, evidence)) {
        (Evidence::Doubtful(assumed), None) => (!assumed.is_empty()).then(|| assumed.to_owned()),
        (Evidence::Likely, None) => None,
        (Evidence::Likely, Some(Signs { kind, are_plain: false })) => Some(format!(
            "it is read as {format}, though parts of it look like {}; `format` chooses a reading",
            kind.name()
        )),
        (_, signs) => return whole(refusal(signs)),
    };
    Ok(Detected { format, doubt })
}

fn signs_against(sample: &Sample<'_>, format: Format, evidence: Evidence) -> Option<Signs> {
    // Nearly any text has indents. Paths and edges that hold together may have long names.
    let is_lenient = format == Format::Outline || evidence != Evidence::Likely;
    let found = ordinary::signs(sample).filter(|signs| is_lenient || signs.kind != Kind::Prose);
    match Kind::of_extension(sample.extension) {
        Some(kind) if found.is_some() => Some(Signs { kind, are_plain: true }),
        Some(kind) if is_lenient => Some(Signs { kind, are_plain: false }),
        _ => found,
    }
}

fn refusal(signs: Option<Signs>) -> String {
    let verdict = match signs {
        Some(signs) => format!("it looks like {}, and not like a hierarchy", signs.kind.name()),
        None => "no hierarchy can be seen in it".to_owned(),
    };
    format!(
        "{verdict}. Tried: JSON, XML, every format with a mark of its own, a table, folded stacks, \
         an outline, edges, URLs and paths. To read it anyway, name one with `format`, such as \
         `format = outline`"
    )
}

/// The format that the text has the mark of.
fn marked(sample: &Sample<'_>) -> Option<Format> {
    let is_marked = |format: &Format| matches!(reader(*format).0, Sign::Mark(is) if is(sample));
    Format::ALL.iter().copied().rfind(is_marked)
}

/// The format that announces itself in the first characters.
fn announced(sample: &Sample<'_>) -> Option<Format> {
    let opens = |format: &Format| matches!(reader(*format).0, Sign::Opening(is) if is(sample));
    Format::ALL.iter().copied().rfind(opens)
}
