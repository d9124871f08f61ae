//! The report for a person, as three tables that each fit a terminal.

use hyperbolic_tree::hyperbolic_scene::text::printable;

use super::columns::{COUNTS, Column, DRAWING, MARK, NONE, READING, TIMES};
use super::measure::{Report, Row};

pub(super) fn of(report: &Report) -> String {
    let Report { read_ms, canvas, rows, .. } = report;
    let (nodes, width, height) = (report.size(), canvas.width(), canvas.height());
    let estimates = if rows.iter().any(Row::has_estimate) { "; ~ is an estimate" } else { "" };
    let (room, labels) = READING.split_at(2);
    [
        format!("{nodes}, read in {read_ms:.1} ms, and drawn at {width} by {height} pixels.\n"),
        table("Best times in ms", &TIMES.each_ref(), rows),
        table("What is shown", &COUNTS.iter().chain(room).collect::<Vec<&Column>>(), rows),
        table("Labels", &labels.iter().collect::<Vec<&Column>>(), rows),
        table("Edges and nodes", &DRAWING.each_ref(), rows),
        format!("{MARK} is the best of its column; {NONE} does not apply{estimates}.\n"),
    ]
    .join("\n")
}

/// Rows to which no column applies are left out.
fn table(title: &str, columns: &[&Column], rows: &[Row]) -> String {
    let line = |first: &str, cell: &dyn Fn(&Column) -> (String, bool)| -> Vec<String> {
        let cells = columns.iter().map(|column| cell(column));
        let marked = cells.map(|(text, is_best)| text + if is_best { MARK } else { " " });
        [printable(first).into_owned()].into_iter().chain(marked).collect()
    };
    let mut lines = vec![line(title, &|column| (column.heading.to_owned(), false))];
    for row in rows.iter().filter(|row| columns.iter().any(|column| column.value(row).is_some())) {
        lines.push(line(&row.name(), &|column| (column.text(row), column.is_best(row, rows))));
    }
    let width =
        |place: usize| lines.iter().map(|line| line[place].chars().count()).max().unwrap_or(0);
    let aligned = |line: &Vec<String>| {
        let figures = (1..line.len()).map(|place| format!(" {:>1$}", line[place], width(place)));
        format!("{:1$} {2}", line[0], width(0), figures.collect::<String>()).trim_end().to_owned()
            + "\n"
    };
    lines.iter().map(aligned).collect()
}
