//! Excel's xlsx and xlsm. A formula counts as the value that was saved with it.

use std::borrow::Cow;
use std::io::Cursor;
use std::ops::Range;

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Style, Xlsx};
use foldhash::HashMap;
use hyperbolic_core::column::date::{from_calendar, to_text};

use super::archive::{Archive, damaged};
use super::cells::{SheetCells, format_number};
use super::sheets::Sheets;
use crate::error::{Parsed, whole};
use crate::limits;

/// What one step of a style's indent becomes in the text of its cell.
const INDENT: &str = "  ";

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(crate) fn is_workbook(archive: &Archive<'_>) -> bool {
    archive.has("workbook.xml")
}

pub(crate) fn read(mut archive: Archive<'_>, sheets: &mut Sheets<'_>) -> Parsed<()> {
    // These are parsed before we see a cell.
    let styles = archive.count_elements("styles.xml")?;
    if styles > limits::STYLES {
        return whole(format!("its styles have more parts than the limit of {}", limits::STYLES));
    }
    let is_stale =
        archive.text("xl/workbook.xml").is_ok_and(|it| it.contains("fullCalcOnLoad=\"1\""));
    let mut workbook = Xlsx::new(Cursor::new(archive.bytes)).map_err(damaged)?;
    Sheets::admit(workbook.sheets_metadata().len())?;
    for sheet in workbook.sheets_metadata().to_vec() {
        let is_hidden = sheet.visible != SheetVisible::Visible;
        sheets.offer(&sheet.name, is_hidden, |sheet_cells| match sheet.typ {
            SheetType::WorkSheet => fill(sheet_cells, &mut workbook, &sheet.name, is_stale),
            _ => Ok(()),
        })?;
    }
    Ok(())
}

/// `is_stale` says that the workbook asks to be recalculated when it is opened.
fn fill(
    sheet_cells: &mut SheetCells<'_>,
    workbook: &mut Workbook<'_>,
    name: &str,
    is_stale: bool,
) -> Parsed<()> {
    let indents = indents(workbook, name)?;
    let (mut first_formula, mut are_all_zero) = (None, true);
    // Cell by cell, since a range would hold the empty ones too.
    let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        let (place, mut text) = (cell.pos.into(), text(&cell.value));
        if cell.formula.is_some() {
            first_formula = first_formula.or(Some(place));
            are_all_zero &= cell.value == DataRef::Float(0.0);
        }
        match cell.value {
            DataRef::Empty if cell.formula.is_some() => sheet_cells.fill_uncomputed(place)?,
            DataRef::String(_) | DataRef::SharedString(_)
                if let Some(&steps) = indents.get(&place) =>
            {
                text = format!("{}{text}", INDENT.repeat(steps)).into();
            }
            _ => {}
        }
        sheet_cells.fill(place, [1, 1], &text)?;
        if matches!(cell.value, DataRef::Int(_) | DataRef::Float(_)) {
            sheet_cells.note_numbers(place[1]..place[1].saturating_add(1));
        }
        if !sheet_cells.wants_more() {
            return Ok(());
        }
    }
    // XlsxWriter, which pandas uses, computes nothing and saves 0 with each formula.
    if is_stale && are_all_zero {
        sheet_cells.uncomputed = first_formula;
    }
    drop(cells);
    for merged in workbook.merge_cells_by_sheet_name(name).map_err(damaged)? {
        sheet_cells.merge(merged.start.1, merged.start.0..=merged.end.0)?;
    }
    Ok(())
}

/// The cells whose style indents them, each with its number of steps.
fn indents(workbook: &mut Workbook<'_>, name: &str) -> Parsed<HashMap<[u32; 2], usize>> {
    let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let steps = |style: &Style| style.alignment.as_ref().and_then(|it| it.indent).unwrap_or(0);
    let mut indents = HashMap::default();
    if cells.styles().iter().any(|style| steps(style) > 0) {
        while let Some((row, column, style)) = cells.next_style_id().map_err(damaged)? {
            let steps = usize::from(steps(&cells.styles()[style]));
            indents.extend((steps > 0).then_some(([row, column], steps)));
        }
    }
    Ok(indents)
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
    /// From the year 1 to 9999, in days since 1900.
    const DAYS: Range<f64> = -693_593.0..2_958_466.0;
    const DAY_SECONDS: f64 = 86_400.0;
    let clock = |seconds: u64| {
        format!("{:02}:{:02}:{:02}", seconds / 3_600, seconds / 60 % 60, seconds % 60)
    };
    let days = moment.as_f64();
    if !DAYS.contains(&days) || (moment.is_duration() && days < 0.0) {
        return format_number(days);
    }
    if moment.is_duration() || (0.0..1.0).contains(&days) {
        return clock((days * DAY_SECONDS).round() as u64);
    }
    let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
    let (day, seconds) = if days < 0.0 {
        // Excel has no such dates, and calamine gives the epoch. Other programs count back from it.
        let epoch =
            if year == 1904 { from_calendar(1904, 1, 1) } else { from_calendar(1899, 12, 30) };
        let seconds = (days * DAY_SECONDS).round();
        (
            to_text(epoch.unwrap_or(0.0) + seconds / DAY_SECONDS),
            seconds.rem_euclid(DAY_SECONDS) as u64,
        )
    } else {
        let seconds = (u64::from(hour) * 60 + u64::from(minute)) * 60 + u64::from(second);
        (format!("{year:04}-{month:02}-{day:02}"), seconds)
    };
    if seconds == 0 { day } else { format!("{day} {}", clock(seconds)) }
}
