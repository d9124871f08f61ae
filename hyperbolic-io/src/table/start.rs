//! Where a table starts: its delimiter, its header, and its first row of data.

use super::cells::{Cells, Sample, is_figure};
use super::header::{is_known_header, names_parents};
use super::{headless, linkage, matrix, stacked, staircase};
use crate::Reader;
use crate::build::ReadContext;
use crate::text::{self, lines, number};

/// How many rows may stand above the header.
pub(super) const TITLE_ROWS: usize = 30;
/// How many lines, and how many bytes at most, are split to find the delimiter by their shape.
const SPLIT_LINES: usize = 200;
const SPLIT_BYTES: usize = 1 << 18;
/// No column has a longer name.
const LONGEST_NAME: usize = 120;
/// `level 19` may be a column; `main;file 20` is a stack and its count.
const DEEPEST_LEVEL: f64 = 19.0;

/// How the columns came by their names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Naming {
    /// A header with names that we know, or that of a matrix.
    Known,
    /// There is no header. This is what was assumed, if it is in doubt.
    Guessed(Option<&'static str>),
    /// The likeliest row.
    Unknown,
}

pub(crate) struct Start {
    pub(crate) names: Vec<String>,
    pub(crate) naming: Naming,
    /// How many rows stand above the data.
    pub(crate) skipped: usize,
}

impl Start {
    /// Finds the header among the first rows; `None` if there are none.
    pub(crate) fn find(sample: Sample<'_>, options: &Reader) -> Option<Self> {
        let top = || sample.rows.iter().take(TITLE_ROWS);
        let filled = |row: &Vec<String>| row.cells().filter(|cell| !cell.is_empty()).count();
        let fullest = top().map(filled).max()?;
        let headers = || (0..top().len()).map(|place| Self::at(sample, place, options));
        let is_known =
            |it: &Self| 2 * filled(&it.names) > fullest && is_known_header(&it.names, options);
        let is_matrix = |it: &Self| matrix::has_named_rows(&it.names, sample.skip(it.skipped));
        // pandas leaves the cell above its index empty.
        let is_full = |Self { names, .. }: &Self| {
            filled(names) + usize::from(names.len() > 2 && names[0].is_empty()) >= fullest
        };
        let is_free = !options.names_columns();
        let known = (is_free.then(|| Self::of_linkage(sample, options)).flatten())
            .or_else(|| headers().find(is_known))
            .or_else(|| headers().filter(|_| is_free).find(is_matrix));
        (known.map(|start| Self { naming: Naming::Known, ..start }))
            .or_else(|| is_free.then(|| Self::without_known_names(sample)).flatten())
            .or_else(|| headers().find(is_full))
    }

    /// The header that starts in a row. R writes no name above its column of row names, not even an
    /// empty one.
    fn at(sample: Sample<'_>, place: usize, options: &Reader) -> Self {
        let is_known = |row: &[String]| is_known_header(row, options);
        let (mut names, height) = stacked::header(&sample.rows[place..], is_known);
        let below = sample.skip(place + height);
        let has_row_names = below.rows.len() > 1
            && below.rows.iter().all(|row| row.len() == names.len() + 1)
            && below.values(names.len()).count() == below.rows.len();
        names.splice(..0, has_row_names.then(String::new));
        Self { names, naming: Naming::Unknown, skipped: place + height }
    }

    /// The columns of a linkage matrix are known by their order, unless a header calls one a parent.
    fn of_linkage(sample: Sample<'_>, options: &Reader) -> Option<Self> {
        // pandas numbers the columns.
        let is_heading = |row: &&Vec<String>| {
            row.cells().filter(|cell| is_figure(cell)).nth(2).is_none()
                || row.cells().filter(|cell| !cell.is_empty()).eq(["0", "1", "2", "3"])
        };
        let skipped = sample.rows.iter().take(TITLE_ROWS).take_while(is_heading).count();
        let data = sample.skip(skipped);
        let names = || (0..data.width()).map(super::numbered).collect();
        let has_parents = sample.rows[..skipped].iter().any(|row| names_parents(row, options));
        (!has_parents && linkage::is_linkage(data)).then(|| Self {
            names: names(),
            naming: Naming::Known,
            skipped,
        })
    }

    /// As [`find`](Self::find), for what is known to be a table. In any other text, a staircase of
    /// tabs is an outline.
    pub(crate) fn of_table(sample: Sample<'_>, cx: &ReadContext<'_>) -> Option<Self> {
        let found = Self::find(sample, cx.options)?;
        if found.naming == Naming::Known || cx.options.names_columns() {
            return Some(found);
        }
        // Merged cells make the first names recur, and the header look like one more of them.
        let has_groups = cx.sheet.is_some_and(|sheet| sheet.has_groups());
        Self::of_staircase(sample)
            .or_else(|| has_groups.then(|| Self::of_groups(sample, cx.options)).flatten())
            .or(Some(found))
    }

    fn of_staircase(sample: Sample<'_>) -> Option<Self> {
        let places = 0..sample.rows.len().min(TITLE_ROWS);
        let with_header = places.clone().find_map(|place| {
            let (header, columns) =
                (&sample.rows[place], staircase::columns(sample.skip(place + 1))?);
            let is_named =
                columns.clone().filter(|&column| !header.cell(column).is_empty()).count() > 1;
            is_named.then(|| Self {
                names: header.clone(),
                naming: Naming::Unknown,
                skipped: place + 1,
            })
        });
        // The rows above the first that has a child are titles.
        with_header.or_else(|| {
            places.into_iter().find_map(|place| {
                let data = sample.skip(place);
                let columns = staircase::columns(data)
                    .filter(|columns| data.rows[1].cell(columns.start).is_empty())?;
                Some(Self {
                    names: headless::of_levels(data, columns),
                    naming: Naming::Guessed(None),
                    skipped: place,
                })
            })
        })
    }

