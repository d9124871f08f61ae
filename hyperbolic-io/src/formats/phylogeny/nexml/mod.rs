//! NeXML (Vos and others 2012): lists of nodes and edges, whose nodes refer to taxa.

mod taxa;

use foldhash::HashMap;
use hyperbolic_core::TreeBuilder;

use super::branches::trait_name;
use super::trees::Trees;
use crate::cycles;
use crate::error::{Parsed, at, quote};
use crate::formats::xml::{Element, Events};
use crate::job::{Content, Job};
use crate::memory::STRING_BYTES;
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

pub(crate) fn read(job: &mut Job<'_>, mut events: Events<'_>) -> Parsed<Content> {
    let mut parser = Parser::default();
    while let Some(block) = events.child(job, 1)? {
        match block.name {
            "otus" => parser.taxa.read_list(job, &mut events)?,
            "characters" => parser.taxa.read_characters(job, &mut events, &block)?,
            "trees" => {
                while let Some(element) = events.child(job, 2)? {
                    if element.is("tree") || element.is("network") {
                        parser.read_tree(job, &mut events, &element)?;
                    }
                }
            }
            _ => {}
        }
    }
    parser.finish(job)
}

impl Parser {
    fn read_tree(
        &mut self,
        job: &mut Job<'_>,
        events: &mut Events<'_>,
        tree: &Element<'_>,
    ) -> Parsed<()> {
        let id = tree.get("id").unwrap_or("");
        let name = tree.get("label").filter(|label| !label.is_empty()).unwrap_or(id);
        let is_asked_by_id = job.options.tree.as_deref() == Some(id);
        if !self.trees.is_wanted(job, if is_asked_by_id { id } else { name }) {
            return Ok(());
        }
        let (first, depth) = (self.tree.records().len(), events.depth());
        self.rows = HashMap::default();
        while let Some(element) = events.child(job, depth)? {
            let row = match element.name {
                "node" => self.add_node(job, &element)?,
                "edge" | "rootedge" => self.add_edge(job, &element)?,
                _ => continue,
            };
            // What is said of an edge, such as its support, is said of the node that it leads to.
            for (name, value) in read_meta(job, events, &element)? {
                job.set(self.tree.records_mut(), row, trait_name(&name), &value)?;
            }
        }
        let mut rows = first..self.tree.records().len();
        if rows.is_empty() {
            return at(tree.offset, "this tree has no nodes");
        }
        self.trees.keep(rows.find(|&row| self.tree.parent(row).is_none()).unwrap_or(first), name);
        Ok(())
    }

    fn add_node(&mut self, job: &mut Job<'_>, node: &Element<'_>) -> Parsed<usize> {
        let (id, offset) = (node.required("id")?, node.offset);
        let taxon = node.get("otu").map(|otu| self.taxa.number(offset, otu)).transpose()?;
        // Many writers repeat the id as the label.
        let own = node
            .get("label")
            .filter(|&label| !label.is_empty() && (label != id || taxon.is_none()));
        let label = own.or(taxon.map(|taxon| self.taxa.label(taxon))).unwrap_or("");
        job.expand(offset, "text", label.len() + STRING_BYTES)?;
        let row = job.add(&mut self.tree, offset, None, label)?;
        if self.rows.insert(id.to_owned(), row).is_some() {
            return at(offset, format!("the id {} belongs to an earlier node too", quote(id)));
        }
        self.tree.records_mut().set_id(row, id);
        self.offsets.push(offset);
        self.taxon_rows.extend(taxon.map(|taxon| (row, taxon)));
        Ok(row)
    }

    /// Gives the row of its target. In a network, a node's further parents are links.
    fn add_edge(&mut self, job: &mut Job<'_>, edge: &Element<'_>) -> Parsed<usize> {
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
                job.admit_edges(edge.offset, 0, 1)?;
                self.tree.add_link(source, target);
                return Ok(target);
            }
            self.tree.set_parent(target, Some(source));
        }
        job.set(self.tree.records_mut(), target, "length", edge.get("length").unwrap_or(""))?;
        Ok(target)
    }

    fn finish(mut self, job: &mut Job<'_>) -> Parsed<Content> {
        cycles::refuse(&self.tree, |row| self.offsets[row])?;
        let records = self.tree.records_mut();
        self.trees.finish(job, records)?;
        // The characters may come after the trees.
        for &(row, taxon) in &self.taxon_rows {
            if records.label(row) != self.taxa.label(taxon) {
                job.expand(self.offsets[row], "text", self.taxa.label(taxon).len())?;
                job.set(records, row, "taxon", self.taxa.label(taxon))?;
            }
            for (name, value) in self.taxa.facts(taxon) {
                job.expand(
                    self.offsets[row],
                    "attributes",
                    STRING_BYTES + name.len() + value.len(),
                )?;
                job.set(records, row, trait_name(name), value)?;
            }
        }
        Ok(Content::Tree(self.tree))
    }
}
