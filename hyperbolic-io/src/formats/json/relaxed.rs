//! What people and Python write, and JSON does not allow.

/// The text with comments and trailing commas blanked, and `NaN` and `Infinity` made empty.
/// Every offset stays as it is.
pub(super) fn tidy(text: &str) -> String {
    let (mut bytes, mut place) = (text.as_bytes().to_vec(), 0);
    // The last comma, while only space and comments have followed it.
    let mut comma = None;
    while place < bytes.len() {
        let rest = &bytes[place..];
        let through =
            |end: &[u8]| memchr::memmem::find(&rest[2..], end).map(|found| 2 + found + end.len());
        let comment = match rest {
            [b'/', b'/', ..] => through(b"\n").or(Some(rest.len())),
            [b'/', b'*', ..] => through(b"*/"),
            _ => None,
        };
        if let Some(length) = comment {
            bytes[place..place + length].fill(b' ');
            continue;
        }
        if let Some(word) = ["NaN", "Infinity", "-Infinity"]
            .into_iter()
            .find(|word| rest.starts_with(word.as_bytes()))
        {
            bytes[place..place + word.len()].fill(b' ');
            bytes[place..place + 2].fill(b'"');
        }
        match (bytes[place], comma) {
            (byte, _) if byte.is_ascii_whitespace() => {}
            (b']' | b'}', Some(trailing)) => (bytes[trailing], comma) = (b' ', None),
            (byte, _) => comma = (byte == b',').then_some(place),
        }
        if bytes[place] == b'"' {
            place += 1;
            while let Some(&byte) = bytes.get(place).filter(|&&byte| byte != b'"') {
                place += 1 + usize::from(byte == b'\\');
            }
        }
        place += 1;
    }
    String::from_utf8(bytes).expect("only whole characters are blanked")
}
