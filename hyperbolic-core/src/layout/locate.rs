//! Poses along the paths of a tree. A path never doubles back, so nothing cancels.

use super::{Camera, Motion, Selection, Space};
use crate::{Hierarchy, NodeId};

/// A collapsed node further than this from the centre leaves nothing to see in the middle.
const OUT_OF_SIGHT: f64 = 5.0;

/// The nodes from `from` up to the nearest common ancestor and down to `to`.
pub fn route(hierarchy: &dyn Hierarchy, from: NodeId, to: NodeId) -> Vec<NodeId> {
    let (mut up, mut down) = (vec![from], vec![to]);
    let (mut a, mut b) = (from, to);
    while a != b {
        let (node, side) = if hierarchy.depth(a) >= hierarchy.depth(b) {
            (&mut a, &mut up)
        } else {
            (&mut b, &mut down)
        };
        let Some(parent) = hierarchy.parent(*node) else { break };
        *node = parent;
        side.push(parent);
    }
    up.extend(down.into_iter().rev().skip(1));
    up
}

/// The motion from the frame of `to` to the frame of `from`, which is next to it in the tree.
pub(super) fn hop<S: Space>(space: &mut S, from: NodeId, to: NodeId) -> S::Motion {
    if space.hierarchy().parent(to) == Some(from) {
        space.step(to)
    } else {
        space.step(from).inverse()
    }
}

/// The pose of any one node.
pub(super) fn locate<S: Space>(
    space: &mut S,
    camera: Camera<S::Motion>,
    node: NodeId,
) -> S::Motion {
    let route = route(space.hierarchy(), camera.anchor, node);
    route.windows(2).fold(camera.pose, |pose, pair| (pose * hop(space, pair[0], pair[1])).capped())
}

/// The hyperbolic distance between two nodes, however far, in time that follows their [`route`].
pub fn distance<S: Space>(space: &mut S, from: NodeId, to: NodeId) -> f64 {
    let (mut pose, mut cut) = (S::Motion::default(), 0.0);
    for pair in route(space.hierarchy(), from, to).windows(2) {
        let whole = pose * hop(space, pair[0], pair[1]);
        pose = whole.capped();
        // So far out, the rest of the way adds the same whatever is cut from the start.
        cut += whole.displacement() - pose.displacement();
    }
    cut + pose.displacement()
}

impl<M: Motion> Camera<M> {
    /// The same view from an anchor that is not put away. If the collapsed node that hides the old
    /// one is out of sight, it comes to the centre.
    #[must_use]
    pub fn uncovered<S: Space<Motion = M>>(self, space: &mut S, selection: &Selection) -> Self {
        let anchor = selection.shown_for(space.hierarchy(), self.anchor);
        if anchor == self.anchor {
            return self;
        }
        let pose = locate(space, self, anchor);
        let is_near = pose.displacement() <= OUT_OF_SIGHT;
        Self { anchor, pose: if is_near { pose } else { space.rest(anchor) } }
    }
}

/// Finds the poses of many nodes, sharing the paths to them.
#[derive(Debug)]
pub struct Locator<M> {
    known: foldhash::HashMap<NodeId, M>,
    /// The highest ancestor of the anchor that is known.
    top: NodeId,
}

impl<M: Motion> Locator<M> {
    /// A locator that knows the anchor.
    pub fn new(camera: Camera<M>) -> Self {
        Self { known: [(camera.anchor, camera.pose)].into_iter().collect(), top: camera.anchor }
    }

    /// The pose of `node`: the motion from its frame to the screen's.
    pub fn locate<S: Space<Motion = M>>(&mut self, space: &mut S, mut node: NodeId) -> M {
        let mut below = Vec::new();
        while !self.known.contains_key(&node) {
            let hierarchy = space.hierarchy();
            let climb = hierarchy.depth(node) <= hierarchy.depth(self.top);
            let Some(parent) = hierarchy.parent(if climb { self.top } else { node }) else {
                return M::default();
            };
            if climb {
                self.known.insert(
                    parent,
                    (self.known[&self.top] * space.step(self.top).inverse()).capped(),
                );
                self.top = parent;
            } else {
                below.push(std::mem::replace(&mut node, parent));
            }
        }
        below.into_iter().rev().fold(self.known[&node], |pose, node| {
            *self.known.entry(node).or_insert((pose * space.step(node)).capped())
        })
    }
}
