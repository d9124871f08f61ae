use hyperbolic_core::{Hierarchy, NodeId};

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

    #[inline]
    pub(super) fn value<'a>(&self, hierarchy: &'a dyn Hierarchy, node: NodeId) -> Option<&'a str> {
        match self {
            Self::Type => type_of(hierarchy, node),
            Self::Media => media::class_of(hierarchy, node),
            Self::Attribute(name) => hierarchy.attribute(node, name),
        }
    }
}

fn type_of(hierarchy: &dyn Hierarchy, node: NodeId) -> Option<&str> {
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
