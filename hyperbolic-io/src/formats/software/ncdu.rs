//! ncdu's export: `[1, minor version, about, directory]`. A directory is a list of an object about
//! itself and then its entries, and any other entry is an object.

use foldhash::HashSet;
use hyperbolic_core::TreeBuilder;
use hyperbolic_core::column::{Declaration, date};

use crate::build::{Content, ReadContext, sums};
use crate::error::{Parsed, at, quote};
use crate::formats::generic::json::{Kind, Value};
use crate::text::number;

const SECONDS_IN_A_DAY: f64 = 86_400.0;

pub(crate) fn is_export(top: Value<'_>) -> bool {
    let first: Vec<Value<'_>> = top.items().take(4).collect();
    matches!(first[..], [major, minor, about, root]
        if number(major.text()) == Some(1.0)
            && minor.is_scalar()
            && about.kind() == Kind::Object
            && root.items().next().is_some_and(|itself| itself.get("name").is_some()))
}

#[derive(Default)]
struct Disk<'t> {
    tree: TreeBuilder,
    /// Each row's own bytes: on the disk, and as `ls` shows them.
    used: Vec<f64>,
    apparent: Vec<f64>,
    /// The device and the inode of each file with several names, which takes its room once.
    linked: HashSet<[&'t str; 2]>,
}

pub(crate) fn read(cx: &mut ReadContext<'_>, top: Value<'_>) -> Parsed<Content> {
    let mut disk = Disk::default();
    // Each entry with its parent and that one's device.
    let mut waiting: Vec<(Value<'_>, Option<usize>, &str)> =
        top.items().skip(3).take(1).map(|root| (root, None, "")).collect();
    while let Some((entry, parent, device)) = waiting.pop() {
        let mut items = entry.items();
        let itself = items.next().unwrap_or(entry);
        let device = itself.get("dev").map_or(device, Value::text);
        let row = disk.add(cx, parent, itself, entry.kind() == Kind::Array, device)?;
        let siblings = waiting.len();
        waiting.extend(items.map(|item| (item, Some(row), device)));
        waiting[siblings..].reverse();
    }
    let Disk { mut tree, mut used, mut apparent, .. } = disk;
    sums::roll_up(&tree, &mut used);
    sums::roll_up(&tree, &mut apparent);
    // Some file systems do not tell the room that a file takes.
    let sizes = if used[0] > 0.0 { &used } else { &apparent };
    sums::store(cx, &mut tree, ("size", Declaration::BYTES), sizes);
    sums::store(cx, &mut tree, ("apparent size", Declaration::BYTES), &apparent);
    cx.weight = Some("size".to_owned());
    Ok(Content::Tree(tree))
}

impl<'t> Disk<'t> {
    fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        parent: Option<usize>,
        entry: Value<'t>,
        is_directory: bool,
        device: &'t str,
    ) -> Parsed<usize> {
        let text = |key: &str| entry.text_of(key);
        let Some(name) = entry.get("name") else {
            return at(entry.offset(), "this entry has no name");
        };
        let row = cx.add(&mut self.tree, entry.offset(), parent, name.text())?;
        let kind = match (is_directory, text("notreg")) {
            (true, _) => "directory",
            (_, "true") => "special",
            _ => "file",
        };
        cx.gaps.extend(
            (text("read_error") == "true")
                .then(|| format!("ncdu could not read {}", quote(name.text()))),
        );
        let records = self.tree.records_mut();
        records.set_attribute(row, "type", kind);
        for key in ["excluded", "read_error", "uid", "gid"] {
            records.set_attribute(row, key, text(key));
        }
        if let Some(seconds) = number(text("mtime")) {
            records.set_attribute(row, "mtime", &date::to_text(seconds / SECONDS_IN_A_DAY));
        }
        let has_several_names =
            text("hlnkc") == "true" || number(text("nlink")).is_some_and(|names| names > 1.0);
        let is_counted = is_directory
            || !has_several_names
            || text("ino").is_empty()
            || self.linked.insert([device, text("ino")]);
        let bytes = |key: &str| number(text(key)).filter(|_| is_counted).unwrap_or(0.0);
        self.used.push(bytes("dsize"));
        self.apparent.push(bytes("asize"));
        Ok(row)
    }
}
