//! Names as tools print them for a terminal: coloured, quoted and escaped.

use std::borrow::Cow;

/// A line without the escape sequences that colour it, and with plain spaces.
#[inline]
pub(super) fn plain(line: &str) -> Cow<'_, str> {
    let line = uncolored(line);
    if line.contains('\u{a0}') { Cow::Owned(line.replace('\u{a0}', " ")) } else { line }
}

fn uncolored(line: &str) -> Cow<'_, str> {
    let Some((first, rest)) = line.contains('\x1b').then(|| line.split_once("\x1b[")).flatten()
    else {
        return Cow::Borrowed(line);
    };
    let mut plain = first.to_owned();
    for piece in rest.split("\x1b[") {
        let after = piece.trim_start_matches(|mark: char| mark.is_ascii_digit() || mark == ';');
        match after.strip_prefix(['m', 'K']) {
            Some(text) => plain.push_str(text),
            None => plain.extend(["\x1b[", piece]),
        }
    }
    Cow::Owned(plain)
}

/// What stands inside a pair of quotes.
pub(super) fn inside(text: &str, quote: char) -> Option<&str> {
    text.strip_prefix(quote)?.strip_suffix(quote)
}

/// Undoes the backslashes of `git` and `tree`, which write the bytes beyond ASCII in octal.
pub(super) fn unescaped(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return Cow::Borrowed(text);
    }
    let (mut bytes, mut rest) = (Vec::new(), text.as_bytes());
    while let [first, tail @ ..] = rest {
        let (byte, tail) = match (first, tail) {
            (b'\\', [a @ b'0'..=b'3', b @ b'0'..=b'7', c @ b'0'..=b'7', tail @ ..]) => {
                ((a - b'0') << 6 | (b - b'0') << 3 | (c - b'0'), tail)
            }
            (b'\\', [b't', tail @ ..]) => (b'\t', tail),
            (b'\\', [b'n', tail @ ..]) => (b'\n', tail),
            (b'\\', [escaped @ (b' ' | b'"' | b'\\'), tail @ ..]) => (*escaped, tail),
            _ => (*first, tail),
        };
        bytes.push(byte);
        rest = tail;
    }
    Cow::Owned(String::from_utf8_lossy(&bytes).into_owned())
}

/// A size in bytes, from a plain number or one such as `4.0K`, `12 MiB` or `0B`.
pub(super) fn size(text: &str) -> Option<f64> {
    if let Ok(plain) = text.parse::<u64>() {
        return Some(plain as f64);
    }
    let text = text.strip_suffix("iB").or(text.strip_suffix('B')).unwrap_or(text);
    let unit = text.chars().next_back().and_then(|last| "KMGTP".find(last.to_ascii_uppercase()));
    let figure = text[..text.len() - usize::from(unit.is_some())].replace(',', ".");
    let figure = crate::text::number(&figure)?;
    Some(unit.map_or(figure, |unit| (figure * 1024_f64.powi(1 + unit as i32)).round()))
}

/// Whether a word is a file's kind and permissions, such as `drwxr-xr-x`.
pub(super) fn is_mode(word: &str) -> bool {
    let is_permission = |byte: &u8| b"rwxsStT-".contains(byte);
    matches!(word.as_bytes(), [kind, rest @ ..]
        if b"-dlcbpsh".contains(kind) && (9..=10).contains(&rest.len()) && rest[..9].iter().all(is_permission))
}

/// Whether a line is the count that `tree` ends with, such as `92K used in 6 directories, 8 files`.
pub(super) fn is_tree_report(line: &str) -> bool {
    let counts = line.rsplit(" used in ").next().unwrap_or(line);
    let words: Vec<&str> = counts.split_whitespace().take(5).collect();
    matches!(
        words[..],
        [count, "directory" | "directories"]
        | [count, "directory," | "directories,", _, "file" | "files"]
            if count.parse::<u64>().is_ok()
    )
}
