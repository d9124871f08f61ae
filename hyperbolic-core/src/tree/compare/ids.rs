//! Matching by id, and whether the ids of two files mean the same.

use foldhash::HashSet;

use super::pairs::{Namesakes, Pairs, Singles};
use super::paths::Paths;
use super::side::{NEW, OLD, Side, both, hash};
use crate::{NodeId, Subject};

/// About how many nodes are looked at, to tell what kind of ids a tree has.
const SAMPLED: usize = 1_000;

/// Nodes without an id are matched by their names, below parents that are.
pub(super) fn pair(sides: &[Side<'_>; 2]) -> Pairs {
    let mut pairs = Pairs::new(sides.each_ref().map(|side| side.tree));
    let mut singles = Singles(both(|side| sides[side].nodes().collect()));
    let id = |side: usize, node| sides[side].tree.id(node);
    let mut round = |key: &(dyn Fn(usize, NodeId) -> Option<u64> + Sync)| {
        singles.take_pairs(Namesakes::InOrder, key).into_iter().for_each(|pair| pairs.join(pair));
    };
    if are_packages(sides) {
        // An id may hold the version or the place, or be made up anew for each file.
        let (name, version) =
            (|side: usize, it| sides[side].name(it), |side: usize, it| sides[side].version(it));
        round(&|side, it| Some(hash((name(side, it), version(side, it), id(side, it)))));
        round(&|side, it| Some(hash((name(side, it), version(side, it)))));
        round(&|side, it| Some(hash((name(side, it), id(side, it)))));
        round(&|side, it| Some(hash((name(side, it), version(side, it).map(series)))));
        round(&|side, it| Some(hash(name(side, it))));
        return pairs;
    }
    round(&|side, node| id(side, node).map(hash));
    let lacks_id = |side: usize, node| id(side, node).is_none();
    if [OLD, NEW].into_iter().all(|side| singles.0[side].iter().any(|&it| lacks_id(side, it))) {
        let parents =
            [[None; 2]].into_iter().chain(pairs.iter().map(|pair| pair.map(Some))).collect();
        Paths::new(sides).descend(&mut pairs, parents, lacks_id);
    }
    pairs
}

pub(super) fn are_packages(sides: &[Side<'_>; 2]) -> bool {
    sides.iter().all(|side| side.subject() == Subject::Packages)
}

/// A version up to its first number that is not 0. Versions that share that replace one another.
fn series(version: &str) -> &str {
    let rest = version.trim_start_matches(['0', '.']);
    &version[..version.len() - rest.find('.').map_or(0, |end| rest.len() - end)]
}

fn sample<'a>(side: &'a Side<'_>) -> impl Iterator<Item = NodeId> + Clone + 'a {
    side.tree.nodes().skip(side.first).step_by(side.tree.node_count().div_ceil(SAMPLED))
}

/// Whether most nodes have an id that says more than their path does.
pub(super) fn has_own_ids(side: &Side<'_>) -> bool {
    let tree = side.tree;
    let is_path = |node: NodeId, id: &str| {
        let above = side.parent(node).map(|parent| (tree.id(parent), tree.label(parent)));
        let start = id.trim_end_matches('/').strip_suffix(tree.label(node));
        start.zip(above).is_some_and(|(start, (id, label))| {
            let ends_with = |text: &str| {
                start.trim_end_matches(|it: char| !it.is_alphanumeric()).ends_with(text)
            };
            start.ends_with(|it: char| !it.is_alphanumeric())
                && (id.is_some_and(ends_with) || ends_with(label))
        })
    };
    let has_own = |&node: &NodeId| tree.id(node).is_some_and(|id| !is_path(node, id));
    side.subject() != Subject::Calls
        && 2 * sample(side).filter(has_own).count() > sample(side).count()
}

/// Whether the ids only count the rows or number an outline, and have passed to other nodes: most
/// names that seem to have changed are still there, under the same parent, or else most ids have
/// another name and another parent.
pub(super) fn have_slipped(sides: &[Side<'_>; 2], pairs: &Pairs) -> bool {
    if !sides.iter().all(are_positions) {
        return false;
    }
    let is_settled = |side: usize, node| {
        pairs
            .partner(side, node)
            .is_some_and(|it| sides[1 - side].name(it) == sides[side].name(node))
    };
    let place = |side: usize, node| {
        (sides[side].name(node), sides[side].parent(node).map(|it| sides[side].name(it)))
    };
    let unsettled: [HashSet<_>; 2] = both(|side| {
        sides[side].nodes().filter(|&it| !is_settled(side, it)).map(|it| place(side, it)).collect()
    });
    let (mut renamed, mut slipped, mut strangers) = (0, 0, 0);
    for pair in pairs.iter().filter(|pair| !is_settled(OLD, pair[OLD])) {
        let is_elsewhere = |side: usize| unsettled[1 - side].contains(&place(side, pair[side]));
        renamed += 1;
        slipped += usize::from(is_elsewhere(OLD) || is_elsewhere(NEW));
        let [old_parent, new_parent] = [OLD, NEW].map(|side| sides[side].parent(pair[side]));
        strangers += usize::from(old_parent.and_then(|it| pairs.partner(OLD, it)) != new_parent);
    }
    2 * slipped > renamed || 2 * strangers > pairs.iter().count()
}

/// Whether the ids are whole numbers with no gaps, or those of an outline such as `2.1.4`.
fn are_positions(side: &Side<'_>) -> bool {
    let ids = || sample(side).filter_map(|node| side.tree.id(node));
    let is_row = |id: &str| id.parse().is_ok_and(|it: usize| it <= side.tree.node_count() + 1);
    let is_dotted = |id: &str| id.bytes().all(|it| it == b'.' || it.is_ascii_digit());
    ids().all(is_row) || (ids().all(is_dotted) && ids().any(|id| id.contains('.')))
}
