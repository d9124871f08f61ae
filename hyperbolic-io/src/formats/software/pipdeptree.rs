//! `pipdeptree --json`: a list of the installed packages, each with those that it needs directly.

use std::borrow::Cow;

use hyperbolic_core::text::canonical;

use super::bill::Bill;
use super::packages::Package;
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, at, quote};
use crate::formats::generic::json::Value;

pub(crate) fn is_list(top: Value<'_>) -> bool {
    top.items().next().is_some_and(|entry| {
        entry.get("dependencies").is_some()
            && entry.get("package").is_some_and(|package| package.get("key").is_some())
    })
}

pub(crate) fn read(cx: &mut ReadContext<'_>, top: Value<'_>) -> Parsed<Content> {
    let (mut bill, mut rows) = (Bill::default(), Vec::new());
    for entry in top.items() {
        let Some(about) = entry.get("package") else {
            return at(entry.offset(), "this entry has no package");
        };
        rows.push(bill.add(cx, key(about), package(about))?);
    }
    for (entry, row) in top.items().zip(rows) {
        for about in entry.items_of("dependencies") {
            let need = match bill.find(&key(about)) {
                Some(need) => need,
                None => add_unlisted(cx, &mut bill, about)?,
            };
            bill.packages[row].needs.push(need);
        }
    }
    bill.finish(cx)
}

/// A package may be left out by a filter, or be missing, when its version is `?`.
fn add_unlisted<'t>(
    cx: &mut ReadContext<'_>,
    bill: &mut Bill<'t>,
    about: Value<'t>,
) -> Parsed<usize> {
    let package = package(about);
    let flaw = if package.version == "?" { "is not installed" } else { "has no entry of its own" };
    let message = format_args!("{} is needed, and {flaw}", quote(&package.name));
    cx.warn_often("packages with no entry", about.offset(), message);
    bill.add(cx, key(about), package)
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
