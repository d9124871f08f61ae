use hyperbolic_core::layout::Selection;
use hyperbolic_core::{Canvas, Frame, NodeId};

use crate::menu::Menu;
use crate::{CctLayout, CctNavigator, CctPose, draw};

/// A way of looking at a [`CctLayout`]: which path is open, and what is marked.
///
/// Methods that take a node panic if it is not in the tree.
///
/// ```
/// # use cct_layout::CctLayout;
/// let tree = hyperbolic_core::Tree::from_paths(["site/shop/tea/green", "site/about"], "/")?;
/// let (layout, green) = (CctLayout::new(&tree), tree.find("green")?);
/// assert!(layout.view().frame(layout.canvas()).node(green).is_none());
/// assert!(layout.view().focus(green).frame(layout.canvas()).node(green).is_some());
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CctView {
    layout: CctLayout,
    selection: Selection,
    /// `None` for the pose that presents the focus.
    pose: Option<CctPose>,
}

impl CctLayout {
    /// The view with every branch closed.
    pub fn view(&self) -> CctView {
        CctView { layout: self.clone(), selection: Selection::default(), pose: None }
    }
}

impl CctView {
    /// Opens the path to a node, and turns each of its steps to the front.
    #[must_use]
    pub fn focus(mut self, node: NodeId) -> Self {
        self.selection.set_focus(self.layout.tree(), node);
        Self { pose: None, ..self }
    }

    /// Turns the cylinders to a [`CctNavigator::pose`]. Call it after [`focus`](Self::focus).
    #[must_use]
    pub fn look_from(self, pose: CctPose) -> Self {
        Self { pose: Some(pose), ..self }
    }

    /// Keeps a node's cylinder in. If the focus is below the node, the node becomes the focus.
    #[must_use]
    pub fn collapse(mut self, node: NodeId) -> Self {
        match self.selection.collapse(self.layout.tree(), node) {
            Some(focus) => self.focus(focus),
            None => self,
        }
    }

    /// Undoes [`collapse`](Self::collapse).
    #[must_use]
    pub fn expand(mut self, node: NodeId) -> Self {
        self.selection.expand(node);
        self
    }

    /// Marks the nodes whose labels hold `text`, and their paths.
    #[must_use]
    pub fn search(mut self, text: &str) -> Self {
        self.selection.search(self.layout.tree(), text);
        self
    }

    /// What is visible on a canvas.
    pub fn frame(&self, canvas: Canvas) -> Frame {
        draw::frame(&self.menu(canvas), None)
    }

    /// A browser that starts from this view.
    pub fn navigator(&self, canvas: Canvas) -> CctNavigator {
        CctNavigator::new(self.menu(canvas))
    }

    fn menu(&self, canvas: Canvas) -> Menu {
        let mut menu = Menu::new(self.layout.clone(), self.selection.clone(), canvas);
        self.pose.iter().for_each(|pose| menu.set_pose(pose));
        menu
    }
}
