//! CycloneDX in JSON, from version 1.2. `components` lists the packages, which may hold further
//! ones, and `dependencies` says by their `bom-ref` which needs which.

use std::borrow::Cow;

use super::bill::Bill;
use super::packages::Package;
use crate::build::{Content, ReadContext};
use crate::error::Parsed;
use crate::formats::generic::json::Value;

/// An attestation has the bill under `predicate`.
fn unwrapped(top: Value<'_>) -> Value<'_> {
    top.get("predicate").unwrap_or(top)
}

pub(crate) fn is_bill(top: Value<'_>) -> bool {
    unwrapped(top).text_of("bomFormat") == "CycloneDX"
}

pub(crate) fn read(cx: &mut ReadContext<'_>, top: Value<'_>) -> Parsed<Content> {
    let (top, mut bill) = (unwrapped(top), Bill::default());
    if let Some(subject) = top.get("metadata").and_then(|about| about.get("component")) {
        let row = bill.add(cx, subject.text_of("bom-ref"), package(subject, None))?;
        bill.subjects.push(row);
        add_parts(cx, &mut bill, subject)?;
    }
    add_parts(cx, &mut bill, top)?;
    // The id of each entry and then those of its needs, and the places of each such pair.
    let (mut ids, mut pairs) = (Vec::new(), Vec::new());
    for entry in top.items_of("dependencies") {
        let first = ids.len();
        ids.push(entry.get("ref").unwrap_or(entry));
        ids.extend(entry.items_of("dependsOn"));
        pairs.extend((first + 1..ids.len()).map(|need| [first, need]));
    }
    let rows = bill.refer(cx, &ids)?;
    pairs.into_iter().for_each(|[user, need]| bill.packages[rows[user]].needs.push(rows[need]));
    bill.finish(cx)
}

/// Adds what an object holds at any depth, as parts of the bill's subject.
fn add_parts<'t>(cx: &mut ReadContext<'_>, bill: &mut Bill<'t>, whole: Value<'t>) -> Parsed<()> {
    let mut waiting = vec![(whole, bill.subjects.first().copied())];
    while let Some((whole, owner)) = waiting.pop() {
        for part in whole.items_of("components").chain(whole.items_of("services")) {
            let row = bill.add(cx, part.text_of("bom-ref"), package(part, owner))?;
            waiting.push((part, Some(row)));
        }
    }
    Ok(())
}

fn package(component: Value<'_>, owner: Option<usize>) -> Package<'_> {
    let [group, name, version] = ["group", "name", "version"].map(|key| component.text_of(key));
    // npm's scope is a part of the name, unlike Maven's group.
    let name = if group.starts_with('@') { format!("{group}/{name}").into() } else { name.into() };
    let mut facts = vec![("license", licenses(component))];
    facts
        .extend(["type", "group", "scope", "purl"].map(|key| (key, component.text_of(key).into())));
    Package { offset: component.offset(), name, version, facts, owner, ..Package::default() }
}

fn licenses(component: Value<'_>) -> Cow<'_, str> {
    let texts = component.items_of("licenses").filter_map(|choice| {
        choice.get("license").unwrap_or(choice).first_text(["id", "name", "expression"])
    });
    texts.map(|(_, text)| text).collect::<Vec<&str>>().join(", ").into()
}
