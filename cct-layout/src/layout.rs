use hyperbolic_core::engine::Marks;
use hyperbolic_core::{Canvas, Error, Frame, NodeId, Tree};

use crate::CctNavigator;
use crate::menu::Menu;
use crate::shelves::Shelves;

/// How the cylinders of the root's children stand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arrangement {
    /// [`Line`](Self::Line) if all its lines fit the canvas, and otherwise [`Ring`](Self::Ring).
    #[default]
    Auto,
    /// Side by side, going on in a further line where they would be too narrow to read.
    Line,
    /// A row for each child of the root, with a cylinder for each grandchild: three levels at once.
    Rows,
    /// A ring that turns, with a few cylinders at the front. It holds any number.
    Ring,
}

/// How to lay a tree out as cylinders.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CctOptions {
    pub(crate) facets: usize,
    pub(crate) arrangement: Arrangement,
}

impl CctOptions {
    /// The defaults: 20 facets to a turn, and an arrangement that stays readable.
    pub fn new() -> Self {
        Self { facets: 20, arrangement: Arrangement::Auto }
    }

    /// Sets how many facets go round a cylinder.
    ///
    /// # Errors
    /// If it is outside 8 to 100.
    pub fn facets(self, facets: usize) -> Result<Self, Error> {
        Error::check("the number of facets", facets as f64, 8.0..=100.0, "from 8 to 100")?;
        Ok(Self { facets, ..self })
    }

    /// Chooses the arrangement.
    #[must_use]
    pub fn arrangement(self, arrangement: Arrangement) -> Self {
        Self { arrangement, ..self }
    }

    /// Lays out a tree. Nothing is worked out until a view has a canvas.
    pub fn layout(&self, tree: &Tree) -> CctLayout {
        CctLayout { tree: tree.clone(), options: *self }
    }
}

impl Default for CctOptions {
    fn default() -> Self {
        Self::new()
    }
}

/// A tree as Collapsible Cylindrical Trees (Dachselt and Ebert 2001). Cloning is cheap.
#[derive(Clone, Debug)]
pub struct CctLayout {
    tree: Tree,
    pub(crate) options: CctOptions,
}

impl CctLayout {
    /// Lays out a tree with the default [`CctOptions`].
    pub fn new(tree: &Tree) -> Self {
        CctOptions::new().layout(tree)
    }

    /// The tree that was laid out.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The view with every branch closed.
    pub fn view(&self) -> CctView {
        CctView { layout: self.clone(), marks: Marks::default() }
    }

    /// A canvas that suits this tree: 1200 pixels wide, and as high as its lines need.
    pub fn canvas(&self) -> Canvas {
        Shelves::natural_canvas(self)
    }
}

/// A way of looking at a [`CctLayout`]: which path is open, and what is marked.
///
/// Methods that take a node panic if it is not in the tree.
#[derive(Clone, Debug)]
pub struct CctView {
    layout: CctLayout,
    marks: Marks,
}

impl CctView {
    /// Opens the path to a node, and turns each of its steps to the front.
    #[must_use]
    pub fn focus(mut self, node: NodeId) -> Self {
        self.marks.set_focus(self.layout.tree(), node);
        self
    }

    /// Keeps a node's cylinder in. If the focus is below the node, the node becomes the focus.
    #[must_use]
    pub fn collapse(mut self, node: NodeId) -> Self {
        self.marks.focus =
            self.marks.collapse(self.layout.tree(), node).unwrap_or(self.marks.focus);
        self
    }

    /// Undoes [`collapse`](Self::collapse).
    #[must_use]
    pub fn expand(mut self, node: NodeId) -> Self {
        self.marks.collapsed.remove(&node);
        self
    }

    /// Marks the first 1,000 nodes whose labels hold `text`, and their paths.
    #[must_use]
    pub fn search(mut self, text: &str) -> Self {
        self.marks.search(self.layout.tree(), text);
        self
    }

    /// What is visible on a canvas.
    pub fn frame(&self, canvas: Canvas) -> Frame {
        self.menu(canvas).draw(None)
    }

    /// A browser that starts from this view.
    pub fn navigator(&self, canvas: Canvas) -> CctNavigator {
        CctNavigator::new(self.menu(canvas))
    }

    fn menu(&self, canvas: Canvas) -> Menu {
        Menu::new(self.layout.clone(), self.marks.clone(), canvas)
    }
}
