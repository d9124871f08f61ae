//! Turns a parent list in any order into the level-by-level arrays of a [`Tree`].

use std::sync::{Arc, OnceLock};

use super::{Arrays, Levels, NONE, Rows, Tree, depth_first};
use crate::progress::Meter;
use crate::{Error, NodeId, Records, sorting};

/// Progress counts those over the nodes: for their order, parents, sizes and places in preorder.
const PASSES: usize = 4;
/// How many nodes of the queue have their first children fetched together.
const FETCHED: usize = 64;

/// A tree whose nodes are still in the order of the input.
pub(crate) struct Draft {
    pub(crate) records: Arc<Records>,
    pub(crate) parents: Vec<u32>,
    /// Each entry's row in `records`, where that is not its own index.
    pub(crate) rows: Option<Vec<u32>>,
    pub(crate) links: Vec<(u32, u32)>,
    pub(crate) copies: Vec<(u32, u32)>,
    pub(crate) root_label: String,
    /// The entry that was the root, if the tree has been hung from another.
    pub(crate) first_root: Option<u32>,
}

impl Draft {
    pub(crate) fn finish(self) -> Result<Tree, Error> {
        let meter = Meter::start("building the tree", Some(PASSES));
        self.check()?;
        let Self { records, parents: given, rows: given_rows, links, copies, root_label, .. } =
            self;
        let count = given.len();
        let (mut order, first_children) = (in_order(&given)
            .or_else(|| depth_first::by_levels(&given)))
        .unwrap_or_else(|| breadth_first(&given));
        let made_up = order[0] as usize == count;
        if order.len() < count + usize::from(made_up) {
            return Err(Error::Cycle(entry_on_cycle(&given, &order)));
        }
        drop(given);
        meter.set(1);
        let first_root = self.first_root.and_then(|root| order.iter().position(|&it| it == root));

        let node_of =
            if links.is_empty() && copies.is_empty() { Vec::new() } else { inverse(&order) };
        let renumber = |pairs: &[(u32, u32)], flip: bool| {
            let pairs = pairs.iter().map(|&(a, b)| if flip { (b, a) } else { (a, b) });
            let mut pairs: Vec<(NodeId, NodeId)> =
                pairs.map(|(a, b)| (node_of[a as usize], node_of[b as usize])).collect();
            sorting::unstable_by_key(&mut pairs, |&pair| pair);
            pairs
        };

        let mut made_up = made_up.then_some(0);
        if made_up.is_some() {
            order[0] = NONE;
        }
        if let Some(rows) = given_rows {
            for entry in order.iter_mut().filter(|entry| **entry != NONE) {
                *entry = rows[*entry as usize];
            }
            made_up = order.iter().position(|&row| row == NONE);
        }
        let [parents, sizes, preorder] = measure(&first_children, &meter);
        Ok(Tree(Arc::new(Arrays {
            records,
            rows: Rows::new(order, &preorder),
            levels: Levels::new(&first_children),
            parents,
            first_children,
            sizes,
            preorder,
            made_up: made_up.map(|node| NodeId(node as u32)),
            first_root: NodeId(first_root.unwrap_or(0) as u32),
            title: root_label,
            links_out: renumber(&links, false),
            links_in: renumber(&links, true),
            copies: renumber(&copies, false),
            edges: Default::default(),
            tips: OnceLock::new(),
            numbering: Arc::default(),
            derived: Default::default(),
        })))
    }

    /// Each link becomes a childless copy of its target.
    pub(crate) fn turn_links_into_copies(&mut self) {
        let rows = self.rows.get_or_insert_with(|| (0..self.parents.len() as u32).collect());
        for (from, to) in self.links.drain(..) {
            self.copies.push((rows.len() as u32, to));
            self.parents.push(from);
            rows.push(rows[to as usize]);
        }
    }

    fn check(&self) -> Result<(), Error> {
        if self.parents.len() > Tree::MAX_NODES {
            return Err(Error::TooLarge);
        }
        let parents = self.parents.iter().filter(|&&parent| parent != NONE);
        let mut rows = parents.chain(self.links.iter().flat_map(|(from, to)| [from, to]));
        let unknown = rows.find(|&&row| row as usize >= self.parents.len());
        unknown.map_or(Ok(()), |&row| Err(Error::UnknownRow(row as usize)))
    }
}

/// Each entry's node, given each node's entry.
fn inverse(order: &[u32]) -> Vec<NodeId> {
    let mut node_of = vec![NodeId::ROOT; order.len()];
    for (node, &entry) in order.iter().enumerate() {
        node_of[entry as usize] = NodeId(node as u32);
    }
    node_of
}

/// What [`breadth_first`] gives, if the entries are one tree and already level by level, as those of a
/// part of a tree are.
fn in_order(parents: &[u32]) -> Option<(Vec<u32>, Vec<u32>)> {
    let (&NONE, others) = parents.split_first()? else { return None };
    if !others.is_sorted() || (1..).zip(others).any(|(entry, &parent)| parent >= entry) {
        return None;
    }
    let mut first_children = Vec::with_capacity(parents.len() + 1);
    for (entry, &parent) in (1..).zip(others) {
        first_children.resize(first_children.len().max(parent as usize + 1), entry);
    }
    first_children.resize(parents.len() + 1, parents.len() as u32);
    Some(((0..parents.len() as u32).collect(), first_children))
}

