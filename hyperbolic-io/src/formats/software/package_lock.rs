//! npm's `package-lock.json`. Versions 2 and 3 list folders under `packages`, and version 1 nests
//! them under `dependencies`.
//!
//! As in Node, a dependency is the package of that name in the nearest `node_modules` above.

use foldhash::HashMap;

use super::packages::{self, Package};
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, quote};
use crate::formats::generic::json::{Kind, Value};
use crate::text::number;

const MODULES: &str = "node_modules/";
/// The row of the project itself.
const ROOT: usize = 0;
/// The lists of dependencies, each with whether npm always installs them.
const LISTS: [(&str, bool); 4] = [
    ("dependencies", true),
    ("devDependencies", false),
    ("optionalDependencies", false),
    ("peerDependencies", false),
];

pub(crate) fn is_lock(top: Value<'_>) -> bool {
    // Those of Bun and pnpm have other values there.
    top.get("lockfileVersion")
        .is_some_and(|version| matches!(number(version.text()), Some(1.0..=3.0)))
        && top.get("workspaces").is_none()
}

/// The packages, each with its folder as its id, and their entries.
#[derive(Default)]
struct Lock<'t> {
    packages: Vec<Package<'t>>,
    entries: Vec<Value<'t>>,
}

pub(crate) fn read(cx: &mut ReadContext<'_>, top: Value<'_>) -> Parsed<Content> {
    let mut lock = Lock::default();
    let folders = top.get("packages").filter(|folders| folders.kind() == Kind::Object);
    let project = folders.and_then(|folders| folders.get("")).unwrap_or(top);
    let name = project
        .first_text(["name"])
        .or(top.first_text(["name"]))
        .map_or("project", |(_, name)| name);
    lock.add(cx, String::new(), name, project)?;
    match folders {
        Some(folders) => lock.read_folders(cx, folders)?,
        None => lock.read_nested(cx, top)?,
    }
    lock.resolve(cx, if folders.is_some() { &LISTS } else { &[("requires", false)] })?;
    // Version 1 does not list the project's own dependencies, and this gives them.
    packages::adopt(&mut lock.packages, &[ROOT]);
    packages::hang(cx, &lock.packages, &[ROOT])
}

/// A folder and those above it, up to the project's own.
fn upward(folder: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(folder), |folder| {
        (!folder.is_empty()).then(|| folder.rsplit_once('/').map_or("", |(above, _)| above))
    })
}

/// The folder whose `node_modules` a package is installed in, and its name there.
fn installed_as(folder: &str) -> Option<(&str, &str)> {
    folder.rsplit_once(MODULES).map(|(above, name)| (above.trim_end_matches('/'), name))
}

impl<'t> Lock<'t> {
    fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        id: String,
        name: &'t str,
        entry: Value<'t>,
    ) -> Parsed<usize> {
        cx.admit(entry.offset(), self.packages.len(), &id)?;
        cx.expand(entry.offset(), "text", id.len())?;
        let flags = ["link", "dev", "optional", "devOptional", "peer"];
        let kind = flags.into_iter().find(|&flag| entry.text_of(flag) == "true");
        let mut facts = vec![("kind", kind.unwrap_or("production").into())];
        facts.extend(["license", "resolved"].map(|key| (key, entry.text_of(key).into())));
        let (offset, name, version) = (entry.offset(), name.into(), entry.text_of("version"));
        self.packages.push(Package { offset, id, name, version, facts, ..Package::default() });
        self.entries.push(entry);
        Ok(self.packages.len() - 1)
    }

    fn read_folders(&mut self, cx: &mut ReadContext<'_>, folders: Value<'t>) -> Parsed<()> {
        for (path, entry) in folders.members().filter(|(path, _)| !path.is_empty()) {
            self.add(cx, path.to_owned(), installed_as(path).map_or(path, |it| it.1), entry)?;
        }
        Ok(())
    }

    fn read_nested(&mut self, cx: &mut ReadContext<'_>, top: Value<'t>) -> Parsed<()> {
        let mut waiting = vec![(ROOT, top)];
        while let Some((owner, folder)) = waiting.pop() {
            for (name, entry) in folder.get("dependencies").into_iter().flat_map(Value::members) {
                let slash = if owner == ROOT { "" } else { "/" };
                let id = format!("{}{slash}{MODULES}{name}", self.packages[owner].id);
                waiting.push((self.add(cx, id, name, entry)?, entry));
            }
        }
        Ok(())
    }

    /// Finds each package's owner, and what it needs of the dependencies in some `lists`.
    fn resolve(&mut self, cx: &mut ReadContext<'_>, lists: &[(&str, bool)]) -> Parsed<()> {
        let folders = || self.packages.iter().map(|package| package.id.as_str()).zip(0..);
        let rows: HashMap<&str, usize> = folders().collect();
        let installed: HashMap<(&str, &str), usize> =
            folders().filter_map(|(folder, row)| Some((installed_as(folder)?, row))).collect();
        let mut needs: Vec<Vec<usize>> = vec![Vec::new(); self.packages.len()];
        let mut owners = Vec::new();
        for ((folder, row), entry) in folders().zip(&self.entries) {
            let above = installed_as(folder).map_or("", |(above, _)| above);
            let owner = rows.get(above).copied().unwrap_or(ROOT);
            owners.push(owner);
            // A workspace is a link in `node_modules`, which leads to the entry of its folder.
            if entry.text_of("link") == "true" {
                needs[row].extend(rows.get(entry.text_of("resolved")));
                needs[ROOT].extend((owner == ROOT).then_some(row));
            }
            for &(list, is_required) in lists {
                for (name, wanted) in entry.get(list).into_iter().flat_map(Value::members) {
                    // The search hashes each folder on the way up.
                    cx.expand(wanted.offset(), "text", upward(folder).map(str::len).sum())?;
                    let need = upward(folder).find_map(|above| installed.get(&(above, name)));
                    needs[row].extend(need);
                    // The lock does not reach into folders outside the project.
                    if need.is_none() && is_required && !folder.starts_with("..") {
                        let message = format_args!("the dependency {} has no entry", quote(name));
                        cx.warn_often("dependencies with no entry", wanted.offset(), message);
                    }
                }
            }
        }
        for ((package, mut needs), owner) in self.packages.iter_mut().zip(needs).zip(owners) {
            needs.sort_unstable();
            needs.dedup();
            (package.needs, package.owner) = (needs, Some(owner));
        }
        Ok(())
    }
}
