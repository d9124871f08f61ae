//! What lock files share: packages that depend on each other, hung from the workspace's own.

use std::collections::VecDeque;

use foldhash::HashMap;
use hyperbolic_core::{Graph, Spanning, TreeBuilder};

use crate::build::{Content, ReadContext};
use crate::error::Parsed;

/// One entry of a lock file.
pub(super) struct Package<'a> {
    pub(super) offset: usize,
    pub(super) id: String,
    pub(super) name: &'a str,
    pub(super) version: &'a str,
    pub(super) facts: Vec<(&'static str, &'a str)>,
    /// The places in the list of those that it depends on.
    pub(super) needs: Vec<usize>,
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
    // What no root needs is left over from earlier installs. Some of it may need itself.
    let mut is_needed = vec![false; packages.len()];
    packages.iter().flat_map(|package| &package.needs).for_each(|&need| is_needed[need] = true);
    let all = 0..packages.len();
    for row in all.clone().filter(|&row| !is_needed[row]).chain(all) {
        if !is_reached[row] {
            spread(&mut tree, packages, &[row], &mut is_reached);
        }
    }
    Ok(Content::Tree(tree))
}

/// A label has the version only where there are several.
fn add_nodes(cx: &mut ReadContext<'_>, packages: &[Package<'_>]) -> Parsed<TreeBuilder> {
    let mut only_version: HashMap<&str, Option<&str>> = HashMap::default();
    for Package { name, version, .. } in
        packages.iter().filter(|package| !package.version.is_empty())
    {
        only_version.entry(name).or_insert(Some(version)).take_if(|known| known != version);
    }
    let mut tree = TreeBuilder::new();
    for package in packages {
        let Package { offset, name, version, .. } = *package;
        let has_several = only_version.get(name) == Some(&None) && !version.is_empty();
        let label = if has_several { format!("{name} {version}") } else { name.to_owned() };
        let row = cx.add(&mut tree, offset, None, &label)?;
        tree.records_mut().set_id(row, &package.id);
        for (key, value) in [("version", version)].iter().chain(&package.facts) {
            tree.records_mut().set_attribute(row, key, value);
        }
    }
    Ok(tree)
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
