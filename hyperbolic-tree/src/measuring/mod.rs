//! How good a figure is, beside layouts that are not ours.

#[cfg(feature = "read")]
mod outside;

use std::collections::HashMap;

use hyperbolic_core::{Frame, Hierarchy, Model, NodeId, Tree};
use hyperbolic_metrics::{Drawing, Geometry, Quality, distortion, proportion, reach};
use hyperbolic_render_svg::Label;

use crate::{Error, Figure, Picture, Positions};
#[cfg(feature = "read")]
pub use outside::OutsideLayout;

impl Figure {
    /// Measures the figure's picture and its layout. To follow the clicks it draws up to 1,500 more
    /// pictures, which takes seconds in a large tree.
    ///
    /// ```
    /// # use hyperbolic_tree::{Figure, Tree};
    /// let quality = Figure::new(&Tree::from_paths(["zoo/birds/owl", "zoo/eel"], "/")?).quality()?;
    /// assert_eq!(quality.crossings.map(|crossings| crossings.count), Some(0));
    /// assert_eq!(quality.reach.and_then(|reach| reach.clicks), Some(0.0));
    /// # Ok::<(), hyperbolic_tree::Error>(())
    /// ```
    ///
    /// # Errors
    /// If it is [unrolled](Self::unroll), and as for [`draw`](Self::draw).
    pub fn quality(&self) -> Result<Quality, Error> {
        self.check_finite("measured")?;
        let (view, mut renderer) = (self.view()?, self.renderer()?);
        let tree = view.layout.tree();
        let mut quality = Picture::of(&view, &mut renderer).drawing().quality();

        // Every picture has the first one's size, and one focus.
        let mut browsed = view.figure.clone().size(view.canvas);
        browsed.nodes.second_focus = None;
        quality.reach = reach(tree, Quality::SEED, |focus| {
            let Ok(view) = browsed.clone().focus(focus).view() else { return Vec::new() };
            renderer.scene(self.tree(), &view.frame()).labels().iter().map(Label::node).collect()
        });

        if let Some(Positions::Disk(points)) = view.positions() {
            let weights = self.data.weights(&self.options).map_err(|cause| self.blame(cause))?;
            let direction = |leaf: NodeId| points.get(leaf.index()).map(|&[x, y]| y.atan2(x));
            quality.proportion = proportion(tree, weights.as_deref(), direction);
        }
        if let Some(distance) = view.view.distances() {
            let is_klein = self.options.model() == Model::Klein;
            quality.distortion = distortion(tree, tree.nodes(), Quality::SEED, distance);
            quality.geometry = Some(if is_klein { Geometry::Klein } else { Geometry::Poincare });
        }
        Ok(quality)
    }
}

impl Picture {
    /// Its nodes, edges and labels, for single measures. Those of an unrolled graph are numbered anew.
    pub fn drawing(&self) -> Drawing {
        let (hierarchy, mut frame) = (self.view.hierarchy(), self.frame().clone());
        let (tree, numbers) = match hierarchy.as_tree() {
            Some(tree) => (tree.clone(), HashMap::new()),
            None => drawn_part(hierarchy, &frame),
        };
        let number = |node: NodeId| numbers.get(&node).copied().unwrap_or(node);
        frame.nodes.iter_mut().for_each(|node| node.id = number(node.id));
        let mut drawing = Drawing::of_frame(&tree, &frame);
        for label in self.scene().labels() {
            drawing.add_label(number(label.node()), label.text(), label.corners());
        }
        drawing
    }
}

/// The nodes of a frame as a tree, and the number that each has in it.
fn drawn_part(hierarchy: &dyn Hierarchy, frame: &Frame) -> (Tree, HashMap<NodeId, NodeId>) {
    let rows: HashMap<NodeId, usize> = frame.nodes.iter().map(|it| it.id).zip(0..).collect();
    let nodes = frame.nodes.iter().map(|node| {
        (hierarchy.label(node.id), hierarchy.parent(node.id).and_then(|it| rows.get(&it).copied()))
    });
    let tree = Tree::from_parents(nodes).expect("a frame has a node, and no cycle");
    let numbers = tree.nodes().filter_map(|node| Some((frame.nodes[tree.row(node)?].id, node)));
    let numbers = numbers.collect();
    (tree, numbers)
}
