//! Which categories have a colour and a row of the legend, and in what order.

use hyperbolic_core::column::ColumnType;
use hyperbolic_core::sorting;
use hyperbolic_core::text::natural_order;

use super::categories::MOST_COLORS;
use super::column::Spec;
use super::hues::MOST_HUES;
use super::palette::{Palette, is_named};

/// The rows of a legend, unless a number is given. One category more takes the row of the others.
const USUAL_ROWS: usize = 12;
/// What an order may be in place of a list of values.
const BY_COUNT: &str = "count";
const BY_NAME: &str = "name";

impl Spec {
    /// The categories that are asked for by name, and then the commonest, in the order of the legend,
    /// and how many others there are.
    /// `names` are from the commonest. Those that bring their own colours need no row to have them.
    pub(super) fn categories(
        &self,
        mut names: Vec<&str>,
        column_type: ColumnType,
        have_colors: bool,
    ) -> (Vec<String>, usize) {
        let commonest = names.clone();
        let asked = self.sort_asked_first(&mut names);
        let paired = self.style.palette.as_ref().map_or(0, |it| it.pairs().len());
        let most = match have_colors {
            true => MOST_COLORS,
            false => self.rows(names.len(), asked).min(MOST_HUES + paired).min(MOST_COLORS),
        };
        let others = names.len().saturating_sub(most);
        names.truncate(most);
        match &self.style.order[..] {
            [word] if word == BY_COUNT => {
                sorting::by_cached_key(&mut names, |name| {
                    commonest.iter().position(|it| it == name)
                });
            }
            [word] if word == BY_NAME => sorting::by(&mut names, |a, b| natural_order(a, b)),
            listed if listed.is_empty() || asked == 0 => sort_by_value(&mut names, column_type),
            _ => {}
        }
        (names.into_iter().map(str::to_owned).collect(), others)
    }

    /// How many of some categories a legend lists.
    pub(super) fn listed(&self, names: &[String]) -> usize {
        self.rows(names.len(), names.iter().filter(|name| self.rank(name).is_some()).count())
    }

    fn rows(&self, count: usize, asked: usize) -> usize {
        let usual = if count == USUAL_ROWS + 1 { count } else { USUAL_ROWS };
        self.rows.unwrap_or(usual).max(asked)
    }

    /// Says how many were asked for.
    fn sort_asked_first(&self, names: &mut [&str]) -> usize {
        if self.asked().next().is_none() {
            return 0;
        }
        sorting::by_cached_key(names, |name| self.rank(name).unwrap_or(usize::MAX));
        names.partition_point(|name| self.rank(name).is_some())
    }

    fn rank(&self, value: &str) -> Option<usize> {
        self.asked().position(|name| is_named(value, name))
    }

    /// The values that the order lists, and those that the palette does.
    fn asked(&self) -> impl Iterator<Item = &String> {
        let is_word =
            matches!(&self.style.order[..], [word] if word == BY_COUNT || word == BY_NAME);
        let pairs = self.style.palette.iter().flat_map(Palette::pairs).map(|(name, _)| name);
        self.style.order.iter().filter(move |_| !is_word).chain(pairs)
    }
}

/// Puts categories that are all numbers or dates in their order. Others stay as they are.
fn sort_by_value(names: &mut [&str], column_type: ColumnType) {
    if names.iter().all(|name| column_type.parse(name).is_some()) {
        let value = |name: &str| column_type.parse(name).unwrap_or_default();
        sorting::by(names, |a, b| value(a).total_cmp(&value(b)).then(a.cmp(b)));
    }
}
