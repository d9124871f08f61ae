//! What a picture names, and what its legend explains.

use crate::{Desk, list, texts};

fn desk_with(name: &str, lines: impl IntoIterator<Item = String>) -> Desk {
    let desk = Desk::new();
    desk.write(name, &lines.into_iter().map(|line| line + "\n").collect::<String>());
    desk
}

/// A balanced clade of the tips with these numbers. `fork` gives the label of each fork.
fn clade(tips: std::ops::Range<usize>, fork: &dyn Fn(usize) -> String) -> String {
    let middle = tips.start.midpoint(tips.end);
    match tips.len() {
        1 => format!("t{middle}:1"),
        _ => {
            let [left, right] = [tips.start..middle, middle..tips.end].map(|it| clade(it, fork));
            format!("({left},{right}){}:1", fork(middle))
        }
    }
}

#[track_caller]
fn assert_names(desk: &Desk, arguments: &str, key: &str, wanted: &[&str]) {
    let picture = desk.picture(arguments);
    let found = texts(&picture, key);
    assert!(wanted.iter().all(|text| found.contains(text)), "{arguments}: {found:?}");
}

#[test]
fn the_numbers_of_forks_are_drawn_only_when_asked_for() {
    let desk = desk_with("t.nwk", [clade(0..500, &|fork| format!("N{fork}")) + ";"]);
    for layout in ["wedge", "h3"] {
        let picture = desk.picture(&format!("t.nwk --layout {layout}"));
        assert!(texts(&picture, "labels").iter().all(|text| !text.starts_with('N')));
        assert_names(&desk, &format!("t.nwk --layout {layout} --search N452"), "labels", &["N452"]);
    }
}

#[test]
fn a_trunk_says_the_name_of_its_crown_once() {
    let crown = clade(0..400, &|_| String::new()).replace('t', "Rosa_s");
    let rung = |inner: String, rung: u8| format!("({inner},Malus{}_a)", char::from(b'a' + rung));
    let picture = desk_with("t.nwk", [(0..26).fold(crown, rung) + ";"]).picture("t.nwk");
    let found = texts(&picture, "labels");
    assert!(found.iter().filter(|text| text.contains("Rosa –")).count() <= 1, "{found:?}");
}

#[test]
fn the_focus_is_never_cut() {
    let name = "Operators of plant and machinery that is not classified elsewhere";
    let desk = desk_with("t.txt", (0..400).map(|row| format!("top/{name}/{row}")));
    for layout in ["wedge", "h3"] {
        assert_names(&desk, &format!("t.txt --layout {layout} --focus #1"), "labels", &[name]);
    }
}

#[test]
fn few_matches_are_each_named_however_deep() {
    let hay = (0..20_000).map(|row| format!("top/{}/{}/{row}", row % 40, row % 1_000));
    let needles = [3, 4, 27].map(|row| format!("top/{row}/{row}/a/b/c/needle{row}"));
    let desk = desk_with("t.txt", hay.chain(needles));
    for layout in ["wedge", "h3"] {
        let arguments = format!("t.txt --layout {layout} --search needle");
        assert_names(&desk, &arguments, "labels", &["needle3", "needle4", "needle27"]);
    }
}

#[test]
fn every_large_category_is_named_and_every_mark_explained() {
    let desk = desk_with("t.nwk", [clade(0..8_192, &|_| String::new()) + ";"]);
    let row = |tip: usize| format!("t{tip},kind {}\n", (tip / 256 + 1).ilog2());
    desk.write("m.csv", &format!("tip,kind\n{}", (0..8_192).map(row).collect::<String>()));
    let arguments = "t.nwk --metadata m.csv --color-by kind";
    assert_names(&desk, arguments, "labels", &["kind 0", "kind 1", "kind 2", "kind 3", "kind 4"]);
    assert_names(&desk, arguments, "captions", &["mixed", "nodes not drawn"]);
    assert_names(&desk, &format!("{arguments} --collapse #5"), "captions", &["collapsed"]);
    assert_eq!(texts(&desk.picture("t.nwk"), "captions"), [""; 0]);
}

