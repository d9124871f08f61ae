//! phyloXML, NeXML and Auspice.

use hyperbolic_io::{Format, Reader};

use crate::{assert_attributes, assert_refused, assert_silent, read, sketch};

const PHYLOXML: &str = r#"<p:phyloxml xmlns:p="http://www.phyloxml.org">
<phylogeny><name>first</name><confidence type="x">1</confidence>
 <clade><clade branch_length="0.5"><name>AB</name>
   <confidence type="bootstrap">89</confidence><confidence type="probability">0.7</confidence>
   <events><duplications>1</duplications></events>
   <clade><branch_length>1e-3</branch_length>
    <color><red>255</red><green>0</green><blue>16</blue></color>
    <taxonomy><id provider="ncbi">9606</id><code>HUMAN</code><scientific_name>Homo sapiens</scientific_name></taxonomy>
    <sequence><name>kinase</name><mol_seq>MKV</mol_seq></sequence>
    <property ref="my:habitat" datatype="xsd:string" applies_to="clade">land &amp; sea</property></clade>
   <clade><sequence><symbol>ADH</symbol></sequence>
    <binary_characters><present><bc>a</bc><bc>b</bc></present></binary_characters></clade>
 </clade></clade></phylogeny>
<phylogeny><name>second one</name><clade><clade><name>X</name></clade><clade><name>Y</name></clade></clade></phylogeny>
</p:phyloxml>"#;

const NEXML: &str = r#"<nex:nexml xmlns:nex="http://www.nexml.org/2009">
<otus id="o"><otu id="t1" label="Homo"><meta rel="tc:rank" href="http://x.org/Rank#Genus"/></otu><otu id="t2" label="Pan"/></otus>
<trees otus="o">
 <tree id="a" label="first"><node id="n1" root="true"/><node id="n2" label="n2" otu="t1"/><node id="n3" label="gene 3" otu="t2"/>
  <rootedge target="n1" length="9"/>
  <edge source="n1" target="n2" length="0.5"><meta property="cdao:has_Support_Value" content="88"/></edge>
  <edge source="n1" target="n3" property="obo:CDAO_0000214" content="70"/></tree>
 <network id="b"><node id="n1" label="R"/><node id="n2" label="X"/><node id="n3" label="Y"/>
  <edge source="n1" target="n2"/><edge source="n1" target="n3"/><edge source="n2" target="n3"/></network>
</trees>
<characters xsi:type="nex:StandardCells" otus="o">
 <format><states id="s"><state id="s1" symbol="1" label="upright"/></states><char id="c" label="gait" states="s"/></format>
 <matrix><row id="r" otu="t1"><cell char="c" state="s1"/></row></matrix></characters>
<characters xsi:type="nex:ContinuousCells" otus="o">
 <format><char id="m" label="mass"/></format><matrix><row id="q" otu="t2"><cell char="m" state="45.5"/></row></matrix></characters>
</nex:nexml>"#;

const AUSPICE: &str = r#"{"version":"v2","meta":{"title":"Flu"},"tree":[
 {"name":"R","node_attrs":{"div":0.1},"children":[{"name":"A",
  "node_attrs":{"div":0.3,"url":"https://x.org/A","country":{"value":"Peru","confidence":{"Chile":0.1,"Peru":0.9}},
   "num_date":{"value":2016.5,"confidence":[2016.1,2016.9]}},
  "branch_attrs":{"labels":{"clade":"3C"},"mutations":{"nuc":["A1T","C2G"],"HA":["K3R"]}}}]},
 {"name":"S","node_attrs":{}}]}"#;

fn only(tree: &str, text: &str) -> String {
    Reader::new()
        .tree(tree)
        .read("input", text.as_bytes())
        .map_or_else(|error| error.to_string(), |document| sketch(&document))
}

#[test]
fn a_clade_of_phyloxml_takes_the_best_name_that_it_has() {
    assert_silent(&[(PHYLOXML, "*(first(AB(Homo sapiens,ADH)),second one(X,Y))")]);
    assert_attributes(
        &read("input", PHYLOXML),
        &[
            ("AB", "length", "0.5"),
            ("AB", "support", "89"),
            ("AB", "probability", "0.7"),
            ("AB", "duplications", "1"),
            ("Homo sapiens", "length", "1e-3"),
            ("Homo sapiens", "color", "#ff0010"),
            ("Homo sapiens", "taxon id", "9606"),
            ("Homo sapiens", "habitat", "land & sea"),
            ("Homo sapiens", "sequence mol seq", ""),
            ("ADH", "present characters", "a, b"),
        ],
    );
}

