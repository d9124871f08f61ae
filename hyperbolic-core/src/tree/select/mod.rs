//! The one way in which a text picks nodes.

mod comparison;
mod made_up;
mod operand;

use super::{NameIndex, Tree};
use crate::text::Search;
use crate::{Error, NodeId, sorting, threads};
use comparison::Comparison;

/// Each bar of `A|B` that is tried takes two passes over the tree.
const MOST_BARS: usize = 12;

/// The nodes of a selection. Made by [`Tree::select`].
#[derive(Clone, Debug)]
pub struct Selected {
    nodes: Vec<NodeId>,
    warnings: Vec<String>,
    form: Form,
}

#[derive(Clone, Debug)]
enum Form {
    /// One name, with the error for those who want one node, if it has several.
    Name(Option<Error>),
    /// A name that pictures give to one clade or more.
    MadeUp,
    /// The common ancestor of two nodes.
    Ancestor([NodeId; 2]),
    /// A comparison or a list.
    Set,
}

impl Selected {
    fn new(nodes: Vec<NodeId>, form: Form) -> Self {
        Self { nodes, warnings: Vec::new(), form }
    }

    /// The nodes, parents first. There is at least one.
    pub fn nodes(&self) -> &[NodeId] {
        &self.nodes
    }

    /// The two nodes of `A|B`, which span it wherever the root lies. Otherwise all its nodes.
    pub fn ends(&self) -> &[NodeId] {
        if let Form::Ancestor(ends) = &self.form { ends } else { &self.nodes }
    }

    /// What the user should be told, such as the names in a list that no node has.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The same, but of several clades that have one made-up name only the largest, with a warning.
    #[must_use]
    pub fn largest(mut self, tree: &Tree) -> Self {
        if let (Form::MadeUp, count @ 2..) = (&self.form, self.nodes.len()) {
            let all: usize = self.nodes.iter().map(|&it| tree.leaf_count(it)).sum();
            let largest = self.nodes.iter().copied().rev().max_by_key(|&it| tree.leaf_count(it));
            self.nodes = largest.into_iter().collect();
            let tips = tree.leaf_count(self.nodes[0]);
            self.warnings.push(format!("{count} clades have that name, and the largest is taken, with {tips} of their {all} tips; `keep` takes them all"));
        }
        self
    }

    /// The same, unless it is a name that several nodes happen to have.
    ///
    /// # Errors
    /// If it is. The error lists them.
    pub fn unambiguous(self) -> Result<Self, Error> {
        if let Form::Name(Some(error)) = self.form { Err(error) } else { Ok(self) }
    }
}

impl Tree {
    /// The nodes that a text selects. The first form that applies decides:
    ///
    /// | Text | Selects |
    /// |---|---|
    /// | A name, as [`find`](Self::find) takes it | Every node that has it |
    /// | Several lines | The nodes whose ids, paths or labels those are |
    /// | `COLUMN=VALUE`, `!=`, `<`, `<=`, `>`, `>=` | By typed value. `name`, `id` and `depth` are columns too. |
    /// | `COLUMN~REGEX` | By [pattern](crate::text::Pattern) |
    /// | A package without its version, `folder/` or `./path` | Every node that it names |
    /// | A name that pictures make up | The clades whose tips share that value or genus, or that have that span |
    /// | `A\|B` | The nearest common ancestor of two nodes |
    ///
    /// In a column that adds up, a node passes only if both its total and its own share of that do.
    /// So `size>1MB` selects large files and not their folders, and `size<1MB` small folders too.
    /// In a phylogeny, a fork's inferred value counts only if no tip under it fails.
    ///
    /// ```
    /// # use hyperbolic_core::Tree;
    /// let tree = Tree::from_paths(["zoo/birds/owl", "zoo/birds/emu", "zoo/fish/eel"], "/")?;
    /// assert_eq!(tree.select("owl|emu")?.nodes(), [tree.find("birds")?]);
    /// assert_eq!(tree.select("depth>=2")?.nodes().len(), 3);
    /// # Ok::<(), hyperbolic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If it selects nothing. The error shows what comes near.
    pub fn select(&self, text: &str) -> Result<Selected, Error> {
        self.selection(text)?.ok_or_else(|| match comparison::column_of(text) {
            Some(name) => {
                self.find_attribute(name).err().unwrap_or_else(|| self.not_found(text, &[]))
            }
            None => self.not_found(text, &self.shared_values()),
        })
    }

