//! The label of a clade that has no name.

use hyperbolic_core::{CladeName, NodeId, Tree};

use crate::text::{cut, thousands};

/// Along a heaviest path, a clade is named each time that it has shrunk by this factor.
const RENAMED_EVERY: usize = 6;
/// With fewer tips than this, the name of one of them tells more.
const LEAST_TIPS: usize = 3;
const DASH: &str = CladeName::DASH;

pub(crate) struct Clade<'a> {
    /// The genus of all its tips, or one end of its span.
    first: &'a str,
    last: Option<&'a str>,
    pub(super) tips: usize,
    /// Whether `first` is the value that its tips share, which is all that it says.
    is_value: bool,
    /// Whether only the `last` is said.
    is_echo: bool,
}

impl<'a> Clade<'a> {
    /// `None` if its tips have no names either.
    pub(super) fn new(tree: &'a Tree, node: NodeId) -> Option<Self> {
        let CladeName { first, last, .. } = tree.clade_name(node)?;
        Some(Self { first, last, tips: tree.leaf_count(node), is_value: false, is_echo: false })
    }

    pub(super) fn of_value(value: &'a str, tips: usize) -> Self {
        Self { first: value, last: None, tips, is_value: true, is_echo: false }
    }

    pub(super) fn category(&self) -> Option<&'a str> {
        self.is_value.then_some(self.first)
    }

    pub(super) fn eponym(&self) -> Option<&'a str> {
        (!self.is_value).then_some(self.first)
    }

    pub(super) fn omit_eponym(&mut self) {
        self.is_echo = !self.is_numeric() && self.last.is_some_and(|last| last != "…");
    }

    /// Whether its name would start with a genus.
    pub(super) fn has_genus(tree: &Tree, node: NodeId) -> bool {
        CladeName::genus(tree.label(tree.representative(node)).trim()).is_some()
    }

    /// Whether a clade differs enough from its parent to be worth a name of its own.
    pub(super) fn stands_out(tree: &Tree, node: NodeId) -> bool {
        let magnitude = |node: NodeId| tree.leaf_count(node).ilog(RENAMED_EVERY);
        tree.leaf_count(node) >= LEAST_TIPS
            && tree.parent(node).is_none_or(|parent| {
                tree.representative(parent) != tree.representative(node)
                    || magnitude(parent) != magnitude(node)
            })
    }

    /// Whether its span would read as a range of numbers.
    fn is_numeric(&self) -> bool {
        self.last.is_some() && self.first.bytes().all(|mark| mark.is_ascii_digit())
    }

    /// `Rosa (12)`, `320 +11 more` or `Rosa – Malus`, and `Rosa – …` where that is too long.
    pub(super) fn cut(&self, length: usize) -> String {
        if self.is_value {
            return cut(self.first, length).into_owned();
        }
        if let Some(last) = self.last.filter(|_| self.is_echo) {
            return cut(&format!("…{DASH}{last}"), length).into_owned();
        }
        let letters = |text: &str| text.chars().take(length + 1).count();
        let rest = match self.last {
            None => format!(" ({})", thousands(self.tips)),
            Some(_) if self.is_numeric() => format!(" +{} more", thousands(self.tips - 1)),
            Some(last) if letters(self.first) + letters(DASH) + letters(last) <= length => {
                format!("{DASH}{last}")
            }
            Some(_) => format!("{DASH}…"),
        };
        match length.checked_sub(letters(&rest)) {
            Some(room) if letters(self.first) <= room => format!("{}{rest}", self.first),
            // An ellipsis alone still says that there is more than the name.
            _ => cut(&format!("{}…", cut(self.first, length)), length).into_owned(),
        }
    }
}
