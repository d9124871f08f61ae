//! Decides what a source's values are, and gives each a code.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};
use hyperbolic_core::text::Notation;
use hyperbolic_core::{Hierarchy, NodeId};

use super::axis::Axis;
use super::census::{Census, INNER};
use super::palette::{Kind, Palette};
use super::ramp::{STEPS, step_of};
use super::source::Source;
use crate::Color;
use crate::text::thousands;

/// The code of no value. Those of values follow, and then that of all the other categories.
pub(super) const MISSING: u8 = 0;
/// How many values are looked at to tell numbers, colours and categories apart.
const SAMPLED: usize = 20_000;
/// How many categories have a colour and a name, and how many colours of the input have a code.
const MOST_NAMED: usize = 30;
const MOST_COLORS: usize = INNER as usize - 2;
/// Values are numbers if this part of the different ones is, without the words for no value, or if
/// only one stands against this many.
const MOSTLY: f64 = 0.9;
const AGAINST_ONE: usize = 4;
const NO_NUMBER: [&str; 10] =
    ["na", "n/a", "#n/a", "nan", "null", "none", "-", "?", ".", "unknown"];
/// Up to this many whole numbers, within this span, name classes and measure nothing.
const FEW_CLASSES: usize = 8;
const CLASS_SPAN: f64 = 12.0;
/// How many characters of a value a warning has.
const QUOTED: usize = 40;

#[derive(Debug)]
pub(super) enum Values {
    Numbers(Axis),
    /// Those that have a code, and how many others there are.
    Categories(Vec<String>, usize),
    /// The commonest.
    Colors(Vec<String>),
}

/// A [`Source`] fitted to a hierarchy.
#[derive(Debug)]
pub(crate) struct Column {
    pub(crate) source: Source,
    pub(super) values: Values,
    notation: Notation,
    /// How many values among numbers are none, and the first of those.
    strays: Option<(usize, String)>,
    /// A lazy tree has none.
    pub(super) census: Option<Census>,
}

impl Column {
    /// Takes a pass over a whole tree. Of a lazy one, it knows the `visible` nodes.
    pub(crate) fn new(
        source: Source,
        hierarchy: &dyn Hierarchy,
        visible: &[NodeId],
        palette: Option<&Palette>,
    ) -> Self {
        let tree = hierarchy.as_tree();
        let nodes = || {
            let lazy = if tree.is_some() { &[] } else { visible };
            tree.map(|tree| tree.nodes()).unwrap_or_default().chain(lazy.iter().copied())
        };
        let texts = || nodes().map(|node| source.value(hierarchy, node));
        let sample = sample(texts(), nodes().size_hint().0);
        let notation = Notation::of(sample.iter().copied()).unwrap_or_default();

        let is_attribute = matches!(source, Source::Attribute(_));
        let mut strays = None;
        let (values, codes) = if is_attribute && are_colors(source.name(), &sample) {
            colors(texts())
        } else if is_attribute && are_measures(&sample, notation, palette) {
            let mut parse = |text: &str| {
                let number = notation.parse(text);
                if number.is_none() && !is_blank(text) {
                    strays.get_or_insert_with(|| (0, text.chars().take(QUOTED).collect())).0 += 1;
                }
                number
            };
            numbers(texts().map(|text| parse(text?)))
        } else if let Some(all) = source.classes() {
            classes(texts(), all)
        } else {
            categories(texts(), palette, notation)
        };
        let census = tree.map(|tree| Census::new(tree, codes.into_iter(), values.width()));
        Self { source, values, notation, strays, census }
    }

    pub(crate) fn warning(&self) -> Option<String> {
        let is_empty = matches!(&self.values, Values::Categories(names, _) if names.is_empty());
        if self.source == Source::Media && is_empty {
            return Some(
                "no node has a name, address or media type that tells its class".to_owned(),
            );
        }
        let (name, (count, first)) = (self.source.name(), self.strays.as_ref()?);
        let count = thousands(*count);
        Some(format!(
            "{name:?} is not a number for {count} of the nodes, shown with no value; one has {first:?}"
        ))
    }

    pub(crate) fn is_numeric(&self) -> bool {
        matches!(self.values, Values::Numbers(_))
    }

