//! Newick. A fork with no name has its support in that place, and other values are NHX comments.

use std::borrow::Cow;
use std::io::{self, Write};

use hyperbolic_core::text::Notation;
use hyperbolic_core::{Lengths, Tree};

use super::contents::{Entry, Field};
use super::{Contents, put};
use crate::build::sums::format_sum;
use crate::formats::biology::phylogeny::{LENGTH, SUPPORT, are_names, is_plain_fork_name};

struct Writer<'a> {
    tree: &'a Tree,
    /// Those that are comments, unless they have a place of their own at a node.
    fields: Vec<Field<'a>>,
    /// The places of the lengths and the supports among them.
    lengths: Option<usize>,
    supports: Option<usize>,
    /// Those that dates give.
    durations: Option<Lengths>,
    /// How many values no comment can hold, and how many names will be read as something else.
    lost_values: usize,
    odd_names: usize,
}

pub(super) fn write(
    contents: &Contents<'_>,
    lengths: Option<&str>,
    out: &mut impl Write,
) -> io::Result<Vec<String>> {
    let (fields, mut warnings) = contents.fields(&["id"]);
    let (tree, lengths) = (contents.tree, lengths.unwrap_or(LENGTH));
    let place_of = |name: &str| fields.iter().position(|field| field.column.name() == name);
    let is_dated = tree.column(lengths).is_some_and(|column| column.column_type().is_dated());
    let mut writer = Writer {
        tree,
        lengths: place_of(lengths).filter(|_| !is_dated),
        supports: place_of(SUPPORT).filter(|&place| !look_like_names(contents, &fields[place])),
        durations: is_dated.then(|| tree.lengths(lengths).ok()).flatten(),
        fields,
        lost_values: 0,
        odd_names: 0,
    };
    let mut open: Vec<Entry> = Vec::new();
    for (entry, next_depth) in contents.with_next_depths() {
        if next_depth > entry.depth {
            open.push(entry);
            put(out, ["("])?;
            continue;
        }
        writer.write_node(entry, false, out)?;
        for fork in open.drain(next_depth as usize..).rev() {
            put(out, [")"])?;
            writer.write_node(fork, true, out)?;
        }
        put(out, [if next_depth == 0 { ";\n" } else { "," }])?;
    }
    let counted = [
        (
            contents.root_count() - 1,
            format!("there are {} roots, and each is written as a tree", contents.root_count()),
        ),
        (
            writer.lost_values,
            format!(
                "{} of the values are left out, as a comment cannot hold their brackets, quotes or lines",
                writer.lost_values
            ),
        ),
        (
            writer.odd_names,
            format!(
                "{} of the names of inner nodes look like supports, and may be read so",
                writer.odd_names
            ),
        ),
    ];
    warnings.extend(counted.into_iter().filter(|it| it.0 > 0).map(|it| it.1));
    Ok(warnings)
}

/// Whether the supports would be read back as the numbers of the forks.
fn look_like_names(contents: &Contents<'_>, supports: &Field<'_>) -> bool {
    let forks =
        contents.with_next_depths().filter(|(entry, next)| *next > entry.depth).map(|it| it.0);
    let forks: Vec<Entry> = forks.collect();
    let unnamed = forks.iter().filter(|fork| contents.tree.label(fork.node).is_empty());
    let numbers = unnamed.filter_map(|&fork| supports.value(fork)?.parse().ok());
    are_names(numbers.collect(), forks.len(), contents.entries.len())
}

impl Writer<'_> {
    fn write_node(&mut self, entry: Entry, is_fork: bool, out: &mut impl Write) -> io::Result<()> {
        let name = self.tree.label(entry.node);
        self.odd_names += usize::from(is_fork && !is_plain_fork_name(name));
        let number = |place: Option<usize>| plain_number(&self.fields[place?], entry);
        let support = number(self.supports.filter(|_| is_fork && name.is_empty()));
        let duration = || Some(self.durations.as_ref().filter(|_| entry.depth > 0)?.of(entry.node));
        let length =
            number(self.lengths).or_else(|| Some(format_sum(duration()?, Notation::Point).into()));
        put(out, [&quoted(name, is_fork), support.as_deref().unwrap_or("")])?;
        length.iter().try_for_each(|length| put(out, [":", length]))?;

        let written = [length.and(self.lengths), support.and(self.supports)];
        let fields = self.fields.iter().enumerate().filter(|it| !written.contains(&Some(it.0)));
        let id =
            self.tree.id(entry.node).filter(|&id| id != name).map(|id| ("id", Cow::Borrowed(id)));
        let values = fields.filter_map(|(_, field)| Some((&*field.name, field.value(entry)?)));
        let mut opening = "[&&NHX";
        for (key, value) in id.into_iter().chain(values) {
            if key.contains(['=', ':', '{', '}']) || !fits_comment(key) || !fits_comment(&value) {
                self.lost_values += 1;
                continue;
            }
            let mark = if value.contains([':', '{', '}', '\\']) { "\"" } else { "" };
            put(out, [std::mem::take(&mut opening), ":", key, "=", mark, &value, mark])?;
        }
        put(out, [if opening.is_empty() { "]" } else { "" }])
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

/// Other readers end a comment at its first closing bracket.
fn fits_comment(text: &str) -> bool {
    !text.contains(['[', ']', '"', '\n', '\r'])
}

/// Without quotes, an underscore would be a space, and a number after a fork a support.
#[inline]
fn quoted(name: &str, is_fork: bool) -> Cow<'_, str> {
    let is_plain =
        name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-+|/".contains(&byte))
            && (!is_fork || name.bytes().next().is_none_or(|first| first.is_ascii_alphabetic()));
    if is_plain { name.into() } else { format!("'{}'", name.replace('\'', "''")).into() }
}
