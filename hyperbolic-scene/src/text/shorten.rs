//! Shortens a name to what tells it from its neighbours, and breaks one into two lines.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

/// A shared start of fewer characters than this is not worth an ellipsis.
const LEAST_DROPPED: usize = 5;
/// A shared end of fewer characters than this is chance.
const LEAST_SHARED_END: usize = 3;
/// In prose, a shared start is dropped only if it would take this part of the label.
const COSTLY_START: f64 = 0.55;
/// At least this many characters are shown from where two names part.
const SHOWN_DIFFERENCE: usize = 3;
/// The part of a label that goes to the start of a name whose middle is cut.
const BEFORE_MIDDLE: f64 = 0.6;
/// The shorter of two lines has at least this part of the text.
const LEAST_LINE: f64 = 0.25;

/// A text by its characters as a reader counts them.
pub(crate) struct Letters<'a> {
    text: &'a str,
    /// Where each starts, and the end. Empty for ASCII, in which each is a byte.
    starts: Vec<usize>,
}

impl<'a> Letters<'a> {
    /// Longer texts are only ever cut at their end, so that none costs more than it shows.
    const MOST_BYTES: usize = 2_000;

    pub(crate) fn new(text: &'a str) -> Option<Self> {
        let starts = || text.grapheme_indices(true).map(|(start, _)| start).chain([text.len()]);
        (text.len() <= Self::MOST_BYTES).then(|| Self {
            text,
            starts: if text.is_ascii() { Vec::new() } else { starts().collect() },
        })
    }

    pub(crate) fn count(&self) -> usize {
        if self.starts.is_empty() { self.text.len() } else { self.starts.len() - 1 }
    }

    fn byte(&self, place: usize) -> usize {
        if self.starts.is_empty() { place } else { self.starts[place] }
    }

    /// The number of whole characters in the first bytes.
    fn within(&self, bytes: usize) -> usize {
        if self.starts.is_empty() {
            bytes
        } else {
            self.starts.partition_point(|&start| start <= bytes) - 1
        }
    }

    fn slice(&self, places: Range<usize>) -> &'a str {
        &self.text[self.byte(places.start)..self.byte(places.end)]
    }

    /// The characters on both sides of a place.
    fn around(&self, place: usize) -> Option<(char, char)> {
        let (before, after) = self.text.split_at(self.byte(place));
        before.chars().next_back().zip(after.chars().next())
    }

    fn starts_word(&self, place: usize) -> bool {
        self.around(place).is_some_and(|(before, after)| {
            let is_hump = before.is_lowercase() && after.is_uppercase();
            is_hump || (!before.is_alphanumeric() && after.is_alphanumeric())
        })
    }

    fn ends_word(&self, place: usize) -> bool {
        self.around(place).is_some_and(|(before, after)| {
            let is_hump = before.is_lowercase() && after.is_uppercase();
            is_hump || (before.is_alphanumeric() && !after.is_alphanumeric())
        })
    }

    /// Whether a place is just after the point or the comma of a number.
    fn is_in_number(&self, place: usize) -> bool {
        let (before, after) = self.text.as_bytes().split_at(self.byte(place));
        matches!((before, after), ([.., b'0'..=b'9', b'.' | b','], [b'0'..=b'9', ..]))
    }

    fn is_prose(&self) -> bool {
        self.text.contains(' ')
    }

    /// How many characters it has in common with another name at its start, and at its end.
    fn shared_with(&self, other: &str) -> (usize, usize) {
        let (own, other) = (self.text.as_bytes(), other.as_bytes());
        let start = own.iter().zip(other).take_while(|(a, b)| a == b).count();
        let ends = own[start..].iter().rev().zip(other[start..].iter().rev());
        let end = ends.take_while(|(a, b)| a == b).count();
        (self.within(start), self.count() - self.within(own.len() - end))
    }

    /// Where the last step of a path or an address starts; 0 in any other text.
    fn last_step(&self) -> usize {
        let slash = self.text.trim_end_matches(['/', '\\']).rfind(['/', '\\']);
        slash.filter(|_| !self.is_prose()).map_or(0, |slash| self.within(slash + 1))
    }

    /// At most `length` characters, without what the name shares with its `rivals`. It must be longer.
    pub(crate) fn distinct<'r>(
        &self,
        length: usize,
        rivals: impl Iterator<Item = &'r str>,
    ) -> String {
        let count = self.count();
        let shared = rivals.map(|rival| self.shared_with(rival)).filter(|shared| shared.0 < count);
        let (head, tail) = shared.fold((0, 0), |most, it| (most.0.max(it.0), most.1.max(it.1)));
        let word = (1..=head).rev().find(|&place| self.starts_word(place)).unwrap_or(0);
        let is_costly = !self.is_prose() || word as f64 >= COSTLY_START * length as f64;
        let mut start = if is_costly { word } else { 0 };
        if tail < count - self.last_step() {
            start = start.max(self.last_step());
        }
        if head + SHOWN_DIFFERENCE + 2 > start + length {
            start = if word + length >= head + SHOWN_DIFFERENCE + 2 {
                word
            } else {
                head.saturating_sub(length / 2)
            };
        } else if start < LEAST_DROPPED {
            start = 0;
        }
        match start {
            0 if tail < LEAST_SHARED_END && !self.is_prose() => self.without_middle(length),
            _ if count - start < length => self.ending(length, start),
            _ => self.window(start, length),
        }
    }

    /// A cut that has lost its start gets some of that back, in place of some of the rest. `cut` gives
    /// the name in so many characters.
    pub(crate) fn with_start(&self, length: usize, cut: impl Fn(usize) -> String) -> String {
        let (plain, kept) = (cut(length), length / 3);
        if !plain.starts_with('…') {
            return plain;
        }
        let rest = cut(length - kept);
        match rest.starts_with('…') {
            true => format!("{}{rest}", self.slice(0..kept).trim_end()),
            false => rest,
        }
    }

    /// From `start` on, with an ellipsis at each end that is cut.
    fn window(&self, start: usize, length: usize) -> String {
        let lead = if start > 0 { "…" } else { "" };
        let end = start + length.saturating_sub(1 + usize::from(start > 0));
        // A word that would keep only a letter or two is left out.
        let whole = (end.saturating_sub(2).max(start + length / 2)..=end)
            .rev()
            .find(|&end| self.ends_word(end));
        format!("{lead}{}…", self.slice(start..whole.unwrap_or(end)).trim_end())
    }

    /// As much of the end as fits: from the start of a word, if there is one up to `latest`.
    pub(crate) fn ending(&self, length: usize, latest: usize) -> String {
        let earliest = self.count() + 1 - length.max(1);
        let start = (earliest..=latest).find(|&place| self.starts_word(place)).unwrap_or(earliest);
        format!("…{}", self.slice(start..self.count()).trim_start())
    }

    pub(crate) fn without_middle(&self, length: usize) -> String {
        let kept = length.saturating_sub(1);
        let head = (BEFORE_MIDDLE * kept as f64).ceil() as usize;
        let tail = self.count() - (kept - head)..self.count();
        format!("{}…{}", self.slice(0..head).trim_end(), self.slice(tail).trim_start())
    }

    /// Two lines as even as its words allow. Ideographs may part anywhere.
    pub(crate) fn halves(&self) -> Option<[&'a str; 2]> {
        let count = self.count();
        let least = (LEAST_LINE * count as f64).ceil() as usize;
        let cost = |place: usize| {
            let (before, after) = self.around(place)?;
            let penalty = match () {
                () if before == ' ' => 0,
                () if before == '…' || after == '…' || after == ' ' => return None,
                () if self.is_in_number(place) => return None,
                () if is_ideograph(before) && is_ideograph(after) => 0,
                () if self.starts_word(place) && !before.is_alphanumeric() => count / 4,
                () if self.starts_word(place) => count / 2,
                () => return None,
            };
            Some((penalty + count.abs_diff(2 * place), place))
        };
        let (_, place) = (least..=count.saturating_sub(least)).filter_map(cost).min()?;
        Some([self.slice(0..place), self.slice(place..count)])
    }
}

