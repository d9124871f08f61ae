//! CSV, TSV and data frames: a row for each node, after its parent's.

use std::io::{self, Write};

use hyperbolic_core::column::Declaration;
use hyperbolic_core::text::Notation;
use hyperbolic_core::threads;

use super::contents::{Contents, Field};
use super::ids::Ids;
use crate::table::{EXPORTED_HEADER, formulas};
use crate::{Cells, Series};

pub(super) fn write(
    contents: &Contents<'_>,
    delimiter: u8,
    out: &mut dyn Write,
) -> io::Result<Vec<String>> {
    let (fields, mut warnings) = contents.fields(&EXPORTED_HEADER, |_| false);
    let ids = Ids::new(contents.tree, |id| id.trim() == id);
    warnings.extend(ids.warning());
    let mut dialect = csv::WriterBuilder::new();
    dialect.delimiter(delimiter);
    let add =
        |row: &mut csv::ByteRecord, text: &str| row.push_field(formulas::guarded(text).as_bytes());

    let (mut header, mut bytes) = (csv::ByteRecord::new(), Vec::new());
    let names = EXPORTED_HEADER.into_iter().chain(fields.iter().map(|field| &*field.name));
    names.for_each(|name| add(&mut header, name));
    dialect.from_writer(&mut bytes).write_byte_record(&header)?;
    out.write_all(&bytes)?;

    let runs = contents.write(out, |run, bytes| {
        let (mut table, mut row, mut digits) =
            (dialect.from_writer(bytes), csv::ByteRecord::new(), itoa::Buffer::new());
        let parents: Vec<_> = run.iter().map(|&entry| contents.parent(entry)).collect();
        for (&entry, parent) in run.iter().zip(parents) {
            row.clear();
            add(&mut row, ids.of(entry.node, &mut digits));
            add(&mut row, parent.map_or("", |parent| ids.of(parent, &mut digits)));
            add(&mut row, contents.tree.label(entry.node));
            fields.iter().for_each(|field| add(&mut row, &field.value(entry).unwrap_or_default()));
            table.write_byte_record(&row)?;
        }
        table.flush()
    })?;
    runs.into_iter().collect::<io::Result<()>>().map(|()| warnings)
}

pub(super) fn to_frame(contents: &Contents<'_>) -> Vec<Series> {
    let (tree, ids, mut digits) =
        (contents.tree, Ids::new(contents.tree, |_| true), itoa::Buffer::new());
    let [mut id, mut parent, mut name]: [Cells; 3] = Default::default();
    for &entry in &contents.entries {
        id.push(ids.of(entry.node, &mut digits));
        parent.push(contents.parent(entry).map_or("", |parent| ids.of(parent, &mut digits)));
        name.push(tree.label(entry.node));
    }
    let series = |field: Field<'_>| {
        let is_text = tree.records().declaration(field.column.name()).is_text;
        let declared =
            Declaration { is_text, notation: Notation::Point, ..field.column_type.into() };
        let cells = contents.entries.iter().map(|&entry| field.value(entry).unwrap_or_default());
        Series::new(&*field.name, declared, cells)
    };
    let (fields, _) = contents.fields(&EXPORTED_HEADER, |_| false);
    let own = EXPORTED_HEADER.into_iter().zip([id, parent, name]);
    own.map(|(name, cells)| Series::new(name, Declaration::CATEGORY, cells))
        .chain(threads::map(fields, series))
        .collect()
}
