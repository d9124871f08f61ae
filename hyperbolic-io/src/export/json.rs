//! Nested objects, one to a line. Lines are not indented, which would take quadratic room in a deep tree.

use std::io::{self, Write};

use super::contents::Entry;
use super::{Contents, put};

pub(super) fn write(contents: &Contents<'_>, out: &mut dyn Write) -> io::Result<Vec<String>> {
    let (fields, warnings) = contents.fields(&["name", "id", "children"], |_| false);
    let keys: Vec<String> =
        fields.iter().map(|it| format!(",{}:", serde_json::Value::from(&*it.name))).collect();
    let (tree, last) = (contents.tree, contents.entries.last().map(|entry| entry.node));
    let [opening, closing] = if contents.root_count() > 1 { ["[\n", "]\n"] } else { [""; 2] };
    let write_entry = |entry: Entry, bytes: &mut Vec<u8>| {
        put_string(bytes, "{\"name\":", tree.label(entry.node));
        tree.id(entry.node).into_iter().for_each(|id| put_string(bytes, ",\"id\":", id));
        for (field, key) in fields.iter().zip(&keys) {
            match field.value(entry) {
                Some(value) if field.is_number() && is_json_number(&value) => {
                    put(bytes, [key, &value]);
                }
                Some(value) => put_string(bytes, key, &value),
                None => {}
            }
        }
        if entry.is_open() {
            return put(bytes, [",\"children\":[\n"]);
        }
        // Roots with no children would pass for the rows of a table.
        put(bytes, [if entry.depth == 0 { ",\"children\":[]}" } else { "}" }]);
        (entry.next_depth..entry.depth).for_each(|_| put(bytes, ["]}"]));
        put(bytes, [if Some(entry.node) == last { "\n" } else { ",\n" }]);
    };
    out.write_all(opening.as_bytes())?;
    contents.write(out, |run, bytes| run.iter().for_each(|&entry| write_entry(entry, bytes)))?;
    out.write_all(closing.as_bytes()).map(|()| warnings)
}

#[inline]
fn put_string(bytes: &mut Vec<u8>, key: &str, text: &str) {
    put(bytes, [key]);
    serde_json::to_writer(bytes, text).expect("memory takes any text");
}

/// Numbers keep their digits, so `1,200` and `40%` are strings.
fn is_json_number(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit() || first == '-')
        && text.parse::<serde_json::Number>().is_ok()
}
