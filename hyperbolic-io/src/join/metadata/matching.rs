//! Which row each node takes.

use std::borrow::Cow;

use foldhash::{HashMap, HashMapExt};
use hyperbolic_core::text::{Missing, canonical, missing};
use hyperbolic_core::{Match, NameIndex};

use super::key::Choice;

/// So many keys are looked for at once.
const BATCH: usize = 256;

/// A row that lost a node to another of the same name, and that one.
type Rivals = (u32, u32);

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
        let (distinct, mut rivals) = distinct_rows(choice)?;
        for batch in distinct.chunks(BATCH) {
            let keys: Vec<&str> = batch.iter().map(|&row| choice.key(row as usize)).collect();
            for (place, found) in names.matches_of(&keys, choice.separator) {
                let Some(record) = tree.row(found.node) else { continue };
                let (own, old) = ((found, batch[place]), best[record]);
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

/// The first row of each key, and each later row with that first one.
fn distinct_rows(choice: &Choice<'_>) -> Result<(Vec<u32>, Vec<Rivals>), Conflict> {
    let mut first_rows: HashMap<Cow<'_, str>, u32> = HashMap::with_capacity(choice.rows().len());
    let (mut distinct, mut repeats) = (Vec::new(), Vec::new());
    for row in choice.rows().filter(|&row| missing(choice.key(row)) != Missing::Surely) {
        let (key, row) = (choice.key(row), row as u32);
        let first = *first_rows.entry(canonical(key)).or_insert(row);
        if first == row {
            distinct.push(row);
        } else {
            check_same(choice, first, row)?;
            repeats.push((row, first));
        }
    }
    Ok((distinct, repeats))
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
