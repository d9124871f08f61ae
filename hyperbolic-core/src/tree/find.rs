use std::borrow::Cow;

use super::Tree;
use super::names::spelling;
use crate::{Error, Hierarchy, NodeId, threads};

/// How many matches an error lists.
const LISTED: usize = 12;
/// How many names are compared in search of a suggestion, nearest the root first.
const COMPARED: usize = 300_000;
/// A query of more bytes gets no suggestion.
const LONGEST_COMPARED: usize = 200;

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
    /// (`vis/operator`); each of those again, where a run of spaces and underscores is one space and, under the
    /// `normalization` feature, Unicode forms are alike; a node index (`#12`). Copies never match by name.
    ///
    /// # Errors
    /// If several nodes match, which the error lists, or none, when it suggests the nearest.
    pub fn find(&self, query: &str) -> Result<NodeId, Error> {
        match self.named(query)[..] {
            [] => Err(self.not_found(query, &[])),
            [node] => Ok(node),
            ref several => Err(self.ambiguous(query, several)),
        }
    }

    /// All the nodes that [`find`](Self::find) would choose among.
    pub(super) fn named(&self, query: &str) -> Vec<NodeId> {
        let loosely = spelling(query);
        let tests: [&dyn Fn(NodeId) -> bool; 6] = [
            &|node| self.id(node) == Some(query),
            &|node| self.path_ends_with(node, query, true, exact),
            &|node| self.path_ends_with(node, query, false, exact),
            &|node| self.id(node).is_some_and(|id| spelling(id) == loosely),
            &|node| self.path_ends_with(node, &loosely, true, spelling),
            &|node| self.path_ends_with(node, &loosely, false, spelling),
        ];
        let candidates = self.candidates(query, &loosely);
        let passing = |test: &dyn Fn(NodeId) -> bool| -> Vec<NodeId> {
            candidates.iter().copied().filter(|&node| test(node)).collect()
        };
        tests.into_iter().map(passing).find(|found| !found.is_empty()).unwrap_or_else(|| {
            let index = query.strip_prefix('#').and_then(|digits| digits.parse().ok()).map(NodeId);
            index.into_iter().filter(|&node| self.contains(node)).collect()
        })
    }

    /// The nodes whose label or id a query ends with. Rows are looked at in the order in which they
    /// lie, which saves a cache miss for each.
    fn candidates(&self, query: &str, loosely: &str) -> Vec<NodeId> {
        let lasts = [query, loosely].map(|text| text.bytes().next_back());
        let ends = |name: &str| {
            let (first, last) = (name.bytes().next(), name.bytes().next_back());
            // Another spelling has the same last letter, unless it is that of a number such as `1.0`.
            let is_other = last.is_some_and(|it| it.is_ascii_alphanumeric())
                && !lasts.contains(&last)
                && (!first.is_some_and(|it| it.is_ascii_digit())
                    || name.bytes().all(|it| it.is_ascii_digit()));
            !name.is_empty()
                && !is_other
                && (query.ends_with(name) || loosely.ends_with(&*spelling(name)))
        };
        let records = self.records();
        let may_match = |row: usize| ends(records.label(row)) || records.id(row).is_some_and(ends);
        let by_row: Vec<bool> = threads::tabulate(records.len(), may_match);
        let looked_at = if by_row.contains(&true) { self.nodes() } else { Default::default() };
        let nodes = looked_at
            .filter(|&node| self.row(node).is_some_and(|row| by_row[row]))
            .chain(self.made_up_root());
        nodes.filter(|&node| self.main_of(node).is_none()).collect()
    }

    pub(super) fn ambiguous(&self, query: &str, found: &[NodeId]) -> Error {
        let matches = found.iter().take(LISTED).map(|&node| (node, self.path_text(node))).collect();
        Error::Ambiguous { query: query.to_owned(), count: found.len(), matches }
    }

    /// `others` are further names that it may suggest.
    pub(super) fn not_found(&self, query: &str, others: &[&str]) -> Error {
        Error::NotFound { query: query.to_owned(), nearest: self.nearest_name(query, others) }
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

    fn nearest_name(&self, query: &str, others: &[&str]) -> Option<String> {
        let wanted = query.rsplit('/').find(|part| !part.is_empty())?;
        let own = self.nodes().flat_map(|node| {
            [Some(self.label(node)), self.id(node)]
                .into_iter()
                .flatten()
                .map(move |it| (it, Some(node)))
        });
        let names = others.iter().map(|&name| (name, None)).chain(own);
        let (_, node, name) = distances(wanted, names).min()?;
        Some(
            node.filter(|_| query.contains('/'))
                .map_or_else(|| name.to_owned(), |it| self.path_text(it)),
        )
    }
}

/// How far each of the first names is from one that is wanted, with what belongs to it.
pub(super) fn distances<'a, T>(
    wanted: &str,
    names: impl Iterator<Item = (&'a str, T)>,
) -> impl Iterator<Item = (usize, T, &'a str)> {
    let wanted = wanted.to_lowercase();
    let longest = if wanted.len() > LONGEST_COMPARED { 0 } else { 2 * wanted.len() + 8 };
    let likely = names.filter(move |(name, _)| (1..=longest).contains(&name.len())).take(COMPARED);
    likely.map(move |(name, it)| (strsim::osa_distance(&name.to_lowercase(), &wanted), it, name))
}
