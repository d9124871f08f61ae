mod unrolled;
mod window;

use std::hash::Hash;
use std::time::Duration;

use foldhash::HashSet;
use hyperbolic_core::layout::{Selection, SpaceNavigator};
use hyperbolic_core::{
    Canvas, Event, Found, Frame, Hierarchy, Navigator, NodeId, NodeRange, Report,
};

use crate::plan::Plan;
use crate::plane::Plane;
use crate::{Mapping, WedgeOptions};
pub use unrolled::Unrolled;
use window::Window;

/// A tree that gives a node's children on demand. It may be endless.
///
/// Children are asked for when their parent comes into view or near the focus, and counted one
/// generation further (two under the paper rule) to weigh them. The same node must give the same
/// children each time, until you call [`LazyNavigator::children_changed`].
///
/// ```
/// # use hyperbolic_core::{Canvas, Navigator};
/// # use hyperbolic_layout::{LazyTree, WedgeOptions};
/// struct Words;
///
/// impl LazyTree for Words {
///     type Node = String;
///     type Error = std::convert::Infallible;
///
///     fn root(&mut self) -> String {
///         String::new()
///     }
///     fn children(&mut self, word: &String) -> Result<Vec<String>, Self::Error> {
///         Ok(vec![format!("{word}a"), format!("{word}b")])
///     }
///     fn label(&mut self, word: &String) -> String {
///         word.clone()
///     }
/// }
///
/// let mut browser = WedgeOptions::new().lazy_navigator(Words, Canvas::default());
/// assert!(browser.frame(std::time::Duration::ZERO).nodes.len() > 100);
/// ```
pub trait LazyTree {
    /// What identifies a node: a row id, a path, a value.
    type Node;
    /// Why children could not be given.
    type Error;

    /// The root.
    fn root(&mut self) -> Self::Node;

    /// A node's children.
    ///
    /// # Errors
    /// Any that you choose. The node is then drawn without children, and
    /// [`LazyNavigator::take_errors`] has the error.
    fn children(&mut self, node: &Self::Node) -> Result<Vec<Self::Node>, Self::Error>;

    /// A node's name.
    fn label(&mut self, node: &Self::Node) -> String;

    /// How an attribute's values are read. Without it, the nodes that are in sight decide.
    fn column_type(&self, _name: &str) -> Option<hyperbolic_core::column::ColumnType> {
        None
    }

    /// A node's attributes, as names and values.
    fn attributes(&mut self, _node: &Self::Node) -> Vec<(String, String)> {
        Vec::new()
    }

    /// How many children a node has. Override it if counting is cheaper than listing.
    ///
    /// # Errors
    /// As for [`children`](Self::children).
    fn child_count(&mut self, node: &Self::Node) -> Result<usize, Self::Error> {
        self.children(node).map(|children| children.len())
    }

    /// How many nodes the subtree holds, its top included, if that is known. The adaptive rule
    /// then shares wedges better and counts no children.
    fn size(&mut self, _node: &Self::Node) -> Option<usize> {
        None
    }
}

/// The hyperbolic browser of a [`LazyTree`], made by [`WedgeOptions::lazy_navigator`].
///
/// It holds what is near the view and a few hundred ancestors. Of the ancestors above those it
/// keeps only which child was taken, four bytes each, and asks again from the root on the way back.
/// A [`NodeId`] is good while [`Hierarchy::contains`] it, and
/// search looks only at the nodes held.
pub struct LazyNavigator<T: LazyTree>(SpaceNavigator<Plane<Window<T>>>);

impl WedgeOptions {
    /// A browser of a tree whose nodes are asked for as they come into view.
    pub fn lazy_navigator<T: LazyTree>(&self, tree: T, canvas: Canvas) -> LazyNavigator<T> {
        let plane = Plane::new(Window::new(tree, *self), *self);
        LazyNavigator(SpaceNavigator::new(plane, Selection::default(), canvas))
    }
}

impl<T: LazyTree> LazyNavigator<T> {
    /// Your tree.
    pub fn tree(&self) -> &T {
        &self.0.space().plan.tree
    }

    /// Your tree, to change it. Then call [`children_changed`](Self::children_changed).
    pub fn tree_mut(&mut self) -> &mut T {
        &mut self.0.space_mut().plan.tree
    }

    /// Asks for a node's children, label and attributes again, wherever it is held.
    ///
    /// Children that are still there get new ids, and keep all that is below them. The view stays
    /// where it is, and a focus that is gone gives way to the node.
    pub fn children_changed(&mut self, node: &T::Node)
    where
        T::Node: Eq + Hash,
    {
        let mut done = HashSet::default();
        loop {
            let Some(id) = self.0.space().plan.ids_of(node).find(|&id| done.insert(id)) else {
                return;
            };
            self.0.update(|plane| {
                let moved = plane.plan.reload(id);
                move |node| moved.get(&node).copied().unwrap_or(Found::Node(node))
            });
        }
    }

    /// Your node behind an id, while it is held.
    pub fn node(&self, id: NodeId) -> Option<&T::Node> {
        self.0.space().plan.key(id)
    }

    /// The children of a node that is held, which are asked for if they are not. They stay at least
    /// until the next frame, so this is the way down to a node for [`Event::Focus`].
    ///
    /// # Panics
    /// If the node is not held.
    pub fn load_children(&mut self, node: NodeId) -> NodeRange {
        self.0.space_mut().plan.load(node);
        self.hierarchy().children(node)
    }

    /// The focus, and what is collapsed or found.
    pub fn selection(&self) -> &Selection {
        self.0.selection()
    }

    /// How many nodes are held.
    pub fn held(&self) -> usize {
        self.0.space().plan.held()
    }

    /// The first 100 errors since the last call, each with the label of its node.
    pub fn take_errors(&mut self) -> Vec<(String, T::Error)> {
        std::mem::take(&mut self.0.space_mut().plan.errors)
    }

    /// The mapping, whose stretch the wheel changes.
    pub fn mapping(&self) -> Mapping {
        self.0.space().mapping
    }

    /// Changes the mapping, and nothing else.
    pub fn set_mapping(&mut self, mapping: Mapping) {
        self.0.space_mut().mapping = mapping;
    }
}

impl<T: LazyTree> Navigator for LazyNavigator<T> {
    fn handle(&mut self, event: Event, now: Duration) -> Option<Report> {
        self.0.handle(event, now)
    }

    fn frame(&mut self, now: Duration) -> Frame {
        self.0.frame(now)
    }

    fn is_moving(&self) -> bool {
        self.0.is_moving()
    }

    fn focus(&self) -> NodeId {
        self.0.focus()
    }

    fn hierarchy(&self) -> &dyn Hierarchy {
        self.0.hierarchy()
    }
}

impl<T: LazyTree<Node: Clone, Error: Clone> + Clone> Clone for LazyNavigator<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: LazyTree> std::fmt::Debug for LazyNavigator<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("LazyNavigator")
            .field("focus", &self.focus())
            .field("held", &self.held())
            .finish_non_exhaustive()
    }
}
