use std::fmt;
use std::str::FromStr;

use colorous::Gradient;
use hyperbolic_core::text::{loose, same_but_for_case};

use super::named::{DIVERGING, GRADIENTS, SETS};
use crate::{Color, ColorError};

/// The colours that values get, read from a text. That is one of:
///
/// - The name of a set, such as `okabe-ito`, or of a ramp, such as `magma`; `magma_r` is reversed.
/// - CSS colours, parted by commas. They go to the commonest values first, or make a ramp.
/// - Pairs such as `Bacteria=teal,Archaea=#d55e00`.
///
/// Values that are left over get default colours unlike those given.
///
/// ```
/// # use hyperbolic_scene::Palette;
/// assert!("navy, #ffa000".parse::<Palette>().is_ok());
/// assert!("viridian".parse::<Palette>().unwrap_err().to_string().contains("viridis"));
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "String", into = "String"))]
pub struct Palette {
    text: String,
    pub(super) kind: Kind,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    /// With whether it is reversed.
    Ramp(Gradient, bool),
    Set(Vec<Color>),
    List(Vec<Color>),
    Pairs(Vec<(String, Color)>),
}

impl Palette {
    /// The values that it names, with their colours.
    pub(crate) fn pairs(&self) -> &[(String, Color)] {
        if let Kind::Pairs(pairs) = &self.kind { pairs } else { &[] }
    }

    /// How many colours it lists, if it is a list or a set.
    pub(crate) fn count(&self) -> Option<usize> {
        match &self.kind {
            Kind::Set(colors) | Kind::List(colors) => Some(colors.len()),
            Kind::Ramp(..) | Kind::Pairs(_) => None,
        }
    }

    /// Whether it is a ramp whose pale middle is meant for 0.
    pub(super) fn is_diverging(&self) -> bool {
        let name = self.text.trim().to_ascii_lowercase();
        matches!(self.kind, Kind::Ramp(..)) && DIVERGING.iter().any(|it| name.starts_with(it))
    }

    /// The colour that it names for a value. Letter case counts only where it must.
    pub(super) fn color_of(&self, value: &str) -> Option<Color> {
        let exact = self.pairs().iter().find(|(name, _)| name == value);
        let near = || self.pairs().iter().find(|(name, _)| is_named(value, name));
        exact.or_else(near).map(|(_, color)| *color)
    }
}

pub(super) fn is_named(value: &str, name: &str) -> bool {
    same_but_for_case(&loose(value), &loose(name))
}

impl FromStr for Palette {
    type Err = ColorError;

    fn from_str(text: &str) -> Result<Self, ColorError> {
        let kind = match named(text) {
            Some(kind) => kind,
            None if text.contains('=') => Kind::Pairs(pairs(text)?),
            None => Kind::List(list(text)?),
        };
        Ok(Self { text: text.to_owned(), kind })
    }
}

fn named(text: &str) -> Option<Kind> {
    let wanted = text.trim().to_ascii_lowercase().replace('_', "-");
    let (name, is_reversed) = wanted.strip_suffix("-r").map_or((&*wanted, false), |it| (it, true));
    let ramp = GRADIENTS.iter().find(|ramp| ramp.0 == name);
    let set = SETS.iter().find(|set| set.0 == wanted);
    (ramp.map(|ramp| Kind::Ramp(ramp.1, is_reversed)))
        .or(set.map(|set| Kind::Set(set.1.iter().copied().map(Color::hex).collect())))
}

/// Splits at the commas that are not inside the brackets of a colour.
fn list(text: &str) -> Result<Vec<Color>, ColorError> {
    let mut is_inside = false;
    let parts = text.trim().trim_end_matches(',').split(|mark: char| {
        is_inside = mark == '(' || (is_inside && mark != ')');
        mark == ',' && !is_inside
    });
    parts.map(str::parse).collect::<Result<_, ColorError>>().map_err(|error| {
        if text.contains(',') {
            return error;
        }
        let names = SETS.iter().map(|set| set.0).chain(GRADIENTS.iter().map(|ramp| ramp.0));
        let names = names.collect::<Vec<&str>>().join(", ");
        ColorError(format!("{text:?} is not a colour or a palette; the palettes are {names}"))
    })
}

/// A value may hold commas and `=`, so each pair ends with the first colour after an `=`.
fn pairs(text: &str) -> Result<Vec<(String, Color)>, ColorError> {
    let (mut pairs, mut rest) = (Vec::new(), text.trim());
    while !rest.is_empty() {
        let mut splits = rest.match_indices('=').map(|(at, _)| (&rest[..at], &rest[at + 1..]));
        let Some((_, first)) = splits.clone().next() else {
            return Err(ColorError(format!("{rest:?} has no colour; write it as value=colour")));
        };
        let found = splits.find_map(|(value, after)| Some((value, leading_color(after).ok()?)));
        if found.is_none() && named(first).is_some() {
            return Err(ColorError(format!(
                "{first:?} is no colour; `palettes` gives one column a palette"
            )));
        }
        let (value, (color, after)) =
            found.map_or_else(|| leading_color(first).map(|it| ("", it)), Ok)?;
        pairs.push((value.trim().to_owned(), color));
        rest = after.trim_start();
    }
    Ok(pairs)
}

/// The colour at the start of a list, and what follows its comma.
fn leading_color(text: &str) -> Result<(Color, &str), ColorError> {
    let has_brackets = text.split(',').next().is_some_and(|first| first.contains('('));
    let from = text.find(')').filter(|_| has_brackets).unwrap_or(0);
    let end = text[from..].find(',').map_or(text.len(), |comma| from + comma);
    Ok((text[..end].parse()?, text.get(end + 1..).unwrap_or("")))
}

impl TryFrom<String> for Palette {
    type Error = ColorError;

    fn try_from(text: String) -> Result<Self, ColorError> {
        text.parse()
    }
}

/// The text that it was read from.
impl From<Palette> for String {
    fn from(palette: Palette) -> Self {
        palette.text
    }
}

/// The text that it was read from.
impl fmt::Display for Palette {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl PartialEq for Palette {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_may_hold_commas_brackets_and_equals_signs() {
        let palette: Palette = "Smith, J (sr)=rgb(1, 2, 3), a=b=red,x=#00f".parse().unwrap();
        let colors = [Color::rgb(1, 2, 3), Color::rgb(255, 0, 0), Color::rgb(0, 0, 255)];
        let expected = ["Smith, J (sr)", "a=b", "x"].map(str::to_owned).into_iter().zip(colors);
        assert_eq!(palette.pairs(), expected.collect::<Vec<_>>());
    }

    #[test]
    fn an_error_names_the_part_that_is_no_colour() {
        for (text, part) in [("red,bleu", "\"bleu\""), ("a=bleu", "\"bleu\""), ("a=red,b", "\"b\"")]
        {
            assert!(text.parse::<Palette>().unwrap_err().to_string().starts_with(part), "{text}");
        }
        assert!("".parse::<Palette>().is_err());
    }
}
