//! What the command does to the files around it.

use std::fs;
use std::os::unix::fs::symlink;
use std::process::Stdio;
use std::time::Duration;

use crate::{Desk, messages};

fn names(desk: &Desk) -> Vec<String> {
    let entries = fs::read_dir(desk.path("")).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

/// A desk with a picture in each of `site/icons` and `private`, and links between them.
fn desk_with_icons() -> Desk {
    let desk = Desk::new();
    for folder in ["site/icons", "private"] {
        fs::create_dir_all(desk.path(folder)).unwrap();
        desk.text(&format!("render t.txt --size 16 -o {folder}/x.png"));
    }
    symlink("../private/x.png", desk.path("site/link.png")).unwrap();
    symlink("../private", desk.path("site/door")).unwrap();
    symlink("icons/x.png", desk.path("site/alias.png")).unwrap();
    desk
}

/// Whether the icon is embedded, and the messages.
fn draw_icon(desk: &Desk, icon: &str, input: &str) -> (bool, String) {
    let nodes = format!(r#"<NODE label="a"><NODE label="b" icon="{icon}"/></NODE>"#);
    desk.write("site/s.xml", &format!(r#"<NODE label="r">{nodes}</NODE>"#));
    let output = desk.shell(&format!("hyptree render --layout cct {input}"));
    assert!(output.status.success(), "{}", messages(&output));
    (String::from_utf8_lossy(&output.stdout).contains("data:image/png"), messages(&output))
}

#[test]
fn icons_come_only_from_under_the_folder_of_the_input() {
    let desk = desk_with_icons();
    for inside in ["icons/x.png", "alias.png", "../site/icons/x.png"] {
        assert_eq!(draw_icon(&desk, inside, "site/s.xml"), (true, String::new()), "{inside}");
    }
    let absolute = desk.path("private/x.png");
    for outside in ["../private/x.png", absolute.to_str().unwrap(), "link.png", "door/x.png"] {
        let (embedded, message) = draw_icon(&desk, outside, "site/s.xml");
        assert!(!embedded && message.contains(outside) && message.contains("--icon-dir"));
        assert!(draw_icon(&desk, outside, "site/s.xml --icon-dir private").0, "{outside}");
    }
}

#[test]
fn standard_input_has_no_folder_of_icons_until_one_is_named() {
    let desk = desk_with_icons();
    let (embedded, message) = draw_icon(&desk, "private/x.png", "- < site/s.xml");
    assert!(!embedded && message.contains("--icon-dir"), "{message}");
    assert!(draw_icon(&desk, "icons/x.png", "- --icon-dir site < site/s.xml").0);
}

#[test]
fn the_input_is_never_the_output_under_any_name() {
    let desk = Desk::new();
    let text = r#"{"name":"r","children":[{"name":"a"}]}"#;
    desk.write("g.json", text);
    symlink("g.json", desk.path("soft.json")).unwrap();
    fs::hard_link(desk.path("g.json"), desk.path("hard.json")).unwrap();
    for line in [
        "hyptree render - -o g.json < g.json",
        "hyptree render - -o soft.json < g.json",
        "hyptree render /dev/stdin -o g.json < g.json",
        "hyptree render g.json -o hard.json",
        "hyptree render g.json >> g.json",
        "hyptree animate - --to a -o /dev/stdout < g.json >> g.json",
    ] {
        let output = desk.shell(line);
        assert!(output.status.code() == Some(1) && messages(&output).contains("it is the input"));
        assert_eq!(desk.read("g.json"), text.as_bytes(), "{line}");
    }
}

#[test]
fn a_command_that_is_ended_leaves_no_file_behind() {
    let desk = Desk::new();
    desk.write("old.gif", "old");
    let endless = format!("animate t.txt -o old.gif --fps 120 --to {}", "vis util ".repeat(100));
    for signal in ["TERM", "KILL"] {
        let mut child = desk.command(&endless).spawn().unwrap();
        // Any moment must do. This one is most likely in the middle of writing.
        std::thread::sleep(Duration::from_millis(500));
        desk.shell(&format!("kill -{signal} {}", child.id()));
        assert_eq!(child.wait().unwrap().code(), None);
        assert_eq!(names(&desk), ["old.gif", "t.txt"]);
        assert_eq!(desk.read("old.gif"), b"old");
    }
}

#[test]
fn a_symbolic_link_is_written_through_even_if_its_target_is_new() {
    let desk = Desk::new();
    fs::create_dir(desk.path("out")).unwrap();
    desk.write("out/old.svg", "old");
    for name in ["old.svg", "new.svg"] {
        symlink(format!("out/{name}"), desk.path(name)).unwrap();
        desk.text(&format!("render t.txt -o {name}"));
        assert!(desk.path(name).is_symlink());
        assert_eq!(desk.read(&format!("out/{name}")), desk.text("render t.txt").as_bytes());
    }
}

#[test]
fn an_open_descriptor_is_written_to_and_not_replaced() {
    let desk = Desk::new();
    let svg = desk.text("render t.txt");
    assert_eq!(desk.text("render t.txt -o /dev/stdout"), svg);
    for redirection in ["/dev/stdout >> log", "/dev/fd/3 3>> log"] {
        desk.write("log", "before\n");
        desk.shell(&format!("hyptree render t.txt -o {redirection}"));
        assert_eq!(desk.read("log"), format!("before\n{svg}").as_bytes(), "{redirection}");
    }
}

#[test]
fn an_unwritable_output_is_found_before_the_input_is_read() {
    let desk = Desk::new();
    symlink("nowhere/a.svg", desk.path("lost.svg")).unwrap();
    symlink("loop.svg", desk.path("loop.svg")).unwrap();
    let long = format!("{}.svg", "n".repeat(300));
    // Not even root can make a file in /proc.
    for path in ["/proc/a.svg", "t.txt/a.svg", "lost.svg", "loop.svg", &long] {
        let mut command = desk.command(&format!("render - -o {path}"));
        // Reading the empty input would be an error of its own.
        let output = command.stdin(Stdio::null()).output().unwrap();
        assert!(messages(&output).contains("cannot write it"), "{path}: {}", messages(&output));
    }
}