    /// The code of a node's own value.
    #[inline]
    pub(super) fn code(&self, hierarchy: &dyn Hierarchy, node: NodeId) -> u8 {
        if let Some((census, tree)) = self.census.as_ref().zip(hierarchy.as_tree()) {
            return census.code(tree, node);
        }
        let code = |text: &str| match &self.values {
            Values::Numbers(axis) => self.notation.parse(text).map(|it| step_of(axis.place(it))),
            Values::Categories(names, _) | Values::Colors(names) => {
                Some(names.iter().position(|name| name == text).unwrap_or(names.len()))
            }
        };
        self.source.value(hierarchy, node).and_then(code).map_or(MISSING, |code| code as u8 + 1)
    }
}

impl Values {
    /// How many codes there are.
    fn width(&self) -> usize {
        match self {
            Self::Numbers(_) => 1 + STEPS,
            Self::Categories(names, _) | Self::Colors(names) => 2 + names.len(),
        }
    }
}

/// The different values of some nodes: the first that have one, and others from all over.
fn sample<'a>(texts: impl Iterator<Item = Option<&'a str>>, count: usize) -> HashSet<&'a str> {
    let stride = count.div_ceil(SAMPLED).max(1);
    let taken = texts.flatten().enumerate().filter(|(at, _)| *at < SAMPLED || at % stride == 0);
    taken.map(|(_, text)| text).collect()
}

/// Whether an attribute's values are colours. Words such as `orange` and `olive` alone may be
/// categories, so it takes a `#` among them, or the name of the attribute, to say so.
fn are_colors(name: &str, values: &HashSet<&str>) -> bool {
    let name = name.to_lowercase();
    let is_color = |value: &&str| Color::parse(value).is_some();
    if ["color", "colour", "fill"].iter().any(|ending| name.ends_with(ending)) {
        // Graphviz's `none` and `transparent` are no colours of ours.
        let known = |value: &&str| is_color(value) || ["none", "transparent"].contains(value);
        return values.iter().any(is_color) && values.iter().all(known);
    }
    values.iter().any(|value| value.starts_with('#')) && values.iter().all(is_color)
}

fn is_blank(value: &str) -> bool {
    NO_NUMBER.iter().any(|word| word.eq_ignore_ascii_case(value))
}

/// What a calculation leaves when it fails: infinity, or a spreadsheet's `#DIV/0!`.
fn is_failed_number(value: &str) -> bool {
    value.parse::<f64>().is_ok_and(f64::is_infinite)
        || (value.starts_with('#') && value.ends_with(['!', '?']))
}

/// Whether some numbers are what a column holds, though it has so many `words` too. Among a few
/// whole numbers, as among chromosomes, a word is one more class.
fn outweigh(numbers: &[f64], words: usize) -> bool {
    let is_small = |it: &f64| it.fract() == 0.0 && it.abs() <= MOST_NAMED as f64;
    match (numbers.len(), words) {
        (count, 0) => count > 0,
        _ if numbers.iter().all(is_small) => false,
        (count, 1) => count >= AGAINST_ONE,
        (count, _) => count as f64 >= MOSTLY * (count + words) as f64,
    }
}

fn are_measures(values: &HashSet<&str>, notation: Notation, palette: Option<&Palette>) -> bool {
    let given = values.iter().filter(|value| !is_blank(value) && !is_failed_number(value)).count();
    let numbers: Vec<f64> = values.iter().filter_map(|value| notation.parse(value)).collect();
    if !outweigh(&numbers, given.saturating_sub(numbers.len())) {
        return false;
    }
    let is_class = |a: &f64| a.fract() == 0.0 && numbers.iter().all(|b| a - b < CLASS_SPAN);
    match palette.map(|palette| (palette, &palette.kind)) {
        Some((_, Kind::Ramp(..))) => true,
        Some((_, Kind::Set(_))) => numbers.len() > MOST_NAMED,
        Some((palette, Kind::Pairs(_)))
            if values.iter().any(|it| palette.color_of(it).is_some()) =>
        {
            false
        }
        _ => numbers.len() > FEW_CLASSES || !numbers.iter().all(is_class),
    }
}

