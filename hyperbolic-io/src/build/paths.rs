//! Adds the paths of a list. Each mostly starts as the one before does, and only the rest is read.

use std::borrow::Cow;

use hyperbolic_core::TreeBuilder;

use super::ReadContext;
use crate::error::Parsed;

/// The last path that was added. An inserter serves one tree, and one way to part and name steps.
#[derive(Default)]
pub(crate) struct PathInserter {
    path: Vec<u8>,
    /// Where each of its steps ends, and the node that it had reached there.
    steps: Vec<(usize, Option<usize>)>,
}

impl PathInserter {
    /// Adds a path whose steps are parted by ASCII `marks`, and gives its last node. `name` takes a
    /// step and whether it is the first. A step whose name is empty is passed over.
    #[inline]
    pub(crate) fn add<'p, const N: usize>(
        &mut self,
        cx: &mut ReadContext<'_>,
        tree: &mut TreeBuilder,
        offset: usize,
        (path, marks): (&'p str, [u8; N]),
        name: impl Fn(&'p str, bool) -> Cow<'p, str>,
    ) -> Parsed<Option<usize>> {
        self.turn_to(path.as_bytes(), marks);
        let (mut start, mut node) = self.steps.last().map_or((0, None), |&(end, it)| (end + 1, it));
        while let Some(rest) = path.get(start..) {
            let step =
                &rest[..rest.bytes().position(|byte| marks.contains(&byte)).unwrap_or(rest.len())];
            node = cx.add_step(tree, offset, node, &name(step, start == 0))?;
            self.steps.push((start + step.len(), node));
            start += step.len() + 1;
        }
        Ok(node)
    }

    /// Keeps the steps that a new path has too.
    #[inline]
    fn turn_to<const N: usize>(&mut self, path: &[u8], marks: [u8; N]) {
        let alike = self.path.iter().zip(path).take_while(|(old, new)| old == new).count();
        let ends_there = path.get(alike).is_none_or(|byte| marks.contains(byte));
        let kept = self.steps.partition_point(|&(end, _)| end < alike + usize::from(ends_there));
        self.steps.truncate(kept);
        self.path.truncate(alike);
        self.path.extend_from_slice(&path[alike..]);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{Format, Reader};

    proptest! {
        #[test]
        fn an_inserter_ends_where_the_whole_path_does(paths in prop::collection::vec("(folder/é/)?[aéè/;]{0,6}", 80)) {
            let options = Reader::new();
            let (mut cx, mut inserter) = (ReadContext::new("", &options, Format::Paths), PathInserter::default());
            let (mut tree, mut plain) = (TreeBuilder::new(), TreeBuilder::new());
            for path in &paths {
                let row = inserter.add(&mut cx, &mut tree, 0, (path, *b"/;"), |step, _| step.into());
                prop_assert_eq!(row.ok(), Some(plain.add_path(path.split(['/', ';']))));
            }
        }
    }
}
