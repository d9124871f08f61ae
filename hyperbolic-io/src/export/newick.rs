//! Newick. A fork with no name has its support in that place, and other values are NHX comments.

use std::borrow::Cow;
use std::io::{self, Write};

use hyperbolic_core::text::Notation;
use hyperbolic_core::{Lengths, Tree};

use super::contents::{Entry, Field};
use super::{Contents, put};
use crate::build::sums::format_sum;
use crate::error::quote;
use crate::formats::biology::phylogeny::{LENGTH, SUPPORT, are_names, is_plain_fork_name};
use crate::formats::scanner::ByteSet;

/// What would end a comment or a value early, here or in other readers, and what needs quotes in one.
const ENDING: ByteSet = ByteSet::of(b"[]\"\n\r");
const PARTING: ByteSet = ByteSet::of(b":{}\\");

struct Writer<'a> {
    tree: &'a Tree,
    /// Those that are comments, unless they have a place of their own at a node.
    fields: Vec<Field<'a>>,
    /// The places of the lengths and the supports among them.
    lengths: Option<usize>,
    supports: Option<usize>,
    /// Those that dates give.
    durations: Option<Lengths>,
}

/// How many values no comment can hold, and how many names will be read as something else.
#[derive(Default)]
struct Flaws {
    lost_values: usize,
    /// The column of the first.
    lost_from: Option<String>,
    odd_names: usize,
}

pub(super) fn write(
    contents: &Contents<'_>,
    lengths: Option<&str>,
    out: &mut dyn Write,
) -> io::Result<Vec<String>> {
    let (fields, mut warnings) =
        contents.fields(&["id"], |mark| ENDING.has(mark) || PARTING.has(mark) || mark == b'=');
    let (tree, lengths) = (contents.tree, lengths.unwrap_or(LENGTH));
    let place_of = |name: &str| fields.iter().position(|field| field.column.name() == name);
    let is_dated = tree.column(lengths).is_some_and(|column| column.column_type().is_dated());
    let writer = Writer {
        tree,
        lengths: place_of(lengths).filter(|_| !is_dated),
        supports: place_of(SUPPORT).filter(|&place| !look_like_names(contents, &fields[place])),
        durations: is_dated.then(|| tree.lengths(lengths).ok()).flatten(),
        fields,
    };
    let flaws = contents.write(out, |run, bytes| {
        let mut flaws = Flaws::default();
        run.iter().for_each(|&entry| writer.write_entry(entry, &mut flaws, bytes));
        flaws
    })?;
    let lost_values: usize = flaws.iter().map(|it| it.lost_values).sum();
    let odd_names: usize = flaws.iter().map(|it| it.odd_names).sum();
    let lost_from = quote(flaws.iter().find_map(|it| it.lost_from.as_deref()).unwrap_or(""));
    let roots = contents.root_count();
    let counted = [
        (roots - 1, format!("there are {roots} roots, and each is written as a tree")),
        (
            lost_values,
            format!(
                "{lost_values} of the values, the first in {lost_from}, are left out: a comment cannot hold brackets, quotes or lines"
            ),
        ),
        (
            odd_names,
            format!(
                "{odd_names} of the names of inner nodes look like supports, and may be read so"
            ),
        ),
    ];
    warnings.extend(counted.into_iter().filter(|it| it.0 > 0).map(|it| it.1));
    Ok(warnings)
}

/// Whether the supports would be read back as the numbers of the forks.
fn look_like_names(contents: &Contents<'_>, supports: &Field<'_>) -> bool {
    let forks = || contents.entries.iter().filter(|entry| entry.is_open());
    let unnamed = forks().filter(|fork| contents.tree.label(fork.node).is_empty());
    let numbers = unnamed.filter_map(|&fork| supports.value(fork)?.parse().ok());
    // Supports soon repeat, and names never do.
    let mut seen = foldhash::HashSet::default();
    numbers.clone().all(|number: u64| seen.insert(number))
        && are_names(numbers.collect(), forks().count(), contents.entries.len())
}

