//! Munzner's (1997) spanning tree of a web site: the URLs choose among the real links.

use super::roots::Roots;
use super::{Adjacency, Forest, Graph};

/// A URL without its scheme, query and fragment. An index page stands for its directory.
fn place(url: &str) -> &str {
    let url = url.split_once("://").map_or(url, |(_, rest)| rest);
    let url = url.split(['?', '#']).next().unwrap_or(url);
    let (directory, file) = url.rsplit_once('/').unwrap_or(("", url));
    let index = file.split_once('.').is_some_and(|(stem, ending)| {
        ["index", "default"].iter().any(|name| stem.eq_ignore_ascii_case(name))
            && ["htm", "xhtm", "shtm", "php", "asp", "jsp"]
                .iter()
                .any(|kind| ending.starts_with(kind))
    });
    (if index { directory } else { url }).trim_matches('/')
}

pub(super) fn forest(graph: &Graph, adjacency: &Adjacency) -> Forest {
    let records = graph.records();
    let places: Vec<&str> = (0..records.len())
        .map(|row| {
            let attribute =
                ["url", "URL", "href"].into_iter().find_map(|name| records.attribute(row, name));
            let names = [attribute, records.id(row), Some(records.label(row))];
            place(
                names
                    .into_iter()
                    .flatten()
                    .find(|name| name.contains(['/', '.']))
                    .unwrap_or(records.label(row)),
            )
        })
        .collect();
    let level = |row: usize| places[row].split('/').filter(|part| !part.is_empty()).count();

    // What the home page does not reach is an orphan, and hangs from it.
    let mut by_level: Vec<usize> = (0..records.len()).collect();
    by_level
        .sort_by_cached_key(|&row| (level(row), std::cmp::Reverse(adjacency.outgoing(row).len())));
    let home = graph.root.unwrap_or(by_level[0]);
    let unlinked = by_level.iter().filter(|&&row| adjacency.incoming(row).is_empty());
    let mut roots = Roots { nodes: Vec::new(), top: Some(home) };
    let mut seen = vec![false; records.len()];
    for &row in [home].iter().chain(unlinked).chain(&by_level) {
        if !seen[row] {
            roots.nodes.push(row as u32);
            adjacency.flood(&mut vec![row as u32], &mut seen, adjacency.undirected);
        }
    }

    Forest::ranked(adjacency, &roots, |_, parent, child| {
        let below = places[child].strip_prefix(places[parent]);
        let encloses = below.is_some_and(|rest| {
            rest.starts_with('/') || (places[parent].is_empty() && !rest.is_empty())
        });
        // The deepest enclosing index wins; failing one, the page nearest the top.
        if encloses { 1.0 + level(parent) as f64 } else { -(level(parent) as f64) }
    })
}
