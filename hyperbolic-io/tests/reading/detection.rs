//! What is a hierarchy, what may be one, and what is none.

use hyperbolic_io::{Format, Reader};

use crate::{assert_silent, assert_warned, read, refusal};

const LICENCE: &str = include_str!("../../LICENSE-APACHE");

/// Ordinary text, and what its refusal calls it.
const ORDINARY: [(&str, &str); 27] = [
    (LICENCE, "prose"),
    (include_str!("../../LICENSE-MIT"), "prose"),
    (
        "The mill stood by the river, and the miller kept bees behind it.\n\nIn spring he sold honey and/or wax to anyone who came up the lane.\n",
        "prose",
    ),
    ("山上有一座庙，庙里有一个老人。\n他每天下山打水，从不间断。\n", "prose"),
    (include_str!("../../src/build/context.rs"), "source code"),
    (include_str!("../../../.ci/run"), "source code"),
    (include_str!("../../../benches/src/bin/peers/d3.mjs"), "source code"),
    (
        "import os\n\ndef walk(top):\n    for name in os.listdir(top):\n        print(name)\n    return 0\n",
        "source code",
    ),
    (
        "#include <sys/types.h>\n#include <sys/stat.h>\n\nint main(void)\n{\n    node->next = 0;\n}\n",
        "source code",
    ),
    ("SELECT name, parent\nFROM staff\nWHERE id = 3\n  AND active;\n", "source code"),
    ("body {\n  margin: 0;\n}\nh1 {\n  color: red;\n}\n", "source code"),
    ("(define (twice x)\n  (* 2 x))\n(define (half x)\n  (/ x 2))\n", "source code"),
    ("CC = cc\n\nall: main.o\n\t$(CC) -o main main.o\n", "source code"),
    ("2024-01-05 06:00:01 INFO opened /srv/a\n2024-01-05 06:00:02 WARN slow disk\n", "a log"),
    ("2024/01/05 06:00:01 listening on :80\n2024/01/05 06:00:09 closed\n", "a log"),
    ("Jan  5 06:00:01 box cron[7]: job ran\nJan  5 06:01:01 box sshd[9]: key of ann\n", "a log"),
    (
        "10.0.0.1 - - [05/Jan/2024:06:00:01 +0000] \"GET /a HTTP/1.1\" 200 12\n10.0.0.1 - - [05/Jan/2024:06:00:02 +0000] \"GET /b HTTP/1.1\" 404 0\n",
        "a log",
    ),
    ("[    0.000000] Linux version 6\n[    0.120000] usb 1-1: new device [ok]\n", "a log"),
    ("[server]\nport = 80\nroot = /srv/www\n\n[cache]\nsize=10\n", "configuration"),
    (include_str!("../../Cargo.toml"), "configuration"),
    ("HOME=/home/ann\nPATH=/usr/bin:/bin\n", "configuration"),
    ("services:\n  web:\n    image: nginx\n    restart: always\n", "configuration"),
    (">one\nACGTACGTAC\nGGTTAACC\n>two/2\nMKVLAAGIV\n", "FASTA"),
    ("@read/1\nACGTNACG\n+\nIIII/III\n", "FASTQ"),
    ("2 24\none  ACGTACGTACGT ACGTACGTACGT\ntwo  ACGTACGTACGT ACGTTCGTACGA\n", "sequences"),
    ("<!DOCTYPE html>\n<html><head><meta charset=utf-8></head><body><p>Hi</body></html>\n", "HTML"),
    ("--- a/x\n+++ b/x\n@@ -1 +1 @@\n-old\n+new\n", "patch"),
];

#[test]
fn ordinary_text_is_refused_as_what_it_is() {
    let refusals = ORDINARY
        .map(|(text, kind)| (&text[..text.floor_char_boundary(60)], kind, refusal("input", text)));
    let wrong: Vec<_> = refusals
        .iter()
        .filter(|(_, kind, told)| told.starts_with("read as") || !told.contains(kind))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
    let told = refusal("LICENSE.md", LICENCE);
    assert!(told.contains("Tried: JSON") && told.contains("`format`"), "{told}");
}

#[test]
fn a_format_that_is_given_gets_its_way() {
    for ((text, _), format) in ORDINARY.iter().zip([Format::Paths, Format::Outline].iter().cycle())
    {
        assert_eq!(
            Reader::new().format(*format).read("input", text.as_bytes()).unwrap().format(),
            *format
        );
    }
    let flat = Reader::new().format(Format::Paths).read("input", &b"fig\nplum\n"[..]).unwrap();
    assert_eq!(flat.warnings(), [""; 0]);
}

