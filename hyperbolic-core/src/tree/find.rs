use std::borrow::Cow;

use super::Tree;
use super::names::spelling;
use crate::{Error, Hierarchy, NodeId};

/// How many matches an error lists.
const LISTED: usize = 12;
/// How many names are compared in search of a suggestion, nearest the root first.
const COMPARED: usize = 300_000;

/// Gives the form in which names are compared.
type Spelling = fn(&str) -> Cow<'_, str>;

fn exact(name: &str) -> Cow<'_, str> {
    Cow::Borrowed(name)
}

impl Tree {
    /// The node that a person means by `query`.
    ///
    /// The first of these that matches anything decides: an id from the input; a whole path of
    /// labels from the root (`flare/vis`, or `/flare/vis`); a label or the end of a path
    /// (`vis/operator`); each of those again, where an underscore is a space and, under the
    /// `normalization` feature, Unicode forms are alike; a node index (`#12`). Copies never match by name.
    ///
    /// # Errors
    /// If several nodes match, which the error lists, or none, when it suggests the nearest.
    pub fn find(&self, query: &str) -> Result<NodeId, Error> {
        let loosely = spelling(query);
        let tests: [&dyn Fn(NodeId) -> bool; 6] = [
            &|node| self.id(node) == Some(query),
            &|node| self.path_ends_with(node, query, true, exact),
            &|node| self.path_ends_with(node, query, false, exact),
            &|node| self.id(node).is_some_and(|id| spelling(id) == loosely),
            &|node| self.path_ends_with(node, &loosely, true, spelling),
            &|node| self.path_ends_with(node, &loosely, false, spelling),
        ];
        for test in tests {
            let found: Vec<NodeId> =
                self.nodes().filter(|&node| test(node) && self.main_of(node).is_none()).collect();
            match found[..] {
                [] => {}
                [node] => return Ok(node),
                _ => {
                    let matches = found
                        .iter()
                        .take(LISTED)
                        .map(|&node| (node, self.path_text(node)))
                        .collect();
                    return Err(Error::Ambiguous {
                        query: query.to_owned(),
                        count: found.len(),
                        matches,
                    });
                }
            }
        }
        let index = query.strip_prefix('#').and_then(|digits| digits.parse().ok()).map(NodeId);
        index.filter(|&node| self.contains(node)).ok_or_else(|| Error::NotFound {
            query: query.to_owned(),
            nearest: self.nearest_name(query),
        })
    }

    /// The labels from the root down to `node`, joined by `/`. Only the last 12 are given.
    pub fn path_text(&self, node: NodeId) -> String {
        let above = std::iter::successors(Some(node), |&node| self.parent(node))
            .filter(|&step| step == node || self.row(step).is_some());
        let mut labels: Vec<&str> = above.map(|node| self.label(node)).take(13).collect();
        if let Some(cut) = labels.get_mut(12) {
            *cut = "…";
        }
        labels.retain(|label| !label.is_empty());
        labels.reverse();
        labels.join("/")
    }

    /// Matches from the end, so that labels may hold slashes.
    fn path_ends_with(
        &self,
        mut node: NodeId,
        mut path: &str,
        whole: bool,
        spell: Spelling,
    ) -> bool {
        loop {
            let label = spell(self.label(node));
            let Some(rest) = path.strip_suffix(&*label).filter(|_| !label.is_empty()) else {
                return false;
            };
            let parent = self.parent(node);
            let at_top = parent.is_none_or(|parent| self.row(parent).is_none());
            match (rest, rest.strip_suffix('/'), parent) {
                ("", ..) => return at_top || !whole,
                ("/", ..) => return at_top,
                (_, Some(rest), Some(parent)) => (node, path) = (parent, rest),
                _ => return false,
            }
        }
    }

    fn nearest_name(&self, query: &str) -> Option<String> {
        let wanted = query.rsplit('/').find(|part| !part.is_empty())?.to_lowercase();
        if wanted.len() > 200 {
            return None;
        }
        let names = self
            .nodes()
            .flat_map(|node| [Some(self.label(node)), self.id(node)].map(|name| (node, name)));
        let names =
            names.filter_map(|(node, name)| Some((node, name.filter(|name| !name.is_empty())?)));
        let (_, node, name) = names
            .filter(|(_, name)| name.len() <= 2 * wanted.len() + 8)
            .take(COMPARED)
            .map(|(node, name)| (strsim::osa_distance(&name.to_lowercase(), &wanted), node, name))
            .min()?;
        Some(if query.contains('/') { self.path_text(node) } else { name.to_owned() })
    }
}
