//! What the values of a column mean, in the cases of `tests/cases/values` and others of their kinds.

use hyperbolic_tree::hyperbolic_core::column::{Combine, Declaration};
use hyperbolic_tree::{Figure, Hierarchy, NodeId, Reader, Tree};
use serde_json::{Value, json};

use crate::{Desk, list, texts};

fn desk() -> Desk {
    Desk::with_cases("values")
}

/// The only legend of a picture.
#[track_caller]
fn legend(desk: &Desk, arguments: &str) -> Value {
    let picture = desk.picture(arguments);
    let [legend] = list(&picture, "legends") else { panic!("{}", picture["legends"]) };
    legend.clone()
}

fn range(legend: &Value) -> Value {
    json!([legend["low"], legend["mid"], legend["high"]])
}

fn tree(desk: &Desk, file: &str) -> Tree {
    Reader::new().read_path(desk.path(file)).unwrap().into_tree()
}

fn value(tree: &Tree, node: &str, column: &str) -> Option<f64> {
    tree.find_column(column).unwrap().combined(tree.find(node).unwrap())
}

/// The colour of each node that a figure draws, by its label.
fn colors(figure: Figure) -> std::collections::HashMap<String, String> {
    let found = std::sync::Arc::new(std::sync::Mutex::new(std::collections::HashMap::new()));
    let noted = found.clone();
    let note = move |tree: &dyn Hierarchy, node, style: &mut hyperbolic_tree::NodeStyle| {
        noted.lock().unwrap().insert(tree.label(node).to_owned(), style.color.to_string());
    };
    figure.style(note).draw().unwrap();
    found.lock().unwrap().clone()
}

#[test]
fn semicolons_make_a_point_part_thousands() {
    let legend = legend(&desk(), "semi-thousands.csv --color-by cost");
    assert_eq!(range(&legend), json!([950.0, null, 12_500.0]));
}

#[test]
fn dates_get_a_ramp_over_time() {
    let picture = desk().picture("isolates.nwk --metadata dates.csv --ring date");
    let legend = &picture["legends"][0];
    assert_eq!((&legend["kind"], &legend["low"]), (&json!("date"), &json!("2023-01-12")));
    assert!(texts(&picture, "captions").contains(&"2023-07"), "{}", picture["captions"]);
}

#[test]
fn dates_that_do_not_tell_day_from_month_are_not_guessed_at() {
    let desk = desk();
    desk.write("d.csv", "tip,seen\na,01/02/2020\nb,03/04/2021\n");
    assert!(
        desk.told("render abc.nwk --metadata d.csv --ring seen", 0).contains("day from the month")
    );
    assert!(
        desk.told("info abc.nwk --metadata d.csv --type seen=date", 1)
            .contains("day from the month")
    );
    desk.write("d.csv", "tip,seen\na,01/02/2020\nb,13/04/2021\n");
    let legend = legend(&desk, "abc.nwk --metadata d.csv --ring seen");
    assert_eq!(range(&legend), json!(["2020-02-01", null, "2021-04-13"]));
}

#[test]
fn codes_are_categories_in_the_order_of_their_values() {
    let desk = desk();
    let values = |arguments: &str| texts(&legend(&desk, arguments), "values").join(" ");
    assert_eq!(values("isolates.nwk --metadata mlst5.csv --ring ST"), "69 73 95 131 1193");
    assert_eq!(values("abc.nwk --metadata m-zip.csv --color-by v"), "02134 10001 60614 94110");
    assert!(values("abc.nwk --metadata m-lineage.csv --color-by v").contains("4.1 4.10"));
    assert_eq!(values("abc.nwk --metadata m-segment.csv --color-by v"), "NA HA NP PB1 PB2");
    let both = desk.picture("isolates.nwk --metadata host-st.csv --ring host --ring ST");
    assert_eq!(texts(&both["legends"][1], "values"), ["69", "73", "95", "131", "1193"]);
}

#[test]
fn flags_override_the_kind_and_the_way_to_combine() {
    let desk = desk();
    let as_number = legend(&desk, "isolates.nwk --metadata mlst5.csv --ring ST --type st=number");
    assert_eq!(range(&as_number), json!([69.0, null, 1_193.0]));
    desk.write("p.csv", "path,cost\na/x,1.5\na/x,4\na/y,10\n");
    for (flags, low, high) in [
        ("", 2.75, 10.0),
        ("--combine cost=max", 4.0, 10.0),
        ("--combine cost=min", 1.5, 10.0),
        ("--combine cost=sum", 5.5, 15.5),
        ("--weight cost", 5.5, 15.5),
        ("--size-by cost --layout cct", 5.5, 15.5),
        ("--weight cost --combine cost=mean", 2.75, 10.0),
    ] {
        let legend = legend(&desk, &format!("p.csv --color-by cost {flags}"));
        assert_eq!(range(&legend), json!([low, null, high]), "{flags}");
    }
    assert!(desk.told("info p.csv --type price=date", 1).contains("--type"));
    assert!(
        desk.told("info life.csv --levels continent,country --type city=number", 1)
            .contains("no value")
    );
    assert!(desk.told("info p.csv --type cost=text", 2).contains("category|number|date"));
}

