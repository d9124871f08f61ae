//! The side panel: the search box, and its results or the children of the focus.

use eframe::egui::{Align, Button, Key, Layout, RichText, ScrollArea, TextEdit, Ui};
use hyperbolic_core::{Event, Hierarchy, NodeId, Tree};
use hyperbolic_render_svg::hyperbolic_scene::text::{cut, printable, thousands};

use super::session::Session;
use super::state::List;

const MOST_RESULTS: usize = 1_000;

/// A node's name for a list. An unnamed clade is known by one of its tips.
pub(super) fn name(tree: &Tree, node: NodeId, length: usize) -> String {
    let text = match tree.label(node) {
        "" if tree.size(node) > 1 => format!(
            "{} +{}",
            cut(tree.label(tree.representative(node)), length.saturating_sub(8)),
            thousands(tree.leaf_count(node) - 1)
        ),
        "" => "(unnamed)".to_owned(),
        label => cut(label, length).into_owned(),
    };
    printable(&text).into_owned()
}

impl Session {
    pub(super) fn side_list(&mut self, ui: &mut Ui) {
        let (tree, focus, list) = (self.subject.tree.clone(), self.focus(), &mut self.list);
        ui.add_space(6.0);
        let field = ui.add(
            TextEdit::singleline(&mut list.query)
                .id(List::search_box())
                .hint_text("Search")
                .desired_width(f32::INFINITY),
        );
        if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Escape)) {
            list.query.clear();
        }
        if list.results.as_ref().is_none_or(|(text, _)| *text != list.query) {
            list.results = Some((list.query.clone(), tree.search(&list.query, MOST_RESULTS)));
            list.followed = None;
            self.browser.send(Event::Search(list.query.clone()));
        }
        let results =
            list.results.as_ref().map(|(_, nodes)| nodes).filter(|_| !list.query.trim().is_empty());
        if field.lost_focus()
            && ui.input_mut(|input| input.consume_key(Default::default(), Key::Enter))
        {
            results
                .and_then(|nodes| nodes.first())
                .into_iter()
                .for_each(|&node| self.browser.send(Event::Focus(node)));
        }

        // A leaf shows its siblings, so that one can go on down a long list.
        let owner = tree.parent(focus).filter(|_| tree.size(focus) == 1).unwrap_or(focus);
        let children = tree.children(owner);
        let count = results.map_or(children.len(), Vec::len);
        let heading = match results {
            Some(_) if count == MOST_RESULTS => format!("Matches: the first {}", thousands(count)),
            Some(_) => format!("Matches: {count}"),
            None => format!(
                "{}: {}",
                if owner == focus { "Children" } else { "Siblings" },
                thousands(count)
            ),
        };
        ui.label(RichText::new(heading).weak());

        let (height, mut area) =
            (ui.spacing().interact_size.y, ScrollArea::vertical().auto_shrink(false));
        let last = list.followed.replace((focus, self.hovered));
        if last != list.followed {
            let moved = last.is_none_or(|last| last.0 != focus);
            let wanted = if moved { Some(focus) } else { self.hovered };
            let row = wanted.and_then(|node| {
                results.map_or(children.place_of(node), |nodes| {
                    nodes.iter().position(|&found| found == node)
                })
            });
            if let Some(row) = row.or(moved.then_some(0)).filter(|row| {
                !(list.shown.start + 1..list.shown.end.saturating_sub(2)).contains(row)
            }) {
                let offset = row as f32 * (height + ui.spacing().item_spacing.y)
                    - ui.available_height() / 2.0;
                area = area.vertical_scroll_offset(offset.max(0.0));
            }
        }
        area.show_rows(ui, height, count, |ui, rows| {
            list.shown = rows.clone();
            ui.with_layout(Layout::top_down_justified(Align::LEFT), |ui| {
                for node in rows.filter_map(|row| {
                    results.map_or(children.get(row), |nodes| nodes.get(row).copied())
                }) {
                    let below = Some(tree.size(node) - 1)
                        .filter(|&below| below > 0)
                        .map_or_else(String::new, thousands);
                    let marked = node == focus || Some(node) == self.hovered;
                    let row = ui.add(
                        Button::selectable(marked, name(&tree, node, 60))
                            .right_text(RichText::new(below).weak())
                            .truncate(),
                    );
                    if row.hovered() {
                        self.browser.highlight(node);
                    }
                    if row.clicked() {
                        self.browser.send(Event::Focus(node));
                    }
                    row.on_hover_ui(|ui| {
                        drop(ui.label(printable(&cut(&tree.path_text(node), 400))));
                    });
                }
            });
        });
    }
}
