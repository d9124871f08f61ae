//! phyloXML (Han and Zmasek 2009): nested `clade` elements, each with elements that describe it.

use hyperbolic_core::TreeBuilder;

use super::branches::trait_name;
use super::trees::Trees;
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, at, quote};
use crate::formats::generic::xml::{Element, Events};
use crate::text::number;

/// A clade with no name is labelled by the first of these that it has.
const NAMES: [&str; 7] = [
    "name",
    "scientific name",
    "common name",
    "code",
    "sequence name",
    "sequence symbol",
    "sequence accession",
];
/// Parts of a sequence that are long, and say nothing at a glance.
const UNREAD: [&str; 3] = ["mol_seq", "domain_architecture", "cross_references"];

pub(crate) fn is_root(root: &Element<'_>, _text: &str) -> bool {
    root.is("phyloxml")
}

pub(crate) fn read(cx: &mut ReadContext<'_>, mut events: Events<'_>) -> Parsed<Content> {
    let (mut tree, mut trees) = (TreeBuilder::new(), Trees::default());
    while let Some(phylogeny) = events.child(cx, 1)? {
        if !phylogeny.is("phylogeny") {
            continue;
        }
        let mut name = String::new();
        while let Some(element) = events.child(cx, 2)? {
            if element.is("name") {
                name = events.text(cx)?.into_owned();
            } else if element.is("clade") && trees.is_wanted(cx, &name) {
                trees.keep(tree.records().len(), &name);
                read_clades(cx, &mut events, &mut tree, &element)?;
            }
        }
    }
    trees.finish(cx, tree.records_mut())?;
    Ok(Content::Tree(tree))
}

/// A clade that is open, with what has been said of it since its start or its last child.
struct Clade {
    row: usize,
    offset: usize,
    facts: Vec<(String, String)>,
    /// The place in [`NAMES`] of its label so far.
    label_rank: usize,
}

/// Reads the clade that has just been opened, and all that it holds.
fn read_clades(
    cx: &mut ReadContext<'_>,
    events: &mut Events<'_>,
    tree: &mut TreeBuilder,
    root: &Element<'_>,
) -> Parsed<()> {
    let above = events.depth() - 1;
    let mut open = vec![Clade::new(cx, tree, None, root)?];
    loop {
        let depth = above + open.len();
        let Some(clade) = open.last_mut() else { return Ok(()) };
        match events.child(cx, depth)? {
            Some(element) if element.is("clade") => {
                clade.store(cx, tree)?;
                let child = Clade::new(cx, tree, Some(clade.row), &element)?;
                open.push(child);
            }
            Some(element) => clade.describe(cx, events, &element)?,
            None => {
                clade.store(cx, tree)?;
                open.pop();
            }
        }
    }
}

impl Clade {
    fn new(
        cx: &mut ReadContext<'_>,
        tree: &mut TreeBuilder,
        parent: Option<usize>,
        element: &Element<'_>,
    ) -> Parsed<Self> {
        let row = cx.add(tree, element.offset, parent, "")?;
        let mut clade =
            Self { row, offset: element.offset, facts: Vec::new(), label_rank: NAMES.len() };
        tree.records_mut().set_id(row, element.get("id_source").unwrap_or(""));
        clade.note_length(element.offset, element.get("branch_length").unwrap_or(""))?;
        Ok(clade)
    }

    fn note(&mut self, name: impl Into<String>, value: impl Into<String>) {
        self.facts.push((name.into(), value.into()));
    }

    fn note_length(&mut self, offset: usize, length: &str) -> Parsed<()> {
        if !length.is_empty() && length.parse::<f64>().is_err() {
            return at(offset, format!("the branch length {} is not a number", quote(length)));
        }
        self.note("length", length);
        Ok(())
    }

