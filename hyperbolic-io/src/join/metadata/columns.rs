//! The attributes that a joined table gives a tree.

use std::sync::Arc;

use hyperbolic_core::column::Kind;
use hyperbolic_core::{Records, Tree};

use super::heading::is_index;
use super::key::Choice;
use super::ranks::Rank;
use crate::error::quote;

pub(super) struct Column {
    pub(super) name: String,
    /// Its place in the table, and the rank that it takes from the lineages there.
    place: usize,
    rank: Option<Rank>,
}

/// The table's own columns and then the ranks of its lineages, with what the user should be told.
pub(super) fn plan(tree: &Tree, choice: &Choice<'_>) -> (Vec<Column>, Vec<String>) {
    let (mut columns, mut warnings) = (Vec::new(), Vec::new());
    let is_data = |&place: &usize| place == choice.column || !is_index(choice.grid, place);
    for place in (0..choice.grid.names.len()).filter(is_data) {
        let mut name = choice.name(place);
        let is_taken = place != choice.column && tree.attribute_names().any(|own| own == name);
        if is_taken && tree.records().declaration(&name).is_on_branch {
            let (old, new) = (quote(&name), format!("trait {name}"));
            warnings.push(format!("its {old} is called {new:?}, as the branches have their own"));
            name = new;
        } else if is_taken {
            warnings.push(format!(
                "its {} replaces the tree's own, where it has a value",
                quote(&name)
            ));
        }
        columns.push(Column { name, place, rank: None });
    }
    for rank in Rank::all(choice.grid) {
        let known = columns.iter().map(|column| column.name.as_str());
        if !known.chain(tree.attribute_names()).any(|name| name.eq_ignore_ascii_case(rank.name)) {
            columns.push(Column {
                name: rank.name.to_owned(),
                place: rank.column,
                rank: Some(rank),
            });
        }
    }
    (columns, warnings)
}

/// `rows` gives the grid's row for each of the records'.
pub(super) fn fill(
    records: &mut Records,
    choice: &Choice<'_>,
    columns: &[Column],
    rows: &[Option<u32>],
) {
    let (grid, data) = (choice.grid, choice.rows());
    let in_data = |row: &Option<u32>| row.map_or(u32::MAX, |row| row - data.start as u32);
    let table_rows: Arc<[u32]> = rows.iter().map(in_data).collect();
    for &Column { ref name, place, rank } in columns {
        let is_names = rank.is_some() || place == choice.column;
        let mut declared = grid.declared[place];
        declared.kind = if is_names { Some(Kind::Category) } else { declared.kind };
        let cells = grid.cells(data.clone(), place);
        let values = cells.map(|cell| rank.map_or(cell, |rank| rank.taxon(cell)));
        records.join_column(name, declared, &table_rows, values);
    }
}
