//! Lets go of what the view has left behind, and regains ancestors on the way back.

use foldhash::HashSet;
use hyperbolic_core::layout::route;
use hyperbolic_core::{Hierarchy, NodeId, NodeRange};

use super::Window;
use crate::LazyTree;
use crate::plan::Plan;

/// How many ancestors are held above the view, give or take a factor of two.
const ANCESTORS: usize = 256;
/// Families are let go once there are this many times as many as are in use. So the work is spread
/// over many frames, and what was just passed stays for a while.
const SLACK: usize = 3;

impl<T: LazyTree> Window<T> {
    /// Keeps the `needed` nodes, those in use, and the `wanted` if they are near.
    pub(super) fn follow_view(
        &mut self,
        needed: &[NodeId],
        wanted: &mut dyn Iterator<Item = NodeId>,
    ) {
        let highest = |a: NodeId, b: NodeId| {
            route(self, a, b).into_iter().min_by_key(|&node| self.depth(node)).unwrap_or(a)
        };
        let Some(meeting) = needed.iter().copied().reduce(highest) else { return };
        let mut path = self.path(meeting);
        let regained = path.len() < ANCESTORS / 2 && !self.trail.is_empty();
        if regained {
            self.regain_ancestors(path[0]);
            self.used.retain(|&node| node != NodeId::ROOT);
            path = self.path(meeting);
        }
        let cut = if path.len() > 2 * ANCESTORS { path.len() - ANCESTORS } else { 0 };
        if cut == 0 && !regained && self.families.len() < SLACK * self.used.len().max(ANCESTORS) {
            self.used.clear();
            return;
        }
        if cut > 0 {
            self.extend_trail(&path[..=cut]);
        }
        let used = std::mem::take(&mut self.used);
        let open = self.ways_from(path[cut], needed.iter().copied().chain(wanted).chain(used));
        self.keep_only(path[cut], &open);
    }

    /// Remembers which child was taken at each step of a path that is about to be let go.
    fn extend_trail(&mut self, path: &[NodeId]) {
        self.trail.truncate(self.depth(path[0]));
        if let (Some(first), Some(last)) = (self.first_of_family(path[0]), self.trail.last_mut()) {
            *last = (path[0].index() - first) as u32;
        }
        let place = |pair: &[NodeId]| self.children(pair[0]).place_of(pair[1]).unwrap_or(0) as u32;
        let places: Vec<u32> = path.windows(2).map(place).collect();
        self.trail.extend(places);
    }

    /// The nodes on the ways from `top` down to those of `ends` that lie below it.
    fn ways_from(&self, top: NodeId, ends: impl Iterator<Item = NodeId>) -> HashSet<NodeId> {
        let mut open: HashSet<NodeId> = [top].into_iter().collect();
        for end in ends.filter(|&node| self.contains(node)) {
            let way: Vec<NodeId> = std::iter::successors(Some(end), |&node| self.parent(node))
                .take_while(|node| !open.contains(node) && self.depth(*node) > self.depth(top))
                .collect();
            let joint = way.last().and_then(|&highest| self.parent(highest));
            if joint.is_some_and(|joint| open.contains(&joint)) {
                open.extend(way);
            }
        }
        open
    }

    /// Keeps the family of `top`, and the children of the `open` nodes.
    fn keep_only(&mut self, top: NodeId, open: &HashSet<NodeId>) {
        self.families.retain(|&first, family| {
            for (place, member) in family.members.iter_mut().enumerate() {
                member.children.take_if(|_| !open.contains(&NodeId::new((first + place) as u32)));
            }
            let holds_top = (first..first + family.members.len()).contains(&top.index());
            family.parent.take_if(|_| holds_top);
            holds_top || family.parent.is_some_and(|parent| open.contains(&parent))
        });
    }

    /// Walks the trail from the root, and holds its last levels above `top` again.
    fn regain_ancestors(&mut self, top: NodeId) {
        let Some(first) = self.first_of_family(top) else { return };
        let siblings =
            NodeRange::new(NodeId::new(first as u32), self.families[&first].members.len());
        let mut trail = self.trail.clone();
        let kept_from = (trail.len() - 1).saturating_sub(ANCESTORS);
        self.plant_root();
        let mut node = NodeId::ROOT;
        for (depth, &place) in trail[..trail.len() - 1].iter().enumerate() {
            self.load(node);
            // If the source has changed under us, the way up stays closed.
            let Some(child) = self.children(node).get(place as usize) else { return };
            if let Some(passed) = self.first_of_family(node).filter(|_| depth < kept_from) {
                self.families.remove(&passed);
            }
            node = child;
        }
        if let Some(member) = self.member_mut(node) {
            member.children = Some(siblings);
        }
        self.families.entry(first).and_modify(|family| family.parent = Some(node));
        trail.truncate(kept_from);
        self.trail = trail;
    }
}
