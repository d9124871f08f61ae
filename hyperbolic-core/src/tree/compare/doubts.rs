//! Warnings of a comparison that may not be the one that was meant.

use super::columns;
use super::matching::Matching;
use super::pairs::Pairs;
use super::side::{NEW, OLD, Side};
use crate::NodeId;
use crate::text::thousands;

/// Next to nothing matches if less than this part of the smaller tree does.
const FEW: f64 = 0.1;
/// How many names a warning gives as examples.
const EXAMPLES: usize = 3;
/// A list may have lost its end if more branches than this are gone there.
const MOST_LOST: usize = 3;

/// Tells of two trees that have next to nothing in common, with examples of what was looked for.
pub(super) fn mismatch(sides: &[Side<'_>; 2], pairs: &Pairs, by: Matching) -> Option<String> {
    let nodes = |side: usize| {
        sides[side]
            .nodes()
            .filter(move |&it| by != Matching::Tips || sides[side].tree.size(it) == 1)
    };
    let (count, least) = (pairs.iter().count(), nodes(OLD).count().min(nodes(NEW).count()));
    // Two roots match all too easily.
    let is_few = (count as f64) < FEW * least as f64 || (count == 1 && least > 2);
    let examples = |side: usize| {
        let Side { tree, title, .. } = sides[side];
        let key = |node: NodeId| match by {
            Matching::Id => tree.id(node).unwrap_or("").to_owned(),
            Matching::Path => tree.path_text(node),
            Matching::Tips => tree.label(node).to_owned(),
        };
        let singles = nodes(side).filter(|&node| pairs.is_single(side, node));
        let keys: Vec<String> =
            singles.take(EXAMPLES).map(|node| format!("{:?}", key(node))).collect();
        format!("{title} has {}", keys.join(", "))
    };
    is_few.then(|| {
        format!(
            "almost nothing matches by {}, only {} of {}: {}, and {}; `match` chooses another way",
            by.name(),
            thousands(count),
            thousands(least),
            examples(OLD),
            examples(NEW)
        )
    })
}

/// Tells of the starts of paths that are left out of the comparison.
pub(super) fn other_starts(sides: &[Side<'_>; 2]) -> Option<String> {
    let [old, new] = sides.each_ref().map(|side| {
        let above = side
            .tree
            .nodes()
            .take(side.first)
            .next_back()
            .filter(|&it| side.tree.row(it).is_some());
        above.map(|node| side.tree.path_text(node)).unwrap_or_default()
    });
    let place = |start: &str, side: usize| match start {
        "" => format!("the top of {}", sides[side].title),
        start => format!("what is in {start:?} of {}", sides[side].title),
    };
    (old != new).then(|| format!("{} is compared with {}", place(&old, OLD), place(&new, NEW)))
}

/// Tells of the columns of the tree that is drawn whose names a comparison has for its own.
pub(super) fn taken_names<'a>(base: &Side<'a>) -> impl Iterator<Item = String> + use<'a> {
    let tree = base.tree;
    let names = columns::ALL.into_iter().filter_map(|name| tree.find_attribute(name).ok());
    names.map(|name| {
        format!(
            "the column {name:?} is called {:?} in the comparison",
            tree.records().free_name(name)
        )
    })
}

/// Nothing marks the end of a list, so one that was cut off between two lines looks like this.
pub(super) fn lost_end(sides: &[Side<'_>; 2], pairs: &Pairs) -> Option<String> {
    let old = &sides[OLD];
    let removed = old.nodes().filter(|&node| pairs.is_single(OLD, node));
    let first_row = removed.clone().filter_map(|node| old.tree.row(node)).min()?;
    let count = removed.clone().count();
    let is_end = first_row > 0 && first_row + count == old.tree.records().len();
    let tops = removed.filter(|&node| old.parent(node).is_none_or(|it| !pairs.is_single(OLD, it)));
    (is_end && tops.count() > MOST_LOST).then(|| {
        format!(
            "all that is removed is the last {} nodes of {}; is {} cut off?",
            thousands(count),
            old.title,
            sides[NEW].title
        )
    })
}
