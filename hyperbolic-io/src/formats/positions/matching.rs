//! Joins the rows of a listing to the nodes of a tree, and says what is left over on either side.

use hyperbolic_core::{NodeId, Tree};

use super::keys::{Keys, Match};
use super::listing::Listing;
use crate::error::{Parsed, at, place, quote, whole};

/// How many names a message gives.
const NAMED: usize = 10;

pub(super) struct Matched {
    /// By row.
    pub(super) nodes: Vec<Option<NodeId>>,
    /// By node.
    pub(super) points: Vec<Option<[f64; 3]>>,
    pub(super) warnings: Vec<String>,
}

/// One way to read the keys.
struct Attempt<'a> {
    /// What messages call each row.
    names: &'a [String],
    matches: Vec<Option<Match>>,
    /// How many different nodes it finds.
    found: usize,
}

pub(super) fn join(text: &str, listing: &Listing, tree: &Tree) -> Parsed<Matched> {
    let mut warnings = Vec::new();
    let Attempt { names, matches, .. } = choose_keys(listing, tree, &mut warnings)?;
    let nodes: Vec<Option<NodeId>> =
        matches.iter().map(|found| found.and_then(Match::node)).collect();
    let points = points(text, listing, names, &nodes, tree)?;

    let rows_with = |wanted: Option<Match>| {
        names.iter().zip(&matches).filter(move |row| *row.1 == wanted).map(|row| quote(row.0))
    };
    let has_place = |node: NodeId| points[node.index()].is_some();
    let missing = real_nodes(tree).filter(|&node| !has_place(node));
    let hint = "; an id or a path tells them apart";
    warnings.extend(report(
        missing,
        ["node has no position", "nodes have no position"],
        "",
        |it| name(tree, it),
    ));
    warnings.extend(report(
        rows_with(None),
        ["row matches no node", "rows match no node"],
        "",
        |it| it,
    ));
    let several = rows_with(Some(Match::Several));
    warnings.extend(report(
        several,
        ["row matches several nodes", "rows match several nodes"],
        hint,
        |it| it,
    ));
    Ok(Matched { nodes, points, warnings })
}

/// The reading of the keys that finds the most nodes.
fn choose_keys<'a>(
    listing: &'a Listing,
    tree: &'a Tree,
    warnings: &mut Vec<String>,
) -> Parsed<Attempt<'a>> {
    let (Some((column, first)), false) = (listing.keys.first(), listing.rows.is_empty()) else {
        let lack = if listing.keys.is_empty() { "no column of names or ids" } else { "no rows" };
        return whole(format!("it has {lack}"));
    };
    let keys = Keys::new(tree);
    let by_index = |row: usize| keys.numbered(&first[row]);
    let attempt = |names: &'a [String], find: &dyn Fn(usize) -> Option<Match>| {
        let matches: Vec<Option<Match>> = (0..names.len()).map(find).collect();
        Attempt { names, found: different_nodes(&matches, tree), matches }
    };
    // Our own output has indices, which count only where the name beside them agrees.
    let indexed = listing.keys.get(1).into_iter().map(|(_, names)| {
        attempt(names, &|row| {
            by_index(row).filter(|&it| tree.label(it) == names[row]).map(Match::Node)
        })
    });
    let keyed = listing.keys.iter().map(|(_, names)| attempt(names, &|row| keys.find(&names[row])));

    let mut best = Attempt { names: first, matches: Vec::new(), found: 0 };
    for next in indexed.chain(keyed) {
        if next.found > best.found {
            best = next;
        }
        if best.found == first.len() {
            break;
        }
    }
    if best.found == 0 && listing.keys.len() == 1 {
        best = attempt(first, &|row| by_index(row).map(Match::Node));
        warnings.push(format!(
            "its {} is read as the index of each node, with the root as 0",
            quote(column)
        ));
    }
    if best.found == 0 {
        let theirs = some(first.iter().map(|key| quote(key)));
        let ours =
            some(real_nodes(tree).map(|node| quote(tree.id(node).unwrap_or(tree.label(node)))));
        return whole(format!(
            "none of its rows is one node of the tree; it has {theirs}, and the tree has {ours}"
        ));
    }
    Ok(best)
}

fn different_nodes(matches: &[Option<Match>], tree: &Tree) -> usize {
    let mut is_found = vec![false; tree.node_count()];
    let nodes = matches.iter().filter_map(|found| found.and_then(Match::node));
    nodes.filter(|node| !std::mem::replace(&mut is_found[node.index()], true)).count()
}

/// Each node's point. A row may be repeated, but not contradicted.
fn points(
    text: &str,
    listing: &Listing,
    names: &[String],
    nodes: &[Option<NodeId>],
    tree: &Tree,
) -> Parsed<Vec<Option<[f64; 3]>>> {
    let mut points = vec![None; tree.node_count()];
    let placed = || {
        nodes
            .iter()
            .zip(&listing.rows)
            .enumerate()
            .filter_map(|(row, (node, &(offset, point)))| Some((row, (*node)?, offset, point?)))
    };
    for (row, node, offset, point) in placed() {
        if *points[node.index()].get_or_insert(point) != point {
            let first = placed().find(|earlier| earlier.1 == node).map_or(0, |earlier| earlier.2);
            let (name, (line, _)) = (quote(&names[row]), place(text.as_bytes(), first));
            return at(offset, format!("{name} already has another position, from line {line}"));
        }
    }
    Ok(points)
}

/// No other program knows of a made-up root, or of copies.
fn real_nodes(tree: &Tree) -> impl Iterator<Item = NodeId> + Clone {
    tree.nodes().filter(|&node| tree.is_original(node))
}

fn name(tree: &Tree, node: NodeId) -> String {
    match (tree.label(node), tree.id(node)) {
        ("", Some(id)) => quote(id),
        ("", None) => format!("#{node}"),
        (label, Some(_)) => quote(label),
        // A long path is cut at its end, which would lose the node's own name.
        (label, None) => {
            let path = tree.path_text(node);
            if quote(&path).ends_with('…') { quote(label) } else { quote(&path) }
        }
    }
}

/// `fault` is its wording for one and for several.
fn report<T>(
    items: impl Iterator<Item = T> + Clone,
    fault: [&str; 2],
    hint: &str,
    name: impl Fn(T) -> String,
) -> Option<String> {
    let (count, names) = (items.clone().count(), some(items.map(name)));
    match count {
        0 => None,
        1 => Some(format!("1 {}, and is left out: {names}{hint}", fault[0])),
        2..=NAMED => Some(format!("{count} {}, and are left out: {names}{hint}", fault[1])),
        _ => Some(format!(
            "{count} {}, and are left out: {names} and {} more{hint}",
            fault[1],
            count - NAMED
        )),
    }
}

fn some(names: impl Iterator<Item = String>) -> String {
    names.take(NAMED).collect::<Vec<String>>().join(", ")
}