    /// Reads an element of the clade that is not a clade.
    fn describe(
        &mut self,
        cx: &mut ReadContext<'_>,
        events: &mut Events<'_>,
        element: &Element<'_>,
    ) -> Parsed<()> {
        match element.name {
            "branch_length" => self.note_length(element.offset, &events.text(cx)?)?,
            "confidence" => {
                let value = events.text(cx)?;
                if let Some(kind) =
                    element.get("type").filter(|kind| !["", "unknown"].contains(kind))
                {
                    self.note(kind, &*value);
                }
                self.note("support", value);
            }
            "property" => {
                let reference = element.required("ref")?;
                self.note(
                    trait_name(reference.split_once(':').map_or(reference, |(_, name)| name)),
                    events.text(cx)?,
                );
            }
            "color" => self.note("color", color(cx, events)?),
            "taxonomy" | "sequence" | "events" | "date" | "distribution" | "binary_characters" => {
                self.describe_by_parts(cx, events, element.name)?;
            }
            "reference" => self.note(
                "reference",
                element
                    .get("doi")
                    .map_or_else(|| events.text(cx), |doi| Ok(doi.to_owned().into()))?,
            ),
            name => self.note(name.replace('_', " "), events.text(cx)?),
        }
        Ok(())
    }

    fn describe_by_parts(
        &mut self,
        cx: &mut ReadContext<'_>,
        events: &mut Events<'_>,
        whole: &str,
    ) -> Parsed<()> {
        let depth = events.depth();
        while let Some(part) = events.child(cx, depth)? {
            let name = match (whole, part.name) {
                (_, name) if UNREAD.contains(&name) => continue,
                ("taxonomy", "id") => "taxon id".to_owned(),
                ("taxonomy", "uri") => "url".to_owned(),
                ("taxonomy", name) => name.replace('_', " "),
                ("events", "type") => "event".to_owned(),
                ("events", name @ ("duplications" | "speciations" | "losses")) => name.to_owned(),
                ("date", "value") | ("distribution", "desc") => whole.to_owned(),
                ("binary_characters", name) => format!("{name} characters"),
                (_, name) => format!("{whole} {}", name.replace('_', " ")),
            };
            let is_list = whole == "binary_characters" || part.is("point") || part.is("polygon");
            self.note(name, if is_list { list(cx, events)?.into() } else { events.text(cx)? });
        }
        Ok(())
    }

    /// Of two facts with one name, the first is kept.
    fn store(&mut self, cx: &mut ReadContext<'_>, tree: &mut TreeBuilder) -> Parsed<()> {
        let records = tree.records_mut();
        for (name, value) in &self.facts {
            let rank = NAMES.iter().position(|known| known == name);
            if let Some(rank) = rank.filter(|&rank| rank < self.label_rank && !value.is_empty()) {
                cx.label(records, self.offset, self.row, value)?;
                self.label_rank = rank;
            }
        }
        let mut seen = foldhash::HashSet::default();
        for (name, value) in std::mem::take(&mut self.facts) {
            if name != "name" && !value.is_empty() && seen.insert(name.clone()) {
                records.set_attribute(self.row, &name, &value);
            }
        }
        Ok(())
    }
}

/// The texts of the children of the element that has just been opened.
fn list(cx: &mut ReadContext<'_>, events: &mut Events<'_>) -> Parsed<String> {
    let (depth, mut list) = (events.depth(), String::new());
    while events.child(cx, depth)?.is_some() {
        list.push_str(if list.is_empty() { "" } else { ", " });
        list.push_str(&events.text(cx)?);
    }
    Ok(list)
}

fn color(cx: &mut ReadContext<'_>, events: &mut Events<'_>) -> Parsed<String> {
    let (depth, mut channels) = (events.depth(), [0_u8; 3]);
    while let Some(element) = events.child(cx, depth)? {
        if let Some(place) = ["red", "green", "blue"].iter().position(|name| element.is(name)) {
            channels[place] = number(&events.text(cx)?).unwrap_or(0.0) as u8;
        }
    }
    let [red, green, blue] = channels;
    Ok(format!("#{red:02x}{green:02x}{blue:02x}"))
}