#[test]
fn info_gives_each_column_its_kind_in_the_order_of_the_file() {
    let desk = desk();
    desk.write("k.csv", "id,parent,zone,seen,amount\n1,,,,2.5\n2,1,,2020-01-05,4\n3,1,north,,7\n");
    let columns = json!([
        {"name": "zone", "kind": "category"},
        {"name": "seen", "kind": "date"},
        {"name": "amount", "kind": "number"},
    ]);
    assert_eq!(desk.lines("info k.csv --json")[0]["columns"], columns);
    assert!(desk.text("info k.csv").contains("seen (date)"));
}

#[test]
fn rates_take_the_mean_and_the_legend_says_so() {
    let desk = desk();
    let text = String::from_utf8(desk.read("life.csv")).unwrap();
    let rows: Vec<Vec<&str>> = text.lines().skip(1).map(|row| row.split(',').collect()).collect();
    let means = rows.chunk_by(|a, b| a[1] == b[1]).map(|towns| {
        towns.iter().map(|town| town[3].parse::<f64>().unwrap()).sum::<f64>() / towns.len() as f64
    });
    let (low, high) = means.fold((f64::MAX, 0.0), |(low, high), it| (it.min(low), it.max(high)));

    let mut command =
        desk.command("render life.csv --levels continent,country -o p.json --color-by");
    assert!(command.arg("life expectancy").status().unwrap().success());
    let picture: Value = serde_json::from_slice(&desk.read("p.json")).unwrap();
    let end = |name: &str| picture["legends"][0][name].as_f64().unwrap();
    assert!((end("low") - low).abs() < 1e-4 && (end("high") - high).abs() < 1e-4);
    assert!(texts(&picture, "captions").contains(&"mean"));

    desk.write("p.csv", "path,share\na/x,40%\na/x,60%\na/y,10%\n");
    assert_eq!(legend(&desk, "p.csv --color-by share --weight share")["high"], 50.0);
}

#[test]
fn a_folder_has_the_colour_of_its_total() {
    let desk = desk();
    let files = (0..20).map(|file| format!("top/logs/{file},-16\n")).collect::<String>();
    desk.write("g.csv", &format!("path,bytes\n{files}top/dump,-320\ntop/new,700\n"));
    let figure = Figure::open(desk.path("g.csv")).unwrap().color_by("bytes");
    for figure in [figure.clone(), figure.clone().collapse("logs"), figure.max_depth(1)] {
        let colors = colors(figure);
        assert!(colors["logs"] == colors["dump"] && colors["logs"] != colors["top"]);
    }
    assert!(texts(&desk.picture("g.csv --color-by bytes"), "captions").contains(&"total"));
}

#[test]
fn zero_is_the_middle_and_an_outlier_lies_beyond_the_end() {
    let legend = legend(&desk(), "isolates.nwk --metadata fold.csv --ring log2fc --palette rdbu");
    let high = legend["high"].as_f64().unwrap();
    assert!((2.0..=3.0).contains(&high), "{legend}");
    assert_eq!(range(&legend), json!([-high, 0.0, high]));
}

#[test]
fn rings_of_the_same_values_have_one_legend() {
    let rings = "--ring geneD --ring geneA --ring geneB --ring geneC";
    let legend = legend(&desk(), &format!("isolates.nwk --metadata genes01.csv {rings}"));
    assert_eq!(legend["columns"], json!(["geneD", "geneA", "geneB", "geneC"]));
    assert_eq!(texts(&legend, "values"), ["0", "1"]);
}

