//! Nested objects, one to a line. Lines are not indented, which would take quadratic room in a deep tree.

use std::io::{self, Write};

use super::{Contents, put};

pub(super) fn write(contents: &Contents<'_>, out: &mut impl Write) -> io::Result<Vec<String>> {
    let (fields, warnings) = contents.fields(&["name", "id", "children"]);
    let keys: Vec<String> =
        fields.iter().map(|it| format!(",{}:", serde_json::Value::from(&*it.name))).collect();
    let (tree, is_forest) = (contents.tree, contents.root_count() > 1);
    put(out, [if is_forest { "[\n" } else { "" }])?;
    for (place, (entry, next_depth)) in contents.with_next_depths().enumerate() {
        put(out, ["{\"name\":"])?;
        serde_json::to_writer(&mut *out, tree.label(entry.node))?;
        if let Some(id) = tree.id(entry.node) {
            put(out, [",\"id\":"])?;
            serde_json::to_writer(&mut *out, id)?;
        }
        for (field, key) in fields.iter().zip(&keys) {
            match field.value(entry) {
                Some(value) if field.is_number() && is_json_number(&value) => {
                    put(out, [key, &value])?;
                }
                Some(value) => {
                    put(out, [key]).and_then(|()| Ok(serde_json::to_writer(&mut *out, &value)?))?;
                }
                None => {}
            }
        }
        if next_depth > entry.depth {
            put(out, [",\"children\":[\n"])?;
            continue;
        }
        // Roots with no children would pass for the rows of a table.
        put(out, [if entry.depth == 0 { ",\"children\":[]}" } else { "}" }])?;
        (next_depth..entry.depth).try_for_each(|_| put(out, ["]}"]))?;
        put(out, [if place + 1 < contents.entries.len() { ",\n" } else { "\n" }])?;
    }
    put(out, [if is_forest { "]\n" } else { "" }]).map(|()| warnings)
}

/// Numbers keep their digits, so `1,200` and `40%` are strings.
fn is_json_number(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit() || first == '-')
        && text.parse::<serde_json::Number>().is_ok()
}
