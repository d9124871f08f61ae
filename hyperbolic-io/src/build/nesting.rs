//! Nodes that each have a level, and hang from the nearest one before them that has a lower level.

use hyperbolic_core::TreeBuilder;

use super::ReadContext;
use crate::error::Parsed;

#[derive(Default)]
pub(crate) struct Nesting {
    /// The level and row of the last node, and of each of its ancestors.
    open: Vec<(usize, usize)>,
}

impl Nesting {
    #[inline]
    pub(crate) fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        tree: &mut TreeBuilder,
        offset: usize,
        level: usize,
        label: &str,
    ) -> Parsed<usize> {
        self.open.truncate(self.open.partition_point(|&(above, _)| above < level));
        let row = cx.add(tree, offset, self.open.last().map(|&(_, row)| row), label)?;
        self.open.push((level, row));
        Ok(row)
    }

    /// The row that a node of this level would hang from.
    #[inline]
    pub(crate) fn parent_at(&self, level: usize) -> Option<usize> {
        self.open.iter().rfind(|&&(above, _)| above < level).map(|&(_, row)| row)
    }
}
