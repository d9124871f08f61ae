//! The widget in an app of its own: a field guide with a list of sightings.
//!
//! `cargo run --example app` opens a window.

use eframe::egui::{CentralPanel, Panel, Ui};
use hyperbolic_core::{Canvas, Event, NodeId, Tree};
use hyperbolic_egui::Browser;
use hyperbolic_layout::{WedgeLayout, WedgeNavigator};

struct FieldGuide {
    tree: Tree,
    browser: Browser<WedgeNavigator>,
    sightings: Vec<NodeId>,
}

impl eframe::App for FieldGuide {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        Panel::right("sightings").show(ui, |ui| {
            ui.heading("Sightings");
            ui.label("Double-click an animal to add it.");
            for &animal in &self.sightings {
                if ui.button(self.tree.label(animal)).clicked() {
                    self.browser.send(Event::Focus(animal));
                }
            }
        });
        let output = CentralPanel::default().show(ui, |ui| self.browser.show(ui)).inner;
        self.sightings.extend(output.activated);
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let tree = hyperbolic_io::read(hyptree_examples::sample("animals.nwk"))?;
    let browser = Browser::new(WedgeLayout::new(&tree).view().navigator(Canvas::default()));
    let guide = FieldGuide { tree, browser, sightings: Vec::new() };
    Ok(eframe::run_native("Field guide", Default::default(), Box::new(|_| Ok(Box::new(guide))))?)
}
