//! Names of nodes that outlast their numbers.

mod index;
mod renumbering;
mod steps;
#[cfg(feature = "serde")]
mod stored;
mod successor;
mod table;

use crate::NodeId;
pub(super) use index::spelling;
pub use index::{Match, MatchedBy, NameIndex};
pub use renumbering::Renumbering;

/// How a node is known in another version of its tree: by its id, or else by its path.
///
/// A [`NameIndex`] gives names and finds them. A clade without a name is known by two of its tips.
/// The default is the root.
///
/// In JSON it is a list of the steps from the root. Each is a label, or an object with a `label` and
/// any of `id`, `nth` (its place among namesakes, from 0) and `tips`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NodeName(Vec<Step>);

/// One node on the path from the root.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Step {
    label: String,
    id: Option<String>,
    /// Its place among the siblings that have its label, if any others do.
    nth: Option<usize>,
    /// For a node with no label or id: tips whose nearest common ancestor it is.
    tips: Option<[String; 2]>,
}

/// The labels of the last few steps, joined by `/`.
impl std::fmt::Display for NodeName {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        const SHOWN: usize = 12;
        let Some((last, above)) = self.0.split_last() else { return f.write_str("the root") };
        let named: Vec<&Step> = above.iter().filter(|step| !step.label.is_empty()).collect();
        f.write_str(if named.len() > SHOWN { "…/" } else { "" })?;
        for step in &named[named.len().saturating_sub(SHOWN)..] {
            write!(f, "{}/", step.label)?;
        }
        match (last.label.as_str(), &last.id, &last.tips) {
            ("", Some(id), _) => f.write_str(id),
            ("", _, Some([first, second])) => write!(f, "{first} – {second}"),
            ("", ..) => f.write_str("(unnamed)"),
            (label, ..) => f.write_str(label),
        }
    }
}

/// What has become of a node in another version of its tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Found {
    /// It is this node.
    Node(NodeId),
    /// It is gone, and this is the nearest of its ancestors that is left.
    Ancestor(NodeId),
}

impl Found {
    /// The node, if it is still there.
    pub fn exact(self) -> Option<NodeId> {
        match self {
            Self::Node(node) => Some(node),
            Self::Ancestor(_) => None,
        }
    }

    /// The node, or else its ancestor.
    pub fn nearest(self) -> NodeId {
        let (Self::Node(node) | Self::Ancestor(node)) = self;
        node
    }
}
