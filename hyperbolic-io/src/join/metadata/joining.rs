//! Gives each node the cells of its row.

use hyperbolic_core::NameIndex;

use super::columns;
use super::key::Choice;
use super::matching::{Conflict, Matching};
use crate::Error;
use crate::error::{Fault, quote, quote_all};
use crate::join::outcome::{Join, SHOWN, some_leaves};

pub(super) fn join(table: &str, names: &NameIndex<'_>, choice: &Choice<'_>) -> Result<Join, Error> {
    let (grid, unplaced) = (choice.grid, |fault: Fault| Error::new(table, &[], fault));
    let (tree, rows) = (names.tree(), choice.rows());
    let matching = Matching::new(names, choice).map_err(|it| conflict(table, choice, it))?;
    let (columns, warnings) = columns::plan(tree, choice);
    let joined = tree.edited(|records| columns::fill(records, choice, &columns, &matching.rows));
    let place =
        grid.sheet.as_ref().map_or(table.to_owned(), |it| format!("{table}, sheet {}", quote(it)));
    let stray_rows = rows.clone().filter(|&row| !matching.is_matched[row]);
    let has_no_row = |node| tree.row(node).is_some_and(|record| matching.rows[record].is_none());
    Ok(Join {
        tree: joined.map_err(|cause| unplaced(cause.into()))?,
        warnings: assumptions(choice).chain(warnings).map(|it| format!("{place}: {it}")).collect(),
        table: place,
        key: choice.name(choice.column),
        columns: columns.into_iter().map(|column| column.name).collect(),
        rows: rows.len(),
        matched_rows: matching.is_matched.iter().filter(|&&is_matched| is_matched).count(),
        matched_nodes: matching.rows.iter().flatten().count(),
        stray_keys: quote_all(stray_rows.map(|row| choice.key(row)).take(SHOWN)),
        stray_leaves: some_leaves(tree, has_no_row),
        annotation: None,
    })
}

fn assumptions(choice: &Choice<'_>) -> impl Iterator<Item = String> {
    let headless = "its first row is like the others, so it is read as having no header; its columns \
                    are \"column 1\" and so on";
    let rival =
        |sheet: &str| format!("the sheet {} matches as well, and is not read", quote(sheet));
    (choice.grid.warnings.iter().cloned())
        .chain(choice.is_headless.then(|| headless.to_owned()))
        .chain(choice.rival_sheet.map(rival))
}

fn conflict(
    table: &str,
    Choice { grid, column, .. }: &Choice<'_>,
    Conflict { earlier, later, place }: Conflict,
) -> Error {
    let [key, here, there] = [(later, *column), (later, place), (earlier, place)]
        .map(|(row, it)| quote(grid.cell(row, it)));
    let (name, unit) = (
        quote(&grid.names[place]),
        if grid.is_frame || grid.sheet.is_some() { "row" } else { "line" },
    );
    let cause = format!(
        "the key {key} has two different rows: its {name} is {here} here, and {there} on {unit} {}",
        grid.line(earlier)
    );
    grid.error(table, later, cause)
}