    /// One node for a [selection](Self::select): the nearest common ancestor of its nodes, or the
    /// largest of the clades that a made-up name stands for.
    ///
    /// # Errors
    /// If it selects nothing, or is a name that several nodes have.
    pub fn select_one(&self, text: &str) -> Result<NodeId, Error> {
        Ok(self.common_ancestor(self.select(text)?.unambiguous()?.largest(self).nodes()))
    }

    /// Whether a text is a node's own name, and so no other form of [selection](Self::select).
    pub fn has_name(&self, text: &str) -> bool {
        !self.named(text).is_empty()
    }

    /// The largest subtrees that hold only what is selected: the nodes of a selection with their
    /// descendants, and each node whose children are all such.
    pub fn clades_of(&self, nodes: &[NodeId]) -> Vec<NodeId> {
        let mut is_whole = vec![false; self.node_count()];
        nodes.iter().for_each(|node| is_whole[node.index()] = true);
        for node in self.nodes().rev().filter(|&node| self.size(node) > 1) {
            is_whole[node.index()] |= !is_whole[self.children(node).indices()].contains(&false);
        }
        self.topmost(is_whole)
    }

    pub(super) fn searched(&self, text: &str, limit: usize) -> Vec<NodeId> {
        let Some(search) = Search::new(text) else { return Vec::new() };
        let mut found: Vec<NodeId> = self.holding(&search).take(limit).collect();
        if found.len() < limit {
            let clades = self.clades_sharing(&|value| search.matches(value)).into_iter();
            found.extend(clades.filter(|&it| self.size(it) > 1 && !search.matches(self.label(it))));
        }
        if found.is_empty() {
            found = self.selection(text).ok().flatten().map_or(found, |it| it.nodes);
        }
        found.truncate(limit);
        found
    }

    /// The nodes whose labels or paths hold a text. Labels are looked at in the order in which they lie,
    /// which saves a cache miss for each.
    fn holding(&self, search: &Search) -> impl Iterator<Item = NodeId> {
        let (records, last_step) = (self.records(), search.last_step());
        let is_path = last_step.is_some();
        let surely_held = last_step.as_ref().unwrap_or(search);
        let by_row =
            threads::tabulate(records.len(), |row| surely_held.matches(records.label(row)));
        let holds = move |node: NodeId| {
            let above = std::iter::successors(Some(node), |&node| self.parent(node));
            search.matches(self.label(node)) || search.matches_path(above.map(|it| self.label(it)))
        };
        self.nodes().filter(move |&node| match self.row(node) {
            Some(row) => by_row[row] && (!is_path || holds(node)),
            None => search.matches(self.title()),
        })
    }

    /// `None` for what seems to be a name, and is nobody's.
    fn selection(&self, text: &str) -> Result<Option<Selected>, Error> {
        let failure = |cause: String| {
            let query = text.split_once('\n').map_or(text.to_owned(), |it| format!("{}, …", it.0));
            Error::Selection { query, cause }
        };
        if text.contains('\n') {
            return self.listed(text).map(Some).map_err(failure);
        }
        if let Some(named) = self.by_name(text, self.named(text)) {
            return Ok(Some(named));
        }
        if let Some(comparison) = Comparison::parse(self, text) {
            return comparison.select().map(Some).map_err(failure);
        }
        self.by_other_name(text).map_or_else(|| self.ancestor(text), |named| Ok(Some(named)))
    }

    fn by_name(&self, text: &str, nodes: Vec<NodeId>) -> Option<Selected> {
        let ambiguity = (nodes.len() > 1).then(|| self.ambiguous(text, &nodes));
        (!nodes.is_empty()).then(|| Selected::new(nodes, Form::Name(ambiguity)))
    }

