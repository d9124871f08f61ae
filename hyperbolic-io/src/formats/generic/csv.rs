//! The hierarchy in CSV, TSV or a sheet.

use crate::Format;
use crate::build::{Content, ReadContext};
use crate::detect::{Evidence, Sample};
use crate::error::{Parsed, at, whole};
use crate::table::{self, Cells, Delimited, Naming, Start, Table};

/// With fewer rows than this, a short last row is as likely meant as cut off.
const REGULAR_ROWS: usize = 3;

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let text = Delimited::open(cx, choose_delimiter)?;
    let (sample, offsets) = (text.sample(), &text.offsets);
    let Some(start) = Start::of_table(sample, cx) else { return whole("it has no rows") };
    let Some(&first_data) = offsets.get(start.skipped) else {
        return at(offsets[offsets.len() - 1], "there are no rows below this header");
    };
    let has_header = !matches!(start.naming, Naming::Guessed(_));
    if has_header && start.skipped > 1 {
        cx.detail("header line", cx.line(offsets[start.skipped - 1]).to_string());
    }
    let titles = sample.rows.iter().zip(offsets).take(if has_header { 0 } else { start.skipped });
    for (_, &offset) in titles.filter(|(row, _)| !row.cell(0).starts_with('#')) {
        cx.warn_often("titles", offset, "this line is read as a title");
    }
    let mut table = Table::new(cx, &start.names, start.naming, sample.skip(start.skipped))?;

    let is_regular = has_header && sample.rows.len() >= start.skipped + REGULAR_ROWS;
    text.add_rows(cx, &start.names, first_data, is_regular, &mut table)?;
    table.finish(cx)
}

/// Whether the first rows of a sheet say how it is a hierarchy.
#[cfg(feature = "sheets")]
pub(super) fn holds_hierarchy(sheet: &crate::input::Sheet, options: &crate::Reader) -> bool {
    let mut cx = ReadContext::of_sheet(sheet, options, Format::Tsv);
    let Ok(text) = Delimited::open(&mut cx, choose_delimiter) else { return false };
    Start::of_table(text.sample(), &cx).is_some_and(|start| {
        let data = text.sample().skip(start.skipped);
        !data.rows.is_empty() && Table::new(&mut cx, &start.names, start.naming, data).is_ok()
    })
}

fn choose_delimiter(cx: &mut ReadContext<'_>) -> u8 {
    // A lone column has no delimiter, whatever marks its paths have.
    if table::evidence_of_column(&Sample::new(cx.text, "csv", cx.options)) != Evidence::None {
        return b'\t';
    }
    let delimiter = table::delimiter_of_known_header(cx.text, cx.options)
        .or_else(|| Some(table::delimiter_of_shape(cx.text, cx.options)?.0))
        .or_else(|| table::likeliest_delimiter(cx.text))
        .unwrap_or(if cx.format == Format::Tsv { b'\t' } else { b',' });
    cx.format = if delimiter == b'\t' { Format::Tsv } else { Format::Csv };
    match delimiter {
        b'\t' => cx.detail("delimiter", "tab"),
        b' ' => cx.detail("delimiter", "space"),
        other => cx.detail("delimiter", char::from(other)),
    }
    delimiter
}
