//! Trees as bytes. The sample is what users have stored, and must keep opening.

use hyperbolic_core::{Graph, Hierarchy, NodeId, Spanning, Tree, TreeBuilder};
use proptest::prelude::*;

const VERSION_1: &[u8] = b"hyptree tree\n\x01\
    \x05\x02\x01\x01\x00\x00\x01\x00all\xff\x01\x03\x01\x01\x04\x03\
    a\xffc\xffB\xc3\xa9\xff\xfe\xffb7\xff\
    \x01size\xff\x01\x0212\xff";

/// All that can be asked of each node, but for its row.
fn facts(tree: &Tree) -> Vec<String> {
    let of = |node: NodeId| {
        let names = (tree.label(node), tree.id(node), tree.attributes(node));
        let links: Vec<NodeId> = tree.links_from(node).chain(tree.links_to(node)).collect();
        let length = tree.lengths("length").ok().map(|lengths| lengths.of(node));
        format!("{:?}", (tree.parent(node), names, links, tree.main_of(node), length))
    };
    tree.nodes().map(of).chain([format!("{:?}", (tree.title(), tree.made_up_root()))]).collect()
}

/// Any graph, as a tree with several roots, links or copies, hung from any node.
fn trees() -> impl Strategy<Value = Tree> {
    let edges = prop::collection::vec((0..12_usize, 0..12_usize), 1..24);
    let cells =
        prop::collection::vec((any::<prop::sample::Index>(), 0..3_usize, "\\PC{0,3}"), 0..30);
    (edges, cells, any::<bool>(), any::<prop::sample::Index>()).prop_map(
        |(edges, cells, has_copies, root)| {
            let mut graph = Graph::new();
            for (from, to) in edges {
                let [from, to] = [from, to].map(|id| graph.add_id(&id.to_string()));
                graph.add_edge(from, to, 1.0);
            }
            let records = graph.records_mut();
            for (row, field, text) in cells {
                let row = row.index(records.len());
                match field {
                    0 => records.set_label(row, &text),
                    1 => records.set_attribute(row, "note", &text),
                    _ => records.set_attribute(row, "length", &text.len().to_string()),
                }
            }
            let spanning = if has_copies { Spanning::Copies } else { Spanning::BreadthFirst };
            let tree = graph.span(spanning).unwrap();
            tree.rerooted(NodeId::new(root.index(tree.node_count()) as u32))
        },
    )
}

proptest! {
    #[test]
    fn a_tree_comes_back_whole(tree in trees()) {
        prop_assert_eq!(facts(&Tree::from_bytes(&tree.to_bytes()).unwrap()), facts(&tree));
    }

    #[test]
    fn a_damaged_byte_gives_an_error_or_a_sound_tree(tree in trees(), byte: u8) {
        let bytes = tree.to_bytes();
        for place in 0..bytes.len() {
            prop_assert!(Tree::from_bytes(&bytes[..place]).is_err());
            let damaged = [&bytes[..place], &[byte], &bytes[place + 1..]].concat();
            if let Ok(tree) = Tree::from_bytes(&damaged) {
                prop_assert_eq!(facts(&tree).len(), tree.size(NodeId::ROOT) + 1);
            }
        }
    }
}

#[test]
fn version_1_opens_whole_and_a_newer_one_is_refused() {
    let tree = Tree::from_bytes(VERSION_1).unwrap();
    let node = tree.find("b7").unwrap();
    assert_eq!((tree.path_text(node).as_str(), tree.attribute(node, "size")), ("a/Bé", Some("12")));
    assert_eq!(tree.label(tree.made_up_root().unwrap()), "all");
    assert_eq!(tree.links(), [(node, tree.find("a").unwrap())]);
    assert_eq!((tree.main_of(NodeId::new(4)), tree.id(NodeId::new(1))), (Some(node), Some("a")));
    assert_eq!(facts(&Tree::from_bytes(&tree.to_bytes()).unwrap()), facts(&tree));

    let newer = Tree::from_bytes(b"hyptree tree\n\x04").unwrap_err();
    assert!(newer.to_string().contains("newer release"), "{newer}");
}

#[test]
fn a_value_that_was_replaced_is_not_passed_on() {
    let mut builder = TreeBuilder::new();
    let row = builder.add(None, "secret name");
    builder.records_mut().set_label(row, "name");
    for value in ["secret value", "value"] {
        builder.records_mut().set_attribute(row, "note", value);
    }
    let text = String::from_utf8_lossy(&builder.build().unwrap().to_bytes()).into_owned();
    assert!(text.contains("value") && !text.contains("secret"), "{text}");
}
