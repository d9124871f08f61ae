//! The order of nodes for an input that is depth first, as every nested format is.
//!
//! Each level is then in the order of the input already. So the entries are only dealt out to their
//! levels, with no branch that depends on the shape of the tree.

use super::NONE;

/// What `shape::breadth_first` gives, or `None` if the entries are in another order.
pub(super) fn by_levels(parents: &[u32]) -> Option<(Vec<u32>, Vec<u32>)> {
    let (depths, counts) = depths(parents)?;
    let made_up = u32::from(counts[0] > 1);
    // Where the next node of each level goes. One more level stands for the children of the last.
    let starts = counts.iter().chain(&[0]);
    let mut next: Vec<u32> =
        starts.scan(made_up, |sum, count| Some(std::mem::replace(sum, *sum + count))).collect();
    let count = parents.len() + made_up as usize;
    let (mut order, mut first_children) = (vec![0; count], vec![0; count + 1]);
    (order[0], first_children[0], first_children[count]) = (parents.len() as u32, 1, count as u32);
    for (entry, depth) in depths.into_iter().map(|depth| depth as usize).enumerate() {
        let node = next[depth] as usize;
        next[depth] += 1;
        order[node] = entry as u32;
        first_children[node] = next[depth + 1];
    }
    Some((order, first_children))
}

/// Each entry's depth and each level's size, if each parent is the entry before or lies above that.
fn depths(parents: &[u32]) -> Option<(Vec<u32>, Vec<u32>)> {
    let mut depths: Vec<u32> = Vec::with_capacity(parents.len());
    // The last entry of each level so far, and how many it has.
    let (mut lasts, mut counts) = (Vec::new(), Vec::new());
    let mut deepest_allowed = 0;
    for (entry, &parent) in parents.iter().enumerate() {
        let depth = if parent == NONE { 0 } else { *depths.get(parent as usize)? as usize + 1 };
        if depth > deepest_allowed || (depth > 0 && lasts[depth - 1] != parent) {
            return None;
        }
        if depth == lasts.len() {
            lasts.push(0);
            counts.push(0);
        }
        lasts[depth] = entry as u32;
        counts[depth] += 1;
        depths.push(depth as u32);
        deepest_allowed = depth + 1;
    }
    (!depths.is_empty()).then_some((depths, counts))
}
