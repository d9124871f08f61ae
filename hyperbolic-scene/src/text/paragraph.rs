use std::sync::Arc;

use unicode_segmentation::UnicodeSegmentation;

use super::{Line, Measure};

/// No line holds more characters, however narrow they are.
const LONGEST_LINE: usize = 600;

/// Breaks a text into at most `most` lines of a width in ems. Also says whether that is all of it.
pub(crate) fn wrap(
    text: &str,
    width: f64,
    most: usize,
    measure: &mut Measure<'_>,
) -> (Vec<Arc<Line>>, bool) {
    let mut lines: Vec<Arc<Line>> = Vec::new();
    for mut rest in text.trim().lines().map(str::trim) {
        loop {
            if lines.len() == most {
                if let Some(last) = lines.last_mut() {
                    *last = with_ellipsis(last, width, measure);
                }
                return (lines, false);
            }
            let end = first_line(rest, width, measure);
            lines.push(measure(&rest[..end]));
            rest = rest[end..].trim_start();
            if rest.is_empty() {
                break;
            }
        }
    }
    (lines, true)
}

/// Where the first line ends: at a space, or in a script without them, between any two characters.
fn first_line(text: &str, width: f64, measure: &mut Measure<'_>) -> usize {
    let fitting = fitting(text, width, measure);
    if fitting == text.len() || text[fitting..].starts_with(' ') {
        return fitting;
    }
    text[..fitting].rfind(' ').filter(|&space| 2 * space > fitting).unwrap_or(fitting)
}

/// The length of the longest start of a text that fits, which has at least one character.
fn fitting(text: &str, width: f64, measure: &mut Measure<'_>) -> usize {
    let letters = text.grapheme_indices(true).take(LONGEST_LINE);
    let ends: Vec<usize> = letters.map(|(start, letter)| start + letter.len()).collect();
    let count = ends.partition_point(|&end| measure(&text[..end]).width <= width);
    ends.get(count.saturating_sub(1)).copied().unwrap_or(0)
}

fn with_ellipsis(line: &Line, width: f64, measure: &mut Measure<'_>) -> Arc<Line> {
    let room = width - measure("…").width;
    let end = fitting(&line.text, room, measure);
    measure(&format!("{}…", line.text[..end].trim_end()))
}
