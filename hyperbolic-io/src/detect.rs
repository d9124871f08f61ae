//! Tells the format from the start of the text. The extension only settles doubt.

use crate::formats::{dot, edges, outline, paths, urls};
use crate::job::lines;
use crate::{Format, Reader, table};

/// How much of the text is looked at, in bytes and in lines.
const SAMPLE: (usize, usize) = (1 << 18, 500);

pub(crate) fn detect(text: &str, hint: Option<Format>, options: &Reader) -> Format {
    let head = &text[..text.floor_char_boundary(SAMPLE.0)];
    let mut sample: Vec<&str> = lines(head).map(|(_, line)| line).take(SAMPLE.1).collect();
    if head.len() < text.len() && (2..SAMPLE.1).contains(&sample.len()) {
        sample.pop();
    }
    let folded = is_folded(&sample);
    if let Some(format) =
        structured(text.trim(), hint).filter(|&format| !folded || format == Format::Nexus)
    {
        return format;
    }
    let by_lines = line_based(head, &sample, folded, hint, options);
    match (hint, by_lines) {
        // With nothing that looks like another format, the reader of the extension explains best.
        (Some(hint), None) => hint,
        (Some(hint @ (Format::Dot | Format::Json)), _) if head.contains('{') => hint,
        (Some(hint @ (Format::Folded | Format::Outline | Format::Edges)), _) => hint,
        (_, found) => found.unwrap_or(Format::Paths),
    }
}

/// The formats that announce themselves in their first characters.
fn structured(text: &str, hint: Option<Format>) -> Option<Format> {
    let second = text.chars().skip(1).find(|character| !character.is_whitespace());
    let newick_hint = matches!(hint, Some(Format::Newick | Format::Nexus));
    let is_newick = |text: &str| {
        let group = text.strip_prefix('(').map(|rest| rest.split(')').next().unwrap_or(rest));
        group.is_some_and(|group| newick_hint || text.ends_with(';') || group.contains([',', '(']))
    };
    match text.as_bytes().first()? {
        b'#' if text.get(..6).is_some_and(|start| start.eq_ignore_ascii_case("#nexus")) => {
            Some(Format::Nexus)
        }
        b'<' if text.ends_with('>')
            || matches!(second, Some('?' | '!'))
            || text.contains("</")
            || text.contains("=\"") =>
        {
            Some(Format::Xml)
        }
        b'{' if matches!(second, None | Some('"' | '}' | '\'' | '/')) || text.ends_with('}') => {
            Some(Format::Json)
        }
        b'[' if second == Some('&')
            || (second != Some('"') && second != Some('{') && is_newick(after_comments(text))) =>
        {
            Some(Format::Newick)
        }
        b'[' if matches!(second, None | Some('{' | '[' | '"' | ']')) || text.ends_with(']') => {
            Some(Format::Json)
        }
        b'(' if is_newick(text) => Some(Format::Newick),
        b'/' if text.starts_with("// ") || text.starts_with("/* ") => {
            let body = text
                .lines()
                .map(str::trim_start)
                .find(|line| !line.is_empty() && !line.starts_with(['/', '*']));
            dot::announced(text)
                .or_else(|| body.filter(|body| body.starts_with(['{', '['])).map(|_| Format::Json))
        }
        _ => dot::announced(text),
    }
}

fn after_comments(mut text: &str) -> &str {
    while let Some((_, rest)) = text.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
        text = rest.trim_start();
    }
    text
}

fn is_folded(sample: &[&str]) -> bool {
    let mut stacks = sample
        .iter()
        .filter(|line| !line.starts_with('#'))
        .map(|line| line.rsplit_once([' ', '\t']));
    let counted = |stack: Option<(&str, &str)>| {
        stack.is_some_and(|(stack, count)| !stack.ends_with(';') && count.parse::<f64>().is_ok())
    };
    // Most, not all, so that one broken line is an error of this format and not a change of format.
    stacks.clone().filter(|&stack| counted(stack)).count() * 10 > sample.len() * 6
        && stacks.any(|stack| stack.is_some_and(|(stack, _)| stack.contains(';')))
}

fn line_based(
    head: &str,
    sample: &[&str],
    folded: bool,
    hint: Option<Format>,
    options: &Reader,
) -> Option<Format> {
    let as_table = |delimiter: u8| if delimiter == b'\t' { Format::Tsv } else { Format::Csv };
    let table_hint = hint.filter(|hint| matches!(hint, Format::Csv | Format::Tsv));
    let columns_named = options.id.is_some()
        || options.parent.is_some()
        || options.path.is_some()
        || !options.levels.is_empty();
    let is_du = sample.iter().all(|line| paths::sized(line).is_some())
        && sample.iter().any(|line| line.contains('/'));
    if is_du && !columns_named {
        return Some(Format::Paths);
    }
    if let Some(delimiter) = table::delimiter_of_known_header(head, options) {
        return Some(as_table(delimiter));
    }
    let most = |test: &dyn Fn(&str) -> bool| {
        sample.iter().filter(|line| test(line)).count() * 2 > sample.len()
    };
    if columns_named {
        Some(table_hint.unwrap_or(Format::Csv))
    } else if folded {
        Some(Format::Folded)
    } else if outline::is_drawn(sample) {
        Some(Format::Outline)
    } else if most(&|line| {
        urls::split(line.trim()).is_some()
            && !line.trim().contains([' ', '\t'])
            && line.matches("://").count() == 1
    }) && table_hint.is_none()
    {
        Some(Format::Urls)
    } else if options.separator.is_none() && edges::is_list(sample, table_hint.is_some()) {
        Some(Format::Edges)
    } else if table_hint.is_some() && most(&|line| line.contains([',', ';', '\t'])) {
        table_hint
    } else if outline::is_indented(sample)
        && !most(&|line| line.contains(['/', '\\']))
        && !matches!(hint, Some(Format::Json | Format::Xml | Format::Dot | Format::Newick))
    {
        Some(Format::Outline)
    } else if options.separator.is_some()
        || most(&|line| line.contains(['/', '\\']) || line.contains(" > "))
    {
        Some(Format::Paths)
    } else {
        // A table that nothing explains is an error with advice, and not a list of odd names.
        [b',', b';', b'\t']
            .into_iter()
            .find(|&mark| {
                sample.len() > 1 && sample.iter().all(|line| line.contains(char::from(mark)))
            })
            .map(as_table)
    }
}
