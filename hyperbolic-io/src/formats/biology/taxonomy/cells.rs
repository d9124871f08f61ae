//! The cells of a tool's report, which may have been through a spreadsheet.
//!
//! The general reader of tables trims each cell, and the spaces before a name may be its depth.

/// No report has more columns than this, even with several for each sample.
const WIDEST: usize = 1 << 20;
/// A tool writes tabs, and a spreadsheet one of the others.
pub(super) const DELIMITERS: [u8; 3] = *b"\t,;";

/// The cells of a line, without their quotes and with their spaces.
pub(super) fn split(line: &str, delimiter: u8) -> Vec<&str> {
    let (mut cells, mut rest) = (Vec::new(), Some(line));
    while let Some(text) = rest.filter(|_| cells.len() < WIDEST) {
        let quoted = text.strip_prefix('"').and_then(|inside| {
            let is_last = |&quote: &usize| {
                inside.as_bytes().get(quote + 1).is_none_or(|&next| next == delimiter)
            };
            let end = memchr::memchr_iter(b'"', inside.as_bytes()).find(is_last)?;
            Some((&inside[..end], inside.get(end + 2..)))
        });
        let plain = || {
            text.split_once(char::from(delimiter))
                .map_or((text, None), |(cell, rest)| (cell, Some(rest)))
        };
        // A quote that is never closed would be searched for again from each later one.
        let is_open = quoted.is_none() && text.starts_with('"');
        let (cell, after) = if is_open { (text, None) } else { quoted.unwrap_or_else(plain) };
        cells.push(cell);
        rest = after;
    }
    cells
}

/// The first line that passes a test under one of the delimiters, with its offset and that delimiter.
pub(super) fn find_row<'t>(
    mut lines: impl Iterator<Item = (usize, &'t str)>,
    is_wanted: impl Fn(&[&str]) -> bool,
) -> Option<(usize, Vec<&'t str>, u8)> {
    lines.find_map(|(offset, line)| {
        let present =
            DELIMITERS.into_iter().filter(|delimiter| line.as_bytes().contains(delimiter));
        let mut splits = present.map(|delimiter| (offset, split(line, delimiter), delimiter));
        splits.find(|(_, cells, _)| is_wanted(cells))
    })
}
