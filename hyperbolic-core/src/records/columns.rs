//! Whole attributes: their types, their repeated rows, and those of joined tables.

use std::sync::Arc;

use super::Records;
use super::attribute::Attribute;
use crate::column::{ColumnType, Declaration, Kind, is_missing, is_na_a_value};
use crate::text::same_but_for_case;
use crate::threads;

/// What follows a column's name in that of a column with its colours, as Microreact has it.
const COLOR_ENDINGS: [&str; 2] = ["__colour", "__color"];

impl Records {
    /// Says what is known of an attribute, in place of what was. One that is new takes its place in
    /// the order of the attributes now.
    pub fn declare(&mut self, name: &str, declaration: Declaration) {
        let place = self.place_for(name);
        self.attributes[place].declared = declaration;
        self.attributes[place].decided.take();
        self.merge(place);
    }

    /// A name for a new attribute: this one, or if that is taken in any letter case, with a number after it.
    pub fn free_name(&self, name: &str) -> String {
        let is_free =
            |new: &String| !self.attributes.iter().any(|it| same_but_for_case(&it.name, new));
        let numbered = (2..).map(|number: usize| format!("{name} {number}"));
        [name.to_owned()].into_iter().chain(numbered).find(is_free).unwrap_or_default()
    }

    /// What has been declared of an attribute.
    pub fn declaration(&self, name: &str) -> Declaration {
        self.place_of(name).map(|place| self.attributes[place].declared).unwrap_or_default()
    }

    /// Gives a row one more value of an attribute. Each is kept, so that they can be combined in
    /// another way later. Call [`merge_repeats`](Self::merge_repeats) after the last.
    pub fn repeat_attribute(&mut self, row: usize, name: &str, value: &str) {
        assert!(row < self.len(), "row {row} has not been added");
        if !value.is_empty() {
            let (place, text) = (self.place_for(name), self.texts.store(value));
            self.attributes[place].unsettle();
            self.attributes[place].repeats.push(row as u32, text);
        }
    }

    /// Makes one value of each row's first and its repeats: numbers and dates as their column
    /// combines, and categories as a list. Call it once.
    pub fn merge_repeats(&mut self) {
        self.sort();
        for place in 0..self.attributes.len() {
            let Attribute { cells, repeats, .. } = &mut self.attributes[place];
            let firsts = repeats.latest().filter_map(|(row, _)| Some((row, cells.get(row)?)));
            *repeats = firsts.chain(repeats.list.iter().copied()).collect();
            self.merge(place);
        }
    }

    /// Forgets the single values of rows that have several, but not how many there were.
    pub fn forget_repeats(&mut self) {
        for place in 0..self.attributes.len() {
            let column_type = self.column_type(place);
            let Attribute { cells, repeats, declared, .. } = &mut self.attributes[place];
            *declared = column_type.into();
            if column_type.kind == Kind::Category || column_type.is_amount() {
                repeats.list.clear();
            }
            repeats.list.iter_mut().for_each(|cell| cell.1 = cells.get(cell.0).unwrap_or(cell.1));
        }
    }

