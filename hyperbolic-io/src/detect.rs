//! Tells the format from a bounded sample of the text, or says why it is in none.

use crate::Format;
use crate::error::{Parsed, whole};
use crate::evidence::ordinary::{self, Kind, Signs};
use crate::evidence::{Evidence, Sample, foreign};
use crate::formats::{dot, edges, folded, libsea, newick, outline, paths, urls};
use crate::table;

type Witness = fn(&Sample<'_>) -> Evidence;

/// Formats whose lines may start with any bracket. When certain, they go before signatures.
const BEFORE_SIGNATURES: [(Format, Witness); 3] = [
    (Format::Outline, outline::evidence_of_drawing),
    (Format::Outline, outline::evidence_of_markdown_file),
    (Format::Folded, folded::evidence),
];

/// The formats that have no signature. Of two that are equally sure, the earlier wins.
const BY_LINES: [(Format, Witness); 12] = [
    (Format::Paths, paths::evidence_of_du),
    (Format::Csv, table::evidence_of_header),
    (Format::Paths, paths::evidence_of_listing),
    (Format::Folded, folded::evidence),
    (Format::Outline, outline::evidence_of_markdown),
    (Format::Urls, urls::evidence),
    (Format::Csv, table::evidence_of_shape),
    (Format::Edges, edges::evidence),
    (Format::Csv, table::evidence_of_delimiter),
    (Format::Paths, paths::evidence),
    (Format::Outline, outline::evidence_of_indents),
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
    let is_document = outline::evidence_of_markdown_file(sample) == Evidence::Certain;
    if let Some(refusal) = foreign::refusal(sample).filter(|_| !is_document) {
        return whole(refusal);
    }
    if let Some((format, _)) = BEFORE_SIGNATURES.iter().find(is_certain)
        && !names_columns
        && !has_header()
    {
        return Ok((*format).into());
    }
    match signature(sample) {
        Some(format) => Ok(format.into()),
        None if names_columns => Ok(table_format(sample).into()),
        None => by_lines(sample),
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
            "it is read as {format}, though parts of it look like {}; --format chooses a reading",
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
        "{verdict}. Tried: JSON, XML, Newick, NEXUS, DOT, LibSea, a table, folded stacks, an \
         outline, edges, URLs and paths. To read it anyway, name one with --format, such as \
         --format outline"
    )
}

/// The formats that announce themselves in their first characters.
fn signature(sample: &Sample<'_>) -> Option<Format> {
    let head = sample.head.trim_start();
    if head.get(..6).is_some_and(|start| start.eq_ignore_ascii_case("#nexus")) {
        Some(Format::Nexus)
    } else if libsea::is_announced(head) {
        Some(Format::LibSea)
    } else if dot::is_announced(head) {
        Some(Format::Dot)
    } else if is_xml(sample) {
        Some(Format::Xml)
    } else if newick::is_announced(sample) {
        Some(Format::Newick)
    } else {
        is_json(sample).then_some(Format::Json)
    }
}

fn is_xml(sample: &Sample<'_>) -> bool {
    let Some(rest) = sample.first_line().strip_prefix('<') else { return false };
    !rest.starts_with("?php")
        && (rest.starts_with(['?', '!'])
            || sample.last_line().ends_with('>')
            || sample.head.contains("</")
            || sample.head.contains("=\""))
}

/// JSON may start with comments, as C does, and with a bracket, as a log or a section does.
fn is_json(sample: &Sample<'_>) -> bool {
    let lines = sample.lines.iter().map(|line| line.trim_start());
    let is_commented =
        sample.first_line().starts_with("//") || sample.first_line().starts_with("/*");
    let body = lines.skip_while(|line| is_commented && line.starts_with(['/', '*']));
    let mut marks = body.flat_map(str::chars).filter(|mark| !mark.is_whitespace());
    let last = sample.last_line();
    match [marks.next(), marks.next()] {
        [Some('{'), None | Some('"' | '}' | '\'' | '/')] => true,
        // Templates start with `{%` or `{{`, and Haskell with `{-`.
        [Some('{'), Some(second)] => last.ends_with('}') && !matches!(second, '%' | '{' | '-'),
        [Some('['), None | Some('{' | '"' | ']' | '/' | '\'')] => true,
        // `[[a]]` is a table of TOML.
        [Some('['), Some('[')] => {
            let third = marks.next();
            third.is_none_or(|third| !third.is_alphabetic()) || sample.head.contains("null,")
        }
        // A list of numbers closes once, and a log or a file of sections on many lines.
        [Some('['), _] => {
            last.ends_with(']')
                && sample.lines.iter().filter(|line| line.contains(']')).count() <= 1
        }
        _ => false,
    }
}