#[test]
fn the_nodes_of_nexml_get_the_names_and_traits_of_their_taxa() {
    assert_silent(&[(NEXML, "*(first(Homo,gene 3),R(X,Y))")]);
    let document = read("input", NEXML);
    assert_eq!(document.summary().links, 1);
    assert_attributes(
        &document,
        &[
            ("first", "length", "9"),
            ("Homo", "length", "0.5"),
            ("Homo", "support", "88"),
            ("Homo", "rank", "genus"),
            ("Homo", "gait", "upright"),
            ("gene 3", "support", "70"),
            ("gene 3", "taxon", "Pan"),
            ("gene 3", "mass", "45.5"),
        ],
    );
}

#[test]
fn both_versions_of_auspice_give_the_same_traits() {
    let first = r#"{"strain":"R","clade":0,"attr":{"div":0.1},"children":[{"strain":"A","muts":["A1T","C2G"],"aa_muts":{"HA":["K3R"],"NA":[]},
        "attr":{"div":0.3,"country":"Peru","country_confidence":{"Peru":0.9},"num_date":2016.5,"num_date_confidence":[2016.1,2016.9]}}]}"#;
    assert_silent(&[(AUSPICE, "*(R(A),S)"), (first, "R(A)")]);
    for text in [AUSPICE, first] {
        assert_attributes(
            &read("input", text),
            &[
                ("A", "length", "0.2"),
                ("A", "country", "Peru"),
                ("A", "country confidence", "0.9"),
                ("A", "num_date confidence", "2016.1 to 2016.9"),
                ("A", "mutations", "nuc: A1T, C2G; HA: K3R"),
            ],
        );
    }
    assert_attributes(
        &read("input", AUSPICE),
        &[("A", "clade label", "3C"), ("A", "url", "https://x.org/A")],
    );
}

#[test]
fn one_tree_is_chosen_by_name_or_by_number() {
    let cases = [
        (PHYLOXML, "Second_One", "(X,Y)"),
        (PHYLOXML, "1", "(AB(Homo sapiens,ADH))"),
        (NEXML, "b", "R(X,Y)"),
        (NEXML, "a", "(Homo,gene 3)"),
        (NEXML, "first", "(Homo,gene 3)"),
        (AUSPICE, "2", "S"),
        (AUSPICE, "R", "R(A)"),
    ];
    for (text, tree, expected) in cases {
        assert_eq!(only(tree, text), expected);
        assert!(only("9", text).contains("a number from 1 to 2"));
    }
}

#[test]
fn a_dialect_can_still_be_read_as_plain_json_or_xml() {
    let plain = |format: Format, text: &str| {
        Reader::new().format(format).read("input", text.as_bytes()).unwrap()
    };
    assert!(sketch(&plain(Format::Xml, PHYLOXML)).starts_with("phyloxml("));
    let tree = r#"{"name":"R","node_attrs":{"div":2},"children":[]}"#;
    assert_attributes(&plain(Format::Json, tree), &[("R", "node_attrs.div", "2")]);
    let wrong = Reader::new().format(Format::Auspice).read("input", &b"{\"a\":1}"[..]).unwrap_err();
    assert!(wrong.reason().contains("lacks the keys of auspice"));
}

#[test]
fn a_broken_phylogeny_is_refused_at_its_line() {
    let tree = |inside: &str| {
        format!(
            "<nexml><trees><tree>\n<node id=\"a\"/><node id=\"b\"/>\n{inside}</tree></trees></nexml>"
        )
    };
    assert_refused(
        "p",
        &[
            ("<phyloxml/>", ": it holds no tree"),
            (
                "<phyloxml><phylogeny>\n<clade branch_length=\"far\"/></phylogeny></phyloxml>",
                ", line 2: the branch length \"far\"",
            ),
            (&tree("<edge source=\"a\" target=\"c\"/>"), ", line 3: this edge names \"c\""),
            (&tree("<node id=\"a\"/>"), ", line 3: the id \"a\" belongs"),
            (&tree("<node id=\"c\" otu=\"t\"/>"), ", line 3: \"t\" is not among the taxa"),
            (
                &tree("<edge source=\"a\" target=\"b\"/><edge source=\"b\" target=\"a\"/>"),
                ", line 2: the parents form a cycle",
            ),
        ],
    );
}
