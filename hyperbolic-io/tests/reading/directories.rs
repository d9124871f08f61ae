use std::fs;

use hyperbolic_io::Reader;

use crate::{attribute, sketch};

fn project() -> (tempfile::TempDir, std::path::PathBuf) {
    let scratch = tempfile::tempdir().unwrap();
    let top = scratch.path().join("top");
    fs::create_dir_all(top.join("src")).unwrap();
    for (name, text) in [("src/lib.rs", "12345"), ("junk.o", ""), (".gitignore", "*.o")] {
        fs::write(top.join(name), text).unwrap();
    }
    (scratch, top)
}

#[test]
fn a_directory_has_sizes_and_types_and_may_honour_ignore_files() {
    let (_scratch, top) = project();
    let document = Reader::new().read_path(&top).unwrap();
    assert_eq!(sketch(&document), "top(.gitignore,junk.o,src(lib.rs))");
    assert_eq!(
        [attribute(&document, "lib.rs", "size"), attribute(&document, "src", "type")],
        ["5", "directory"]
    );
    assert_eq!(
        sketch(&Reader::new().ignore_files(true).read_path(&top).unwrap()),
        "top(.gitignore,src(lib.rs))"
    );
}

#[cfg(unix)]
#[test]
fn symbolic_links_are_links_and_are_never_followed() {
    let (_scratch, top) = project();
    for (target, name) in [("..", "src/up"), ("nowhere", "src/lost"), ("self", "src/self")] {
        std::os::unix::fs::symlink(target, top.join(name)).unwrap();
    }
    let tree = hyperbolic_io::read(&top).unwrap();
    assert_eq!(
        (tree.node_count(), tree.links()),
        (8, &[(tree.find("up").unwrap(), tree.find("top").unwrap())][..])
    );
}
