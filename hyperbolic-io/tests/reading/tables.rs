use hyperbolic_core::Spanning;
use hyperbolic_io::Reader;

use crate::{assert_silent, assert_sketches, assert_warned, attribute, read, sketch};

#[test]
fn a_path_table_that_lists_only_leaves_gets_its_ancestors() {
    assert_sketches(&[
        ("path,size\na/b/x,1\na/c/y,2\n", "a(b(x),c(y))"),
        ("id,value\na.b.x,1\na.b.y,2\na.c,3\n", "a(b(x,y),c)"),
    ]);
}

#[test]
fn a_table_with_two_roots_gets_a_made_up_one() {
    let document = read("input", "id,parent\na,\nb,\nc,a\n");
    assert_eq!(
        (sketch(&document).as_str(), document.summary().roots, document.summary().nodes),
        ("*(a(c),b)", 2, 3)
    );
}

#[test]
fn id_and_parent_columns_stand_in_any_order() {
    assert_sketches(&[
        ("name,id,parentid\nr,1,\na,2,1\n", "r(a)"),
        ("Parent ID\tName\tID\n1\ta\t2\nNULL\tr\t1\n", "r(a)"),
        ("name,manager\nAl,\nBo,Al\n", "Al(Bo)"),
        ("id,parent\n1,\n2,1.0\n", "1(2)"),
        ("name,title,manager\nAl,CEO,\nBo,CTO,Al\n", "Al(Bo)"),
        (
            "Staff ID,Title,Manager Name,Staff Name,Manager ID\n1,CEO,,Al,\n2,CTO,Al,Bo,1\n",
            "Al(Bo)",
        ),
    ]);
}

#[test]
fn ids_are_text() {
    assert_sketches(&[("id,parent,name\n7,,seven\n007,,bond\nx,007,car\n", "*(seven,bond(car))")]);
}

#[test]
fn levels_are_columns_or_a_staircase() {
    assert_sketches(&[
        ("Level 1,Level 2\na,x\na,y\nb,\n", "*(a(x,y),b)"),
        ("level1,level2,level3\na,,\n,x,\n,,p\n,y,\n", "a(x(p),y)"),
    ]);
    let document = Reader::new()
        .levels(["land", "town"])
        .read("input.csv", &b"town,people,land\nOslo,7,Norway\n"[..])
        .unwrap();
    assert_eq!(
        (sketch(&document).as_str(), attribute(&document, "Oslo", "people")),
        ("Norway(Oslo)", "7")
    );
}

#[test]
fn the_columns_used_are_told() {
    let document = read("input", "Name,Key,Boss\nr,1,\na,2,1\n");
    let details: Vec<_> = document.details().collect();
    assert!(
        [("id", "Key"), ("parent", "Boss"), ("label", "Name")]
            .iter()
            .all(|detail| details.contains(detail)),
        "{details:?}"
    );
}

#[test]
fn no_row_is_left_out_in_silence() {
    assert!(read("input", "id,parent\na,\nb,a\nb,a\n").warnings()[0].starts_with("line 4:"));
    assert!(read("input", "path,size\na/x,1\n,2\n").warnings()[0].starts_with("line 3:"));
}

#[test]
fn words_for_no_value_end_a_path_unless_they_are_names() {
    assert_silent(&[
        ("level1,level2,level3\na,x,NA\na,null,NULL\nb,None,nan\nb,y,#N/A\n", "*(a(x),b(y))"),
        ("level1,level2\nNA,Canada\nNA,Mexico\nEurope,NA\n", "*(NA(Canada,Mexico),Europe)"),
        ("level1,level2,level3\nWest,NA,Canada\nWest,Andes,NA\n", "West(NA(Canada),Andes)"),
        ("level1,level2\nAfrica,ZA\nAfrica,NA\n", "Africa(ZA,NA)"),
        ("level1,level2\nThailand,Nan\nThailand,Trat\n", "Thailand(Nan,Trat)"),
        ("phylum,class,genus\np,NA,g\np,c,NA\n", "p(g,c)"),
    ]);
}

