//! NCBI's dump, and the reports and lineages of classifiers.

use std::path::Path;

use hyperbolic_core::generate::Shape;
use hyperbolic_core::{NodeId, Tree};
use hyperbolic_io::{Document, Format, Reader};
use proptest::prelude::*;

use crate::writers::{taxdump, write};
use crate::{
    assert_attributes, assert_refused, assert_silent, assert_warned, read, sketch, weight,
};

const NODES: &str =
    "1\t|\t1\t|\tno rank\t|\t\t|\n5\t|\t9\t|\tspecies\t|\tHS\t|\n9\t|\t1\t|\tgenus\t|\t\t|\n";
const NAMES: &str = "1\t|\tall\t|\t\t|\tsynonym\t|\n1\t|\troot\t|\t\t|\tscientific name\t|\n\
    5\t|\tHomo a|b\t|\t\t|\tscientific name\t|\n5\t|\thuman\t|\t\t|\tgenbank common name\t|\n\
    7\t|\tElsewhere\t|\t\t|\tscientific name\t|\n9\t|\tHomo\t|\tHomo <ape>\t|\tscientific name\t|\n";

fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn read_path(path: impl AsRef<Path>) -> Document {
    Reader::new().read_path(path).unwrap()
}

#[test]
fn a_dump_is_read_by_its_nodes_or_by_its_folder() {
    let dump = folder(&[("nodes.dmp", NODES), ("names.dmp", NAMES), ("my_nodes.dmp", NODES)]);
    for path in ["", "nodes.dmp", "my_nodes.dmp"] {
        let document = read_path(dump.path().join(path));
        assert_eq!(
            (sketch(&document).as_str(), document.warnings()),
            ("root(Homo(Homo a|b))", &[][..])
        );
        assert_attributes(&document, &[("5", "rank", "species"), ("5", "common name", "human")]);
    }
    let files = Reader::new().format(Format::Directory).read_path(dump.path()).unwrap();
    assert_eq!(files.summary().leaves, 3);
    let hashed = NODES.replace('9', "4000000000");
    assert_warned(&[
        (NODES, "1(9(5))", "no names.dmp"),
        (&hashed, "1(4000000000(5))", "no names.dmp"),
    ]);
}

#[test]
fn a_flaw_in_the_names_is_told_with_their_file_and_line() {
    let dump = folder(&[("nodes.dmp", NODES), ("names.dmp", &NAMES[..NAMES.len() - 9])]);
    let told = Reader::new().read_path(dump.path()).unwrap_err().to_string();
    assert!(told.contains("names.dmp, line 6") && told.contains("cut off"), "{told}");
    let dump = folder(&[("nodes.dmp", NODES), ("names.dmp", &NAMES[..NAMES.find("7\t").unwrap()])]);
    assert!(read_path(dump.path()).warnings()[0].contains("no scientific name for 1"));
}

#[test]
fn a_broken_dump_is_refused() {
    assert_refused(
        "nodes.dmp",
        &[
            (NAMES, ", line 1: this is not a taxon's id"),
            ("1\t|\t1\t|\ta\t|\n2\t|\t3\t|\ta\t|\n", ", line 2: the parent 3 of 2 has no row"),
            ("1\t|\t1\t|\ta\t|\n1\t|\t1\t|\ta\t|\n", ", line 2: the id 1 belongs"),
            ("1\t|\t2\t|\ta\t|\n2\t|\t1\t|\ta\t|\n", ", line 1: the parents form a cycle"),
            ("1\t|\t1\t|\ta\t|\n2\t|\t1\t|\tgen", ", line 2, column 12: the last row has no end"),
        ],
    );
}

#[cfg(unix)]
#[test]
fn a_link_out_of_the_folder_is_not_followed_to_names() {
    let (dump, outside) =
        (folder(&[("nodes.dmp", NODES)]), folder(&[("names.dmp", NAMES), ("nodes.dmp", NODES)]));
    let link = |name: &str| {
        std::os::unix::fs::symlink(outside.path().join(name), dump.path().join(name)).unwrap();
    };
    link("names.dmp");
    assert_eq!(sketch(&read_path(dump.path())), "1(9(5))");
    // Nodes that are asked for through a link bring the names that lie with them.
    std::fs::remove_file(dump.path().join("nodes.dmp")).unwrap();
    link("nodes.dmp");
    assert_eq!(sketch(&read_path(dump.path().join("nodes.dmp"))), "root(Homo(Homo a|b))");
    assert_eq!(read_path(dump.path()).format(), Format::Directory);
}

