//! What every fuzz target checks.

use std::io::{Cursor, Write};

use hyperbolic_io::hyperbolic_core::Tree;
use hyperbolic_io::{Format, Metadata, PositionFile, Reader};

/// Any bytes give a tree whose counts add up, or an error that names the input.
pub fn read(format: Option<Format>, data: &[u8]) {
    match format.into_iter().fold(Reader::new(), Reader::format).read("fuzzed", data) {
        Ok(document) => {
            let summary = document.summary();
            let kept = summary.nodes - summary.roots + summary.links;
            // What a declared root does not reach hangs from it by no edge of the file.
            assert!(
                kept == summary.edges
                    || (kept > summary.edges && document.format() == Format::LibSea)
            );
        }
        Err(error) => assert!(error.to_string().starts_with("fuzzed")),
    }
}

/// Any bytes give finite points, or an error that names the input.
pub fn positions(data: &[u8]) {
    let tree = Tree::from_paths(["r/a/x", "r/b/x", "r/1"], "/").expect("these are paths");
    match PositionFile::read("fuzzed", data, &tree) {
        Ok(file) => {
            assert!(tree.nodes().filter_map(|node| file.point(node)).flatten().all(f64::is_finite))
        }
        Err(error) => assert!(error.to_string().starts_with("fuzzed")),
    }
}

/// Any bytes give a tree of the same shape, or an error that names the input.
pub fn metadata(data: &[u8]) {
    let tree = Tree::from_paths(["r/a/x", "r/b/x", "r/1"], "/").expect("these are paths");
    match Metadata::read("fuzzed", data).and_then(|table| table.join(&tree, None)) {
        Ok(join) => {
            assert!(tree.nodes().all(|node| join.tree().parent(node) == tree.parent(node)));
            assert!((1..=join.rows()).contains(&join.matched_rows()));
        }
        Err(error) => assert!(error.to_string().starts_with("fuzzed")),
    }
}

/// A workbook with these bytes as its content. Random bytes would never pass an archive's checksum.
pub fn ods(content: &[u8]) -> Vec<u8> {
    zipped(&[("content.xml", content)])
}

/// A workbook with these bytes as its one sheet, whose second style is that of dates.
pub fn xlsx(sheet: &[u8]) -> Vec<u8> {
    let relation = |kind: &str, target: &str| {
        let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        format!(
            r#"<Relationships><Relationship Id="r" Type="{kinds}/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    zipped(&[
        ("_rels/.rels", relation("officeDocument", "xl/workbook.xml").as_bytes()),
        ("xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/1.xml").as_bytes()),
        ("xl/workbook.xml", br#"<workbook><sheets><sheet name="S" r:id="r"/></sheets></workbook>"#),
        (
            "xl/styles.xml",
            br#"<styleSheet><cellXfs><xf/><xf numFmtId="14"/></cellXfs></styleSheet>"#,
        ),
        ("xl/worksheets/1.xml", sheet),
    ])
}

fn zipped(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, bytes) in parts {
        archive.start_file(*name, stored).expect("the names differ");
        archive.write_all(bytes).expect("it is written to memory");
    }
    archive.finish().expect("it is written to memory").into_inner()
}