#[test]
fn a_pivot_table_names_each_group_once() {
    assert_warned(&[
        (
            "level1,level2,n\nEast,Tea,1\n,Rice,2\nWest,Tea,3\n,Oats,4\n",
            "*(East(Tea,Rice),West(Tea,Oats))",
            "pivot",
        ),
        ("level1,level2\nAsia,Laos\nAsia,Oman\n,Antarctica\n", "*(Asia(Laos,Oman),Antarctica)", ""),
    ]);
}

#[test]
fn repeated_rows_take_the_mean_or_add_up_as_weights_and_list_their_texts() {
    let text = "level1,level2,amount,year,clerk\na,x,0.1,2020,Al\na,y,5,2020,Al\na,x,0.2,2021,Bo\na,x,NA,2021,Al\n";
    let document = read("input", text);
    let found = ["amount", "year", "clerk"].map(|name| attribute(&document, "x", name));
    assert_eq!((found, document.warnings()), (["0.15", "2020, 2021", "Al, Bo"], &[][..]));
    let rows = [
        ("path,size\na/x,1\na/y,7\na/x,2\n", "1.5", 3.0),
        ("path;size\na/x;1.000,5\na/y;1\na/x;2\n", "501,25", 1002.5),
        ("1\ta/x\n1\ta/y\n2\ta/x\n", "3", 3.0),
        (r#"[{"path":"a/x","size":1},{"path":"a/x","size":2}]"#, "1.5", 3.0),
        ("name,parent,size\na,,\nx,a,1\nx,a,2\n", "1.5", 3.0),
        ("id,parent,size\na,,\nx,a,2\nx,a,2\n", "2", 2.0),
    ];
    for (text, value, weight) in rows {
        let document = read("input", text);
        let (tree, own) = (document.tree(), attribute(&document, "x", "size"));
        let found = tree.weights("size").unwrap().of(tree.find("x").unwrap());
        assert!(found == weight && own == value, "{text}: {own} {found}");
    }
    let weights = read("input", "path,size\na/x,1\na/x,some\n").tree().weights("size").unwrap();
    assert!(weights.warnings()[0].contains("not a number in some row"));
}

#[test]
fn a_table_with_no_header_is_known_by_its_cells() {
    assert_silent(&[
        ("2\tFats\tSolid\n3\tFats\tOil\tOlive\n5\tProtein\n", "*(Fats(Solid,Oil(Olive)),Protein)"),
        ("# a remark\n2,a,x\n3,a,y\n", "a(x,y)"),
        ("7\ta\tfile\tx\n3\ta\tpath\n", "a(file(x),path)"),
        ("1,,r\n2,1,a\n3,1,b\n", "r(a,b)"),
        ("r,\na,r\nb,a\n", "r(a(b))"),
        ("src/a.c,120\nsrc/io/b.c,80\n", "src(a.c,io(b.c))"),
        ("g1\td__A;p__B\ng2\td__A;p__C\n", "d__A(p__B,p__C)"),
    ]);
    assert_warned(&[(
        "Asia,Japan,Kyoto\nAsia,Japan,Nara\nAsia,Laos,Pakse\n",
        "Asia(Japan(Kyoto,Nara),Laos(Pakse))",
        "`levels`",
    )]);
    let late = format!("{}1\ta\tx\tdeep\n", "1\ta\tx\n".repeat(6_000));
    assert_eq!(sketch(&read("input", late)), "a(x(deep))");
}

#[test]
fn a_count_on_an_inner_node_adds_to_those_below_unless_it_is_their_sum() {
    for (own, total) in [("10", "15"), ("2", "7"), ("5", "5")] {
        let document = read("input", format!("{own}\ta\n2\ta\tx\n3\ta\ty\n"));
        assert_eq!(attribute(&document, "a", document.weight_attribute().unwrap()), total);
    }
}

#[test]
fn a_lineage_in_one_cell_is_a_path_without_its_unknown_ranks() {
    assert_silent(&[
        (
            "Feature ID\tTaxon\nf1\tk__A; p__B; c__\nf2\tk__A; p__C; c__; o__\nf3\tUnassigned\n",
            "*(k__A(p__B,p__C),Unassigned)",
        ),
        ("OTU\tSize\tTaxonomy\no1\t9\tA(100);B(98);\no2\t4\tA(100);C(71);\n", "A(B,C)"),
        ("id,kinship,n\n1,A|B|NA,4\n2,A|C|D,5\n", "A(B,C(D))"),
        ("sku,category\n1,Home > Beds\n2,Home > TV\n", "Home(Beds,TV)"),
    ]);
}

#[test]
fn a_leaf_name_under_two_parents_is_two_nodes() {
    let text = "labels,parents,values\nAll,,\nFood,All,\nDrink,All,\nOther,Food,1\nOther,Drink,2\nOther,Drink,3\n";
    assert_silent(&[(text, "All(Food(Other),Drink(Other))")]);
    let document = read("input", text);
    assert_eq!(
        ["Food/Other", "Drink/Other"].map(|node| attribute(&document, node, "values")),
        ["1", "2.5"]
    );
}

#[test]
fn several_parents_for_one_id_give_a_graph() {
    let texts = [
        "id,parent\nr,\na,r\nb,r\nx,b\nx,a\n",
        "id,parent\nr,\na,r\nb,r\nx,\"b, a\"\n",
        r#"[{"id":"r","parentIds":[]},{"id":"a","parentIds":["r"]},{"id":"b","parentIds":["r"]},{"id":"x","parentIds":["b","a"]}]"#,
    ];
    for text in texts {
        assert_warned(&[(text, "r(a,b(x))", "\"x\" has several parents")]);
        assert_eq!(read("input", text).summary().links, 1);
        let copies =
            Reader::new().spanning(Spanning::Copies).read("input", text.as_bytes()).unwrap();
        assert_eq!(sketch(&copies), "r(a(x),b(x))");
    }
    assert_warned(&[
        ("name,parent\nr,\na,r\nb,r\nx,a\nx,b\ny,x\n", "r(a(x(y)),b)", "`spanning`"),
        ("parent,child\nr,a\nr,b\na,x\nb,x\n", "r(a(x),b)", "`spanning`"),
    ]);
    let roots: String = (0..40).map(|root| format!("r{root},\nx,r{root}\n")).collect();
    assert_eq!(read("input", format!("id,parent\n{roots}")).summary().roots, 40);
}

#[test]
fn an_adjacency_matrix_is_a_graph() {
    assert_silent(&[
        (",r,a,b\nr,0,1,2.5\na,0,0,0\nb,0,0,0\n", "r(a,b)"),
        ("Flows\n\nfrom/to\tr\ta\tb\nb\t\t\t\nr\t\tx\t\na\t\t\tx\n", "r(a(b))"),
        ("\"r\" \"a\" \"b\"\n\"r\" 0 1 1\n\"a\" 0 0 0\n\"b\" 0 0 0\n", "r(a,b)"),
        ("r,a,b\n0,1,1\n0,0,0\n0,0,0\n", "r(a,b)"),
        ("0 1 0\n0 0 1\n0 0 0\n", "0(1(2))"),
        (",parent,child\nparent,0,1\nchild,0,0\n", "parent(child)"),
    ]);
    let symmetric = read("input", ",r,a,b\nr,0,1,1\na,1,0,0\nb,1,0,0\n").summary();
    assert_eq!((symmetric.edges, symmetric.links), (2, 0));
}

#[test]
fn rows_of_units_and_totals_are_no_nodes_in_any_shape() {
    // A header, units, the rows, and a total.
    let shapes = [
        ["id,parent,name,mass\n", ",,,kg\n", "1,,r,\n2,1,a,4\n3,1,b,6\n", "4,,Total,10\n"],
        ["id,parent,mass\n", "(text),(text),(kg)\n", "r,,\na,r,4\nb,r,6\n", "TOTAL:,,10\n"],
        ["path,mass\n", "[-],[kg]\n", "r/a,4\nr/b,6\n", "Grand Total,10\n"],
        ["level1,level2,mass\n", "text,text,kg\n", "r,a,4\nr,b,6\n", ",Total,10\n"],
        ["level1,level2,mass\n", ",,kg\n", "r,,\n,a,4\n,b,6\n", "Total,,10\n"],
        ["source,target,weight\n", "-,-,kg\n", "r,a,4\nr,b,6\n", "Sum,,10\n"],
        ["", "(text)\t(text)\t(kg)\n", "r\ta\t4\nr\tb\t6\n", "Total\t\t10\n"],
        [
            ",r,a,b,Total\n",
            ",kg,kg,kg,kg\n",
            "r,0,4,6,10\na,0,0,0,0\nb,0,0,0,0\n",
            "Total,0,4,6,10\n",
        ],
    ];
    for [header, units, rows, total] in shapes {
        assert_warned(&[
            (&format!("{header}{rows}"), "r(a,b)", ""),
            (&format!("{header}{units}{rows}"), "r(a,b)", "units"),
            (&format!("{header}{rows}{total}"), "r(a,b)", "total"),
            (&format!("{header}{units}{rows}{total}\n"), "r(a,b)", "total"),
        ]);
    }
}

#[test]
fn a_subtotal_is_told_from_a_name_by_its_figure() {
    let tree = "*(East(Tea,Rice),West(Tea))";
    assert_warned(&[
        (
            "level1,level2,n\nEast,Tea,1\nEast,Rice,2\nEast,Total,3\nWest,Tea,4\nWest,Total,4\nTotal,,7\n",
            tree,
            "total",
        ),
        (
            "level1,level2,n\nEast,Tea,1\n,Rice,2\nEast Total,,3\nWest,Tea,4\nWest Total,,4\nGrand Total,,7\n",
            tree,
            "total",
        ),
        ("level1,level2,n\nAll,,7\nEast,Tea,1\nEast,Rice,2\nWest,Tea,4\n", tree, "total"),
        ("4\tEast\tTea\n2\tEast\tRice\n1\tWest\tTea\n7\tTotal\n", tree, "total"),
        ("level1,level2,n\nOil,Shell,9\nOil,BP,8\nOil,Total,7\n", "Oil(Shell,BP,Total)", ""),
        ("path,n\nTotal,3\nTotal/a,1\nTotal/b,2\n", "Total(a,b)", ""),
        ("source,target,weight\nTotal,a,1\nTotal,b,2\n", "Total(a,b)", ""),
    ]);
}

#[test]
fn ids_and_steps_that_look_the_same_are_the_same() {
    let templates = [
        "id,parent\nA,\nx,B\ny,A\n",
        "source,target\nA,x\nB,y\n",
        "A/x\nB/y\n",
        "A;x 1\nB;y 1\n",
        "digraph { \"A\" -> x; \"B\" -> y }",
        r#"{"nodes":[{"id":"A"},{"id":"x"},{"id":"y"}],"links":[{"source":"B","target":"x"},{"source":"A","target":"y"}]}"#,
    ];
    let spellings = [
        ("Caf\u{e9}", "Cafe\u{301}"),
        ("a b", "a\u{a0}b"),
        ("\u{d55c}", "\u{1112}\u{1161}\u{11ab}"),
    ];
    for (template, (plain, other)) in
        templates.iter().flat_map(|text| spellings.map(|pair| (text, pair)))
    {
        for (a, b) in [(plain, other), (other, plain)] {
            let document = read("input", template.replace('A', a).replace('B', b));
            assert_eq!(sketch(&document), format!("{plain}(x,y)"), "{template}");
        }
    }
}

#[test]
fn a_table_of_200_000_columns_is_read() {
    // Work that grew with the square of the columns would take minutes.
    let names: String = (0..200_000).map(|column| format!(",c{column}_id")).collect();
    let cells = ",1".repeat(200_000);
    let document = read("input.csv", format!("id,parent{names}\nr,{cells}\na,r{cells}\n"));
    assert_eq!(
        (sketch(&document).as_str(), attribute(&document, "a", "c199999_id")),
        ("r(a)", "1")
    );
}
