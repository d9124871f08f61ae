//! Records taken apart and put together: to store them, and to prune or cut a tree.

use foldhash::HashMap;

use super::Records;
use super::attribute::Attribute;
use super::cells::Cells;
use super::labels::BranchLabels;
use super::texts::{Text, Texts};
use crate::column::ColumnType;
use crate::text::same_but_for_case;
use crate::{sorting, threads};

/// A longer text is copied once, however many cells share it.
const SHARED_FROM: usize = 64;
/// How many rows of a new column one thread writes at a time.
const ROWS_OF_A_THREAD: usize = 1 << 14;

/// The lists of texts by row that an attribute has.
#[derive(Clone, Copy)]
pub(crate) enum Part {
    Values,
    Repeats,
    HiddenTotals,
}

impl Part {
    pub(crate) const ALL: [Self; 3] = [Self::Values, Self::Repeats, Self::HiddenTotals];
}

impl Attribute {
    fn part(&self, part: Part) -> impl Iterator<Item = (u32, Text)> {
        let (values, list) = match part {
            Part::Values => (Some(self.entries()), &[][..]),
            Part::Repeats => (None, &self.repeats.list[..]),
            Part::HiddenTotals => (None, &self.hidden_totals.list[..]),
        };
        values.into_iter().flatten().chain(list.iter().copied())
    }

    fn part_mut(&mut self, part: Part) -> &mut Cells {
        match part {
            Part::Values => &mut self.cells,
            Part::Repeats => &mut self.repeats,
            Part::HiddenTotals => &mut self.hidden_totals,
        }
    }
}

impl Records {
    /// The rows and texts of one part of an attribute, in the order of the rows.
    pub(crate) fn part(&self, place: usize, part: Part) -> impl Iterator<Item = (u32, &str)> {
        self.attributes[place].part(part).map(|(row, text)| (row, self.texts.get(text)))
    }

    pub(crate) fn add_to_part(&mut self, name: &str, part: Part, row: usize, value: &str) {
        if let Part::Values = part {
            return self.set_attribute(row, name, value);
        }
        let (place, text) = (self.place_for(name), self.texts.store(value));
        self.attributes[place].part_mut(part).push(row as u32, text);
    }

    /// Gives an attribute the type that was decided when it had all its values.
    pub(crate) fn set_type(&mut self, name: &str, column_type: ColumnType) {
        let place = self.place_for(name);
        let Attribute { declared, decided, is_kept, .. } = &mut self.attributes[place];
        (*declared, *decided, *is_kept) = (column_type.into(), column_type.into(), true);
    }

    /// Replaces all that some rows have of an attribute, and keeps its type. An empty value is none.
    pub(crate) fn replace_values(
        &mut self,
        place: usize,
        values: impl Iterator<Item = (u32, impl AsRef<str>)>,
    ) {
        let mut is_replaced = vec![false; self.len()];
        let stored = values.map(|(row, value)| (row, self.texts.store(value.as_ref())));
        let new: Vec<(u32, Text)> =
            stored.inspect(|cell| is_replaced[cell.0 as usize] = true).collect();
        let Attribute { cells, repeats, .. } = &mut self.attributes[place];
        let is_left = |cell: &(u32, Text)| !is_replaced[cell.0 as usize];
        repeats.list.retain(is_left);
        let old = cells.list.iter().copied().filter(is_left);
        *cells = old.chain(new.into_iter().filter(|cell| !cell.1.is_empty())).collect();
    }

