//! A file as people save it gives the same tree as the clean one.

use std::io::Write;

use hyperbolic_core::Tree;
use hyperbolic_io::Reader;

use crate::writers::{formats, write};
use crate::{assert_silent, assert_sketches, assert_warned, read, sketch};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn encodings_line_ends_and_gzip_change_nothing_in_any_format() {
    let tree = Tree::from_paths(["top/café/crème", "top/café/thé", "top/Zürich"], "/").unwrap();
    for text in formats().map(|format| write(format, &tree)) {
        let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
            format!("{mark}{text}").encode_utf16().flat_map(bytes).collect()
        };
        let variants: [Vec<u8>; 9] = [
            format!("```text\n{text}\n```\n").into(),
            format!("\u{feff}{text}").into(),
            utf16("\u{feff}", u16::to_le_bytes),
            utf16("\u{feff}", u16::to_be_bytes),
            text.chars().map(|character| character as u8).collect(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            format!("\n{}\n", text.replace('\n', " \n\n")).into(),
            gzip(text.as_bytes()),
        ];
        for (number, variant) in variants.iter().enumerate() {
            assert_eq!(
                sketch(&read("input", variant)),
                "top(café(crème,thé),Zürich)",
                "variant {number} of {text}"
            );
        }
    }
}

#[test]
fn an_encoding_that_is_declared_is_not_guessed() {
    for (start, end) in [
        ("digraph { graph [charset=latin1] top -> ", " }"),
        ("digraph { charset = \"ISO-8859-1\"; top -> ", " }"),
        ("<?xml version='1.0' encoding='latin1'?><NODE label='top'><NODE label='", "'/></NODE>"),
    ] {
        // The detector takes these letters for Russian.
        let bytes = [start.as_bytes(), b"\xe1\xe2\xe3\xe4\xe5\xe6\xe7", end.as_bytes()].concat();
        let document = read("input", &bytes[..]);
        assert_eq!((&*sketch(&document), document.warnings()), ("top(áâãäåæç)", &[][..]));
    }
}

#[test]
fn utf16_with_no_mark_is_refused_with_the_option_that_reads_it() {
    for text in ["(a,b)top;", "top/a\ntop/b\n"] {
        let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let refusal = Reader::new().read("input", &bytes[..]).unwrap_err();
        assert!(refusal.reason().contains("`encoding = utf-16le`"), "{refusal}");
        let document = Reader::new().encoding("utf-16le").read("input", &bytes[..]).unwrap();
        assert_eq!(sketch(&document), "top(a,b)");
    }
}

#[test]
fn the_habits_of_spreadsheets_change_nothing() {
    let tables = [
        "id;parent;name\n1;;r\n2;1;a, b\n",
        "id,parent,name,size\n1,,r,\n2,1,\"a, b\",4\nTotal,,,4\n",
        "sep=;\nid;parent;name\n1;;r\n2;1;a, b\n",
        "Staff list,,\nExported on Monday,,\n,,\nid,parent,name\n1,,r\n,,\n2,1,\"a, b\"\n",
        " ID , PARENT , Name \n 1 , , r \n2 , 1 , \"a, b\" \n",
        "\"id\",\"parent\",\"name\",\n\"1\",\"\",\"r\",\n\"2\",\"1\",\"a, b\",",
    ];
    assert_sketches(&tables.map(|table| (table, "r(a, b)")));
}

#[test]
fn a_root_called_total_is_kept() {
    assert_sketches(&[
        ("id,parent,size\na,Total,4\nTotal,,4\n", "Total(a)"),
        ("id,parent,name\n2,1,a\n1,,Total\n", "Total(a)"),
    ]);
}

#[test]
fn json_may_have_comments_trailing_commas_and_the_numbers_of_python() {
    let text = "// made by hand\n{\"name\": \"NaN, ]\\\" //\", /* a, */ \"low\": -Infinity, \"children\": [{\"name\": \"a\", \"size\": NaN,}, ],}";
    assert_sketches(&[(text, "NaN, ]\" //(a)")]);
}

