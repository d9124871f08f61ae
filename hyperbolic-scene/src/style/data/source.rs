use hyperbolic_core::column::{ColumnType, Declaration};
use hyperbolic_core::{Hierarchy, NodeId, Tree};

use super::media;

/// The most letters in the ending of a file's name.
const LONGEST_ENDING: usize = 8;

/// Where a node's value comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    /// The ending of a file's name, or else the `type` attribute.
    Type,
    /// The class of a document.
    Media,
    Attribute(String),
}

impl Source {
    pub(crate) fn name(&self) -> &str {
        match self {
            Self::Type => "type",
            Self::Media => "media",
            Self::Attribute(name) => name,
        }
    }

    /// Every value that there can be, if those are known.
    pub(super) fn classes(&self) -> Option<&'static [&'static str]> {
        (*self == Self::Media).then_some(&media::CLASSES)
    }

    /// The attributes that its values come from.
    pub(crate) fn attributes<'a>(&'a self, tree: &'a Tree) -> Vec<&'a str> {
        match self {
            Self::Type => vec!["type"],
            Self::Media => media::TYPE_ATTRIBUTES.to_vec(),
            Self::Attribute(name) => {
                let colors = tree.column(name).and_then(|column| column.colors());
                [name.as_str()].into_iter().chain(colors.map(|column| column.name())).collect()
            }
        }
    }

    /// If a lazy tree does not say, the `visible` nodes decide.
    pub(super) fn column_type(&self, hierarchy: &dyn Hierarchy, visible: &[NodeId]) -> ColumnType {
        let Self::Attribute(name) = self else { return ColumnType::default() };
        hierarchy.column_type(name).unwrap_or_else(|| {
            let values = visible.iter().filter_map(|&node| hierarchy.attribute(node, name));
            ColumnType::infer(name, Declaration::NONE, values)
        })
    }

    #[inline]
    pub(super) fn value<'a>(&self, hierarchy: &'a dyn Hierarchy, node: NodeId) -> Option<&'a str> {
        match self {
            Self::Type => file_type(hierarchy, node),
            Self::Media => media::media_class(hierarchy, node),
            Self::Attribute(name) => hierarchy.attribute(node, name),
        }
    }
}

/// What [`ColorBy::Type`](crate::ColorBy::Type) shows of a node: the ending of a file's name, or else its
/// `type` attribute. A directory has none.
pub fn file_type(hierarchy: &dyn Hierarchy, node: NodeId) -> Option<&str> {
    let kind = hierarchy.attribute(node, "type");
    if kind == Some("directory") {
        return None;
    }
    let ending = hierarchy.label(node).rsplit_once('.').filter(|(stem, ending)| {
        !stem.is_empty()
            && (1..=LONGEST_ENDING).contains(&ending.len())
            && ending.bytes().all(|byte| byte.is_ascii_alphanumeric())
    });
    let is_file = hierarchy.size(node) == 1
        || ending.is_some_and(|(_, ending)| ["html", "htm", "php"].contains(&ending));
    ending.filter(|_| is_file).map(|(_, ending)| ending).or(kind)
}

/// All the nodes of a whole tree. Of a lazy one, those that are `visible`.
pub(super) fn known_nodes<'a>(
    hierarchy: &dyn Hierarchy,
    visible: &'a [NodeId],
) -> impl Iterator<Item = NodeId> + Clone + use<'a> {
    let all = hierarchy.as_tree().map(Tree::nodes);
    let lazy = if all.is_some() { &[] } else { visible };
    all.unwrap_or_default().chain(lazy.iter().copied())
}