fn numbers(values: impl Iterator<Item = Option<f64>>) -> (Values, Vec<u8>) {
    let values: Vec<f64> = values.map(|value| value.unwrap_or(f64::NAN)).collect();
    let axis = Axis::fitted(values.iter().copied().filter(|value| !value.is_nan()));
    let code = |&it: &f64| if it.is_nan() { MISSING } else { 1 + step_of(axis.place(it)) as u8 };
    (Values::Numbers(axis), values.iter().map(code).collect())
}

/// Codes go to the values that the palette names, and then to the commonest.
fn categories<'a>(
    texts: impl Iterator<Item = Option<&'a str>>,
    palette: Option<&Palette>,
    notation: Notation,
) -> (Values, Vec<u8>) {
    let tally = Tally::new(texts);
    let mut names = tally.commonest();
    if let Some(palette) = palette.filter(|palette| !palette.pairs().is_empty()) {
        names.sort_by_cached_key(|name| palette.color_of(name).is_none());
    }
    let others = names.len().saturating_sub(MOST_NAMED);
    names.truncate(MOST_NAMED);
    if names.iter().all(|name| notation.parse(name).is_some()) {
        let value = |name: &str| notation.parse(name).unwrap_or_default();
        names.sort_by(|a, b| value(a).total_cmp(&value(b)));
    }
    let codes =
        tally.codes(|text| Some(names.iter().position(|it| *it == text).unwrap_or(names.len())));
    (Values::Categories(names.into_iter().map(str::to_owned).collect(), others), codes)
}

/// Codes go to those of `all` that occur, in its order.
fn classes<'a>(texts: impl Iterator<Item = Option<&'a str>>, all: &[&str]) -> (Values, Vec<u8>) {
    let tally = Tally::new(texts);
    let mut names = tally.commonest();
    names.sort_unstable_by_key(|name| all.iter().position(|class| class == name));
    let codes = tally.codes(|text| names.iter().position(|name| *name == text));
    (Values::Categories(names.into_iter().map(str::to_owned).collect(), 0), codes)
}

/// A rare colour has the code of the common one that is most like it.
fn colors<'a>(texts: impl Iterator<Item = Option<&'a str>>) -> (Values, Vec<u8>) {
    let tally = Tally::new(texts);
    let parsed =
        tally.commonest().into_iter().filter_map(|it| Some((it.to_owned(), Color::parse(it)?)));
    let (names, colors): (Vec<String>, Vec<Color>) = parsed.take(MOST_COLORS).unzip();
    let codes = tally.codes(|text| {
        let own = Color::parse(text)?;
        (0..colors.len()).min_by_key(|&place| colors[place].difference(own))
    });
    (Values::Colors(names), codes)
}

/// The different values with their counts, and for each node one more than the place of its own.
struct Tally<'a> {
    values: Vec<(&'a str, usize)>,
    places: Vec<u32>,
}

impl<'a> Tally<'a> {
    fn new(texts: impl Iterator<Item = Option<&'a str>>) -> Self {
        let (mut values, mut known): (Vec<(&str, usize)>, HashMap<&str, usize>) =
            Default::default();
        let mut count = |text: &'a str| {
            let place = *known.entry(text).or_insert(values.len());
            values.extend((place == values.len()).then_some((text, 0)));
            values[place].1 += 1;
            place as u32 + 1
        };
        let places = texts.map(|text| text.map_or(0, &mut count)).collect();
        Self { values, places }
    }

    fn commonest(&self) -> Vec<&'a str> {
        let mut values = self.values.clone();
        values.sort_unstable_by_key(|&(text, count)| (Reverse(count), text));
        values.into_iter().map(|(text, _)| text).collect()
    }

    /// Each node's code, given the place of a value among those that have one.
    fn codes(&self, place_of: impl Fn(&str) -> Option<usize>) -> Vec<u8> {
        let code = |(text, _): &(&str, usize)| place_of(text).map_or(MISSING, |it| it as u8 + 1);
        let codes: Vec<u8> = [MISSING].into_iter().chain(self.values.iter().map(code)).collect();
        self.places.iter().map(|&place| codes[place as usize]).collect()
    }
}
