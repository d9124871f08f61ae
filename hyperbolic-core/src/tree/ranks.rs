//! The nodes that their [`RANK`] says must be seen.

use super::Tree;
use crate::NodeId;
use crate::records::Part;
use crate::style_attributes::RANK;

/// Up to so many matches, so many collapsed nodes and so many with a rank are each drawn and named.
pub(crate) const MOST_SOUGHT: usize = 24;
/// Of more ranked nodes than can all be shown, those up to this rank are.
const LAST_RANK: u32 = 5;
/// A frame walks to each from the root, so their depths may add up to no more than this.
const MOST_STEPS: usize = 50_000;

impl Tree {
    /// All that have a rank if they are no more than [`MOST_SOUGHT`], and otherwise the first few. The first call
    /// takes linear time if any has one.
    pub(crate) fn foremost(&self) -> &[NodeId] {
        self.0.derived.foremost.get_or_init(|| {
            let Some(place) = self.records().place_of(RANK) else { return Vec::new() };
            let ranks = || self.records().part(place, Part::Values);
            let are_few = ranks().nth(MOST_SOUGHT).is_none();
            let is_first =
                |rank: &str| are_few || rank.parse().is_ok_and(|it: u32| it <= LAST_RANK);
            let rows: Vec<usize> = ranks()
                .filter(|it| is_first(it.1))
                .map(|it| it.0 as usize)
                .take(MOST_SOUGHT)
                .collect();
            let mut steps = 0;
            let nodes =
                self.nodes().filter(|&node| self.row(node).is_some_and(|it| rows.contains(&it)));
            let is_near = |&node: &NodeId| {
                steps += self.depth(node);
                steps <= MOST_STEPS
            };
            nodes.take(rows.len()).take_while(is_near).collect()
        })
    }
}
