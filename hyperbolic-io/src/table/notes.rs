//! The notes that stand under a published table.

use crate::text;

/// How much of the end of a table may be notes.
const NOTES_BYTES: usize = 1 << 13;
/// How notes start, in lower case.
const OPENINGS: [&str; 9] =
    ["source:", "sources:", "note:", "notes:", "footnote", "copyright", "©", "* ", "** "];

/// Where the notes start: after a blank row, with a word such as `Source:`, and with one cell in
/// each row from there on.
pub(crate) fn start_of_notes(text: &str, delimiter: u8) -> Option<usize> {
    let (delimiter, mut start, mut candidate) = (char::from(delimiter), None, None);
    for line in text::end(text, NOTES_BYTES).rsplit('\n') {
        let cell = line.trim_matches(|mark: char| mark == delimiter || mark.is_whitespace());
        let quoted = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        if cell.matches('"').count() % 2 == 1 {
            // This is the end of a cell of several lines.
            return None;
        } else if cell.is_empty() {
            start = candidate.or(start);
        } else if quoted
            .map_or(cell.contains(delimiter), |inside| inside.replace("\"\"", "").contains('"'))
        {
            return start;
        } else {
            let words = quoted.unwrap_or(cell).to_lowercase();
            let offset = line.as_ptr().addr() - text.as_ptr().addr();
            candidate = OPENINGS.iter().any(|opening| words.starts_with(opening)).then_some(offset);
        }
    }
    // Without a row of several cells above them, they may be the table itself.
    None
}
