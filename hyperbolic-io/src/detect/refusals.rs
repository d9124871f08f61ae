//! Formats that we know and do not read, so that each is refused by its name.
//!
//! Those of XML are known by their root element and those of JSON by their keys, in their readers.

use super::{Sample, markup};
use crate::text;

const AS_GRAPH: &str = "save it as GraphML or DOT";
const AS_TABLE: &str = "export it as a table of ids and parents";
const SEQUENCES: &str = "it holds no tree; give the one built from it, as Newick or NEXUS";
const NO_TREE: &str = "it holds no hierarchy, though `format` can force a reading";

/// How much of a long line is looked at.
const SEARCHED_BYTES: usize = 2048;

struct Foreign {
    name: &'static str,
    advice: &'static str,
    is: fn(&Sample<'_>) -> bool,
}

const fn foreign(name: &'static str, advice: &'static str, is: fn(&Sample<'_>) -> bool) -> Foreign {
    Foreign { name, advice, is }
}

const FOREIGN: &[Foreign] = &[
    foreign("FASTA", SEQUENCES, is_fasta),
    foreign("FASTQ", SEQUENCES, is_fastq),
    foreign("GenBank", SEQUENCES, |text| starts(text, &["LOCUS    "])),
    foreign("EMBL or UniProt text", SEQUENCES, |text| {
        starts(text, &["ID   "]) && text.has("AC   ")
    }),
    foreign("An alignment", SEQUENCES, |text| starts(text, &["CLUSTAL ", "# STOCKHOLM"])),
    foreign("A list of sequences", SEQUENCES, |text| text.share(ends_with_residues) > 0.6),
    foreign("GFF", NO_TREE, |text| starts(text, &["##gff-version"])),
    foreign("VCF", NO_TREE, |text| starts(text, &["##fileformat=VCF"])),
    foreign("SAM", NO_TREE, |text| starts(text, &["@HD\t", "@SQ\t"])),
    foreign("PDB", NO_TREE, |text| starts(text, &["HEADER    ", "ATOM      1 "])),
    foreign("Turtle", AS_TABLE, |text| text.has("@prefix ") || text.share(is_triple) > 0.9),
    foreign("GEDCOM", AS_TABLE, |text| starts(text, &["0 HEAD"])),
    foreign("Pajek", AS_GRAPH, is_pajek),
    foreign("LEDA", AS_GRAPH, |text| text.has("LEDA.GRAPH")),
    foreign("Mermaid, other than a mind map,", AS_GRAPH, is_mermaid),
    foreign("PlantUML", AS_GRAPH, |text| {
        starts(text, &["@startuml", "@startmindmap", "@startwbs"])
    }),
    foreign("SPDX as tags and values", "save it as JSON", |text| text.has("SPDXVersion: SPDX-")),
    foreign("Yarn's lock file", "the output of `yarn list` can be read", |text| {
        text.has("# yarn lockfile v") || text.has("__metadata:")
    }),
    foreign("The lock file of uv or Poetry", "the tree that either prints can be read", |text| {
        text.has("[[package]]") && (text.has("requires-python =") || text.has("python-versions ="))
    }),
    foreign("Callgrind's output", "convert it to DOT", |text| {
        starts(text, &["# callgrind format"])
    }),
    foreign("The output of `dir /s`", "that of `dir /s /b` can be read", |text| {
        text.has(" Directory of ") && text.head.contains("<DIR>")
    }),
    foreign("The output of `pstree`", "that of `ps -eo ppid=,pid=` can be read", is_pstree),
    foreign("A patch", NO_TREE, |text| starts(text, &["diff -", "--- "]) && text.has("@@ -")),
    foreign("RTF", "save it as plain text", |text| starts(text, &["{\\rtf"])),
    foreign("A key or certificate", NO_TREE, |text| text.has("-----BEGIN ")),
    foreign("A calendar or card", NO_TREE, |text| {
        starts(text, &["BEGIN:VCALENDAR", "BEGIN:VCARD"])
    }),
];

/// Why the text is refused, if it is in one of these formats.
pub(crate) fn refusal(sample: &Sample<'_>) -> Option<String> {
    let found = FOREIGN.iter().find(|foreign| (foreign.is)(sample))?;
    Some(format!("{} cannot be read; {}", found.name, found.advice))
}

fn start_of(text: &str) -> &str {
    text::start(text, SEARCHED_BYTES)
}

fn starts(sample: &Sample<'_>, openings: &[&str]) -> bool {
    openings.iter().any(|opening| sample.first_line().starts_with(opening))
}

fn is_residues(text: &str) -> bool {
    let is_in = |letters: &[u8]| text.bytes().all(|byte| letters.contains(&byte));
    is_in(b"ACGTUNacgtun-.") || is_in(b"ABCDEFGHIKLMNPQRSTUVWXYZ*-.")
}

/// A line of bare or PHYLIP sequences. No name is as long with so few kinds of letter.
fn ends_with_residues(line: &str) -> bool {
    const SHORTEST: usize = 20;
    let end = text::end(line, SEARCHED_BYTES);
    let words = end.split_whitespace().rev().take_while(|word| is_residues(word));
    // Alignments come in blocks of ten; nodes called `a`, `c` and `g` do not.
    let bases = words
        .filter(|word| word.len() >= SHORTEST / 2)
        .flat_map(str::bytes)
        .filter(|byte| b"ACGTUacgtu".contains(byte));
    bases.count() >= SHORTEST && !line.contains(['/', ',']) && !line.contains("E ")
}

fn is_fasta(sample: &Sample<'_>) -> bool {
    let is_fasta_line = |line: &str| line.starts_with('>') || is_residues(line);
    starts(sample, &[">"]) && sample.share(is_residues) > 0.3 && sample.share(is_fasta_line) > 0.9
}

fn is_fastq(sample: &Sample<'_>) -> bool {
    matches!(sample.lines[..], [name, bases, plus, ..]
        if name.starts_with('@') && is_residues(bases) && plus.starts_with('+'))
}

fn is_triple(line: &str) -> bool {
    line.starts_with("<http") && line.ends_with(" .")
}

fn is_pajek(sample: &Sample<'_>) -> bool {
    let mut first_words =
        sample.lines.iter().take(5).filter_map(|line| start_of(line).split(' ').next());
    first_words.any(|word| word.eq_ignore_ascii_case("*vertices"))
}

fn is_mermaid(sample: &Sample<'_>) -> bool {
    let mut words =
        start_of(markup::mermaid_heading(sample.head).unwrap_or_default().1).split([' ', ';']);
    matches!(
        [words.next(), words.next()],
        [Some("graph" | "flowchart"), Some("TD" | "TB" | "BT" | "LR" | "RL")]
            | [Some("classDiagram" | "sequenceDiagram" | "erDiagram" | "gitGraph" | "gantt"), None]
            | [Some("stateDiagram" | "stateDiagram-v2" | "sankey-beta" | "treemap-beta"), None]
    )
}

/// Its branches start in the middle of the first line.
fn is_pstree(sample: &Sample<'_>) -> bool {
    let root =
        ["-+-", "─┬─"].iter().find_map(|fork| start_of(sample.first_line()).split_once(fork));
    root.is_some_and(|(root, _)| root.starts_with(char::is_alphanumeric) && !root.contains(' '))
        && sample.lines.get(1).is_some_and(|line| line.starts_with("  "))
}
