//! The marks inside a line of Markdown, and Mermaid's mind maps.

use crate::{assert_attributes, assert_refused, assert_silent, read};

#[test]
fn a_name_is_the_text_that_markdown_shows() {
    let items = [
        ("**Bold** and *thin*, `a*b` ~~gone~~", "Bold and thin, a*b gone"),
        ("[ ] See [the plan][p] ![a map](m.png)", "See the plan a map"),
        ("[[Notes|My notes]] &amp; \\*more\\*", "My notes & *more*"),
        ("<b>Two</b><br>lines <!-- fold -->", "Two lines"),
        ("__init__.py of Vec<T>, snake_case_name", "__init__.py of Vec<T>, snake_case_name"),
        ("1. [a] is 2 * 3", "1. [a] is 2 * 3"),
    ];
    for (item, name) in items {
        let text = format!("# Top {{#top}}\n\n- {item}\n\n[P]: https://x.org/p\n");
        assert_silent(&[(&text, &format!("Top({name})"))]);
    }
    let document = read("input", "- [x] a <https://x.org>\n  - [ ] [b][]\n\n[b]: /b \"Title\"\n");
    assert_attributes(&document, &[("b", "url", "/b"), ("b", "done", "no")]);
    assert_silent(&[("src\n  *.c and *.h\n  _a_\n", "src(*.c and *.h,_a_)")]);
}

#[test]
fn a_mind_map_has_the_texts_of_its_shapes() {
    let shapes = "mindmap\n r((a))\n  [b]\n  x(c)\n  x))d((\n  x)e(\n  x{{f}} %% six\n  g\n  :::big\n  ::icon(fa fa-x)\n";
    let texts = "---\ntitle: T\n---\n%%{init: {\n}}%%\nmindmap\nr[\"a (1)\"]\n\tx[\"`**b**\nc`\"]\n\t\td<br/>e #quot;f#33;\n  1) g\n";
    assert_silent(&[
        (shapes, "a(b,c,d,e,f,g)"),
        (texts, "a (1)(b c(d e \"f!),1) g)"),
        ("```mermaid\nmindmap\n  r\n      a\n    b\n```\n", "r(a,b)"),
    ]);
    assert_attributes(&read("input", shapes), &[("g", "class", "big")]);
}

#[test]
fn a_mind_map_that_is_cut_off_in_a_shape_is_refused() {
    assert_refused(
        "m",
        &[
            ("mindmap\n  r((Gar", ", line 2, column 4: this bracket is never closed"),
            ("mindmap\n  r\n    x[\"a\n", ", line 3, column 7: this quote is never closed"),
            ("mindmap\n", ", line 1: this mind map has no nodes"),
        ],
    );
}

#[test]
fn a_child_that_looks_like_a_reference_is_a_node() {
    crate::assert_sketches(&[
        ("Todo\n  [x]: a.b\n  c\n", "Todo([x]: a.b,c)"),
        ("- a\n  - [b][1]\n\n  [1]: https://x.org\n  [2]: https://y.org\n", "a(b)"),
    ]);
}
