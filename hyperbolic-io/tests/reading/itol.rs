//! The annotation files of iTOL.

use hyperbolic_core::Tree;
use hyperbolic_core::style_attributes::{BRANCH_COLOR, BRANCH_LINE, BRANCH_TEXT, BRANCH_WIDTH};
use hyperbolic_core::style_attributes::{LABEL_BACKGROUND, LABEL_COLOR, LABEL_FONT};
use hyperbolic_io::{Error, Join, Metadata, Role, Track};

use crate::read;

const NODES: [&str; 7] = ["top", "ab", "a", "b", "cd", "c", "d"];

fn tree() -> Tree {
    read("t.nwk", "((a,b)ab,(c,d)cd)top;").into_tree()
}

fn try_join(file: impl AsRef<[u8]>) -> Result<Join, Error> {
    Metadata::read("f.txt", file.as_ref())?.join(&tree(), None)
}

/// `lines` are parted by semicolons.
fn file(kind: &str, lines: &str) -> String {
    format!("{kind}\nSEPARATOR COMMA\n{}\n", lines.replace(';', "\n"))
}

#[track_caller]
fn join(kind: &str, lines: &str) -> Join {
    try_join(file(kind, lines)).unwrap_or_else(|error| panic!("{error}"))
}

fn tracks(join: &Join) -> &[Track] {
    &join.annotation().unwrap().tracks
}

/// Those of [`NODES`], with a hyphen for none.
#[track_caller]
fn values(join: &Join, column: &str) -> String {
    let (tree, column) = (join.tree(), join.tree().column(column).unwrap());
    NODES.map(|name| column.text(tree.find(name).unwrap()).unwrap_or("-")).join(" ")
}

#[test]
fn a_strip_is_the_same_with_any_separator_and_as_people_save_it() {
    let clean =
        file("DATASET_COLORSTRIP", "DATASET_LABEL,host;DATA;a|b,rgb(255,0,0),cow;c,#00f,pig");
    let with = |name: &str, mark: &str| {
        clean.replace("COMMA", name).replace(',', mark).replace(&format!("{mark}0{mark}0"), ",0,0")
    };
    let commented = format!("# A note\n\n{}", clean.replace("DATA\n", "#MARGIN,3\nDATA\n#a,b\n\n"));
    let padded = with("TAB", "\t").replace('\n', "\t\t\r\n");
    let texts = [with("TAB", "\t"), with("SPACE", " "), commented, padded, clean.clone()];
    let utf16 = format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in texts.map(String::into_bytes).into_iter().chain([utf16]) {
        let join = try_join(bytes).unwrap();
        assert_eq!(values(&join, "host"), "- cow cow cow - pig -");
        assert_eq!(values(&join, "host__colour"), "- #ff0000 #ff0000 #ff0000 - #0000ff -");
        assert_eq!((tracks(&join)[0].role, join.warnings()), (Role::Ring, &[][..]));
    }
}

#[test]
fn a_legend_names_the_colours_of_a_strip_and_gives_their_order() {
    let legend = "LEGEND_TITLE,Host;LEGEND_COLORS,#0000ff,#ff0000;LEGEND_LABELS,pig,cow";
    let join = join("DATASET_COLORSTRIP", &format!("{legend};DATA;a,#f00;b,#f00;c,#00f"));
    assert_eq!(values(&join, "f"), "- - cow cow - pig -");
    assert_eq!(tracks(&join)[0].order, ["pig", "cow"]);
    assert_eq!(join.annotation().unwrap().title, "Host");
}

#[test]
fn the_fields_of_a_heat_map_have_one_scale() {
    let settings = "FIELD_LABELS,x,y;COLOR_MIN,#000;COLOR_MAX,#fff";
    let join = |more: &str| join("DATASET_HEATMAP", &format!("{settings};{more}DATA;a,1,X;b,-2,8"));
    let plain = join("");
    assert_eq!([values(&plain, "x"), values(&plain, "y")], ["- - 1 -2 - - -", "- - - 8 - - -"]);
    for track in tracks(&plain) {
        assert_eq!(track.range, Some((-2.0, None, 8.0)));
        assert_eq!(track.palette.as_deref(), Some("#000000,#ffffff"));
    }
    let given = join("USE_MID_COLOR,1;COLOR_MID,red;USER_MID_VALUE,0;USER_MAX_VALUE,5;");
    assert_eq!(tracks(&given)[1].range, Some((-2.0, Some(0.0), 5.0)));
    assert_eq!(tracks(&given)[1].palette.as_deref(), Some("#000000,#ff0000,#ffffff"));
}

#[test]
fn each_kind_has_its_role_and_its_values() {
    for (kind, lines, role, wanted) in [
        ("DATASET_GRADIENT", "DATA;a,0.5;d,2", Role::Ring, "- - 0.5 - - - 2"),
        ("DATASET_SIMPLEBAR", "DATA;a,1;c,-3", Role::Bars, "- - 1 - - -3 -"),
        ("DATASET_BINARY", "FIELD_LABELS,x;DATA;a,1;b,0;c,-1", Role::Ring, "- - 1 0 - - -"),
        ("DATASET_TEXT", "DATA;cd,<i>x</i>,-1,#000", Role::Texts, "- - - - <i>x</i> - -"),
        ("TREE_COLORS", "DATA;c|d,range,#f00,x", Role::Highlight, "- - - - x x x"),
        ("LABELS", "DATA;a,Ann;c|d,x", Role::Label, "- - Ann - x - -"),
        ("COLLAPSE", "DATA;a|b", Role::Collapse, "- yes - - - - -"),
        ("PRUNE", "DATA;a;cd", Role::Keep, "- - yes - yes - -"),
    ] {
        let join = join(kind, lines);
        let [track] = tracks(&join) else { panic!("{kind}") };
        assert_eq!((track.role, &*values(&join, &track.column)), (role, wanted), "{kind}");
    }
}

