//! The `name=value&…` of an address.

use std::fmt::Display;
use std::str::FromStr;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

/// Paths and lists stay readable. All else is escaped, lest a mail program cut the link there.
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b',').remove(b'.').remove(b'-').remove(b'_');

#[derive(Default, PartialEq)]
pub(super) struct Fields(Vec<(String, String)>);

impl Fields {
    pub(super) fn parse(text: &str) -> Self {
        let pairs = text.trim_start_matches('#').split('&').filter_map(|it| it.split_once('='));
        let decode = |value: &str| percent_decode_str(value).decode_utf8_lossy().into_owned();
        Self(pairs.map(|(name, value)| (name.to_owned(), decode(value))).collect())
    }

    pub(super) fn push(&mut self, name: &str, value: impl Display) {
        self.0.push((name.to_owned(), value.to_string()));
    }

    pub(super) fn push_list(&mut self, name: &str, values: impl IntoIterator<Item: Display>) {
        let values: Vec<String> = values.into_iter().map(|value| value.to_string()).collect();
        self.push(name, values.join(","));
    }

    /// Leaves out those of some names that are the same in `other`.
    pub(super) fn drop_shared(&mut self, names: &[&str], other: &Self) {
        self.0.retain(|field| !(names.contains(&field.0.as_str()) && other.0.contains(field)));
    }

    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|field| field.0 == name).map(|field| field.1.as_str())
    }

    /// `None` if it is absent, or is not of the type.
    pub(super) fn value<T: FromStr>(&self, name: &str) -> Option<T> {
        self.get(name)?.parse().ok()
    }

    pub(super) fn list<T: FromStr>(&self, name: &str) -> Option<Vec<T>> {
        self.get(name)?.split_terminator(',').map(|value| value.parse().ok()).collect()
    }

    pub(super) fn to_text(&self) -> String {
        let pairs = self
            .0
            .iter()
            .map(|(name, value)| format!("{name}={}", utf8_percent_encode(value, ESCAPED)));
        pairs.collect::<Vec<String>>().join("&")
    }
}
