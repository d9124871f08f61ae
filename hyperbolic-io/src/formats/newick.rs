//! Newick, with the annotations of NHX and BEAST.

use std::borrow::Cow;

use foldhash::HashMap;
use hyperbolic_core::{Records, TreeBuilder};

use super::scanner::{Scanner, unclosed};
use crate::error::{Parsed, at, quote, whole};
use crate::job::{Content, Job, number};

/// The names that a NEXUS file gives to the tokens of its tips.
pub(super) type Translation = HashMap<String, String>;

pub(super) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    let (mut scanner, mut forest) = (Scanner::new(job.text), Forest::default());
    loop {
        skip_comments(&mut scanner)?;
        match scanner.peek() {
            None => return forest.finish(job),
            Some(b';') => scanner.offset += 1,
            Some(_) => forest.read_tree(job, &mut scanner, "", &Translation::default())?,
        }
    }
}

/// The trees of a file: all of them, or the one asked for.
#[derive(Default)]
pub(super) struct Forest {
    tree: TreeBuilder,
    /// Each tree's root and name, of those kept.
    roots: Vec<(usize, String)>,
    seen: usize,
}

impl Forest {
    pub(super) fn read_tree(
        &mut self,
        job: &mut Job<'_>,
        scanner: &mut Scanner<'_>,
        name: &str,
        translation: &Translation,
    ) -> Parsed<()> {
        self.seen += 1;
        let named = |wanted: &String| {
            wanted.replace('_', " ") == name.replace('_', " ") || wanted.parse() == Ok(self.seen)
        };
        if job.options.tree.as_ref().is_some_and(|wanted| !self.roots.is_empty() || !named(wanted))
        {
            return parse(job, scanner, &mut TreeBuilder::new(), translation);
        }
        self.roots.push((self.tree.records().len(), name.to_owned()));
        parse(job, scanner, &mut self.tree, translation)
    }

    pub(super) fn finish(mut self, job: &mut Job<'_>) -> Parsed<Content> {
        match &job.options.tree {
            _ if self.seen == 0 => return whole("it holds no tree"),
            Some(wanted) if self.roots.is_empty() => {
                return whole(format!(
                    "there is no tree {}; give a name, or a number from 1 to {}",
                    quote(wanted),
                    self.seen
                ));
            }
            _ => job.detail("trees", format!("{} of {}", self.roots.len(), self.seen)),
        }
        let several = self.roots.len() > 1;
        for (place, (root, name)) in self.roots.iter().enumerate().filter(|_| several) {
            if self.tree.records().label(*root).is_empty() {
                self.tree.records_mut().set_label(
                    *root,
                    &if name.is_empty() { format!("tree {}", place + 1) } else { name.clone() },
                );
            }
        }
        Ok(Content::Tree(self.tree))
    }
}

/// Reads one tree and its semicolon.
fn parse(
    job: &mut Job<'_>,
    scanner: &mut Scanner<'_>,
    tree: &mut TreeBuilder,
    translation: &Translation,
) -> Parsed<()> {
    // The open brackets, each with its offset.
    let (mut open, mut name): (Vec<(usize, usize)>, String) = (Vec::new(), String::new());
    loop {
        let mut row = job.add(tree, scanner.offset, open.last().map(|&(row, _)| row), "")?;
        annotate(scanner, tree.records_mut(), row, false)?;
        if scanner.eat(b'(') {
            open.push((row, scanner.offset - 1));
            continue;
        }
        let mut is_tip = true;
        loop {
            let start = scanner.offset;
            let quoted = word(scanner, b"(),:;[", true, &mut name)?;
            job.admit(start, 0, &name)?;
            let records = tree.records_mut();
            // An inner node's unquoted number, or numbers with slashes, is its support and not its name.
            if !is_tip
                && !quoted
                && !name.is_empty()
                && name.split('/').all(|part| number(part).is_some())
            {
                records.set_attribute(row, "support", &name);
            } else if !name.is_empty() {
                records.set_label(
                    row,
                    if is_tip && !translation.is_empty() {
                        translation.get(&name).unwrap_or(&name)
                    } else {
                        &name
                    },
                );
            }
            lengths(scanner, records, row)?;

            match (scanner.peek(), open.last()) {
                (Some(b','), Some(_)) => break scanner.offset += 1,
                (Some(b')'), Some(&(above, _))) => {
                    (row, is_tip, scanner.offset) = (above, false, scanner.offset + 1);
                    open.pop();
                    annotate(scanner, tree.records_mut(), row, false)?;
                }
                (Some(b';'), None) if scanner.eat(b';') => return Ok(()),
                (None, None) if !is_tip => return Ok(()),
                (None, Some(&(_, offset))) => return unclosed(offset, "bracket"),
                (Some(b';'), Some(_)) => {
                    return at(
                        scanner.offset,
                        format!("the tree ends here with {} brackets still open", open.len()),
                    );
                }
                (Some(b')'), None) => return at(scanner.offset, "this bracket closes nothing"),
                (_, Some(_)) => return scanner.expected("a comma or a closing bracket"),
                (_, None) => return scanner.expected("a semicolon after the tree"),
            }
        }
    }
}

