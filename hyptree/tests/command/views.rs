//! `--view`, and that the command draws what the library does.

use std::time::Duration;

use hyperbolic_tree::{Canvas, Event, Figure, Layout, Navigator, Theme};

use crate::{Desk, list, messages};

/// Saves a view of `t.txt` as `v.json`, and gives its picture.
fn save_view(desk: &Desk, layout: Layout) -> String {
    let figure = Figure::open(desk.path("t.txt")).unwrap().layout(layout).theme(Theme::Dark);
    let figure = figure.size(Canvas::clamped(500, 400)).focus("operator").collapse("top/data");
    let mut browser = figure.view().unwrap().navigator();
    for event in [Event::Grab((250.0, 200.0).into()), Event::Drag((300.0, 170.0).into())] {
        browser.handle(event, Duration::ZERO);
    }
    browser.figure().saved_view().unwrap().save(desk.path("v.json")).unwrap();
    browser.figure().draw().unwrap().to_svg()
}

#[test]
fn a_saved_view_gives_the_picture_that_was_left() {
    let desk = Desk::new();
    for layout in [Layout::Wedge, Layout::H3, Layout::Cct] {
        let picture = save_view(&desk, layout);
        assert_eq!(desk.text("render t.txt --view v.json"), picture, "{layout:?}");
    }
}

#[test]
fn flags_change_a_saved_view_wherever_they_stand() {
    let desk = Desk::new();
    save_view(&desk, Layout::Wedge);
    assert_eq!(
        desk.text("render t.txt --layout h3 --view v.json --focus util"),
        desk.text(
            "render t.txt --layout h3 --focus util --theme dark --size 500x400 --collapse top/data"
        ),
    );
}

#[test]
fn tours_and_positions_start_from_a_saved_view() {
    let desk = Desk::new();
    save_view(&desk, Layout::H3);
    let still = desk.picture("t.txt --view v.json");
    let film = desk.lines("animate t.txt --view v.json --to util --turntable --fps 2 -o -");
    assert_eq!(film[0]["nodes"], still["nodes"]);
    assert_eq!(list(&desk.lines("layout t.txt --view v.json")[0], "pos").len(), 3);
}

#[test]
fn a_focus_that_is_gone_gives_a_warning_and_its_ancestor() {
    let desk = Desk::new();
    save_view(&desk, Layout::Wedge);
    desk.write("t.txt", "top/data/set\ntop/new\ntop/vis/data\n");
    let told = messages(&desk.run("render t.txt --view v.json"));
    assert_eq!(
        told,
        "warning: t.txt: the focus \"top/vis/operator\" is gone, and \"top/vis\" takes its place\n"
    );
    assert_eq!(desk.picture("t.txt --view v.json")["labels"][0]["text"], "vis");
}

#[test]
fn a_view_that_cannot_be_used_is_bad_input() {
    let desk = Desk::new();
    save_view(&desk, Layout::Wedge);
    desk.write("new.json", r#"{"format": "hyptree view", "version": 99, "rings": []}"#);
    desk.write("bad.json", r#"{"format": "hyptree view", "version": 1, "options": {"facets": 2}}"#);
    for (flags, cause) in [
        ("new.json", "new.json: it is a saved view of version 99"),
        ("bad.json", "bad.json: \"facets\": the number of facets must be"),
        ("t.txt", "t.txt: it is not a saved view"),
        ("none.json", "none.json: "),
        ("v.json -o v.json", "v.json: cannot write it: it is the input"),
    ] {
        let output = desk.run(&format!("render t.txt --view {flags}"));
        assert_eq!(output.status.code(), Some(1));
        assert!(messages(&output).contains(cause), "{}", messages(&output));
    }
}

#[cfg(feature = "view")]
#[test]
fn a_stream_cannot_be_watched() {
    let output = Desk::new().run("view - --watch");
    assert_eq!(output.status.code(), Some(2));
    assert!(messages(&output).contains("--watch needs a file"));
}
