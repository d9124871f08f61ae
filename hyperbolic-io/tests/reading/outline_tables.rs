//! Tables with outline numbers, depths or indented names.

use crate::{assert_attributes, assert_refused, assert_silent, assert_warned, read};

const PLAN: &str = "*(Plan(Survey(Map),Permits),Build)";

#[test]
fn outline_numbers_nest_the_rows_in_any_order() {
    let tables = [
        "WBS,Task\n1,Plan\n1.1,Survey\n1.1.1,Map\n1.2,Permits\n2,Build\n",
        "Nr;Vorgang;Kosten\n1.;Plan;1\n1.1.;Survey;2\n1.1.1.;Map;3\n1.10.;Permits;4\n2.;Build;5\n",
        "id,name\n1.0,Plan\n1.1,Survey\n1.1.1,Map\n1.2,Permits\n2.0,Build\n",
        "Task,Outline Number,Outline Level\nMap,A.1.1,3\nPlan,A,1\nSurvey,A.1,2\nBuild,B,1\nPermits,A.2,2\n",
        "1\tPlan\tAnn\n1.1\tSurvey\tAnn\n1.1.1\tMap\tBo\n1.2\tPermits\tAnn\n2\tBuild\tBo\n",
        r#"[{"wbs":"1","name":"Plan"},{"wbs":"1.1","name":"Survey"},{"wbs":"1.1.1","name":"Map"},{"wbs":"1.2","name":"Permits"},{"wbs":"2","name":"Build"}]"#,
    ];
    assert_silent(&tables.map(|text| (text, PLAN)));
    assert_attributes(&read("input", tables[1]), &[("1.10", "Kosten", "4")]);
    assert_warned(&[
        (
            "WBS,Task\n2.1,Frame\n2.1.1,Walls\n",
            "2(Frame(Walls))",
            "line 2: the parent \"2\" has no row",
        ),
        ("WBS,Task,Cost\n1,Plan,1\n1.1,Map,1\n1.2,Ask,1\n,Total,3\n", "Plan(Map,Ask)", "total"),
    ]);
    let rounded = "WBS,Task\n1,Plan\n1.1,Survey\n1.2,Ask\n1.3,Wait\n1.1,Tenth\n";
    assert_refused("t", &[(rounded, ", line 6: the number \"1.1\" has an earlier row too")]);
}

#[test]
fn depths_and_indents_nest_each_row_under_one_above_it() {
    let tables = [
        "Level,Name\n1,Plan\n2,Survey\n3,Map\n2,Permits\n1,Build\n",
        "Part No,BOM Level,Description\n7,0,Plan\n9,.1,Survey\n8,..2,Map\n3,.1,Permits\n4,0,Build\n",
        "Account,Amount\nPlan,5\n  Survey,3\n    Map,3\n  Permits,2\nBuild,1\n",
        "id\tname\turl\n7\tPlan\thttps://x.org/1\n8\t\u{a0}Survey\thttps://x.org/2\n9\t\u{a0}\u{a0}Map\thttps://x.org/3\n3\t\u{a0}Permits\thttps://x.org/4\n4\tBuild\thttps://x.org/5\n",
        "Cost,Item\n5,\"Plan\"\n3,\"   Survey\"\n3,\"      Map\"\n2,\"   Permits\"\n1,\"Build\"\n",
    ];
    assert_silent(&tables.map(|text| (text, PLAN)));
    assert_warned(&[
        ("Stufe,Teil\n1,Plan\n2,Survey\n3,Map\n2,Permits\n1,Build\n", PLAN, "\"Stufe\""),
        ("depth,name\n0,r\n1,a\n1,b\n2,x\n", "r(a,b(x))", "were sorted"),
    ]);
}

#[test]
fn measures_and_stray_spaces_make_no_outline() {
    let unexplained = ": cannot tell how these columns";
    assert_refused(
        "t.csv",
        &[
            ("item,price\nfig,1\nplum,1.5\npear,2\nlime,2.25\n", unexplained),
            ("item,price\nfig,3\n plum,7\npear,2\nlime,9\n", unexplained),
            ("sample,gene\na,0\nb,1\nc,0\n", unexplained),
            ("name,level\nAnn,3\nBo,1\nCy,7\n", unexplained),
        ],
    );
}

#[test]
fn a_name_of_the_header_may_span_those_below_it() {
    let tables = [
        "Level 1,Level 2,Cost,,Sales,\n,,Q1,Q2,Q1,Q2\nS,N,1,2,3,4\nS,W,5,6,7,8\n",
        ",,Cost,,Sales,\n,,Q1,Q2,Q1,Q2\nLevel 1,Level 2,,,,\nS,N,1,2,3,4\nS,W,5,6,7,8\n",
        "Place,,Cost,,Sales,\nLevel 1,Level 2,Q1,Q2,Q1,Q2\nS,N,1,2,3,4\nS,W,5,6,7,8\n",
    ];
    for text in tables {
        assert_silent(&[(text, "S(N,W)")]);
        assert_attributes(&read("input", text), &[("N", "Cost Q2", "2"), ("W", "Sales Q1", "7")]);
    }
}

#[test]
fn a_lone_column_may_have_a_heading() {
    assert_silent(&[
        ("path\nr/a\nr/b, c\n", "r(a,b, c)"),
        ("Name\nr\n  a\n", "r(a)"),
        ("path\npath/a\npath/b\n", "path(a,b)"),
    ]);
}

#[test]
fn a_title_above_a_header_is_not_the_heading_of_a_lone_column() {
    let rows = "src/a.rs,1\nsrc/b.rs,2\nsrc/c/d.rs,3\n";
    let asked = format!("Report of files\nwhere,size\n{rows}");
    let asked = hyperbolic_io::Reader::new().path("where").read("a.csv", asked.as_bytes()).unwrap();
    for document in [asked, crate::read("a.csv", format!("Category\npath,size\n{rows}"))] {
        assert_eq!(crate::sketch(&document), "src(a.rs,b.rs,c(d.rs))");
        assert_eq!(crate::attribute(&document, "d.rs", "size"), "3");
    }
}
