//! Ordinary text, which may have indents and slashes and still hold no hierarchy.

use std::sync::LazyLock;

use super::{Sample, share};
use crate::text;

/// From this share of its lines on, a text shows signs of a kind, and then plainly is of it.
const SOME: f64 = 0.15;
const PLAINLY: f64 = 0.3;
/// A text that is more comment than this share, in at least so many lines, is there to be edited.
const COMMENTED: (f64, usize) = (0.6, 8);
/// Paragraphs are wrapped at no fewer bytes than this.
const WRAPPED_BYTES: usize = 45;
/// Sentences that run on over this many line breaks are no names.
const PARAGRAPH_BREAKS: usize = 3;
/// A line this long is a paragraph.
const PARAGRAPH_BYTES: usize = 240;
const SENTENCE_WORDS: usize = 6;
/// A log's time stands within this many bytes of the start of its line.
const STAMP_BYTES: usize = 64;

/// How lines of code start, what they are as a whole, and what they hold. Bars part each list.
const CODE_OPENINGS: &str = "//|/*|*/|* @|#include|#define|#if|#else|#endif|#pragma|#[|@|$|}|)|{%|\
    {{|^|::|(def|(let|;;|\"\"\"|'''|<?|</|.. |.PHONY|.\\\"|import |cimport |def |fn |func |function |\
    return |if (|if [|elif |else:|try:|except |raise |assert |echo |export |require '|let |var |\
    const |end |SELECT |FROM |WHERE |CREATE |INSERT |RUN |COPY ";
const CODE_LINES: &str = "fi|done|esac|end|endif|else|then|do|pass|ret|return|.PP|.TP|.P|.br";
const CODE_MARKS: [&str; 17] = [
    " = ", " == ", " != ", " += ", " := ", " <- ", " => ", " :: ", " && ", " || ", "$(", "${",
    "self.", "(\"", "('", "\\fB", "\\fR",
];
const LOG_LEVELS: [&str; 7] = ["TRACE", "DEBUG", "INFO", "WARN", "WARNING", "ERROR", "FATAL"];

const CODE_EXTENSIONS: &str = "c h cc cpp hpp cs go java js mjs ts jsx tsx kt lua m php pl pm py pyi \
    r rb rs scala sh bash zsh sql swift tcl el lisp hs css scss tex bat ps1 cmake mk s vim f f90 pyx pxd awk in am m4";
const SETTINGS_EXTENSIONS: &str = "cfg cnf conf env ini properties rc service toml yaml yml";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Log,
    Settings,
    Code,
    Prose,
}

/// Signs that a text is of an ordinary kind.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Signs {
    pub(crate) kind: Kind,
    /// If not, the text may yet be a hierarchy with odd names.
    pub(crate) are_plain: bool,
}

impl Kind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Log => "a log",
            Self::Settings => "configuration",
            Self::Code => "source code",
            Self::Prose => "prose",
        }
    }

    pub(crate) fn of_extension(extension: &str) -> Option<Self> {
        let lists = [
            (Self::Code, CODE_EXTENSIONS),
            (Self::Settings, SETTINGS_EXTENSIONS),
            (Self::Log, "log"),
        ];
        let has = |(_, list): &(Self, &str)| list.split(' ').any(|known| known == extension);
        lists.into_iter().find(has).map(|(kind, _)| kind)
    }
}

/// Whether many lines are comments, or have cells that are lined up, as no list of names has.
pub(crate) fn is_laid_out(sample: &Sample<'_>) -> bool {
    let has_columns = |line: &&str| line.trim().contains('\t') || line.trim().contains("   ");
    let heading = sample.lines.iter().take_while(|line| line.starts_with('#')).count();
    let is_remark = |line: &&str| line.starts_with("# ") || *line == "#";
    share(&sample.lines[heading..], |line| has_columns(line) || is_remark(line)) >= 2.0 * SOME
}

/// The strongest signs in a sample.
pub(crate) fn signs(sample: &Sample<'_>) -> Option<Signs> {
    let plainly = |kind: Kind| Some(Signs { kind, are_plain: true });
    if sample.first_line().starts_with("#!") || sample.first_line().starts_with(".\\\"") {
        return plainly(Kind::Code);
    }
    let comments = sample.share(is_comment);
    let is_commented = comments > COMMENTED.0 && sample.lines.len() >= COMMENTED.1;
    let found = signs_in(&sample.lines);
    if is_commented {
        found.map_or(plainly(Kind::Settings), |signs| plainly(signs.kind))
    } else {
        found.or_else(|| signs_of_a_document(&sample.lines))
    }
}

