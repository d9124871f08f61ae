use eframe::egui::{Button, Ui};
use hyperbolic_tree::hyperbolic_scene::list_name;
use hyperbolic_tree::{Event, NodeId};

use super::session::Session;

/// The most characters of one step, and about how wide that is, in points.
const STEP_LENGTH: usize = 22;
const STEP: f32 = 190.0;

impl Session {
    /// Back, forward, and the path to the focus: the root, and as many of its last steps as fit.
    pub(super) fn breadcrumb(&mut self, ui: &mut Ui) {
        let focus = self.focus();
        ui.horizontal(|ui| {
            for (text, event) in [("← Back", Event::Back), ("Forward →", Event::Forward)] {
                if ui.button(text).clicked() {
                    self.browser.send(event);
                }
            }
            ui.separator();
            let fitting = ((ui.available_width() / STEP) as usize).max(2);
            let above = std::iter::successors(Some(focus), |&node| self.shown().parent(node))
                .take_while(|&node| node != NodeId::ROOT);
            let steps: Vec<NodeId> = above.take(fitting - 1).chain([NodeId::ROOT]).collect();
            for (place, &node) in steps.iter().rev().enumerate() {
                if place > 0 {
                    ui.weak(if place == 1 && self.shown().depth(node) > 1 {
                        "› … ›"
                    } else {
                        "›"
                    });
                }
                let name = list_name(self.figure.tree(), self.original(node), STEP_LENGTH);
                if ui.add(Button::selectable(node == focus, name)).clicked() {
                    // Far down an endless tree, the root is no longer held.
                    self.browser.send(if place == 0 { Event::Home } else { Event::Focus(node) });
                }
            }
        });
    }
}
