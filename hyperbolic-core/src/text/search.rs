use super::names::loose;

/// Text to look for in labels: in any letter case, and in its [`loose`] spelling.
///
/// ```
/// # use hyperbolic_core::text::Search;
/// assert!(Search::new("rosa can").is_some_and(|search| search.matches("Rosa__canina")));
/// assert!(Search::new(" ").is_none());
/// ```
#[derive(Clone, Debug)]
pub struct Search(String);

impl Search {
    /// A search for `text`, unless that is blank.
    pub fn new(text: &str) -> Option<Self> {
        let wanted = folded(text.trim());
        (!wanted.is_empty()).then_some(Self(wanted))
    }

    /// Whether a label holds the text.
    #[inline]
    pub fn matches(&self, label: &str) -> bool {
        if !label.is_ascii() {
            return folded(label).contains(&self.0);
        }
        let (label, wanted) = (label.as_bytes(), self.0.as_bytes());
        let starts = (label.len() + 1).saturating_sub(wanted.len());
        (0..starts).any(|start| starts_with(&label[start..], wanted))
    }

    /// The text after its last slash, if it has one and goes on.
    pub(crate) fn last_step(&self) -> Option<Self> {
        Self::new(self.0.rsplit_once('/')?.1)
    }

    /// Whether a path holds the text, up to somewhere in its last label. `labels` go from that upward.
    pub(crate) fn matches_path<'a>(&self, mut labels: impl Iterator<Item = &'a str>) -> bool {
        let last = self.0.matches('/').count();
        self.0.rsplit('/').map(str::trim).enumerate().all(|(place, step)| {
            let label = folded(labels.next().unwrap_or(""));
            match place {
                0 => label.starts_with(step),
                _ if place == last => label.ends_with(step),
                _ => label == step,
            }
        })
    }
}

fn folded(text: &str) -> String {
    loose(text).to_lowercase()
}

/// Whether ASCII would, once it were folded.
#[inline]
fn starts_with(mut label: &[u8], wanted: &[u8]) -> bool {
    wanted.iter().all(|&wanted| {
        let taken = match wanted {
            b' ' => label.iter().take_while(|byte| matches!(byte, b' ' | b'_')).count(),
            _ => usize::from(label.first().is_some_and(|it| it.to_ascii_lowercase() == wanted)),
        };
        label = &label[taken..];
        taken > 0
    })
}
