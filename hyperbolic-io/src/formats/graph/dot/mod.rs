//! Graphviz's DOT language.

mod color;
mod decisions;
mod edges;
mod label;
mod lexer;
mod nodes;
mod run;
mod scope;

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use hyperbolic_core::{Graph, threads};

use crate::build::{Content, ReadContext};
use crate::detect::Sample;
use crate::error::{Parsed, unclosed};
use edges::StrictEdges;
use lexer::{Attribute, Attributes, Header, Id, Lexer};
pub(crate) use nodes::STYLING;
use nodes::{Nodes, Place};
use run::Run;
use scope::{Defaults, Scope, Subgraph};

/// In our exports, `edge [class=…]` with this comes after the edges of the tree.
pub(crate) const LINK_CLASS: &str = "hyptree_link";

/// Whether the text starts as DOT does.
pub(crate) fn is_announced(sample: &Sample<'_>) -> bool {
    Lexer::new(sample.head.trim_start()).header().is_ok()
}

struct Parser<'a, 'j> {
    cx: &'j mut ReadContext<'a>,
    lexer: Lexer<'a>,
    header: Header<'a>,
    graph: Graph,
    nodes: Nodes<'a>,
    strict_edges: StrictEdges,
    /// Every node as it is named. A subgraph's nodes are a stretch of it, so nesting costs nothing.
    mentions: Vec<u32>,
    subgraphs: HashMap<Cow<'a, str>, Subgraph<'a>>,
    /// How many edges have been declared to be the tree's.
    declared: usize,
    /// Room for the attributes of a statement.
    spare: Attributes<'a>,
}

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let mut lexer = Lexer::new(cx.text);
    let mut parser = Parser {
        header: lexer.header()?,
        cx,
        lexer,
        graph: Graph::new(),
        nodes: Nodes::default(),
        strict_edges: StrictEdges::default(),
        mentions: Vec::new(),
        subgraphs: HashMap::default(),
        declared: 0,
        spare: Vec::new(),
    };
    loop {
        parser.graph.set_directed(parser.header.directed);
        parser.body()?;
        std::mem::take(&mut parser.strict_edges).move_to(&mut parser.graph);
        parser.lexer.eat(b';')?;
        parser.lexer.space()?;
        if parser.lexer.scanner.peek().is_none() {
            break;
        }
        let offset = parser.lexer.scanner.offset;
        parser.cx.warn(Some(offset), "a further graph starts here; all are read as one");
        parser.header = parser.lexer.header()?;
    }
    parser.nodes.finish(parser.cx, parser.graph.records_mut(), &parser.header.name)?;
    decisions::describe(parser.cx.text, &mut parser.graph);
    Ok(Content::Graph(parser.graph))
}

