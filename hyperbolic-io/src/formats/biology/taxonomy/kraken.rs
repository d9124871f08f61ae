//! Kraken's report, which Bracken, KrakenUniq, Centrifuge, MMseqs2 and Metabuli write too.
//!
//! A row has a share, the reads of a clade, those of its taxon alone, perhaps more figures, a rank
//! and an id in either order, and a name whose indent gives the nesting.

use hyperbolic_core::column::Declaration;
use hyperbolic_core::text::Notation;
use hyperbolic_core::{Subject, TreeBuilder};

use super::cells;
use crate::build::{Content, ReadContext, lineages, sums};
use crate::detect::{Sample, share};
use crate::error::{Parsed, at, quote};
use crate::text::{lines, number};

/// The attribute that has the reads of a whole clade.
const READS: &str = "reads";
/// The columns that every report starts with.
const FIRST_COLUMNS: [&str; 3] = ["percent", READS, "own reads"];
/// Those that `--report-minimizer-data` adds.
const MINIMIZERS: [&str; 2] = ["minimizers", "distinct minimizers"];
/// A row is looked for among so many first lines.
const FIRST_LINES: usize = 30;
/// Tools that take `unclassified` out of the total make a few shares disagree with the reads.
const DISAGREEING: f64 = 0.25;

/// Where the columns that are not figures stand.
#[derive(Clone, Copy)]
struct Columns {
    rank: usize,
    id: usize,
    name: usize,
}

impl Columns {
    /// Those of a line's cells, if it is a row of a report.
    fn of(cells: &[&str]) -> Option<Self> {
        let is_count = |column: usize| cells.get(column).is_some_and(|cell| count(cell).is_some());
        if !has_share(cells[0]) || !is_count(1) || !is_count(2) {
            return None;
        }
        let is_rank =
            |&column: &usize| is_code(cells[column].trim()) || is_word(cells[column].trim());
        let rank = (FIRST_COLUMNS.len()..cells.len()).find(is_rank)?;
        let columns = if is_count(rank + 1) && rank + 2 < cells.len() {
            Self { rank, id: rank + 1, name: rank + 2 }
        } else {
            Self { rank, id: rank - 1, name: rank + 1 }
        };
        (columns.id >= FIRST_COLUMNS.len() && is_count(columns.id) && columns.name < cells.len())
            .then_some(columns)
    }

    /// Those of the first row of a text, and its delimiter.
    fn find(text: &str) -> Option<(Self, u8)> {
        let (_, first, delimiter) =
            cells::find_row(lines(text).take(FIRST_LINES), |cells| Self::of(cells).is_some())?;
        Some((Self::of(&first)?, delimiter))
    }
}

fn count(text: &str) -> Option<f64> {
    Notation::Point.parse(text).or_else(|| Notation::Comma.parse(text)).filter(|&it| it >= 0.0)
}

/// Reads are whole unless some count shows otherwise, so `55.099` has its thousands parted.
fn notation_of(counts: &[&str]) -> Notation {
    let has_point = counts.iter().any(|count| count.contains('.'));
    let whole = if has_point { Notation::Comma } else { Notation::Point };
    Notation::of(counts.iter().copied()).unwrap_or(whole)
}

/// Whether a text is the letter of a rank, perhaps with the number of levels below it, as in `S1`.
fn is_code(text: &str) -> bool {
    let split = text.as_bytes().split_first();
    split.is_some_and(|(letter, levels)| {
        b"URDKPCOFGS-".contains(letter) && levels.iter().all(u8::is_ascii_digit)
    })
}

pub(super) fn rank_name(code: &str) -> &str {
    match code.as_bytes() {
        b"R" | b"U" | b"-" => "no rank",
        b"S1" => "subspecies or strain",
        &[letter] => lineages::rank_of_letter(letter.to_ascii_lowercase()).unwrap_or(code),
        _ if is_code(code) => "no rank",
        _ => code,
    }
}

/// Other tools spell a rank out, as `no rank` or `subphylum`.
fn is_word(rank: &str) -> bool {
    !rank.is_empty() && rank.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b' ')
}