fn pairs(tree: &Tree) -> Vec<(&str, &str)> {
    let mut pairs: Vec<_> = tree
        .nodes()
        .filter_map(|node| Some((tree.label(tree.parent(node)?), tree.label(node))))
        .collect();
    pairs.sort_unstable();
    pairs
}

proptest! {
    #[test]
    fn a_random_tree_comes_back_from_a_dump(nodes in 2..80_usize, seed: u64) {
        let tree = Shape::RandomRecursive.tree(nodes, seed).unwrap();
        let [nodes, names] = taxdump(&tree);
        let document = read_path(folder(&[("nodes.dmp", &nodes), ("names.dmp", &names)]).path());
        prop_assert_eq!(pairs(document.tree()), pairs(&tree));
    }

    #[test]
    fn a_report_without_its_indents_is_nested_by_its_counts(nodes in 2..80_usize, seed: u64) {
        let tree = Shape::RandomRecursive.tree(nodes, seed).unwrap();
        let report = write(Format::Kraken, &tree).replace(' ', "");
        let document = Reader::new().format(Format::Kraken).read("input", report.as_bytes()).unwrap();
        prop_assert_eq!(pairs(document.tree()), pairs(&tree));
        prop_assert_eq!(weight(&document, tree.label(NodeId::ROOT)), nodes as f64);
    }
}

const REPORT: &str = " 10.00\t10\t10\tU\t0\tunclassified\n 90.00\t90\t5\tR\t1\troot\n 85.00\t85\t5\tD\t2\t  Bacteria\n \
    50.00\t50\t50\tS\t3\t    E. coli\n 30.00\t30\t30\tG1\t4\t    Bacillus group\n";

#[test]
fn a_report_weighs_each_read_once() {
    let document = read("input", REPORT);
    assert_eq!(sketch(&document), "*(unclassified,root(Bacteria(E. coli,Bacillus group)))");
    assert_eq!(
        ["#0", "root", "Bacteria", "3"].map(|node| weight(&document, node)),
        [100.0, 90.0, 85.0, 50.0]
    );
    assert_attributes(
        &document,
        &[("2", "rank", "domain"), ("4", "rank", "no rank"), ("2", "own reads", "5")],
    );
}

#[test]
fn a_report_that_has_been_through_a_spreadsheet_is_the_same() {
    let quoted: String =
        REPORT.lines().map(|line| format!("\"{}\"\n", line.replace('\t', "\",\""))).collect();
    let european = REPORT.replace(".00", ",00").replace('\t', ";") + ";;;;;\n";
    for text in [REPORT.replace('\t', ","), quoted, european] {
        assert_silent(&[(&text, &sketch(&read("input", REPORT)))]);
    }
}

#[test]
fn reads_are_whole_unless_they_show_otherwise() {
    for (all, own, rest, reads) in [
        ("55.099", "1.099", "54.000", 55_099.0),
        ("55,099", "1,099", "54,000", 55_099.0),
        ("55 099", "1 099", "54 000", 55_099.0),
        ("55.5", "1.5", "54", 55.5),
    ] {
        let report =
            format!("100.00\t{all}\t{own}\tR\t1\troot\n98.00\t{rest}\t{rest}\tD\t2\t  Bacteria\n");
        let document = read("input", report);
        assert_eq!((document.format(), document.warnings()), (Format::Kraken, &[][..]), "{all}");
        assert_eq!(weight(&document, "root"), reads, "{all}");
    }
}

#[test]
fn reports_of_other_tools_have_other_columns() {
    let cases = [
        (
            "100\t9\t0\t55\t44\tR\t1\troot\n100\t9\t9\t55\t44\tD\t2\t  B\n",
            "distinct minimizers",
            "44",
        ),
        (
            "perc\tall\town\trank\ttaxid\tname\tnote\n100\t9\t0\tR\t1\troot\tx\n100\t9\t9\tD\t2\t  B\ty\n",
            "note",
            "y",
        ),
        (
            "# KrakenUniq\n\n%\treads\ttaxReads\tkmers\tcov\ttaxID\trank\ttaxName\n\
             100\t9\t0\t15\tNA\t1\tno rank\troot\n100\t9\t9\t15\t1e-05\t2\tclade\t  B\n",
            "cov",
            "1e-05",
        ),
        // Bracken, with no own reads for its last rank.
        ("100\t9\t0\tR\t1\troot\n100\t9\t0\tG\t2\t  B", "rank", "genus"),
    ];
    for (text, name, value) in cases {
        assert_silent(&[(text, "root(B)")]);
        assert_attributes(&read("input", text), &[("2", name, value), ("B", "reads", "9")]);
    }
}

