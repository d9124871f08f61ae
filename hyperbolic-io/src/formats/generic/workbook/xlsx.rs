//! Excel's xlsx and xlsm. A formula counts as the value that was saved with it.

use std::borrow::Cow;
use std::io::Cursor;

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};

use super::archive::{Archive, damaged};
use super::cells::{SheetCells, format_number};
use super::sheets::Sheets;
use crate::error::{Parsed, whole};
use crate::limits;

pub(crate) fn is_workbook(archive: &Archive<'_>) -> bool {
    archive.has("workbook.xml")
}

pub(crate) fn read(mut archive: Archive<'_>, sheets: &mut Sheets<'_>) -> Parsed<()> {
    // These are parsed before we see a cell.
    let styles = archive.count_elements("styles.xml")?;
    if styles > limits::STYLES {
        return whole(format!("its styles have more parts than the limit of {}", limits::STYLES));
    }
    let mut workbook = Xlsx::new(Cursor::new(archive.bytes)).map_err(damaged)?;
    Sheets::admit(workbook.sheets_metadata().len())?;
    for sheet in workbook.sheets_metadata().to_vec() {
        let is_hidden = sheet.visible != SheetVisible::Visible;
        sheets.offer(&sheet.name, is_hidden, |sheet_cells| match sheet.typ {
            SheetType::WorkSheet => fill(sheet_cells, &mut workbook, &sheet.name),
            _ => Ok(()),
        })?;
    }
    Ok(())
}

fn fill(
    sheet_cells: &mut SheetCells<'_>,
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    name: &str,
) -> Parsed<()> {
    // Cell by cell, since a range would hold the empty ones too.
    let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        sheet_cells.fill(cell.get_position().into(), [1, 1], &text(cell.get_value()))?;
        if matches!(cell.get_value(), DataRef::Int(_) | DataRef::Float(_)) {
            let column = cell.get_position().1;
            sheet_cells.note_numbers(column..column.saturating_add(1));
        }
        if !sheet_cells.wants_more() {
            return Ok(());
        }
    }
    drop(cells);
    for merged in workbook.merge_cells_by_sheet_name(name).map_err(damaged)? {
        sheet_cells.merge(merged.start.1, merged.start.0..=merged.end.0)?;
    }
    Ok(())
}

fn text<'v>(value: &'v DataRef<'_>) -> Cow<'v, str> {
    match value {
        DataRef::Empty => "".into(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.into()
        }
        DataRef::Int(value) => value.to_string().into(),
        DataRef::Float(value) => format_number(*value).into(),
        DataRef::Bool(value) => if *value { "TRUE" } else { "FALSE" }.into(),
        DataRef::DateTime(moment) => date(moment).into(),
        DataRef::Error(error) => error.to_string().into(),
    }
}

/// A date as ISO 8601 writes it. A span of time, or a time of day, is hours, minutes and seconds.
fn date(moment: &ExcelDateTime) -> String {
    /// The day after 31 December 9999, Excel's last.
    const END_OF_DAYS: f64 = 2_958_466.0;
    let days = moment.as_f64();
    if !(0.0..END_OF_DAYS).contains(&days) {
        return format_number(days);
    }
    if moment.is_duration() || days < 1.0 {
        let seconds = (days * 86_400.0).round() as u64;
        return format!("{:02}:{:02}:{:02}", seconds / 3_600, seconds / 60 % 60, seconds % 60);
    }
    match moment.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
    }
}
