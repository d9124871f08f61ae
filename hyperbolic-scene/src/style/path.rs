//! The ancestors that tell where a node is.

use hyperbolic_core::{Column, NodeId, Tree};

use super::caption::{is_numbered_fork, list_name};
use super::clade::Clade;
use crate::text::{cut, printable};

/// Only so many of the nearest ancestors are looked at.
const MOST_ANCESTORS: usize = 2_000;
/// The search for the top of a category ends after so many nodes, at the last clade that is sure.
const MOST_SEARCHED: usize = 50_000;
/// A clade that is named after its tips is a step if it has this many times as many as the next.
const GROWTH: usize = 6;

/// The root and the ancestors of a node that are worth a step of its path, from the top down, each with
/// a name of at most `length` characters.
///
/// An ancestor with a name of its own is a step. Of those without, or with only a number, it takes
/// the largest whose tips share a genus, or a value of one of some `categories`. Where no value does,
/// a few that are named after their tips stand in.
///
/// ```
/// # use hyperbolic_scene::{hyperbolic_core::Tree, path_steps};
/// let forks = [("Plants", None), ("", Some(0)), ("", Some(1))];
/// let tips = [("Rosa alba", Some(2)), ("Rosa canina", Some(2)), ("Rosa gallica", Some(1))];
/// let tree = Tree::from_parents(forks.into_iter().chain(tips))?;
/// let steps = path_steps(&tree, tree.find("Rosa alba")?, &[], 20);
/// assert!(steps.iter().map(|step| &step.1).eq(["Plants", "Rosa (3)"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn path_steps(
    tree: &Tree,
    node: NodeId,
    categories: &[Column<'_>],
    length: usize,
) -> Vec<(NodeId, String)> {
    let upward = std::iter::successors(tree.parent(node), |&node| tree.parent(node));
    let above: Vec<NodeId> =
        upward.take_while(|&it| it != NodeId::ROOT).take(MOST_ANCESTORS).collect();
    let is_bare = |it: NodeId| tree.label(it).trim().is_empty() || is_numbered_fork(tree, it);
    let mut names: Vec<Option<String>> =
        above.iter().map(|&it| (!is_bare(it)).then(|| list_name(tree, it, length))).collect();
    if names.contains(&None) {
        let tops = categories.iter().filter_map(|&column| shared_value(tree, column, node, &above));
        let tops: Vec<(usize, &str)> = tops.collect();
        for &(place, value) in &tops {
            names[place].get_or_insert_with(|| cut(value, length).into_owned());
        }
        name_after_tips(tree, &above, tops.is_empty(), length, &mut names);
    }
    let named = above.into_iter().zip(names).filter_map(|(node, name)| Some((node, name?)));
    let root =
        (node != NodeId::ROOT).then(|| (NodeId::ROOT, list_name(tree, NodeId::ROOT, length)));
    root.into_iter().chain(named.rev().map(|it| (it.0, printable(&it.1).into_owned()))).collect()
}

/// Names the top of the genus, and perhaps some clades above that. Both lists go upward.
fn name_after_tips(
    tree: &Tree,
    above: &[NodeId],
    takes_spans: bool,
    length: usize,
    names: &mut [Option<String>],
) {
    let genus = |node: NodeId| tree.clade_name(node).filter(|it| it.last.is_none());
    let of_genus = above.partition_point(|&node| genus(node).is_some());
    let mut last: Option<(usize, String)> = None;
    for (place, &node) in above.iter().enumerate().skip(of_genus.saturating_sub(1)) {
        let tips = tree.leaf_count(node);
        let is_far = tips >= GROWTH * last.as_ref().map_or(1, |it| it.0);
        if names[place].is_none() && (place < of_genus || (takes_spans && is_far)) {
            let name = Clade::new(tree, node).map(|clade| clade.cut(length));
            names[place] = name.filter(|name| last.as_ref().is_none_or(|it| it.1 != *name));
        }
        last = names[place].clone().map(|name| (tips, name)).or(last);
    }
}

/// The value of a node's tips, and the place of the highest ancestor whose tips all share it. As in a
/// picture, up to half of them may have none.
fn shared_value<'a>(
    tree: &Tree,
    column: Column<'a>,
    node: NodeId,
    above: &[NodeId],
) -> Option<(usize, &'a str)> {
    let value = column.text(tree.representative(node))?;
    let (mut top, mut known, mut sharing) = (None, None, 0);
    let small = above.iter().take_while(|&&clade| tree.size(clade) <= MOST_SEARCHED);
    for (place, &clade) in small.enumerate() {
        let mut waiting: Vec<NodeId> =
            tree.children(clade).filter(|&it| Some(it) != known).collect();
        while let Some(next) = waiting.pop() {
            match column.text(next).filter(|_| tree.size(next) == 1) {
                Some(own) if own != value => return top,
                Some(_) => sharing += 1,
                None => waiting.extend(tree.children(next)),
            }
        }
        known = Some(clade);
        top = (2 * sharing >= tree.leaf_count(clade)).then_some((place, value)).or(top);
    }
    top
}