#[test]
fn a_report_that_is_cut_off_is_refused_and_one_that_is_filtered_is_drawn() {
    let cut = |end: &str| &REPORT[..REPORT.find(end).unwrap() + end.len()];
    assert_refused(
        "k",
        &[
            (cut("E. c"), ", line 4, column 26: 30 reads of \"Bacteria\""),
            (cut("\t30\t"), ", line 5: this row ends"),
        ],
    );
    assert_warned(&[(
        cut("coli\n"),
        "*(unclassified,root(Bacteria(E. coli)))",
        "filtered or cut off",
    )]);
}

#[test]
fn brackens_table_is_flat_and_says_where_the_tree_is() {
    let table = "name\ttaxonomy_id\ttaxonomy_lvl\tadded_reads\tnew_est_reads\na b\t5\tS\t1\t6\nc d\t7\tS\t1\t4\n";
    assert_warned(&[(table, "*(a b,c d)", "the report")]);
    assert_eq!(weight(&read("input", table), "#0"), 10.0);
    assert_refused("b", &[(&table[..table.len() - 4], ", line 3: this row has fewer cells")]);
}

#[test]
fn a_profile_counts_each_clade_once() {
    let profiles = [
        "#SampleID\tMetaphlan2_Analysis\nk__B\t100.0\nk__B|p__X\t60\nk__B|p__Y\t40\n",
        "#mpa_v30\n#clade_name\tNCBI_tax_id\trelative_abundance\tadditional_species\nk__B\t2\t100\t\nk__B|p__X\t2|3\t60\t\nk__B|p__Y\t2|\t40\tk__B|p__Z",
        "#mpa_vJun23\n#clade_name\tclade_taxid\trelative_abundance\tcoverage\nk__B\t2\t100\t-\nk__B;p__X\t2|3\t60\t1\nk__B;p__Y\t2|4\t40\t1\n",
        "ID\tone\ttwo\n#SampleID\tAnalysis\tAnalysis\nk__B\t50\t50\nk__B|p__X\t10\t50\nk__B|p__Y\t40\t0\n",
        "k__B|p__X\t60\nk__B|p__Y\t40\n",
        "#mpa_v30\n#Clade Name\tRelative Abundance\nk__B\t100,0\nk__B|p__X\t60,0\nk__B|p__Y\t40,0\n",
        "#mpa_v30,,\n#clade_name,NCBI_tax_id,relative_abundance\nk__B,2,100\nk__B|p__X,2|3,60\nk__B|p__Y,2|4,40\n",
        "clade_name,one\nk__B,100\nk__B|p__X,60\nk__B|p__Y,40\n",
    ];
    for text in profiles {
        assert_silent(&[(text, "k__B(p__X,p__Y)")]);
        let document = read("input", text);
        assert_eq!(["k__B", "p__X"].map(|node| weight(&document, node)), [100.0, 60.0], "{text}");
        assert_attributes(
            &document,
            &[("p__X", "rank", "phylum"), ("p__X", "scientific name", "X")],
        );
    }
}

#[test]
fn a_broken_profile_is_refused() {
    assert_refused(
        "m",
        &[
            ("k__B\t100\nk__B|p__X\t60\nk__B|p__", ", line 3: this row ends before"),
            ("k__B\t100\nk__B|p__X\t60\nk__B\t100\n", ", line 3: \"k__B\" has an earlier row"),
            ("k__B\t100\nk__B|p__X\t60\nk__B|p__Y\tmuch\n", ", line 3: the abundance \"much\""),
            (
                "#mpa_v30\nk__B\t9\nk__B|p__X\t9\nk__B|p__X|c__Y\t4",
                ", line 4, column 17: the abundances",
            ),
        ],
    );
}

