//! OpenDocument's ods, whose sheets are all in `content.xml`.
//!
//! calamine is not used here: it does not tell of merged cells in this format, and it writes out
//! every repeated cell before they can be counted against the limit.

use foldhash::HashSet;

use super::archive::{Archive, damaged};
use super::cells::{SheetCells, format_number};
use super::sheets::Sheets;
use crate::Format;
use crate::build::ReadContext;
use crate::error::{Error, Parsed, whole};
use crate::formats::generic::xml::{Element, Event, Events};
use crate::text::number;

const CONTENT: &str = "content.xml";
/// The start of the archive has its media type, unpacked.
const MEDIA_TYPE: &[u8] = b"application/vnd.oasis.opendocument.";
/// More spaces than this in a row are no indent.
const MOST_SPACES: u32 = 100;

pub(crate) fn is_workbook(archive: &Archive<'_>) -> bool {
    let head = &archive.bytes[..archive.bytes.len().min(256)];
    let kind =
        memchr::memmem::find(head, MEDIA_TYPE).map(|start| &head[start + MEDIA_TYPE.len()..]);
    archive.has(CONTENT) && kind.is_none_or(|kind| kind.starts_with(b"spreadsheet"))
}

pub(crate) fn read(mut archive: Archive<'_>, sheets: &mut Sheets<'_>) -> Parsed<()> {
    if archive
        .text("META-INF/manifest.xml")
        .is_ok_and(|manifest| manifest.contains("encryption-data"))
    {
        return whole("it has a password; save it without one");
    }
    let content = archive.text(CONTENT)?;
    let mut cx = ReadContext::new(&content, sheets.options, Format::Ods);
    read_tables(&mut cx, sheets).map_err(|fault| match fault.offset {
        Some(_) => damaged(Error::new(CONTENT, content.as_bytes(), fault)),
        None => fault,
    })
}

fn read_tables(cx: &mut ReadContext<'_>, sheets: &mut Sheets<'_>) -> Parsed<()> {
    let mut events = Events::new(cx.text);
    // A sheet is hidden by its style.
    let (mut style, mut hiding_styles) = (String::new(), HashSet::default());
    while let Some(event) = events.next(cx)? {
        let Event::Open(element) = event else { continue };
        let get = |name: &str| element.get(name).unwrap_or("");
        match element.name {
            "style" => get("name").clone_into(&mut style),
            "table-properties" if get("display") == "false" => {
                hiding_styles.insert(style.clone());
            }
            "table" => {
                let is_hidden = hiding_styles.contains(get("style-name"));
                sheets.offer(get("name"), is_hidden, |sheet_cells| {
                    fill(sheet_cells, cx, &mut events)
                })?;
            }
            _ => {}
        }
    }
    Ok(())
}

/// An attribute that counts, and is 1 if it is left out.
fn count(element: &Element<'_>, name: &str) -> u32 {
    element.get(name).and_then(number).map_or(1, |count| count as u32).max(1)
}

/// Reads the table that has just been opened. Its rows may stand in groups.
fn fill(
    sheet_cells: &mut SheetCells<'_>,
    cx: &mut ReadContext<'_>,
    events: &mut Events<'_>,
) -> Parsed<()> {
    let (depth, mut row) = (events.depth(), 0_u32);
    while events.depth() >= depth && sheet_cells.wants_more() {
        let Some(Event::Open(element)) = events.next(cx)? else { continue };
        if element.name != "table-row" {
            continue;
        }
        let (rows, row_depth, mut column) =
            (count(&element, "number-rows-repeated"), events.depth(), 0_u32);
        while let Some(cell) = events.child(cx, row_depth)? {
            let columns = count(&cell, "number-columns-repeated");
            // What is under a merged cell is a `covered-table-cell`.
            if cell.name == "table-cell" {
                match value(cx, events, &cell)? {
                    Some(text) => sheet_cells.fill([row, column], [rows, columns], &text)?,
                    None if cell.get("formula").is_none() => {}
                    None => sheet_cells.fill_uncomputed([row, column])?,
                }
                if cell.get("value").and_then(number).is_some() {
                    sheet_cells.note_numbers(column..column.saturating_add(columns));
                }
                sheet_cells.merge(
                    column,
                    row..=row.saturating_add(count(&cell, "number-rows-spanned") - 1),
                )?;
            }
            column = column.saturating_add(columns);
        }
        row = row.saturating_add(rows);
    }
    Ok(())
}

/// The value of the cell that has just been opened: a number or a date in full, or else its text.
fn value(
    cx: &mut ReadContext<'_>,
    events: &mut Events<'_>,
    cell: &Element<'_>,
) -> Parsed<Option<String>> {
    if let Some(value) = cell.get("value").and_then(number) {
        return Ok(Some(format_number(value)));
    }
    if let Some(date) = cell.get("date-value") {
        return Ok(Some(date.trim_end_matches("T00:00:00").replace('T', " ")));
    }
    if let Some(truth) = cell.get("boolean-value") {
        return Ok(Some(truth.to_uppercase()));
    }
    let (depth, mut paragraphs) = (events.depth(), Vec::new());
    // Comments and pictures stand beside the paragraphs.
    while let Some(element) = events.child(cx, depth)? {
        if element.name == "p" {
            paragraphs.push(paragraph(cx, events)?);
        }
    }
    let shown = (!paragraphs.is_empty()).then(|| paragraphs.join(" "));
    Ok(shown.or_else(|| cell.get("string-value").map(str::to_owned)))
}

fn paragraph(cx: &mut ReadContext<'_>, events: &mut Events<'_>) -> Parsed<String> {
    let (depth, mut text) = (events.depth(), String::new());
    while events.depth() >= depth {
        match events.next(cx)? {
            Some(Event::Text(part)) => text.push_str(&part),
            Some(Event::Open(space)) if ["s", "tab", "line-break"].contains(&space.name) => {
                let spaces = count(&space, "c").min(MOST_SPACES) as usize;
                text.extend(std::iter::repeat_n(' ', spaces));
            }
            _ => {}
        }
    }
    Ok(text)
}