    /// Adds an attribute whose text for each row `write` puts into an empty buffer, unless all are empty.
    pub(crate) fn add_column(
        &mut self,
        name: &str,
        column_type: ColumnType,
        write: &(dyn Fn(usize, &mut String) + Sync),
    ) {
        let written = |start: usize| {
            let (mut texts, mut cells) = (Texts::default(), Vec::new());
            let (mut last, mut text) = (Text::default(), String::new());
            for row in start..self.len().min(start + ROWS_OF_A_THREAD) {
                text.clear();
                write(row, &mut text);
                if !text.is_empty() {
                    last = if texts.is(last, &text) { last } else { texts.store(&text) };
                    cells.push((row as u32, last));
                }
            }
            (texts, cells)
        };
        let mut cells = Cells::default();
        for (texts, run) in
            threads::map((0..self.len()).step_by(ROWS_OF_A_THREAD).collect(), written)
        {
            let moved = self.texts.append(&texts);
            cells.list.extend(run.into_iter().map(|(row, text)| (row, moved(text))));
        }
        if cells.list.is_empty() {
            return;
        }
        self.vacate(name);
        self.set_type(name, column_type);
        self.attributes.last_mut().expect("it has been added").cells = cells;
    }

    /// Puts a number after the name of each attribute that has this one, in any letter case.
    pub(crate) fn vacate(&mut self, name: &str) {
        while let Some(place) =
            self.attributes.iter().position(|it| same_but_for_case(&it.name, name))
        {
            let free = self.free_name(&self.attributes[place].name);
            self.places.remove(&std::mem::replace(&mut self.attributes[place].name, free.clone()));
            self.places.insert(free, place);
        }
    }

    /// A copy to which rows can be added, and whose attributes keep their types whatever those hold.
    pub(crate) fn to_extend(&self) -> Self {
        let mut copy = self.clone();
        for (place, attribute) in copy.attributes.iter_mut().enumerate() {
            attribute.unsettle();
            attribute.declared = self.column_type(place).into();
        }
        copy
    }

    /// The total of what was pruned from under a row.
    pub(crate) fn hidden_total(&self, row: usize, place: usize) -> Option<f64> {
        self.texts.get(self.attributes[place].hidden_totals.get(row as u32)?).parse().ok()
    }

    /// How many nodes were pruned from under each row that lost any, in the order of the rows.
    pub(crate) fn hidden_counts(&self) -> &[(u32, u32)] {
        &self.hidden_counts
    }

    pub(crate) fn set_hidden_counts(&mut self, mut counts: Vec<(u32, u32)>) {
        sorting::by(&mut counts, Ord::cmp);
        self.hidden_counts = counts;
    }

    /// Some different rows in a new order, with only the attributes at some places, which get these types.
    pub(crate) fn select(&self, rows: &[usize], places: &[(usize, ColumnType)]) -> Self {
        let mut selected = Self { subject: self.subject, ..Self::default() };
        let mut copies: HashMap<Text, Text> = HashMap::default();
        let mut copy = |selected: &mut Self, text: Text| match self.texts.get(text) {
            short if short.len() < SHARED_FROM => selected.texts.store(short),
            long => *copies.entry(text).or_insert_with(|| selected.texts.store(long)),
        };
        for (new, &row) in rows.iter().enumerate() {
            let label = copy(&mut selected, self.labels[row]);
            selected.labels.push(label);
            self.id(row).into_iter().for_each(|id| selected.set_id(new, id));
        }
        selected.branch_labels =
            self.branch_labels.as_ref().map(|BranchLabels { sources, original }| {
                let given = rows.iter().map(|&row| original.get(row).copied().unwrap_or_default());
                let original = given.map(|text| copy(&mut selected, text)).collect();
                BranchLabels { sources: sources.clone(), original }
            });
        let mut new_rows = vec![None; if places.is_empty() { 0 } else { self.len() }];
        (0..).zip(rows).take(new_rows.len()).for_each(|(new, &row)| new_rows[row] = Some(new));
        for &(place, column_type) in places {
            let (name, new_place) = (self.name_at(place), selected.attributes.len());
            selected.set_type(name, column_type);
            for part in Part::ALL {
                let kept = self.attributes[place].part(part).filter_map(|(row, text)| {
                    Some((new_rows[row as usize]?, copy(&mut selected, text)))
                });
                let cells = kept.collect();
                *selected.attributes[new_place].part_mut(part) = cells;
            }
        }
        selected
    }
}
