//! OBO.

use crate::{assert_attributes, assert_refused, assert_silent, assert_warned, read};

const ONTOLOGY: &str = r#"format-version: 1.4
ontology: food
! a comment

[Term]
id: F:3
name: tomato {source="x"} ! red
def: "A \"berry\" ! not a comment" [ref:1]
synonym: "love apple" EXACT []
synonym: "pomodoro" RELATED []
is_a: F:2 {is_inferred="true"} ! fruit
is_a: F:1 ! food
relationship: part_of F:1 ! food

[Term]
id: F:1
name: food

[Term]
id: F:2
name: 2-{fruit}\, raw
is_a: F:1

[Term]
id: F:4
name: manna
is_obsolete: true

[Typedef]
id: part_of
is_a: overlaps
"#;

#[test]
fn a_term_hangs_from_its_first_parent_and_obsolete_ones_are_counted() {
    assert_warned(&[(ONTOLOGY, "food(2-{fruit}, raw(tomato))", "1 obsolete term is left out")]);
    let document = read("input", ONTOLOGY);
    assert_eq!((document.summary().edges, document.summary().links), (3, 1));
    assert_attributes(
        &document,
        &[
            ("F:3", "def", "A \"berry\" ! not a comment"),
            ("F:3", "synonym", "love apple; pomodoro"),
            ("F:3", "part_of", "food"),
        ],
    );
}

#[test]
fn parts_give_the_tree_where_there_are_no_kinds() {
    assert_silent(&[(
        "[Term]\nid: body\n[Term]\nid: arm\nrelationship: part_of body\n",
        "body(arm)",
    )]);
}

#[test]
fn a_parent_with_no_stanza_is_kept_with_a_warning() {
    assert_warned(&[
        (
            "[Term]\nid: F:1\nname: a\nis_a: BFO:1 ! entity",
            "entity(a)",
            "line 4: the parent \"BFO:1\" has no stanza",
        ),
        (
            "[Term]\nid: F:1\nis_a: F:2\n[Term]\nid: F:2\nis_obsolete: true\n",
            "F:1",
            "line 3: the parent \"F:2\" is obsolete",
        ),
    ]);
}

#[test]
fn an_ontology_that_is_cut_off_is_refused() {
    let cut = |end: &str| &ONTOLOGY[..ONTOLOGY.find(end).unwrap() + end.len()];
    assert_refused(
        "o",
        &[
            (cut("ontology: fo"), ": it has no [Term]"),
            (cut("[Te"), ", line 5: this stanza's name is never closed"),
            (cut("[Term]\n"), ", line 5: this term has no id"),
            (cut("berry"), ", line 8: this quote is never closed"),
            (cut("relation"), ", line 13: expected a tag"),
            (
                cut("name: foo"),
                ", line 11: the parent \"F:2\" has no stanza; the file may be cut off",
            ),
        ],
    );
}
