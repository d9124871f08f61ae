//! How the cylinders of one line share its width.

use hyperbolic_core::{NodeId, Tree};

/// The width of a squeezed cylinder, and of a collapsed one on the open path.
pub(crate) const SQUEEZED: f64 = 24.0;
const COLLAPSED: f64 = 9.0;
/// Where room is short, they take at most these parts of a closed cylinder, and of the room.
const SQUEEZED_PART: f64 = 0.25;
const COLLAPSED_PART: f64 = 0.03;
/// How many collapsed cylinders stay in sight. Older ones have no width at all.
const COLLAPSED_SHOWN: usize = 6;
/// A cylinder on the path that is wider than `ROOMY` gives up the excess before any other is
/// squeezed below `READABLE`.
const ROOMY: f64 = 170.0;
const READABLE: f64 = 90.0;

/// The cylinders of an open path, from its column down, with their widths in pixels.
///
/// `open` is the deepest node whose cylinder is out. What they leave of `total` is shared evenly
/// by the other columns. Only the cylinders with a width are visited, however deep the path is.
pub(crate) fn open_path(
    tree: &Tree,
    column: NodeId,
    open: NodeId,
    columns: usize,
    closed: f64,
    total: f64,
) -> Vec<(NodeId, f64)> {
    let others = (columns - 1) as f64;
    let count = tree.depth(open) - tree.depth(column) + 1;
    let squeezed = SQUEEZED.min(SQUEEZED_PART * closed);
    let room = total - others * squeezed;
    let mut full = ((total - others * READABLE) / count as f64)
        .clamp(ROOMY.min(closed), closed.max(ROOMY.min(closed)));

    let upward = std::iter::successors(Some(open), |&node| tree.parent(node));
    let mut path: Vec<(NodeId, f64)> = if full * count as f64 <= room + 1e-9 {
        upward.take(count).map(|node| (node, full)).collect()
    } else {
        let collapsed = COLLAPSED.min(COLLAPSED_PART * room);
        let spare = |kept: usize| {
            room - squeezed - collapsed * (count - kept - 1).min(COLLAPSED_SHOWN) as f64
        };
        let most = ((room / full) as usize).min(count - 1);
        let kept = (1..=most).rev().find(|&kept| kept as f64 * full <= spare(kept)).unwrap_or(1);
        full = full.min(spare(kept));
        let shown = upward.take((count - 1).min(kept + COLLAPSED_SHOWN)).enumerate();
        shown
            .map(|(age, node)| (node, if age < kept { full } else { collapsed }))
            .chain([(column, squeezed)])
            .collect()
    };
    if columns == 1 && closed == total {
        // With no other column to take up the slack, the path fills the line.
        let factor = total / path.iter().map(|cylinder| cylinder.1).sum::<f64>();
        path.iter_mut().for_each(|cylinder| cylinder.1 *= factor);
    }
    path.reverse();
    path
}
