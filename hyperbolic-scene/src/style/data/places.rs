//! Which colour of a palette each category takes, in a whole tree and in any part of it.

use std::collections::BTreeMap;

use super::column::Column;
use super::column_style::Hues;
use super::hues::MOST_HUES;
use super::sharing;
use crate::Color;

impl Column {
    /// The colour that the palette names for a category, or else that the data gives it.
    pub(super) fn given_color(&self, place: usize) -> Option<Color> {
        let named =
            self.spec.style.palette.as_ref().and_then(|it| it.color_of(&self.names()[place]));
        named.or(self.own_colors.get(place).copied().flatten())
    }

    /// The word for absent, if it only says whether something is there and has the default colours.
    pub(super) fn absent(&self) -> Option<&'static str> {
        sharing::absent(self.names().iter()).filter(|_| self.spec.style.palette.is_none())
    }

    /// The places that its style has, and the first that are left for its other categories. A class
    /// has its own.
    pub(crate) fn hues(&self, turn: usize) -> Hues {
        let count = self.spec.source.classes().map_or(self.names().len(), <[_]>::len) as u8;
        let mut hues = self.spec.style.hues.clone().unwrap_or(Hues { count, ..Hues::default() });
        hues.turn = hues.turn.or(Some(turn as u8));
        let classes = self.spec.source.classes().into_iter().flatten();
        hues.places.extend(classes.map(|&class| class.to_owned()).zip(0..));
        self.fill(&mut hues.places, 0);
        hues
    }

    /// The places for a part of the tree that this column is of. Categories that had no colour in the
    /// whole take none that another had there, unless the palette is the user's and so is short.
    pub(crate) fn hues_in(&self, part: &Self, turn: usize) -> Hues {
        let mut hues = self.hues(turn);
        let is_default = self.spec.style.palette.as_ref().is_none_or(|it| !it.pairs().is_empty());
        let taken = if is_default { hues.places.len() as u8 } else { 0 };
        let runners_up =
            self.commonest.iter().map(|it| &it.0).filter(|it| !self.names().contains(it));
        hues.places.extend(runners_up.cloned().zip(taken..MOST_HUES as u8).filter(|_| is_default));
        hues.places.retain(|name, _| part.names().contains(name));
        part.fill(&mut hues.places, taken);
        hues
    }

    /// Gives each category that needs one a place that is free, from `first` on and then from 0.
    fn fill(&self, places: &mut BTreeMap<String, u8>, first: u8) {
        for (place, name) in self.names().iter().enumerate() {
            if self.given_color(place).is_none() && !places.contains_key(name) {
                let mut all = (first..MOST_HUES as u8).chain(0..first);
                let free = all.find(|it| !places.values().any(|taken| taken == it));
                places.extend(free.map(|free| (name.clone(), free)));
            }
        }
    }
}
