//! `pipdeptree --json`: a list of the installed packages, each with those that it needs directly.

use std::borrow::Cow;

use hyperbolic_core::text::canonical;

use super::bill::Bill;
use super::packages::Package;
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, at};
use crate::formats::generic::json::Value;

pub(crate) fn is_list(top: Value<'_>) -> bool {
    top.items().next().is_some_and(|entry| {
        entry.get("dependencies").is_some()
            && entry.get("package").is_some_and(|package| package.get("key").is_some())
    })
}

pub(crate) fn read(cx: &mut ReadContext<'_>, top: Value<'_>) -> Parsed<Content> {
    let (mut bill, mut needs) = (Bill::default(), Vec::new());
    for entry in top.items() {
        let Some(about) = entry.get("package") else {
            return at(entry.offset(), "this entry has no package");
        };
        let row = bill.add(cx, &key(about), package(about))?;
        needs.extend(entry.items_of("dependencies").map(|about| (row, about)));
    }
    // A package has no entry if it is missing, or if a filter has left it out.
    let keys: Vec<Cow<'_, str>> = needs.iter().map(|&(_, about)| key(about)).collect();
    let rows = bill.find_all(cx, &keys, |place| package(needs[place].1))?;
    needs.iter().zip(rows).for_each(|(&(user, _), need)| bill.packages[user].needs.push(need));
    bill.finish(cx)
}

/// Python ignores letter case in the name of a package, and takes `_` and `.` for `-` (PEP 503).
fn key(about: Value<'_>) -> Cow<'_, str> {
    let key = about.text_of("key").trim();
    if key.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-')) {
        return key.into();
    }
    canonical(key).to_lowercase().replace(['_', '.'], "-").into()
}

fn package(about: Value<'_>) -> Package<'_> {
    let name = about.first_text(["package_name", "key"]).map_or("", |(_, name)| name).into();
    let version = about.text_of("installed_version");
    Package { offset: about.offset(), name, version, ..Package::default() }
}
