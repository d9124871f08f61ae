//! A bill of materials: packages that have ids, and then statements of what needs or holds what.

use hyperbolic_core::Graph;

use super::packages::{self, Package};
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, at, quote, whole};
use crate::formats::generic::json::Value;

#[derive(Default)]
pub(super) struct Bill<'t> {
    pub(super) packages: Vec<Package<'t>>,
    /// The places of those that the bill is about.
    pub(super) subjects: Vec<usize>,
    /// A node for each package, by which its id finds it.
    ids: Graph,
}

impl<'t> Bill<'t> {
    /// Adds a package, unless it is listed already, and gives its place. Its id may be empty.
    pub(super) fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        id: &str,
        package: Package<'t>,
    ) -> Parsed<usize> {
        cx.admit(package.offset, self.packages.len(), id)?;
        let row = if id.is_empty() { self.ids.add("") } else { self.ids.add_id(id) };
        match self.packages.get(row) {
            None => self.packages.push(Package { id: id.to_owned(), ..package }),
            Some(earlier)
                if (&earlier.name, earlier.version) == (&package.name, package.version) => {}
            Some(_) => {
                return at(
                    package.offset,
                    format!("the id {} belongs to an earlier package too", quote(id)),
                );
            }
        }
        Ok(row)
    }

    pub(super) fn has(&self, id: &str) -> bool {
        self.ids.records().row_of(id).is_some()
    }

    /// The places of the packages that some ids refer to, which are found sooner together than one
    /// by one. For an id with no entry, `unlisted` takes its place among the ids and gives one.
    pub(super) fn find_all(
        &mut self,
        cx: &mut ReadContext<'_>,
        ids: &[impl AsRef<str>],
        unlisted: impl Fn(usize) -> Package<'t>,
    ) -> Parsed<Vec<usize>> {
        if let Some(place) = ids.iter().position(|id| id.as_ref().is_empty()) {
            return at(unlisted(place).offset, "this names no package");
        }
        let rows = self.ids.add_ids(ids);
        for (place, &row) in rows.iter().enumerate() {
            if row == self.packages.len() {
                let package = Package { id: ids[place].as_ref().to_owned(), ..unlisted(place) };
                cx.admit(package.offset, row, &package.id)?;
                let message = format_args!("{} has no entry of its own", quote(&package.id));
                cx.warn_often("packages with no entry", package.offset, message);
                self.packages.push(package);
            }
        }
        Ok(rows)
    }

    /// As [`find_all`](Self::find_all). A package with no entry is called by its id.
    pub(super) fn refer(
        &mut self,
        cx: &mut ReadContext<'_>,
        ids: &[Value<'t>],
    ) -> Parsed<Vec<usize>> {
        let texts: Vec<&str> = ids.iter().map(|id| id.text()).collect();
        self.find_all(cx, &texts, |place| Package {
            offset: ids[place].offset(),
            name: texts[place].into(),
            ..Package::default()
        })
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