    /// Adds a column of a table, whose `values` are by the table's rows. `table_rows` has the table's
    /// row for each row here, or `u32::MAX`. A value is stored once however many rows have it, and
    /// words such as `NA` are left out. Where it has a value, it replaces an attribute of its name.
    ///
    /// # Panics
    /// If there are not as many `table_rows` as rows.
    pub fn join_column<'a>(
        &mut self,
        name: &str,
        declared: Declaration,
        table_rows: &Arc<[u32]>,
        values: impl Iterator<Item = &'a str> + Clone,
    ) {
        assert_eq!(table_rows.len(), self.len(), "each row needs one of the table");
        let has_na = is_na_a_value(values.clone());
        let given = (0..).zip(values).filter(|(_, value)| !is_missing(value, || has_na));
        let joined = Attribute {
            name: name.to_owned(),
            cells: given.map(|(row, value)| (row, self.texts.store(value))).collect(),
            table_rows: Some(Arc::clone(table_rows)),
            declared,
            ..Attribute::default()
        };
        let place = self.place_for(name);
        let own = &mut self.attributes[place];
        if own.cells.list.is_empty() {
            *own = joined;
            return;
        }
        own.cells.sort();
        own.cells = own.entries().chain(joined.entries()).collect();
        own.repeats.list.retain(|cell| joined.get(cell.0 as usize).is_none());
        (own.table_rows, own.declared, own.decided) = (None, declared, Default::default());
    }

    /// Takes a row's value of an attribute away, wherever `change` gives `None`, and replaces the
    /// others. Its type stays as it was.
    pub fn change_attribute(&mut self, name: &str, mut change: impl FnMut(&str) -> Option<String>) {
        let Some(place) = self.place_of(name) else { return };
        let Self { attributes, texts, .. } = self;
        attributes[place].cells.list.retain_mut(|(_, text)| match change(texts.get(*text)) {
            Some(new) if new == texts.get(*text) => true,
            Some(new) => {
                *text = texts.store(&new);
                !new.is_empty()
            }
            None => false,
        });
    }

    /// Attributes are sorted when this is called.
    pub(crate) fn column_type(&self, place: usize) -> ColumnType {
        let attribute = &self.attributes[place];
        attribute.decided.get().copied().unwrap_or_else(|| {
            let has_colors = self.colors_of(place).map(|_| Kind::Category);
            let kind = attribute.declared.kind.or(has_colors);
            attribute.column_type(&self.texts, Declaration { kind, ..attribute.declared })
        })
    }

    /// The place of the attribute that gives the values of another their colours.
    pub(crate) fn colors_of(&self, place: usize) -> Option<usize> {
        let name = &self.attributes[place].name;
        COLOR_ENDINGS.iter().find_map(|ending| self.place_of(&format!("{name}{ending}")))
    }

    pub(crate) fn is_on_branch(&self, place: usize) -> bool {
        self.attributes[place].declared.is_on_branch
    }

    pub(crate) fn name_at(&self, place: usize) -> &str {
        &self.attributes[place].name
    }

    /// The places of the attributes that some row has, or had before it was pruned.
    pub(crate) fn places(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.attributes.len()).filter(|&place| {
            let attribute = &self.attributes[place];
            attribute.is_kept || !attribute.cells.list.is_empty()
        })
    }

    #[inline]
    pub(crate) fn value_at(&self, row: usize, place: usize) -> Option<&str> {
        self.attributes[place].get(row).map(|text| self.texts.get(text))
    }

    /// What each row's value parses to, or NaN. The texts are taken in the order in which they lie,
    /// which in a large table is several times as fast as a look at each row.
    pub(crate) fn parsed_at(
        &self,
        place: usize,
        parse: &(dyn Fn(&str) -> Option<f64> + Sync),
    ) -> Vec<f64> {
        let Attribute { cells, table_rows, .. } = &self.attributes[place];
        let end = cells.list.last().map_or(0, |cell| cell.0 as usize + 1);
        let mut parsed = vec![f64::NAN; if table_rows.is_some() { end } else { self.len() }];
        let value = |cell: usize| parse(self.texts.get(cells.list[cell].1)).unwrap_or(f64::NAN);
        for (&(row, _), value) in cells.list.iter().zip(threads::tabulate(cells.list.len(), value))
        {
            parsed[row as usize] = value;
        }
        let of_table = |&row: &u32| parsed.get(row as usize).copied().unwrap_or(f64::NAN);
        let joined = table_rows.as_ref().map(|rows| rows.iter().map(of_table).collect());
        joined.unwrap_or(parsed)
    }

    /// Whether any value of an attribute passes a test.
    pub(crate) fn holds(&self, place: usize, passes: &dyn Fn(&str) -> bool) -> bool {
        self.attributes[place].cells.list.iter().any(|cell| passes(self.texts.get(cell.1)))
    }

    /// Every value of a row that was given several, and otherwise none.
    pub(crate) fn repeats_at(&self, row: usize, place: usize) -> impl Iterator<Item = &str> {
        self.attributes[place].repeats.all(row as u32).iter().map(|cell| self.texts.get(cell.1))
    }

    pub(crate) fn has_repeats(&self, place: usize) -> bool {
        !self.attributes[place].repeats.list.is_empty()
    }

    fn merge(&mut self, place: usize) {
        if self.has_repeats(place) {
            self.sort();
            let column_type = self.column_type(place);
            self.attributes[place].merge(&mut self.texts, column_type);
        }
    }
}