#[test]
fn colours_in_the_data_are_drawn() {
    let desk = desk();
    let legend = legend(&desk, "isolates.nwk --metadata own-colours.csv --color-by host");
    assert!(list(&legend, "values").contains(&json!({"text": "cattle", "color": "#8b4513"})));
    let table = String::from_utf8(desk.read("own-colours.csv")).unwrap();
    for entry in list(&legend, "values") {
        let [text, color] = ["text", "color"].map(|key| entry[key].as_str().unwrap());
        assert!(table.contains(&format!(",{text},{color}")), "{entry}");
    }

    let colors = colors(Figure::open(desk.path("figtree.nex")).unwrap().color_by("color"));
    assert_eq!(["Ash", "Beech", "Fir"].map(|tip| &colors[tip]), ["#ff0000", "#ff0000", "#0000ff"]);
}

#[test]
fn the_ranks_of_a_lineage_are_columns() {
    let desk = desk();
    let phyla = legend(&desk, "isolates.nwk --metadata taxonomy.tsv --color-by phylum");
    assert!(texts(&phyla, "values").contains(&"Bacillota"), "{phyla}");
    assert_eq!(legend(&desk, "taxonomy.tsv --color-by phylum")["columns"], phyla["columns"]);
    desk.write("s.csv", "tip,silva\na,Bacteria;Firmicutes;Bacilli\nb,Archaea;Halobacterota\n");
    let plain = legend(&desk, "abc.nwk --metadata s.csv --color-by phylum");
    assert_eq!(texts(&plain, "values"), ["Firmicutes", "Halobacterota"]);
}

/// Each support with the tips on the side of its split that lacks `Ant`.
fn splits(tree: &Tree) -> Vec<(String, Vec<&str>)> {
    let side = |top: NodeId| {
        let has_ant = tree.is_within(tree.find("Ant").unwrap(), top);
        let tips = tree.nodes().filter(|&it| !tree.label(it).is_empty());
        let far = tips.filter(|&tip| tree.is_within(tip, top) != has_ant);
        let mut names: Vec<&str> = far.map(|tip| tree.label(tip)).collect();
        names.sort_unstable();
        names
    };
    let split = |node| Some((tree.attribute(node, "support")?.to_owned(), side(node)));
    let mut all: Vec<_> = tree.nodes().filter_map(split).collect();
    all.sort();
    all
}

#[test]
fn supports_stay_on_their_splits_from_any_root() {
    let desk = desk();
    let given = tree(&desk, "reroot.nwk");
    assert_eq!(splits(&given)[2], ("93".to_owned(), vec!["Dog", "Elk"]));
    for root in given.nodes() {
        assert_eq!(splits(&given.rerooted(root)), splits(&given));
    }
    let read = Reader::new().root("Dog").read_path(desk.path("reroot.nwk")).unwrap();
    assert_eq!(splits(read.tree()), splits(&given));
    let legend = legend(&desk, "reroot.nwk --root Dog --color-by support");
    assert_eq!(range(&legend), json!([61.0, null, 93.0]));
}

#[test]
fn supports_are_read_as_each_program_writes_them() {
    let desk = desk();
    desk.write("nhx.nwk", "((a:1,b:1):1[&&NHX:B=87:D=N],c:1);");
    desk.write("asr.nwk", "((a:1,b:1)Node2/80.5/0.9/77:1,c:1)Node1;");
    for (file, tip, column, expected) in [
        ("iqtree.treefile", "iso03", "support", 44.0),
        ("iqtree.treefile", "iso03", "support 1", 46.8),
        ("astral.nwk", "iso02", "pp1", 0.69),
        ("astral.nwk", "iso02", "support", 0.69),
        ("figtree.nex", "Ash", "support", 99.0),
        ("nhx.nwk", "a", "support", 87.0),
        ("asr.nwk", "a", "support", 77.0),
    ] {
        let tree = tree(&desk, file);
        let (fork, column) =
            (tree.parent(tree.find(tip).unwrap()).unwrap(), tree.find_column(column).unwrap());
        assert_eq!(column.value(fork), Some(expected), "{file}");
        assert!(column.column_type().is_on_branch && !tree.label(fork).contains(['=', '/']));
    }
    assert_eq!(legend(&desk, "astral.nwk --color-by pp1")["kind"], "number");
}

#[test]
fn a_trait_never_replaces_a_branch_length() {
    let desk = desk();
    let lengths = |tree: &Tree| {
        ["a", "b"].map(|it| tree.lengths("length").unwrap().of(tree.find(it).unwrap()))
    };
    let auspice = tree(&desk, "aus.json");
    assert_eq!(lengths(&auspice), [1.2e-5, 3e-5]);
    assert_eq!(value(&auspice, "a", "trait length"), Some(29_903.0));

    desk.write("t.nwk", "(a:1[&&NHX:length=500],b:2);");
    desk.write("t.csv", "tip,length\na,300\nb,400\n");
    let joined = Figure::open(desk.path("t.nwk")).unwrap().metadata(desk.path("t.csv")).unwrap();
    assert_eq!(lengths(joined.tree()), [1.0, 2.0]);
}

