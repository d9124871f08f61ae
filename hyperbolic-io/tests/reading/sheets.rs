//! Workbooks. Each test builds the same sheets as xlsx and as ods.

use std::io::{Cursor, Write};

use hyperbolic_io::{Document, Error, Format, Reader};
use zip::write::SimpleFileOptions;

use crate::{assert_attributes, assert_silent, assert_warned, sketch};

/// A name, which hides the sheet if it starts with `_`, and rows of cells parted by bars. A cell
/// that is `^` is merged with the one above it.
pub(crate) type Sheet<'a> = (&'a str, &'a str);

fn zipped(parts: &[(&str, String)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive.start_file(*name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The XML of each row, given that of each cell by its place, its text and the rows that it spans.
fn rows(table: &str, cell: impl Fn([usize; 2], &str, usize) -> String) -> Vec<String> {
    let cells: Vec<Vec<&str>> = table.lines().map(|line| line.split('|').collect()).collect();
    let span = |row: usize, column: usize| {
        1 + cells[row + 1..].iter().take_while(|below| below.get(column) == Some(&"^")).count()
    };
    let row = |row: usize| {
        cells[row]
            .iter()
            .enumerate()
            .map(|(column, text)| cell([row, column], text, span(row, column)))
            .collect()
    };
    (0..cells.len()).map(row).collect()
}

fn xlsx_of(sheets: &[(&str, String)]) -> Vec<u8> {
    const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let each = |item: &dyn Fn(usize, &str) -> String| {
        sheets.iter().enumerate().map(|(place, sheet)| item(place, sheet.0)).collect::<String>()
    };
    let entry = |place: usize, name: &str| {
        let state = if name.starts_with('_') { "hidden" } else { "visible" };
        format!(r#"<sheet name="{name}" state="{state}" r:id="r{place}"/>"#)
    };
    let target = |place: usize, _: &str| {
        format!(
            r#"<Relationship Id="r{place}" Type="{KINDS}/worksheet" Target="worksheets/{place}.xml"/>"#
        )
    };
    let paths: Vec<String> =
        (0..sheets.len()).map(|place| format!("xl/worksheets/{place}.xml")).collect();
    let mut parts = vec![
        (
            "_rels/.rels",
            format!(
                r#"<Relationships><Relationship Id="r" Type="{KINDS}/officeDocument" Target="xl/workbook.xml"/></Relationships>"#
            ),
        ),
        (
            "xl/workbook.xml",
            format!(r#"<workbook xmlns:r="{KINDS}"><sheets>{}</sheets></workbook>"#, each(&entry)),
        ),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{}</Relationships>", each(&target))),
        (
            "xl/styles.xml",
            r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="0" applyAlignment="1"><alignment indent="1"/></xf></cellXfs></styleSheet>"#
                .to_owned(),
        ),
    ];
    parts.extend(
        paths
            .iter()
            .zip(sheets)
            .map(|(path, sheet)| (path.as_str(), format!("<worksheet>{}</worksheet>", sheet.1))),
    );
    zipped(&parts)
}

pub(crate) fn xlsx(sheets: &[Sheet<'_>]) -> Vec<u8> {
    let address =
        |row: usize, column: usize| format!("{}{}", char::from(b'A' + column as u8), row + 1);
    let cell = |[row, column]: [usize; 2], text: &str, _: usize| match (address(row, column), text)
    {
        (_, "" | "^") => String::new(),
        (at, _) if text.parse::<f64>().is_ok() => format!(r#"<c r="{at}"><v>{text}</v></c>"#),
        (at, _) => format!(r#"<c r="{at}" t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let merge = |[row, column]: [usize; 2], text: &str, span: usize| match span > 1 && text != "^" {
        true => format!(
            r#"<mergeCell ref="{}:{}"/>"#,
            address(row, column),
            address(row + span - 1, column)
        ),
        false => String::new(),
    };
    let sheet = |table: &str| {
        let (cells, merges) = (rows(table, cell).join("</row><row>"), rows(table, merge).concat());
        format!("<sheetData><row>{cells}</row></sheetData><mergeCells>{merges}</mergeCells>")
    };
    xlsx_of(&sheets.iter().map(|&(name, table)| (name, sheet(table))).collect::<Vec<_>>())
}

fn ods_of(tables: &str) -> Vec<u8> {
    let hiding = r#"<style:style style:name="hidden"><style:table-properties table:display="false"/></style:style>"#;
    zipped(&[(
        "content.xml",
        format!("<office:document-content>{hiding}{tables}</office:document-content>"),
    )])
}

pub(crate) fn ods(sheets: &[Sheet<'_>]) -> Vec<u8> {
    let cell = |_: [usize; 2], text: &str, span: usize| match text {
        "^" => "<table:covered-table-cell/>".to_owned(),
        _ if text.parse::<f64>().is_ok() => format!(
            r#"<table:table-cell office:value="{text}" table:number-rows-spanned="{span}"><text:p>rounded</text:p></table:table-cell>"#
        ),
        _ => format!(
            r#"<table:table-cell table:number-rows-spanned="{span}"><text:p>{text}</text:p></table:table-cell>"#
        ),
    };
    let table = |&(name, table): &Sheet<'_>| {
        let (style, rows) = (
            if name.starts_with('_') { "hidden" } else { "" },
            rows(table, cell).join("</table:table-row><table:table-row>"),
        );
        format!(
            r#"<table:table table:name="{name}" table:style-name="{style}"><table:table-row>{rows}</table:table-row></table:table>"#
        )
    };
    ods_of(&sheets.iter().map(table).collect::<String>())
}

fn open(bytes: &[u8]) -> Result<Document, Error> {
    Reader::new().read("book", bytes)
}

/// The sketch and the warnings, or the error, which must be the same from both kinds of workbook.
#[track_caller]
fn outcome(reader: &Reader, sheets: &[Sheet<'_>]) -> String {
    let [excel, open] =
        [xlsx(sheets), ods(sheets)].map(|bytes| match reader.read("book", &bytes[..]) {
            Ok(document) => [&[sketch(&document)], document.warnings()].concat().join("; "),
            Err(error) => error.to_string(),
        });
    assert_eq!(excel, open);
    excel
}

#[test]
fn a_sheet_is_read_as_its_table_would_be() {
    let cases = [
        ("|Staff list\n\n|ID|Manager ID|Name\n|1.0||Ann\n|2|1.0|\"Bo\", a;b", "Ann(\"Bo\", a;b)"),
        ("id|parent\n1234567890123|\n20.0|1234567890123", "1234567890123(20)"),
        (
            "World\nRegion|Country|City|People\nEurope|Norway|Oslo|1\n^|^|Bergen|2\n^|Spain|Madrid|3",
            "Europe(Norway(Oslo,Bergen),Spain(Madrid))",
        ),
        ("Europe|Norway\n^|Spain\nAsia|Japan", "*(Europe(Norway,Spain),Asia(Japan))"),
        ("id|parent\n1|\n2|1\n3|^", "1(2,3)"),
        ("Animals\n|Birds\n||Owl\n|Fish", "Animals(Birds(Owl),Fish)"),
        ("path\na/b\na/c", "a(b,c)"),
        ("a/b\na/c", "a(b,c)"),
        ("source|target\na|b\nb|c", "a(b(c))"),
        ("k__B|100\nk__B&#124;p__X|100", "k__B(p__X)"),
    ];
    for (table, expected) in cases {
        assert_eq!(outcome(&Reader::new(), &[("S", table)]), expected);
    }
}

#[test]
fn a_staircase_of_codes_is_labelled_by_its_titles() {
    let table = "Office of Figures\n\nMajor|Minor|Unit\n11-00|||Managers\n|11-10||Chiefs\n||11-11|Mayors\n|11-20||Others";
    assert_eq!(outcome(&Reader::new(), &[("S", table)]), "Managers(Chiefs(Mayors),Others)");
    let tree = open(&xlsx(&[("S", table)])).unwrap().into_tree();
    assert_eq!(tree.label(tree.find("11-11").unwrap()), "Mayors");
}

#[test]
fn csv_has_staircases_and_notes_too() {
    assert_silent(&[(
        "Division,Team,Person\nSales,,\n,North,\n,,Ann\n,South,\n",
        "Sales(North(Ann),South)",
    )]);
    assert_warned(&[
        (
            "Region,City\nEurope,Oslo\n,Rome\nAsia,Tokyo\n",
            "*(Europe(Oslo,Rome),Asia(Tokyo))",
            "pivot",
        ),
        (
            "id,parent\na,\nb,a\n,\n\"Source: us, 2020\",\nAll rights kept,\n",
            "a(b)",
            "line 5: from here on",
        ),
    ]);
    assert_silent(&[("id,parent\na,\nb,a\n\nSource: us,a\n", "a(b,Source: us)")]);
}

#[test]
fn the_first_sheet_with_a_hierarchy_is_read_unless_one_is_asked_for() {
    let book = [
        ("Notes", "Read me\nfirst"),
        ("_old", "id|parent\nh"),
        ("5", "id|parent\na\nb|a"),
        ("Empty", ""),
        ("More", "id|parent\nx\ny|X"),
    ];
    let with = |sheet: &str| outcome(&Reader::new().sheet(sheet), &book);
    assert_eq!(
        outcome(&Reader::new(), &book),
        "a(b); the sheet \"5\" is read, and not \"Notes\", \"More\"; `sheet` chooses another"
    );
    assert_eq!([with("_OLD"), with("3"), with("5")], ["h", "a(b)", "a(b)"]);
    assert!(with("more").starts_with("book, sheet \"More\", row 3: the parent \"X\""));
    assert!(with("Less").contains("there is no sheet \"Less\"; there are \"Notes\""));
    assert!(with("Empty").ends_with("is empty"));
}

#[test]
fn rich_text_dates_and_sums_are_what_the_sheet_shows() {
    let text = |text: &str| format!("<c t=\"inlineStr\"><is><t>{text}</t></is></c>");
    let header = ["id", "parent", "hired", "share"].map(text).concat();
    let rich = "<c t=\"inlineStr\"><is><r><t xml:space=\"preserve\">Warm\n</t></r><r><rPr><b/></rPr><t>coat</t></r></is></c>";
    let row = format!(
        "{rich}<c/><c s=\"1\"><v>43835</v></c><c><f>0.1+0.2</f><v>0.30000000000000004</v></c>"
    );
    let excel =
        xlsx_of(&[("S", format!("<sheetData><row>{header}</row><row>{row}</row></sheetData>"))]);
    let header = ["id", "parent", "hired", "share"]
        .map(|name| format!("<table-cell><p>{name}</p></table-cell>"))
        .concat();
    let open_document = ods_of(&format!(
        "<table name=\"S\"><table-header-rows><table-row>{header}</table-row></table-header-rows><table-row>\
         <table-cell><annotation><p>a comment</p></annotation><p>Warm<s/><span>coat</span></p></table-cell><table-cell/>\
         <table-cell date-value=\"2020-01-05\"/><table-cell value=\"0.30000000000000004\"/><table-cell number-columns-repeated=\"16000\"/></table-row>\
         <table-row number-rows-repeated=\"1048000\"><table-cell number-columns-repeated=\"16384\"/></table-row></table>"
    ));
    for (bytes, format) in [(excel, Format::Xlsx), (open_document, Format::Ods)] {
        let document = open(&bytes).unwrap();
        assert_eq!((document.format(), sketch(&document).as_str()), (format, "Warm coat"));
        assert_attributes(&document, &[("#0", "hired", "2020-01-05"), ("#0", "share", "0.3")]);
    }
}

#[test]
fn a_workbook_that_is_cut_off_or_is_no_workbook_is_refused() {
    for bytes in [xlsx, ods].map(|write| write(&[("S", "id|parent\na\nb|a")])) {
        for end in (4..bytes.len()).step_by(7) {
            assert!(open(&bytes[..end]).unwrap_err().reason().contains("cut off"));
        }
    }
    assert!(
        open(&ods_of("<table><table-row>")).unwrap_err().reason().contains("content.xml, line 1")
    );
    assert!(
        open(&zipped(&[("a.txt", "a/b".to_owned())]))
            .unwrap_err()
            .reason()
            .contains("unpack it first")
    );
}

#[test]
fn what_a_workbook_unpacks_and_repeats_counts_against_the_limit() {
    let repeated = ods_of(
        r#"<table><table-row number-rows-repeated="1000000"><table-cell number-columns-repeated="16000"><p>x</p></table-cell></table-row></table>"#,
    );
    let far: String = (1..20_000)
        .map(|row| format!(r#"<c r="A{row}"><v>1</v></c><c r="XFD{row}"><v>1</v></c>"#))
        .collect();
    let far = xlsx_of(&[("S", format!("<sheetData><row>{far}</row></sheetData>"))]);
    // The directory of an archive has the size of its first part at this place in its first entry.
    let with_size = |size: u32| {
        let mut bytes = ods(&[("S", "a/b")]);
        let place = bytes.windows(4).position(|start| start == b"PK\x01\x02").unwrap() + 24;
        bytes[place..place + 4].copy_from_slice(&size.to_le_bytes());
        bytes
    };
    let sheets = ods_of(&"<table/>".repeat(5_001));
    let styles =
        zipped(&[("xl/workbook.xml", String::new()), ("xl/styles.xml", "<xf/>".repeat(2_000_001))]);
    for bytes in [repeated, far, sheets, styles, with_size(1_000_000_000)] {
        assert!(open(&bytes).unwrap_err().reason().contains("than the limit"));
    }
    assert!(open(&with_size(10)).unwrap_err().reason().contains("damaged"));
}

#[test]
fn the_cells_of_a_column_are_part_of_its_type() {
    let table = "Division|Team|Budget|Staff\nSales|North|100|3\n^|South|^|4\nLegal|Courts|50|5";
    let book = xlsx(&[("Plan", table)]);
    let tree = Reader::new().read("plan.xlsx", &book[..]).unwrap().into_tree();
    let is_shared = |name: &str| tree.records().declaration(name).is_shared;
    assert_eq!(["Budget", "Staff"].map(is_shared), [true, false]);
}

#[test]
fn a_header_may_be_merged_over_two_rows() {
    let tables = [
        "Region|City|People\n^|^|2020|2021\nEurope|Oslo|1|2\n^|Rome|3|4",
        "Level 1|Level 2|People\n^|^|(million)\nEurope|Oslo|1\nEurope|Rome|3",
    ];
    for table in tables {
        assert_eq!(outcome(&Reader::new(), &[("S", table)]), "Europe(Oslo,Rome)");
    }
}

#[test]
fn a_formula_with_no_saved_value_is_an_error_that_names_its_cell() {
    let paths = r#"<c r="AB1" t="inlineStr"><is><t>a/b</t></is></c></row><row>"#;
    let book =
        |cell: &str| xlsx_of(&[("S", format!("<sheetData><row>{paths}{cell}</row></sheetData>"))]);
    let told = open(&book(r#"<c r="AB2"><f>A1</f><v/></c>"#)).unwrap_err().to_string();
    assert!(told.contains("the formula in cell AB2 has no saved value"), "{told}");
    assert_eq!(sketch(&open(&book(r#"<c r="AB2" t="str"><f>""</f><v/></c>"#)).unwrap()), "a(b)");

    let cell = r#"<table:table-cell table:formula="of:=1"/>"#;
    let table = format!(
        r#"<table:table table:name="S"><table:table-row>{cell}</table:table-row></table:table>"#
    );
    assert!(open(&ods_of(&table)).unwrap_err().reason().contains("formula in cell A1"));
}

#[test]
fn the_indent_of_a_style_nests_the_names() {
    let text = |style: u8, text: &str| {
        format!(r#"<c s="{style}" t="inlineStr"><is><t>{text}</t></is></c>"#)
    };
    let rows = [(0, "Account", "Owner"), (0, "Costs", "Ann"), (2, "Rent", "Ann"), (2, "Pay", "Bo")];
    let rows = rows
        .map(|(style, name, owner)| format!("<row>{}{}</row>", text(style, name), text(0, owner)));
    let book = xlsx_of(&[("S", format!("<sheetData>{}</sheetData>", rows.concat()))]);
    assert_eq!(sketch(&open(&book).unwrap()), "Costs(Rent,Pay)");
}
