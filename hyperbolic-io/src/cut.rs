//! Cuts text into pieces. The steps of a path are short, and the general routines of `str` cost
//! more to start than to run on them.

/// The start of a text, in at most so many bytes.
pub(crate) fn start(text: &str, bytes: usize) -> &str {
    &text[..text.floor_char_boundary(bytes)]
}

/// The end of a text, in at most so many bytes.
pub(crate) fn end(text: &str, bytes: usize) -> &str {
    &text[text.ceil_char_boundary(text.len().saturating_sub(bytes))..]
}

/// The place of the first byte that is one of the `marks`.
#[inline]
pub(crate) fn find<const N: usize>(bytes: &[u8], marks: [u8; N]) -> Option<usize> {
    find_mark_or_below(bytes, marks, 0)
}

/// As [`find`], where a tab, a line break and every other control character count too.
#[inline]
pub(crate) fn find_or_control<const N: usize>(bytes: &[u8], marks: [u8; N]) -> Option<usize> {
    find_mark_or_below(bytes, marks, b' ')
}

/// Looks at eight bytes at a time. Subtracting sets the top bit of those that are too small, and the
/// borrow spoils only later ones.
#[inline(always)]
fn find_mark_or_below<const N: usize>(bytes: &[u8], marks: [u8; N], least: u8) -> Option<usize> {
    let each = |byte: u8| u64::from_le_bytes([byte; 8]);
    let below = |word: u64, least: u8| word.wrapping_sub(each(least)) & !word & each(0x80);
    let (words, tail) = bytes.as_chunks::<8>();
    for (place, word) in words.iter().map(|&word| u64::from_le_bytes(word)).enumerate() {
        let equal = marks.iter().fold(0, |found, &mark| found | below(word ^ each(mark), 1));
        let found = equal | below(word, least);
        if found != 0 {
            return Some(8 * place + found.trailing_zeros() as usize / 8);
        }
    }
    let is_found = |&byte: &u8| byte < least || marks.contains(&byte);
    tail.iter().position(is_found).map(|place| 8 * words.len() + place)
}

/// How many bytes two texts start with alike.
#[inline]
pub(crate) fn common_start(one: &[u8], other: &[u8]) -> usize {
    let words = one.as_chunks::<8>().0.iter().zip(other.as_chunks::<8>().0);
    let whole = 8 * words.take_while(|(one, other)| one == other).count();
    whole + one[whole..].iter().zip(&other[whole..]).take_while(|(one, other)| one == other).count()
}

/// As `text.split(mark)`, for an ASCII mark.
#[inline]
pub(crate) fn split(text: &str, mark: u8) -> impl Iterator<Item = &str> + Clone {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let end = find(text.as_bytes(), [mark]);
        rest = end.map(|end| &text[end + 1..]);
        Some(end.map_or(text, |end| &text[..end]))
    })
}

/// As `text.trim()`.
#[inline]
pub(crate) fn trim(text: &str) -> &str {
    match text.as_bytes() {
        [] | [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] => text,
        _ => text.trim(),
    }
}

/// As `text.trim_end()`.
#[inline]
pub(crate) fn trim_end(text: &str) -> &str {
    if matches!(text.as_bytes(), [.., b'!'..=b'~']) { text } else { text.trim_end() }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn words_of_bytes_give_what_single_bytes_do(text in "[.0é ~]{0,20}[./\\x00\\x1f\"é]{0,9}", tail in "[.0]{0,9}") {
            let (bytes, marks) = (text.as_bytes(), *b"/\"");
            prop_assert_eq!(super::find(bytes, marks), bytes.iter().position(|it| marks.contains(it)));
            let is_stop = |it: &u8| marks.contains(it) || *it < b' ';
            prop_assert_eq!(super::find_or_control(bytes, marks), bytes.iter().position(is_stop));
            let other = [&bytes[..bytes.len() * 2 / 3], tail.as_bytes()].concat();
            let alike = bytes.iter().zip(&other).take_while(|(a, b)| a == b).count();
            prop_assert_eq!(super::common_start(bytes, &other), alike);
        }
    }

    #[test]
    fn they_agree_with_the_general_routines() {
        for text in ["", "/", "a", "a/b", "/é//中/", " a / b\u{a0}", "\u{3000}a/b", "a/b\t"] {
            assert!(super::split(text, b'/').eq(text.split('/')), "{text:?}");
            assert_eq!((super::trim(text), super::trim_end(text)), (text.trim(), text.trim_end()));
        }
    }
}
