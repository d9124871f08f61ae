//! What a figure needs of a layout, with a file for each layout that provides it.
//!
//! A layout is [`LaidOut`] once for a tree. That gives a [`View`] from any focus, and that a [`Browser`].

mod ball;
mod cylinders;
mod disk;
mod unrolled;

use std::any::Any;
use std::sync::Arc;

use hyperbolic_core::layout::Selection;
use hyperbolic_core::{Canvas, Error, Frame, Hierarchy, Links, Navigator, NodeId, Tree};

use crate::data::{Data, DepthLimit};
use crate::nodes::{Nodes, Pose};
use crate::options::{Layout, Options};

pub(crate) use ball::rotation;
pub(crate) use unrolled::unroll;

/// The one place that leads from a layout's name to its code.
fn engine(layout: Layout) -> &'static dyn Engine {
    match layout {
        Layout::Wedge => &disk::Disk,
        Layout::H3 => &ball::Ball,
        Layout::Cct => &cylinders::Cylinders,
    }
}

trait Engine {
    /// Refuses the options of this layout that are out of range.
    fn check(&self, options: &Options) -> Result<(), Error>;

    /// `tree` is the top of the data's, as far as the options show it.
    fn lay_out(
        &self,
        tree: &Tree,
        data: &Data,
        options: &Options,
    ) -> Result<Arc<dyn LaidOut>, Error>;
}

pub(crate) trait LaidOut: Any + Send + Sync {
    /// The nodes that have a place.
    fn tree(&self) -> &Tree;

    /// What the user should be told of it, when it is seen from a focus.
    fn warnings(&self, _focus: NodeId) -> Vec<String> {
        Vec::new()
    }

    /// The size that suits it, without margins.
    fn canvas(&self, _is_wide: bool) -> Canvas {
        Canvas::default()
    }

    fn view(&self, options: &Options, nodes: &Nodes<NodeId>) -> Result<Arc<dyn View>, Error>;
}

pub(crate) trait View: Any + Send + Sync {
    /// A view that holds what a frame on this canvas needs, if this one does not.
    fn prepared(&self, _canvas: Canvas) -> Option<Arc<dyn View>> {
        None
    }

    /// `canvas` is the one that it was last prepared for.
    fn frame(&self, canvas: Canvas) -> Frame;

    fn browser(&self, canvas: Canvas) -> Box<dyn Browser>;

    /// The nodes that its frames refer to, if those are not the tree's.
    fn own_hierarchy(&self) -> Option<&dyn Hierarchy> {
        None
    }

    fn positions(&self, _is_klein: bool) -> Option<Positions> {
        None
    }

    /// How far apart any two nodes are, if that is fixed.
    #[cfg(feature = "metrics")]
    fn distances(&self) -> Option<Box<dyn FnMut(NodeId, NodeId) -> f64>> {
        None
    }
}

pub(crate) trait Browser: Navigator + Send + Sync {
    fn cloned(&self) -> Box<dyn Browser>;

    fn selection(&self) -> &Selection;

    fn pose(&self) -> Option<Pose<NodeId>>;

    /// Takes up a view of the same layout, and says whether it is one.
    fn go_on(&mut self, layout: &dyn Any, view: &dyn Any, options: &Options) -> bool;

    /// Records what the reader has changed of the options.
    fn update(&self, _options: &mut Options) {}

    /// As nodes of the tree.
    fn collapsed(&self) -> Vec<NodeId> {
        self.selection().collapsed().collect()
    }

    /// The node of the tree that a node of a frame stands for.
    fn original(&self, shown: NodeId) -> Option<NodeId> {
        Some(shown)
    }

    /// The node of a frame to travel to, for a node of the tree.
    fn occurrence(&mut self, node: NodeId) -> NodeId {
        node
    }
}

/// Every node's point by its index, in the figure's model, with the focus at the origin.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Positions {
    /// In the unit disk.
    Disk(Vec<[f64; 2]>),
    /// In the unit ball.
    Ball(Vec<[f64; 3]>),
}

/// Refuses a number that is out of range, whichever layout reads it.
pub(crate) fn check(options: &Options) -> Result<(), crate::Error> {
    options.check_ranges()?;
    // One at a time, so that an error can name its option.
    options.given().try_for_each(|field| {
        let alone = options.clone().only(|it| it.name == field.name);
        let checked = Layout::ALL.into_iter().try_for_each(|it| engine(it).check(&alone));
        checked.map_err(|cause| crate::Error::from(cause).at(format!("`{}`", field.name)))
    })
}

pub(crate) fn lay_out(data: &Data, options: &Options) -> Result<Arc<dyn LaidOut>, Error> {
    let top = DepthLimit::new(&data.tree, options.max_depth).map(DepthLimit::top);
    engine(options.layout()).lay_out(top.as_ref().unwrap_or(&data.tree), data, options)
}

/// Naming a node whose links are wanted turns links on.
fn links(options: &Options, nodes: &Nodes<NodeId>) -> Links {
    options.links.unwrap_or(if nodes.linked.is_empty() { Links::None } else { Links::Both })
}