/// Reads a branch's length, and the support and probability that extended Newick puts after it.
#[inline]
fn lengths(scanner: &mut Scanner<'_>, records: &mut Records, row: usize) -> Parsed<()> {
    annotate(scanner, records, row, false)?;
    for field in ["length", "support", "probability"] {
        if !scanner.eat(b':') {
            break;
        }
        annotate(scanner, records, row, false)?;
        let (start, value) = (
            scanner.offset,
            scanner.take_while(|byte| !byte.is_ascii_whitespace() && !b"(),:;[".contains(&byte)),
        );
        if !value.is_empty() && value.parse::<f64>().is_err() {
            return at(
                start,
                format!(
                    "the branch {field} {} is not a number; a name with a colon in it needs quotes",
                    quote(value)
                ),
            );
        }
        records.set_attribute(row, field, value);
        annotate(scanner, records, row, true)?;
    }
    Ok(())
}

/// Reads a name into `name`, up to one of `ends`, and says whether it was quoted. Without quotes,
/// an underscore is a space, and so is a space if it is `spaced`.
#[inline]
pub(super) fn word(
    scanner: &mut Scanner<'_>,
    ends: &[u8],
    spaced: bool,
    name: &mut String,
) -> Parsed<bool> {
    name.clear();
    let Some(mark @ (b'\'' | b'"')) = scanner.peek() else {
        let text = scanner.take_while(|byte| {
            byte.is_ascii_alphanumeric()
                || !(ends.contains(&byte)
                    || byte == b'\n'
                    || (!spaced && byte.is_ascii_whitespace()))
        });
        name.push_str(&if text.contains('_') {
            Cow::Owned(text.trim_end().replace('_', " "))
        } else {
            Cow::Borrowed(text.trim_end())
        });
        return Ok(false);
    };
    while scanner.eat(mark) {
        name.push_str(scanner.take_until(if mark == b'"' { "\"" } else { "'" }, "quote")?);
        name.extend((scanner.peek() == Some(mark)).then_some(char::from(mark)));
    }
    Ok(true)
}

pub(super) fn skip_comments(scanner: &mut Scanner<'_>) -> Parsed<()> {
    scanner.skip_space();
    while scanner.peek() == Some(b'[') {
        scanner.take_nested(*b"[]", "comment")?;
        scanner.skip_space();
    }
    Ok(())
}

/// Skips space and comments, keeping `[&&NHX:a=1:b=2]` and `[&a=1,b={2,3}]` as attributes.
#[inline]
fn annotate(
    scanner: &mut Scanner<'_>,
    records: &mut Records,
    row: usize,
    after_length: bool,
) -> Parsed<()> {
    scanner.skip_space();
    while scanner.peek() == Some(b'[') {
        let comment = scanner.take_nested(*b"[]", "comment")?;
        let (pairs, mark) = match (comment.strip_prefix("&&NHX"), comment.strip_prefix('&')) {
            (Some(pairs), _) => (pairs, ':'),
            (None, pairs) => (pairs.unwrap_or(""), ','),
        };
        let (mut depth, mut quoted) = (0_i64, false);
        let at_top = |character: char| {
            depth += i64::from("{[".contains(character)) - i64::from("}]".contains(character));
            quoted ^= character == '"';
            character == mark && depth <= 0 && !quoted
        };
        for (key, value) in pairs.split(at_top).filter_map(|pair| pair.split_once('=')) {
            // BEAST's `length` is a mean over many trees, and must not hide the branch's own.
            records.set_attribute(
                row,
                if key.trim() == "length" {
                    "mean length"
                } else {
                    key.trim().trim_start_matches('!')
                },
                value.trim().trim_matches('"'),
            );
        }
        if after_length && number(comment).is_some() {
            records.set_attribute(row, "support", comment);
        }
        scanner.skip_space();
    }
    Ok(())
}
