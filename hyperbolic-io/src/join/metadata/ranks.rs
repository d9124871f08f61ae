//! A column of lineages, such as `d__Bacteria; p__Bacillota`, as a column for each rank.

use crate::build::lineages::{NUMBERED_RANKS, rank_of_letter, split_rank};
use crate::build::separator::lineage;
use crate::table::Grid;

/// So many rows tell whether a column holds lineages, and of which ranks.
const SAMPLED: usize = 2_000;
/// Lineages that do not show their ranks have the usual ones, if they start with one of these and
/// are no longer.
const DOMAINS: [&str; 4] = ["Bacteria", "Archaea", "Eukaryota", "Eukarya"];

/// One rank of a column of lineages.
#[derive(Clone, Copy)]
pub(super) struct Rank {
    pub(super) name: &'static str,
    pub(super) column: usize,
    mark: &'static str,
    /// Its place in a lineage, where the names do not show their ranks.
    place: Option<usize>,
}

impl Rank {
    /// Those of the first column that holds lineages.
    pub(super) fn all(grid: &Grid) -> Vec<Self> {
        let columns = (0..grid.names.len()).flat_map(|column| [(column, ";"), (column, "|")]);
        let mut found = columns.map(|(column, mark)| Self::of_column(grid, column, mark));
        found.find(|ranks| ranks.len() > 1).unwrap_or_default()
    }

    /// The taxon of this rank in a lineage, without its prefix; empty if it has none.
    pub(super) fn taxon(self, cell: &str) -> &str {
        let mut steps = lineage(cell, self.mark);
        match self.place {
            Some(place) => steps.nth(place),
            None => steps.filter_map(split_rank).find(|it| it.0 == self.name).map(|it| it.1),
        }
        .unwrap_or("")
    }

    fn of_column(grid: &Grid, column: usize, mark: &'static str) -> Vec<Self> {
        let cells = grid.sample(SAMPLED).map(|row| grid.cell(row, column));
        let lineages = cells.filter(|cell| cell.contains(mark)).map(|cell| lineage(cell, mark));
        let lineages: Vec<Vec<&str>> = lineages.map(Iterator::collect).collect();
        let mut ranks: Vec<Self> = Vec::new();
        for (name, _) in lineages.iter().flatten().filter_map(|step| split_rank(step)) {
            if ranks.iter().all(|rank| rank.name != name) {
                ranks.push(Self { name, column, mark, place: None });
            }
        }
        let longest = lineages.iter().map(Vec::len).max().unwrap_or(0);
        let has_domain = |steps: &Vec<&str>| steps.first().is_none_or(|it| DOMAINS.contains(it));
        if ranks.is_empty() && longest <= NUMBERED_RANKS.len() && lineages.iter().all(has_domain) {
            let names =
                NUMBERED_RANKS[..longest].iter().filter_map(|&letter| rank_of_letter(letter));
            let at = |(place, name)| Self { name, column, mark, place: Some(place) };
            ranks.extend(names.enumerate().map(at));
        }
        ranks
    }
}
