//! The nodes that a figure singles out, and the pose in which it shows them.

mod finder;
mod lists;
mod pose;
mod query;

pub(crate) use finder::Finder;
pub(crate) use lists::Lists;
pub(crate) use pose::Pose;
pub use query::NodeQuery;
pub(crate) use query::Query;

/// `N` is how a node is known: by a query, by its number, or by its name.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Nodes<N> {
    pub(crate) focus: N,
    pub(crate) second_focus: Option<N>,
    pub(crate) collapsed: Vec<N>,
    /// Those of them that an option collapsed, and not a reader who browses.
    pub(crate) put_away: Vec<N>,
    /// Those whose links are drawn besides the focus's.
    pub(crate) linked: Vec<N>,
    /// `None` for the rest of the focus.
    pub(crate) pose: Option<Pose<N>>,
}

impl<N> Nodes<N> {
    pub(crate) fn map<M>(&self, mut convert: impl FnMut(&N) -> M) -> Nodes<M> {
        Nodes {
            focus: convert(&self.focus),
            second_focus: self.second_focus.as_ref().map(&mut convert),
            collapsed: self.collapsed.iter().map(&mut convert).collect(),
            put_away: self.put_away.iter().map(&mut convert).collect(),
            linked: self.linked.iter().map(&mut convert).collect(),
            pose: self.pose.as_ref().map(|pose| pose.map(convert)),
        }
    }
}
