//! A name for a clade that has none, which claims no more than is true.

use super::Tree;
use crate::NodeId;

/// So many nodes are searched for a tip of another genus. Past that, no genus is claimed.
const MOST_SEARCHED: usize = 3_000;

/// What a picture calls a clade after its tips: `Rosa (12)`, or a span such as `Rosa – Malus`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CladeName<'a> {
    /// The genus of all its tips, or one end of its span.
    pub first: &'a str,
    /// The other end of its span, or `…`.
    pub last: Option<&'a str>,
}

impl CladeName<'_> {
    /// What stands between the ends of a span.
    pub const DASH: &'static str = " – ";

    /// The first word of a name such as `Rosa canina` or `Rosa_canina`.
    pub fn genus(name: &str) -> Option<&str> {
        let (genus, species) = name.split_once([' ', '_'])?;
        let mut letters = genus.chars();
        let is_word = letters.next()?.is_uppercase() && letters.all(char::is_lowercase);
        (genus.len() > 2 && is_word && species.starts_with(char::is_lowercase)).then_some(genus)
    }
}

impl Tree {
    /// A name for a clade after its tips; `None` if those have no names either.
    pub fn clade_name(&self, node: NodeId) -> Option<CladeName<'_>> {
        let main = self.tip_name(node);
        if main.is_empty() {
            return None;
        }
        let genus = CladeName::genus;
        let (first, last) = match (genus(main), self.stranger(node, genus(main))) {
            _ if self.leaf_count(node) == 1 => (main, None),
            (Some(genus), Search::AllAlike) => (genus, None),
            (Some(own), Search::Found(other)) => (own, Some(genus(other).unwrap_or(other))),
            (None, Search::Found(other)) => (main, Some(genus(other).unwrap_or(other))),
            _ => (main, self.other_end(node).or(Some("…"))),
        };
        Some(CladeName { first, last })
    }

    /// That of the tip that stands for a clade.
    pub(super) fn tip_name(&self, clade: NodeId) -> &str {
        self.label(self.representative(clade)).trim()
    }

    /// Looks for a tip that is not of a genus: first among those that stand for the largest branches.
    fn stranger(&self, clade: NodeId, own: Option<&str>) -> Search<'_> {
        if own.is_none() {
            return self.other_end(clade).map_or(Search::TooLarge, Search::Found);
        }
        let (mut waiting, mut next, mut has_blank) = (vec![clade], 0, false);
        while let Some(&node) = waiting.get(next) {
            for child in self.children(node).take(MOST_SEARCHED + 1) {
                let name = self.tip_name(child);
                if !name.is_empty() && CladeName::genus(name) != own {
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
    fn other_end(&self, clade: NodeId) -> Option<&str> {
        let (own, mut children) = (self.representative(clade), self.children(clade));
        let ends = [children.next_back(), children.next()].into_iter().flatten();
        let other = ends.map(|child| self.representative(child)).find(|&tip| tip != own)?;
        Some(self.label(other).trim()).filter(|name| !name.is_empty())
    }
}

enum Search<'a> {
    Found(&'a str),
    AllAlike,
    TooLarge,
}
