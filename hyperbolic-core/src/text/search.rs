use super::names::loose;

/// Text to look for in labels: in any letter case, where an underscore is a space, and in its
/// [`canonical`](super::canonical) spelling.
///
/// ```
/// # use hyperbolic_core::text::Search;
/// assert!(Search::new("rosa can").is_some_and(|search| search.matches("Rosa_canina")));
/// assert!(Search::new(" ").is_none());
/// ```
#[derive(Clone, Debug)]
pub struct Search(String);

impl Search {
    /// A search for `text`, unless that is blank.
    pub fn new(text: &str) -> Option<Self> {
        let wanted = loose(text.trim()).to_lowercase();
        (!wanted.is_empty()).then_some(Self(wanted))
    }

    /// Whether a label holds the text.
    #[inline]
    pub fn matches(&self, label: &str) -> bool {
        if !label.is_ascii() {
            return loose(label).to_lowercase().contains(&self.0);
        }
        let is_same = |(&byte, wanted): (&u8, u8)| {
            byte.to_ascii_lowercase() == wanted || (byte == b'_' && wanted == b' ')
        };
        let mut parts = label.as_bytes().windows(self.0.len());
        parts.any(|part| part.iter().zip(self.0.bytes()).all(is_same))
    }
}
