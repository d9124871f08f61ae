//! The names that a NEXUS file gives to the tokens of its tips.

use std::cell::OnceCell;

use foldhash::HashMap;

/// Tokens with their names, in the order of the file.
#[derive(Default)]
pub(super) struct Translation {
    /// Empty if each name is its own token.
    tokens: Vec<String>,
    names: Vec<String>,
    /// Whether a number stands for the name in that place.
    is_numbered: bool,
    /// The place of each token. Most files need only one of these, or none.
    exact: OnceCell<HashMap<String, usize>>,
    /// NEXUS ignores letter case, but a file may have both `a` and `A`.
    lower_case: OnceCell<HashMap<String, usize>>,
}

impl Translation {
    /// What a TRANSLATE command lists.
    pub(super) fn of_pairs(pairs: impl Iterator<Item = (String, String)>) -> Self {
        let (tokens, names): (Vec<String>, Vec<String>) = pairs.unzip();
        let is_numbered =
            tokens.iter().zip(1..).all(|(token, place)| token.parse::<usize>() == Ok(place));
        Self { tokens, names, is_numbered, ..Self::default() }
    }

    /// Without TRANSLATE, a tip is a taxon, or the number of its place in the list.
    pub(super) fn of_taxa(names: Vec<String>) -> Self {
        let is_numbered = names.iter().all(|name| name.parse::<usize>().is_err());
        Self { names, is_numbered, ..Self::default() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    pub(super) fn get(&self, token: &str) -> Option<&str> {
        let by_number = || token.parse::<usize>().ok()?.checked_sub(1);
        let exact = || self.exact.get_or_init(|| self.places(str::to_owned)).get(token);
        let in_any_case = || {
            let places = self.lower_case.get_or_init(|| self.places(str::to_lowercase));
            places.get(&token.to_lowercase())
        };
        let place = (self.is_numbered.then(by_number).flatten())
            .or_else(|| exact().or_else(in_any_case).copied())?;
        self.names.get(place).map(String::as_str)
    }

    fn places(&self, key: fn(&str) -> String) -> HashMap<String, usize> {
        let tokens = if self.tokens.is_empty() { &self.names } else { &self.tokens };
        tokens.iter().enumerate().map(|(place, token)| (key(token), place)).collect()
    }
}
