//! How one attribute is stored.

use std::sync::{Arc, OnceLock};

use super::cells::Cells;
use super::texts::{Text, Texts};
use crate::column::{ColumnType, Declaration, Kind, Summary};

/// How many different texts are listed for a row that was given several.
const LISTED: usize = 5;

#[derive(Clone, Debug, Default)]
pub(super) struct Attribute {
    pub(super) name: String,
    pub(super) cells: Cells,
    /// If the cells are by the rows of a joined table: that row for each of the records'.
    pub(super) table_rows: Option<Arc<[u32]>>,
    /// Every value of the rows that were given several. Their cells hold what those combine to.
    pub(super) repeats: Cells,
    /// For a row whose children were pruned, their total.
    pub(super) hidden_totals: Cells,
    /// Whether it counts even with no values, as when they were all pruned.
    pub(super) is_kept: bool,
    pub(super) declared: Declaration,
    pub(super) decided: OnceLock<ColumnType>,
}

impl Attribute {
    #[inline]
    pub(super) fn get(&self, row: usize) -> Option<Text> {
        let row = self.table_rows.as_ref().map_or(row as u32, |rows| rows[row]);
        if row == u32::MAX { None } else { self.cells.get(row) }
    }

    /// Each row that has a value, in their order. The cells must be sorted.
    pub(super) fn entries(&self) -> impl Iterator<Item = (u32, Text)> {
        let joined = self.table_rows.iter().flat_map(|rows| (0..).zip(rows.iter()));
        let own = self.cells.latest().take_while(|_| self.table_rows.is_none());
        joined.filter_map(|(row, &theirs)| Some((row, self.cells.get(theirs)?))).chain(own)
    }

    /// Gets ready for a change of its values.
    #[inline]
    pub(super) fn unsettle(&mut self) {
        if self.table_rows.is_some() {
            self.cells = self.entries().collect();
            self.table_rows = None;
        }
        self.decided.take();
    }

    pub(super) fn column_type(&self, texts: &Texts, declared: Declaration) -> ColumnType {
        *self.decided.get_or_init(|| {
            let single = self.cells.latest().filter(|cell| self.repeats.all(cell.0).is_empty());
            let given = single.chain(self.repeats.list.iter().copied());
            ColumnType::infer(&self.name, declared, given.map(|(_, text)| texts.get(text)))
        })
    }

    /// Gives each row that has several values what they combine to.
    pub(super) fn merge(&mut self, texts: &mut Texts, column_type: ColumnType) {
        for given in self.repeats.list.chunk_by(|a, b| a.0 == b.0) {
            let merged = merged(given.iter().map(|cell| texts.get(cell.1)), column_type);
            self.cells.push(given[0].0, texts.store(&merged));
        }
        self.cells.sort();
    }
}

/// Numbers and dates are combined, and categories are listed.
fn merged<'a>(given: impl Iterator<Item = &'a str> + Clone, column_type: ColumnType) -> String {
    let values = given.clone().filter(|_| column_type.kind != Kind::Category);
    let summary: Summary = values.filter_map(|text| column_type.parse(text)).collect();
    let mut different: Vec<&str> = Vec::new();
    for text in given.clone().filter(|text| !column_type.is_missing(text)) {
        if different.len() <= LISTED && !different.contains(&text) {
            different.push(text);
        }
    }
    match summary.combined(column_type.combine.unwrap_or_default()) {
        Some(value) if different.len() > 1 || column_type.is_amount() => column_type.write(value),
        _ if different.is_empty() => given.take(1).collect(),
        _ => {
            different.iter_mut().skip(LISTED).for_each(|more| *more = "…");
            different.join(", ")
        }
    }
}
