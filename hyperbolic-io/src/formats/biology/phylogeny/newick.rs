//! Newick, with the annotations of NHX and BEAST.

use std::borrow::Cow;

use foldhash::HashMap;
use hyperbolic_core::{Records, TreeBuilder};

use super::annotations::{Forks, store_comment};
use super::branches::{LENGTH, SUPPORT};
use super::translation::Translation;
use super::trees::Trees;
use crate::Format;
use crate::build::{Content, ReadContext};
use crate::detect::Sample;
use crate::error::{Parsed, at, quote, unclosed};
use crate::formats::scanner::{ByteSet, Scanner};
use crate::text::number;

/// With more words than this between its commas, a bracket holds prose.
const WORDS_IN_A_TIP: usize = 4;
/// What ends a name without quotes, and a branch's length.
const AFTER_NAME: ByteSet = ByteSet::of(b"(),:;[\n");
const AFTER_LENGTH: ByteSet = ByteSet::of(b"(),:;[#$ \t\n\r\x0c");

/// The text after the line of counts that PAML and PHYLIP put first: of tips, of trees, or both.
fn after_counts(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(|mark: char| mark.is_ascii_digit() || mark.is_whitespace());
    let counts = text[..text.len() - rest.len()].split_whitespace().count();
    ((1..=2).contains(&counts) && rest.starts_with(['(', '['])).then_some(rest)
}

/// Whether the text starts with a group of tips. Lisp and prose may start with a bracket too.
pub(crate) fn is_announced(sample: &Sample<'_>) -> bool {
    let head = sample.head.trim_start();
    let mut scanner = Scanner::new(after_counts(head).unwrap_or(head));
    let is_annotated = scanner.rest().starts_with("[&");
    if skip_comments(&mut scanner).is_err() || !scanner.eat(b'(') {
        return is_annotated;
    }
    let group = scanner.rest().split(')').next().unwrap_or("");
    let commas = group.matches(',').count();
    let is_list = commas > 0 && group.matches(' ').count() <= WORDS_IN_A_TIP * (commas + 1);
    let is_whole = sample.last_line().ends_with(';') && !group.contains('\n');
    let is_nested = group.starts_with('(') && !group.contains(' ');
    let is_cut_off = !scanner.rest().contains(')') && !group.trim().contains(' ');
    let is_hinted = matches!(sample.hint, Some(Format::Newick | Format::Nexus));
    is_hinted || is_annotated || is_list || is_whole || is_nested || is_cut_off
}

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let mut scanner = Scanner::new(cx.text);
    let trees = after_counts(cx.text);
    scanner.offset = trees.map_or(0, |trees| cx.text.len() - trees.len());
    let mut forest = Forest { is_paml: trees.is_some(), ..Forest::default() };
    loop {
        skip_comments(&mut scanner)?;
        match scanner.peek() {
            None => break,
            Some(b';') => scanner.offset += 1,
            Some(first) if forest.is_paml && first != b'(' => {
                // PAML reads no further, so people keep notes here.
                if scanner.rest().contains('(') {
                    cx.warn(Some(scanner.offset), "the text from here on is read as notes");
                }
                break;
            }
            Some(_) => forest.read_tree(cx, &mut scanner, "", &Translation::default())?,
        }
    }
    forest.finish(cx)
}

/// The trees of a file: all of them, or the one asked for.
#[derive(Default)]
pub(super) struct Forest {
    tree: TreeBuilder,
    trees: Trees,
    /// PAML marks the class of a branch or a clade after its name, as in `Homo #1`.
    is_paml: bool,
    /// The comment that follows each taxon in a NEXUS file's list of them.
    pub(super) taxon_comments: HashMap<String, String>,
}

/// How the names of a tree are written.
#[derive(Clone, Copy)]
struct Naming<'t> {
    translation: &'t Translation,
    taxon_comments: &'t HashMap<String, String>,
    is_paml: bool,
}

impl Forest {
    pub(super) fn read_tree(
        &mut self,
        cx: &mut ReadContext<'_>,
        scanner: &mut Scanner<'_>,
        name: &str,
        translation: &Translation,
    ) -> Parsed<()> {
        let naming =
            Naming { translation, taxon_comments: &self.taxon_comments, is_paml: self.is_paml };
        if !self.trees.is_wanted(cx, name) {
            return parse(cx, scanner, &mut TreeBuilder::new(), naming);
        }
        self.trees.keep(self.tree.records().len(), name);
        parse(cx, scanner, &mut self.tree, naming)
    }

    pub(super) fn finish(mut self, cx: &mut ReadContext<'_>) -> Parsed<Content> {
        self.trees.finish(cx, self.tree.records_mut())?;
        Ok(Content::Tree(self.tree))
    }
}

