use std::sync::Mutex;

use clap::Parser;
use eframe::egui::{self, Key, Modifiers, Pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use hyperbolic_core::frame::Backdrop;
use hyperbolic_core::{Frame, NodeId};

use super::Viewer;
use super::session::Session;
use crate::args::{Cli, Command};

const SITE: &str = "id,parent,url\ntop,,\nfruit,top,https://example.org/fruit\nnuts,top,file:///nuts\napple,fruit,\nfig,fruit,\nhazel,nuts,\n";

/// The viewer on a file, without a window.
struct Window {
    harness: Harness<'static, Option<Viewer>>,
    directory: tempfile::TempDir,
}

impl Window {
    fn open(text: &str) -> Self {
        let directory = tempfile::tempdir().unwrap();
        let path = directory.path().join("input.csv");
        std::fs::write(&path, text).unwrap();
        let Command::View(drawing) =
            Cli::parse_from(["hyptree", "view", path.to_str().unwrap()]).command
        else {
            unreachable!()
        };
        let show = move |ui: &mut egui::Ui, viewer: &mut Option<Viewer>| {
            viewer.get_or_insert_with(|| Viewer::new(ui.ctx(), drawing.clone())).show(ui);
        };
        let harness = Harness::builder()
            .with_size((800.0, 560.0))
            .with_step_dt(0.05)
            .with_max_steps(200)
            .allow_missing_glyphs()
            .build_ui_state(show, None);
        let mut window = Self { harness, directory };
        window.settle();
        window
    }

    /// Runs until the background work is done and no repaint is asked for.
    fn settle(&mut self) {
        let busy = |viewer: &Viewer| {
            viewer.loading.is_some()
                || viewer.session.as_ref().is_some_and(|session| session.laying_out.is_some())
        };
        self.harness.step();
        while self.harness.state().as_ref().is_some_and(busy) {
            std::thread::yield_now();
            self.harness.step();
        }
        self.harness.run();
    }

    fn session(&self) -> &Session {
        self.harness.state().as_ref().unwrap().session.as_ref().unwrap()
    }

    fn frame(&self) -> &Frame {
        self.session().browser.frame().unwrap()
    }

    fn focus(&self) -> &str {
        self.session().subject.tree.label(self.frame().focus)
    }

    fn node(&self, name: &str) -> NodeId {
        self.session().subject.tree.find(name).unwrap()
    }

    fn place(&self, name: &str) -> Pos2 {
        let (corner, at) = (
            self.harness.get_by_label_contains("Tree, at").rect().min,
            self.frame().node(self.node(name)).unwrap().position,
        );
        corner + egui::vec2(at.x as f32, at.y as f32)
    }

    fn click(&mut self, name: &str, times: usize) {
        let pos = self.place(name);
        self.harness.hover_at(pos);
        for pressed in [true, false].repeat(times) {
            self.harness.event(egui::Event::PointerButton {
                pos,
                button: egui::PointerButton::Primary,
                pressed,
                modifiers: Modifiers::NONE,
            });
        }
        self.settle();
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    fn type_text(&mut self, text: &str) {
        self.harness.event(egui::Event::Text(text.to_owned()));
        self.settle();
    }

    fn choose(&mut self, labels: &[&str]) {
        for label in labels {
            self.harness.get_by_label_contains(label).click();
            self.settle();
        }
    }
}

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
    window.harness.hover_at(from);
    window.harness.drag_at(from);
    window.harness.hover_at(from.lerp(to, 0.5));
    window.harness.hover_at(to);
    window.harness.drop_at(to);
    window.settle();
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
fn the_view_is_saved_as_it_is_shown() {
    let mut window = Window::open(SITE);
    let path = window.directory.path().join("view.svg");
    window.press(Modifiers::COMMAND, Key::S);
    window.press(Modifiers::COMMAND, Key::A);
    window.type_text(path.to_str().unwrap());
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(
        std::fs::read_to_string(path).unwrap(),
        window.session().browser.scene().unwrap().to_svg()
    );
}

#[test]
fn a_bad_file_shows_its_error() {
    assert!(
        Window::open("id,parent\na,b\n")
            .harness
            .query_by_label_contains("line 2: the parent \"b\" is not an id")
            .is_some()
    );
}
