//! NeXML's taxa, with their annotations and the traits that matrices of characters give them.

use foldhash::HashMap;

use crate::build::ReadContext;
use crate::error::{Parsed, at, quote};
use crate::formats::generic::xml::{Element, Event, Events};

/// What writers call the support of a branch. The last two are one term of the CDAO ontology.
const SUPPORTS: [&str; 5] =
    ["bootstrap", "posterior", "confidence", "has_Support_Value", "CDAO_0000214"];

/// Names and their values.
type Facts = Vec<(String, String)>;

#[derive(Default)]
pub(super) struct Taxa {
    numbers: HashMap<String, usize>,
    labels: Vec<String>,
    facts: Vec<Facts>,
}

impl Taxa {
    pub(super) fn number(&self, offset: usize, id: &str) -> Parsed<usize> {
        let unknown = || at(offset, format!("{} is not among the taxa", quote(id)));
        self.numbers.get(id).copied().map_or_else(unknown, Ok)
    }

    pub(super) fn label(&self, taxon: usize) -> &str {
        &self.labels[taxon]
    }

    pub(super) fn facts(&self, taxon: usize) -> &[(String, String)] {
        &self.facts[taxon]
    }

    /// Reads the `otus` that have just been opened.
    pub(super) fn read_list(
        &mut self,
        cx: &mut ReadContext<'_>,
        events: &mut Events<'_>,
    ) -> Parsed<()> {
        let depth = events.depth();
        while let Some(element) = events.child(cx, depth)? {
            if element.is("otu") {
                self.numbers.insert(element.required("id")?.to_owned(), self.labels.len());
                self.labels.push(title(&element)?.to_owned());
                self.facts.push(read_meta(cx, events, &element)?);
            }
        }
        Ok(())
    }

    /// Reads the `characters` that have just been opened, unless they are those of molecules.
    pub(super) fn read_characters(
        &mut self,
        cx: &mut ReadContext<'_>,
        events: &mut Events<'_>,
        block: &Element<'_>,
    ) -> Parsed<()> {
        let kind = block.get("type").unwrap_or("");
        let is_continuous = kind.contains("Continuous");
        if !is_continuous && !kind.contains("Standard") {
            return Ok(());
        }
        let (depth, mut taxon) = (events.depth(), None);
        let (mut traits, mut states): (HashMap<String, String>, HashMap<String, String>) =
            Default::default();
        while events.depth() >= depth {
            let Some(Event::Open(element)) = events.next_markup(cx)? else { continue };
            match (element.name, taxon) {
                ("char", _) => drop(
                    traits.insert(element.required("id")?.to_owned(), title(&element)?.to_owned()),
                ),
                ("state" | "polymorphic_state_set" | "uncertain_state_set", _) => {
                    let name = element.get("label").or(element.get("symbol")).unwrap_or("");
                    states.insert(element.required("id")?.to_owned(), name.to_owned());
                }
                ("row", _) => taxon = Some(self.number(element.offset, element.required("otu")?)?),
                ("cell", Some(taxon)) => {
                    let (id, state) = (element.required("char")?, element.required("state")?);
                    let name = traits.get(id).map_or(id, String::as_str);
                    let value =
                        states.get(state).filter(|_| !is_continuous).map_or(state, String::as_str);
                    cx.expand(element.offset, "text", name.len() + value.len())?;
                    self.facts[taxon].push((name.to_owned(), value.to_owned()));
                }
                _ => {}
            }
        }
        Ok(())
    }
}

/// An element's label, or else its id.
fn title<'e>(element: &'e Element<'_>) -> Parsed<&'e str> {
    element
        .get("label")
        .filter(|label| !label.is_empty())
        .map_or_else(|| element.required("id"), Ok)
}

/// What is said of the element that has just been opened, by its `meta` children or, as Biopython
/// writes it, by itself. The names lose their prefixes.
pub(super) fn read_meta(
    cx: &mut ReadContext<'_>,
    events: &mut Events<'_>,
    element: &Element<'_>,
) -> Parsed<Facts> {
    let (depth, mut facts) = (events.depth(), Facts::new());
    if let Some((key, value)) = element.get("property").zip(element.get("content")) {
        facts.push(fact(key, value));
    }
    while let Some(meta) = events.child(cx, depth)? {
        let Some(key) = meta.get("property").or(meta.get("rel")) else { continue };
        facts.push(match meta.get("content").or(meta.get("href")) {
            Some(value) => fact(key, value),
            None => fact(key, &events.text(cx)?),
        });
    }
    Ok(facts)
}

fn fact(key: &str, value: &str) -> (String, String) {
    match key.rsplit(':').next().unwrap_or(key) {
        // A term of a vocabulary is the end of its address, as in `…/TaxonRank#Species`.
        "rank" => ("rank".to_owned(), value.rsplit('#').next().unwrap_or(value).to_lowercase()),
        name if SUPPORTS.iter().any(|known| known.eq_ignore_ascii_case(name)) => {
            ("support".to_owned(), value.to_owned())
        }
        name => (name.to_owned(), value.to_owned()),
    }
}