#[test]
fn dates_as_lengths_give_the_time_from_the_parent() {
    let desk = desk();
    desk.write("y.csv", "id,parent,num_date,day\nr,,2016.0,2016-02-28\na,r,2016.5,2016-03-01\nb,r,2018.25,2017-02-28\n");
    let tree = tree(&desk, "y.csv");
    let lengths =
        |column| ["a", "b"].map(|it| tree.lengths(column).unwrap().of(tree.find(it).unwrap()));
    assert_eq!((lengths("num_date"), lengths("day")), ([0.5, 2.25], [2.0, 366.0]));
    assert!(texts(&desk.picture("y.csv --lengths num_date"), "captions").contains(&"2017-07"));

    desk.write(
        "z.csv",
        "id,parent,day\nr,,2016-02-01\nm,r,2016-06-01\na,m,2016-06-01\nb,m,2016-05-01\n",
    );
    let told = desk.told("render z.csv --lengths day -o out.svg", 0);
    assert!(told.lines().count() == 1 && told.contains("before the parent's for 1 edge"), "{told}");
}

#[test]
fn the_blocks_of_du_are_bytes() {
    let desk = desk();
    for (listing, bytes) in [
        ("5242880\t./a/film\n8\t./a/b\n5242892\t./a\n5242896\t.\n", 5_242_880.0 * 1_024.0),
        ("5.0G\t./a/film\n8.0K\t./a/b\n5.1G\t./a\n5.1G\t.\n", 5_242_880.0 * 1_024.0),
        ("70001\t./a/film\n523\t./a/b\n74620\t./a\n78716\t.\n", 70_001.0),
        ("88\t./a/film\n8\t./a/b\n24\t./a/c\n120\t./a\n16\t./d\n40\t./e\n176\t.\n", 88.0 * 512.0),
        ("2048\t./a/film\n1024\t./a/b\n3072\t./a\n3072\t.\n", 2_048.0 * 1_024.0),
        ("8192\t./a/film\n4096\t./a/b\n16384\t./a\n20480\t.\n", 8_192.0),
    ] {
        desk.write("du.txt", listing);
        assert_eq!(value(&tree(&desk, "du.txt"), "film", "size"), Some(bytes), "{listing}");
        assert_eq!(legend(&desk, "du.txt --color-by size")["unit"], "bytes");
    }
    desk.write("du.txt", "5242880\t./a/film\n8\t./a/b\n5242892\t./a\n5242896\t.\n");
    assert!(texts(&desk.picture("du.txt --size-by size"), "captions").contains(&"5 GB"));
}

#[test]
#[cfg(unix)]
fn a_file_with_several_names_counts_once() {
    let desk = Desk::new();
    std::fs::create_dir_all(desk.path("d/e")).unwrap();
    desk.write("d/a", &"x".repeat(1_000));
    desk.write("d/other", "xyz");
    for name in ["d/b", "d/e/c"] {
        std::fs::hard_link(desk.path("d/a"), desk.path(name)).unwrap();
    }
    assert_eq!(tree(&desk, "d").weights("size").unwrap().of(NodeId::ROOT), 1_003.0);
}

#[test]
fn a_tail_of_nul_bytes_is_damage() {
    let desk = Desk::new();
    for count in [1, 2, 5_000] {
        desk.write("n.csv", &format!("id,parent\n1,\n2,1\n{}", "\0".repeat(count)));
        for arguments in ["info n.csv", "info t.txt --metadata n.csv"] {
            let told = desk.told(arguments, 1);
            assert!(told.contains("n.csv, line 4") && told.contains("damaged"), "{told}");
        }
    }
    desk.write("find.txt", "a/bb\0a/c\0");
    assert_eq!(desk.lines("info find.txt --json")[0]["nodes"], 3);
}

#[test]
fn a_cell_that_is_merged_over_rows_is_not_added_up_for_each() {
    let tree = Tree::from_paths(["sales/north", "sales/south"], "/").unwrap().edited(|records| {
        records.declare("budget", Declaration { is_shared: true, ..Declaration::NONE });
        (1..3).for_each(|row| records.set_attribute(row, "budget", "100"));
    });
    let figure = Figure::new(&tree.unwrap()).weight("budget");
    assert!(figure.draw().unwrap_err().to_string().contains("merged over several rows"));
    assert!(figure.combine("budget", Combine::Mean).draw().is_ok());
}
