//! The display list, which is all that an output reads.

mod item;
mod json;
mod label;
mod legends;
mod safe_json;

use hyperbolic_core::kurbo::Point;
use hyperbolic_core::{Canvas, Event, NodeId};

use crate::Color;
use crate::style::Legend;
pub use item::{Item, Paint};
pub use label::Label;
pub use legends::FullLegend;
pub(crate) use legends::LegendPlaces;
pub use safe_json::write_json;

/// A finished picture as plain shapes and text, in pixels.
///
/// To paint it, fill the canvas with the [`background`](Self::background), and then draw the
/// [`items`](Self::items), the [`labels`](Self::labels) and the [`captions`](Self::captions).
#[derive(Clone, Debug)]
pub struct DisplayList {
    pub(crate) canvas: Canvas,
    pub(crate) background: Color,
    pub(crate) items: Vec<Item>,
    pub(crate) labels: Vec<Label>,
    pub(crate) captions: Vec<Label>,
    pub(crate) legends: Vec<Legend>,
    pub(crate) legend_places: LegendPlaces,
    pub(crate) notes: foldhash::HashMap<NodeId, Note>,
    pub(crate) title: String,
    pub(crate) warnings: Vec<String>,
    /// Whether a label lies on its node, so that a click on one is a click on the other.
    pub(crate) labels_on_nodes: bool,
}

/// What to tell of a node that is pointed at. Its texts are as the input had them, so escape them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// Its label, of at most 200 characters.
    pub name: String,
    /// The size of its subtree; 1 in a lazy tree.
    pub size: usize,
    /// Where it leads, whatever the scheme.
    pub target: Option<String>,
}

impl Note {
    /// The target, if it may be a [`link`](crate::text::link).
    pub fn link(&self) -> Option<&str> {
        crate::text::link(self.target.as_deref()?)
    }
}

impl DisplayList {
    /// Gives every node that it refers to another number.
    pub(crate) fn renumber(&mut self, new: impl Fn(NodeId) -> NodeId) {
        for item in &mut self.items {
            if let Item::Fill { node: Some(node), .. } | Item::Dot { node, .. } = item {
                *node = new(*node);
            }
        }
        self.labels.iter_mut().for_each(|label| label.node = new(label.node));
    }

    /// The size of the picture.
    pub fn canvas(&self) -> Canvas {
        self.canvas
    }

    /// The colour behind everything, which may be clear.
    pub fn background(&self) -> Color {
        self.background
    }

    /// The shapes, in painting order.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The labels of nodes, the most important first.
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// The text that names no node, such as that of a legend.
    pub fn captions(&self) -> &[Label] {
        &self.captions
    }

    /// The tooltip and link of a node that has a label or an item of its own.
    pub fn note(&self, node: NodeId) -> Option<&Note> {
        self.notes.get(&node)
    }

    /// What to call the picture for a reader who cannot see it: its title, or else the name of the
    /// focus.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// What the user should be told: icons that could not be read, and what had no room or no value.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The node whose label or icon is under a point.
    pub fn label_at(&self, point: Point) -> Option<NodeId> {
        let label = self.labels.iter().find(|label| label.is_at(point)).map(Label::node);
        label.or_else(|| {
            self.items.windows(2).find_map(|pair| match pair {
                [Item::Dot { node, circle, .. }, Item::Image { .. }] => {
                    (circle.center.distance(point) <= circle.radius).then_some(*node)
                }
                _ => None,
            })
        })
    }

    /// The event for a click at a point, which a navigator cannot work out as it knows no labels.
    pub fn click(&self, point: Point) -> Event {
        let labelled = self.label_at(point).filter(|_| !self.labels_on_nodes);
        labelled.map_or(Event::Click(point), Event::Focus)
    }
}
