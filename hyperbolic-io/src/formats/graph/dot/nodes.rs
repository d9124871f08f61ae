//! What the attributes of a DOT node become: its label, its link, its colours and the rest.

use std::collections::BTreeMap;

use foldhash::HashMap;
use hyperbolic_core::Records;
use hyperbolic_core::text::same_but_for_case;

use super::color;
use super::label::{self, Names};
use super::lexer::{Attribute, Id};
use super::scope::text_bytes;
use crate::build::ReadContext;
use crate::error::Parsed;

/// Attributes that only style Graphviz's own drawing.
pub(crate) const STYLING: [&str; 11] = [
    "fontname",
    "fontsize",
    "fontcolor",
    "width",
    "height",
    "margin",
    "pos",
    "style",
    "penwidth",
    "fixedsize",
    "rects",
];

/// Where attributes are given.
#[derive(Clone, Copy)]
pub(super) struct Place<'p> {
    pub(super) row: usize,
    pub(super) offset: usize,
    pub(super) graph: &'p str,
}

#[derive(Default)]
pub(super) struct Nodes<'a> {
    /// Labels with markup, by row and with their offsets. They wait for the end, as their meaning
    /// depends on a `shape` that may come later.
    waiting: BTreeMap<usize, (usize, Id<'a>)>,
    /// With `--label`: the rank of the attribute that has labelled each node.
    ranks: HashMap<usize, usize>,
}

impl<'a> Nodes<'a> {
    /// Takes a new node, whose id is its label until it gets another.
    #[inline]
    pub(super) fn name(&mut self, place: Place<'_>, id: &Id<'a>) {
        if id.is_html() || id.text.contains(['\\', '&']) {
            self.waiting.insert(place.row, (place.offset, id.clone()));
        }
    }

    /// As [`apply`](Self::apply), for attributes that the text has once for several nodes.
    pub(super) fn share(
        &mut self,
        cx: &mut ReadContext<'_>,
        records: &mut Records,
        place: Place<'_>,
        attributes: &[Attribute<'a>],
    ) -> Parsed<()> {
        let bytes = attributes.len() * crate::limits::CELL_BYTES + text_bytes(attributes);
        cx.expand(place.offset, "attributes", bytes)?;
        self.apply(cx, records, place, attributes)
    }

    pub(super) fn apply(
        &mut self,
        cx: &mut ReadContext<'_>,
        records: &mut Records,
        place: Place<'_>,
        attributes: &[Attribute<'a>],
    ) -> Parsed<()> {
        for (name, value) in attributes {
            if !self.is_label(cx, place.row, name) {
                store(cx, records, place, name, &value.text)?;
            } else if label::is_plain(value) {
                cx.admit(place.offset, 0, &value.text)?;
                records.set_label(place.row, &value.text);
                self.waiting.remove(&place.row);
            } else {
                self.waiting.insert(place.row, (place.offset, value.clone()));
            }
        }
        Ok(())
    }

    #[inline]
    fn is_label(&mut self, cx: &mut ReadContext<'_>, row: usize, name: &str) -> bool {
        let asked = &cx.options.label;
        if asked.is_empty() {
            return name == "label";
        }
        let Some(place) = asked.iter().position(|asked| same_but_for_case(name, asked)) else {
            return false;
        };
        // The exact name goes before one in another letter case.
        let rank = 2 * place + usize::from(name != asked[place]);
        cx.has_asked_label = true;
        let best = self.ranks.entry(row).or_insert(rank);
        *best = rank.min(*best);
        *best == rank
    }

    pub(super) fn finish(
        self,
        cx: &mut ReadContext<'_>,
        records: &mut Records,
        graph: &str,
    ) -> Parsed<()> {
        records.sort();
        // Shapes are looked up first, while the attributes are in order.
        let is_record = |&row: &usize| {
            records.attribute(row, "shape").is_some_and(|shape| shape.ends_with("record"))
        };
        let shapes: Vec<bool> = self.waiting.keys().map(is_record).collect();
        for ((row, (offset, id)), is_record) in self.waiting.into_iter().zip(shapes) {
            let names = Names { node: records.id(row).unwrap_or(""), graph };
            let label::Text { name, details, fields } = label::text(&id, names, is_record);
            cx.admit(offset, 0, &name)?;
            let field_bytes: usize =
                fields.iter().map(|(key, value)| key.len() + value.len()).sum();
            cx.expand(offset, "text", name.len() + details.len() + field_bytes)?;
            records.set_label(row, &name);
            records.set_attribute(row, "details", &details);
            fields.iter().for_each(|(key, value)| records.set_attribute(row, key, value));
        }
        Ok(())
    }
}

fn store(
    cx: &mut ReadContext<'_>,
    records: &mut Records,
    place: Place<'_>,
    name: &str,
    value: &str,
) -> Parsed<()> {
    match name {
        "color" | "fillcolor" => records.set_attribute(place.row, name, &color::plain(value)),
        "URL" | "href" if value.contains(['\\', '&']) => {
            let names = Names { node: records.id(place.row).unwrap_or(""), graph: place.graph };
            let address = label::address(value, names);
            cx.expand(place.offset, "text", address.len())?;
            records.set_attribute(place.row, name, &address);
        }
        _ if STYLING.contains(&name) => {}
        _ => records.set_attribute(place.row, name, value),
    }
    Ok(())
}
