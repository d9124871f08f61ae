//! The library's messages, in the words of the command line.

use hyperbolic_tree::{Field, Options, ReadOptions};

/// The options that are methods of the figure or parts of a film, and so have no field.
const OTHERS: [&str; 7] = ["key", "match", "icon_dir", "to", "turntable", "fps", "pause"];

/// The flag of an option.
pub(crate) fn flag(field: &Field) -> String {
    format!("--{}", if field.name == "unroll" { "spanning unroll".into() } else { field.flag() })
}

/// Turns `` `levels` `` into `--levels`, and `` `format = csv` `` into `--format csv`. The input's own
/// text, which stands in double quotes, stays as it is.
pub(crate) fn with_flags(message: &str) -> String {
    let (mut worded, mut rest) = (String::new(), message);
    while let Some(start) = rest.find(['"', '`']) {
        let (before, piece) = (&rest[..start], enclosed(&rest[start..]));
        worded.extend([before, as_flag(piece).as_deref().unwrap_or(piece)]);
        rest = &rest[start + piece.len()..];
    }
    worded + rest
}

/// From the quote or backtick that a text starts with to its partner, or else just that mark.
fn enclosed(text: &str) -> &str {
    let (bytes, mut end) = (text.as_bytes(), 1);
    while let Some(&byte) = bytes.get(end) {
        end += if byte == b'\\' { 2 } else { 1 };
        if byte == bytes[0] {
            return &text[..end];
        }
    }
    &text[..1]
}

fn as_flag(piece: &str) -> Option<String> {
    let option = piece.strip_prefix('`')?.strip_suffix('`')?;
    let (name, value) = option.split_once(" =").unwrap_or((option, ""));
    let field = Options::FIELDS.iter().chain(ReadOptions::FIELDS).find(|it| it.name == name);
    let other = || OTHERS.contains(&name).then(|| format!("--{}", name.replace('_', "-")));
    Some(field.map(flag).or_else(other)? + value)
}

#[cfg(test)]
mod tests {
    #[test]
    fn options_become_flags_and_other_text_stays() {
        assert_eq!(
            super::with_flags(
                r#"`rings`: no "a\" `id`"; try `format = csv`, `unroll` or `tar -tf`"#
            ),
            r#"--ring: no "a\" `id`"; try --format csv, --spanning unroll or `tar -tf`"#
        );
    }
}
