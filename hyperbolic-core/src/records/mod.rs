mod ids;
mod texts;

use std::collections::HashMap;

use foldhash::fast::RandomState;

use crate::Error;
use crate::text::same_but_for_case;
use ids::{FETCHED, IdIndex, Key};
use texts::{Text, Texts};

/// A shorter value is not worth comparing with the row's id, to share its text.
const SHARED_BYTES: usize = 16;

/// One attribute. Sparse, so that a file with many rare keys costs only what it holds.
#[derive(Clone, Debug)]
struct Column {
    name: String,
    cells: Vec<(u32, Text)>,
    sorted: bool,
}

impl Column {
    fn get(&self, row: usize) -> Option<Text> {
        let row = row as u32;
        // The last value given for a row wins.
        let cell = if self.sorted {
            self.cells[..self.cells.partition_point(|cell| cell.0 <= row)].last()
        } else {
            self.cells.iter().rfind(|cell| cell.0 == row)
        };
        cell.filter(|cell| cell.0 == row).map(|cell| cell.1)
    }
}

/// What the input says about each node: a label, an id and attributes, one row a node.
///
/// A [`TreeBuilder`](crate::TreeBuilder) or [`Graph`](crate::Graph) adds the rows, numbered from 0.
/// Methods panic on a row that has not been added.
#[derive(Clone, Debug, Default)]
pub struct Records {
    texts: Texts,
    labels: Vec<Text>,
    ids: Vec<Text>,
    columns: Vec<Column>,
    column_by_name: HashMap<String, usize, RandomState>,
    /// The rows that were added by their ids.
    index: IdIndex,
}

impl Records {
    pub(crate) const MOST_ROWS: usize = 100_000_000;

    /// The number of rows.
    #[inline]
    pub fn len(&self) -> usize {
        self.labels.len()
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.labels.is_empty()
    }

    /// The row's label; empty if it has none.
    #[inline]
    pub fn label(&self, row: usize) -> &str {
        self.texts.get(self.labels[row])
    }

    /// Replaces the row's label.
    #[inline]
    pub fn set_label(&mut self, row: usize, label: &str) {
        self.labels[row] = self.texts.store(label);
    }

    /// The id that the input gave the row.
    pub fn id(&self, row: usize) -> Option<&str> {
        self.ids.get(row).filter(|text| !text.is_empty()).map(|&text| self.texts.get(text))
    }

    /// Gives the row an id, by which [`Tree::find`](crate::Tree::find) finds it.
    pub fn set_id(&mut self, row: usize, id: &str) {
        let text = if self.label(row) == id { self.labels[row] } else { self.texts.store(id) };
        if self.ids.len() <= row {
            self.ids.resize(row + 1, Text::default());
        }
        self.ids[row] = text;
    }

    /// The value of one of the row's attributes.
    pub fn attribute(&self, row: usize, name: &str) -> Option<&str> {
        let column = &self.columns[*self.column_by_name.get(name)?];
        column.get(row).map(|text| self.texts.get(text))
    }

    /// Sets one of the row's attributes. An empty value is not stored.
    pub fn set_attribute(&mut self, row: usize, name: &str, value: &str) {
        assert!(row < self.len(), "row {row} has not been added");
        if value.is_empty() {
            return;
        }
        let index = self.column_by_name.get(name).copied().unwrap_or_else(|| {
            self.column_by_name.insert(name.to_owned(), self.columns.len());
            self.columns.push(Column { name: name.to_owned(), cells: Vec::new(), sorted: true });
            self.columns.len() - 1
        });
        // Neighbours often have the same value, and a page has its address as its id too.
        let id = self.ids.get(row).copied().unwrap_or_default();
        let last = self.columns[index].cells.last().copied();
        let text = match last {
            Some((_, text)) if self.texts.get(text) == value => text,
            _ if value.len() >= SHARED_BYTES && self.texts.get(id) == value => id,
            _ => self.texts.store(value),
        };
        let column = &mut self.columns[index];
        column.sorted &= last.is_none_or(|cell| cell.0 <= row as u32);
        column.cells.push((row as u32, text));
    }