#[test]
fn the_counts_of_features_add_up_with_what_was_placed_no_lower() {
    let tables = [
        "# Constructed from biom file\n#OTU ID\tS1\tS2\ttaxonomy\n1\t50.0\t1.0\tk__B; p__\n2\t2.0\t0.0\tk__B; p__X\n3\t1.0\t1.0\tk__B; p__X\n",
        "# Constructed from biom file\n#OTU ID\tS1\tS2\nk__B;__\t50.0\t1.0\nk__B;p__X\t3.0\t1.0\n",
        "index,k__B;__,k__B;p__X,site\nS1,50.0,3.0,\"gut, left\"\nS2,1.0,1.0,palm\n",
        "OTU\tSize\tTaxonomy\nOtu1\t51\tk__B(100);\nOtu2\t3\tk__B(100);p__X(98);\nOtu3\t1\tk__B(100);p__X(99);\n",
        "#OTU ID\tS1\tS2\tRemarks\t\nk__B;__\t50\t1\tseen\t\nk__B;p__X\t3\t1\tseen\t\n",
        "k__B;__\t51\nk__B;p__X\t4\n",
    ];
    for text in tables {
        assert_silent(&[(text, "k__B(p__X)")]);
        let document = read("input", text);
        assert_eq!(["k__B", "p__X"].map(|node| weight(&document, node)), [55.0, 4.0], "{text}");
    }
    assert_attributes(
        &read("input", tables[0]),
        &[("k__B", "S1", "53"), ("k__B", "rank", "kingdom")],
    );
    assert_warned(&[(
        "taxonomy\treads\nk__B;p__X\t3\nk__B;p__Y\t4\nk__B;p__Z\tfew\n",
        "k__B(p__X,p__Y,p__Z)",
        "\"few\"",
    )]);
    assert_refused(
        "q",
        &[("index,k__B;__,k__B;p__X\nS1,5,3\nS2,1", ", line 3: this row has fewer cells")],
    );
}

#[test]
fn figures_that_are_not_abundances_weigh_nothing() {
    for text in [
        "Feature ID\tTaxon\tConfidence\na\td__B; p__X\t0.5\nb\td__B; p__Y\t0.5\n",
        "a\td__B; p__X\t0.9\nb\td__B; p__Y\t0.8\n",
        "user_genome\tclassification\tani\tmsa_percent\na\td__B;p__X\t95\t90\nb\td__B;p__Y\t98\t80\n",
        "d__B;p__X\nd__B;p__Y\n",
    ] {
        let document = read("input", text);
        assert_eq!(
            (sketch(&document).as_str(), document.weight_attribute()),
            ("d__B(p__X,p__Y)", None)
        );
        assert_attributes(&document, &[("d__B", "rank", "domain")]);
    }
}

#[test]
fn lineages_of_one_length_show_where_they_are_cut_off() {
    let whole: String =
        (0..12).map(|genome| format!("G{genome}\td__B;p__X;s__Y{genome}\n")).collect();
    let short = format!("{whole}G12\td__B;p__");
    assert_refused("g", &[(&short, ", line 13: the last lineage has fewer ranks")]);
    assert_eq!(
        [read("g", short + "\n"), read("g", whole.trim_end())].map(|read| read.summary().leaves),
        [12; 2]
    );
}

#[test]
fn no_sample_of_a_merged_profile_is_lost() {
    let reversed = "b\ta\tclade_name\n100\t100\tk__B\n30\t60\tk__B|p__X\n70\t40\tk__B|p__Y\n";
    let document = crate::read("merged.txt", reversed);
    assert_eq!(crate::weight(&document, "p__X") / crate::weight(&document, "p__Y"), 90.0 / 110.0);

    let full_width = "clade_name\ta\tb\nk__B\t100\t１００\nk__B|p__X\t100\t100\n";
    assert!(crate::refusal("merged.txt", full_width).contains("is not a number"));
}

#[test]
fn a_trait_of_auspice_may_be_called_clade() {
    let text = r#"{"tree": {"name": "a", "node_attrs": {"clade": {"value": "20A"}}}}"#;
    assert_eq!(crate::attribute(&crate::read("a.json", text), "a", "clade"), "20A");
}

#[test]
fn every_sample_counts_whatever_the_order_of_the_columns() {
    let tables = [
        "clade_name\ta\tb\nk__B\t60\t40\nk__B|p__X\t60\t40\n",
        "b\ta\tclade_name\n40\t60\tk__B\n40\t60\tk__B|p__X\n",
        "b\ta\tID\n40\t60\tk__B\n40\t60\tk__B|p__X\n",
        "b\ta\t#SampleID\n40\t60\tk__B\n40\t60\tk__B|p__X\n",
        "site,k__B;p__X,index\ngut,60,a\nskin,40,b\n",
    ];
    for text in tables {
        assert_eq!(weight(&read("input", text), "k__B"), 100.0, "{text}");
    }
}
