//! Directories that are read a little at a time.

use std::fs;
use std::path::Path;

use hyperbolic_io::{DirectoryScan, Reader};

use crate::{attribute, sketch};

/// Four folders of four folders, each of those with 150 files.
fn forest() -> tempfile::TempDir {
    let top = tempfile::tempdir().unwrap();
    for folder in (0..16).map(|at| top.path().join(format!("{}/{}", at / 4, at % 4))) {
        fs::create_dir_all(&folder).unwrap();
        (0..150).for_each(|file| fs::write(folder.join(format!("f{file}")), "").unwrap());
    }
    top
}

fn scan(path: &Path) -> DirectoryScan {
    Reader::new().scan_directory(path).unwrap().unwrap()
}

/// The folders of which nothing has been read, as paths from the top.
fn waiting(scan: &mut DirectoryScan) -> Vec<String> {
    let tree = scan.document().unwrap().into_tree();
    let unread = tree.nodes().filter(|&node| tree.attribute(node, "unread") == Some("all"));
    unread.map(|node| tree.path_text(node).split_once('/').unwrap().1.to_owned()).collect()
}

#[test]
fn a_scan_starts_with_a_part_and_ends_with_what_a_whole_read_gives() {
    let top = forest();
    let mut scan = scan(top.path());
    assert!((1_000..=1_500).contains(&scan.document().unwrap().tree().node_count()));
    while !scan.is_done() {
        scan.read_more(333).unwrap();
        assert!(scan.document().is_ok());
    }
    let (scanned, whole) = (scan.document().unwrap(), Reader::new().read_path(top.path()).unwrap());
    assert_eq!((sketch(&scanned), scanned.summary().nodes), (sketch(&whole), 2_421));
    assert!(scanned.tree().attribute_names().all(|name| name != "unread"));
    assert!(Reader::new().scan_directory(top.path().join("0/0/f0")).unwrap().is_none());
}

#[test]
fn one_huge_folder_is_shown_in_part_and_in_order() {
    let top = tempfile::tempdir().unwrap();
    (0..2_000).for_each(|file| fs::write(top.path().join(file.to_string()), "").unwrap());
    let tree = scan(top.path()).document().unwrap().into_tree();
    assert!(tree.node_count() < 1_600 && tree.nodes().skip(1).map(|it| tree.label(it)).is_sorted());
}

#[test]
fn the_folder_in_focus_is_read_first_and_then_its_nearest_relatives() {
    let top = forest();
    for place in 0..waiting(&mut scan(top.path())).len() {
        let mut scan = scan(top.path());
        let before = waiting(&mut scan);
        let (focus, family) = (&before[place], &before[place][..2]);
        scan.focus_on(focus);
        scan.read_more(152).unwrap();
        assert_eq!(
            waiting(&mut scan),
            before.iter().filter(|it| *it != focus).cloned().collect::<Vec<_>>()
        );

        let (near, far): (Vec<String>, Vec<String>) =
            waiting(&mut scan).into_iter().partition(|it| it.starts_with(family));
        scan.read_more(152 * near.len()).unwrap();
        let left = waiting(&mut scan);
        assert!(far.iter().all(|it| left.contains(it)) && left.len() <= far.len() + 1);
    }
}

#[test]
fn a_folder_that_cannot_be_read_is_marked_and_the_rest_goes_on() {
    let top = forest();
    let mut scan = scan(top.path());
    let lost = waiting(&mut scan).remove(0);
    fs::remove_dir_all(top.path().join(&lost)).unwrap();
    scan.read_more(usize::MAX).unwrap();
    let document = scan.document().unwrap();
    assert_eq!(document.summary().nodes, 2_421 - 150);
    assert!(attribute(&document, &lost, "unreadable").contains("not found"));
    assert!(matches!(document.warnings(), [only] if only.contains("cannot be read")));
}
