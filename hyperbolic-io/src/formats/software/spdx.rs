//! SPDX in JSON. Version 2 has lists of `packages`, `files` and `relationships`, and version 3 has
//! them all as elements of one `@graph`.

use foldhash::HashMap;

use super::bill::Bill;
use super::packages::Package;
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, quote_all};
use crate::formats::generic::json::Value;

/// What an element says of another.
#[derive(Clone, Copy)]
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

#[derive(Default)]
struct Document<'t> {
    bill: Bill<'t>,
    /// The other elements by their ids. A file becomes a node once something needs or holds it.
    others: HashMap<&'t str, Value<'t>>,
    /// The types of the relationships that are not drawn.
    unread: Vec<&'t str>,
}

pub(crate) fn read(cx: &mut ReadContext<'_>, top: Value<'_>) -> Parsed<Content> {
    let (top, mut document) = (unwrapped(top), Document::default());
    let graph = |kind: &'static str| top.items_of("@graph").filter(move |it| is_a(*it, kind));
    for element in top.items_of("packages").chain(graph("Package")) {
        document.bill.add(cx, id(element), package(element))?;
    }
    let others =
        top.items_of("files").chain(top.items_of("snippets")).chain(top.items_of("@graph"));
    document.others = others.chain([top]).map(|element| (id(element), element)).collect();

    let roots = top.items_of("@graph").flat_map(|collection| collection.items_of("rootElement"));
    for subject in top.items_of("documentDescribes").chain(roots) {
        document.relate(cx, Relation::Describes, [subject, subject])?;
    }
    for element in top.items_of("packages") {
        let mut pairs =
            element.items_of("hasFiles").filter_map(|it| Some([element.get("SPDXID")?, it]));
        pairs.try_for_each(|ends| document.relate(cx, Relation::Holds, ends))?;
    }
    for relationship in top.items_of("relationships").chain(graph("Relationship")) {
        document.take(cx, relationship)?;
    }
    cx.title = top.first_text(["name"]).map(|(_, name)| name.to_owned());
    let files = top.items_of("files").chain(graph("File"));
    document.warn_of_the_rest(cx, files);
    document.bill.finish(cx)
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

impl<'t> Document<'t> {
    fn take(&mut self, cx: &mut ReadContext<'_>, relationship: Value<'t>) -> Parsed<()> {
        let name = relationship.text_of("relationshipType");
        let from = relationship.get("spdxElementId").or(relationship.get("from"));
        let targets =
            relationship.get("relatedSpdxElement").into_iter().chain(relationship.items_of("to"));
        for (from, to) in targets.filter_map(|to| Some((from?, to))) {
            let is_package = |end: Value<'_>| self.bill.find(end.text()).is_some();
            match relation(name) {
                Some((relation, false)) => self.relate(cx, relation, [from, to])?,
                Some((relation, true)) => self.relate(cx, relation, [to, from])?,
                None if is_package(from) && is_package(to) => self.unread.push(name),
                None => {}
            }
        }
        Ok(())
    }

    fn relate(
        &mut self,
        cx: &mut ReadContext<'_>,
        relation: Relation,
        [from, to]: [Value<'t>; 2],
    ) -> Parsed<()> {
        let Some(to) = self.row(cx, to)? else { return Ok(()) };
        let from = if let Relation::Describes = relation { None } else { self.row(cx, from)? };
        match (relation, from) {
            (Relation::Needs, Some(from)) => self.bill.packages[from].needs.push(to),
            (Relation::Holds, Some(from)) => drop(self.bill.packages[to].owner.get_or_insert(from)),
            (Relation::Describes, _) => self.bill.subjects.push(to),
            (_, None) => {}
        }
        Ok(())
    }

    /// The place of a package or a file. The document itself is neither.
    fn row(&mut self, cx: &mut ReadContext<'_>, reference: Value<'t>) -> Parsed<Option<usize>> {
        let id = reference.text();
        if let Some(row) = self.bill.find(id) {
            return Ok(Some(row));
        }
        match self.others.get(id) {
            Some(&file) if file.get("fileName").is_some() || is_a(file, "File") => {
                self.bill.add(cx, id, package(file)).map(Some)
            }
            None if !is_blank(id) => self.bill.refer(cx, reference.offset(), id).map(Some),
            _ => Ok(None),
        }
    }

    fn warn_of_the_rest(
        &mut self,
        cx: &mut ReadContext<'_>,
        files: impl Iterator<Item = Value<'t>>,
    ) {
        let count = files.filter(|&file| self.bill.find(id(file)).is_none()).count();
        if count > 0 {
            cx.warn(None, format_args!("files that no package holds are left out, {count} in all"));
        }
        self.unread.sort_unstable();
        self.unread.dedup();
        if !self.unread.is_empty() {
            let names = quote_all(self.unread.iter().copied());
            cx.warn(None, format_args!("relationships of these types are not drawn: {names}"));
        }
    }
}
