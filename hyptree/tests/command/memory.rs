//! Under a cap on memory, an input that is too large is an error and not an abort.

use crate::{Desk, messages};

/// In kilobytes. It is far below a usual cap, so that the tests are quick.
const CAP: usize = 500_000;

#[track_caller]
fn assert_refused(desk: &Desk, line: &str, cause: &str) {
    let output = desk.shell(&format!("ulimit -v {CAP}; {line}"));
    let told = messages(&output);
    assert!(output.status.code() == Some(1) && told.contains(cause), "{line}: {told}");
}

#[test]
fn an_endless_pipe_is_an_error() {
    assert_refused(
        &Desk::new(),
        "yes a/b | hyptree info -",
        "standard input: there is not enough memory",
    );
}

#[test]
fn a_small_file_of_endless_edges_is_an_error() {
    let (desk, nodes) =
        (Desk::new(), (0..14_000).map(|node| format!("n{node} ")).collect::<String>());
    desk.write("all.dot", &format!("digraph {{ {{{nodes}}} -> {{{nodes}}} }}"));
    assert_refused(&desk, "hyptree render all.dot", "all.dot, line 1");
}

#[test]
fn more_nodes_than_fit_are_an_error() {
    let desk = Desk::new();
    desk.write("star.nwk", &format!("({});", ",".repeat(20_000_000)));
    desk.write("deep.json", &"[".repeat(40_000_000));
    desk.write("deep.dot", &format!("graph {}", "{".repeat(10_000_000)));
    for file in ["star.nwk", "deep.json", "deep.dot"] {
        assert_refused(&desk, &format!("hyptree render {file}"), "not enough memory");
    }
}

#[test]
fn one_statement_with_more_parts_than_fit_is_an_error() {
    let desk = Desk::new();
    let rows: String = (0..6_000).map(|id| format!("{id},\n")).collect();
    let files = [
        ("header.csv", "id,parent".to_owned(), ",", "\n1,\n"),
        ("row.csv", format!("id,parent\n{rows}x,1"), ",", "\n"),
        ("path.csv", "path,size\na/b,1\n".to_owned(), "a/", "b,1\n"),
        ("taxa.nex", "#NEXUS begin taxa; taxlabels ".to_owned(), "a ", "; end;"),
        ("attributes.dot", "digraph { a [".to_owned(), "a=b,", "] }"),
        ("deep.graphml", "<graphml>".to_owned(), "<a>", ""),
    ];
    for (file, start, part, end) in files {
        desk.write(file, &format!("{start}{}{end}", part.repeat(40_000_000 / part.len())));
        assert_refused(&desk, &format!("hyptree info {file}"), "not enough memory");
    }
}
