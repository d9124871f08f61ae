//! Writes a tree in each format, sharing no code with the readers. Their tests use it too.

mod fields;
mod programs;

pub use fields::taxdump;
use hyperbolic_core::{NodeId, Tree};
use hyperbolic_io::Format;

/// These are not one text, or cannot hold every tree.
const UNWRITTEN: [Format; 7] = [
    Format::Directory,
    Format::Ncbi,
    Format::Bracken,
    Format::MetaPhlAn,
    Format::Qiime,
    Format::Xlsx,
    Format::Ods,
];

/// The formats that [`write()`] writes.
pub fn formats() -> impl Iterator<Item = Format> {
    Format::ALL.iter().copied().filter(|format| !UNWRITTEN.contains(format))
}

/// The tree as a file. Formats with no way to quote take labels as they are.
pub fn write(format: Format, tree: &Tree) -> String {
    let label = |node: NodeId| tree.label(node);
    let json = |node: NodeId| json(tree, node);
    let xml = |node: NodeId| xml(tree, node);
    let escaped = |node: NodeId| label(node).replace('\\', "\\\\").replace('"', "\\\"");
    let parent =
        |node: NodeId| tree.parent(node).map_or_else(String::new, |parent| parent.to_string());
    let each = |line: &dyn Fn(NodeId) -> String| each(tree, line);
    let edges = |line: &dyn Fn(NodeId, NodeId) -> String| {
        each(&|node| tree.parent(node).map_or_else(String::new, |parent| line(parent, node)))
    };
    let path = |node: NodeId, mark: &str, step: &dyn Fn(&str) -> String| {
        let mut steps: Vec<String> = std::iter::successors(Some(node), |&node| tree.parent(node))
            .map(|node| step(label(node)))
            .collect();
        steps.reverse();
        steps.join(mark)
    };
    let url = |node: NodeId| {
        let encoded = |step: &str| {
            step.bytes()
                .map(|byte| {
                    if byte.is_ascii_alphanumeric() {
                        char::from(byte).to_string()
                    } else {
                        format!("%{byte:02X}")
                    }
                })
                .collect()
        };
        format!("https://{}", path(node, "/", &encoded))
    };
    let table = |mark: char| {
        format!("id{mark}parent{mark}name\n")
            + &each(&|node| {
                format!(
                    "{node}{mark}{}{mark}\"{}\"\n",
                    parent(node),
                    label(node).replace('"', "\"\"")
                )
            })
    };
    let newick = || {
        let bracket = |node: NodeId, mark: &str| {
            if tree.size(node) > 1 { mark.to_owned() } else { String::new() }
        };
        nested(
            tree,
            |node| bracket(node, "("),
            ",",
            |node| format!("{}'{}'", bracket(node, ")"), label(node).replace('\'', "''")),
        )
    };
    match format {
        Format::Json => nested(
            tree,
            |node| format!("{{\"name\":{},\"children\":[", json(node)),
            ",",
            |_| "]}".to_owned(),
        ),
        Format::JsonLines => each(&|node| {
            format!(
                "{{\"id\":\"{node}\",\"parent\":\"{}\",\"name\":{}}}\n",
                parent(node),
                json(node)
            )
        }),
        Format::Csv => table(','),
        Format::Tsv => table('\t'),
        Format::Urls => each(&|node| url(node) + "\n"),
        Format::Sitemap => format!(
            "<urlset>\n{}</urlset>",
            each(&|node| format!("<url><loc>{}</loc></url>\n", url(node)))
        ),
        Format::Folded => each(&|node| path(node, ";", &str::to_owned) + " 3\n"),
        Format::Outline => {
            each(&|node| format!("{}{}\n", "  ".repeat(tree.depth(node)), label(node)))
        }
        Format::Edges => edges(&|from, to| format!("{}\t{}\n", label(from), label(to))),
        Format::Newick => newick() + ";",
        Format::Nexus => format!("#NEXUS\nbegin trees;\ntree one = {};\nend;", newick()),
        Format::Dot => {
            let nodes = each(&|node| {
                format!("{node} [label=\"{}\"];\n", escaped(node).replace('&', "&amp;"))
            });
            format!("digraph {{\n{nodes}{}}}", edges(&|from, to| format!("{from} -> {to};\n")))
        }
        Format::GraphMl => format!(
            "<graphml><key id=\"k\" for=\"node\" attr.name=\"label\"/><graph>\n{}{}</graph></graphml>",
            each(&|node| format!(
                "<node id=\"{node}\"><data key=\"k\">{}</data></node>\n",
                xml(node)
            )),
            edges(&|from, to| format!("<edge source=\"{from}\" target=\"{to}\"/>\n")),
        ),
        Format::LibSea => format!(
            "Graph {{ ; ; {}; {}; 0; 0; [{}]; ; ; [{{ $name; string; ; [{}]; ; ; }}]; ; ; ; ; ; ; ; ; ; }}",
            tree.node_count(),
            tree.node_count() - 1,
            edges(&|from, to| format!("{{ {from}; {to}; }},\n")),
            each(&|node| format!("{{ {node}; \"{}\"; }},\n", escaped(node))),
        ),
        Format::Xml => nested(
            tree,
            |node| format!("<NODE label=\"{}\">", xml(node)),
            "",
            |_| "</NODE>".to_owned(),
        ),
        Format::Opml => format!(
            "<opml><body>{}</body></opml>",
            nested(
                tree,
                |node| format!("<outline text=\"{}\">", xml(node)),
                "",
                |_| "</outline>".to_owned()
            )
        ),
        Format::Paths => each(&|node| path(node, "/", &str::to_owned) + "\n"),
        _ => fields::write(format, tree).unwrap_or_default(),
    }
}

/// A label as a string of JSON.
fn json(tree: &Tree, node: NodeId) -> String {
    serde_json::to_string(tree.label(node)).unwrap_or_default()
}

/// A label as text of XML.
fn xml(tree: &Tree, node: NodeId) -> String {
    tree.label(node).replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;")
}

/// Something for each node, depth first.
fn each(tree: &Tree, line: impl Fn(NodeId) -> String) -> String {
    nested(tree, line, "", |_| String::new())
}

/// A depth-first walk that writes something before and after each subtree, and between siblings.
fn nested(
    tree: &Tree,
    open: impl Fn(NodeId) -> String,
    between: &str,
    close: impl Fn(NodeId) -> String,
) -> String {
    let (mut text, mut stack) =
        (open(NodeId::ROOT), vec![(NodeId::ROOT, tree.children(NodeId::ROOT))]);
    while let Some((node, children)) = stack.last_mut() {
        let is_first = children.len() == tree.children(*node).len();
        if let Some(child) = children.next() {
            text += if is_first { "" } else { between };
            text += &open(child);
            stack.push((child, tree.children(child)));
        } else {
            text += &close(*node);
            stack.pop();
        }
    }
    text
}