/// Whether a line, or its first cell, starts as a row does.
fn has_share(line: &str) -> bool {
    line.trim_start_matches([' ', '"']).starts_with(|first: char| first.is_ascii_digit())
}

pub(crate) fn is_report(sample: &Sample<'_>) -> bool {
    let Some((columns, delimiter)) = Columns::find(sample.head) else { return false };
    let rows = sample.lines.iter().filter(|line| has_share(line));
    let rows: Vec<Vec<&str>> = rows.map(|line| cells::split(line, delimiter)).collect();
    let is_row = |row: &Vec<&str>| Columns::of(row).is_some() && count(row[1]) >= count(row[2]);
    let is_nested = |row: &Vec<&str>| {
        row.get(columns.name)
            .is_some_and(|name| name.starts_with("  ") || ["root", "unclassified"].contains(name))
    };
    rows.iter().any(is_nested)
        && share(&rows, is_row) >= 0.5
        && shares_follow_reads(&rows)
        && !sample.options.names_columns()
}

/// Whether nearly always, of two rows, the one with more reads has no smaller a share. A table of
/// ids and sizes may have a `root` too.
fn shares_follow_reads(rows: &[Vec<&str>]) -> bool {
    let figures = |row: &Vec<&str>| {
        number(&row[0].replace(',', ".").replace('%', "")).zip(count(row.get(1)?))
    };
    let figures: Vec<(f64, f64)> = rows.iter().filter_map(figures).collect();
    let pairs: Vec<&[(f64, f64)]> = figures.windows(2).collect();
    let disagree = |pair: &&[(f64, f64)]| (pair[0].0 - pair[1].0) * (pair[0].1 - pair[1].1) < 0.0;
    share(&pairs, disagree) < DISAGREEING
}

/// A clade whose rows may go on.
struct Open {
    row: usize,
    indent: usize,
    /// Its reads that no row has accounted for yet.
    missing: f64,
}

struct Report<'a> {
    columns: Columns,
    /// That of the counts.
    notation: Notation,
    /// The attribute of each column.
    names: Vec<&'a str>,
    /// A spreadsheet may have taken the indents off. The counts then give the nesting.
    is_indented: bool,
    tree: TreeBuilder,
    open: Vec<Open>,
    /// Whether the reads of each clade that is closed were the sum of its rows.
    is_exact: bool,
}

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let Some((columns, delimiter)) = Columns::find(cx.text) else {
        return at(0, "expected a row of a share, two counts, a rank, an id and a name");
    };
    let rows = lines(cx.text).map(|(offset, line)| (offset, line, cells::split(line, delimiter)));
    let is_row = |line: &str, cells: &[&str]| has_share(line) && cells.len() > 1;
    let header = rows.clone().take_while(|(_, line, cells)| !is_row(line, cells)).last();
    let is_indented =
        |cells: &[&str]| cells.get(columns.name).is_some_and(|name| name.starts_with("  "));
    let data = rows.clone().skip_while(|(_, line, cells)| !is_row(line, cells));
    // The largest clades come first.
    let counts = data.clone().take(FIRST_LINES).filter_map(|(.., cells)| cells.get(1).copied());
    let notation = notation_of(&counts.collect::<Vec<&str>>());
    let mut report = Report {
        columns,
        notation,
        is_indented: rows.clone().any(|(.., cells)| is_indented(&cells)),
        names: attribute_names(header.map_or_else(Vec::new, |(.., cells)| cells), columns),
        tree: TreeBuilder::new(),
        open: Vec::new(),
        is_exact: true,
    };
    for (offset, line, cells) in data {
        if has_share(line) {
            report.add(cx, offset, &cells)?;
        } else if cells.iter().any(|cell| !cell.trim().is_empty()) {
            cx.warn_often(
                "lines with no share",
                offset,
                "this line does not start with a share, and is left out",
            );
        }
    }
    report.check_end(cx)?;
    let ([share, all, own], records) = (FIRST_COLUMNS, report.tree.records_mut());
    records.set_subject(Subject::Abundances);
    records.declare(share, Declaration::NUMBER);
    records.declare(all, Declaration { notation, ..Declaration::AMOUNT });
    records.declare(own, Declaration { notation, ..Declaration::NUMBER });
    cx.weight = Some(READS.to_owned());
    Ok(Content::Tree(report.tree))
}

