//! Which trees of a file are read: all of them, or the one that `--tree` asks for.

use hyperbolic_core::text::same_but_for_case;
use hyperbolic_core::{Records, Subject};

use super::branches;
use crate::build::ReadContext;
use crate::error::{Parsed, quote, whole};

#[derive(Default)]
pub(super) struct Trees {
    /// Each tree's root and name, of those kept.
    kept: Vec<(usize, String)>,
    seen: usize,
}

impl Trees {
    /// Counts the next tree of the file, and says whether it is to be read.
    pub(super) fn is_wanted(&mut self, cx: &ReadContext<'_>, name: &str) -> bool {
        self.seen += 1;
        let is_meant = |wanted: &String| {
            same_but_for_case(&wanted.replace('_', " "), &name.replace('_', " "))
                || wanted.parse() == Ok(self.seen)
        };
        cx.options.tree.as_ref().is_none_or(|wanted| self.kept.is_empty() && is_meant(wanted))
    }

    pub(super) fn keep(&mut self, root: usize, name: &str) {
        self.kept.push((root, name.to_owned()));
    }

    /// Checks that there is a tree. Of several, each unnamed root takes the name of its tree.
    pub(super) fn finish(self, cx: &mut ReadContext<'_>, records: &mut Records) -> Parsed<()> {
        match &cx.options.tree {
            Some(wanted) if self.kept.is_empty() && self.seen > 0 => {
                return whole(format!(
                    "there is no tree {}; give a name, or a number from 1 to {}",
                    quote(wanted),
                    self.seen
                ));
            }
            _ if self.kept.is_empty() => return whole("it holds no tree"),
            _ => cx.detail("trees", format!("{} of {}", self.kept.len(), self.seen)),
        }
        let are_several = self.kept.len() > 1;
        for (place, (root, name)) in self.kept.into_iter().enumerate() {
            if are_several && records.label(root).is_empty() {
                let name = if name.is_empty() { format!("tree {}", place + 1) } else { name };
                cx.admit(0, 0, &name)?;
                records.set_label(root, &name);
            }
        }
        records.set_subject(Subject::Phylogeny);
        branches::declare(records);
        Ok(())
    }
}
