use eframe::egui::{Button, MenuBar, ScrollArea, Ui};
use hyperbolic_core::{Event, Links, Model, NodeId};
use hyperbolic_render_svg::{Theme, printable};

use super::session::Session;
use crate::args::Layout;

const LAYOUTS: [(Layout, &str); 3] =
    [(Layout::Wedge, "Disk"), (Layout::H3, "Ball"), (Layout::Cct, "Cylinders")];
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
            for (layout, name) in LAYOUTS {
                if ui.selectable_label(self.drawing.placing.layout == layout, name).clicked() {
                    self.switch_layout(ui, layout);
                }
            }
            ui.separator();
            ui.menu_button("Colours", |ui| self.colour_menu(ui));
            ui.add_enabled_ui(self.drawing.placing.layout != Layout::Cct, |ui| {
                ui.menu_button("Mapping", |ui| self.mapping_menu(ui));
                ui.menu_button("Links", |ui| {
                    if let Some(links) =
                        choose(ui, &self.drawing.picture.links.unwrap_or_default(), LINKS)
                    {
                        self.drawing.picture.links = Some(links);
                        self.browser.send(Event::ShowLinks(links));
                    }
                });
            });
            ui.menu_button("Node", |ui| self.node_menu(ui));
            if ui.button("Save…").clicked() {
                self.begin_saving();
            }
            self.shows_keys ^= ui.button("Keys").clicked();
        });
    }

    pub(super) fn switch_layout(&mut self, ui: &Ui, layout: Layout) {
        if std::mem::replace(&mut self.drawing.placing.layout, layout) != layout {
            self.drawing.placing.model = None;
            self.lay_out(ui.ctx(), self.subject.clone(), None);
        }
    }

    fn colour_menu(&mut self, ui: &mut Ui) {
        let picture = &mut self.drawing.picture;
        let theme = choose(
            ui,
            &picture.theme.unwrap_or_default(),
            [(Theme::Light, "Light"), (Theme::Dark, "Dark")],
        );
        ui.separator();
        let names = ["branch", "depth", "type"]
            .into_iter()
            .chain(self.subject.tree.attribute_names().filter(|name| *name != "type").take(200));
        let choices = names.map(|name| (name.to_owned(), format!("By {name}")));
        let current = picture.color_by.clone().unwrap_or("branch".to_owned());
        let color_by = ScrollArea::vertical()
            .max_height(400.0)
            .show(ui, |ui| choose(ui, &current, choices))
            .inner;
        if theme.is_some() || color_by.is_some() {
            (picture.theme, picture.color_by) =
                (theme.or(picture.theme), color_by.or(Some(current)));
            super::apply_theme(ui.ctx(), picture.theme.unwrap_or_default());
            match picture.renderer(&self.subject.tree, &self.drawing.reading) {
                Ok(renderer) => self.renderer = renderer,
                Err(failure) => self.message = failure.to_string(),
            }
            self.browser.set_renderer(self.renderer.clone());
        }
    }

    fn mapping_menu(&mut self, ui: &mut Ui) {
        let (placing, picture) = (&mut self.drawing.placing, &mut self.drawing.picture);
        let is_disk = placing.layout == Layout::Wedge;
        let current = placing.model.unwrap_or(if is_disk { Model::Poincare } else { Model::Klein });
        let model = choose(ui, &current, [(Model::Poincare, "Poincaré"), (Model::Klein, "Klein")]);
        placing.model = model.or(placing.model);
        let extra = if is_disk {
            ui.checkbox(&mut picture.fill_width, "Fill the width")
        } else {
            ui.checkbox(&mut picture.hemispheres, "Hemispheres")
        };
        let unstretched = is_disk && ui.button("Undo the stretch").clicked();
        picture.stretch.take_if(|_| unstretched);
        if model.is_some() || extra.changed() || unstretched {
            self.restart_at(self.focus());
        }
        ui.separator();
        if ui.checkbox(&mut self.animated, "Animate moves").changed() {
            self.browser.send(Event::Animate(self.animated));
        }
    }

    fn node_menu(&mut self, ui: &mut Ui) {
        let focus = self.focus();
        let is_collapsed = self.chosen.collapsed.contains(&focus);
        if ui
            .add_enabled(
                self.subject.tree.size(focus) > 1,
                Button::new(if is_collapsed { "Expand" } else { "Collapse" }),
            )
            .clicked()
        {
            self.browser.send(if is_collapsed {
                Event::Expand(focus)
            } else {
                Event::Collapse(focus)
            });
        }
        if ui.add_enabled(!self.chosen.collapsed.is_empty(), Button::new("Expand all")).clicked() {
            self.chosen.collapsed.drain(..).for_each(|node| self.browser.send(Event::Expand(node)));
        }
        ui.separator();
        if ui.add_enabled(focus != NodeId::ROOT, Button::new("Make it the root")).clicked() {
            self.lay_out(ui.ctx(), self.subject.clone(), Some(focus));
        }
        if ui
            .add_enabled(
                !self.subject.tree.is_same(&self.original.tree),
                Button::new("Restore the root"),
            )
            .clicked()
        {
            self.lay_out(ui.ctx(), self.original.clone(), None);
        }
    }
}
