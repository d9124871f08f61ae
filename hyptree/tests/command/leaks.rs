//! An output holds only what it shows. Whatever must not reach one has `SECRET` in it.

use std::io::Read;

use base64::prelude::{BASE64_STANDARD, Engine};
use hyperbolic_tree::{Event, Figure, Hierarchy, Navigator, NodeId, PackedFigure};

use crate::{Desk, list, texts};

const ORG: &str = "org.csv --color-by site --max-depth 2 --collapse 3";

/// The bytes that a page carries.
fn unpack(page: &[u8]) -> Vec<u8> {
    let page = str::from_utf8(page).unwrap();
    let (_, block) = page.split_once(r#"<script type="application/x-hyptree">"#).unwrap();
    let gzip = BASE64_STANDARD.decode(block.split_once('<').unwrap().0).unwrap();
    let mut bytes = Vec::new();
    flate2::read::GzDecoder::new(&gzip[..]).read_to_end(&mut bytes).unwrap();
    bytes
}

/// The figure of a page, and what the command said.
#[track_caller]
fn page(desk: &Desk, arguments: &str) -> (Figure, String) {
    let told = desk.told(&format!("render {arguments} -o out.html"), 0);
    (PackedFigure::from_bytes(&unpack(&desk.read("out.html"))).unwrap().figure().clone(), told)
}

#[track_caller]
fn assert_clean(desk: &Desk, arguments: &str) {
    for ending in ["svg", "json", "pdf", "html"] {
        desk.text(&format!("render {arguments} -o out.{ending}"));
        let mut bytes = desk.read(&format!("out.{ending}"));
        if ending == "html" {
            bytes.extend(unpack(&bytes));
        }
        let text = String::from_utf8_lossy(&bytes).to_uppercase();
        assert!(!text.contains("SECRET"), "{arguments}: {ending}");
    }
}

fn columns(figure: &Figure) -> Vec<&str> {
    figure.tree().attribute_names().collect()
}

#[test]
fn no_case_has_a_secret_in_any_output() {
    let desk = Desk::with_cases("leaks");
    for layout in ["wedge", "h3", "cct"] {
        for arguments in
            [ORG, "site.xml", "v1-lock.json", "v1-lock.json --color-by version --details all"]
        {
            assert_clean(&desk, &format!("{arguments} --layout {layout}"));
        }
    }
    assert_clean(&desk, &format!("{ORG} --ring site"));
}

#[test]
fn a_page_has_its_picture_and_counts_and_says_what_it_left_out() {
    let (figure, told) = page(&Desk::with_cases("leaks"), ORG);
    let tree = figure.tree();
    let names: Vec<&str> = tree.nodes().map(|node| tree.label(node)).collect();
    assert_eq!(names, ["Company", "Engineering", "Special projects", "Platform"]);
    assert_eq!((columns(&figure), tree.hidden(NodeId::ROOT)), (vec!["site"], 2));
    let frame = figure.draw().unwrap().frame().clone();
    assert_eq!(frame.nodes.iter().filter(|node| node.collapsed).count(), 2);
    let lines: Vec<&str> = told.lines().filter(|line| line.contains("--details")).collect();
    assert!(matches!(lines[..], [line] if line.contains(r#""salary""#)), "{told}");
}

#[test]
fn flags_put_more_into_a_page() {
    let desk = Desk::with_cases("leaks");
    for details in ["Salary", "all"] {
        let (figure, told) = page(&desk, &format!("{ORG} --details {details}"));
        assert_eq!((columns(&figure), figure.tree().node_count()), (vec!["site", "salary"], 4));
        assert!(!told.contains("--details"), "{told}");
    }
    assert!(desk.told("render org.csv --details pay -o out.html", 1).contains("--details"));

    let (figure, _) = page(&desk, &format!("{ORG} --keep-hidden"));
    assert!(!figure.draw().unwrap().to_svg().contains("SECRET"));
    let mut navigator = figure.view().unwrap().navigator();
    navigator.handle(Event::Focus(figure.tree().find("SECRET team").unwrap()), Default::default());
    assert!(navigator.figure().draw().unwrap().to_svg().contains("SECRET team"));
}

#[test]
fn a_page_has_no_id_original_name_or_joined_column_that_it_does_not_show() {
    let desk = Desk::new();
    desk.write("SECRET.nwk", "((SECRET1,SECRET2)clade,SECRET3)top;");
    desk.write("m.csv", "tip,alias,SECRET_phone,age\nSECRET1,p,SECRET,1.5\nSECRET2,q,SECRET,2\nSECRET3,r,SECRET,3\n");
    assert_clean(&desk, "SECRET.nwk --metadata m.csv --label alias --ring age");
    desk.write("p.csv", "id,parent,name,target,link,color,icon\nSECRET1,,a,SECRET,,SECRET,\nSECRET2,SECRET1,b,,file:///SECRET,,SECRET.png\n");
    for layout in ["wedge", "cct"] {
        let (figure, _) = page(&desk, &format!("p.csv --layout {layout}"));
        assert!(!String::from_utf8_lossy(&desk.read("out.html")).contains("SECRET"));
        let tree = figure.tree();
        assert!(
            tree.nodes().all(|node| tree.id(node).is_none() && tree.attributes(node).is_empty())
        );
    }
    desk.write("r.csv", "path,pay\na/x,1111.5\na/x,3333.5\na/y,5\n");
    page(&desk, "r.csv --color-by pay");
    assert!(!String::from_utf8_lossy(&unpack(&desk.read("out.html"))).contains("1111"));
}

#[test]
#[cfg(unix)]
fn a_page_has_no_target_of_a_symlink_and_no_path_of_an_icon() {
    let desk = Desk::new();
    std::fs::create_dir_all(desk.path("SECRET/d")).unwrap();
    std::os::unix::fs::symlink("/home/SECRET/x", desk.path("SECRET/d/link")).unwrap();
    assert_clean(&desk, "SECRET/d --color-by type");

    let link = r#"{"type":"link","name":"l","target":"../SECRET.txt"}"#;
    desk.write("j.json", &format!(r#"[{{"type":"directory","name":"d","contents":[{link}]}}]"#));
    desk.write(
        "x.xml",
        r#"<tree><directory name="d"><link name="l" target="../SECRET"/></directory></tree>"#,
    );
    ["j.json", "x.xml"].into_iter().for_each(|listing| assert_clean(&desk, listing));

    desk.text("render t.txt --size 32 -o SECRET/icon.png");
    desk.write("i.csv", "id,parent,icon\na,,SECRET/icon.png\nb,a,\n");
    assert_clean(&desk, "i.csv");
    let packed = PackedFigure::from_bytes(&unpack(&desk.read("out.html"))).unwrap();
    assert!(packed.icon(packed.figure().tree().attribute(NodeId::ROOT, "icon").unwrap()).is_some());
}

#[test]
fn made_up_names_take_no_account_of_what_is_put_away() {
    let desk = Desk::new();
    desk.write(
        "p.nwk",
        "(((Secretia_alba,Secretia_nigra,Secretia_rubra),Rosa_alba),(Malus_a,Malus_b));",
    );
    for flags in [
        "--max-depth 2",
        "--max-depth 1",
        "--collapse #3",
        "--collapse #1 --layout cct",
        "--collapse #0 --layout cct",
        "--collapse #1 --layout cct --arrangement rows",
        "--collapse #3 --layout h3",
    ] {
        assert_clean(&desk, &format!("p.nwk {flags}"));
    }
    assert!(texts(&desk.picture("p.nwk --collapse #3"), "labels").contains(&"3 hidden"));
}

#[test]
fn what_a_reader_collapses_changes_no_legend() {
    let desk = Desk::with_cases("leaks");
    let figure = Figure::open(desk.path("org.csv")).unwrap().color_by("site");
    let legends = |figure: &Figure| {
        figure.save(desk.path("p.json")).unwrap();
        let picture: serde_json::Value = serde_json::from_slice(&desk.read("p.json")).unwrap();
        list(&picture, "legends").to_vec()
    };
    let (closed, mut navigator) =
        (figure.tree().find("3").unwrap(), figure.view().unwrap().navigator());
    navigator.handle(Event::Collapse(closed), Default::default());
    assert!(navigator.selection().is_collapsed(closed));
    assert_eq!(legends(&navigator.figure()), legends(&figure));
    assert_ne!(legends(&figure.clone().collapse(closed)), legends(&figure));
}

#[test]
fn credentials_go_in_every_kind_of_input_and_in_messages() {
    let (desk, address) = (Desk::new(), "https://u:SECRET@x.example/a?page=2&api_key=SECRET");
    for (file, text) in [
        ("urls.txt", format!("{address}\nhttps://x.example/b\n")),
        ("paths.txt", format!("top/a\ntop/b\ntop/c\n{address}\n")),
        ("g.dot", format!("digraph {{ a [URL=\"{address}\"]; a -> \"{address}\" }}")),
        (
            "n.json",
            format!(r#"{{"name":"a","children":[{{"name":"see {address}","href":"{address}"}}]}}"#),
        ),
        ("o.md", format!("# a\n## [b]({address})\n## c\n")),
    ] {
        desk.write(file, &text);
        assert_clean(&desk, &format!("{file} --details all"));
    }
    desk.write("m.csv", &format!("name,url\nutil,{address}\n"));
    assert_clean(&desk, "t.txt --metadata m.csv");
    assert!(desk.text("render t.txt --metadata m.csv").contains(r#""https://x.example/a?page=2""#));
    desk.write("bad.csv", &format!("id,parent\na,\nb,a\nb,a\nc,{address}\n"));
    assert!(!crate::messages(&desk.run("info bad.csv")).contains("SECRET"));
}

#[test]
fn no_output_replaces_an_icon_a_table_or_a_view() {
    let desk = Desk::new();
    desk.text("render t.txt --size 32 -o icon.png");
    desk.write("m.json", r#"[{"name":"util","icon":"icon.png"}]"#);
    desk.write("n.csv", "name,age\nutil,3\n");
    desk.write("v.json", r#"{"format":"hyptree view","version":1}"#);
    let (icon, input) = (desk.read("icon.png"), "t.txt --metadata m.json --metadata n.csv");
    for command in ["render", "animate --to util", "bench"] {
        let (name, flags) = command.split_once(' ').unwrap_or((command, ""));
        let told = desk.told(&format!("{name} {input} -o ./icon.png {flags}"), 1);
        assert!(told.contains("it is the input"), "{told}");
    }
    desk.told(&format!("render {input} -o m.json"), 1);
    let view = hyperbolic_tree::SavedView::open(desk.path("v.json")).unwrap();
    let figure = Figure::open(desk.path("t.txt")).unwrap().metadata(desk.path("m.json")).unwrap();
    for file in ["icon.png", "m.json", "v.json"] {
        assert!(figure.clone().restore(&view).save(desk.path(file)).is_err(), "{file}");
    }
    assert_eq!(desk.read("icon.png"), icon);
}

#[test]
fn a_page_that_would_be_too_large_is_refused_before_it_is_packed() {
    let desk = Desk::new();
    desk.write("same.nwk", &format!("({});", ["a"; 200_000].join(",")));
    desk.write("m.csv", &format!("name,note\na,{}\n", "x".repeat(60_000)));
    for flags in ["--details note", "--color-by note"] {
        let told = desk.told(&format!("render same.nwk --metadata m.csv {flags} -o out.html"), 1);
        assert!(told.contains("a web page holds at most"), "{told}");
    }
    assert_eq!(page(&desk, "same.nwk --metadata m.csv").0.tree().node_count(), 200_001);
    desk.text("render same.nwk --metadata m.csv --color-by note -o out.svg");
}

#[test]
fn what_is_cut_off_leaves_no_trace_in_highlights_colours_or_the_legends_of_files() {
    let desk = Desk::new();
    desk.write("t.nwk", "((a,b,c)open,(x,y,SECRET1)SECRET2)top;");
    desk.write("t.csv", "name,kind,unused\na,p,SECRET3\nb,q,\nx,SECRET4,\ny,SECRET4,\n");
    let legend = "LEGEND_COLORS red blue\nLEGEND_LABELS fine SECRET5";
    desk.write(
        "strip",
        &format!("DATASET_COLORSTRIP\nSEPARATOR SPACE\n{legend}\nDATA\na red\nx blue"),
    );
    desk.write(
        "ranges",
        "TREE_COLORS\nSEPARATOR SPACE\nDATA\na|b range red R\nx|y range tan SECRET6",
    );
    desk.write("prune", "PRUNE\nDATA\na\nb\nc\n");
    desk.write("list", "a\nSECRET1\n");
    let shown = "t.nwk --metadata t.csv --metadata strip --metadata ranges --highlight kind";
    for cut in ["--subtree open", "--drop x|y", "--metadata prune"] {
        assert_clean(&desk, &format!("{shown} --highlight @list --highlight SECRET2 {cut}"));
    }
}

#[test]
fn a_page_draws_the_bands_of_its_command() {
    let (desk, data) = (Desk::new(), concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/data"));
    for name in ["clinic.nwk", "clinic.tsv", "itol/ranges.txt", "itol/growth.txt", "itol/stay.txt"]
    {
        std::fs::copy(format!("{data}/{name}"), desk.path(name.trim_start_matches("itol/")))
            .unwrap();
    }
    for flags in [
        "--metadata ranges.txt --metadata growth.txt --metadata stay.txt",
        "--highlight strain --ring res* --bars stay --range stay=0,50 --support --lengths date",
        "--highlight K01|K48 --highlight ward=Surgery --ring ward --drop strain=ST11",
    ] {
        let arguments = format!("clinic.nwk --metadata clinic.tsv --size 700 {flags}");
        let figure = page(&desk, &arguments).0;
        let picture = figure.draw().unwrap();
        let json = picture.scene().to_json(figure.tree(), picture.frame());
        let (ours, theirs) = (desk.picture(&arguments), serde_json::from_str(&json).unwrap());
        assert_eq!(texts(&theirs, "captions"), texts(&ours, "captions"), "{flags}");
        assert_eq!(theirs["legends"], ours["legends"], "{flags}");
    }
}

#[test]
fn a_comparison_shows_no_value_that_changed_and_no_old_place_that_is_put_away() {
    let desk = Desk::new();
    let staff = |salary: &str, boss: &str| {
        format!(
            "id,parent,name,salary\nk1,,Ann,1\nk2,k1,Bo,2\nk3,k2,SECRET unit,3\nk4,{boss},Di,{salary}\n"
        )
    };
    desk.write("old.csv", &staff("SECRET1", "k3"));
    desk.write("new.csv", &staff("SECRET2", "k1"));
    for output in ["out.svg", "out.json", "out.html"] {
        desk.text(&format!("diff old.csv new.csv --collapse Bo -o {output}"));
        assert!(!String::from_utf8_lossy(&desk.read(output)).contains("SECRET"), "{output}");
    }
    let held = |desk: &Desk| String::from_utf8_lossy(&unpack(&desk.read("out.html"))).into_owned();
    assert!(!held(&desk).contains("SECRET") && held(&desk).contains("moved, changed"));
    desk.text("diff old.csv new.csv --details differences -o out.html");
    assert!(
        held(&desk).contains("SECRET1 → SECRET2") && held(&desk).contains("Ann/Bo/SECRET unit")
    );
}

#[test]
fn the_page_of_a_comparison_draws_its_picture_and_its_view_keeps_no_counts() {
    let desk = Desk::new();
    desk.write("old", "5K\t./a/x\n9K\t./b/y\n9K\t./b/z\n");
    desk.write("new", "8K\t./a/x\n9K\t./a/b/y\n9K\t./a/b/z\n4K\t./c\n");
    desk.text("diff old new -o out.html");
    desk.text("diff old new -o out.svg");
    let page = PackedFigure::from_bytes(&unpack(&desk.read("out.html"))).unwrap();
    assert_eq!(page.figure().draw().unwrap().to_svg().into_bytes(), desk.read("out.svg"));
    desk.write("saved.json", &page.figure().saved_view().unwrap().to_json());
    assert!(
        desk.text("diff new old --view saved.json -o -").contains("From new to old: 1 removed")
    );
}