fn is_ideograph(letter: char) -> bool {
    use unicode_script::{Script, UnicodeScript};
    !letter.is_ascii() && letter.script() == Script::Han
}

#[cfg(test)]
mod tests {
    use super::*;

    fn distinct(name: &str, length: usize, rivals: &[&str]) -> String {
        Letters::new(name).unwrap().distinct(length, rivals.iter().copied())
    }

    #[test]
    fn what_neighbours_share_is_left_out() {
        let flush = "net/channel/AbstractChannel:.flush";
        assert_eq!(
            distinct(flush, 25, &["net/channel/AbstractChannel:.write"]),
            "…AbstractChannel:.flush"
        );
        assert_eq!(
            distinct("Quarterly report of the north", 18, &["Quarterly report of the south"]),
            "…of the north"
        );
        assert_eq!(
            distinct("Granite quarrying and processing", 18, &["Slate quarrying and processing"]),
            "Granite quarrying…"
        );
        assert_eq!(
            distinct("sample0000000000000000041b", 11, &["sample0000000000000000042b"]),
            "…000000041b"
        );
    }

    #[test]
    fn an_address_keeps_the_step_that_differs() {
        let page = "https://example.org/guide/caching/index.html";
        assert_eq!(
            distinct(page, 20, &["https://example.org/guide/routing/index.html"]),
            "…caching/index.html"
        );
        assert_eq!(distinct("https://example.org/guide/caching/", 14, &[]), "…caching/");
    }

    #[test]
    fn a_name_with_nothing_shared_loses_its_middle_and_a_phrase_its_end() {
        assert_eq!(distinct("preferences-desktop-theme.svg", 14, &["zoom.png"]), "preferen…e.svg");
        assert_eq!(distinct("Water supply and sanitation", 14, &["Roads"]), "Water supply…");
    }

    #[test]
    fn no_wording_is_longer_than_asked_or_parts_a_letter_from_its_accent() {
        let names = [
            "a/b",
            "e\u{301}e\u{301}x/e\u{301}e\u{301}y e",
            "aaaaaaaaaaaaaaab",
            "aaaaaaaaaaaaaaa",
            "長沙市芙蓉区/定王台街道",
            "/////////",
            "a b c d e f g",
        ];
        for (name, rival) in names.iter().flat_map(|name| names.map(|rival| (name, rival))) {
            let letters = Letters::new(name).unwrap();
            for length in 3..letters.count() {
                let wordings = [
                    letters.distinct(length, [rival].into_iter()),
                    letters.without_middle(length),
                    letters.ending(length, 0),
                ];
                for text in wordings {
                    assert!(
                        text.graphemes(true).count() <= length && !text.contains("…\u{301}"),
                        "{text} {length}"
                    );
                }
            }
        }
    }

    #[test]
    fn lines_break_between_words() {
        let halves = |text| Letters::new(text).unwrap().halves();
        assert_eq!(
            halves("Water supply and sanitation"),
            Some(["Water supply ", "and sanitation"])
        );
        assert_eq!(halves("AggregateExpression"), Some(["Aggregate", "Expression"]));
        assert_eq!(halves("incomprehensibilities"), None);
        assert_eq!(halves("age ≤ 34.5 → 133.5"), Some(["age ≤ 34.5 ", "→ 133.5"]));
        assert_eq!(halves("1,234,567"), None);
    }
}
