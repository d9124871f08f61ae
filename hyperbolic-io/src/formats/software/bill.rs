//! A bill of materials: packages that have ids, and then statements of what needs or holds what.

use std::borrow::Cow;

use foldhash::HashMap;

use super::packages::{self, Package};
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, at, quote, whole};

#[derive(Default)]
pub(super) struct Bill<'t> {
    pub(super) packages: Vec<Package<'t>>,
    /// The places of those that the bill is about.
    pub(super) subjects: Vec<usize>,
    rows: HashMap<Cow<'t, str>, usize>,
}

impl<'t> Bill<'t> {
    /// Adds a package, unless it is listed already, and gives its place. Its id may be empty.
    pub(super) fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        id: impl Into<Cow<'t, str>>,
        package: Package<'t>,
    ) -> Parsed<usize> {
        let (id, next) = (id.into(), self.packages.len());
        cx.admit(package.offset, next, &id)?;
        let row = if id.is_empty() { next } else { *self.rows.entry(id.clone()).or_insert(next) };
        match self.packages.get(row) {
            None => self.packages.push(Package { id: id.into_owned(), ..package }),
            Some(earlier)
                if (&earlier.name, earlier.version) == (&package.name, package.version) => {}
            Some(_) => {
                return at(
                    package.offset,
                    format!("the id {} belongs to an earlier package too", quote(&id)),
                );
            }
        }
        Ok(row)
    }

    pub(super) fn find(&self, id: &str) -> Option<usize> {
        self.rows.get(id).copied()
    }

    /// The place of the package that the text at `offset` refers to. One with no entry gets one.
    pub(super) fn refer(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        id: &'t str,
    ) -> Parsed<usize> {
        if let Some(row) = self.find(id) {
            return Ok(row);
        }
        if id.is_empty() {
            return at(offset, "this names no package");
        }
        let message = format_args!("{} has no entry, and is drawn under that id", quote(id));
        cx.warn_often("packages with no entry", offset, message);
        self.add(cx, id, Package { offset, name: id.into(), ..Package::default() })
    }

    /// Packages hang from what needs them, and only those that nothing needs from what holds them.
    pub(super) fn finish(mut self, cx: &mut ReadContext<'_>) -> Parsed<Content> {
        if self.packages.is_empty() {
            return whole("it lists no packages");
        }
        if self.packages.len() > 1 && self.packages.iter().all(|it| it.needs.is_empty()) {
            cx.may_be_flat = true;
            cx.warn(None, "it does not say which package needs which");
        }
        for list in self.packages.iter_mut().map(|it| &mut it.needs).chain([&mut self.subjects]) {
            list.sort_unstable();
            list.dedup();
        }
        packages::adopt(&mut self.packages, &self.subjects);
        packages::hang(cx, &self.packages, &self.subjects)
    }
}
