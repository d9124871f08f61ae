//! Which row each node takes.

use std::borrow::Cow;

use foldhash::{HashMap, HashMapExt};
use hyperbolic_core::text::{Missing, canonical, missing};
use hyperbolic_core::{Match, NameIndex};

use super::key::Choice;

/// Two rows that have one key, and differ in the column at `place`.
pub(super) struct Conflict {
    pub(super) earlier: usize,
    pub(super) later: usize,
    pub(super) place: usize,
}

pub(super) struct Matching {
    /// For each row of the tree's records, that of the table.
    pub(super) rows: Vec<Option<u32>>,
    /// For each row of the table, whether some node has it, or a copy of it.
    pub(super) is_matched: Vec<bool>,
}

impl Matching {
    /// A node prefers a row that has its id to one that has its path or its label, and then one that
    /// spells the name as it does.
    pub(super) fn new(names: &NameIndex<'_>, choice: &Choice<'_>) -> Result<Self, Conflict> {
        let (tree, rows) = (names.tree(), choice.rows());
        let mut best: Vec<Option<(Match, u32)>> = vec![None; tree.records().len()];
        let mut first_rows: HashMap<Cow<'_, str>, u32> = HashMap::with_capacity(rows.len());
        // Rows that lost a node to another of the same name, each with that one.
        let mut rivals: Vec<(u32, u32)> = Vec::new();
        for row in rows.clone().filter(|&row| missing(choice.key(row)) != Missing::Surely) {
            let (key, row) = (choice.key(row), row as u32);
            let first = *first_rows.entry(canonical(key)).or_insert(row);
            if first != row {
                check_same(choice, first, row)?;
                rivals.push((row, first));
                continue;
            }
            for found in names.matches(key, choice.separator) {
                let Some(record) = tree.row(found.node) else { continue };
                let (own, old) = ((found, row), best[record]);
                let (winner, loser) =
                    old.map_or((own, None), |old| (own.min(old), Some(own.max(old))));
                best[record] = Some(winner);
                rivals.extend(loser.filter(|it| it.0.by == winner.0.by).map(|it| (it.1, winner.1)));
            }
        }
        let mut is_matched = vec![false; rows.end];
        best.iter().flatten().for_each(|&(_, row)| is_matched[row as usize] = true);
        for (loser, winner) in rivals {
            if !is_matched[loser as usize] {
                check_same(choice, loser.min(winner), loser.max(winner))?;
                is_matched[loser as usize] = is_matched[winner as usize];
            }
        }
        Ok(Self { rows: best.into_iter().map(|it| Some(it?.1)).collect(), is_matched })
    }
}

fn check_same(
    Choice { grid, column, .. }: &Choice<'_>,
    earlier: u32,
    later: u32,
) -> Result<(), Conflict> {
    let (earlier, later) = (earlier as usize, later as usize);
    let differs = |&it: &usize| it != *column && grid.cell(earlier, it) != grid.cell(later, it);
    (0..grid.names.len())
        .find(differs)
        .map_or(Ok(()), |place| Err(Conflict { earlier, later, place }))
}
