use hyperbolic_core::kurbo::Point;
use hyperbolic_core::{Canvas, Event, Frame, Hierarchy, NodeId};
use hyperbolic_scene::{DisplayList, Label};

/// A finished picture: coloured, labelled, and ready to write as SVG, PDF or pixels.
#[derive(Clone, Debug)]
pub struct Scene {
    pub(crate) list: DisplayList,
    pub(crate) warnings: Vec<String>,
    /// Those of its glyphs, by their numbers. They are bytes that nothing changes.
    #[cfg(feature = "pdf")]
    pub(crate) fonts: std::sync::Arc<std::panic::AssertUnwindSafe<Vec<crate::Font>>>,
}

impl Scene {
    /// Its shapes and text, to paint with a toolkit of your own. Its labels have their glyphs.
    pub fn display_list(&self) -> &DisplayList {
        &self.list
    }

    /// The size of the picture.
    pub fn canvas(&self) -> Canvas {
        self.list.canvas()
    }

    /// The labels of nodes, the most important first.
    pub fn labels(&self) -> &[Label] {
        self.list.labels()
    }

    /// What the user should be told: glyphs that no font has, icons that could not be read, and
    /// what had no room.
    /// A [`Renderer`](crate::Renderer) reports each only once.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// What the picture shows, as [`DisplayList::to_json`] gives it.
    pub fn to_json(&self, hierarchy: &dyn Hierarchy, frame: &Frame) -> String {
        self.list.to_json(hierarchy, frame)
    }

    /// The node whose label or icon is under a point.
    pub fn label_at(&self, point: Point) -> Option<NodeId> {
        self.list.label_at(point)
    }

    /// The event for a click at a point, which a navigator cannot work out as it knows no labels.
    pub fn click(&self, point: Point) -> Event {
        self.list.click(point)
    }
}