#[test]
fn a_known_format_that_we_do_not_read_is_named() {
    let cases = [
        ("Pajek", "*Vertices 2\n1 \"a\"\n2 \"b\"\n*Arcs\n1 2\n"),
        ("Mermaid", "graph TD\n  a --> b\n  b --> c\n"),
        ("GXL", "<gxl><graph/></gxl>"),
        ("GEDCOM", "0 HEAD\n1 CHAR UTF-8\n0 @I1@ INDI\n"),
        ("Mermaid", "---\ntitle: x\n---\n%% y\nflowchart LR\n  a --> b\n"),
        ("Jupyter", r#"{"cells":[],"nbformat":4}"#),
        ("GeoJSON", r#"{"type":"FeatureCollection","features":[]}"#),
        ("CycloneDX in XML", r#"<bom xmlns="http://cyclonedx.org/schema/bom/1.5"/>"#),
        ("Yarn", "# yarn lockfile v1\n\na@1:\n  version \"1\"\n"),
        ("bzip2", "BZh91AY&SY"),
    ];
    for (name, text) in cases {
        for file in ["input", "input.txt", "input.tsv", "input.json"] {
            let told = refusal(file, text);
            assert!(told.contains(name) && !told.starts_with("read as"), "{name}: {told}");
        }
    }
}

#[test]
fn a_doubtful_reading_is_drawn_with_a_warning_that_names_a_flag() {
    assert_warned(&[
        ("fig\nplum\nred pear\n", "*(fig,plum,red pear)", "`separator`"),
        ("Ann Lee\nAnn Roe\nBo Lee\n", "*(Ann(Lee,Roe),Bo)", "`format = paths`"),
        ("a\tx\nb\ty\nc\tz\n", "*(a(x),b(y),c(z))", "`reverse`"),
        ("1/2/2020\n1/3/2020\n", "1(2(2020),3(2020))", "`format`"),
        ("r\n    a\n        x\n  b\n", "r(a(x),b)", "`format = outline`"),
        ("CEO: Ann\n  CTO: Bo\n", "CEO: Ann(CTO: Bo)", "`format`"),
        ("id,parent\na,\nb,\n", "*(a,b)", "`parent`"),
        (r#"[{"name":"a"},{"name":"b"}]"#, "*(a,b)", "`children`"),
        (
            r#"{"options":{"strict":true,"target":"es5"}}"#,
            "options(strict,target)",
            "`format = json`",
        ),
        ("<project><version>1</version></project>", "project(version)", "`label`"),
    ]);
    let lone = format!(r#"{{"name":"a","notes":"{}"}}"#, "x".repeat(5_000));
    assert!(
        refusal("input", &lone).starts_with("as json, its 5023 bytes give only one node, \"a\"")
    );
}

#[test]
fn hierarchies_with_odd_names_are_not_taken_for_ordinary_text() {
    assert_silent(&[
        ("Fruits:\n  - Fig\n  - Plum\n", "Fruits:(Fig,Plum)"),
        ("main()\n  parse(args)\n    read()\n", "main()(parse(args)(read()))"),
        ("src/\n  io/\n    a.c\n  b.c\n", "src/(io/(a.c),b.c)"),
        (
            "- Ask the team what they need first.\n  - Write it down before the meeting ends.\n",
            "Ask the team what they need first.(Write it down before the meeting ends.)",
        ),
        (
            "p/a study of the mills of the north.pdf\np/on the keeping of bees in winter.pdf\n",
            "p(a study of the mills of the north.pdf,on the keeping of bees in winter.pdf)",
        ),
        (
            "pics/2020-01-05 06:00:01 at home.jpg\npics/2020-01-05 06:00:09 at sea.jpg\n",
            "pics(2020-01-05 06:00:01 at home.jpg,2020-01-05 06:00:09 at sea.jpg)",
        ),
        ("Photos/Paris, 2020\nPhotos/Rome, 2021\n", "Photos(Paris, 2020,Rome, 2021)"),
        ("year=2020/month=1/a\nyear=2020/month=2/a\n", "year=2020(month=1(a),month=2(a))"),
        ("@scope/a\n@scope/b\n", "@scope(a,b)"),
        ("README.md\nsrc/main.rs\ndocs/a.md\n", "*(README.md,src(main.rs),docs(a.md))"),
        ("A;B;\nA;C;\n", "A(B,C)"),
        ("a.b\na.b.c\na.b.d\n", "a(b(c,d))"),
        ("main -> run\nrun -> log\n", "main(run(log))"),
    ]);
    assert_eq!(read("find.log", "a/x\na/y\n").warnings(), [""; 0]);
}

#[test]
fn detection_sees_past_a_sorted_start_and_looks_at_no_more_than_a_sample() {
    let names: String = (0..40_000).map(|file| format!("file{file}\n")).collect();
    let nested: String = (0..20_000).map(|file| format!("z\\file{file}\n")).collect();
    let document = read("input", format!("{names}{nested}"));
    assert_eq!((document.summary().depth, document.warnings()), (1, &[][..]));
    // The licence alone is refused, and here it is too far in to be seen.
    assert_eq!(read("input", format!("{nested}{LICENCE}{nested}{nested}")).format(), Format::Paths);
}

#[test]
fn nodes_named_by_letters_are_not_a_sequence() {
    let text = format!("digraph {{ r -> {{{}}} }}", "a c g t ".repeat(6));
    assert_eq!(crate::sketch(&crate::read("input", text)), "r(a,c,g,t)");
}

#[test]
fn a_sloppy_outline_keeps_its_nesting() {
    assert_warned(&[("a\n   b\n  c\n     d\n e\n", "a(b,c(d),e)", "uneven")]);
}

#[test]
fn the_count_of_tree_without_its_branches_is_no_drawing() {
    let text = ".\ndocs\nsrc\n\n2 directories, 0 files\n";
    assert_eq!(read("input", text).format(), Format::Paths);
}

#[test]
fn a_document_that_is_mostly_a_list_is_not_drawn_in_silence() {
    let files: String = (0..40).map(|file| format!(" src/io/part{file}.c\n")).collect();
    let people: String = (0..40).map(|year| format!("  {} Some Body\n", 1980 + year)).collect();
    let paragraph = "This work may be copied and changed by anyone at all, so long as\n\
        this notice stays with it, and so long as nobody claims that the\n\
        makers of the work agree with what is done with it, or with any\n\
        part of it.\n";
    for text in [
        format!("Format: 1.0\nUpstream-Name: demo\n\nFiles:\n{files}"),
        format!("Authors\n{people}{paragraph}"),
        "libx.so.1 libx1\n x_open@Base 1.0\n x_close@Base 1.0\n".to_owned(),
        "s/a*/b/g\ns/^c/d/g\n".to_owned(),
        "% Words to keep whole.\nwords\n  about\n  after\n".to_owned(),
        "<a name='x'><b name='y'><c/></b></a>".to_owned(),
        "# Where certificates are.\nCERTIFICATES\tall\n".to_owned(),
    ] {
        let read = Reader::new().read("input", text.as_bytes());
        assert!(!read.is_ok_and(|document| document.warnings().is_empty()), "{text}");
    }
}

#[test]
fn one_edge_under_a_comment_is_still_an_edge() {
    assert_warned(&[("# who calls whom\nmain\tparse\n", "main(parse)", "read as an edge")]);
}

#[test]
fn a_mark_is_not_seen_in_a_text_that_has_something_like_it() {
    let cases = [
        (
            "id,size,depth,parent,kind,name\n1,10,0,0,D,root\n2,6,1,1,F,a\n3,4,1,1,F,b\n",
            Format::Csv,
        ),
        ("---\n- a\n  - b\n", Format::Outline),
        ("Fruits:\n  - Fig\n", Format::Outline),
    ];
    for (text, format) in cases {
        assert_eq!(read("input", text).format(), format, "{text}");
    }
    let long_cell = read("input", "id,parent,about\na,,\"Plain.\n\nNote: rare\"\n");
    assert_eq!(crate::attribute(&long_cell, "a", "about"), "Plain.\n\nNote: rare");
}

#[test]
fn a_graph_called_like_a_direction_is_dot_and_not_mermaid() {
    for text in ["graph LR { a -- b }", "graph LR // left to right\n{ a -- b }"] {
        assert_eq!(crate::sketch(&crate::read("input", text)), "a(b)");
    }
}

#[test]
fn newick_on_several_lines_with_stray_text_is_no_outline() {
    let text = "[a note] stray\n(\n  (\n    ant,\n    bee\n  )insects,\n  (\n    cod,\n    eel\n  )fish\n)all;\n";
    let told = Reader::new().read("zoo.nwk", text.as_bytes()).unwrap_err().to_string();
    assert!(told.starts_with("zoo.nwk, line 2") && told.contains("semicolon"), "{told}");
}
