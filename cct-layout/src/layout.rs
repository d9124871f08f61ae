use hyperbolic_core::{Canvas, Tree};

use crate::CctOptions;
use crate::shelves::Shelves;

/// A tree as Collapsible Cylindrical Trees (Dachselt and Ebert 2001). Cloning is cheap.
///
/// ```
/// # use cct_layout::CctLayout;
/// let tree = hyperbolic_core::Tree::from_paths(["site/shop/tea", "site/about"], "/")?;
/// assert_eq!(CctLayout::new(&tree).canvas().width(), 1200);
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CctLayout {
    tree: Tree,
    pub(crate) options: CctOptions,
}

impl CctOptions {
    /// Lays out a tree. Nothing is worked out until a view has a canvas.
    pub fn layout(&self, tree: &Tree) -> CctLayout {
        CctLayout { tree: tree.clone(), options: *self }
    }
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

    /// A canvas that suits this tree: 1200 pixels wide, and as high as its lines need.
    pub fn canvas(&self) -> Canvas {
        Shelves::natural_canvas(&self.tree, &self.options)
    }
}
