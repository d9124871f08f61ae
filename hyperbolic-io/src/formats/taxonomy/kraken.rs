//! Kraken's report, which Bracken, KrakenUniq, Centrifuge, MMseqs2 and Metabuli write too.
//!
//! A row has a share, the reads of a clade, those of its taxon alone, perhaps more figures, a rank
//! and an id in either order, and a name whose indent gives the nesting.

use hyperbolic_core::TreeBuilder;
use hyperbolic_core::text::Notation;

use crate::error::{Parsed, at, quote, whole};
use crate::evidence::{Sample, share};
use crate::job::{Content, Job, lines, number};
use crate::{cut, lineages, sums};

/// The attribute that has the reads of a whole clade.
const READS: &str = "reads";
/// The columns that every report starts with.
const FIRST_COLUMNS: [&str; 3] = ["percent", READS, "own reads"];
/// Those that `--report-minimizer-data` adds.
const MINIMIZERS: [&str; 2] = ["minimizers", "distinct minimizers"];
/// No report has more columns than this, even with two for each sample.
const WIDEST: usize = 20_000;

/// Where the columns that are not figures stand.
#[derive(Clone, Copy)]
struct Columns {
    rank: usize,
    id: usize,
    name: usize,
}

impl Columns {
    /// Those of a line, if it is a row of a report.
    fn of(line: &str) -> Option<Self> {
        let cells: Vec<&str> = cut::split(line, b'\t').take(WIDEST).map(str::trim).collect();
        let is_count = |column: usize| cells.get(column).is_some_and(|cell| count(cell).is_some());
        let is_figure =
            |cell: &&&str| **cell == "NA" || Notation::Comma.parse(cell).or(number(cell)).is_some();
        let rank = 1 + cells[1..].iter().take_while(is_figure).count();
        let has_share = cells[0].starts_with(|first: char| first.is_ascii_digit());
        if !has_share || rank < FIRST_COLUMNS.len() || !is_count(1) || !is_count(2) {
            return None;
        }
        let columns = if is_count(rank + 1) && rank + 2 < cells.len() {
            Self { rank, id: rank + 1, name: rank + 2 }
        } else {
            Self { rank, id: rank - 1, name: rank + 1 }
        };
        (columns.id >= FIRST_COLUMNS.len() && columns.name < cells.len()).then_some(columns)
    }
}

fn count(text: &str) -> Option<f64> {
    number(text).filter(|&value| value >= 0.0)
}

/// Whether a text is the letter of a rank, perhaps with the number of levels below it, as in `S1`.
fn is_code(text: &str) -> bool {
    matches!(text.as_bytes(), [b'U' | b'R' | b'D' | b'K' | b'P' | b'C' | b'O' | b'F' | b'G' | b'S' | b'-', levels @ ..]
        if levels.iter().all(u8::is_ascii_digit))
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

fn is_heading(line: &str) -> bool {
    !line.trim_start().starts_with(|first: char| first.is_ascii_digit())
}

pub(crate) fn is_report(sample: &Sample<'_>) -> bool {
    let rows: Vec<&str> =
        sample.lines.iter().copied().skip_while(|line| is_heading(line)).collect();
    let Some(columns) = rows.first().and_then(|line| Columns::of(line)) else { return false };
    let is_row = |line: &&str| {
        let cell = |column: usize| cut::split(line, b'\t').nth(column).unwrap_or("").trim();
        let (rank, counts) = (cell(columns.rank), count(cell(1)).zip(count(cell(2))));
        (is_code(rank) || is_word(rank)) && counts.is_some_and(|(all, own)| all >= own)
    };
    let starts_at_top = ["root", "unclassified"].iter().any(|top| rows[0].contains(top));
    let is_indented = rows.iter().any(|line| line.contains("\t  "));
    (starts_at_top || is_indented) && share(&rows, is_row) >= 0.5 && !sample.options.names_columns()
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
    /// The attribute of each column.
    names: Vec<&'a str>,
    /// A spreadsheet may have taken the indents off. The counts then give the nesting.
    is_indented: bool,
    tree: TreeBuilder,
    open: Vec<Open>,
    /// Whether the reads of each clade that is closed were the sum of its rows.
    is_exact: bool,
}

pub(crate) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    let mut rows = lines(job.text).filter(|(_, line)| !is_heading(line)).peekable();
    let Some(&(start, first)) = rows.peek() else { return whole("it has no rows of counts") };
    let Some(columns) = Columns::of(first) else {
        return at(start, "expected a share, two counts, a rank, an id and a name, parted by tabs");
    };
    let header = job.text[..start].trim_end().rsplit('\n').next().unwrap_or("");
    let name_in = |line| cut::split(line, b'\t').nth(columns.name).unwrap_or("");
    let mut report = Report {
        columns,
        names: attribute_names(header, columns),
        is_indented: rows.clone().any(|(_, line)| name_in(line).starts_with("  ")),
        tree: TreeBuilder::new(),
        open: Vec::new(),
        is_exact: true,
    };
    for (offset, line) in lines(job.text).skip_while(|&(offset, _)| offset < start) {
        if is_heading(line) {
            job.warn_often(
                "lines with no counts",
                offset,
                "this line has no counts, and is left out",
            );
        } else {
            report.add(job, offset, line)?;
        }
    }
    report.check_end(job)?;
    job.weight = Some(READS.to_owned());
    Ok(Content::Tree(report.tree))
}

/// The first columns have our names, and further ones those of the header, if there is one.
fn attribute_names(header: &str, columns: Columns) -> Vec<&str> {
    let mut names: Vec<&str> = cut::split(header, b'\t').take(WIDEST).map(str::trim).collect();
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
    fn add(&mut self, job: &mut Job<'_>, offset: usize, line: &str) -> Parsed<()> {
        let cells: Vec<&str> = cut::split(line, b'\t').take(WIDEST).collect();
        let Some(name) = cells.get(self.columns.name) else {
            return at(offset, "this row ends before its name; the file may be cut off");
        };
        let [all, own] = [cells[1], cells[2]].map(|cell| {
            let flaw = || at(offset, format!("{} is not a count of reads", quote(cell)));
            count(cell).map_or_else(flaw, Ok)
        });
        let (all, own, indent) = (all?, own?, name.len() - name.trim_start().len());
        let parent = self.enter(offset, indent, all)?;
        let row = job.add(&mut self.tree, offset, parent, name.trim())?;
        self.open.push(Open { row, indent, missing: all - own });
        for (column, cell) in cells.iter().map(|cell| cell.trim()).enumerate() {
            let records = self.tree.records_mut();
            match self.names.get(column) {
                _ if column == self.columns.name => {}
                _ if column == self.columns.id => records.set_id(row, cell),
                _ if column == self.columns.rank => {
                    job.set(records, row, "rank", rank_name(cell))?;
                }
                Some(name) => job.set(records, row, name, cell)?,
                None => job.set(records, row, &format!("column {}", column + 1), cell)?,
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
    fn check_end(&self, job: &mut Job<'_>) -> Parsed<()> {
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
        if job.ends_mid_line() {
            return at(job.text.len(), format!("{flaw}; the file may be cut off"));
        }
        job.warn(None, format_args!("{flaw}; the report may be filtered or cut off"));
        Ok(())
    }
}