impl Writer<'_> {
    /// Opens a fork, or writes a tip and closes the forks that end with it.
    fn write_entry(&self, mut entry: Entry, flaws: &mut Flaws, bytes: &mut Vec<u8>) {
        if entry.is_open() {
            return put(bytes, ["("]);
        }
        // A semicolon alone is no tree.
        put(
            bytes,
            [if entry.depth == 0 && self.tree.label(entry.node).is_empty() { "''" } else { "" }],
        );
        self.write_node(entry, false, flaws, bytes);
        for depth in (entry.next_depth..entry.depth).rev() {
            entry = Entry {
                node: self.tree.parent(entry.node).unwrap_or_default(),
                depth,
                is_closed: false,
                ..entry
            };
            put(bytes, [")"]);
            self.write_node(entry, true, flaws, bytes);
        }
        put(bytes, [if entry.next_depth == 0 { ";\n" } else { "," }]);
    }

    fn write_node(&self, entry: Entry, is_fork: bool, flaws: &mut Flaws, bytes: &mut Vec<u8>) {
        let name = self.tree.label(entry.node);
        flaws.odd_names += usize::from(is_fork && !is_plain_fork_name(name));
        let number = |place: Option<usize>| plain_number(&self.fields[place?], entry);
        let support = number(self.supports.filter(|_| is_fork && name.is_empty()));
        let duration = || Some(self.durations.as_ref().filter(|_| entry.depth > 0)?.of(entry.node));
        let length =
            number(self.lengths).or_else(|| Some(format_sum(duration()?, Notation::Point).into()));
        put(bytes, [&quoted(name, is_fork || entry.depth == 0), support.as_deref().unwrap_or("")]);
        length.iter().for_each(|length| put(bytes, [":", length]));

        let written = [length.and(self.lengths), support.and(self.supports)];
        let fields = self.fields.iter().enumerate().filter(|it| !written.contains(&Some(it.0)));
        let id =
            self.tree.id(entry.node).filter(|&id| id != name).map(|id| ("id", Cow::Borrowed(id)));
        let values = fields.filter_map(|(_, field)| Some((&*field.name, field.value(entry)?)));
        let mut opening = "[&&NHX";
        for (key, value) in id.into_iter().chain(values) {
            if holds(&value, &ENDING) {
                flaws.lost_values += 1;
                flaws.lost_from = flaws.lost_from.take().or_else(|| Some(key.to_owned()));
                continue;
            }
            let mark = if holds(&value, &PARTING) { "\"" } else { "" };
            put(bytes, [std::mem::take(&mut opening), ":", key, "=", mark, &value, mark]);
        }
        put(bytes, [if opening.is_empty() { "]" } else { "" }]);
    }
}

/// A value in digits that every reader takes.
#[inline]
fn plain_number<'a>(field: &Field<'a>, entry: Entry) -> Option<Cow<'a, str>> {
    let text = field.value(entry)?;
    let is_plain = text.parse::<f64>().is_ok_and(f64::is_finite);
    if is_plain {
        Some(text)
    } else {
        Some(format_sum(field.column.value(entry.node)?, Notation::Point).into())
    }
}

#[inline]
fn holds(text: &str, marks: &ByteSet) -> bool {
    text.bytes().any(|byte| marks.has(byte))
}

/// Without quotes, an underscore would be a space, and a number would be the support of a fork, or at a
/// root the count that PAML starts with.
#[inline]
fn quoted(name: &str, needs_letter: bool) -> Cow<'_, str> {
    let is_plain = name
        .bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || b".-+|/".contains(&byte))
        && (!needs_letter || name.bytes().next().is_none_or(|first| first.is_ascii_alphabetic()));
    if is_plain { name.into() } else { format!("'{}'", name.replace('\'', "''")).into() }
}
