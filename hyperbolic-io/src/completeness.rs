//! Whether an input is all there. A picture can do without a part, but a comparison would show it as removed.

use hyperbolic_core::{Found, NodeId, Renumbering, Tree};

use crate::Format;
use crate::error::quote;

/// A tree that is this part of the other, or less, may have lost its end in whatever order the two are.
const SHORTER: f64 = 0.9;

/// What a [`Document`](crate::Document) knows of the parts that it may lack.
#[derive(Clone, Debug)]
pub struct Completeness {
    pub(crate) tree: Tree,
    pub(crate) format: Format,
    pub(crate) ending: Ending,
}

/// What a read has found.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ending {
    /// Each part that could not be read, by us or by the program that wrote the input.
    pub(crate) gaps: Vec<String>,
    /// The last line, if it has no line end.
    pub(crate) open_line: Option<String>,
}

impl Completeness {
    /// Why the input cannot be taken for whole beside another version of itself, if there is a reason.
    ///
    /// A part that neither could read is none. Nothing marks the end of a table or a list, so one is taken
    /// to be cut off if the other goes on, and it stops in the middle of a line or before a folder's total.
    pub fn flaw_beside(&self, other: &Self) -> Option<String> {
        let known: foldhash::HashSet<&String> = other.ending.gaps.iter().collect();
        if let Some(gap) = self.ending.gaps.iter().find(|gap| !known.contains(gap)) {
            return Some(format!("{gap}, and what is in it would pass for a change"));
        }
        let last = self.is_list().then(|| last_node(&self.tree))??;
        self.lacks_total(last, other).or_else(|| self.stops_mid_line(last, other))
    }

    fn is_list(&self) -> bool {
        use Format::{Csv, Edges, Folded, Mermaid, Obo, Outline, Paths, Tsv, Urls, Yaml};
        matches!(
            self.format,
            Csv | Tsv | Paths | Urls | Folded | Outline | Edges | Yaml | Mermaid | Obo
        )
    }

    /// Whether the other goes on after this one's `last` node.
    fn ends_before(&self, last: NodeId, other: &Self) -> bool {
        let size = |tree: &Tree| (tree.node_count() + tree.links().len()) as f64;
        let theirs = last_node(&other.tree)
            .and_then(|it| Renumbering::new(&other.tree, &self.tree).get(it).exact());
        theirs.is_none_or(|it| it != last && size(&self.tree) <= SHORTER * size(&other.tree))
    }

    /// `du` gives a folder after all that is in it.
    fn lacks_total(&self, last: NodeId, other: &Self) -> Option<String> {
        let [sizes, others] =
            [self, other].map(|it| it.tree.column("size").filter(|_| it.format == Format::Paths));
        let (tree, sizes, others) = (&self.tree, sizes?, others?);
        let above = std::iter::successors(tree.parent(last), |&node| tree.parent(node));
        let folder =
            above.take_while(|&it| tree.row(it).is_some()).find(|&it| sizes.text(it).is_none())?;
        others.text(Renumbering::new(tree, &other.tree).get(folder).exact()?)?;
        // One that holds all the rest may only be the start of their paths.
        let is_top = tree.stem().any(|node| node == folder);
        (!is_top || self.ends_before(last, other)).then(|| {
            format!(
                "it ends before the total of {}; the file may be cut off",
                quote(&tree.path_text(folder))
            )
        })
    }

    fn stops_mid_line(&self, last: NodeId, other: &Self) -> Option<String> {
        let line = self.ending.open_line.as_deref()?;
        // A program that has ended the last line of the other would have ended this one.
        let is_unlike_rest =
            other.ending.open_line.is_none() && !self.is_whole_line(last, line, other);
        ((is_unlike_rest || self.is_stump(last, line, other)) && self.ends_before(last, other)).then(|| {
            format!("it stops in the middle of the line {}; the file may be cut off, or else needs a line end", quote(line))
        })
    }

    /// Whether the line ends with a name or a value of a leaf that both trees have, or is the one that
    /// `du` ends with. Nothing shows that a count is whole.
    fn is_whole_line(&self, last: NodeId, line: &str, other: &Self) -> bool {
        let (tree, line) =
            (&self.tree, line.trim_end_matches(['/', '\\', '"', ',', ';', '\t', ' ']));
        let is_of_du = self.format == Format::Paths && tree.column("size").is_some();
        if is_of_du
            && (line.ends_with("\t.") || tree.stem().any(|it| line.ends_with(tree.label(it))))
        {
            return true;
        }
        let ids = [Some(last), tree.parent(last)].into_iter().filter_map(|it| tree.id(it?));
        let values = tree.attribute_names().filter_map(|name| tree.attribute(last, name));
        let is_leaf_of_other = || {
            Renumbering::new(tree, &other.tree)
                .get(last)
                .exact()
                .is_some_and(|it| other.tree.size(it) == 1)
        };
        self.format != Format::Folded
            && [tree.label(last)].into_iter().chain(ids).chain(values).any(|it| line.ends_with(it))
            && is_leaf_of_other()
    }

    /// Whether the line ends with the start of a name or a value that the other tree has there.
    fn is_stump(&self, last: NodeId, line: &str, other: &Self) -> bool {
        let (tree, theirs) = (&self.tree, &other.tree);
        let is_start = |own: &str, whole: &str| {
            let is_last = if own.is_empty() {
                line.ends_with([',', ';', '\t', '|'])
            } else {
                line.ends_with(own)
            };
            is_last && whole.len() > own.len() && whole.starts_with(own)
        };
        match Renumbering::new(tree, theirs).get(last) {
            Found::Node(node) => {
                let value = |name| {
                    [tree.attribute(last, name), theirs.attribute(node, name)]
                        .map(Option::unwrap_or_default)
                };
                let last_value = tree.attribute_names().last().map(value);
                is_start(own_name(tree, last), own_name(theirs, node))
                    || last_value.is_some_and(|[own, whole]| is_start(own, whole))
            }
            found => theirs
                .children(found.nearest())
                .any(|it| is_start(tree.label(last), theirs.label(it))),
        }
    }
}

/// The one that the input names last.
fn last_node(tree: &Tree) -> Option<NodeId> {
    tree.nodes().rev().find(|&node| tree.row(node) == Some(tree.records().len() - 1))
}

/// A row with no name is labelled by its id.
fn own_name(tree: &Tree, node: NodeId) -> &str {
    Some(tree.label(node)).filter(|&label| tree.id(node) != Some(label)).unwrap_or("")
}
