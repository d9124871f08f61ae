//! Graphviz's DOT language.

mod label;
mod lexer;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use hyperbolic_core::Graph;

use super::scanner::unclosed;
use crate::Format;
use crate::error::Parsed;
use crate::job::{Content, Job, number};
use lexer::{Id, Lexer};

/// Attributes that only style Graphviz's own drawing.
const STYLING: [&str; 11] = [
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

type Attributes<'a> = Vec<(Cow<'a, str>, Id<'a>)>;

/// The format, if the text starts as DOT does. LibSea starts almost alike.
pub(crate) fn announced(text: &str) -> Option<Format> {
    let mut lexer = Lexer::new(text);
    let capitalised = lexer.space().is_ok() && lexer.scanner.rest().starts_with("Graph");
    let (_, name) = lexer.header().ok()?;
    let libsea = capitalised
        && name.is_empty()
        && lexer.space().is_ok()
        && matches!(lexer.scanner.peek()?, b'@' | b';' | b'"')
        && {
            let first = if lexer.scanner.peek() == Some(b'"') {
                lexer.id().is_ok() && lexer.eat(b';').ok()?
            } else {
                true
            };
            first && text.contains("###")
                || text.contains("$spanning_tree")
                || text.contains("@numNodes")
                || lexer.scanner.peek()? == b';'
        };
    Some(if libsea { Format::LibSea } else { Format::Dot })
}

/// The graph or a subgraph, while it is open.
#[derive(Default)]
struct Scope<'a> {
    offset: usize,
    name: Option<Cow<'a, str>>,
    /// Where its nodes start in [`Parser::mentions`].
    start: usize,
    node_defaults: Rc<Attributes<'a>>,
    edge_defaults: Rc<Attributes<'a>>,
    /// The ends of the edge statement being read, each as stretches of [`Parser::mentions`].
    ends: Vec<Range<usize>>,
}

struct Parser<'a, 'j> {
    job: &'j mut Job<'a>,
    lexer: Lexer<'a>,
    graph: Graph,
    name: Cow<'a, str>,
    directed: bool,
    /// Every node as it is named. A subgraph's nodes are a stretch of it, so nesting costs nothing.
    mentions: Vec<u32>,
    named: HashMap<Cow<'a, str>, Vec<Range<usize>>>,
    /// Labels with markup, by row and with their offsets. They wait for the end, as their meaning
    /// depends on a `shape` that may come later.
    labels: BTreeMap<usize, (usize, Id<'a>)>,
    /// Room for the attributes of a statement.
    spare: Attributes<'a>,
}

pub(super) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    let lexer = Lexer::new(job.text);
    let (mentions, named, labels, spare, name) = Default::default();
    let mut parser = Parser {
        job,
        lexer,
        graph: Graph::new(),
        name,
        directed: true,
        mentions,
        named,
        labels,
        spare,
    };
    loop {
        (parser.directed, parser.name) = parser.lexer.header()?;
        parser.graph.set_directed(parser.directed);
        parser.body()?;
        parser.lexer.eat(b';')?;
        parser.lexer.space()?;
        if parser.lexer.scanner.peek().is_none() {
            return parser.finish();
        }
        parser.job.warn(
            Some(parser.lexer.scanner.offset),
            "a further graph starts here; all are read as one",
        );
    }
}

