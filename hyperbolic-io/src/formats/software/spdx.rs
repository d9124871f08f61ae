//! SPDX in JSON. Version 2 has lists of `packages`, `files` and `relationships`, and version 3 has
//! them all as elements of one `@graph`.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};

use super::bill::Bill;
use super::packages::Package;
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, quote_all};
use crate::formats::generic::json::Value;

/// What an element says of another.
#[derive(Clone, Copy, PartialEq)]
enum Relation {
    Needs,
    Holds,
    Describes,
}

/// The meaning of a relationship's type in either version, and whether it is stated from the far end.
fn relation(name: &str) -> Option<(Relation, bool)> {
    Some(match name {
        "DEPENDS_ON"
        | "HAS_PREREQUISITE"
        | "STATIC_LINK"
        | "DYNAMIC_LINK"
        | "dependsOn"
        | "hasPrerequisite"
        | "hasStaticLink"
        | "hasDynamicLink"
        | "hasOptionalDependency"
        | "hasProvidedDependency"
        | "usesTool" => (Relation::Needs, false),
        "PREREQUISITE_FOR" => (Relation::Needs, true),
        _ if name.ends_with("DEPENDENCY_OF") || name.ends_with("_TOOL_OF") => {
            (Relation::Needs, true)
        }
        "CONTAINS" | "contains" | "hasOptionalComponent" => (Relation::Holds, false),
        "CONTAINED_BY" | "OPTIONAL_COMPONENT_OF" | "PACKAGE_OF" => (Relation::Holds, true),
        "DESCRIBES" | "describes" => (Relation::Describes, false),
        "DESCRIBED_BY" => (Relation::Describes, true),
        _ => return None,
    })
}

/// What stands for a value that is not there, or not known.
fn is_blank(text: &str) -> bool {
    ["NONE", "NOASSERTION", "NoneElement", "NoAssertionElement"].contains(&text)
}

/// GitHub has the bill under `sbom`, and an attestation under `predicate`.
fn unwrapped(top: Value<'_>) -> Value<'_> {
    top.get("sbom").or(top.get("predicate")).unwrap_or(top)
}

pub(crate) fn is_bill(top: Value<'_>) -> bool {
    let top = unwrapped(top);
    let mut contexts = top.get("@context").into_iter().chain(top.items_of("@context"));
    top.text_of("spdxVersion").starts_with("SPDX-")
        || contexts.any(|context| context.text().contains("spdx.org/rdf/3"))
}

/// A relation, from the id of one element to that of another.
type Statement<'t> = (Relation, [Value<'t>; 2]);

pub(crate) fn read(cx: &mut ReadContext<'_>, top: Value<'_>) -> Parsed<Content> {
    let (top, mut bill) = (unwrapped(top), Bill::default());
    for element in elements(top, "packages", "Package") {
        bill.add(cx, id(element), package(element))?;
    }
    let statements = statements(cx, &bill, top);
    let statements = between_nodes(cx, &mut bill, top, statements)?;
    let ends: Vec<Value<'_>> = statements.iter().flat_map(|statement| statement.1).collect();
    let rows = bill.refer(cx, &ends)?;
    for ((relation, _), &[from, to]) in statements.iter().zip(rows.as_chunks::<2>().0) {
        match relation {
            Relation::Needs => bill.packages[from].needs.push(to),
            Relation::Holds => drop(bill.packages[to].owner.get_or_insert(from)),
            Relation::Describes => bill.subjects.push(to),
        }
    }
    cx.title = top.first_text(["name"]).map(|(_, name)| name.to_owned());
    bill.finish(cx)
}

/// The elements in a list of version 2, or of a class of version 3.
fn elements<'t>(
    top: Value<'t>,
    list: &str,
    class: &'static str,
) -> impl Iterator<Item = Value<'t>> + use<'t> {
    top.items_of(list).chain(top.items_of("@graph").filter(move |&element| is_a(element, class)))
}

