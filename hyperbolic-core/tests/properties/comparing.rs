//! Comparing by id and by path, against the sets of both trees' ids and paths.

use std::collections::{BTreeMap, BTreeSet};

use hyperbolic_core::column::Declaration;
use hyperbolic_core::compare::columns::{AFTER, BEFORE, CHANGE, CHANGES_BELOW, GROWTH, OLD_PARENT};
use hyperbolic_core::compare::{Change, Comparing, Matching};
use hyperbolic_core::{NodeId, Tree, TreeBuilder};
use proptest::prelude::*;
use proptest::sample::Index;

/// Forests of nodes with some of 20 ids, few names, and sizes on their leaves.
fn trees() -> impl Strategy<Value = Tree> {
    let ids = prop::sample::subsequence((0..20).collect::<Vec<u32>>(), 1..20).prop_shuffle();
    (ids, prop::collection::vec((any::<Index>(), 0..4_u32, 1..4_u32), 20)).prop_map(
        |(ids, picks)| {
            let parents: Vec<_> =
                (0..ids.len()).map(|row| picks[row].0.index(row + 1).checked_sub(1)).collect();
            let mut builder = TreeBuilder::new();
            builder.records_mut().declare("size", Declaration::AMOUNT);
            for (row, id) in ids.into_iter().enumerate() {
                builder.add(parents[row], &format!("n{}", picks[row].1));
                builder.records_mut().set_id(row, &format!("k{id}"));
                if !parents.contains(&Some(row)) {
                    builder.records_mut().set_attribute(row, "size", &picks[row].2.to_string());
                }
            }
            builder.build().unwrap()
        },
    )
}

fn compared(old: &Tree, new: &Tree, matching: Matching) -> Tree {
    let mut how = Comparing::default();
    (how.matching, how.weights) = (Some(matching), old.column("size").map(|_| ["size"; 2]));
    old.compare(new, &how).unwrap().tree
}

fn with_change(tree: &Tree, change: Change) -> impl Iterator<Item = NodeId> {
    let has = move |text: &str| text.split(", ").any(|it| it == change.name());
    tree.nodes().filter(move |&node| tree.attribute(node, CHANGE).is_some_and(has))
}

fn counts(tree: &Tree) -> [usize; 5] {
    Change::ALL.map(|change| with_change(tree, change).count())
}

/// A node's parent, name, own size and total.
type Row<'a> = (Option<&'a str>, &'a str, Option<&'a str>, f64);

fn rows(tree: &Tree) -> BTreeMap<&str, Row<'_>> {
    let row = |node| {
        let total = tree.column("size")?.combined(node)?;
        Some((
            tree.id(node)?,
            (
                tree.parent(node).and_then(|it| tree.id(it)),
                tree.label(node),
                tree.attribute(node, "size"),
                total,
            ),
        ))
    };
    tree.nodes().filter_map(row).collect()
}

proptest! {
    #[test]
    fn a_tree_against_itself_has_no_change(tree in trees()) {
        let sorted = tree.sorted(hyperbolic_core::Order::Name).unwrap();
        for matching in Matching::ALL {
            prop_assert_eq!(counts(&compared(&tree, &tree, matching)), [0; 5]);
            prop_assert_eq!(counts(&compared(&tree, &sorted, matching)), [0; 5]);
        }
    }

    #[test]
    fn swapping_the_trees_swaps_added_and_removed(old in trees(), new in trees()) {
        for matching in Matching::ALL {
            let [there, back] = [compared(&old, &new, matching), compared(&new, &old, matching)].map(|it| counts(&it));
            prop_assert_eq!([there[0], there[1], there[2], there[3]], [back[1], back[0], back[2], back[3]], "{:?}", matching);
            prop_assert!(matching == Matching::Tips || there[4] == back[4]);
        }
    }

    #[test]
    fn by_id_the_changes_and_the_totals_are_those_of_the_rows(old in trees(), new in trees()) {
        let (both, before, after) = (compared(&old, &new, Matching::Id), rows(&old), rows(&new));
        let expected = |change: Change| -> BTreeSet<&str> {
            let has = |id: &&str| match (before.get(id), after.get(id), change) {
                (None, _, Change::Added) | (_, None, Change::Removed) => true,
                (Some(a), Some(b), Change::Moved) => a.0 != b.0,
                (Some(a), Some(b), Change::Renamed) => a.1 != b.1,
                (Some(a), Some(b), Change::Changed) => a.2 != b.2,
                _ => false,
            };
            before.keys().chain(after.keys()).copied().filter(has).collect()
        };
        for change in Change::ALL {
            prop_assert_eq!(with_change(&both, change).filter_map(|it| both.id(it)).collect::<BTreeSet<_>>(), expected(change), "{:?}", change);
        }
        let linked: BTreeSet<NodeId> = both.links().iter().map(|link| link.1).collect();
        prop_assert_eq!(linked, with_change(&both, Change::Moved).collect::<BTreeSet<_>>());
        for (node, id) in both.nodes().filter_map(|it| Some((it, both.id(it)?))) {
            let [was, is] = [&before, &after].map(|rows| rows.get(id).map_or(0.0, |row| row.3));
            prop_assert_eq!([BEFORE, AFTER, GROWTH].map(|it| both.column(it).unwrap().value(node).unwrap()), [was, is, is - was]);
            let place = after.get(id).unwrap_or_else(|| &before[id]).0;
            prop_assert_eq!(both.parent(node).and_then(|it| both.id(it)), place);
            let below = both.nodes().filter(|&it| it != node && both.is_within(it, node));
            let below = below.filter(|&it| both.attribute(it, CHANGE) != Some("same")).count();
            prop_assert_eq!(both.attribute(node, CHANGES_BELOW).unwrap_or("0"), below.to_string());
        }
    }
}