/// A licence may be mostly a list of files or people. Its head or one paragraph gives it away.
fn signs_of_a_document(lines: &[&str]) -> Option<Signs> {
    let is_head = |line: &&str| is_field(line) && line.starts_with(char::is_alphabetic);
    let runs_on = |pair: &&[&str]| {
        !is_comment(pair[0]) && is_wrapped(pair[0].trim_start(), pair[1].trim_start())
    };
    let kind = if lines.iter().take_while(|line| is_head(line)).count() > 1 {
        Kind::Settings
    } else {
        lines.windows(2).filter(runs_on).nth(PARAGRAPH_BREAKS - 1).map(|_| Kind::Prose)?
    };
    Some(Signs { kind, are_plain: false })
}

/// The strongest signs in the lines that are not comments.
pub(crate) fn signs_in(lines: &[&str]) -> Option<Signs> {
    let lines: Vec<&str> =
        lines.iter().filter(|line| !is_comment(line)).map(|line| line.trim()).collect();
    let of = |test: fn(&str) -> bool| share(&lines, |line| test(line));
    // A setting and an assignment look alike, so the other lines tell which a text has.
    let technical = of(|line| is_code(line) || is_setting(line));
    let is_program = of(|line| is_code(line) && !is_setting(line)) >= technical / 4.0;
    // Sentences, calls and `Role: Name` may well be the names in an outline, so they are never plain.
    let at_most_some = |share: f64| if share >= 2.0 * SOME { SOME } else { 0.0 };
    let wrapped = lines.windows(2).filter(|pair| is_wrapped(pair[0], pair[1])).count();
    let paragraphs = wrapped as f64 / lines.len().max(1) as f64 + of(is_paragraph);
    let shares = [
        (Kind::Settings, at_most_some(of(is_field))),
        (Kind::Code, at_most_some(of(has_arguments))),
        (Kind::Prose, (2.0 * paragraphs).max(at_most_some(of(is_sentence)))),
        (if is_program { Kind::Code } else { Kind::Settings }, technical),
        (Kind::Log, of(is_log)),
    ];
    let (kind, share) = shares.into_iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
    (share >= SOME).then_some(Signs { kind, are_plain: share >= PLAINLY })
}

pub(crate) fn is_comment(line: &str) -> bool {
    matches!(
        line.trim_start().as_bytes(),
        [b'#']
            | [b'#', b' ' | b'\t' | b'#', ..]
            | [b';' | b'%' | b'"' | b'!', b' ', ..]
            | [b'%' | b'!']
    )
}

fn is_code(line: &str) -> bool {
    // A lineage may end with a semicolon too, but has several.
    let ends_statement =
        line.ends_with(';') && (line.matches(';').count() == 1 || line.contains('='));
    ends_statement
        || line.ends_with(['{', '(', '['])
        || [" \\", "\"\\", "):", "\",", "',", "),", "],"]
            .iter()
            .any(|ending| line.ends_with(ending))
        || (line.ends_with('}') && line.contains(['\\', ':', ';']))
        || CODE_LINES.split('|').any(|known| known == line)
        || is_instruction(line)
        || (starts_as_code(line) && !is_path_like(line))
        || (line.starts_with("from ") && line.contains(" import "))
        || CODE_MARKS.iter().any(|mark| line.contains(mark))
}

fn starts_as_code(line: &str) -> bool {
    static OPENINGS: LazyLock<Vec<&str>> = LazyLock::new(|| CODE_OPENINGS.split('|').collect());
    OPENINGS.iter().any(|opening| line.starts_with(opening))
}

/// `mov rax, rdi` in assembly, or `.SH NAME` in a manual page.
fn is_instruction(line: &str) -> bool {
    let Some((operation, operands)) = line.split_once([' ', '\t']) else { return false };
    let first = operands.split_whitespace().next().unwrap_or("");
    let is_word = |word: &str| {
        word.len() <= 6
            && word.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit())
    };
    (is_word(operation) && first.len() <= 5 && first.ends_with(','))
        || (operation.len() == 3 && operation.starts_with('.') && !line.contains('/'))
}

