//! An entry as Unix's `tree` prints it with its flags: `[-rw-r--r-- ann 4.9K Dec 23 06:00]  name*`.

use std::borrow::Cow;

use hyperbolic_core::Records;
use hyperbolic_core::column::Declaration;

use super::line::{Line, Mark};
use crate::detect::share;
use crate::formats::terminal::{inside, is_mode, is_tree_report, size, unescaped};

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
/// How `tree` starts a note on a folder that it did not list.
const NOTES: [&str; 3] =
    ["error opening dir", "recursive, not followed", "entries exceeds filelimit"];

/// The flags that change how a name is written.
#[derive(Clone, Copy)]
pub(super) struct TreeFlags {
    /// `-s`, `-h`, `-p`, `-u`, `-g` or `-D`.
    has_fields: bool,
    /// `-F`: a sign of its kind after each name.
    has_signs: bool,
    /// `-f`: each name is a whole path.
    has_paths: bool,
    /// `-Q`.
    has_quotes: bool,
}

#[derive(Default)]
pub(super) struct Entry<'a> {
    pub(super) name: Cow<'a, str>,
    fields: &'a str,
    points_to: &'a str,
    note: &'a str,
}

/// The fields in brackets, and what follows them.
fn split_fields(text: &str) -> Option<(&str, &str)> {
    let (fields, rest) = text.strip_prefix('[')?.split_once("] ")?;
    let is_fields = rest.starts_with(' ') || size(fields.trim()).is_some();
    is_fields.then(|| (fields, rest.trim_start()))
}

impl TreeFlags {
    /// The flags of a drawing, if `tree` made it. People draw alike, but write names as they are.
    pub(super) fn of(lines: &[Cow<'_, str>], last_line: &str) -> Option<Self> {
        let drawn =
            lines.iter().map(|line| Line::parse(line)).filter(|line| line.mark == Mark::Branch);
        let texts: Vec<&str> = drawn.map(|line| line.text).collect();
        let has_fields = share(&texts, |text| split_fields(text).is_some()) > 0.9;
        let is_here = lines.first().is_some_and(|root| [".", "./", "\".\""].contains(&&**root));
        let names: Vec<&str> =
            texts.iter().map(|text| split_fields(text).map_or(*text, |split| split.1)).collect();
        let is_reported = is_tree_report(last_line);
        (has_fields || is_here || is_reported).then(|| Self {
            has_fields,
            has_signs: is_reported
                && lines.first().is_some_and(|root| root.ends_with('/'))
                && names.iter().any(|name| name.ends_with('/')),
            has_paths: names.iter().all(|name| name.trim_end_matches('/').contains('/'))
                && (is_reported || names.iter().all(|name| name.starts_with("./"))),
            has_quotes: names.iter().all(|name| name.starts_with('"')),
        })
    }
}

/// A root has no branch, and keeps its whole path.
pub(super) fn parse(text: &str, flags: TreeFlags, has_branch: bool) -> Entry<'_> {
    let (fields, text) = split_fields(text).filter(|_| flags.has_fields).unwrap_or(("", text));
    let noted = text.strip_suffix(']').and_then(|rest| rest.rsplit_once(" ["));
    let (text, note) = noted
        .filter(|(_, note)| NOTES.iter().any(|known| note.contains(known)))
        .unwrap_or((text, ""));
    let (mut name, points_to) = text.trim_end().split_once(" -> ").unwrap_or((text.trim_end(), ""));
    if flags.has_signs && name.len() > 1 {
        name = name.strip_suffix(['/', '*', '=', '|', '>']).unwrap_or(name);
    }
    if flags.has_quotes {
        name = inside(name, '"').unwrap_or(name);
    }
    if flags.has_paths && has_branch {
        name = name.trim_end_matches('/').rsplit('/').next().unwrap_or(name);
    }
    Entry { name: unescaped(name), fields, points_to, note }
}

impl Entry<'_> {
    /// The fields come in a fixed order: inode, mode, owner, group, size and time.
    pub(super) fn store(&self, records: &mut Records, row: usize) {
        records.set_attribute(row, "points to", self.points_to);
        records.set_attribute(row, "note", self.note);
        if self.fields.is_empty() {
            return;
        }
        let mut words: Vec<&str> = self.fields.split_whitespace().collect();
        let is_date = |word: &&str| {
            MONTHS.contains(word) || (word.contains('-') && word.starts_with(['1', '2']))
        };
        let time = words.split_off(words.iter().position(is_date).unwrap_or(words.len()));
        records.set_attribute(row, "modified", &time.join(" "));
        if let Some(bytes) = words.last().and_then(|word| size(word)) {
            records.set_attribute(row, "size", &bytes.to_string());
            records.declare("size", Declaration::BYTES);
            words.pop();
        }
        words
            .iter()
            .filter(|word| is_mode(word))
            .for_each(|mode| records.set_attribute(row, "mode", mode));
        let owners = words.iter().filter(|word| !is_mode(word) && size(word).is_none());
        for (name, value) in ["owner", "group"].into_iter().zip(owners) {
            records.set_attribute(row, name, value);
        }
    }
}
