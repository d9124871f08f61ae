//! What `tree`, `ls`, `du` and build tools print.

use crate::{assert_silent, assert_warned, attribute, read, sketch};

#[test]
fn tree_is_read_with_any_of_its_usual_flags() {
    let drawings = [
        ".\n├── a b\n│\u{a0}\u{a0} └── 1. é\n└── l -> a b/1. é\n\n2 directories, 2 files\n",
        ".\n|-- a\\ b\n|   `-- 1.\\ \\303\\251\n`-- l -> x\n",
        "./\n├── a b/\n│   └── 1. é*\n└── l -> x*\n\n2 directories, 2 files\n",
        ".\n├── ./a b\n│   └── ./a b/1. é\n└── ./l\n",
        "\".\"\n├── \"a b\"\n│   └── \"1. é\"\n└── \"l\"\n",
        "\x1b[01;34m.\x1b[0m\n├── \x1b[01;34ma b\x1b[0m\n│   └── 1. é\n└── l  [error opening dir]\n\n3 directories\n",
        "$ tree -p\n[drwxr-xr-x]  .\n├── [drwxr-xr-x]  a b\n│   └── [-rw-r--r--]  1. é\n└── [lrwxrwxrwx]  l\n",
    ];
    assert_silent(&drawings.map(|text| (text, ".(a b(1. é),l)")));
    let document = read("input", "r\n└── [-rw-r--r-- ann staff 1.5K Dec  3 06:00]  a\n");
    let fields = ["mode", "owner", "size", "modified"].map(|name| attribute(&document, "a", name));
    assert_eq!(fields, ["-rw-r--r--", "ann", "1536", "Dec 3 06:00"]);
}

#[test]
fn a_drawing_by_a_person_keeps_its_names() {
    assert_silent(&[
        ("plan\n├── [x] a -> b\n└── [ ] c\\ d\n", "plan([x] a -> b,[ ] c\\ d)"),
        ("# Parts\n```\nsrc/\n├── io/\n│   └── a.c\n└── b.c\n```\n", "Parts(src/(io/(a.c),b.c))"),
    ]);
}

#[test]
fn tree_on_windows_is_read_in_any_language_and_code_page() {
    let head = "Folder PATH listing for volume OS\r\nVolume serial number is 12AB-34CD\r\n";
    let body = "C:.\r\n│   - a.txt\r\n│\r\n├───d\r\n│   └───e\r\n│           1. b\r\n│\r\n└───f\r\n        c\r\n";
    let ascii = body.replace('│', "|").replace('├', "+").replace('└', "\\").replace('─', "-");
    let expected = "C:.(- a.txt,d(e(1. b)),f(c))";
    assert_silent(&[
        (&format!("{head}{body}"), expected),
        (&format!("{head}{ascii}"), expected),
        (&format!("Auflistung der Ordnerpfade\nVolumeseriennummer : 12AB-34CD\n{body}"), expected),
        (&format!("{head}C:.\n    a\n    b\n\nNo subfolders exist\n"), "C:.(a,b)"),
    ]);
    let byte = |mark: char| "│├└─".chars().zip(*b"\xb3\xc3\xc0\xc4").find(|pair| pair.0 == mark);
    let dos: Vec<u8> =
        body.chars().map(|mark| byte(mark).map_or(mark as u8, |pair| pair.1)).collect();
    assert_eq!(sketch(&read("input", dos)), expected);
}

#[test]
fn ls_is_read_short_long_and_from_macos() {
    let listings = [
        "r:\na\nb c\n\nr/b c:\nx\n",
        "r/:\n./\n../\na*\n'b c'/\n\n'r/b c':\n./\n../\nx@\n",
        "a\nb c\n\nr/b c:\nx\n",
        "r:\na  'b c'\n\n'r/b c':\nx\n",
        "r:\ntotal 8\n-rw-r--r-- 1 u g 12 Dec  3 06:00 a\ndrwxr-xr-x@ 2 u g 64 Jan  5  2020 b c\n\n\
         r/b c:\ntotal 0\nlrwxrwxrwx 1 u g 4 2020-01-05 06:00 x -> ../a\n",
    ];
    assert_silent(&listings.map(|text| (text, "r(a,b c(x))")));
    assert_eq!(attribute(&read("input", listings[4]), "a", "size"), "12");
    assert_warned(&[(
        ".:\na\nb\n\n./a:\nx\nls: cannot open directory './b'\n",
        "*(a(x),b)",
        "line 7",
    )]);
}

#[test]
fn du_is_read_with_units_totals_and_times() {
    let lists = [
        "4\tr/a\n8\tr/b c\n16\tr\n16\ttotal\n",
        "4,0K\tr/a\n1.2M\tr/b c\n1.3M\tr\n",
        "  0B\tr/a\n 12K\tr/b c\n 12K\tr\n",
        "4.0K    r/a\n12K     r/b c\n16K     r\n16K     total\n",
        "4\t2020-01-05 06:00\tr/a\n8\t2020-01-05 06:00\tr/b c\n",
        "4096\t./r/a\x008192\t./r/b c\0",
    ];
    assert_silent(&lists.map(|text| (text, "r(a,b c)")));
    assert_silent(&[
        ("4\ta\n4\t2020\n8\ttotal\n4\tz\n", "*(a,2020,total,z)"),
        ("12K\t.\n", "."),
        ("01 Intro/a.mp3\n01 Intro/b.mp3\n", "01 Intro(a.mp3,b.mp3)"),
        ("1\ta\n1\tb\n1\tc\n", "1(a,b,c)"),
    ]);
    assert_warned(&[("du: cannot read directory 'r/x'\n4\tr/a\n8\tr\n", "r(a)", "line 1")]);
}

