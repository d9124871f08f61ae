//! `LABELS`, `COLLAPSE` and `PRUNE`.

use hyperbolic_core::column::Declaration;

use super::dataset::{Column, Dataset, Reach, Table};
use super::syntax::{File, Line};
use crate::error::Parsed;
use crate::join::annotation::{Role, Track};

pub(super) fn labels(file: &mut File<'_>, dataset: &mut Dataset) -> Parsed<()> {
    let mut table = table("itol_label", Role::Label);
    for row in file.rows() {
        row.needed(1, "label")?;
        let label = row.rest(1);
        file.ignore(
            "the classes of nodes",
            row.get(2).is_some() && Some(label.as_str()) == row.get(1),
        );
        note_tags(file, &row);
        table.push(row.fields[0], Reach::Node, [label.as_str()]);
    }
    dataset.tables.push(table);
    Ok(())
}

pub(super) fn collapse(_: &mut File<'_>, dataset: &mut Dataset) -> Parsed<()> {
    mark(table("itol_collapse", Role::Collapse), dataset)
}

pub(super) fn prune(_: &mut File<'_>, dataset: &mut Dataset) -> Parsed<()> {
    mark(table("itol_prune", Role::Keep), dataset)
}

/// iTOL takes some tags of HTML in the text of a row, which comes after its node.
pub(super) fn note_tags(file: &mut File<'_>, row: &Line<'_>) {
    file.ignore(
        "tags such as <i>, which are shown as text",
        row.get(1).is_some_and(|it| it.contains("</")),
    );
}

fn table(name: &str, role: Role) -> Table {
    Table::new([Column::of(Track::new(name, role), Declaration::CATEGORY)])
}

fn mark(mut table: Table, dataset: &mut Dataset) -> Parsed<()> {
    dataset.keys.iter().for_each(|key| table.push(key, Reach::Node, ["yes"]));
    dataset.tables.push(table);
    Ok(())
}