#[test]
fn ranges_within_ranges_are_layers_unless_they_have_one_name() {
    let rows = "DATA;a,range,#0f0,z;ab,range,#00f,y;top,range,#f00,x;cd,range,#f00,x";
    let join = join("TREE_COLORS", rows);
    let layers: Vec<String> = tracks(&join).iter().map(|it| values(&join, &it.column)).collect();
    assert_eq!(layers, ["x x x x x x x", "- y y y - - -", "- - z - - - -"]);
}

#[test]
fn a_style_of_a_clade_reaches_all_below_it_that_have_none_nearer() {
    let colors = "DATA;a,branch,#00f,dashed,3;top,clade,#f00,normal,2;cd,clade,#0f0,normal,1;\
        b,label,#00f,italic;d,label_background,#ff0";
    let style = "DATA;a,branch,node,#00f,3,dashed;top,branch,clade,#f00,2,normal;\
        cd,branch,clade,#0f0,1,normal;b,label,node,#00f,1,italic;d,label,node,#0000,1,normal,#ff0";
    for join in [join("TREE_COLORS", colors), join("DATASET_STYLE", style)] {
        assert_eq!(
            values(&join, BRANCH_COLOR),
            "#ff0000 #ff0000 #0000ff #ff0000 #00ff00 #00ff00 #00ff00"
        );
        assert_eq!(values(&join, BRANCH_WIDTH), "2 2 3 2 1 1 1");
        assert_eq!(values(&join, BRANCH_LINE).matches("dashed").count(), 1);
        assert_eq!(values(&join, LABEL_COLOR), "- - - #0000ff - - -");
        assert!(values(&join, LABEL_FONT).starts_with("- - - italic"));
        assert_eq!(values(&join, LABEL_BACKGROUND), "- - - - - - #ffff00");
    }
    let inside = join("DATASET_TEXT", "DATA;ab,note,0.5,#000,normal,1,0");
    assert_eq!(values(&inside, BRANCH_TEXT), "- note - - - - -");
}

#[test]
fn what_is_passed_over_is_named_once() {
    let rows = "MARGIN,1;MARGIN,2;SIZE_FACTOR,2;DATA;a,x,-1,#000,bold,1;b,y,-1,#000,bold,1";
    assert_eq!(
        join("DATASET_TEXT", rows).warnings(),
        [r#"f.txt: these are passed over: "MARGIN", "SIZE_FACTOR", bold text"#]
    );
}

#[test]
fn a_fault_is_told_with_its_line_and_cause() {
    for (kind, lines, told) in [
        ("DATASET_PIECHART", "DATA;a,1", r#"line 1: iTOL's "DATASET_PIECHART" is not drawn"#),
        ("POPUP_INFO", "DATA;a,b,c", r#"line 1: iTOL's "POPUP_INFO" is not drawn"#),
        ("DATASET_GRADIENT", "DATA;a,1;;b,two", r#"line 6: "two" is not a number"#),
        ("DATASET_COLORSTRIP", "DATA;a,#12", r##"line 4: "#12" is not a colour"##),
        ("DATASET_COLORSTRIP", "DATA;a\t#123", "line 4: there is no colour in field 2; the separ"),
        ("DATASET_HEATMAP", "FIELD_LABELS,x,y;DATA;a,1", "line 5: there is no value in field 3"),
        ("DATASET_HEATMAP", "FIELD_LABELS,x,y;DATA;a,1,2,3", "line 5: this row has more values"),
        ("DATASET_HEATMAP", "DATA;a,1", "no FIELD_LABELS"),
        ("DATASET_BINARY", "FIELD_LABELS,x;DATA;a,2", r#"line 5: "2" is not one of -1, 0, 1"#),
        ("TREE_COLORS", "DATA;a,twig,#000", r#"line 4: "twig" is not one of range"#),
        ("TREE_COLORS", "LEGEND_COLORS,red,tan;LEGEND_LABELS,x;DATA", "line 4: there are 1 LEG"),
        ("LABELS", "a,b", "no line that says DATA"),
        ("LABELS", "DATA;x,y", r#"no row names a node of the tree; they have "x""#),
    ] {
        let error = try_join(file(kind, lines)).unwrap_err().to_string();
        assert!(error.starts_with("f.txt") && error.contains(told), "{error}");
    }
}

#[test]
fn no_part_of_a_file_makes_a_panic() {
    let whole = file("DATASET_HEATMAP", "FIELD_LABELS,\"é,y\",rgb(;DATA;a|é|b,1,2;\"b\",3,4");
    let errors = (0..whole.len()).filter(|&end| try_join(&whole.as_bytes()[..end]).is_err());
    assert!(errors.count() > whole.len() / 2 && try_join(&whole).is_ok());
}