#[test]
fn the_talk_of_build_tools_is_no_part_of_their_trees() {
    let downloads = "Downloading from central: https://x.org/a.pom\n".repeat(700);
    let maven = format!(
        "[INFO] Scanning for projects...\n{downloads}[INFO] ----< g:r >----\n[INFO]   from pom.xml\n\
         [INFO] g:r:jar:1\n[INFO] +- a\n[WARNING] odd\n[INFO] |  \\- x\n[INFO] \\- b\n[INFO] \n\
         [INFO] --- dependency:3.6.0:tree (default-cli) @ s ---\n[INFO] g:s:jar:1\n[INFO] BUILD SUCCESS\n"
    );
    let gradle = "\n> Task :dependencies\n\n------\nRoot project 'p'\n------\n\napi - API of 'main'.\n\
         No dependencies\n\nruntime\n+--- a:1 -> 2\n|    \\--- x\n\\--- b (*)\n\n\
         (*) - dependencies omitted (listed previously)\n\nBUILD SUCCESSFUL in 1s\n";
    let cargo = "r v1\n├── a v1\n│   [build-dependencies]\n│   └── x v1\n└── b v1\n[dev-dependencies]\n└── c v1\n";
    assert_silent(&[
        (&maven, "*(g:r:jar:1(a(x),b),g:s:jar:1)"),
        (
            &maven.replace("[INFO]", "12:00:01 [\x1b[1;34mINFO\x1b[m]"),
            "*(g:r:jar:1(a(x),b),g:s:jar:1)",
        ),
        (gradle, "runtime(a:1 -> 2(x),b (*))"),
        (cargo, "r v1(a v1(x v1),b v1,c v1)"),
        (
            "[info] r [S]\n[info]   +-a\n[info]   | +-x\n[info]   |\n[info]   +-b\n[success] Total time: 1 s\n",
            "r [S](a(x),b)",
        ),
        ("r@1 /r\n├─┬ a@1\n│ └── x@1\n└── b@1\n", "r@1 /r(a@1(x@1),b@1)"),
        (
            "six==1\nr==1\n└── a [required: Any, installed: 2]\n",
            "*(six==1,r==1(a [required: Any, installed: 2]))",
        ),
    ]);
    let sections = ["x v1", "b v1", "c v1"]
        .map(|node| attribute(&read("input", cargo), node, "section").to_owned());
    assert_eq!(sections, ["build-dependencies", "", "dev-dependencies"]);
}

#[test]
fn the_headings_and_footnotes_of_package_managers_are_no_nodes() {
    let legend = "Legend: production dependency, optional only, dev only\n\n";
    let pnpm = format!(
        "{legend}r@1 /r\n\ndependencies:\na 1\n└── x 1\nb 1\n\ndevDependencies:\nc 1\n\ns@1 /r/s\n\ndependencies:\nr link:..\n"
    );
    let newer = format!(
        "{legend}r@1 /r\n│\n│   dependencies:\n├─┬ a@1\n│ └── x@1\n│\n│   devDependencies:\n└── c@1\n\n3 packages\n"
    );
    assert_silent(&[
        (&pnpm, "*(r@1 /r(a 1(x 1),b 1,c 1),s@1 /r/s(r link:..))"),
        (&newer, "r@1 /r(a@1(x@1),c@1)"),
        (&format!("{legend}r@1 /r\n\ndependencies:\na 1\nb 1\n"), "r@1 /r(a 1,b 1)"),
        (
            "Using CPython 3.11.7\nResolved 2 packages in 1ms\nr v1\n└── a v1 (*)\n(*) Package tree already displayed\n",
            "r v1(a v1 (*))",
        ),
        (
            "yarn list v1.22.22\nwarning r@1: No license field\n├─ a@1\n│  └─ x@^1\n└─ warning@4\nDone in 0.2s.\n",
            "*(a@1(x@^1),warning@4)",
        ),
        ("r@1 /r\n`-- a@1\n\nnpm error code ELSPROBLEMS\nnpm error missing: b@1\n", "r@1 /r(a@1)"),
        (
            "Warning!!! Possibly conflicting dependencies found:\n* r==1\n - a [required: <1, installed: 2]\n------\nr==1\n  - a [required: <1, installed: 2]\n",
            "r==1(a [required: <1, installed: 2])",
        ),
        ("r==1\n  a==2\n    x==3\n", "r==1(a==2(x==3))"),
        (
            "r 1.0 Does it all\n└── a >=2\nsix 1.1 Makes old and new code work alike\n",
            "*(r 1.0 Does it all(a >=2),six 1.1 Makes old and new code work alike)",
        ),
        (
            "Our road map\n├── Release 1.0\n└── Release 2.0\n",
            "Our road map(Release 1.0,Release 2.0)",
        ),
    ]);
    for (text, node) in [(pnpm, "c 1"), (newer, "c@1")] {
        assert_eq!(attribute(&read("input", text), node, "section"), "devDependencies");
    }
}
