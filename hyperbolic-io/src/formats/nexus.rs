//! The TREES blocks of a NEXUS file (Maddison, Swofford and Maddison 1997).

use super::newick::{Forest, skip_comments, word};
use super::scanner::Scanner;
use super::translation::Translation;
use crate::error::Parsed;
use crate::job::{Content, Job};

pub(super) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    let (mut scanner, mut forest) = (Scanner::new(job.text), Forest::default());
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
            (_, "taxlabels") => taxa = Translation::of_taxa(arguments(&mut scanner)?),
            ("trees", "translate") => {
                let words = arguments(&mut scanner)?;
                let pairs = words.split(|word| word == ",").filter_map(<[String]>::split_first);
                translation = Translation::of_pairs(
                    pairs.map(|(token, name)| (token.clone(), name.join(" "))),
                );
            }
            ("trees", "tree" | "utree") => {
                let mut name = Vec::new();
                loop {
                    match token(&mut scanner)? {
                        Some(word) if word == "=" => break,
                        Some(word) if word != ";" && word != "," => {
                            name.extend((word != "*").then_some(word));
                        }
                        _ => return scanner.expected("= after the name of the tree"),
                    }
                }
                let names = if translation.is_empty() { &taxa } else { &translation };
                forest.read_tree(job, &mut scanner, &name.join(" "), names)?;
            }
            _ => drop(arguments(&mut scanner)?),
        }
    }
    if !block.is_empty() {
        job.warn(
            Some(job.text.trim_end().len()),
            "the last block has no END; the file may be cut off",
        );
    }
    forest.finish(job)
}

/// The next word, or one of `,`, `;` and `=`.
fn token(scanner: &mut Scanner<'_>) -> Parsed<Option<String>> {
    skip_comments(scanner)?;
    let mut text = String::new();
    match scanner.peek() {
        None => return Ok(None),
        Some(mark @ (b',' | b';' | b'=')) if scanner.eat(mark) => text.push(char::from(mark)),
        Some(_) => drop(word(scanner, b",;=[", false, &mut text)?),
    }
    Ok(Some(text))
}

/// The words of a command, up to its semicolon.
fn arguments(scanner: &mut Scanner<'_>) -> Parsed<Vec<String>> {
    let mut words = Vec::new();
    loop {
        skip_comments(scanner)?;
        if scanner.eat(b';') {
            return Ok(words);
        }
        words.push(token(scanner)?.map_or_else(|| scanner.expected("a semicolon"), Ok)?);
    }
}
