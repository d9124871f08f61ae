//! The plain text of a DOT label.

use html_escape::decode_html_entities;

use super::lexer::Id;
use crate::formats::html::without_tags;
use crate::formats::scanner::ByteSet;
use crate::text::one_line;

/// Labels are checked against their limit later; this keeps `\N\N\N…` from filling memory first.
const LONGEST: usize = 4 * crate::limits::LABEL_BYTES;

/// What `\N` and `\G` stand for.
#[derive(Clone, Copy)]
pub(super) struct Names<'n> {
    pub(super) node: &'n str,
    pub(super) graph: &'n str,
}

/// Whether a label is its own text, whatever the shape of its node. Most are.
pub(super) fn is_plain(label: &Id<'_>) -> bool {
    const PLAIN: ByteSet = ByteSet::letters_and(b" !\"#$%'()*+,-./:;=>?@[]^_`~");
    let bytes = label.text.as_bytes();
    !label.is_html()
        && !matches!(bytes, [] | [b' ', ..] | [.., b' '])
        && bytes.iter().all(|&byte| byte.is_ascii() && PLAIN.has(byte))
        && bytes.windows(2).all(|pair| pair != b"  ")
}

/// What a label says.
pub(super) struct Text {
    pub(super) name: String,
    /// The lines of figures that profilers put under the name.
    pub(super) details: String,
    /// Its last lines of the form `key = value`, as in the decision trees of scikit-learn.
    pub(super) fields: Vec<(String, String)>,
}

pub(super) fn text(label: &Id<'_>, names: Names<'_>, is_record: bool) -> Text {
    let plain = if label.is_html() {
        unescaped(&without_tags(&label.text), names, Markup::Html)
    } else {
        unescaped(&label.text, names, if is_record { Markup::Record } else { Markup::Label })
    };
    let mut lines: Vec<String> = decode_html_entities(&plain)
        .lines()
        .map(one_line)
        .filter(|line| !line.is_empty())
        .collect();
    let fields = take_fields(&mut lines);
    let (name, details) = lines.split_at(name_lines(&lines));
    Text { name: name.join(" "), details: details.join(", "), fields }
}

/// Takes the fields off some lines. A label of nothing else is named by its class or its value, as a
/// leaf of a decision tree is; with neither, it keeps all its lines.
fn take_fields(lines: &mut Vec<String>) -> Vec<(String, String)> {
    // scikit-learn may number its nodes, and it wraps a long list of values.
    if lines.len() > 1
        && lines[0].strip_prefix("node #").is_some_and(|it| it.parse::<u64>().is_ok())
    {
        lines.remove(0);
    }
    let (mut fields, mut start) = (Vec::new(), lines.len());
    for (place, line) in lines.iter().enumerate().rev().filter(|_| lines.len() > 1) {
        let is_key =
            |key: &str| key.chars().all(|mark| mark.is_alphanumeric() || "_ ".contains(mark));
        match line.split_once(" = ").filter(|(key, _)| is_key(key)) {
            Some((key, _)) => {
                fields.push((
                    key.to_owned(),
                    lines[place..start].join(" ")[key.len() + " = ".len()..].to_owned(),
                ));
                start = place;
            }
            None if line.ends_with(']') => {}
            None => break,
        }
    }
    fields.reverse();
    let field = |wanted: &str| fields.iter().find(|(key, _)| key == wanted).map(|(_, value)| value);
    match field("class").cloned().or_else(|| Some(format!("value = {}", field("value")?))) {
        Some(name) if start == 0 => *lines = vec![name],
        _ if start == 0 => {}
        _ => lines.truncate(start),
    }
    fields
}

/// The text of an address, which may name its node as a label may.
pub(super) fn address(value: &str, names: Names<'_>) -> String {
    decode_html_entities(&unescaped(value, names, Markup::Html)).into_owned()
}

/// How many lines are the name. A number alone may be part of one, as in `Windows\n95`; a profile
/// has shares or counts of calls, and more than one figure.
fn name_lines(lines: &[String]) -> usize {
    let is_figure = |line: &String| {
        line.trim_start_matches('(').starts_with(|first: char| first.is_ascii_digit())
    };
    let first_figure = lines.iter().skip(1).position(is_figure).map(|place| place + 1);
    let is_profile = |&start: &usize| {
        let figures = &lines[start..];
        figures.iter().any(|line| line.contains('%') || line.ends_with('×'))
            && (figures.len() > 1 || figures[0].contains('('))
    };
    first_figure.filter(is_profile).unwrap_or(lines.len())
}

/// What has a meaning in a text, besides `\N` and `\G`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Markup {
    /// Nothing else.
    Html,
    /// Line breaks and other escapes.
    Label,
    /// Those, and fields with their ports.
    Record,
}

fn unescaped(text: &str, names: Names<'_>, markup: Markup) -> String {
    let (mut plain, mut characters) = (String::new(), text.chars());
    while let Some(character) = characters.next().filter(|_| plain.len() <= LONGEST) {
        match character {
            '<' if markup == Markup::Record => {
                characters.find(|&inside| inside == '>');
                plain.push(' ');
            }
            '{' | '}' | '|' if markup == Markup::Record => plain.push(' '),
            '\\' => match characters.next() {
                Some('N') => plain.push_str(names.node),
                Some('G') => plain.push_str(names.graph),
                other if markup == Markup::Html => plain.extend(['\\'].into_iter().chain(other)),
                Some('n' | 'l' | 'r') => plain.push('\n'),
                escaped => plain.extend(escaped),
            },
            _ => plain.push(character),
        }
    }
    plain
}