/// Reads one tree and its semicolon.
fn parse(
    cx: &mut ReadContext<'_>,
    scanner: &mut Scanner<'_>,
    tree: &mut TreeBuilder,
    naming: Naming<'_>,
) -> Parsed<()> {
    // The open brackets, each with its offset.
    let mut open: Vec<(usize, usize)> = Vec::new();
    let (first, mut forks) = (tree.records().len(), Forks::default());
    'nodes: loop {
        let mut row = cx.add(tree, scanner.offset, open.last().map(|&(row, _)| row), "")?;
        annotate(scanner, tree.records_mut(), row, false)?;
        if scanner.eat(b'(') {
            open.push((row, scanner.offset - 1));
            continue;
        }
        let mut is_tip = true;
        loop {
            let start = scanner.offset;
            let (name, quoted) = word(scanner, &AFTER_NAME)?;
            cx.admit(start, 0, &name)?;
            let records = tree.records_mut();
            let name = if naming.is_paml { without_class(records, row, &name) } else { &name };
            if is_tip {
                naming.name_tip(cx, records, (start, row), name)?;
            } else {
                forks.add(records, row, (name, quoted));
            }
            lengths(scanner, records, row)?;

            match (scanner.peek(), open.last()) {
                (Some(b','), Some(_)) => break scanner.offset += 1,
                (Some(b')'), Some(&(above, _))) => {
                    (row, is_tip, scanner.offset) = (above, false, scanner.offset + 1);
                    open.pop();
                    annotate(scanner, tree.records_mut(), row, false)?;
                }
                (Some(b';'), None) if scanner.eat(b';') => break 'nodes,
                (None, None) if !is_tip => break 'nodes,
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
    let nodes = tree.records().len() - first;
    forks.finish(tree.records_mut(), nodes);
    Ok(())
}

impl<'t> Naming<'t> {
    #[inline]
    fn name_tip(
        self,
        cx: &mut ReadContext<'_>,
        records: &mut Records,
        (offset, row): (usize, usize),
        mut name: &'t str,
    ) -> Parsed<()> {
        if !self.translation.is_empty() {
            name = self.translation.get(name).unwrap_or(name);
            cx.admit(offset, 0, name)?;
            cx.expand(offset, "text", name.len())?;
        }
        records.set_label(row, name);
        let Some(comment) = self.taxon_comments.get(name) else { return Ok(()) };
        cx.expand(offset, "attributes", comment.len())?;
        store_comment(records, row, comment);
        Ok(())
    }
}

/// Keeps PAML's mark at the end of a name as an attribute, and gives the rest.
fn without_class<'n>(records: &mut Records, row: usize, name: &'n str) -> &'n str {
    match name.rfind(['#', '$']).filter(|&mark| number(&name[mark + 1..]).is_some()) {
        Some(mark) => {
            records.set_attribute(row, "class", &name[mark..]);
            name[..mark].trim_end()
        }
        None => name,
    }
}

/// Reads a branch's length, and the support and probability that extended Newick puts after it.
#[inline(always)]
fn lengths(scanner: &mut Scanner<'_>, records: &mut Records, row: usize) -> Parsed<()> {
    annotate(scanner, records, row, false)?;
    for field in [LENGTH, SUPPORT, "probability"] {
        if !scanner.eat(b':') {
            break;
        }
        annotate(scanner, records, row, false)?;
        let (start, value) = (scanner.offset, scanner.take_while(|byte| !AFTER_LENGTH.has(byte)));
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
        if matches!(scanner.peek(), Some(b'#' | b'$')) {
            let class = scanner.take_while(|byte| byte.is_ascii_digit() || b"#$. ".contains(&byte));
            records.set_attribute(row, "class", class.trim_end());
            annotate(scanner, records, row, true)?;
        }
    }
    Ok(())
}

/// Reads a name up to one of `ends`, and says whether it was quoted. Without quotes, an underscore
/// is a space.
#[inline(always)]
pub(super) fn word<'a>(scanner: &mut Scanner<'a>, ends: &ByteSet) -> Parsed<(Cow<'a, str>, bool)> {
    let Some(mark @ (b'\'' | b'"')) = scanner.peek() else {
        let text = scanner.take_while(|byte| !ends.has(byte)).trim_end();
        let has_underscore = text.contains('_');
        return Ok((if has_underscore { spaced(text).into() } else { text.into() }, false));
    };
    let (opening, mut has_marks) = (scanner.offset, false);
    loop {
        let start = scanner.offset;
        scanner.offset += 1;
        scanner.take_while(|byte| byte != mark);
        if !scanner.eat(mark) {
            return unclosed(start, "quote");
        }
        // A quote in a name is written twice.
        if scanner.peek() != Some(mark) {
            break;
        }
        has_marks = true;
    }
    let text = &scanner.text[opening + 1..scanner.offset - 1];
    let single =
        || text.replace(&char::from(mark).to_string().repeat(2), &char::from(mark).to_string());
    Ok((if has_marks { single().into() } else { text.into() }, true))
}

fn spaced(text: &str) -> String {
    // The rank of a taxon, as in `g__Alphus`, is written so whether it is quoted or not.
    let (rank, rest) = text.split_at(if text.get(1..3) == Some("__") { 3 } else { 0 });
    let name = rest.replace('_', " ");
    if rank.is_empty() { name } else { [rank, &name].concat() }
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
#[inline(always)]
fn annotate(
    scanner: &mut Scanner<'_>,
    records: &mut Records,
    row: usize,
    after_length: bool,
) -> Parsed<()> {
    scanner.skip_space();
    if scanner.peek() == Some(b'[') {
        read_comments(scanner, records, row, after_length)
    } else {
        Ok(())
    }
}

fn read_comments(
    scanner: &mut Scanner<'_>,
    records: &mut Records,
    row: usize,
    after_length: bool,
) -> Parsed<()> {
    while scanner.peek() == Some(b'[') {
        let comment = scanner.take_nested(*b"[]", "comment")?;
        store_comment(records, row, comment);
        if after_length && number(comment).is_some() {
            records.set_attribute(row, SUPPORT, comment);
        }
        scanner.skip_space();
    }
    Ok(())
}
