use std::collections::HashMap;
use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::Error;
use crate::text::same_but_for_case;

/// A stretch of [`Records::text`].
#[derive(Clone, Copy, Debug, Default)]
struct Span {
    start: u32,
    len: u32,
}

/// One attribute. Sparse, so that a file with many rare keys costs only what it holds.
#[derive(Clone, Debug)]
struct Column {
    name: String,
    cells: Vec<(u32, Span)>,
    sorted: bool,
}

impl Column {
    fn get(&self, row: usize) -> Option<Span> {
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
    text: String,
    labels: Vec<Span>,
    ids: Vec<Span>,
    columns: Vec<Column>,
    column_by_name: HashMap<String, usize, RandomState>,
    /// Each row with the key of its id, so that growing the table reads no text.
    row_by_id: HashTable<(u32, Key)>,
    /// One more than the row of each id that is a small number, as most are in large graphs.
    /// It is far smaller than the table, and so misses the cache less.
    row_by_number: Vec<u32>,
    hasher: RandomState,
    overflowed: bool,
}

/// An id of up to seven bytes with its length, or the hash of a longer one and then [`LONG`].
/// A short id is thus found without fetching its text, which would miss the cache.
type Key = [u8; 8];
const LONG: u8 = 8;

/// The value of an id that is written as a plain number, if that is low enough to index a list.
fn as_number(id: &str) -> Option<usize> {
    let plain = (1..8).contains(&id.len()) && (id.len() == 1 || !id.starts_with('0'));
    let digit = |value: usize, byte: u8| {
        byte.is_ascii_digit().then(|| 10 * value + usize::from(byte - b'0'))
    };
    plain.then(|| id.bytes().try_fold(0, digit)).flatten().filter(|&value| value < 1 << 21)
}

impl Records {
    pub(crate) const MOST_ROWS: usize = 100_000_000;

    /// The number of rows.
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
        self.slice(self.labels[row])
    }

    /// Replaces the row's label.
    pub fn set_label(&mut self, row: usize, label: &str) {
        self.labels[row] = self.store(label);
    }

    /// The id that the input gave the row.
    pub fn id(&self, row: usize) -> Option<&str> {
        self.ids.get(row).filter(|span| span.len > 0).map(|&span| self.slice(span))
    }

    /// Gives the row an id, by which [`Tree::find`](crate::Tree::find) finds it.
    pub fn set_id(&mut self, row: usize, id: &str) {
        let span = if self.label(row) == id { self.labels[row] } else { self.store(id) };
        if self.ids.len() <= row {
            self.ids.resize(row + 1, Span::default());
        }
        self.ids[row] = span;
    }

    /// The value of one of the row's attributes.
    pub fn attribute(&self, row: usize, name: &str) -> Option<&str> {
        let column = &self.columns[*self.column_by_name.get(name)?];
        column.get(row).map(|span| self.slice(span))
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
        // Neighbours often have the same value, and then share its text.
        let last = self.columns[index].cells.last().copied();
        let span = match last {
            Some((_, span)) if self.slice(span) == value => span,
            _ => self.store(value),
        };
        let column = &mut self.columns[index];
        column.sorted &= last.is_none_or(|cell| cell.0 <= row as u32);
        column.cells.push((row as u32, span));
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
            if self.id(row).is_none() && self.slice(old) != self.slice(new) {
                self.ids.resize(self.ids.len().max(row + 1), Span::default());
                self.ids[row] = old;
            }
        }
        Ok(sources)
    }

    /// What a name that [`relabel`](Self::relabel) takes stands for in a row, unless that is empty.
    fn text_of(&self, row: usize, name: &str) -> Option<Span> {
        let attribute = self.column_by_name.get(name).and_then(|&at| self.columns[at].get(row));
        let own = || match name {
            "id" => self.ids.get(row).copied(),
            "name" | "label" => Some(self.labels[row]),
            _ => None,
        };
        attribute.or_else(own).filter(|span| span.len > 0)
    }

    pub(crate) fn attributes(&self, row: usize) -> Vec<(&str, &str)> {
        self.columns
            .iter()
            .filter_map(|column| Some((column.name.as_str(), self.slice(column.get(row)?))))
            .collect()
    }

    /// Each attribute's name, and its rows and values in the order in which they count.
    pub(crate) fn columns(
        &self,
    ) -> impl Iterator<Item = (&str, impl Iterator<Item = (u32, &str)>)> {
        self.columns.iter().map(|column| {
            (column.name.as_str(), column.cells.iter().map(|&(row, span)| (row, self.slice(span))))
        })
    }

    /// The name of every attribute that some row has.
    pub fn attribute_names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|column| column.name.as_str())
    }

    pub(crate) fn push(&mut self, label: &str) -> usize {
        let span = self.store(label);
        self.labels.push(span);
        self.labels.len() - 1
    }

    /// The row that `add_id` gave to `id`.
    pub fn row_of(&self, id: &str) -> Option<usize> {
        match as_number(id) {
            Some(number) => self.row_by_number.get(number)?.checked_sub(1).map(|row| row as usize),
            None => self.interned(id, self.key(id)),
        }
    }

    fn key(&self, id: &str) -> Key {
        let (body, length) = match id.len() {
            length @ ..8 => {
                (id.bytes().fold(0, |body, byte| body << 8 | u64::from(byte)), length as u8)
            }
            _ => (self.hasher.hash_one(id) >> 8, LONG),
        };
        (body | u64::from(length) << 56).to_le_bytes()
    }

    fn interned(&self, id: &str, key: Key) -> Option<usize> {
        let same = |&(row, other): &(u32, Key)| {
            other == key && (key[7] != LONG || self.id(row as usize) == Some(id))
        };
        self.row_by_id
            .find(self.hasher.hash_one(u64::from_le_bytes(key)), same)
            .map(|&(row, _)| row as usize)
    }

    /// The row that was interned under `id`, added with that id as its label if there is none.
    pub(crate) fn intern(&mut self, id: &str) -> usize {
        if let Some(row) = self.row_of(id) {
            return row;
        }
        let row = self.push(id);
        self.set_id(row, id);
        if let Some(number) = as_number(id) {
            self.row_by_number.resize(self.row_by_number.len().max(number + 1), 0);
            self.row_by_number[number] = row as u32 + 1;
        } else {
            let entry = (row as u32, self.key(id));
            let hash = |entry: &(u32, Key)| self.hasher.hash_one(u64::from_le_bytes(entry.1));
            self.row_by_id.insert_unique(hash(&entry), entry, hash);
        }
        row
    }

    pub(crate) fn forget_interned(&mut self) {
        (self.row_by_id, self.row_by_number) = Default::default();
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
            len if len > Self::MOST_ROWS || self.overflowed => Err(Error::TooLarge),
            _ => Ok(()),
        }
    }

    #[inline]
    fn slice(&self, span: Span) -> &str {
        &self.text[span.start as usize..][..span.len as usize]
    }

    fn store(&mut self, text: &str) -> Span {
        if u32::try_from(self.text.len().saturating_add(text.len())).is_err() {
            self.overflowed = true;
            return Span::default();
        }
        let span = Span { start: self.text.len() as u32, len: text.len() as u32 };
        self.text.push_str(text);
        span
    }
}
