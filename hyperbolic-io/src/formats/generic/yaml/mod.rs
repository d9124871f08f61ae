//! YAML. It is turned into the values of JSON, and may have any shape that those may.

#[cfg(feature = "yaml")]
mod places;
#[cfg(feature = "yaml")]
mod values;

use crate::Format;
use crate::detect::{Sample, share};
#[cfg(feature = "yaml")]
pub(crate) use values::{parse, read};

/// Keys that say that a text is a hierarchy, and not configuration or an outline with colons.
const TELLING_KEYS: [&str; 3] = ["children", "parent", "parent_id"];

/// The key of a line, after the dashes of its lists.
fn key(line: &str) -> Option<&str> {
    let entry = line.trim_start_matches([' ', '-']);
    entry.split_once(": ").map(|(key, _)| key).or(entry.strip_suffix(':'))
}

pub(crate) fn is_document(sample: &Sample<'_>) -> bool {
    let first = sample.first_line();
    if sample.hint == Some(Format::Yaml) || first.starts_with("%YAML") {
        return true;
    }
    let is_content = |line: &&str| !line.trim_start().starts_with('#') && *line != "---";
    let lines: Vec<&str> = sample.lines.iter().copied().filter(is_content).collect();
    let is_entry = |line: &&str| key(line).is_some() || line.trim_start().starts_with("- ");
    // Markdown's front matter has a second line of dashes.
    let is_marked = first == "---" && !sample.lines[1..].contains(&"---");
    let is_telling = |key: &str| {
        TELLING_KEYS.contains(&key) || sample.options.children.iter().any(|asked| asked == key)
    };
    let starts_with_key =
        lines.first().is_some_and(|line| key(line).is_some() && !line.starts_with(['{', '[', '<']));
    starts_with_key
        && (is_marked || lines.iter().filter_map(|line| key(line)).any(is_telling))
        && share(&lines, is_entry) > 0.8
}
