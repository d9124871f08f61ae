//! CSV and TSV: a row for each node, after its parent's.

use std::io::{self, Write};

use super::Contents;
use super::ids::{Id, ids};
use crate::table::{EXPORTED_HEADER, formulas};

pub(super) fn write(
    contents: &Contents<'_>,
    delimiter: u8,
    out: impl Write,
) -> io::Result<Vec<String>> {
    let (fields, mut warnings) = contents.fields(&EXPORTED_HEADER);
    let (ids, warning) = ids(contents, |id| id.trim() == id);
    warnings.extend(warning);
    let mut table = csv::WriterBuilder::new().delimiter(delimiter).from_writer(out);
    let mut row = csv::ByteRecord::new();
    let mut write_row = |row: &mut csv::ByteRecord| {
        let written = table.write_byte_record(row).map_err(|fault| match fault.into_kind() {
            // Its kind tells a closed pipe from a full disk.
            csv::ErrorKind::Io(cause) => cause,
            other => io::Error::other(format!("{other:?}")),
        });
        row.clear();
        written
    };
    let add =
        |row: &mut csv::ByteRecord, text: &str| row.push_field(formulas::guarded(text).as_bytes());
    EXPORTED_HEADER
        .into_iter()
        .chain(fields.iter().map(|field| &*field.name))
        .for_each(|name| add(&mut row, name));
    write_row(&mut row)?;

    let (mut above, mut digits) = (vec![Id::Own("")], itoa::Buffer::new());
    for (&entry, &id) in contents.entries.iter().zip(&ids) {
        above.truncate(entry.depth as usize + 1);
        add(&mut row, id.text(&mut digits));
        add(&mut row, above[entry.depth as usize].text(&mut digits));
        add(&mut row, contents.tree.label(entry.node));
        fields.iter().for_each(|field| add(&mut row, &field.value(entry).unwrap_or_default()));
        write_row(&mut row)?;
        above.push(id);
    }
    table.flush().map(|()| warnings)
}