impl<'a> Parser<'a, '_> {
    /// Reads statements up to the brace that closes the graph.
    fn body(&mut self) -> Parsed<()> {
        let mut above: Vec<Scope<'a>> = Vec::new();
        let mut scope = Scope { offset: self.lexer.scanner.offset - 1, ..Scope::default() };
        let mut runs: [Run<'a>; 2] = Default::default();
        loop {
            let starting = scope.ends.is_empty();
            if starting {
                self.simple_statements(&mut runs, &scope.defaults, !above.is_empty())?;
            }
            self.lexer.space()?;
            let offset = self.lexer.scanner.offset;
            if starting && self.lexer.scanner.peek().is_none() {
                return unclosed(scope.offset, "brace");
            } else if starting && (self.lexer.eat(b';')? || self.lexer.eat(b',')?) {
                continue;
            } else if starting && self.lexer.eat(b'}')? {
                let Some(outer) = above.pop() else { return Ok(()) };
                let inner = std::mem::replace(&mut scope, outer);
                self.close(inner, &mut scope, offset)?;
                continue;
            }
            match self.lexer.id()? {
                Some(id) if !id.is_keyword("subgraph") => self.statement(id, &mut scope, offset)?,
                keyword => {
                    let inner = self.open(keyword.is_some(), &scope, offset)?;
                    if self.lexer.eat(b'{')? {
                        above.push(std::mem::replace(&mut scope, inner));
                    } else if inner.name.is_some() {
                        self.close(inner, &mut scope, offset)?;
                    } else if starting {
                        return self.lexer.scanner.expected("a node, a subgraph or }");
                    } else {
                        return self.lexer.scanner.expected("a node or a subgraph after the edge");
                    }
                }
            }
        }
    }

    /// Reads as many as follow. While one run is added, the next is read.
    fn simple_statements(
        &mut self,
        [run, next]: &mut [Run<'a>; 2],
        defaults: &Defaults<'a>,
        is_nested: bool,
    ) -> Parsed<()> {
        let (mut scanner, is_directed) = (self.lexer.scanner, self.header.directed);
        run.read(&mut scanner, is_directed);
        while run.is_full() {
            let add = || self.add_run(run, defaults, is_nested);
            threads::alongside(add, || next.read(&mut scanner, is_directed))?;
            std::mem::swap(run, next);
        }
        self.lexer.scanner = scanner;
        if run.ids.is_empty() { Ok(()) } else { self.add_run(run, defaults, is_nested) }
    }

    fn add_run(&mut self, run: &Run<'a>, defaults: &Defaults<'a>, is_nested: bool) -> Parsed<()> {
        let known = self.graph.records().len();
        let rows = self.graph.add_ids(&run.ids);
        self.describe_nodes(run, &rows, known, &defaults.node)?;
        if is_nested {
            self.mentions.extend(rows.iter().map(|&row| row as u32));
        }
        for statement in run.statements.iter().filter(|it| it.ids.len() > 1) {
            let weight =
                edges::weight(&run.attributes[statement.attributes.clone()], &defaults.edge);
            let chain = &rows[statement.ids.clone()];
            let edges = self.graph.edges().len() + self.strict_edges.len();
            ReadContext::admit_edges(statement.offset, edges, chain.len() - 1)?;
            for ends in chain.windows(2).map(|ends| [ends[0] as u32, ends[1] as u32]) {
                self.strict_edges.add_to(&mut self.graph, &self.header, ends, weight);
            }
        }
        Ok(())
    }

    /// Gives the nodes of a run their attributes. Those from the row `new` on are new.
    fn describe_nodes(
        &mut self,
        run: &Run<'a>,
        rows: &[usize],
        mut new: usize,
        defaults: &[Attribute<'a>],
    ) -> Parsed<()> {
        let (cx, records) = (&mut *self.cx, self.graph.records_mut());
        for statement in &run.statements {
            let (stretch, offset) = (statement.ids.clone(), statement.offset);
            for (id, &row) in run.ids[stretch.clone()].iter().zip(&rows[stretch]) {
                let place = Place { row, offset, graph: &self.header.name };
                cx.admit(offset, new, id)?;
                if !defaults.is_empty() && row == new {
                    self.nodes.share(cx, records, place, defaults)?;
                }
                new = new.max(row + 1);
                if statement.ids.len() == 1 {
                    let own = &run.attributes[statement.attributes.clone()];
                    self.nodes.apply(cx, records, place, own)?;
                }
            }
        }
        Ok(())
    }

    /// A statement that starts with `id`, or the next end of an edge.
    #[inline]
    fn statement(&mut self, id: Id<'a>, scope: &mut Scope<'a>, offset: usize) -> Parsed<()> {
        let starting = scope.ends.is_empty();
        if starting && ["graph", "node", "edge"].iter().any(|keyword| id.is_keyword(keyword)) {
            let mut attributes = Vec::new();
            self.lexer.attributes(&mut attributes)?;
            let mut new = Defaults::default();
            if id.is_keyword("node") {
                new.node = Rc::new(attributes);
            } else if id.is_keyword("edge") {
                if attributes
                    .iter()
                    .any(|(name, value)| name == "class" && value.text == LINK_CLASS)
                {
                    (self.declared..self.graph.edges().len())
                        .for_each(|edge| self.graph.declare_tree_edge(edge));
                    self.declared = self.graph.edges().len();
                }
                new.edge = Rc::new(attributes);
            }
            scope.set(self.cx, offset, &new)
        } else if starting && self.lexer.eat(b'=')? {
            self.lexer.required_id("a value").map(drop)
        } else {
            let end = self.node_list(id, offset, scope)?;
            scope.ends.push(end);
            self.after_end(scope, offset, true)
        }
    }

    /// Starts a subgraph. One that is reopened has its own defaults still.
    fn open(&mut self, may_be_named: bool, outer: &Scope<'a>, offset: usize) -> Parsed<Scope<'a>> {
        let mut scope = Scope {
            offset,
            name: if may_be_named { self.lexer.id()?.map(|name| name.text) } else { None },
            start: self.mentions.len(),
            defaults: outer.defaults.clone(),
            own: Defaults::default(),
            ends: Vec::new(),
        };
        if let Some(earlier) = scope.name.as_ref().and_then(|name| self.subgraphs.get(name)) {
            scope.set(self.cx, offset, &earlier.own)?;
        }
        Ok(scope)
    }

    /// Ends a subgraph. One that is an end of an edge brings the nodes of its earlier parts too.
    fn close(&mut self, inner: Scope<'a>, outer: &mut Scope<'a>, offset: usize) -> Parsed<()> {
        if let Some(name) = inner.name {
            self.lexer.space()?;
            let subgraph = self.subgraphs.entry(name).or_default();
            if !outer.ends.is_empty() || self.lexer.scanner.peek() == Some(b'-') {
                let count: usize = subgraph.parts.iter().map(Range::len).sum();
                self.cx.expand(offset, "edges", count * size_of::<u32>())?;
                let parts = subgraph.parts.drain(..).flat_map(|part| &self.mentions[part]);
                let mut earlier: Vec<u32> = parts.copied().collect();
                earlier.sort_unstable();
                earlier.dedup();
                self.mentions.extend(earlier);
            }
            subgraph.parts.push(inner.start..self.mentions.len());
            subgraph.own = inner.own;
        }
        outer.ends.push(inner.start..self.mentions.len());
        self.after_end(outer, offset, false)
    }

    /// A node with its port, or several with commas between them.
    fn node_list(
        &mut self,
        mut id: Id<'a>,
        offset: usize,
        scope: &Scope<'a>,
    ) -> Parsed<Range<usize>> {
        let start = self.mentions.len();
        loop {
            let known = self.graph.records().len();
            let row = self.cx.node(&mut self.graph, offset, &id.text)?;
            if row == known {
                self.nodes.name(Place { row, offset, graph: &self.header.name }, &id);
                if !scope.defaults.node.is_empty() {
                    self.apply(row, offset, &scope.defaults.node, true)?;
                }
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
        if self.lexer.edge_operator(self.header.directed)? {
            return Ok(());
        }
        let mut attributes = std::mem::take(&mut self.spare);
        attributes.clear();
        self.lexer.attributes(&mut attributes)?;
        match &scope.ends[..] {
            [only] if of_nodes => {
                for mention in only.clone() {
                    let row = self.mentions[mention] as usize;
                    self.apply(row, offset, &attributes, mention > only.start)?;
                }
            }
            ends => {
                let weight = edges::weight(&attributes, &scope.defaults.edge);
                for pair in ends.windows(2) {
                    self.join([pair[0].clone(), pair[1].clone()], offset, weight)?;
                }
            }
        }
        scope.ends.clear();
        self.spare = attributes;
        Ok(())
    }

    /// Adds an edge from each node of one stretch of mentions to each of another.
    fn join(&mut self, ends: [Range<usize>; 2], offset: usize, weight: Option<f64>) -> Parsed<()> {
        let mentioned = ends[0].len() + ends[1].len();
        let [tails, heads] = ends.map(|end| distinct(&self.mentions[end]));
        let count = tails.len().saturating_mul(heads.len());
        if mentioned > 2 {
            let bytes =
                count.saturating_mul(crate::limits::EDGE_BYTES).max(mentioned * size_of::<u32>());
            self.cx.expand(offset, "edges", bytes)?;
        }
        ReadContext::admit_edges(
            offset,
            self.graph.edges().len() + self.strict_edges.len(),
            count,
        )?;
        for &from in tails.iter() {
            for &to in heads.iter() {
                self.strict_edges.add_to(&mut self.graph, &self.header, [from, to], weight);
            }
        }
        Ok(())
    }

    /// Gives a node attributes, which are `shared` if the text has them once for several nodes.
    fn apply(
        &mut self,
        row: usize,
        offset: usize,
        attributes: &Attributes<'a>,
        shared: bool,
    ) -> Parsed<()> {
        let place = Place { row, offset, graph: &self.header.name };
        let give = if shared { Nodes::share } else { Nodes::apply };
        give(&mut self.nodes, self.cx, self.graph.records_mut(), place, attributes)
    }
}

fn distinct(rows: &[u32]) -> Cow<'_, [u32]> {
    if rows.len() < 2 {
        return Cow::Borrowed(rows);
    }
    let mut seen = HashSet::default();
    rows.iter().copied().filter(|&row| seen.insert(row)).collect()
}