/// What a document describes is stated with the same id at both ends.
fn statements<'t>(cx: &mut ReadContext<'_>, bill: &Bill<'t>, top: Value<'t>) -> Vec<Statement<'t>> {
    let roots = top.items_of("@graph").flat_map(|collection| collection.items_of("rootElement"));
    let subjects = top.items_of("documentDescribes").chain(roots);
    let mut statements: Vec<Statement<'t>> =
        subjects.map(|id| (Relation::Describes, [id, id])).collect();
    for package in top.items_of("packages") {
        let files = package.items_of("hasFiles");
        statements.extend(
            files.filter_map(|file| Some((Relation::Holds, [package.get("SPDXID")?, file]))),
        );
    }
    let mut unread: BTreeSet<&str> = BTreeSet::new();
    for relationship in elements(top, "relationships", "Relationship") {
        let name = relationship.text_of("relationshipType");
        let from = relationship.get("spdxElementId").or_else(|| relationship.get("from"));
        let targets =
            relationship.get("relatedSpdxElement").into_iter().chain(relationship.items_of("to"));
        for ends in targets.filter_map(|to| Some([from?, to])) {
            let Some((relation, is_reversed)) = relation(name) else {
                unread.extend(ends.iter().all(|end| bill.has(end.text())).then_some(name));
                continue;
            };
            let [from, to] = if is_reversed { [ends[1], ends[0]] } else { ends };
            statements
                .push((relation, [if relation == Relation::Describes { to } else { from }, to]));
        }
    }
    if !unread.is_empty() {
        cx.warn(
            None,
            format_args!("relationships of these types are not drawn: {}", quote_all(unread)),
        );
    }
    statements
}

/// Drops what is stated of elements that are no nodes, such as the document, and adds each file that
/// something is stated of.
fn between_nodes<'t>(
    cx: &mut ReadContext<'_>,
    bill: &mut Bill<'t>,
    top: Value<'t>,
    mut statements: Vec<Statement<'t>>,
) -> Parsed<Vec<Statement<'t>>> {
    let others = top.items_of("@graph").filter(|&it| !is_a(it, "Package") && !is_a(it, "File"));
    let others: HashSet<&str> =
        others.chain(top.items_of("snippets")).chain([top]).map(id).collect();
    statements.retain(|(_, ends)| {
        ends.iter().all(|end| !is_blank(end.text()) && !others.contains(end.text()))
    });

    let mut files: HashMap<&str, Value<'t>> =
        elements(top, "files", "File").map(|it| (id(it), it)).collect();
    for end in statements.iter().flat_map(|statement| statement.1) {
        if let Some(file) = files.remove(end.text()) {
            bill.add(cx, end.text(), package(file))?;
        }
    }
    if !files.is_empty() {
        cx.warn(
            None,
            format_args!("files that no package holds are left out, {} in all", files.len()),
        );
    }
    Ok(statements)
}

/// Whether an element of version 3 is of a class, as `software_Package` is a `Package`.
fn is_a(element: Value<'_>, class: &str) -> bool {
    element.first_text(["type", "@type"]).is_some_and(|(_, name)| name.ends_with(class))
}

/// Version 3 spells the key `spdxId`, which matches too.
fn id(element: Value<'_>) -> &str {
    element.first_text(["SPDXID", "@id"]).map_or("", |(_, id)| id)
}

fn package<'t>(element: Value<'t>) -> Package<'t> {
    let text = |keys: &[&str]| {
        let mut texts = keys.iter().map(|key| element.text_of(key));
        texts.find(|text| !text.is_empty() && !is_blank(text)).unwrap_or("")
    };
    let mut references = element.items_of("externalRefs");
    let purl = references.find(|it| it.text_of("referenceType") == "purl");
    let facts = [
        ("license", text(&["licenseConcluded", "licenseDeclared"])),
        ("type", text(&["primaryPackagePurpose", "software_primaryPurpose"])),
        ("purl", purl.map_or(text(&["software_packageUrl"]), |it| it.text_of("referenceLocator"))),
    ];
    Package {
        offset: element.offset(),
        name: text(&["name", "fileName", "SPDXID"]).into(),
        version: text(&["versionInfo", "software_packageVersion"]),
        facts: facts.map(|(key, value)| (key, value.into())).into(),
        ..Package::default()
    }
}
