use hyperbolic_core::Tree;
use hyperbolic_core::generate::Shape;
use hyperbolic_io::{Format, Reader};
use proptest::prelude::*;

use crate::writers::{formats, write};

const BRACKETED: [Format; 21] = [
    Format::Json,
    Format::Newick,
    Format::Dot,
    Format::GraphMl,
    Format::LibSea,
    Format::Xml,
    Format::Opml,
    Format::Sitemap,
    Format::PhyloXml,
    Format::NeXml,
    Format::Auspice,
    Format::Gexf,
    Format::Gml,
    Format::FreeMind,
    Format::PackageLock,
    Format::CpuProfile,
    Format::Ncdu,
    Format::CycloneDx,
    Format::Spdx,
    Format::PipDepTree,
    Format::Speedscope,
];

fn outline(tree: &Tree) -> Vec<(usize, &str)> {
    tree.nodes().map(|node| (tree.children(node).len(), tree.label(node))).collect()
}

proptest! {
    #[test]
    fn random_trees_with_awkward_labels_come_back_from_every_format(labels in prop::collection::vec(r#"[a-c ,;:'"\\/<>&()\[\]{}#%_|.=é中ع😀-]{0,8}"#, 3..30), seed: u64) {
        let parents = Shape::RandomRecursive.parents(labels.len(), seed).unwrap();
        for format in formats() {
            // What a format has no way to write is left out.
            let banned = match format {
                Format::Paths => "/\\",
                Format::Folded => ";",
                Format::Edges => "#{",
                Format::CargoLock => " ",
                _ => "",
            };
            let name = |row: usize| {
                let middle: String = labels[row].chars().filter(|&mark| !banned.contains(mark)).collect();
                if row == 0 { "top".to_owned() } else { format!("x{}y{row}", middle.split_whitespace().collect::<Vec<_>>().join(" ")) }
            };
            let tree = Tree::from_parents(parents.iter().enumerate().map(|(row, &parent)| (name(row), parent))).unwrap();
            let text = write(format, &tree);
            let document = Reader::new().format(format).read("input", text.as_bytes()).unwrap();
            prop_assert_eq!(outline(document.tree()), outline(&tree), "{}", text);
        }
    }

    #[test]
    fn every_format_is_detected_from_its_content(nodes in 8..60_usize, seed: u64) {
        let tree = Shape::RandomRecursive.tree(nodes, seed).unwrap();
        for format in formats() {
            let document = crate::read("input", write(format, &tree));
            prop_assert_eq!((document.format(), outline(document.tree())), (format, outline(&tree)));
        }
    }

    #[test]
    fn a_file_with_brackets_that_is_cut_off_is_refused(seed: u64, kept in 0.1..0.9) {
        let tree = Shape::RandomRecursive.tree(30, seed).unwrap();
        for format in BRACKETED {
            let text = write(format, &tree);
            let error = Reader::new().read("input", &text.as_bytes()[..(text.len() as f64 * kept) as usize]).unwrap_err();
            prop_assert!(error.line().is_some(), "{}: {}", format, error);
        }
    }
}

#[test]
fn nesting_100_000_deep_is_read() {
    let chain = Shape::Uniform(1).tree(100_001, 0).unwrap();
    for format in [
        Format::Newick,
        Format::Nexus,
        Format::Json,
        Format::Xml,
        Format::Opml,
        Format::Csv,
        Format::PhyloXml,
        Format::NeXml,
        Format::Auspice,
        Format::Obo,
        Format::FreeMind,
        Format::CargoLock,
        Format::PackageLock,
        Format::CpuProfile,
        Format::Ncdu,
        Format::CycloneDx,
        Format::Speedscope,
    ] {
        assert_eq!(
            crate::read("input", write(format, &chain)).summary().depth,
            100_000,
            "{format}"
        );
    }
    let keyed = format!("{}[]{}", "{\"k\":".repeat(100_000), "}".repeat(100_000));
    assert_eq!(crate::read("input", keyed).summary().nodes, 100_000);
    let subgraphs = format!("digraph {{ a -> {} b {} }}", "{".repeat(100_000), "}".repeat(100_000));
    assert_eq!(crate::read("input", subgraphs).summary().edges, 1);
}
