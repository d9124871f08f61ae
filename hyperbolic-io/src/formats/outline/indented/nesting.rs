use hyperbolic_core::{Records, TreeBuilder};

use crate::build::{Content, ReadContext};
use crate::error::Parsed;

/// Builds a tree from lines that each have a level.
#[derive(Default)]
pub(super) struct Nesting {
    tree: TreeBuilder,
    /// The level and row of the last line, and of each of its ancestors.
    open: Vec<(usize, usize)>,
}

impl Nesting {
    /// Adds a line. One that is a Markdown link gets the link's text and its `url`.
    #[inline]
    pub(super) fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        level: usize,
        text: &str,
    ) -> Parsed<usize> {
        let link = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(')')?.split_once("]("));
        let (label, url) = link.unwrap_or((text, ""));
        let parent = self.parent_at(level);
        self.open.truncate(self.open.partition_point(|&(above, _)| above < level));
        let row = cx.add(&mut self.tree, offset, parent, label)?;
        self.records().set_attribute(row, "url", url);
        self.open.push((level, row));
        Ok(row)
    }

    /// The row that a line of this level would hang from.
    #[inline]
    pub(super) fn parent_at(&self, level: usize) -> Option<usize> {
        self.open.iter().rfind(|&&(above, _)| above < level).map(|&(_, row)| row)
    }

    pub(super) fn records(&mut self) -> &mut Records {
        self.tree.records_mut()
    }

    pub(super) fn finish(self) -> Content {
        Content::Tree(self.tree)
    }
}