/// The first columns have our names, and further ones those of the header, if there is one.
fn attribute_names(header: Vec<&str>, columns: Columns) -> Vec<&str> {
    let mut names: Vec<&str> = header.into_iter().map(str::trim).collect();
    if names.len() <= columns.name {
        let has_minimizers = columns.rank == FIRST_COLUMNS.len() + MINIMIZERS.len();
        names = FIRST_COLUMNS
            .into_iter()
            .chain(MINIMIZERS.into_iter().filter(|_| has_minimizers))
            .collect();
    }
    names[..FIRST_COLUMNS.len()].copy_from_slice(&FIRST_COLUMNS);
    names
}

impl Report<'_> {
    fn add(&mut self, cx: &mut ReadContext<'_>, offset: usize, cells: &[&str]) -> Parsed<()> {
        let Some(name) = cells.get(self.columns.name) else {
            return at(offset, "this row ends before its name; the file may be cut off");
        };
        let [all, own] = [cells[1], cells[2]].map(|cell| {
            let flaw = || at(offset, format!("{} is not a count of reads", quote(cell)));
            self.notation.parse(cell).filter(|&it| it >= 0.0).map_or_else(flaw, Ok)
        });
        let (all, own, indent) = (all?, own?, name.len() - name.trim_start().len());
        let parent = self.enter(offset, indent, all)?;
        let row = cx.add(&mut self.tree, offset, parent, name.trim())?;
        self.open.push(Open { row, indent, missing: all - own });
        for (column, cell) in cells.iter().map(|cell| cell.trim()).enumerate() {
            let records = self.tree.records_mut();
            match self.names.get(column) {
                _ if column == self.columns.name => {}
                _ if column == self.columns.id => records.set_id(row, cell),
                _ if column == self.columns.rank => {
                    records.set_attribute(row, "rank", rank_name(cell));
                }
                Some(name) => records.set_attribute(row, name, cell),
                None => records.set_attribute(row, &format!("column {}", column + 1), cell),
            }
        }
        Ok(())
    }

    /// Closes the clades that a row is not in, and gives its parent.
    fn enter(&mut self, offset: usize, indent: usize, reads: f64) -> Parsed<Option<usize>> {
        let is_indented = self.is_indented;
        let is_over =
            |last: &mut Open| if is_indented { last.indent >= indent } else { last.missing <= 0.0 };
        while let Some(closed) = self.open.pop_if(is_over) {
            self.is_exact &= closed.missing == 0.0;
        }
        if !is_indented
            && (reads == 0.0 || self.open.last().is_some_and(|last| last.missing < reads))
        {
            return at(
                offset,
                "the names have lost their indents, and the counts do not show where this one belongs",
            );
        }
        Ok(self.open.last_mut().map(|parent| {
            parent.missing -= reads;
            parent.row
        }))
    }

    /// A report that is cut off has clades at its end whose reads are not all there.
    fn check_end(&self, cx: &mut ReadContext<'_>) -> Parsed<()> {
        // Bracken rounds each row down.
        let slack = if self.is_exact { 0.0 } else { self.tree.records().len() as f64 };
        // It may also leave the own reads of its last rank at 0.
        let is_last_telling = self.is_exact && self.tree.records().len() > self.open.len();
        let telling = &self.open[..self.open.len().saturating_sub(usize::from(!is_last_telling))];
        let Some(short) = telling.iter().find(|open| open.missing > slack) else { return Ok(()) };
        let flaw = format!(
            "{} reads of {} are in none of its rows",
            sums::format_sum(short.missing, Notation::Point),
            quote(self.tree.records().label(short.row))
        );
        if cx.ends_mid_line() {
            return at(cx.text.len(), format!("{flaw}; the file may be cut off"));
        }
        cx.warn(None, format_args!("{flaw}; the report may be filtered or cut off"));
        Ok(())
    }
}
