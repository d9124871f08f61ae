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

    fn ends_before(&self, other: &Self) -> bool {
        let is_gone = |last| Renumbering::new(&other.tree, &self.tree).get(last).exact().is_none();
        self.tree.node_count() as f64 <= SHORTER * other.tree.node_count() as f64
            || last_node(&other.tree).is_some_and(is_gone)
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
        let is_top = tree.size(folder) + tree.depth(folder) == tree.node_count();
        (!is_top || self.ends_before(other)).then(|| {
            format!(
                "it ends before the total of {}; the file may be cut off",
                quote(&tree.path_text(folder))
            )
        })
    }

    fn stops_mid_line(&self, last: NodeId, other: &Self) -> Option<String> {
        let line = self.ending.open_line.as_deref()?;
        // Programs end every line, and these lists have no other sign of a line's end.
        let is_unlike_rest = other.ending.open_line.is_none()
            && matches!(self.format, Format::Paths | Format::Urls | Format::Folded)
            && !self.is_whole_path(last, line, other);
        ((is_unlike_rest || self.is_stump(last, line, other)) && self.ends_before(other)).then(|| {
            format!("it stops in the middle of the line {}; the file may be cut off, or else needs a line end", quote(line))
        })
    }

    /// Whether the line is that of a leaf of both trees, or the one that `du` ends with.
    fn is_whole_path(&self, last: NodeId, line: &str, other: &Self) -> bool {
        let (tree, line) = (&self.tree, line.trim_end_matches(['/', '\\', '"']));
        let is_leaf = || {
            Renumbering::new(tree, &other.tree)
                .get(last)
                .exact()
                .is_some_and(|it| other.tree.size(it) == 1)
        };
        let mut tops = tree
            .nodes()
            .take_while(|&node| tree.size(node) + tree.depth(node) == tree.node_count());
        let is_total = tree.column("size").is_some()
            && (line.ends_with("\t.") || tops.any(|it| line.ends_with(tree.label(it))));
        is_total || (line.ends_with(tree.label(last)) && is_leaf())
    }

    /// Whether the line ends with the start of a name or a value that the other tree has there.
    fn is_stump(&self, last: NodeId, line: &str, other: &Self) -> bool {
        let (tree, theirs) = (&self.tree, &other.tree);
        let is_start = |own: &str, whole: &str| {
            whole.len() > own.len() && whole.starts_with(own) && line.ends_with(own)
        };
        match Renumbering::new(tree, theirs).get(last) {
            Found::Node(node) => {
                let own = |name: &str| tree.attribute(last, name);
                let is_cut = |name: &str| {
                    own(name).zip(theirs.attribute(node, name)).is_some_and(|(a, b)| is_start(a, b))
                };
                is_start(tree.label(last), theirs.label(node)) || tree.attribute_names().any(is_cut)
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
