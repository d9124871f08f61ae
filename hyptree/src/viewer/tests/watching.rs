use eframe::egui::{self, Key, Modifiers};

use super::window::{SITE, Window};

const BROKEN: &str = "id,parent\na,A\n";

/// Saves the input as editors do, by renaming another file over it.
fn edit(window: &Window, text: &str) {
    let [draft, input] = ["draft", "input.csv"].map(|name| window.directory.path().join(name));
    std::fs::write(&draft, text).unwrap();
    std::fs::rename(draft, input).unwrap();
}

#[test]
fn a_changed_file_keeps_the_focus_its_place_and_what_is_collapsed() {
    let mut window = Window::open_with(SITE, &["--watch", "--collapse", "fruit"]);
    window.click("nuts", 1);
    window.drag(window.place("nuts"), window.place("nuts") + egui::vec2(70.0, -40.0));
    let (number, place) = (window.node("nuts"), window.place("nuts"));

    edit(&window, &SITE.replace("top,,\n", "top,,\nherbs,top,\n"));
    window.wait_until(|window| window.shows("7 nodes"));
    assert!(window.focus() == "nuts" && window.node("nuts") != number);
    assert!(window.place("nuts").distance(place) < 0.01);
    assert!(window.frame().node(window.node("fruit")).unwrap().collapsed);
    window.press(Modifiers::NONE, Key::Backspace);
    assert_eq!(window.focus(), "top");
}

#[test]
fn a_broken_file_leaves_the_last_good_picture_until_it_is_mended() {
    let mut window = Window::open_with(SITE, &["--watch", "--focus", "hazel"]);
    let before = window.frame().clone();
    edit(&window, BROKEN);
    window.wait_until(|window| window.shows("line 2: the parent"));
    assert_eq!(window.frame().nodes, before.nodes);

    edit(&window, &SITE.replace("hazel,nuts,\n", ""));
    window.wait_until(|window| window.shows("5 nodes"));
    assert_eq!(window.focus(), "nuts");
    assert!(window.shows("\"top/nuts/hazel\" is gone") && !window.shows("last good picture"));
}

#[test]
fn a_file_that_starts_broken_is_shown_once_it_is_mended() {
    let mut window = Window::open_with(BROKEN, &["--watch"]);
    assert!(window.shows("read again when it changes"));
    edit(&window, SITE);
    window.wait_until(|window| window.shows("6 nodes"));
    assert_eq!(window.focus(), "top");
}

#[test]
fn a_joined_table_is_shown_beside_the_tree_and_watched_too() {
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("kinds.csv");
    std::fs::write(&table, "name,kind\nfig,soft\n").unwrap();
    let flags =
        ["--watch", "--metadata", table.to_str().unwrap(), "--ring", "kind", "--title", "Crops"];
    let mut window = Window::open_with(SITE, &flags);
    let canvas = window.frame().canvas;
    assert!(canvas.stage().y0 > 30.0 && canvas.stage().x1 < canvas.rect().x1 - 60.0);
    window.click("nuts", 1);
    assert!(
        window.focus() == "nuts"
            && window
                .frame()
                .node(window.node("nuts"))
                .unwrap()
                .position
                .distance(canvas.stage().center())
                < 0.01
    );

    std::fs::write(&table, "name,kind\nyak,hairy\n").unwrap();
    window.wait_until(|window| window.shows("no column holds"));
}
