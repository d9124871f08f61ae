//! What lock files and bills of materials share: packages that depend on each other, hung from the
//! project's own.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hyperbolic_core::column::Declaration;
use hyperbolic_core::{Graph, Spanning, Subject, TreeBuilder};

use crate::build::{Content, ReadContext};
use crate::error::Parsed;

#[derive(Default)]
pub(super) struct Package<'a> {
    pub(super) offset: usize,
    pub(super) id: String,
    pub(super) name: Cow<'a, str>,
    pub(super) version: &'a str,
    pub(super) facts: Vec<(&'static str, Cow<'a, str>)>,
    /// The places in the list of those that it depends on.
    pub(super) needs: Vec<usize>,
    /// The place of the package that it lies in, or is a part of.
    pub(super) owner: Option<usize>,
}

/// The places of all packages, in the order in which they may become roots: those that nothing
/// needs come first, and those that are left after them need each other in a circle.
fn unneeded_first(packages: &[Package<'_>]) -> impl Iterator<Item = usize> + use<> {
    let mut is_needed = vec![false; packages.len()];
    packages.iter().flat_map(|package| &package.needs).for_each(|&need| is_needed[need] = true);
    (0..packages.len()).filter(move |&row| !is_needed[row]).chain(0..packages.len())
}

/// Makes each package that `roots` do not lead to a need of its owner.
pub(super) fn adopt(packages: &mut [Package<'_>], roots: &[usize]) {
    if packages.iter().all(|package| package.owner.is_none()) {
        return;
    }
    let (mut is_reached, mut queue) = (vec![false; packages.len()], VecDeque::new());
    let others = unneeded_first(packages).map(|row| (row, false));
    for (start, is_root) in roots.iter().map(|&root| (root, true)).chain(others) {
        if let Some(owner) = packages[start].owner.filter(|_| !is_reached[start] && !is_root) {
            packages[owner].needs.push(start);
        }
        queue.extend((!is_reached[start]).then_some(start));
        while let Some(row) = queue.pop_front() {
            if !std::mem::replace(&mut is_reached[row], true) {
                queue.extend(&packages[row].needs);
            }
        }
    }
}

/// Each package hangs from the nearest of `roots`, unless a flag asks for another tree.
pub(super) fn hang(
    cx: &mut ReadContext<'_>,
    packages: &[Package<'_>],
    roots: &[usize],
) -> Parsed<Content> {
    let mut tree = add_nodes(cx, packages)?;
    let options = cx.options;
    let needs = packages.iter().enumerate();
    let edges = needs.flat_map(|(row, package)| package.needs.iter().map(move |&need| [row, need]));
    if options.reverse || options.root.is_some() || options.spanning != Spanning::Auto {
        let mut graph = Graph::new();
        *graph.records_mut() = std::mem::take(tree.records_mut());
        edges.into_iter().try_for_each(|ends| cx.join(&mut graph, 0, ends, None))?;
        return Ok(Content::Graph(graph));
    }
    ReadContext::admit_edges(0, 0, edges.count())?;
    let mut is_reached = vec![false; packages.len()];
    spread(&mut tree, packages, roots, &mut is_reached);
    for row in unneeded_first(packages) {
        if !is_reached[row] {
            spread(&mut tree, packages, &[row], &mut is_reached);
        }
    }
    Ok(Content::Tree(tree))
}

/// A label has the version only where there are several.
fn add_nodes(cx: &mut ReadContext<'_>, packages: &[Package<'_>]) -> Parsed<TreeBuilder> {
    let mut tree = TreeBuilder::new();
    tree.records_mut().set_subject(Subject::Packages);
    tree.records_mut().declare("version", Declaration::CATEGORY);
    for (package, has_several) in packages.iter().zip(have_other_versions(packages)) {
        let (offset, name, version) = (package.offset, &*package.name, package.version);
        let label: Cow<'_, str> =
            if has_several { format!("{name} {version}").into() } else { name.into() };
        let row = cx.add(&mut tree, offset, None, &label)?;
        tree.records_mut().set_id(row, &package.id);
        tree.records_mut().set_attribute(row, "version", version);
        for (key, value) in &package.facts {
            tree.records_mut().set_attribute(row, key, value);
        }
    }
    Ok(tree)
}

/// For each package, whether another has its name and not its version.
fn have_other_versions(packages: &[Package<'_>]) -> Vec<bool> {
    // Sorting by hashes keeps to the cache, where a table of a million names would not.
    let hasher = RandomState::default();
    let versioned = packages.iter().enumerate().filter(|(_, it)| !it.version.is_empty());
    let mut hashes: Vec<(u64, usize)> =
        versioned.map(|(row, it)| (hasher.hash_one(&it.name), row)).collect();
    hashes.sort_unstable();
    let mut have_others = vec![false; packages.len()];
    for namesakes in hashes.chunk_by(|a, b| a.0 == b.0 && packages[a.1].name == packages[b.1].name)
    {
        let differ =
            namesakes.windows(2).any(|it| packages[it[0].1].version != packages[it[1].1].version);
        namesakes.iter().filter(|_| differ).for_each(|&(_, row)| have_others[row] = true);
    }
    have_others
}

/// Goes breadth first from all of `roots` at once. Edges to what is reached already are links.
fn spread(
    tree: &mut TreeBuilder,
    packages: &[Package<'_>],
    roots: &[usize],
    is_reached: &mut [bool],
) {
    roots.iter().for_each(|&root| is_reached[root] = true);
    let mut queue: VecDeque<usize> = roots.iter().copied().collect();
    while let Some(row) = queue.pop_front() {
        for &need in &packages[row].needs {
            if std::mem::replace(&mut is_reached[need], true) {
                tree.add_link(row, need);
            } else {
                tree.set_parent(need, Some(row));
                queue.push_back(need);
            }
        }
    }
}