impl<'a> Parser<'a, '_> {
    /// Reads statements up to the brace that closes the graph.
    fn body(&mut self) -> Parsed<()> {
        let mut above: Vec<Scope<'a>> = Vec::new();
        let mut scope = Scope { offset: self.lexer.scanner.offset - 1, ..Scope::default() };
        loop {
            let starting = scope.ends.is_empty();
            self.lexer.space()?;
            let offset = self.lexer.scanner.offset;
            if starting && self.lexer.scanner.peek().is_none() {
                return unclosed(scope.offset, "brace");
            } else if starting && (self.lexer.eat(b';')? || self.lexer.eat(b',')?) {
                continue;
            } else if starting && self.lexer.eat(b'}')? {
                let Some(outer) = above.pop() else { return Ok(()) };
                let inner = std::mem::replace(&mut scope, outer);
                let end = self.close(inner, !scope.ends.is_empty())?;
                scope.ends.push(end);
                self.after_end(&mut scope, offset, false)?;
                continue;
            }

            let id = self.lexer.id()?;
            if id.as_ref().is_none_or(|id| id.is_keyword("subgraph")) {
                let name = if id.is_some() { self.lexer.id()?.map(|name| name.text) } else { None };
                let (node_defaults, edge_defaults) =
                    (Rc::clone(&scope.node_defaults), Rc::clone(&scope.edge_defaults));
                let inner = Scope {
                    offset,
                    name,
                    start: self.mentions.len(),
                    node_defaults,
                    edge_defaults,
                    ends: Vec::new(),
                };
                if self.lexer.eat(b'{')? {
                    above.push(std::mem::replace(&mut scope, inner));
                } else if inner.name.is_some() {
                    let end = self.close(inner, !starting)?;
                    scope.ends.push(end);
                    self.after_end(&mut scope, offset, false)?;
                } else {
                    return self.lexer.scanner.expected(if starting {
                        "a node, a subgraph or }"
                    } else {
                        "a node or a subgraph after the edge"
                    });
                }
                continue;
            }
            let Some(id) = id else { continue };
            if starting && ["graph", "node", "edge"].iter().any(|keyword| id.is_keyword(keyword)) {
                let mut attributes = Vec::new();
                self.lexer.attributes(&mut attributes)?;
                if !id.is_keyword("graph") {
                    let defaults = Rc::make_mut(if id.is_keyword("node") {
                        &mut scope.node_defaults
                    } else {
                        &mut scope.edge_defaults
                    });
                    defaults.retain(|(name, _)| attributes.iter().all(|(new, _)| new != name));
                    defaults.extend(attributes);
                    Job::admit_defaults(offset, defaults.len())?;
                }
            } else if starting && self.lexer.eat(b'=')? {
                self.lexer.required_id("a value")?;
            } else {
                let end = self.nodes(id, offset, &scope)?;
                scope.ends.push(end);
                self.after_end(&mut scope, offset, true)?;
            }
        }
    }

    /// The nodes of a subgraph. One that is an end of an edge brings those of its earlier parts too.
    fn close(&mut self, scope: Scope<'a>, after_edge: bool) -> Parsed<Range<usize>> {
        let own = scope.start..self.mentions.len();
        let Some(name) = scope.name else { return Ok(own) };
        self.lexer.space()?;
        let parts = self.named.entry(name).or_default();
        if after_edge || self.lexer.scanner.peek() == Some(b'-') {
            let earlier: HashSet<u32> =
                parts.iter().flat_map(|part| &self.mentions[part.clone()]).copied().collect();
            let mut earlier: Vec<u32> = earlier.into_iter().collect();
            earlier.sort_unstable();
            self.mentions.extend(earlier);
            parts.clear();
        }
        parts.push(scope.start..self.mentions.len());
        Ok(scope.start..self.mentions.len())
    }

    /// A node with its port, or several with commas between them.
    fn nodes(&mut self, mut id: Id<'a>, offset: usize, scope: &Scope<'a>) -> Parsed<Range<usize>> {
        let start = self.mentions.len();
        loop {
            let known = self.graph.records().len();
            let row = self.job.node(&mut self.graph, offset, &id.text)?;
            if row == known {
                if id.is_html() || id.text.contains('\\') {
                    self.labels.insert(row, (offset, id));
                }
                self.apply(row, offset, &scope.node_defaults)?;
            }
            self.mentions.push(row as u32);
            while self.lexer.eat(b':')? {
                self.lexer.required_id("a port")?;
            }
            if !self.lexer.eat(b',')? {
                return Ok(start..self.mentions.len());
            }
            id = self.lexer.required_id("a node after the comma")?;
        }
    }

    /// Goes on to the next end of an edge, or finishes the statement.
    fn after_end(&mut self, scope: &mut Scope<'a>, offset: usize, of_nodes: bool) -> Parsed<()> {
        if self.lexer.edge_operator(self.directed)? {
            return Ok(());
        }
        let mut attributes = std::mem::take(&mut self.spare);
        self.lexer.attributes(&mut attributes)?;
        match &scope.ends[..] {
            [only] if of_nodes => only.clone().try_for_each(|mention| {
                self.apply(self.mentions[mention] as usize, offset, &attributes)
            })?,
            _ => self.add_edges(scope, offset, &attributes)?,
        }
        scope.ends.clear();
        self.spare = attributes;
        Ok(())
    }

    fn add_edges(
        &mut self,
        scope: &Scope<'a>,
        offset: usize,
        attributes: &Attributes<'a>,
    ) -> Parsed<()> {
        // Profilers write a call's cost as its label, and draw it as the width of the pen.
        let value = |wanted: &&str| {
            attributes
                .iter()
                .rev()
                .chain(scope.edge_defaults.iter())
                .find(|(name, _)| name == wanted)
        };
        let leading = |text: &str| {
            number(
                text.split(|character: char| !character.is_ascii_digit() && character != '.')
                    .next()?,
            )
        };
        let weight = ["weight", "label", "penwidth"]
            .iter()
            .filter_map(value)
            .find_map(|(_, id)| number(&id.text).or_else(|| leading(id.text.trim())));
        for pair in scope.ends.windows(2) {
            let (from, to) = (
                distinct(&self.mentions[pair[0].clone()]),
                distinct(&self.mentions[pair[1].clone()]),
            );
            self.job.admit_edges(
                offset,
                self.graph.edges().len(),
                from.len().saturating_mul(to.len()),
            )?;
            for &from in from.iter() {
                to.iter().for_each(|&to| {
                    self.graph.add_edge(from as usize, to as usize, weight.unwrap_or(1.0));
                });
            }
        }
        Ok(())
    }

    fn apply(&mut self, row: usize, offset: usize, attributes: &Attributes<'a>) -> Parsed<()> {
        for (name, value) in attributes {
            let is_label = self.job.options.label.first().map_or("label", String::as_str) == name;
            if is_label && label::is_plain(value) {
                self.job.admit(offset, 0, &value.text)?;
                self.graph.records_mut().set_label(row, &value.text);
                self.labels.remove(&row);
            } else if is_label {
                self.labels.insert(row, (offset, value.clone()));
            } else if !STYLING.contains(&name.as_ref()) {
                self.graph.records_mut().set_attribute(row, name, &value.text);
            }
        }
        Ok(())
    }

    fn finish(mut self) -> Parsed<Content> {
        let records = self.graph.records_mut();
        records.sort();
        // Shapes are looked up first, while the attributes are in order.
        let is_record = |&row: &usize| {
            records.attribute(row, "shape").is_some_and(|shape| shape.ends_with("record"))
        };
        let shapes: Vec<bool> = self.labels.keys().map(is_record).collect();
        for ((row, (offset, id)), is_record) in self.labels.into_iter().zip(shapes) {
            let (label, details) =
                label::text(&id, records.id(row).unwrap_or(""), &self.name, is_record);
            self.job.admit(offset, 0, &label)?;
            records.set_label(row, &label);
            records.set_attribute(row, "details", &details);
        }
        Ok(Content::Graph(self.graph))
    }
}

fn distinct(rows: &[u32]) -> Cow<'_, [u32]> {
    if rows.len() < 2 {
        return Cow::Borrowed(rows);
    }
    let mut seen = HashSet::default();
    rows.iter().copied().filter(|&row| seen.insert(row)).collect()
}