#[test]
fn a_cut_keeps_the_start_in_a_sorted_family_and_the_name_of_a_package() {
    let fruits = ["apple", "cherry", "damson", "lemon", "mango", "peach"];
    let names = fruits.iter().flat_map(|it| ["first", "second"].map(|end| (it, end)));
    let desk = desk_with("t.txt", names.map(|(it, end)| format!("top/{it}-crumble-recipe-{end}")));
    let picture = desk.picture("t.txt --label-length 14");
    let found = texts(&picture, "labels");
    for fruit in fruits {
        assert_eq!(found.iter().filter(|it| it.starts_with(&fruit[..3])).count(), 2, "{found:?}");
    }
    desk.write("t.txt", "app/org.example:parser:jar:1.2.3:compile\napp/unicode-bidi v0.3.18\n");
    assert_names(&desk, "t.txt --label-length 14", "labels", &["parser…", "unicode-bidi…"]);
}

#[test]
fn labels_give_the_weight_or_the_column_that_is_asked_for() {
    let desk = Desk::new();
    desk.write("t.folded", "main;parse;lex 90\nmain;parse;read 30\nmain;run 880\n");
    assert_names(&desk, "t.folded", "labels", &["main", "parse 12%", "lex 9%", "run 88%"]);
    assert_names(&desk, "t.folded --values samples", "labels", &["main 1000", "parse 120"]);
    assert_names(&desk, "t.folded --values none", "labels", &["main", "parse"]);
    assert!(desk.told("render t.folded --values sampels -o t.svg", 1).contains("--values"));

    let file =
        |name: &str, size: u64| format!(r#"{{"name":"{name}","asize":{size},"dsize":{size}}}"#);
    let lib =
        format!(r#"[{{"name":"lib"}},{},{}]"#, file("a", 4_000_000_000), file("b", 300_000_000));
    desk.write(
        "t.json",
        &format!(r#"[1,0,{{"progname":"ncdu"}},[{{"name":"top"}},{lib},{}]]"#, file("c", 0)),
    );
    assert_names(&desk, "t.json", "labels", &["lib 4.3 GB", "b 300 MB", "c 0 B"]);
}

#[test]
fn a_folded_chain_counts_the_nodes_that_it_hides() {
    let chain: String = (0..60).map(|step| format!("step{step}/")).collect();
    let paths = (0..200).map(|leaf| format!("{chain}fork/{}/{leaf}", leaf % 5));
    let picture = desk_with("t.txt", paths).picture("t.txt");
    let found = texts(&picture, "labels");
    let counted =
        found.iter().filter_map(|text| text.strip_suffix(" steps")?.parse::<usize>().ok());
    let named = found.iter().filter(|text| text.starts_with("step")).count();
    assert!(named < 5 && found.contains(&"fork"), "{found:?}");
    assert!((58..=60).contains(&(counted.sum::<usize>() + named)), "{found:?}");
}

#[test]
fn a_far_outgroup_is_in_the_picture_and_said_to_be_out_of_scale() {
    let crown = clade(0..32, &|_| String::new());
    let desk = desk_with("t.nwk", [format!("({crown}00,far:900);")]);
    let arguments = "t.nwk --lengths length --color-by length";
    assert_eq!(list(&desk.picture(arguments), "nodes").len(), 65);
    assert_names(&desk, arguments, "labels", &["far", "t0", "t31"]);
    assert_names(&desk, arguments, "captions", &["not to scale"]);
}

#[test]
fn links_with_no_direction_have_no_arrowheads() {
    let desk = Desk::new();
    desk.write("directed.dot", "digraph { a -> b; a -> c; b -> c }");
    desk.write("plain.dot", "graph { a -- b; a -- c; b -- c }");
    assert_names(&desk, "plain.dot --links-of c", "captions", &["link"]);
    let shapes = |name: &str| {
        desk.text(&format!("render {name}.dot --links-of b -o t.svg"));
        String::from_utf8(desk.read("t.svg")).unwrap().matches("<path").count()
    };
    assert_eq!(shapes("directed"), shapes("plain") + 1);
}