#[test]
fn an_edge_list_of_numbers_may_have_headings_and_remarks() {
    let edges = "1\t2\n1\t3\n1\t4\n2\t5\n2\t6\n2\t7\n3\t8\n3\t9\n";
    let texts = [
        format!("Survey\t\nTail\tHead\n{edges}"),
        format!("\"# a\"\t\"b\"\n{edges}"),
        edges.replace('\n', "\tseen\n"),
    ];
    assert_sketches(&texts.each_ref().map(|text| (text.as_str(), "1(2(5,6,7),3(8,9),4)")));
    assert_sketches(&[(&format!("top\t1\n{edges}"), "top(1(2(5,6,7),3(8,9),4))")]);
}

#[test]
fn a_guessed_code_page_is_reported_with_the_flag_that_settles_it() {
    let bytes = b"top/\xcc\xee\xf1\xea\xe2\xe0\n";
    assert!(read("input", bytes).warnings()[0].contains("`encoding`"));
    let document = Reader::new().encoding("cp1251").read("input", &bytes[..]).unwrap();
    assert_eq!((sketch(&document).as_str(), document.warnings().len()), ("top(Москва)", 0));
}

#[test]
fn gzip_that_is_cut_off_or_unpacks_without_bound_is_refused() {
    let packed = gzip(&[b'a'; 1 << 20]);
    assert!(Reader::new().read("input", &packed[..500]).unwrap_err().reason().contains("cut off"));
    assert!(
        Reader::new()
            .read("input", &packed.repeat(300)[..])
            .unwrap_err()
            .reason()
            .contains("limit of 256000000 bytes")
    );
}

#[test]
fn gzip_may_have_several_members_and_be_padded_with_zeros() {
    let members = [gzip(b"a/x\n"), gzip(b"a/y\n")].concat();
    for padding in [0, 1, 10_240] {
        assert_eq!(sketch(&read("input", [members.clone(), vec![0; padding]].concat())), "a(x,y)");
    }
    let damaged = [&members[..], &[0, 0, 7]].concat();
    assert!(Reader::new().read("input", &damaged[..]).unwrap_err().reason().contains("damaged"));
}

#[test]
fn text_from_a_terminal_or_a_page_reads_as_the_tool_printed_it() {
    assert_silent(&[
        ("$ find r\nr\nr/a\n", "r(a)"),
        ("```\n$ du -h r\n4.0K\tr/a\n8.0K\tr\n```\n", "r(a)"),
        ("r\n└──\u{a0}[\u{a0}12K]\u{a0}\u{a0}a\n\n1\u{a0}directory,\u{a0}1\u{a0}file\n", "r(a)"),
    ]);
    assert_warned(&[
        ("Disk use\n4.0K\tr/a\n8.0K\tr\n", "r(a)", "line 1: this line is read as a title"),
        ("Survey\n1\tr\ta\nNA\tr\tb\n3\tr\ta\n", "r(a,b)", "line 1: this line is read as a title"),
    ]);
}

#[test]
fn a_matrix_may_have_dashes_for_units_remarks_and_another_letter_case() {
    assert_warned(&[
        (",R,A,note\nr,0,1,checked\na,0,0,checked\n", "R(A)", ""),
        (",r,a\n,-,-\nr,0,1\na,0,0\n", "r(a)", "units"),
    ]);
}

#[test]
fn names_that_are_nearly_the_same_are_two_nodes_and_a_warning() {
    assert_warned(&[
        ("level1,level2\nEast,x\nEAST,y\n", "*(East(x),EAST(y))", "\"East\" and \"EAST\""),
        ("source,target\nv,2\n2.0,3\nv,4\nv,5\n", "*(v(2,4,5),2.0(3))", "\"2\" and \"2.0\""),
        ("level1,level2\na,Tea\nb,tea\n", "*(a(Tea),b(tea))", ""),
    ]);
}
