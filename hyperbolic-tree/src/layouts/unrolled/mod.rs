//! A graph as an endless tree (Lamping and Rao 1996, section 8).
//!
//! A node of the figure's tree *occurs* once for each walk that ends at it. Frames and events refer
//! to occurrences, which have numbers of their own.

mod browser;
mod walks;

use std::sync::Arc;
use std::time::Duration;

use hyperbolic_core::{Canvas, Error, Event, Frame, Hierarchy, Navigator, NodeId, Tree};
use hyperbolic_render_svg::hyperbolic_scene::text::thousands;

use super::{Browser, LaidOut, View, disk};
use crate::Options;
use crate::data::Data;
use crate::nodes::Nodes;
use browser::Unrolling;
use walks::Walks;

/// It holds the nodes of its last frame.
struct UnrolledView {
    unrolling: Unrolling,
    frame: Frame,
}

/// The nodes are placed only as they come into view.
pub(crate) fn unroll(data: &Data, options: &Options) -> Arc<dyn LaidOut> {
    Arc::new(Walks::new(&data.tree, options.max_depth))
}

impl LaidOut for Walks {
    fn tree(&self) -> &Tree {
        &self.tree
    }

    /// Tells of the nodes that no walk from the root comes to, the focus first.
    fn warnings(&self, focus: NodeId) -> Vec<String> {
        let tree = &self.tree;
        let is_missed = |&node: &NodeId| tree.is_original(node) && !self.reaches(node);
        let Some(first) = [focus].into_iter().chain(tree.nodes()).find(is_missed) else {
            return Vec::new();
        };
        let (count, example) =
            (thousands(tree.nodes().filter(is_missed).count()), tree.label(first));
        vec![format!(
            "`unroll` leaves out {count} of the nodes, such as {example:?}, since no edges lead to \
             them from the root; `root` chooses another"
        )]
    }

    fn canvas(&self, is_wide: bool) -> Canvas {
        disk::canvas(is_wide)
    }

    fn view(&self, options: &Options, nodes: &Nodes<NodeId>) -> Result<Arc<dyn View>, Error> {
        let (mut walks, wedges) = (self.clone(), disk::wedge_options(options)?);
        walks.closed = Arc::new(nodes.collapsed.iter().copied().collect());
        let mut unrolling = Unrolling::new(walks, wedges, nodes.focus, options.search());
        unrolling.lazy.set_mapping(disk::mapping(options)?);
        let frame = Frame::new(Canvas::default(), unrolling.focus());
        Ok(Arc::new(UnrolledView { unrolling, frame }))
    }
}

impl View for UnrolledView {
    fn prepared(&self, canvas: Canvas) -> Option<Arc<dyn View>> {
        let mut unrolling = self.unrolling.clone();
        unrolling.handle(Event::Resize(canvas), Duration::ZERO);
        Some(Arc::new(Self { frame: unrolling.frame(Duration::ZERO), unrolling }))
    }

    fn frame(&self, _: Canvas) -> Frame {
        self.frame.clone()
    }

    fn browser(&self, _: Canvas) -> Box<dyn Browser> {
        self.unrolling.cloned()
    }

    fn own_hierarchy(&self) -> Option<&dyn Hierarchy> {
        Some(self.unrolling.hierarchy())
    }
}
