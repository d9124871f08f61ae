//! The side panel: the search box, and its results or the children of the focus.

use eframe::egui::{Align, Button, Key, Layout, Modifiers, RichText, ScrollArea, TextEdit, Ui};
use hyperbolic_tree::hyperbolic_core::NodeRange;
use hyperbolic_tree::hyperbolic_scene::found_name;
use hyperbolic_tree::hyperbolic_scene::text::{cut, printable, thousands};
use hyperbolic_tree::{Event, Hierarchy, NodeId};

use super::session::Session;
use super::state::List;

const MOST_RESULTS: usize = 1_000;
/// In characters: the longest row, and the longest path in a tooltip.
const ROW_LENGTH: usize = 60;
const PATH_LENGTH: usize = 400;
/// The points above the search box.
const TOP_SPACE: f32 = 6.0;

/// The nodes that the list shows. Matches are of the figure's tree, and the others of the picture.
enum Rows {
    Matches(Vec<NodeId>),
    Children(NodeRange),
    /// Those of a leaf, so that one can go on down a long list.
    Siblings(NodeRange),
}

impl Rows {
    fn len(&self) -> usize {
        match self {
            Self::Matches(nodes) => nodes.len(),
            Self::Children(nodes) | Self::Siblings(nodes) => nodes.len(),
        }
    }

    fn get(&self, row: usize) -> Option<NodeId> {
        match self {
            Self::Matches(nodes) => nodes.get(row).copied(),
            Self::Children(nodes) | Self::Siblings(nodes) => nodes.get(row),
        }
    }

    fn row_of(&self, node: NodeId) -> Option<usize> {
        match self {
            Self::Matches(nodes) => nodes.iter().position(|&found| found == node),
            Self::Children(nodes) | Self::Siblings(nodes) => nodes.place_of(node),
        }
    }

    fn heading(&self) -> String {
        let count = thousands(self.len());
        match self {
            Self::Matches(nodes) if nodes.len() == MOST_RESULTS => {
                format!("Matches: the first {count}")
            }
            Self::Matches(_) => format!("Matches: {count}"),
            Self::Children(_) => format!("Children: {count}"),
            Self::Siblings(_) => format!("Siblings: {count}"),
        }
    }
}

impl Session {
    pub(super) fn side_list(&mut self, ui: &mut Ui) {
        ui.add_space(TOP_SPACE);
        self.search_box(ui);
        let rows = self.rows();
        ui.label(RichText::new(rows.heading()).weak());

        let height = ui.spacing().interact_size.y;
        let mut area = ScrollArea::vertical().auto_shrink(false);
        if let Some(row) = self.row_to_scroll_to(&rows) {
            let top = row as f32 * (height + ui.spacing().item_spacing.y);
            area = area.vertical_scroll_offset((top - ui.available_height() / 2.0).max(0.0));
        }
        area.show_rows(ui, height, rows.len(), |ui, shown| {
            self.list.shown = shown.clone();
            ui.with_layout(Layout::top_down_justified(Align::LEFT), |ui| {
                shown.filter_map(|row| rows.get(row)).for_each(|node| self.row(ui, &rows, node));
            });
        });
    }

    fn search_box(&mut self, ui: &mut Ui) {
        let list = &mut self.list;
        let field = TextEdit::singleline(&mut list.query).id(List::search_box());
        let is_left = ui.add(field.hint_text("Search").desired_width(f32::INFINITY)).lost_focus();
        if is_left && ui.input(|input| input.key_pressed(Key::Escape)) {
            list.query.clear();
        }
        if list.results.as_ref().is_none_or(|(text, _)| *text != list.query) {
            let matches = self.figure.tree().search(&list.query, MOST_RESULTS);
            let earlier = list.results.replace((list.query.clone(), matches));
            list.followed.take_if(|_| earlier.is_some());
            self.browser.send(Event::Search(list.query.clone()));
        }
        if is_left
            && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Enter))
            && let Some(&first) = list.results.as_ref().and_then(|(_, nodes)| nodes.first())
        {
            self.travel_to(first);
        }
    }

    fn rows(&self) -> Rows {
        let (tree, focus) = (self.shown(), self.focus());
        match (&self.list.results, tree.parent(focus)) {
            (Some((text, nodes)), _) if !text.trim().is_empty() => Rows::Matches(nodes.clone()),
            (_, Some(parent)) if tree.size(focus) == 1 => Rows::Siblings(tree.children(parent)),
            _ => Rows::Children(tree.children(focus)),
        }
    }

    /// The row of a focus that has just moved, or of a node just hovered, unless it is well in sight.
    fn row_to_scroll_to(&mut self, rows: &Rows) -> Option<usize> {
        let focus = self.focus();
        let last = self.list.followed.replace((focus, self.hovered));
        let row = match last {
            Some(last) if last == (focus, self.hovered) => return None,
            Some((last_focus, _)) if last_focus == focus => {
                rows.row_of(self.as_in(rows, self.hovered?))?
            }
            _ => rows.row_of(self.as_in(rows, focus)).unwrap_or(0),
        };
        // The first row that is shown, and the last two, may be cut off.
        let whole = self.list.shown.start + 1..self.list.shown.end.saturating_sub(2);
        (!whole.contains(&row)).then_some(row)
    }

    /// A node of the picture as some rows know it.
    fn as_in(&self, rows: &Rows, shown: NodeId) -> NodeId {
        if matches!(rows, Rows::Matches(_)) { self.original(shown) } else { shown }
    }

    fn row(&mut self, ui: &mut Ui, rows: &Rows, node: NodeId) {
        let (tree, is_whole) = (self.figure.tree().clone(), self.shown().as_tree().is_some());
        let is_match = matches!(rows, Rows::Matches(_));
        let original = if is_match { node } else { self.original(node) };
        let below = Some(tree.size(original) - 1).filter(|&below| below > 0 && is_whole);
        let mut marked = [self.focus()].into_iter().chain(self.hovered);
        let is_marked = marked.any(|shown| self.as_in(rows, shown) == node);

        let name =
            found_name(&tree, original, if is_match { &self.list.query } else { "" }, ROW_LENGTH);
        let button = Button::selectable(is_marked, name);
        let is_folder = tree.attribute(original, "type") == Some("directory");
        let has = |name: &str| is_folder && tree.attribute(original, name).is_some();
        let count = below.map(thousands).unwrap_or_default();
        let note = match () {
            () if has("unreadable") => {
                RichText::new("unreadable").color(ui.visuals().error_fg_color)
            }
            () if has("unread") => RichText::new(format!("{count}…")).weak(),
            () => RichText::new(count).weak(),
        };
        let row = ui.add(button.right_text(note).truncate());
        if row.hovered() && (is_whole || !is_match) {
            self.browser.highlight(node);
        }
        match row.clicked() {
            true if is_match => self.travel_to(node),
            true => self.browser.send(Event::Focus(node)),
            false => {}
        }
        let path = || printable(&cut(&tree.path_text(original), PATH_LENGTH)).into_owned();
        row.on_hover_ui(|ui| drop(ui.label(path())));
    }
}
