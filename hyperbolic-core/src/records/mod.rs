mod attribute;
mod cells;
mod columns;
mod ids;
mod labels;
mod parts;
mod texts;

use std::collections::HashMap;

use foldhash::fast::RandomState;

use crate::Error;
use attribute::Attribute;
use ids::{IdIndex, Key};
use labels::BranchLabels;
pub(crate) use parts::Part;
use texts::{Text, Texts};

/// A shorter value is not worth comparing with the row's id, to share its text.
const SHARED_BYTES: usize = 16;

/// What the nodes are, where that changes how a tree is [cut](crate::Tree::cut) or
/// [compared](crate::Tree::compare).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// Anything else. Links are edges like those of the tree.
    #[default]
    Other,
    /// A phylogeny or a clustering, whose inner nodes are only forks.
    Phylogeny,
    /// Files, whose links are symbolic, and so hold nothing.
    Files,
    /// Packages, whose labels may end with their `version`.
    Packages,
    /// The calls of a profile. Its amounts are samples of a whole, and its ids mean nothing elsewhere.
    Calls,
    /// Taxa, with amounts that are samples of a whole.
    Abundances,
    /// The nodes of two trees that were compared, whose links are moves, and so hold nothing.
    Changes,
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
    attributes: Vec<Attribute>,
    places: HashMap<String, usize, RandomState>,
    branch_labels: Option<BranchLabels>,
    /// Each row whose descendants were pruned, and how many they were.
    hidden_counts: Vec<(u32, u32)>,
    /// The rows that were added by their ids.
    index: IdIndex,
    subject: Subject,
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

    /// Says what the rows are. A stored tree does not keep that.
    pub fn set_subject(&mut self, subject: Subject) {
        self.subject = subject;
    }

    /// What the rows are. Values that belong to branches make them a phylogeny.
    pub fn subject(&self) -> Subject {
        if self.has_branch_values() { Subject::Phylogeny } else { self.subject }
    }

    pub(crate) fn has_branch_values(&self) -> bool {
        self.attributes.iter().any(|it| it.declared.is_on_branch)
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
        self.value_at(row, self.place_of(name)?)
    }

    /// Sets one of the row's attributes. An empty value is not stored.
    pub fn set_attribute(&mut self, row: usize, name: &str, value: &str) {
        assert!(row < self.len(), "row {row} has not been added");
        if value.is_empty() {
            return;
        }
        let place = self.place_for(name);
        let attribute = &mut self.attributes[place];
        attribute.unsettle();
        // Neighbours often have the same value, and a page has its address as its id too.
        let id = self.ids.get(row).copied().unwrap_or_default();
        let text = match attribute.cells.list.last() {
            Some(&(_, text)) if self.texts.get(text) == value => text,
            _ if value.len() >= SHARED_BYTES && self.texts.get(id) == value => id,
            _ => self.texts.store(value),
        };
        attribute.cells.push(row as u32, text);
    }

    /// Brings the ids of a few hundred rows into the cache, and if `is_whole` their labels and values
    /// too. The cache misses overlap, as those of asking for each in turn would not.
    pub fn prefetch(&self, rows: &[usize], is_whole: bool) {
        let mut texts: Vec<Text> =
            rows.iter().filter_map(|&row| self.ids.get(row).copied()).collect();
        if is_whole {
            texts.extend(rows.iter().map(|&row| self.labels[row]));
            for Attribute { cells, table_rows, .. } in &self.attributes {
                // In a column with few gaps, a cell lies about where its row says.
                let place =
                    |&row: &usize| table_rows.as_ref().map_or(row, |theirs| theirs[row] as usize);
                texts.extend(rows.iter().filter_map(|row| Some(cells.list.get(place(row))?.1)));
            }
        }
        std::hint::black_box(texts.into_iter().fold(0, |sum, text| sum ^ self.texts.touch(text)));
    }

    /// The name of every attribute that some row has, in the order in which they were first
    /// declared or set.
    pub fn attribute_names(&self) -> impl Iterator<Item = &str> {
        self.places().map(|place| self.name_at(place))
    }

    /// How many attributes have been declared or set.
    pub(crate) fn attribute_count(&self) -> usize {
        self.attributes.len()
    }

    /// Replaces each label, id and value for which `change` gives another. Only those that hold one
    /// of the `marks` need be passed to it, so records with none of them take next to no time.
    pub fn replace_texts(&mut self, marks: &[char], change: impl Fn(&str) -> Option<String>) {
        if !marks.iter().any(|&mark| self.texts.may_hold(mark)) {
            return;
        }
        let cells = self.attributes.iter_mut().flat_map(|it| [&mut it.cells, &mut it.repeats]);
        let values = cells.flat_map(|cells| &mut cells.list).map(|cell| &mut cell.1);
        for text in self.labels.iter_mut().chain(&mut self.ids).chain(values) {
            if let Some(new) = change(self.texts.get(*text)) {
                *text = self.texts.store(&new);
            }
        }
    }

    #[inline]
    pub(crate) fn place_of(&self, name: &str) -> Option<usize> {
        self.places.get(name).copied()
    }

    /// The place of an attribute, which is added if it is new.
    #[inline]
    fn place_for(&mut self, name: &str) -> usize {
        self.place_of(name).unwrap_or_else(|| {
            self.places.insert(name.to_owned(), self.attributes.len());
            self.attributes.push(Attribute { name: name.to_owned(), ..Attribute::default() });
            self.attributes.len() - 1
        })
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
        self.index.find(id, self.index.key(id), &self.texts)
    }

    /// The row that was interned under `id`, added with that id as its label if there is none.
    #[inline]
    pub(crate) fn intern(&mut self, id: &str) -> usize {
        self.intern_by(id, self.index.key(id))
    }

    /// As [`intern`](Self::intern) for each id in turn, with fewer cache misses to wait for.
    pub(crate) fn intern_all(&mut self, ids: &[impl AsRef<str>]) -> Vec<usize> {
        /// What is prefetched for so many ids stays in the cache.
        const BATCH: usize = 128;
        let mut rows = Vec::with_capacity(ids.len());
        for ids in ids.chunks(BATCH) {
            let keys: Vec<Key> = ids.iter().map(|id| self.index.key(id.as_ref())).collect();
            self.index.prefetch(&keys, &self.texts);
            rows.extend(ids.iter().zip(keys).map(|(id, key)| self.intern_by(id.as_ref(), key)));
        }
        rows
    }

    #[inline]
    fn intern_by(&mut self, id: &str, key: Key) -> usize {
        self.index.find(id, key, &self.texts).unwrap_or_else(|| {
            let row = self.push(id);
            self.ids.resize(row, Text::default());
            self.ids.push(self.labels[row]);
            self.index.insert(self.labels[row], key, row);
            row
        })
    }

    pub(crate) fn forget_interned(&mut self) {
        self.index = IdIndex::default();
    }

    pub(crate) fn is_sorted(&self) -> bool {
        self.attributes.iter().all(|it| it.cells.is_sorted() && it.repeats.is_sorted())
    }

    /// Makes [`attribute`](Self::attribute) take logarithmic time again, after values were set out
    /// of the order of their rows. Building a tree does this for you.
    pub fn sort(&mut self) {
        for Attribute { cells, repeats, hidden_totals, .. } in &mut self.attributes {
            [cells, repeats, hidden_totals].into_iter().for_each(cells::Cells::sort);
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