    /// Labels each row by the first of some attributes that it has, in any letter case. Unless they
    /// are attributes, `name` and `label` mean its label and `id` its id. A row with no id keeps
    /// its old label as one. Gives the names that were found, as the records spell them.
    ///
    /// # Errors
    /// If no row has any of them.
    pub fn relabel(&mut self, attributes: &[String]) -> Result<Vec<String>, Error> {
        let own = ["name", "label"].into_iter().chain((!self.ids.is_empty()).then_some("id"));
        let known: Vec<String> = self.attribute_names().chain(own).map(str::to_owned).collect();
        let find = |asked: &String| {
            let exact = known.iter().find(|name| *name == asked);
            exact.or_else(|| known.iter().find(|name| same_but_for_case(name, asked))).cloned()
        };
        let sources: Vec<String> = attributes.iter().filter_map(find).collect();
        if sources.is_empty() {
            return Err(Error::unknown_attribute(&attributes.join(","), known.iter()));
        }
        self.sort();
        for row in 0..self.len() {
            let Some(new) = sources.iter().find_map(|name| self.text_of(row, name)) else {
                continue;
            };
            let old = std::mem::replace(&mut self.labels[row], new);
            if self.id(row).is_none() && self.texts.get(old) != self.texts.get(new) {
                self.ids.resize(self.ids.len().max(row + 1), Text::default());
                self.ids[row] = old;
            }
        }
        Ok(sources)
    }

    /// What a name that [`relabel`](Self::relabel) takes stands for in a row, unless that is empty.
    fn text_of(&self, row: usize, name: &str) -> Option<Text> {
        let attribute = self.column_by_name.get(name).and_then(|&at| self.columns[at].get(row));
        let own = || match name {
            "id" => self.ids.get(row).copied(),
            "name" | "label" => Some(self.labels[row]),
            _ => None,
        };
        attribute.or_else(own).filter(|text| !text.is_empty())
    }

    pub(crate) fn attributes(&self, row: usize) -> Vec<(&str, &str)> {
        self.columns
            .iter()
            .filter_map(|column| Some((column.name.as_str(), self.texts.get(column.get(row)?))))
            .collect()
    }

    /// Each attribute's name, and its rows and values in the order in which they count.
    pub(crate) fn columns(
        &self,
    ) -> impl Iterator<Item = (&str, impl Iterator<Item = (u32, &str)>)> {
        self.columns.iter().map(|column| {
            (
                column.name.as_str(),
                column.cells.iter().map(|&(row, text)| (row, self.texts.get(text))),
            )
        })
    }

    /// The name of every attribute that some row has.
    pub fn attribute_names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|column| column.name.as_str())
    }

    #[inline]
    pub(crate) fn push(&mut self, label: &str) -> usize {
        let text = self.texts.store(label);
        self.labels.push(text);
        self.labels.len() - 1
    }

    /// The row that `add_id` gave to `id`.
    #[inline]
    pub fn row_of(&self, id: &str) -> Option<usize> {
        self.index.find(id, self.index.key(id), &self.texts).ok()
    }

    /// The row that was interned under `id`, added with that id as its label if there is none.
    pub(crate) fn intern(&mut self, id: &str) -> usize {
        self.intern_by(id, self.index.key(id))
    }

    /// As [`intern`](Self::intern) for each id in turn, with fewer waits for memory.
    pub(crate) fn intern_all(&mut self, ids: &[impl AsRef<str>]) -> Vec<usize> {
        let (mut rows, mut keys) = (Vec::with_capacity(ids.len()), Vec::with_capacity(FETCHED));
        for ids in ids.chunks(FETCHED) {
            keys.clear();
            keys.extend(ids.iter().map(|id| self.index.key(id.as_ref())));
            self.index.fetch(&keys, &self.texts);
            rows.extend(ids.iter().zip(&keys).map(|(id, &key)| self.intern_by(id.as_ref(), key)));
        }
        rows
    }

    #[inline(always)]
    fn intern_by(&mut self, id: &str, key: Key) -> usize {
        let vacancy = match self.index.find(id, key, &self.texts) {
            Ok(row) => return row,
            Err(vacancy) => vacancy,
        };
        let row = self.push(id);
        self.ids.resize(row, Text::default());
        self.ids.push(self.labels[row]);
        self.index.insert(vacancy, self.labels[row], row);
        row
    }

    pub(crate) fn forget_interned(&mut self) {
        self.index = IdIndex::default();
    }

    pub(crate) fn is_sorted(&self) -> bool {
        self.columns.iter().all(|column| column.sorted)
    }

    /// Makes [`attribute`](Self::attribute) take logarithmic time again, after values were set out
    /// of the order of their rows. Building a tree does this for you.
    pub fn sort(&mut self) {
        for column in self.columns.iter_mut().filter(|column| !column.sorted) {
            column.cells.sort_by_key(|cell| cell.0);
            column.sorted = true;
        }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        match self.len() {
            0 => Err(Error::Empty),
            len if len > Self::MOST_ROWS || self.texts.has_overflowed => Err(Error::TooLarge),
            _ => Ok(()),
        }
    }
}
