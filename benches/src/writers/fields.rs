//! The formats of particular fields: taxonomy, phylogeny, ontologies, graphs and maps.

use hyperbolic_core::{NodeId, Tree};
use hyperbolic_io::Format;

use super::{each, json, nested, programs, xml};

/// The tree as a file, if the format is one of these.
pub(super) fn write(format: Format, tree: &Tree) -> Option<String> {
    Some(match format {
        Format::Kraken => kraken(tree),
        Format::PhyloXml => phyloxml(tree),
        Format::NeXml => nexml(tree),
        Format::Auspice => auspice(tree),
        Format::Obo => obo(tree),
        Format::Gexf => gexf(tree),
        Format::Gml => gml(tree),
        Format::FreeMind => freemind(tree),
        Format::Yaml => yaml(tree),
        Format::Mermaid => mermaid(tree),
        _ => return programs::write(format, tree),
    })
}

/// NCBI's `nodes.dmp` and `names.dmp`, with all their columns and three or four names a taxon.
///
/// As in the real ones, the rows are in the order of their ids, which have gaps and say nothing of
/// where in the tree a taxon is.
pub fn taxdump(tree: &Tree) -> [String; 2] {
    const RANKS: [&str; 6] = ["no rank", "phylum", "order", "family", "genus", "species"];
    // It is larger than any tree, so multiplying by it shuffles the nodes.
    const PRIME: u64 = 2_654_435_761;
    let id = |node: NodeId| 1 + node.index() as u64 * PRIME % tree.node_count() as u64 * 4 / 3;
    let mut order: Vec<NodeId> = tree.nodes().collect();
    order.sort_unstable_by_key(|&node| id(node));
    let row = |fields: &[&str]| fields.join("\t|\t") + "\t|\n";
    let (mut nodes, mut names) = (String::new(), String::new());
    for node in order {
        let [own, parent] =
            [node, tree.parent(node).unwrap_or(node)].map(|node| id(node).to_string());
        let (rank, label) = (RANKS[node.index() % RANKS.len()], tree.label(node));
        nodes += &row(&[&own, &parent, rank, "", "0", "1", "11", "1", "0", "1", "0", "0", ""]);
        names += &row(&[&own, &format!("{label} (Author 1900)"), "", "authority"]);
        names += &row(&[&own, label, "", "scientific name"]);
        names += &row(&[&own, &format!("Old {label}"), "", "synonym"]);
        if node.index() % 10 == 0 {
            names += &row(&[&own, &format!("common {label}"), "", "genbank common name"]);
        }
    }
    [nodes, names]
}

/// Something for each node but the root, given its parent and itself.
fn edges(tree: &Tree, line: impl Fn(NodeId, NodeId) -> String) -> String {
    each(tree, |node| tree.parent(node).map_or_else(String::new, |parent| line(parent, node)))
}

/// Each taxon has one read of its own.
fn kraken(tree: &Tree) -> String {
    each(tree, |node| {
        let (reads, indent) = (tree.size(node), "  ".repeat(tree.depth(node)));
        let percent = 100.0 * reads as f64 / tree.node_count() as f64;
        format!("{percent:6.2}\t{reads}\t1\tS\t{node}\t{indent}{}\n", tree.label(node))
    })
}

fn phyloxml(tree: &Tree) -> String {
    let open =
        |node: NodeId| format!("<clade branch_length=\"0.5\"><name>{}</name>\n", xml(tree, node));
    let clades = nested(tree, open, "", |_| "</clade>".to_owned());
    format!("<phyloxml><phylogeny rooted=\"true\">\n{clades}</phylogeny></phyloxml>")
}

fn nexml(tree: &Tree) -> String {
    format!(
        "<nexml><otus id=\"taxa\">\n{}</otus><trees><tree id=\"t\">\n{}{}</tree></trees></nexml>",
        each(tree, |node| format!("<otu id=\"t{node}\" label=\"{}\"/>\n", xml(tree, node))),
        each(tree, |node| format!("<node id=\"n{node}\" otu=\"t{node}\"/>\n")),
        edges(tree, |from, to| format!(
            "<edge id=\"e{to}\" source=\"n{from}\" target=\"n{to}\"/>\n"
        )),
    )
}

fn auspice(tree: &Tree) -> String {
    let open = |node: NodeId| {
        let (name, divergence) = (json(tree, node), tree.depth(node));
        format!("{{\"name\":{name},\"node_attrs\":{{\"div\":{divergence}}},\"children\":[")
    };
    format!(
        "{{\"version\":\"v2\",\"meta\":{{}},\"tree\":{}}}",
        nested(tree, open, ",", |_| "]}".to_owned())
    )
}

fn obo(tree: &Tree) -> String {
    let term = |node: NodeId| {
        let name = tree.label(node).replace('\\', "\\\\").replace('{', "\\{").replace('!', "\\!");
        let parent =
            tree.parent(node).map_or_else(String::new, |parent| format!("is_a: X:{parent}\n"));
        format!("\n[Term]\nid: X:{node}\nname: {name}\n{parent}")
    };
    format!("format-version: 1.2\n{}", each(tree, term))
}

fn gexf(tree: &Tree) -> String {
    format!(
        "<gexf><graph defaultedgetype=\"directed\"><nodes>\n{}</nodes><edges>\n{}</edges></graph></gexf>",
        each(tree, |node| format!("<node id=\"{node}\" label=\"{}\"/>\n", xml(tree, node))),
        edges(tree, |from, to| format!("<edge source=\"{from}\" target=\"{to}\"/>\n")),
    )
}

fn gml(tree: &Tree) -> String {
    format!(
        "graph [\ndirected 1\n{}{}]",
        each(tree, |node| format!("node [ id {node} label \"{}\" ]\n", xml(tree, node))),
        edges(tree, |from, to| format!("edge [ source {from} target {to} ]\n")),
    )
}

fn freemind(tree: &Tree) -> String {
    let open = |node: NodeId| format!("<node TEXT=\"{}\">\n", xml(tree, node));
    format!("<map version=\"1.0.1\">\n{}</map>", nested(tree, open, "", |_| "</node>".to_owned()))
}

fn yaml(tree: &Tree) -> String {
    each(tree, |node| {
        let indent = "  ".repeat(tree.depth(node));
        let children =
            if tree.size(node) > 1 { format!("{indent}  children:\n") } else { String::new() };
        format!("{indent}- name: {}\n{children}", json(tree, node))
    })
}

fn mermaid(tree: &Tree) -> String {
    let line = |node: NodeId| {
        let code = |mark: char| match mark.is_ascii_punctuation() {
            true => format!("#{};", u32::from(mark)),
            false => mark.to_string(),
        };
        let text: String = tree.label(node).chars().map(code).collect();
        format!("{}n{node}[\"{text}\"]\n", "  ".repeat(tree.depth(node) + 1))
    };
    format!("mindmap\n{}", each(tree, line))
}