    /// The header is the first row of several names, unless the next row starts as it does.
    fn of_groups(sample: Sample<'_>, options: &Reader) -> Option<Self> {
        let is_several =
            |row: &Vec<String>| row.cells().filter(|cell| !cell.is_empty()).count() > 1;
        let place = sample.rows.iter().take(TITLE_ROWS).position(is_several)?;
        let (data, first) = (sample.skip(place), &sample.rows[place]);
        let header = Self::at(sample, place, options);
        let below = sample.skip(header.skipped);
        let columns = staircase::groups(below).or_else(|| staircase::groups(data))?;
        Some(if below.rows.first()?.cell(columns.start) == first.cell(columns.start) {
            let names = headless::of_levels(data, staircase::groups(data)?);
            Self { names, naming: Naming::Guessed(None), skipped: place }
        } else {
            header
        })
    }

    fn without_known_names(sample: Sample<'_>) -> Option<Self> {
        // A root has only one cell too, but its name recurs.
        let is_title = |row: &&Vec<String>| {
            let recurs = || {
                sample.rows.iter().flat_map(Cells::cells).filter(|&cell| cell == row.cell(0)).nth(1)
            };
            row.cell(0).starts_with('#')
                || (row.cells().skip(1).all(str::is_empty)
                    && !is_figure(row.cell(0))
                    && recurs().is_none())
        };
        let titles = sample.rows.iter().take(TITLE_ROWS).take_while(is_title).count();
        let data = sample.skip(titles);
        if let Some(guess) = headless::guess(data) {
            let naming = Naming::Guessed(guess.doubt);
            return Some(Self { names: guess.names, naming, skipped: titles });
        }
        let names = data.rows.first().filter(|names| !names.cells().any(is_figure))?.clone();
        (names.len() == data.skip(1).width() && matrix::is_bare_square(data.skip(1)))
            .then_some(Self { names, naming: Naming::Known, skipped: titles + 1 })
    }
}

/// The delimiter that makes one of the first lines a known header.
pub(crate) fn delimiter_of_known_header(text: &str, options: &Reader) -> Option<u8> {
    let first: Vec<&str> =
        lines(text).map(|(_, line)| text::start(line, SPLIT_BYTES)).take(TITLE_ROWS + 2).collect();
    first.iter().take(TITLE_ROWS).enumerate().find_map(|(place, line)| {
        let uses = |&mark: &u8| memchr::memchr_iter(mark, line.as_bytes()).count();
        let mark = b"|;,\t".iter().copied().max_by_key(uses)?;
        let cells: Vec<&str> = line.split(char::from(mark)).collect();
        // A stack, a path or an indented line can hold a telling word by chance; a header has only names.
        let is_name = |cell: &&str| {
            let last_word = number(cell.rsplit(' ').next().unwrap_or(""));
            cell.len() <= LONGEST_NAME
                && last_word.is_none_or(|value| value <= DEEPEST_LEVEL || cells.len() > 2)
        };
        let next = &first[place + 1..first.len().min(place + 3)];
        let followed = next.is_empty() || next.iter().any(|line| line.contains(char::from(mark)));
        (cells.len() > 1
            && followed
            && cells.iter().all(is_name)
            && is_known_header(&cells, options))
        .then_some(mark)
    })
}

/// The delimiter that makes the first lines a matrix or a table with no header, and which of those.
pub(crate) fn delimiter_of_shape(text: &str, options: &Reader) -> Option<(u8, Naming)> {
    let head = text::start(text, SPLIT_BYTES);
    let mut first: Vec<&str> = head.lines().filter(|line| !line.trim().is_empty()).collect();
    let is_whole = head.len() == text.len() && first.len() <= SPLIT_LINES;
    first.truncate(if is_whole {
        first.len()
    } else {
        SPLIT_LINES.min(first.len().saturating_sub(1))
    });
    let shapes = b"\t,; ".iter().filter_map(|&mark| {
        if 2 * first.iter().filter(|line| line.as_bytes().contains(&mark)).count() <= first.len() {
            return None;
        }
        let mut rows: Vec<Vec<String>> = first.iter().map(|line| split(line, mark)).collect();
        rows.retain(|row| row.iter().any(|cell| !cell.is_empty()));
        let sample = Sample::new(&rows, is_whole);
        let start = Start::find(sample, options)?;
        let data = sample.skip(start.skipped);
        let is_matrix = matrix::has_named_rows(&start.names, data)
            || matrix::is_bare_square(data)
            || linkage::is_linkage(data);
        // Spaces part the words of any text, so they count only between the numbers of a matrix.
        (is_matrix || (mark != b' ' && matches!(start.naming, Naming::Guessed(_))))
            .then_some((mark, start.naming))
    });
    shapes.min_by_key(|&(_, naming)| naming != Naming::Known)
}

/// The cells of one line, well enough to tell its shape.
pub(super) fn split(line: &str, mark: u8) -> Vec<String> {
    let mut quoted = false;
    let parts = line.split(|character: char| {
        quoted ^= character == '"';
        character == char::from(mark) && !quoted
    });
    let cells = parts.filter(|cell| mark != b' ' || !cell.is_empty());
    cells.map(|cell| cell.trim().trim_matches('"').to_owned()).collect()
}
