use eframe::egui::{Button, MenuBar, ScrollArea, Ui};
use hyperbolic_tree::hyperbolic_scene::text::printable;
use hyperbolic_tree::{Event, Layout, Links, Model, NodeId, Theme};

use super::session::Session;

/// The most attributes that the menu of colours lists, and its height in points.
const MOST_ATTRIBUTES: usize = 200;
const TALLEST_MENU: f32 = 400.0;

const MEANINGS: [&str; 4] = ["branch", "depth", "type", "media"];
const LINKS: [(Links, &str); 5] = [
    (Links::None, "No links"),
    (Links::Incoming, "Into the focus"),
    (Links::Outgoing, "Out of the focus"),
    (Links::Both, "Into and out of the focus"),
    (Links::All, "All links"),
];

/// Radio buttons. Gives the choice that was clicked.
fn choose<T: PartialEq>(
    ui: &mut Ui,
    current: &T,
    choices: impl IntoIterator<Item = (T, impl AsRef<str>)>,
) -> Option<T> {
    let clicked = choices
        .into_iter()
        .filter(|(value, name)| ui.radio(value == current, printable(name.as_ref())).clicked());
    clicked.last().map(|(value, _)| value)
}

impl Session {
    pub(super) fn menus(&mut self, ui: &mut Ui) {
        MenuBar::new().ui(ui, |ui| {
            let current = self.options().layout();
            for layout in Layout::ALL {
                let is_possible = layout == Layout::Wedge || !self.options().unroll();
                let button = ui.add_enabled(
                    is_possible,
                    Button::selectable(current == layout, layout.title()),
                );
                if button.on_disabled_hover_text("An unrolled graph has only the disk").clicked() {
                    self.switch_layout(layout);
                }
            }
            ui.separator();
            ui.menu_button("Colours", |ui| self.colour_menu(ui));
            ui.add_enabled_ui(current != Layout::Cct, |ui| {
                ui.menu_button("Mapping", |ui| self.mapping_menu(ui));
                ui.menu_button("Links", |ui| self.link_menu(ui));
            });
            ui.menu_button("Node", |ui| self.node_menu(ui));
            if is_clicked(ui, self.has_branch(), "Only this branch") {
                self.show_branch();
            }
            if self.figure.is_branch() && ui.button("Whole tree").clicked() {
                self.show_whole();
            }
            if ui.button("Save…").clicked() {
                self.begin_saving();
            }
            self.shows_keys ^= ui.button("Keys").clicked();
        });
    }

    pub(super) fn switch_layout(&mut self, layout: Layout) {
        self.change(move |figure| {
            if figure.options().layout() == layout {
                figure
            } else {
                figure.layout(layout).model(None)
            }
        });
    }

    /// While another change is laid out, the number of the focus may be about to change.
    fn has_branch(&self) -> bool {
        let focus = self.original(self.focus());
        focus != NodeId::ROOT && self.figure.tree().size(focus) > 1 && !self.is_busy()
    }

    pub(super) fn show_branch(&mut self) {
        if self.has_branch() {
            let top = self.original(self.focus());
            self.change(move |figure| figure.only_branch(top));
        }
    }

    pub(super) fn show_whole(&mut self) {
        self.change(|figure| figure.only_branch(None));
    }

    fn colour_menu(&mut self, ui: &mut Ui) {
        let themes = [(Theme::Light, "Light"), (Theme::Dark, "Dark")];
        if let Some(theme) = choose(ui, &self.options().theme(), themes) {
            self.change(move |figure| figure.theme(theme));
        }
        ui.separator();
        let attributes =
            self.figure.tree().attribute_names().filter(|name| !MEANINGS.contains(name));
        let names = MEANINGS.into_iter().chain(attributes.take(MOST_ATTRIBUTES));
        let choices = names.map(|name| (name, format!("By {name}")));
        let area = ScrollArea::vertical().max_height(TALLEST_MENU);
        let chosen = area.show(ui, |ui| choose(ui, &self.options().color_by(), choices)).inner;
        if let Some(what) = chosen.map(str::to_owned) {
            self.change(move |figure| figure.color_by(what));
        }
    }

    fn mapping_menu(&mut self, ui: &mut Ui) {
        let options = self.options().clone();
        let models = [(Model::Poincare, "Poincaré"), (Model::Klein, "Klein")];
        if let Some(model) = choose(ui, &options.model(), models) {
            self.change(move |figure| figure.model(model));
        }
        if options.layout() == Layout::Wedge {
            let mut fill = options.fill_width();
            if ui.checkbox(&mut fill, "Fill the width").changed() {
                self.change(move |figure| figure.fill_width(fill));
            }
            if ui.button("Undo the stretch").clicked() {
                self.change(|figure| figure.stretch(1.0).expect("1 is in range"));
            }
        } else {
            let mut drawn = options.hemispheres();
            if ui.checkbox(&mut drawn, "Hemispheres").changed() {
                self.change(move |figure| figure.hemispheres(drawn));
            }
        }
        ui.separator();
        if ui.checkbox(&mut self.animated, "Animate moves").changed() {
            self.browser.send(Event::Animate(self.animated));
        }
    }

    fn link_menu(&mut self, ui: &mut Ui) {
        if let Some(links) = choose(ui, &self.browser.navigator().selection().links(), LINKS) {
            self.browser.send(Event::ShowLinks(links));
        }
    }

    fn node_menu(&mut self, ui: &mut Ui) {
        let focus = self.focus();
        let collapsed: Vec<NodeId> = self.browser.navigator().selection().collapsed().collect();
        let (verb, event) = if collapsed.contains(&focus) {
            ("Expand", Event::Expand(focus))
        } else {
            ("Collapse", Event::Collapse(focus))
        };
        if is_clicked(ui, self.shown().size(focus) > 1, verb) {
            self.browser.send(event);
        }
        if is_clicked(ui, !collapsed.is_empty(), "Expand all") {
            collapsed.into_iter().for_each(|node| self.browser.send(Event::Expand(node)));
        }
        ui.separator();
        // While another change is laid out, the number of the focus may be about to change.
        if is_clicked(ui, focus != NodeId::ROOT && !self.is_busy(), "Make it the root") {
            let root = self.original(focus);
            self.change(move |figure| figure.reroot(root));
        }
        if is_clicked(ui, self.figure.is_rerooted(), "Restore the root") {
            self.change(|figure| figure.reroot(None));
        }
    }
}

fn is_clicked(ui: &mut Ui, enabled: bool, text: &str) -> bool {
    ui.add_enabled(enabled, Button::new(text)).clicked()
}
