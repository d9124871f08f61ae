//! Non-tree edges, as geodesics that are bowed where they would be hidden.

use hyperbolic_core::disk::Isometry;
use hyperbolic_core::frame::Link;
use hyperbolic_core::kurbo::{BezPath, Circle, Shape};
use hyperbolic_core::layout::{Camera, FrameRequest, Locator, Space, bowed};
use hyperbolic_core::{Frame, NodeId, Tree};

use crate::Mapping;
use crate::projection::Projection;

/// How many ancestors are looked at for the one where the ways to a link's ends part.
const MOST_CLIMBED: usize = 64;
/// The cosines of the angle between the ends as that one sees them: where the bow starts, at 160°,
/// and where it is full, at 172°. The link then runs over the node, and along its edges.
const BOW_FROM: f64 = -0.94;
const FULL_BOW: f64 = -0.99;
/// A link and its reverse only need to clear each other.
const MUTUAL_BOW: f64 = 0.4;

/// Adds the links, whose ends may lie anywhere in the tree.
pub(crate) fn draw(
    space: &mut impl Space<Motion = Isometry>,
    mapping: Mapping,
    camera: Camera<Isometry>,
    request: FrameRequest<'_>,
    frame: &mut Frame,
) {
    let chosen = request.selection.chosen_links(space.hierarchy(), &frame.nodes);
    let Some(tree) = space.hierarchy().as_tree().filter(|_| !chosen.is_empty()).cloned() else {
        return;
    };
    let projection = Projection::new(mapping, request.canvas);
    let outline = projection.outline().bounding_box();
    let bounds = Circle::new(outline.center(), outline.size().max_side() / 2.0);
    let mut locator = Locator::new(camera);
    for (from, to, role) in chosen {
        let ends = [from, to].map(|node| request.selection.shown_for(&tree, node));
        let mut locate = |node: NodeId| locator.locate(space, node);
        let [start, end] = ends.map(|node| locate(node).p());
        let mut path = BezPath::new();
        path.move_to(projection.project(start.to_complex()));
        projection.geodesic(start, end, |curve| path.curve_to(curve.p1, curve.p2, curve.p3));

        let is_mutual = tree.links().binary_search(&(to, from)).is_ok();
        let least = if is_mutual { MUTUAL_BOW } else { 0.0 };
        let amount = alignment(&tree, ends, locate).max(least);
        frame.links.push(Link::new(from, to, role, bowed(&path, amount, bounds)));
    }
}

/// From 0 to 1: how nearly the geodesic between two nodes lies along the tree's way between them.
fn alignment(tree: &Tree, ends: [NodeId; 2], mut locate: impl FnMut(NodeId) -> Isometry) -> f64 {
    let [from, to] = ends;
    if tree.is_within(from, to) || tree.is_within(to, from) {
        return 1.0;
    }
    let above = std::iter::successors(Some(from), |&node| tree.parent(node));
    let Some(fork) = above.take(MOST_CLIMBED).find(|&top| tree.is_within(to, top)) else {
        return 0.0;
    };
    let from_fork = locate(fork).inverse();
    let [first, second] = ends.map(|end| (from_fork * locate(end)).p().to_complex());
    let cosine = (first * second.conj()).arg().cos();
    ((cosine - BOW_FROM) / (FULL_BOW - BOW_FROM)).clamp(0.0, 1.0)
}
