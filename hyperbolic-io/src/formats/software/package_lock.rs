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

#[derive(Default)]
struct Lock<'t> {
    packages: Vec<Package<'t>>,
    entries: Vec<Value<'t>>,
    /// For each row, the package whose folder it lies in.
    owners: Vec<usize>,
    /// The row of each package that is installed, by its owner and its name there.
    installed: HashMap<(usize, &'t str), usize>,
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
    lock.hang_the_unneeded();
    packages::hang(cx, &lock.packages, &[ROOT])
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
        let text = |key: &str| entry.get(key).map_or("", Value::text);
        let flags = ["link", "dev", "optional", "devOptional", "peer"];
        let kind = flags.into_iter().find(|flag| text(flag) == "true").unwrap_or("production");
        let facts =
            vec![("kind", kind), ("license", text("license")), ("resolved", text("resolved"))];
        let (offset, version) = (entry.offset(), text("version"));
        self.packages.push(Package { offset, id, name, version, facts, needs: Vec::new() });
        self.entries.push(entry);
        self.owners.push(ROOT);
        Ok(self.packages.len() - 1)
    }

    fn read_folders(&mut self, cx: &mut ReadContext<'_>, folders: Value<'t>) -> Parsed<()> {
        let folders = || folders.members().filter(|(path, _)| !path.is_empty());
        let mut rows: HashMap<&str, usize> = HashMap::default();
        for (path, entry) in folders() {
            let name = path.rsplit_once(MODULES).map_or(path, |(_, name)| name);
            rows.insert(path, self.add(cx, path.to_owned(), name, entry)?);
        }
        for ((path, entry), row) in folders().zip(ROOT + 1..) {
            if let Some((above, name)) = path.rsplit_once(MODULES) {
                self.owners[row] = rows.get(above.trim_end_matches('/')).copied().unwrap_or(ROOT);
                self.installed.insert((self.owners[row], name), row);
            }
            // A workspace is a link in `node_modules`, which leads to the entry of its folder.
            if entry.get("link").is_some_and(|link| link.text() == "true") {
                let target = entry.get("resolved").and_then(|folder| rows.get(folder.text()));
                self.packages[row].needs.extend(target);
                if self.owners[row] == ROOT {
                    self.packages[ROOT].needs.push(row);
                }
            }
        }
        (0..self.packages.len()).try_for_each(|row| self.resolve(cx, row, &LISTS))
    }

    fn read_nested(&mut self, cx: &mut ReadContext<'_>, top: Value<'t>) -> Parsed<()> {
        let mut waiting = vec![(ROOT, top)];
        while let Some((owner, folder)) = waiting.pop() {
            for (name, entry) in folder.get("dependencies").into_iter().flat_map(Value::members) {
                let slash = if owner == ROOT { "" } else { "/" };
                let id = format!("{}{slash}{MODULES}{name}", self.packages[owner].id);
                let row = self.add(cx, id, name, entry)?;
                self.owners[row] = owner;
                self.installed.insert((owner, name), row);
                waiting.push((row, entry));
            }
        }
        (0..self.packages.len()).try_for_each(|row| self.resolve(cx, row, &[("requires", false)]))
    }

    fn resolve(
        &mut self,
        cx: &mut ReadContext<'_>,
        row: usize,
        lists: &[(&str, bool)],
    ) -> Parsed<()> {
        for &(list, is_required) in lists {
            for (name, wanted) in self.entries[row].get(list).into_iter().flat_map(Value::members) {
                // The search climbs as many folders as the path has.
                cx.expand(wanted.offset(), "text", self.packages[row].id.len() / MODULES.len())?;
                let mut above = std::iter::successors(Some(row), |&row| {
                    (row != ROOT).then(|| self.owners[row])
                });
                match above.find_map(|owner| self.installed.get(&(owner, name))) {
                    Some(&need) => self.packages[row].needs.push(need),
                    // The lock does not reach into folders outside the project.
                    None if is_required && !self.packages[row].id.starts_with("..") => {
                        let message = format_args!("the dependency {} has no entry", quote(name));
                        cx.warn_often("dependencies with no entry", wanted.offset(), message);
                    }
                    None => {}
                }
            }
        }
        self.packages[row].needs.sort_unstable();
        self.packages[row].needs.dedup();
        Ok(())
    }

    /// What nothing needs hangs from the folder that it is in. In version 1, which does not list
    /// the project's own dependencies, that gives them.
    fn hang_the_unneeded(&mut self) {
        let count = self.packages.len();
        let (mut is_needed, mut is_reached) = (vec![false; count], vec![false; count]);
        self.packages
            .iter()
            .flat_map(|package| &package.needs)
            .for_each(|&need| is_needed[need] = true);
        let unneeded = (0..count).filter(|&row| !is_needed[row]);
        // Those that are left after these need each other in a circle.
        for start in [ROOT].into_iter().chain(unneeded).chain(0..count) {
            if is_reached[start] {
                continue;
            }
            if start != ROOT {
                self.packages[self.owners[start]].needs.push(start);
            }
            let mut waiting = vec![start];
            while let Some(row) = waiting.pop() {
                if !std::mem::replace(&mut is_reached[row], true) {
                    waiting.extend(&self.packages[row].needs);
                }
            }
        }
    }
}
