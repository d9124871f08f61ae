//! Trees from the data that a program has: parents, paths, or a recursive type.

use super::{Tree, TreeBuilder};
use crate::Error;

/// # Building
impl Tree {
    /// Builds a tree from each node's label and the row of its parent, in any order.
    ///
    /// Several roots get one made-up root. [`row`](Self::row) maps nodes back to the list.
    ///
    /// # Errors
    /// If the list is empty or too long, a parent is out of range, or parents form a cycle.
    pub fn from_parents<L: AsRef<str>>(
        nodes: impl IntoIterator<Item = (L, Option<usize>)>,
    ) -> Result<Self, Error> {
        let mut builder = TreeBuilder::new();
        for (label, parent) in nodes {
            builder.add(parent, label.as_ref());
            builder.check_size()?;
        }
        builder.build()
    }

    /// Builds a tree from paths such as `a/b/c`, making the ancestors that they imply.
    ///
    /// # Errors
    /// If there are no paths, or too many nodes.
    pub fn from_paths<P: AsRef<str>>(
        paths: impl IntoIterator<Item = P>,
        separator: &str,
    ) -> Result<Self, Error> {
        let mut builder = TreeBuilder::new();
        for path in paths {
            builder.add_path(path.as_ref().split(separator));
            builder.check_size()?;
        }
        builder.build()
    }

    /// Builds a tree from your own recursive type, of any depth.
    ///
    /// ```
    /// # use hyperbolic_core::Tree;
    /// struct Part(&'static str, Vec<Part>);
    /// let bike = Part("bike", vec![Part("wheel", vec![Part("spoke", vec![])])]);
    /// let tree = Tree::from_nested(&bike, |part| part.0, |part| &part.1)?;
    /// assert_eq!(tree.height(), 2);
    /// # Ok::<(), hyperbolic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there are too many nodes.
    pub fn from_nested<T, L: AsRef<str>, C: IntoIterator<Item = T>>(
        root: T,
        mut label: impl FnMut(&T) -> L,
        mut children: impl FnMut(T) -> C,
    ) -> Result<Self, Error> {
        let mut builder = TreeBuilder::new();
        let mut queue =
            std::collections::VecDeque::from([(builder.add(None, label(&root).as_ref()), root)]);
        while let Some((row, item)) = queue.pop_front() {
            for child in children(item) {
                queue.push_back((builder.add(Some(row), label(&child).as_ref()), child));
                builder.check_size()?;
            }
        }
        builder.build()
    }

    /// As [`from_nested`](Self::from_nested), and also gives each node's value, by node index.
    ///
    /// ```
    /// # use hyperbolic_core::Tree;
    /// struct Part { name: &'static str, grams: u32, parts: Vec<Part> }
    /// let spoke = Part { name: "spoke", grams: 6, parts: vec![] };
    /// let wheel = Part { name: "wheel", grams: 900, parts: vec![spoke] };
    /// let (tree, parts) = Tree::from_nested_with_values(&wheel, |part| part.name, |part| &part.parts)?;
    /// assert_eq!(parts[tree.find("spoke")?.index()].grams, 6);
    /// # Ok::<(), hyperbolic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there are too many nodes.
    pub fn from_nested_with_values<T: Clone, L: AsRef<str>, C: IntoIterator<Item = T>>(
        root: T,
        label: impl FnMut(&T) -> L,
        mut children: impl FnMut(T) -> C,
    ) -> Result<(Self, Vec<T>), Error> {
        // Children are asked for level by level, which is the order of the nodes.
        let mut values = Vec::new();
        let tree = Self::from_nested(root, label, |value| {
            values.push(value.clone());
            children(value)
        })?;
        Ok((tree, values))
    }
}
