//! A table of ids and parents' ids, in any order.

use hyperbolic_core::TreeBuilder;

use crate::error::{Parsed, at, quote};
use crate::job::Job;

/// What people write for "no parent". Each counts only if it is not an id.
const NOBODY: [&str; 13] =
    ["null", "none", "nil", "na", "n/a", "#n/a", "nan", "\\n", "-", "#", "0", "-1", "0.0"];

#[derive(Default)]
pub(super) struct Parents {
    /// The parents' ids, one after another.
    text: String,
    /// Each row's place in the input, and where its parent's id ends in `text`.
    rows: Vec<(u32, u32)>,
}

impl Parents {
    fn of(&self, row: usize) -> &str {
        &self.text[row.checked_sub(1).map_or(0, |last| self.rows[last].1 as usize)
            ..self.rows[row].1 as usize]
    }

    fn offset(&self, row: usize) -> usize {
        self.rows[row].0 as usize
    }

    /// Gives the node of a row, unless the row repeats an earlier one.
    pub(super) fn add(
        &mut self,
        job: &mut Job<'_>,
        tree: &mut TreeBuilder,
        offset: usize,
        [id, parent, label]: [&str; 3],
    ) -> Parsed<Option<usize>> {
        job.admit(offset, self.rows.len(), id)?;
        let row = tree.add_id(id);
        if row == self.rows.len() {
            if label != id {
                tree.records_mut().set_label(row, label);
            }
            self.text.push_str(parent);
            self.rows.push((offset as u32, self.text.len() as u32));
            return Ok(Some(row));
        }
        if self.of(row) == parent && tree.records().label(row) == label {
            job.warn(
                Some(offset),
                format_args!("the row of {} is repeated, and is read once", quote(id)),
            );
            return Ok(None);
        }
        let (first, earlier, line) =
            (quote(tree.records().label(row)), quote(self.of(row)), job.line(self.offset(row)));
        at(
            offset,
            format!(
                "the id {} is {} under {} here, but {first} under {earlier} on line {line}",
                quote(id),
                quote(label),
                quote(parent)
            ),
        )
    }

    pub(super) fn resolve(&self, tree: &mut TreeBuilder) -> Parsed<()> {
        let (mut own_parents, mut roots) = (Vec::new(), 0);
        for row in 0..self.rows.len() {
            let wanted = self.of(row);
            // A column of whole numbers with gaps is often saved as 1.0, 2.0.
            let found = tree
                .records()
                .row_of(wanted)
                .or_else(|| tree.records().row_of(wanted.strip_suffix(".0")?));
            match found {
                Some(parent) if parent == row => own_parents.push(row),
                Some(_) => tree.set_parent(row, found),
                None if wanted.is_empty()
                    || NOBODY.iter().any(|word| word.eq_ignore_ascii_case(wanted)) =>
                {
                    roots += 1;
                }
                None => {
                    return at(
                        self.offset(row),
                        format!(
                            "the parent {} is not an id in this file{}",
                            quote(wanted),
                            suggestion(tree, wanted)
                        ),
                    );
                }
            }
        }
        // Some tables mark their root as its own parent. Beside roots marked otherwise, it is a slip.
        if let Some(&row) = own_parents.first().filter(|_| roots > 0) {
            return at(
                self.offset(row),
                format!("{} is its own parent, which is a cycle", quote(self.of(row))),
            );
        }

        self.check_for_cycles(tree)
    }

    fn check_for_cycles(&self, tree: &TreeBuilder) -> Parsed<()> {
        let mut reached_from = vec![u32::MAX; self.rows.len()];
        for start in 0..self.rows.len() {
            let mut next = Some(start);
            while let Some(row) = next.filter(|&row| reached_from[row] == u32::MAX) {
                (reached_from[row], next) = (start as u32, tree.parent(row));
            }
            if let Some(first) = next.filter(|&row| reached_from[row] == start as u32) {
                let above = std::iter::successors(tree.parent(first), |&row| tree.parent(row))
                    .take_while(|&row| row != first);
                let cycle: Vec<String> = [first]
                    .into_iter()
                    .chain(above.take(8))
                    .chain([first])
                    .map(|row| quote(tree.records().id(row).unwrap_or("")))
                    .collect();
                return at(
                    self.offset(first),
                    format!("the parents form a cycle: {}", cycle.join(" → ")),
                );
            }
        }
        Ok(())
    }
}

fn suggestion(tree: &TreeBuilder, wanted: &str) -> String {
    let (records, lower) = (tree.records(), wanted.to_lowercase());
    let distance = |id: &str| {
        if id.trim_start_matches('0') == wanted.trim_start_matches('0') {
            0
        } else {
            strsim::osa_distance(&id.to_lowercase(), &lower)
        }
    };
    let ids = (0..records.len().min(200_000))
        .filter_map(|row| records.id(row))
        .filter(|id| id.len() < 100 && wanted.len() < 100);
    let nearest =
        ids.map(|id| (distance(id), id)).min().filter(|(distance, _)| 4 * distance <= wanted.len());
    nearest.map_or_else(String::new, |(_, id)| format!("; did you mean {}?", quote(id)))
}
