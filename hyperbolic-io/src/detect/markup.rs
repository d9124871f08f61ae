//! How XML, JSON and Mermaid start, which is known even where they cannot be read.

use super::Sample;
use crate::text::lines;

/// The line that would name a Mermaid diagram's kind, with its offset. It is the first after the
/// settings between `---` or in `%%{ }%%`, and after comments.
pub(crate) fn mermaid_heading(text: &str) -> Option<(usize, &str)> {
    let mut lines = lines(text).map(|(offset, line)| (offset, line.trim_start()));
    loop {
        match lines.next()? {
            (_, "---") => drop(lines.find(|(_, line)| *line == "---")),
            (_, line) if line.starts_with("%%{") && !line.contains("}%%") => {
                lines.find(|(_, line)| line.contains("}%%"));
            }
            (_, line) if line.starts_with("%%") => {}
            heading => return Some(heading),
        }
    }
}

pub(crate) fn is_xml(sample: &Sample<'_>) -> bool {
    let Some(rest) = sample.first_line().strip_prefix('<') else { return false };
    !rest.starts_with("?php")
        && (rest.starts_with(['?', '!'])
            || sample.last_line().ends_with('>')
            || sample.head.contains("</")
            || sample.head.contains("=\""))
}

/// JSON may start with comments, as C does, and with a bracket, as a log or a section does.
pub(crate) fn is_json(sample: &Sample<'_>) -> bool {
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
        // ncdu starts with its two version numbers.
        [Some('['), Some('1')]
            if marks.clone().find(|mark| !mark.is_ascii_digit() && *mark != ',') == Some('{') =>
        {
            true
        }
        // A list of numbers closes once, and a log or a file of sections on many lines.
        [Some('['), _] => {
            last.ends_with(']')
                && sample.lines.iter().filter(|line| line.contains(']')).count() <= 1
        }
        _ => false,
    }
}