/// Each changed node as `path: change`.
fn changes(old: &str, new: &str) -> Vec<String> {
    let [old, new] = [old, new].map(|paths| Tree::from_paths(paths.split(' '), "/").unwrap());
    let both = compared(&old, &new, Matching::Path);
    let line = |node| {
        let change = both.attribute(node, CHANGE).filter(|it| *it != "same")?;
        let from =
            both.attribute(node, OLD_PARENT).map(|it| format!(" from {it}")).unwrap_or_default();
        Some(format!("{}: {change}{from}", both.path_text(node)))
    };
    both.depth_first().into_iter().filter_map(line).collect()
}

#[test]
fn a_folder_is_known_by_its_contents() {
    let old = "r/a/x r/a/y r/a/z r/b/k r/c";
    assert_eq!(changes(old, "r/q/x r/q/y r/q/z r/b/k r/c"), ["r/q: renamed"]);
    assert_eq!(changes(old, "r/b/q/x r/b/q/y r/b/q/z r/b/k r/c"), ["r/b/q: moved, renamed from r"]);
    assert_eq!(
        changes(old, "r/n/a/x r/n/a/y r/n/a/z r/b/k r/c"),
        ["r/n: added", "r/n/a: moved from r"]
    );
    assert_eq!(
        changes(old, "r/q/x r/q/y r/q/w r/b/k r/c"),
        ["r/q: renamed", "r/q/w: added", "r/q/z: removed"]
    );
    assert_eq!(
        changes("r/a/b/x r/a/b/y r/c", "r/p/q/x r/p/q/y r/c"),
        ["r/p: renamed", "r/p/q: renamed"]
    );
    assert_eq!(
        changes("r/a/x r/a/y r/b/x r/b/y r/c", "r/p/x r/p/y r/q/x r/q/y r/c"),
        ["r/p: renamed", "r/q: renamed"]
    );
}

#[test]
fn a_move_inside_a_moved_folder_is_found_too() {
    let old = "r/k r/x/f r/x/a/g r/x/a/h r/x/a/b/i r/x/a/b/c/1 r/x/a/b/c/2 r/x/a/b/c/3 r/x/a/b/c/4";
    let new = "r/k r/x/f r/a/g r/a/h r/a/b/i r/a/c/1 r/a/c/2 r/a/c/3 r/a/c/4";
    assert_eq!(changes(old, new), ["r/a: moved from r/x", "r/a/c: moved from r/x/a/b"]);
}

#[test]
fn a_common_name_is_no_move() {
    let found = changes("r/a/mod r/a/x r/a/y r/b/mod", "r/q/mod r/q/v r/q/w r/b/mod");
    assert!(
        found.iter().all(|it| it.ends_with(": added") || it.ends_with(": removed")),
        "{found:?}"
    );
    assert_eq!(changes("r/a/x r/a/y r/b/k", "r/a/x r/b/k r/b/y"), ["r/b/y: moved from r/a"]);
}

#[test]
fn paths_may_start_at_different_folders() {
    assert_eq!(changes("srv/site/a/x srv/site/b", "a/x b c"), ["c: added"]);
    assert_eq!(changes("a/x b c", "srv/site/a/x srv/site/b"), ["srv/site/c: removed"]);
    assert_eq!(changes("a/x a/y", "a/x a/y b"), ["b: added"]);
    assert_eq!(changes("a/x a/y b", "a/x a/y"), ["b: removed"]);
}
