use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use hyperbolic_io::{Document, Reader};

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

fn write_all(top: &Path, files: &[(&str, &str)]) {
    for (name, text) in files {
        fs::create_dir_all(top.join(name).parent().unwrap()).unwrap();
        fs::write(top.join(name), text).unwrap();
    }
}

fn without_ignored(top: &Path) -> Document {
    Reader::new().ignore_files(true).read_path(top).unwrap()
}

#[test]
fn ignore_files_above_the_repository_are_not_obeyed() {
    let home = tempfile::tempdir().unwrap();
    let files = [
        (".gitignore", "*"),
        (".ignore", "*"),
        ("repo/.git/info/exclude", "notes"),
        ("repo/.gitignore", "*.o"),
        ("repo/src/a.c", ""),
        ("repo/src/a.o", ""),
        ("repo/src/notes", ""),
        ("plain/.gitignore", "*.o"),
        ("plain/b.c", ""),
        ("plain/b.o", ""),
    ];
    write_all(home.path(), &files);
    let drawn = |folder: &str| {
        let document = without_ignored(&home.path().join(folder));
        (sketch(&document), document.warnings().len())
    };
    assert_eq!(drawn("repo"), ("repo(.gitignore,src(a.c))".to_owned(), 0));
    assert_eq!(drawn("repo/src"), ("src(a.c)".to_owned(), 0));
    assert_eq!(drawn("plain"), ("plain(.gitignore,b.c)".to_owned(), 0));
    assert!(without_ignored(home.path()).warnings()[0].contains("leave out all"));

    // As a repository, the home folder has no say over what it ignores as a whole.
    write_all(home.path(), &[(".git/HEAD", ""), (".ignore", "")]);
    assert_eq!(drawn("repo"), ("repo(.gitignore,src(a.c))".to_owned(), 0));
    assert_eq!(drawn("plain"), ("plain(.gitignore,b.c)".to_owned(), 1));
}

fn git(top: &Path, arguments: &str) -> String {
    let output = Command::new("git").args(arguments.split(' ')).current_dir(top).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "needs git"]
fn the_files_are_those_that_git_lists() {
    let files = [
        (".gitignore", "*.o\n!keep.o\nbuild/\n/top-only\ndocs/**/*.tmp\n{a,b}\n"),
        ("top-only", ""),
        ("a", ""),
        ("src/top-only", ""),
        ("src/a.o", ""),
        ("src/keep.o", ""),
        ("src/forced.o", ""),
        ("src/.gitignore", "\u{feff}gen\r\n!b.o\r\n"),
        ("src/b.o", ""),
        ("src/gen/x.c", ""),
        ("build/deep/forced.txt", ""),
        ("build/deep/keep.o", ""),
        ("cache/.gitignore", "*"),
        ("docs/a/b/c.tmp", ""),
    ];
    for (hash, version) in [("sha1", 2), ("sha1", 3), ("sha1", 4), ("sha256", 4)] {
        let scratch = tempfile::tempdir().unwrap();
        let top = scratch.path();
        write_all(top, &files);
        git(top, &format!("init --object-format={hash}"));
        git(top, "add --force src/forced.o build/deep/forced.txt");
        git(top, "add --intent-to-add src/keep.o");
        git(top, &format!("update-index --index-version {version}"));
        for folder in ["", "src", "build"].map(|name| top.join(name)) {
            let listed = git(&folder, "ls-files --cached --others --exclude-standard");
            let document = without_ignored(&folder);
            let tree = document.tree();
            let leaves = tree.nodes().filter(|&node| tree.size(node) == 1);
            let path = |node| tree.path_text(node).split_once('/').unwrap().1.to_owned();
            let drawn: BTreeSet<String> = leaves.map(path).collect();
            assert_eq!(drawn, listed.lines().map(str::to_owned).collect(), "{hash} {version}");
            assert!(document.warnings().is_empty());
        }
    }
}

#[test]
fn a_damaged_git_index_is_a_warning() {
    let (_scratch, top) = project();
    write_all(&top, &[(".git/index", "DIRC\0\0\0\x02\x7f\0\0\0 cut")]);
    let document = without_ignored(&top);
    assert_eq!(sketch(&document), "top(.gitignore,src(lib.rs))");
    assert!(document.warnings()[0].contains("git index"));
}
