//! CSV, TSV or a sheet as a [`Grid`], whose header need have no names that we know.

use super::cells::Cells;
use super::delimited::{self, DELIMITERS, Delimited, likeliest_delimiter};
use super::grid::Grid;
use super::header::is_heading_word;
use super::stacked;
use super::start::TITLE_ROWS;
use crate::build::ReadContext;
use crate::error::{Parsed, whole};

/// Says whether a row is surely the header, by names that the caller expects.
pub(crate) type KnownHeader = fn(&[String]) -> bool;

pub(crate) fn read_grid(cx: &mut ReadContext<'_>, is_known: KnownHeader) -> Parsed<Grid> {
    let text = Delimited::open(cx, |cx| choose_delimiter(cx.text, is_known))?;
    let Some((place, header)) = header(&text, is_known, cx.sheet.is_some()) else {
        return whole("it is no table: it needs a column of keys, and at least one of values");
    };
    let (stacked, height) = stacked::header(&text.sample().rows[place..], |_| false);
    let (header, last) = (if height > 1 { stacked } else { header }, place + height - 1);
    let mut grid = Grid::new(&header);
    for (column, declared) in grid.declared.iter_mut().enumerate() {
        *declared = cx.declaration(column);
        declared.notation = cx.notation;
    }
    // What looks like a title may be a first row with gaps, in a table that has no header.
    for (row, &offset) in text.sample().rows[..place].iter().zip(&text.offsets) {
        if (2..=header.len()).contains(&width(row, cx.sheet.is_some())) && !text.starts_comment(row)
        {
            grid.push(cx, offset, row)?;
        }
    }
    grid.header_row = Some(grid.data().end);
    grid.push(cx, text.offsets[place], &header)?;
    let has_several = text.offsets.len() > last + 2;
    text.add_rows(cx, &header, text.offsets[last] + 1, has_several, &mut grid)?;
    grid.sheet = cx.sheet.map(|sheet| sheet.name.clone());
    Ok(grid)
}

fn choose_delimiter(text: &str, is_known: KnownHeader) -> u8 {
    let shows_header = |&delimiter: &u8| {
        delimited::head(text, delimiter).iter().take(TITLE_ROWS).any(|row| is_known(row))
    };
    let known = DELIMITERS.into_iter().chain([b' ']).find(shows_header);
    known.or_else(|| likeliest_delimiter(text)).unwrap_or(b' ')
}

/// The number of a row's cells. In a sheet they end with the last that is filled.
fn width(row: &[String], is_sheet: bool) -> usize {
    row.iter().rposition(|cell| !is_sheet || !cell.is_empty()).map_or(0, |last| last + 1)
}

/// The place and the names of the header: a known one, or else the first row that is no title or
/// comment. QIIME starts its header with `#`, and NumPy writes it as a comment.
fn header(
    text: &Delimited<'_>,
    is_known: KnownHeader,
    is_sheet: bool,
) -> Option<(usize, Vec<String>)> {
    let head = text.sample().rows;
    let rows = |from: usize| head[from..].iter().filter(|row| !text.starts_comment(*row));
    let filled = |row: &Vec<String>| row.cells().filter(|cell| !cell.is_empty()).count();
    let fullest = rows(0).map(filled).max().filter(|&most| most > 1)?;
    // R writes no name above its column of row names, not even an empty one.
    let has_row_names = |place: usize| {
        let (count, mut below) = (head[place].len(), rows(place + 1).peekable());
        let has_one_more = |row: &Vec<String>| row.len() == count + 1 && !row[count].is_empty();
        !head[place][0].starts_with("sep=") && below.peek().is_some() && below.all(has_one_more)
    };
    // pandas leaves the cell above its index empty.
    let is_full = |row: &Vec<String>| match filled(row) {
        1 => fullest == 2 && width(row, is_sheet) == 2 && row[0].is_empty(),
        count => 2 * count > fullest,
    };
    // A lone name above two columns may as well be a title.
    let is_lone_name = |place: usize| {
        let next = rows(place + 1).next().map_or("", |row| row.cell(0));
        has_row_names(place) && !head[place][0].contains(' ') && !is_heading_word(next)
    };
    let uncommented = (0..head.len()).filter(|&place| !text.starts_comment(&head[place]));
    let place = (head.iter().take(TITLE_ROWS).position(|row| is_known(row))).or_else(|| {
        uncommented.take(TITLE_ROWS).find(|&it| is_full(&head[it]) || is_lone_name(it))
    })?;
    let row = &head[place];
    let names = &row[usize::from(text.starts_comment(row) && row[0] == "#")..width(row, is_sheet)];
    Some((
        place,
        has_row_names(place).then(String::new).into_iter().chain(names.to_vec()).collect(),
    ))
}
