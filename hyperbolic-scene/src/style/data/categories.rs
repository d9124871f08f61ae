//! Gives codes to the values of a column that is not of numbers: categories, classes or colours.

use std::cmp::Reverse;

use foldhash::HashMap;
use hyperbolic_core::sorting;

use super::leaf_counts::INNER;
use super::values::{MISSING, Values};
use crate::Color;

/// How many colours of the input have a code.
pub(super) const MOST_COLORS: usize = INNER as usize - 2;
/// A longer text is known again by where it lies, since many nodes may share one of a joined table.
const LONG_TEXT: usize = 256;

/// The different values with their counts, and for each node one more than the place of its own.
pub(super) struct Tally<'a> {
    values: Vec<(&'a str, usize)>,
    places: Vec<u32>,
}

impl<'a> Tally<'a> {
    pub(super) fn new(texts: impl Iterator<Item = Option<&'a str>>) -> Self {
        let (mut values, mut known): (Vec<(&str, usize)>, HashMap<&str, usize>) =
            Default::default();
        let mut long: HashMap<*const str, usize> = HashMap::default();
        let mut count = |text: &'a str| {
            let mut look_up = || *known.entry(text).or_insert(values.len());
            let is_long = text.len() > LONG_TEXT;
            let place = if is_long { *long.entry(text).or_insert_with(look_up) } else { look_up() };
            values.extend((place == values.len()).then_some((text, 0)));
            values[place].1 += 1;
            place as u32 + 1
        };
        let places = texts.map(|text| text.map_or(0, &mut count)).collect();
        Self { values, places }
    }

    /// Whether an attribute's values are colours. Words such as `orange` and `olive` alone may be
    /// categories, so it takes a `#` among them, or the name of the attribute, to say so.
    pub(super) fn are_colors(&self, name: &str) -> bool {
        let (name, values) = (name.to_lowercase(), || self.values.iter().map(|value| value.0));
        let is_color = |value: &str| Color::parse(value).is_some();
        if ["color", "colour", "fill"].iter().any(|ending| name.ends_with(ending)) {
            // Graphviz's `none` and `transparent` are no colours of ours.
            let known = |value: &str| is_color(value) || ["none", "transparent"].contains(&value);
            return values().all(known) && values().any(is_color);
        }
        values().all(is_color) && values().any(|value| value.starts_with('#'))
    }

    /// Each of some names has a code, and all the other values share the next.
    pub(super) fn categories(&self, names: &[String]) -> Vec<u8> {
        let places: HashMap<&str, usize> = names.iter().map(String::as_str).zip(0..).collect();
        self.codes(|text| Some(places.get(text).copied().unwrap_or(names.len())))
    }

    /// Codes go to those of `all` that occur, in its order.
    pub(super) fn classes(&self, all: &[&str]) -> (Values, Vec<u8>) {
        let mut names = self.commonest();
        sorting::by_key(&mut names, |name| all.iter().position(|class| class == name));
        let codes = self.codes(|text| names.iter().position(|name| *name == text));
        (Values::Categories(names.into_iter().map(str::to_owned).collect(), 0), codes)
    }

    /// A rare colour has the code of the common one that is most like it.
    pub(super) fn colors(&self) -> (Values, Vec<u8>) {
        let parsed =
            self.commonest().into_iter().filter_map(|it| Some((it.to_owned(), Color::parse(it)?)));
        let (names, colors): (Vec<String>, Vec<Color>) = parsed.take(MOST_COLORS).unzip();
        let codes = self.codes(|text| {
            let own = Color::parse(text)?;
            (0..colors.len()).min_by_key(|&place| colors[place].difference(own))
        });
        (Values::Colors(names), codes)
    }

    /// The values with their counts, the commonest first.
    pub(super) fn counts(&self) -> Vec<(&'a str, usize)> {
        let mut values = self.values.clone();
        sorting::by_key(&mut values, |&(text, count)| (Reverse(count), text));
        values
    }

    fn commonest(&self) -> Vec<&'a str> {
        self.counts().into_iter().map(|(text, _)| text).collect()
    }

    /// Each node's code, given the place of a value among those that have one.
    fn codes(&self, place_of: impl Fn(&str) -> Option<usize>) -> Vec<u8> {
        let code = |(text, _): &(&str, usize)| place_of(text).map_or(MISSING, |it| it as u8 + 1);
        let codes: Vec<u8> = [MISSING].into_iter().chain(self.values.iter().map(code)).collect();
        self.places.iter().map(|&place| codes[place as usize]).collect()
    }
}
