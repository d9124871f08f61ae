//! The plain text of a DOT label.

use super::lexer::Id;

/// Whether a label is its own text, whatever the shape of its node. Most are.
pub(super) fn is_plain(label: &Id<'_>) -> bool {
    let is_word = |word: &str| {
        !word.is_empty()
            && word.bytes().all(|byte| {
                byte.is_ascii_graphic() && !matches!(byte, b'\\' | b'&' | b'<' | b'{' | b'|' | b'}')
            })
    };
    !label.is_html() && label.text.split(' ').all(is_word)
}

/// Gives the name, and the lines of figures that profilers put under it.
pub(super) fn text(label: &Id<'_>, node: &str, graph: &str, is_record: bool) -> (String, String) {
    let (mut plain, mut characters) = (String::new(), label.text.chars());
    while let Some(character) = characters.next() {
        match character {
            '<' if label.is_html() || is_record => {
                let tag: String = characters.by_ref().take_while(|&inside| inside != '>').collect();
                let name = tag
                    .trim_start_matches('/')
                    .split([' ', '/'])
                    .next()
                    .unwrap_or("")
                    .to_lowercase();
                plain.push_str(if name == "br" {
                    "\n"
                } else if ["b", "i", "u", "font", "sub", "sup"].contains(&name.as_str()) {
                    ""
                } else {
                    " "
                });
            }
            '\n' if label.is_html() => plain.push(' '),
            '{' | '}' | '|' if is_record && !label.is_html() => plain.push(' '),
            // The limit on labels is checked later; this keeps \N\N\N… from filling memory before then.
            _ if plain.len() > 4 * crate::limits::LABEL_BYTES => break,
            '\\' if !label.is_html() => match characters.next() {
                Some('n' | 'l' | 'r') => plain.push('\n'),
                Some('N') => plain.push_str(node),
                Some('G') => plain.push_str(graph),
                escaped => plain.extend(escaped),
            },
            _ => plain.push(character),
        }
    }
    let plain = entities(&plain);
    let lines: Vec<String> = plain
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<&str>>().join(" "))
        .filter(|line| !line.is_empty())
        .collect();
    let figures = lines.iter().skip(1).position(|line| {
        line.trim_start_matches('(').starts_with(|first: char| first.is_ascii_digit())
    });
    let (name, details) = lines.split_at(figures.map_or(lines.len(), |place| place + 1));
    (name.join(" "), details.join(", "))
}

fn entities(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let known = piece.split_once(';').and_then(|(name, rest)| {
            let named = [
                ("amp", '&'),
                ("lt", '<'),
                ("gt", '>'),
                ("quot", '"'),
                ("apos", '\''),
                ("nbsp", ' '),
            ]
            .into_iter()
            .find(|entity| entity.0 == name);
            let code = |digits: &str| {
                digits
                    .strip_prefix(['x', 'X'])
                    .map_or_else(|| digits.parse().ok(), |hex| u32::from_str_radix(hex, 16).ok())
            };
            Some((
                named
                    .map(|entity| entity.1)
                    .or_else(|| char::from_u32(code(name.strip_prefix('#')?)?))?,
                rest,
            ))
        });
        let (first, rest) = known.unwrap_or(('&', piece));
        plain.push(first);
        plain.push_str(rest);
    }
    plain
}
