//! The viewer, driven as a user drives it.

mod scanning;
mod watching;
mod window;

use std::sync::Mutex;

use eframe::egui::{self, Key, Modifiers};
use egui_kittest::kittest::Queryable;
use hyperbolic_tree::NodeId;
use hyperbolic_tree::hyperbolic_core::frame::Backdrop;

use window::{SITE, Window};

#[test]
fn a_click_centres_a_node_and_the_list_shows_its_children() {
    let mut window = Window::open(SITE);
    let centre = window.place("top");
    window.click("fruit", 1);
    assert_eq!((window.focus(), window.place("fruit")), ("fruit", centre));
    window.choose(&["apple"]);
    assert_eq!(window.focus(), "apple");
    window.choose(&["Back", "Back", "Forward"]);
    assert_eq!(window.focus(), "fruit");
}

#[test]
fn a_drag_carries_a_node_with_the_pointer_and_keeps_the_focus() {
    let mut window = Window::open(SITE);
    let (from, to) = (window.place("nuts"), window.place("top") + egui::vec2(70.0, -40.0));
    window.drag(from, to);
    assert!(
        window.place("nuts").distance(to) < 0.01
            && window.focus() == "top"
            && !window.frame().moving
    );
}

#[test]
fn a_search_marks_its_matches_as_one_types_and_enter_goes_to_the_first() {
    let mut window = Window::open(SITE);
    window.press(Modifiers::COMMAND, Key::F);
    for (text, matches) in [("F", 2), ("i", 1)] {
        window.type_text(text);
        assert_eq!(window.frame().nodes.iter().filter(|node| node.matched).count(), matches);
    }
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.focus(), "fig");
}

#[test]
fn keys_walk_collapse_and_list_themselves() {
    let mut window = Window::open(SITE);
    for (key, focus) in [
        (Key::ArrowRight, "fruit"),
        (Key::ArrowDown, "nuts"),
        (Key::ArrowLeft, "top"),
        (Key::Backspace, "nuts"),
        (Key::Space, "nuts"),
    ] {
        window.press(Modifiers::NONE, key);
        assert_eq!(window.focus(), focus, "{key:?}");
    }
    assert!(window.frame().node(window.node("hazel")).is_none());
    window.press(Modifiers::NONE, Key::F1);
    assert!(window.harness.query_by_label("Collapse or expand").is_some());
}

#[test]
fn switching_the_layout_or_the_root_keeps_the_focus() {
    let mut window = Window::open(SITE);
    window.click("nuts", 1);
    window.choose(&["Ball"]);
    assert!(matches!(window.frame().backdrop, Backdrop::Ball(_)) && window.focus() == "nuts");
    window.press(Modifiers::NONE, Key::Num3);
    assert!(!window.frame().cylinders.is_empty() && window.focus() == "nuts");
    window.choose(&["Disk", "Node", "Make it the root"]);
    assert_eq!((window.frame().focus, window.focus()), (NodeId::ROOT, "nuts"));
    window.choose(&["Node", "Restore the root"]);
    assert_eq!((window.node("top"), window.focus()), (NodeId::ROOT, "nuts"));
}

#[test]
fn one_action_shows_only_a_branch_and_one_the_whole_tree_again() {
    let mut window = Window::open(SITE);
    let count = window.frame().nodes.len();
    window.click("nuts", 1);
    window.choose(&["Only this branch"]);
    assert_eq!((window.node("nuts"), window.focus()), (NodeId::ROOT, "nuts"));
    assert!(window.frame().nodes.len() < count);
    let again = Window::open_with(SITE, &["--view", &window.save_as("branch.json")]);
    assert_eq!(again.node("nuts"), NodeId::ROOT);
    window.press(Modifiers::NONE, Key::ArrowRight);
    window.press(Modifiers::NONE, Key::W);
    assert_eq!((window.node("top"), window.focus()), (NodeId::ROOT, "hazel"));
}

#[test]
fn a_double_click_opens_only_web_addresses() {
    static OPENED: Mutex<Vec<String>> = Mutex::new(Vec::new());
    for name in ["fruit", "nuts"] {
        let mut window = Window::open(SITE);
        window.harness.state_mut().as_mut().unwrap().session.as_mut().unwrap().open_link =
            |address| OPENED.lock().unwrap().push(address.to_owned());
        window.click(name, 2);
    }
    assert_eq!(*OPENED.lock().unwrap(), ["https://example.org/fruit"]);
}

#[test]
fn the_picture_is_saved_as_it_is_shown() {
    let mut window = Window::open(SITE);
    let path = window.save_as("view.svg");
    assert_eq!(
        std::fs::read_to_string(path).unwrap(),
        window.session().browser.scene().unwrap().to_svg()
    );
}

#[test]
fn a_saved_view_opens_as_it_was_left() {
    for layout in ["Disk", "Ball", "Cylinders"] {
        let mut window = Window::open(SITE);
        window.choose(&[layout, "Colours", "Dark", "nuts"]);
        window.press(Modifiers::NONE, Key::Escape);
        window.choose(&["Node", "Collapse"]);
        window.drag(window.place("nuts"), window.place("nuts") + egui::vec2(70.0, -40.0));
        let again = Window::open_with(SITE, &["--view", &window.save_as("left.json")]);
        assert!(again.frame().node(again.node("nuts")).unwrap().collapsed);
        assert_eq!(again.session().options(), window.session().options());
        for name in ["top", "fruit", "nuts"] {
            assert!(again.place(name).distance(window.place(name)) < 0.01, "{name} in {layout}");
        }
    }
}

#[test]
fn the_kind_of_file_changes_the_ending_of_its_name() {
    let mut window = Window::open(SITE);
    window.press(Modifiers::COMMAND, Key::S);
    for (kind, name) in [("come back", "input.view.json"), ("PNG", "input.png")] {
        window.choose(&[kind]);
        assert_eq!(window.session().saving.as_ref().unwrap().path, name);
    }
}

#[test]
fn a_bad_file_shows_its_error() {
    assert!(Window::open("id,parent\na,A\n").shows("line 2: the parent \"A\" is not an id"));
}

#[test]
fn an_unrolled_graph_is_walked_by_the_list_the_keys_and_a_search() {
    let edges = "source,target\nstart,hen\nhen,egg\negg,hen\nstart,fox\n";
    let mut window = Window::open_with(edges, &["--spanning", "unroll"]);
    window.choose(&["hen", "egg"]);
    (0..6).for_each(|_| window.press(Modifiers::NONE, Key::ArrowRight));
    assert_eq!((window.focus(), window.session().shown().depth(window.frame().focus)), ("egg", 8));

    window.press(Modifiers::NONE, Key::Num2);
    assert!(window.shows("cannot be laid out in the ball"));
    window.press(Modifiers::COMMAND, Key::F);
    window.type_text("fox");
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.focus(), "fox");
}
