//! Texts and counts as they are shown.

use std::borrow::Cow;

/// Text that is safe in XML and on a terminal, on one line.
///
/// Line breaks and tabs become spaces, and other control characters `�`. Marks that would reverse
/// the text around them are dropped.
pub fn printable(text: &str) -> Cow<'_, str> {
    let safe = |character: char| match character {
        '\t' | '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some(' '),
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => None,
        '\u{fffe}' | '\u{ffff}' => Some(char::REPLACEMENT_CHARACTER),
        _ if character.is_control() => Some(char::REPLACEMENT_CHARACTER),
        _ => Some(character),
    };
    if is_printable_ascii(text) || text.chars().all(|character| safe(character) == Some(character))
    {
        Cow::Borrowed(text)
    } else {
        text.chars().filter_map(safe).collect()
    }
}

/// Whether a text holds only ASCII, and no control character.
#[inline]
pub fn is_printable_ascii(text: &str) -> bool {
    // With no early exit, there is no branch to mispredict.
    text.bytes().fold(true, |is_plain, byte| is_plain & (b' '..=b'~').contains(&byte))
}

/// A count with commas between its thousands.
pub fn thousands(count: usize) -> String {
    let mut digits = count.to_string();
    for place in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(place, ',');
    }
    digits
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_are_grouped_in_threes() {
        assert_eq!(
            [0, 999, 1000, 55_472, 1_234_567].map(thousands),
            ["0", "999", "1,000", "55,472", "1,234,567"]
        );
    }
}