/// `//server/share`, `@scope/package`, `$HOME/notes` and `@handle` only start as code does.
fn is_path_like(line: &str) -> bool {
    line.len() > 2 && line.starts_with(['/', '@', '$']) && !line.contains([' ', '(', '*', '='])
}

/// `[section]`, `key=value`, or YAML's `key: value`.
fn is_setting(line: &str) -> bool {
    let line = line.strip_prefix("- ").unwrap_or(line);
    let is_key = |byte: &u8| byte.is_ascii_alphanumeric() || b"_-.".contains(byte);
    let (key, rest) = line.split_at(line.bytes().take_while(is_key).count());
    // A partitioned table has folders such as `year=2020/month=1`.
    // And `flask==3.0` is a package.
    let is_partition = rest.contains('/') && rest.matches('=').count() > 1 && !rest.contains(' ');
    match key.bytes().next() {
        None => line.starts_with('[') && line.find(']') >= Some(line.len().saturating_sub(2)),
        Some(first) => {
            (rest.trim_start().starts_with('=') && !rest.starts_with("==") && !is_partition)
                || (rest.starts_with(": ") && first.is_ascii_lowercase())
        }
    }
}

/// `add_library(a b)` or `set "a b"`.
fn has_arguments(line: &str) -> bool {
    let (first, rest) = line.split_once(' ').unwrap_or((line, ""));
    (first.contains('(') && rest.ends_with(')'))
        || (rest.trim_start().starts_with('"') && rest.ends_with('"'))
}

/// `Name: value`, as in the head of a message.
fn is_field(line: &str) -> bool {
    line.split_once(": ").is_some_and(|(key, _)| !key.is_empty() && !key.contains([' ', '/']))
}

fn is_log(line: &str) -> bool {
    let start = text::start(line, STAMP_BYTES);
    let has_level =
        start.split([' ', '[', ']', ':', '\t']).take(8).any(|word| LOG_LEVELS.contains(&word));
    let seconds = line.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    let is_stamped = find_shape(start, b"00:00:00").is_some_and(|time| !is_in_path(&start[..time]))
        || find_shape(start, b"0000-00-00 00:00") == Some(0)
        || seconds
            .is_some_and(|(time, _)| time.contains('.') && crate::text::number(time).is_some());
    (has_level || is_stamped) && line.split_whitespace().nth(2).is_some()
}

/// Where a text first matches a pattern in which `0` stands for any digit.
fn find_shape(text: &str, shape: &[u8]) -> Option<usize> {
    let fits =
        |(byte, wanted): (&u8, &u8)| byte == wanted || (*wanted == b'0' && byte.is_ascii_digit());
    text.as_bytes().windows(shape.len()).position(|window| window.iter().zip(shape).all(fits))
}

/// Whether what follows this start is in the name of a file, as the time of a photograph may be.
fn is_in_path(start: &str) -> bool {
    start.split_once('/').is_some_and(|(folder, _)| {
        !folder.contains('[') && !folder.ends_with(|last: char| last.is_ascii_digit())
    })
}

/// Whether a line reads as running text.
pub(crate) fn is_sentence(line: &str) -> bool {
    let words = || line.split_whitespace();
    let is_plain_word = |word: &&str| {
        word.starts_with(|first: char| first.is_alphabetic() && !first.is_uppercase())
    };
    let count = words().count();
    let is_item = line.starts_with(['-', '*', '+', '•']);
    !is_item
        && !line.contains('\t')
        && (line.contains(['。', '！', '？'])
            || (count >= SENTENCE_WORDS && 2 * words().filter(is_plain_word).count() > count))
}

fn is_paragraph(line: &str) -> bool {
    is_sentence(line)
        && (line.len() >= PARAGRAPH_BYTES || (line.contains(". ") && line.ends_with('.')))
}

/// Whether a sentence runs on from one line into the next.
fn is_wrapped(line: &str, next: &str) -> bool {
    line.len() >= WRAPPED_BYTES
        && is_sentence(line.trim_start_matches(['-', '*', ' ']))
        && next.starts_with(char::is_lowercase)
        && (line.contains([',', '.']) || next.contains([',', '.']))
}
