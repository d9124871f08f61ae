//! Joins the rows of a listing to the nodes of a tree, and says what is left over on either side.

use hyperbolic_core::{NameIndex, NodeId, Tree};

use super::listing::Listing;
use crate::Error;
use crate::error::{Parsed, quote, whole};

/// How many names a message gives.
const NAMED: usize = 10;

pub(super) struct Matched {
    /// By row.
    pub(super) nodes: Vec<Option<NodeId>>,
    /// By node.
    pub(super) points: Vec<Option<[f64; 3]>>,
    pub(super) warnings: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Match {
    Node(NodeId),
    Several,
}

impl Match {
    fn node(self) -> Option<NodeId> {
        if let Self::Node(node) = self { Some(node) } else { None }
    }
}

/// One way to read the keys.
#[derive(Default)]
struct Attempt {
    /// The column by which messages call each row.
    column: usize,
    matches: Vec<Option<Match>>,
    /// How many different nodes it finds.
    found: usize,
}

pub(super) fn join(listing: &Listing<'_>, tree: &Tree) -> Result<Matched, Error> {
    let mut warnings = Vec::new();
    let Attempt { column, matches, .. } = choose_keys(listing, tree, &mut warnings)
        .map_err(|fault| Error::new(listing.name, &[], fault))?;
    let nodes: Vec<Option<NodeId>> =
        matches.iter().map(|found| found.and_then(Match::node)).collect();
    let points = points(listing, column, &nodes, tree)?;

    let rows_with = |wanted: Option<Match>| {
        listing
            .column(column)
            .zip(&matches)
            .filter(move |row| *row.1 == wanted)
            .map(|row| quote(row.0))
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
fn choose_keys(listing: &Listing<'_>, tree: &Tree, warnings: &mut Vec<String>) -> Parsed<Attempt> {
    let (Some(&first), false) = (listing.keys.first(), listing.rows.is_empty()) else {
        let lack = if listing.keys.is_empty() { "no column of names or ids" } else { "no rows" };
        return whole(format!("it has {lack}"));
    };
    let (names, grid) = (NameIndex::new(tree), listing.grid);
    let by_index = |row: usize| tree.nodes().get(grid.cell(row, first).parse().ok()?);
    let attempt = |column: usize, find: &dyn Fn(usize) -> Option<Match>| {
        let matches: Vec<Option<Match>> = listing.rows.clone().map(find).collect();
        Attempt { column, found: different_nodes(&matches, tree), matches }
    };
    // Our own output has indices, which count only where the name beside them agrees.
    let indexed = listing.keys.get(1).into_iter().map(|&column| {
        attempt(column, &|row| {
            by_index(row).filter(|&it| tree.label(it) == grid.cell(row, column)).map(Match::Node)
        })
    });
    let keyed = listing.keys.iter().map(|&it| attempt(it, &|row| find(&names, grid.cell(row, it))));
    let mut best = Attempt::default();
    for next in indexed.chain(keyed) {
        if next.found > best.found {
            best = next;
        }
        if best.found == listing.rows.len() {
            break;
        }
    }
    if best.found == 0 && listing.keys.len() == 1 {
        best = attempt(first, &|row| by_index(row).map(Match::Node));
        warnings.push("its key is read as the index of each node, with the root as 0".to_owned());
    }
    if best.found == 0 {
        let theirs = some(listing.column(first).map(quote));
        let ours =
            some(real_nodes(tree).map(|node| quote(tree.id(node).unwrap_or(tree.label(node)))));
        return whole(format!(
            "none of its rows is one node of the tree; it has {theirs}, and the tree has {ours}"
        ));
    }
    Ok(best)
}

/// The node of an id, a path or a label, or of `#` and an index.
fn find(names: &NameIndex<'_>, key: &str) -> Option<Match> {
    let marks = NameIndex::SEPARATORS.into_iter().filter(|&mark| key.contains(mark));
    let mark = marks.map(Some).find(|&mark| names.has(key, mark)).flatten();
    let mut found = names.matches(key, mark);
    let Some(best) = found.next() else {
        return names.tree().nodes().get(key.strip_prefix('#')?.parse().ok()?).map(Match::Node);
    };
    let has_rival = found.next().is_some_and(|next| next.is_loose == best.is_loose);
    Some(if has_rival { Match::Several } else { Match::Node(best.node) })
}

fn different_nodes(matches: &[Option<Match>], tree: &Tree) -> usize {
    let mut is_found = vec![false; tree.node_count()];
    let nodes = matches.iter().filter_map(|found| found.and_then(Match::node));
    nodes.filter(|node| !std::mem::replace(&mut is_found[node.index()], true)).count()
}

/// Each node's point. A row may be repeated, but not contradicted.
fn points(
    listing: &Listing<'_>,
    column: usize,
    nodes: &[Option<NodeId>],
    tree: &Tree,
) -> Result<Vec<Option<[f64; 3]>>, Error> {
    let (grid, mut points) = (listing.grid, vec![None; tree.node_count()]);
    let rows = listing.rows.clone().zip(nodes).zip(&listing.points);
    let placed = rows.filter_map(|((row, &node), &point)| Some((row, node?, point?)));
    for (row, node, point) in placed.clone() {
        if *points[node.index()].get_or_insert(point) != point {
            let first = placed.clone().find(|earlier| earlier.1 == node).map_or(row, |it| it.0);
            let (name, line) = (quote(grid.cell(row, column)), grid.line(first));
            let cause = format!("{name} already has another position, from line {line}");
            return Err(grid.error(listing.name, row, cause));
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
