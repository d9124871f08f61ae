//! Finds many nodes by their paths of labels, each in the time of its length.

use std::borrow::Cow;

use foldhash::HashMap;
use hyperbolic_core::text::loose;
use hyperbolic_core::{NodeId, Tree};

/// What may part the steps of a path.
pub(crate) const SEPARATORS: [char; 6] = ['/', '.', ';', '\\', '>', '|'];
/// How many levels above the first fork a path may leave out.
const LONGEST_STEM: usize = 16;

pub(crate) struct PathIndex<'a> {
    tree: &'a Tree,
    /// By the parent and the loose label; `None` where siblings share that. A copy has no path.
    children: HashMap<(NodeId, Cow<'a, str>), Option<NodeId>>,
    /// The root, and the nodes below it down to the first fork.
    stem: Vec<NodeId>,
}

impl<'a> PathIndex<'a> {
    pub(crate) fn new(tree: &'a Tree) -> Self {
        let mut children = HashMap::default();
        for node in tree.nodes().filter(|&node| tree.main_of(node).is_none()) {
            if let Some(parent) = tree.parent(node) {
                let entry = children.entry((parent, loose(tree.label(node))));
                entry.and_modify(|known| *known = None).or_insert(Some(node));
            }
        }
        let only_child =
            |&node: &NodeId| tree.children(node).next().filter(|_| tree.children(node).len() == 1);
        let stem =
            std::iter::successors(Some(NodeId::ROOT), only_child).take(LONGEST_STEM).collect();
        Self { tree, children, stem }
    }

    /// The node at a path of several steps, whatever parts them.
    pub(crate) fn find(&self, path: &'a str) -> Option<NodeId> {
        let mut marks = SEPARATORS.into_iter().filter(|&mark| path.contains(mark));
        marks.find_map(|mark| self.follow(path, mark))
    }

    /// A path may start above the root, at it, or anywhere down to the first fork.
    pub(crate) fn follow(&self, path: &'a str, mark: char) -> Option<NodeId> {
        let steps =
            path.split(mark).map(str::trim).filter(|step| !["", "."].contains(step)).map(loose);
        let down = |from: NodeId, step: Cow<'a, str>| *self.children.get(&(from, step))?;
        self.stem.iter().find_map(|&top| {
            let (name, mut rest) = (loose(self.tree.label(top)), steps.clone());
            let through = rest.any(|step| step == name).then(|| rest.try_fold(top, down)).flatten();
            through.or_else(|| steps.clone().try_fold(top, down))
        })
    }
}