    /// A package without its version, a path as a shell writes it, such as `target/` or `./target`, or
    /// a name that a picture makes up.
    fn by_other_name(&self, text: &str) -> Option<Selected> {
        if let Some(versions) = self.by_name(text, self.versions_of(text)) {
            return Some(versions);
        }
        let folder =
            text.strip_suffix('/').map(|name| self.named(name)).filter(|it| !it.is_empty());
        let is_located = text.starts_with(['.', '/']) && text.contains('/');
        let at_path = || match is_located {
            true => NameIndex::new(self).at_path(text, '/').into_iter().collect(),
            false => Vec::new(),
        };
        self.by_name(text, folder.unwrap_or_else(at_path)).or_else(|| self.made_up(text))
    }

    /// Where a package comes in several versions, those are part of its labels.
    fn versions_of(&self, name: &str) -> Vec<NodeId> {
        let Some(versions) = self.column("version") else { return Vec::new() };
        let is_it = |&node: &NodeId| {
            let rest = self.label(node).strip_prefix(name).and_then(|rest| rest.strip_prefix(' '));
            rest.is_some() && rest == versions.text(node) && self.is_original(node)
        };
        self.nodes().filter(is_it).collect()
    }

    /// Names may hold bars too, so each bar is tried.
    fn ancestor(&self, text: &str) -> Result<Option<Selected>, Error> {
        let end = |name: &str| {
            let found = self.by_name(name, self.named(name)).or_else(|| self.by_other_name(name));
            found.map(|it| Ok(self.common_ancestor(it.unambiguous()?.nodes())))
        };
        let mut unknown = None;
        for (bar, _) in text.match_indices('|').take(MOST_BARS) {
            let names = [&text[..bar], &text[bar + 1..]].map(str::trim);
            match names.map(end) {
                [Some(first), Some(second)] => {
                    let ends = [first?, second?];
                    return Ok(Some(Selected::new(
                        vec![self.common_ancestor(&ends)],
                        Form::Ancestor(ends),
                    )));
                }
                [Some(_), None] => unknown = Some(names[1]),
                [None, Some(_)] => unknown = Some(names[0]),
                [None, None] => {}
            }
        }
        unknown.map_or(Ok(None), |name| Err(self.not_found(name, &[])))
    }

    fn listed(&self, text: &str) -> Result<Selected, String> {
        let index = NameIndex::new(self);
        let (mut nodes, mut unknown, mut count) = (Vec::new(), Vec::new(), 0);
        for name in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
            let (before, separator) = (nodes.len(), name.contains('/').then_some('/'));
            let mut matches = index.matches(name, separator).peekable();
            let is_loose = matches.peek().is_some_and(|first| first.is_loose);
            nodes.extend(matches.take_while(|it| it.is_loose == is_loose).map(|it| it.node));
            let is_comment = name.starts_with("# ");
            unknown.extend((nodes.len() == before && !is_comment).then_some(name));
            count += usize::from(!is_comment);
        }
        sorting::by(&mut nodes, Ord::cmp);
        nodes.dedup();
        let example = unknown.first().map(|name| self.not_found(name, &[]));
        if nodes.is_empty() {
            let listed = |example: Error| format!("none of the {count} listed is found; {example}");
            return Err(example.map_or_else(|| "the list is empty".to_owned(), listed));
        }
        let missed = unknown.len();
        let warning =
            example.map(|it| format!("{missed} of the {count} listed are not found; {it}"));
        Ok(Selected { nodes, warnings: warning.into_iter().collect(), form: Form::Set })
    }

    /// The marked nodes that have no marked ancestor.
    fn topmost(&self, mut is_marked: Vec<bool>) -> Vec<NodeId> {
        let is_top = |&node: &NodeId| {
            let is_covered = self.parent(node).is_some_and(|parent| is_marked[parent.index()]);
            is_marked[node.index()] |= is_covered;
            is_marked[node.index()] && !is_covered
        };
        self.nodes().filter(is_top).collect()
    }
}
