use egui::{Grid, Label, RichText, Ui};
use hyperbolic_core::{Hierarchy, NodeId};
use hyperbolic_render_svg::hyperbolic_scene::facts;
use hyperbolic_render_svg::hyperbolic_scene::text::{cut, printable, thousands};

const ANCESTORS: usize = 8;
const ATTRIBUTES: usize = 12;

/// A node's full label, its path, the size of its subtree and its attributes.
pub(crate) fn show(ui: &mut Ui, hierarchy: &dyn Hierarchy, node: NodeId) {
    ui.set_max_width(420.0);
    let label = hierarchy.label(node);
    ui.label(
        RichText::new(if label.is_empty() { "(unnamed)".to_owned() } else { short(label, 2_000) })
            .strong(),
    );

    let above = std::iter::successors(hierarchy.parent(node), |&node| hierarchy.parent(node))
        .take(ANCESTORS);
    let mut path: Vec<String> = above
        .map(|node| short(hierarchy.label(node), 60))
        .filter(|name| !name.is_empty())
        .collect();
    path.extend((hierarchy.depth(node) > ANCESTORS && !path.is_empty()).then(|| "…".to_owned()));
    if !path.is_empty() {
        path.reverse();
        ui.weak(path.join(" / "));
    }

    let (children, depth) = (hierarchy.children(node).len(), thousands(hierarchy.depth(node)));
    ui.weak(match hierarchy.as_tree().map(|tree| tree.size(node) - 1) {
        Some(below) if below > 0 => format!(
            "depth {depth} · children {} · descendants {}",
            thousands(children),
            thousands(below)
        ),
        _ => format!("depth {depth}"),
    });
    Grid::new("attributes").show(ui, |ui| {
        for (name, value) in facts(hierarchy, node).into_iter().take(ATTRIBUTES) {
            ui.weak(short(name, 30));
            ui.add(Label::new(short(&value, 60)).extend());
            ui.end_row();
        }
    });
}

fn short(text: &str, length: usize) -> String {
    printable(&cut(text, length)).into_owned()
}
