use eframe::egui::{Align2, Context, Grid, Key, Modifiers, Ui, Window};
use hyperbolic_tree::Layout;

use super::session::Session;
use super::state::List;

/// From the top right corner of the window to that of the list, which clears the menus.
const KEYS_OFFSET: [f32; 2] = [-12.0, 64.0];
const KEYS: [(&str, &str); 15] = [
    ("Click", "Bring a node or a point to the centre"),
    ("Double-click, Enter", "Open the node's web address"),
    ("Drag", "Move"),
    ("Right-drag, Shift-drag", "Turn the ball"),
    ("Wheel", "Stretch the disk; turn the ball or a cylinder"),
    ("← →", "Parent, child"),
    ("↑ ↓", "Previous and next sibling"),
    ("Home", "The root"),
    ("Alt ←, Alt →", "Back, forward"),
    ("Space", "Collapse or expand"),
    ("O, W", "Only this branch; the whole tree again"),
    ("1 2 3", "Disk, ball, cylinders"),
    ("Ctrl F", "Search; Enter goes to the first match, Esc clears"),
    ("Ctrl S", "Save the picture, or the view to come back to"),
    ("F1, ?", "This list"),
];

impl Session {
    /// The keys of the window. Those that move through the tree belong to the widget.
    pub(super) fn shortcuts(&mut self, ui: &Ui) {
        let pressed =
            |held: Modifiers, key: Key| ui.input_mut(|input| input.consume_key(held, key));
        if pressed(Modifiers::COMMAND, Key::F) {
            ui.memory_mut(|memory| memory.request_focus(List::search_box()));
        }
        if pressed(Modifiers::COMMAND, Key::S) {
            self.begin_saving();
        }
        self.shows_keys ^= pressed(Modifiers::NONE, Key::F1)
            || (self.shows_keys && pressed(Modifiers::NONE, Key::Escape));
        if self.saving.is_some() || ui.memory(|memory| memory.has_focus(List::search_box())) {
            return;
        }
        self.shows_keys ^= pressed(Modifiers::NONE, Key::Questionmark);
        if pressed(Modifiers::NONE, Key::O) {
            self.show_branch();
        }
        if pressed(Modifiers::NONE, Key::W) {
            self.show_whole();
        }
        for (key, layout) in [Key::Num1, Key::Num2, Key::Num3].into_iter().zip(Layout::ALL) {
            if pressed(Modifiers::NONE, key) {
                self.switch_layout(layout);
            }
        }
    }

    pub(super) fn key_list(&mut self, context: &Context) {
        let window = Window::new("Keys and pointer")
            .open(&mut self.shows_keys)
            .collapsible(false)
            .resizable(false);
        window.anchor(Align2::RIGHT_TOP, KEYS_OFFSET).show(context, |ui| {
            Grid::new("keys").striped(true).show(ui, |ui| {
                for (key, effect) in KEYS {
                    ui.strong(key);
                    ui.label(effect);
                    ui.end_row();
                }
            })
        });
    }
}
