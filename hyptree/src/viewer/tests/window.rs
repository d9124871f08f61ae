use std::path::Path;
use std::time::{Duration, Instant};

use clap::Parser;
use eframe::egui::{self, Key, Modifiers, Pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use hyperbolic_tree::NodeId;
use hyperbolic_tree::hyperbolic_core::Frame;

use crate::args::{Cli, Command};
use crate::viewer::app::Viewer;
use crate::viewer::session::Session;

pub(super) const SITE: &str = "id,parent,url\ntop,,\nfruit,top,https://example.org/fruit\nnuts,top,file:///nuts\napple,fruit,\nfig,fruit,\nhazel,nuts,\n";

/// The viewer on a file, without a window.
pub(super) struct Window {
    pub(super) harness: Harness<'static, Option<Viewer>>,
    pub(super) directory: tempfile::TempDir,
}

impl Window {
    pub(super) fn open(text: &str) -> Self {
        Self::open_with(text, &[])
    }

    pub(super) fn open_with(text: &str, flags: &[&str]) -> Self {
        let directory = tempfile::tempdir().unwrap();
        let path = directory.path().join("input.csv");
        std::fs::write(&path, text).unwrap();
        let mut window = Self::start(directory, &path, flags);
        window.wait_until(|window| window.has_session() || window.shows("cannot be shown"));
        window
    }

    /// Does not wait for anything to be read.
    pub(super) fn start(directory: tempfile::TempDir, path: &Path, flags: &[&str]) -> Self {
        let arguments = [&["hyptree", "view", path.to_str().unwrap()], flags].concat();
        let Command::View { watch, drawing } = Cli::parse_from(arguments).command else {
            unreachable!()
        };
        let show = move |ui: &mut egui::Ui, viewer: &mut Option<Viewer>| {
            let figure = drawing.figure().unwrap();
            let start =
                || Viewer::new(ui.ctx(), drawing.clone(), figure, watch, Default::default());
            viewer.get_or_insert_with(start).show(ui);
        };
        let harness = Harness::builder()
            .with_size((800.0, 560.0))
            .with_step_dt(0.05)
            .with_max_steps(200)
            .allow_missing_glyphs()
            .build_ui_state(show, None);
        Self { harness, directory }
    }

    /// Runs until the background work is done and no repaint is asked for.
    pub(super) fn settle(&mut self) {
        self.wait_until(|_| true);
    }

    /// As `settle`, and until something has happened.
    #[track_caller]
    pub(super) fn wait_until(&mut self, has_happened: impl Fn(&Self) -> bool) {
        let is_busy = |it: &Self| it.viewer().session.as_ref().is_some_and(Session::is_busy);
        self.step_until(|window| has_happened(window) && !is_busy(window));
        self.harness.run();
    }

    /// Stops at the first pass after which it has. The limit only keeps a failure from hanging.
    #[track_caller]
    pub(super) fn step_until(&mut self, has_happened: impl Fn(&Self) -> bool) {
        let start = Instant::now();
        self.harness.step();
        while !has_happened(self) {
            assert!(start.elapsed() < Duration::from_secs(120), "it never happened");
            std::thread::sleep(Duration::from_millis(2));
            self.harness.step();
        }
    }

    pub(super) fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    /// Saves under a name through the dialog, and gives the path.
    pub(super) fn save_as(&mut self, name: &str) -> String {
        let path = self.directory.path().join(name).to_str().unwrap().to_owned();
        self.press(Modifiers::COMMAND, Key::S);
        self.press(Modifiers::COMMAND, Key::A);
        self.type_text(&path);
        self.press(Modifiers::NONE, Key::Enter);
        path
    }

    pub(super) fn drag(&mut self, from: Pos2, to: Pos2) {
        self.harness.hover_at(from);
        self.harness.drag_at(from);
        self.harness.hover_at(from.lerp(to, 0.5));
        self.harness.hover_at(to);
        self.harness.drop_at(to);
        self.settle();
    }

    fn viewer(&self) -> &Viewer {
        self.harness.state().as_ref().unwrap()
    }

    pub(super) fn has_session(&self) -> bool {
        self.viewer().session.is_some()
    }

    pub(super) fn session(&self) -> &Session {
        self.viewer().session.as_ref().unwrap()
    }

    pub(super) fn frame(&self) -> &Frame {
        self.session().browser.frame().unwrap()
    }

    pub(super) fn focus(&self) -> &str {
        self.session().shown().label(self.frame().focus)
    }

    pub(super) fn node(&self, name: &str) -> NodeId {
        self.session().figure.tree().find(name).unwrap()
    }

    pub(super) fn place(&self, name: &str) -> Pos2 {
        let (corner, at) = (
            self.harness.get_by_label_contains("Tree, at").rect().min,
            self.frame().node(self.node(name)).unwrap().position,
        );
        corner + egui::vec2(at.x as f32, at.y as f32)
    }

    pub(super) fn click(&mut self, name: &str, times: usize) {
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

    pub(super) fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    pub(super) fn type_text(&mut self, text: &str) {
        self.harness.event(egui::Event::Text(text.to_owned()));
        self.settle();
    }

    pub(super) fn choose(&mut self, labels: &[&str]) {
        for label in labels {
            self.harness.get_by_label_contains(label).click();
            self.settle();
        }
    }
}
