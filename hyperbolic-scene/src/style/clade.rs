//! A name for a clade that has none, which claims no more than is true.

use hyperbolic_core::{NodeId, Tree};

use crate::text::{cut, thousands};

/// So many nodes are searched for a tip of another genus. Past that, no genus is claimed.
const MOST_SEARCHED: usize = 3_000;
/// Along a heaviest path, a clade is named each time that it has shrunk by this factor.
const RENAMED_EVERY: usize = 6;
/// With fewer tips than this, the name of one of them tells more.
const LEAST_TIPS: usize = 3;
const DASH: &str = " – ";

pub(crate) struct Clade<'a> {
    /// The genus of all its tips, or one end of its span.
    first: &'a str,
    last: Option<&'a str>,
    pub(super) tips: usize,
    /// Whether `first` is the value that its tips share, which is all that it says.
    is_value: bool,
}

impl<'a> Clade<'a> {
    /// `None` if its tips have no names either.
    pub(super) fn new(tree: &'a Tree, node: NodeId) -> Option<Self> {
        let (tips, main) = (tree.leaf_count(node), tree.label(tree.representative(node)).trim());
        if main.is_empty() {
            return None;
        }
        let (first, last) = match (genus(main), stranger(tree, node, genus(main))) {
            _ if tips == 1 => (main, None),
            (Some(genus), Search::AllAlike) => (genus, None),
            (Some(own), Search::Found(other)) => (own, Some(genus(other).unwrap_or(other))),
            (None, Search::Found(other)) => (main, Some(genus(other).unwrap_or(other))),
            _ => (main, other_end(tree, node).or(Some("…"))),
        };
        Some(Self { first, last, tips, is_value: false })
    }

    pub(super) fn of_value(value: &'a str, tips: usize) -> Self {
        Self { first: value, last: None, tips, is_value: true }
    }

    pub(super) fn value(&self) -> Option<&'a str> {
        self.is_value.then_some(self.first)
    }

    /// Whether its name would start with a genus.
    pub(super) fn has_genus(tree: &Tree, node: NodeId) -> bool {
        genus(tree.label(tree.representative(node)).trim()).is_some()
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

    /// `Rosa (12)` or `Rosa – Malus`, and `Rosa – …` where that is too long.
    pub(super) fn cut(&self, length: usize) -> String {
        if self.is_value {
            return cut(self.first, length).into_owned();
        }
        let letters = |text: &str| text.chars().take(length + 1).count();
        let rest = match self.last {
            None => format!(" ({})", thousands(self.tips)),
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

enum Search<'a> {
    Found(&'a str),
    AllAlike,
    TooLarge,
}

/// Looks for a tip that is not of a genus: first among those that stand for the largest branches.
fn stranger<'a>(tree: &'a Tree, clade: NodeId, own: Option<&str>) -> Search<'a> {
    if own.is_none() {
        return other_end(tree, clade).map_or(Search::TooLarge, Search::Found);
    }
    let (mut waiting, mut next, mut has_blank) = (vec![clade], 0, false);
    while let Some(&node) = waiting.get(next) {
        for child in tree.children(node).take(MOST_SEARCHED + 1) {
            let name = tree.label(tree.representative(child)).trim();
            if !name.is_empty() && genus(name) != own {
                return Search::Found(name);
            }
            has_blank |= name.is_empty();
            waiting.push(child);
        }
        if waiting.len() > MOST_SEARCHED {
            return Search::TooLarge;
        }
        next += 1;
    }
    if has_blank { Search::TooLarge } else { Search::AllAlike }
}

/// A tip on another branch than the clade's own, so that the two span it.
fn other_end(tree: &Tree, clade: NodeId) -> Option<&str> {
    let (own, mut children) = (tree.representative(clade), tree.children(clade));
    let ends = [children.next_back(), children.next()].into_iter().flatten();
    let other = ends.map(|child| tree.representative(child)).find(|&tip| tip != own)?;
    Some(tree.label(other).trim()).filter(|name| !name.is_empty())
}

/// The first word of a name such as `Rosa canina` or `Rosa_canina`.
fn genus(name: &str) -> Option<&str> {
    let (genus, species) = name.split_once([' ', '_'])?;
    let mut letters = genus.chars();
    let is_word = letters.next()?.is_uppercase() && letters.all(char::is_lowercase);
    (genus.len() > 2 && is_word && species.starts_with(char::is_lowercase)).then_some(genus)
}
