//! NeXML (Vos and others 2012): lists of nodes and edges, whose nodes refer to taxa.

mod taxa;

use foldhash::HashMap;
use hyperbolic_core::TreeBuilder;

use super::branches::trait_name;
use super::trees::Trees;
use crate::build::{Content, ReadContext, cycles};
use crate::error::{Parsed, at, quote};
use crate::formats::generic::xml::{Element, Events};
use taxa::{Taxa, read_meta};

pub(crate) fn is_root(root: &Element<'_>, _text: &str) -> bool {
    root.is("nexml")
}

#[derive(Default)]
struct Parser {
    tree: TreeBuilder,
    trees: Trees,
    taxa: Taxa,
    /// Each row's place in the file.
    offsets: Vec<usize>,
    /// The rows that stand for a taxon, each with its number among the taxa.
    taxon_rows: Vec<(usize, usize)>,
    /// The nodes of the tree that is being read. Another tree may use their ids again.
    rows: HashMap<String, usize>,
}

pub(crate) fn read(cx: &mut ReadContext<'_>, mut events: Events<'_>) -> Parsed<Content> {
    let mut parser = Parser::default();
    while let Some(block) = events.child(cx, 1)? {
        match block.name {
            "otus" => parser.taxa.read_list(cx, &mut events)?,
            "characters" => parser.taxa.read_characters(cx, &mut events, &block)?,
            "trees" => {
                while let Some(element) = events.child(cx, 2)? {
                    if element.is("tree") || element.is("network") {
                        parser.read_tree(cx, &mut events, &element)?;
                    }
                }
            }
            _ => {}
        }
    }
    parser.finish(cx)
}

impl Parser {
    fn read_tree(
        &mut self,
        cx: &mut ReadContext<'_>,
        events: &mut Events<'_>,
        tree: &Element<'_>,
    ) -> Parsed<()> {
        let id = tree.get("id").unwrap_or("");
        let name = tree.get("label").filter(|label| !label.is_empty()).unwrap_or(id);
        let is_asked_by_id = cx.options.tree.as_deref() == Some(id);
        if !self.trees.is_wanted(cx, if is_asked_by_id { id } else { name }) {
            return Ok(());
        }
        let (first, depth) = (self.tree.records().len(), events.depth());
        self.rows = HashMap::default();
        while let Some(element) = events.child(cx, depth)? {
            let row = match element.name {
                "node" => self.add_node(cx, &element)?,
                "edge" | "rootedge" => self.add_edge(&element)?,
                _ => continue,
            };
            // What is said of an edge, such as its support, is said of the node that it leads to.
            for (name, value) in read_meta(cx, events, &element)? {
                self.tree.records_mut().set_attribute(row, trait_name(&name), &value);
            }
        }
        let mut rows = first..self.tree.records().len();
        if rows.is_empty() {
            return at(tree.offset, "this tree has no nodes");
        }
        self.trees.keep(rows.find(|&row| self.tree.parent(row).is_none()).unwrap_or(first), name);
        Ok(())
    }

    fn add_node(&mut self, cx: &mut ReadContext<'_>, node: &Element<'_>) -> Parsed<usize> {
        let (id, offset) = (node.required("id")?, node.offset);
        let taxon = node.get("otu").map(|otu| self.taxa.number(offset, otu)).transpose()?;
        // Many writers repeat the id as the label.
        let own = node
            .get("label")
            .filter(|&label| !label.is_empty() && (label != id || taxon.is_none()));
        let label = own.or(taxon.map(|taxon| self.taxa.label(taxon))).unwrap_or("");
        cx.expand(offset, "text", label.len() + crate::limits::NODE_BYTES)?;
        let row = cx.add(&mut self.tree, offset, None, label)?;
        if self.rows.insert(id.to_owned(), row).is_some() {
            return at(offset, format!("the id {} belongs to an earlier node too", quote(id)));
        }
        self.tree.records_mut().set_id(row, id);
        self.offsets.push(offset);
        self.taxon_rows.extend(taxon.map(|taxon| (row, taxon)));
        Ok(row)
    }

    /// Gives the row of its target. In a network, a node's further parents are links.
    fn add_edge(&mut self, edge: &Element<'_>) -> Parsed<usize> {
        let end = |name: &str| {
            let id = edge.required(name)?;
            let unknown = || {
                at(
                    edge.offset,
                    format!("this edge names {}, which is not among the nodes", quote(id)),
                )
            };
            self.rows.get(id).copied().map_or_else(unknown, Ok)
        };
        let target = end("target")?;
        if edge.is("edge") {
            let source = end("source")?;
            if self.tree.parent(target).is_some() {
                ReadContext::admit_edges(edge.offset, 0, 1)?;
                self.tree.add_link(source, target);
                return Ok(target);
            }
            self.tree.set_parent(target, Some(source));
        }
        self.tree.records_mut().set_attribute(target, "length", edge.get("length").unwrap_or(""));
        Ok(target)
    }

    fn finish(mut self, cx: &mut ReadContext<'_>) -> Parsed<Content> {
        cycles::refuse(&self.tree, |row| self.offsets[row])?;
        let records = self.tree.records_mut();
        self.trees.finish(cx, records)?;
        // The characters may come after the trees.
        for &(row, taxon) in &self.taxon_rows {
            if records.label(row) != self.taxa.label(taxon) {
                cx.expand(self.offsets[row], "text", self.taxa.label(taxon).len())?;
                records.set_attribute(row, "taxon", self.taxa.label(taxon));
            }
            for (name, value) in self.taxa.facts(taxon) {
                cx.expand(
                    self.offsets[row],
                    "attributes",
                    crate::limits::NODE_BYTES + name.len() + value.len(),
                )?;
                records.set_attribute(row, trait_name(name), value);
            }
        }
        Ok(Content::Tree(self.tree))
    }
}