/// The entries level by level, and where each one's children start in that order.
/// Entry `parents.len()` is the parent of the roots, and is left out if it has one child.
fn breadth_first(parents: &[u32]) -> (Vec<u32>, Vec<u32>) {
    let count = parents.len();
    // Each entry's first child and next sibling, side by side so that one fetch brings both.
    let mut family = vec![[NONE; 2]; count + 1];
    for (entry, &parent) in parents.iter().enumerate().rev() {
        family[entry][1] =
            std::mem::replace(&mut family[(parent as usize).min(count)][0], entry as u32);
    }
    let first_root = family[count][0];
    let single = first_root != NONE && family[first_root as usize][1] == NONE;
    let top = if single { first_root } else { count as u32 };

    let mut order = Vec::with_capacity(count + 1);
    // Until a node's turn comes, its slot holds its first child as an entry.
    let mut first_children = Vec::with_capacity(count + 2);
    order.push(top);
    first_children.push(family[top as usize][0]);
    let mut node = 0;
    while node < order.len() {
        if let (0, Some(firsts)) = (node % FETCHED, first_children.get(node..node + FETCHED)) {
            fetch_siblings(&family, firsts);
        }
        let mut child = std::mem::replace(&mut first_children[node], order.len() as u32);
        while child != NONE {
            let [first, next] = family[child as usize];
            order.push(child);
            first_children.push(first);
            child = next;
        }
        node += 1;
    }
    first_children.push(order.len() as u32);
    (order, first_children)
}

/// Brings into the cache the first few entries of some lists of siblings. No branch depends on what
/// is loaded, so the cache misses overlap. Past its end, a list leads to the last entry.
fn fetch_siblings(family: &[[u32; 2]], firsts: &[u32]) {
    const ROUNDS: usize = 4;
    let mut entries = [NONE; FETCHED];
    entries.copy_from_slice(firsts);
    for _ in 0..ROUNDS {
        entries
            .iter_mut()
            .for_each(|entry| *entry = family[(*entry as usize).min(family.len() - 1)][1]);
    }
    std::hint::black_box(entries);
}

/// Parents, subtree sizes and preorder places.
fn measure(first_children: &[u32], meter: &Meter) -> [Vec<u32>; 3] {
    let count = first_children.len() - 1;
    // Mark where each family starts, then carry the marks forward.
    let mut parents = vec![0; count + 1];
    for (node, &first) in first_children[..count].iter().enumerate() {
        parents[first as usize] = node as u32;
    }
    parents.truncate(count);
    for node in 1..count {
        parents[node] = parents[node].max(parents[node - 1]);
    }
    parents[0] = NONE;
    meter.add(1);
    let mut sizes = vec![1; count];
    for node in (1..count).rev() {
        sizes[parents[node] as usize] += sizes[node];
    }
    meter.add(1);
    let mut preorder = vec![0; count];
    for node in 1..count {
        let (after_parent, after_sibling) =
            (preorder[parents[node] as usize] + 1, preorder[node - 1] + sizes[node - 1]);
        preorder[node] =
            if parents[node] == parents[node - 1] { after_sibling } else { after_parent };
    }
    meter.add(1);
    [parents, sizes, preorder]
}

/// Follows parents from an entry that was not reached until one repeats.
fn entry_on_cycle(parents: &[u32], reached: &[u32]) -> usize {
    let mut seen = vec![false; parents.len() + 1];
    for &entry in reached {
        seen[entry as usize] = true;
    }
    let mut entry = seen.iter().position(|&seen| !seen).unwrap_or(0);
    while !std::mem::replace(&mut seen[entry], true) {
        entry = parents[entry] as usize;
    }
    entry
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn taking_entries_in_their_order_agrees_with_the_walk(steps in prop::collection::vec(0..3_u32, 0..60)) {
            let mut parents = vec![NONE];
            for (last, step) in (0..).zip(steps) {
                parents.push((parents[1..].last().unwrap_or(&0) + step).min(last));
            }
            prop_assert_eq!(in_order(&parents), Some(breadth_first(&parents)));
        }

        #[test]
        fn dealing_out_to_levels_agrees_with_the_walk(rises in prop::collection::vec(0..3_usize, 1..60), moved: [prop::sample::Index; 2]) {
            let (mut open, mut parents) = (Vec::new(), Vec::new());
            for (entry, rise) in rises.into_iter().enumerate() {
                open.truncate(open.len().saturating_sub(rise));
                parents.push(open.last().copied().unwrap_or(NONE));
                open.push(entry as u32);
            }
            prop_assert_eq!(depth_first::by_levels(&parents), Some(breadth_first(&parents)));
            let [entry, parent] = moved.map(|index| index.index(parents.len()));
            parents[entry] = parent as u32;
            prop_assert!(depth_first::by_levels(&parents).is_none_or(|it| it == breadth_first(&parents)));
        }
    }
}
