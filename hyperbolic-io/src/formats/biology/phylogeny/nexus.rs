//! The TREES blocks of a NEXUS file (Maddison, Swofford and Maddison 1997).

use super::newick::{Forest, skip_comments, word};
use super::translation::Translation;
use crate::build::{Content, ReadContext};
use crate::detect::Sample;
use crate::error::Parsed;
use crate::formats::scanner::{ByteSet, Scanner};

const AFTER_WORD: ByteSet = ByteSet::of(b",;=[ \t\n\r\x0c");

pub(crate) fn is_announced(sample: &Sample<'_>) -> bool {
    sample.first_line().get(..6).is_some_and(|start| start.eq_ignore_ascii_case("#nexus"))
}

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let (mut scanner, mut forest) = (Scanner::new(cx.text), Forest::default());
    let (mut block, mut taxa, mut translation) =
        (String::new(), Translation::default(), Translation::default());
    while let Some(command) = token(&mut scanner)? {
        match (block.as_str(), command.to_lowercase().as_str()) {
            (_, "#nexus" | ";") => {}
            (_, "begin") => {
                block = arguments(&mut scanner)?.concat().to_lowercase();
                translation = Translation::default();
            }
            (_, "end" | "endblock") => block.clear(),
            (_, "taxlabels") => {
                taxa = Translation::of_taxa(taxon_labels(&mut scanner, &mut forest)?);
            }
            ("trees", "translate") => {
                let words = arguments(&mut scanner)?;
                let pairs = words.split(|word| word == ",").filter_map(<[String]>::split_first);
                translation = Translation::of_pairs(
                    pairs.map(|(token, name)| (token.clone(), name.join(" "))),
                );
            }
            ("trees", "tree" | "utree") => {
                let name = tree_name(&mut scanner)?;
                let names = if translation.is_empty() { &taxa } else { &translation };
                forest.read_tree(cx, &mut scanner, &name, names)?;
            }
            _ => while argument(&mut scanner)?.is_some() {},
        }
    }
    if !block.is_empty() {
        cx.warn(
            Some(cx.text.trim_end().len()),
            "the last block has no END; the file may be cut off",
        );
    }
    forest.finish(cx)
}

/// The next word, or one of `,`, `;` and `=`.
fn token(scanner: &mut Scanner<'_>) -> Parsed<Option<String>> {
    skip_comments(scanner)?;
    let mut text = String::new();
    match scanner.peek() {
        None => return Ok(None),
        Some(mark @ (b',' | b';' | b'=')) if scanner.eat(mark) => text.push(char::from(mark)),
        Some(_) => text = word(scanner, &AFTER_WORD)?.0.into_owned(),
    }
    Ok(Some(text))
}

/// The next word of a command; `None` at its semicolon.
fn argument(scanner: &mut Scanner<'_>) -> Parsed<Option<String>> {
    skip_comments(scanner)?;
    if scanner.eat(b';') {
        return Ok(None);
    }
    token(scanner)?.map_or_else(|| scanner.expected("a semicolon"), |word| Ok(Some(word)))
}

fn arguments(scanner: &mut Scanner<'_>) -> Parsed<Vec<String>> {
    let mut words = Vec::new();
    while let Some(word) = argument(scanner)? {
        words.push(word);
    }
    Ok(words)
}

/// FigTree keeps a tip's colour in a comment after its name here.
fn taxon_labels(scanner: &mut Scanner<'_>, forest: &mut Forest) -> Parsed<Vec<String>> {
    let mut names = Vec::new();
    while let Some(name) = argument(scanner)? {
        scanner.skip_space();
        if scanner.rest().starts_with("[&") {
            let comment = scanner.take_nested(*b"[]", "comment")?;
            forest.taxon_comments.insert(name.clone(), comment.to_owned());
        }
        names.push(name);
    }
    Ok(names)
}

/// The words up to `=`, without the star that marks the default tree.
fn tree_name(scanner: &mut Scanner<'_>) -> Parsed<String> {
    let mut name = String::new();
    loop {
        match token(scanner)?.as_deref() {
            Some("=") => return Ok(name),
            Some(";" | ",") | None => return scanner.expected("= after the name of the tree"),
            Some("*") => {}
            Some(word) if name.is_empty() => name.push_str(word),
            Some(word) => name.extend([" ", word]),
        }
    }
}
