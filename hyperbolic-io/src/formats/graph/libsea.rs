//! CAIDA's LibSea, the format of Walrus. Fields are known by their order; `@names` are comments.

use std::borrow::Cow;

use hyperbolic_core::Graph;

use crate::build::{Content, ReadContext};
use crate::detect::Sample;
use crate::error::{Parsed, at, quote};
use crate::formats::scanner::Scanner;
use crate::table::{LABELS, WEIGHTS, same_name};

/// A count of nodes costs the file nothing, so one far beyond its links is refused.
const MOST_UNLINKED: usize = 10_000_000;

/// An attribute's name, and its values for nodes and for links, each with its index.
struct Attribute<'a> {
    name: &'a str,
    is_text: bool,
    nodes: Vec<(usize, &'a str)>,
    links: Vec<(usize, &'a str)>,
}

/// What a file declares.
struct File<'a> {
    /// The offset of its counts.
    start: usize,
    nodes: usize,
    ends: Vec<(usize, usize)>,
    attributes: Vec<Attribute<'a>>,
    /// The attributes that mark the spanning tree, each with the name of its role.
    aliases: Vec<(usize, &'a str)>,
}

struct Parser<'a>(Scanner<'a>);

/// Whether the text starts as LibSea does: a name and a description, which may be blank, and then
/// counts. DOT may start with `Graph {` too.
pub(crate) fn is_announced(sample: &Sample<'_>) -> bool {
    let text = sample.head.trim_start();
    let mut parser = Parser(Scanner::new(text));
    let is_text =
        |field: Parsed<&str>| field.is_ok_and(|text| text.is_empty() || text.starts_with('"'));
    parser.opening().is_ok()
        && (text.contains("@numNodes")
            || ((0..2).all(|_| is_text(parser.field()))
                && (0..2).all(|_| parser.0.rest().is_empty() || parser.index(usize::MAX).is_ok())))
}

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    let file = parse(cx)?;
    let mut graph = Graph::new();
    add_nodes(file.nodes, &mut graph);
    add_edges(cx, &file, &mut graph)?;

    graph.set_root(file.marked("$root", |attribute| &attribute.nodes).next());
    for link in file.marked("$tree_link", |attribute| &attribute.links) {
        graph.declare_tree_edge(link);
    }
    cx.detail("spanning tree", if file.aliases.is_empty() { "none declared" } else { "declared" });
    add_attributes(cx, &file, &mut graph)?;
    Ok(Content::Graph(graph))
}

fn parse<'a>(cx: &mut ReadContext<'a>) -> Parsed<File<'a>> {
    let mut parser = Parser(Scanner::new(cx.text));
    parser.opening()?;
    parser.fields(2)?;
    let start = parser.0.offset;
    let (nodes, links) = (parser.index(usize::MAX)?, parser.index(usize::MAX)?);
    cx.admit(start, nodes, "")?;
    parser.fields(2)?;
    let ends = parser.list(|parser| Ok((parser.index(nodes)?, parser.index(nodes)?)))?;
    if ends.len() != links || nodes > 2 * links + MOST_UNLINKED {
        let listed = ends.len();
        return at(
            start,
            format!(
                "{nodes} nodes and {links} links are declared here, and {listed} links are listed"
            ),
        );
    }
    parser.fields(2)?;
    let attributes = parser.list(|parser| parser.attribute(nodes, links))?;
    let qualifiers = parser.list(|parser| {
        let kind = parser.field()?;
        parser.fields(2)?;
        Ok((kind, parser.list(|parser| Ok((parser.index(attributes.len())?, parser.field()?)))?))
    })?;
    while !parser.eat(b'}') {
        parser.field()?;
    }
    let tree = qualifiers.into_iter().find(|(kind, _)| *kind == "$spanning_tree");
    Ok(File { start, nodes, ends, attributes, aliases: tree.unwrap_or_default().1 })
}

/// A node's id is its number.
fn add_nodes(count: usize, graph: &mut Graph) {
    for node in 0..count {
        graph.add_id(&node.to_string());
    }
}

fn add_edges(cx: &mut ReadContext<'_>, file: &File<'_>, graph: &mut Graph) -> Parsed<()> {
    ReadContext::admit_edges(file.start, 0, file.ends.len())?;
    let mut weights = vec![1.0; file.ends.len()];
    let weighing = file.attributes.iter().find(|attribute| WEIGHTS.contains(&attribute.name));
    for &(link, value) in weighing.iter().flat_map(|attribute| &attribute.links) {
        let offset = value.as_ptr().addr() - cx.text.as_ptr().addr();
        let ends = file.ends[link].into();
        weights[link] = cx.edge_weight(offset, graph, ends, Some(value.trim_end_matches('f')));
    }
    file.ends
        .iter()
        .zip(weights)
        .for_each(|(&(from, to), weight)| graph.add_edge(from, to, weight));
    Ok(())
}

/// One attribute gives the labels: that which was asked for, a usual one, or the first of text.
fn add_attributes(cx: &mut ReadContext<'_>, file: &File<'_>, graph: &mut Graph) -> Parsed<()> {
    let attributes = &file.attributes;
    let named = |name: &str| attributes.iter().position(|it| same_name(it.name, name));
    let asked = cx.options.label.iter().find_map(|name| named(name));
    cx.has_asked_label = asked.is_some();
    let label = asked
        .or_else(|| LABELS.iter().find_map(|name| named(name)))
        .or_else(|| attributes.iter().position(|it| it.is_text && !it.nodes.is_empty()));

    let is_data = |place: usize| file.aliases.iter().all(|&(used, _)| used != place);
    let records = graph.records_mut();
    for (place, attribute) in attributes.iter().enumerate().filter(|&(place, _)| is_data(place)) {
        for &(node, value) in &attribute.nodes {
            let quoted = value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            let text = quoted.map(unescaped);
            if Some(place) == label {
                cx.admit(file.start, 0, value)?;
                records.set_label(node, text.as_deref().unwrap_or(value));
            } else {
                let value = text.as_deref().unwrap_or_else(|| value.trim_end_matches('f'));
                records.set_attribute(node, attribute.name, value);
            }
        }
    }
    Ok(())
}

fn unescaped(text: &str) -> Cow<'_, str> {
    if text.contains('\\') {
        text.replace("\\\"", "\"").replace("\\\\", "\\").into()
    } else {
        text.into()
    }
}

impl<'a> File<'a> {
    /// The nodes or links for which the attribute that has an alias is true.
    fn marked(
        &self,
        alias: &str,
        values: for<'b> fn(&'b Attribute<'a>) -> &'b Vec<(usize, &'a str)>,
    ) -> impl Iterator<Item = usize> {
        let found = self.aliases.iter().find(|(_, name)| *name == alias);
        let values = found.into_iter().flat_map(move |&(place, _)| values(&self.attributes[place]));
        values.filter(|(_, value)| *value == "T").map(|&(id, _)| id)
    }
}

impl<'a> Parser<'a> {
    fn opening(&mut self) -> Parsed<()> {
        self.space();
        if self.0.take_while(|byte| byte.is_ascii_alphabetic()) != "Graph" {
            return self.0.expected("Graph");
        }
        self.expect(b'{')
    }

    fn attribute(&mut self, nodes: usize, links: usize) -> Parsed<Attribute<'a>> {
        let name = self.field()?.trim_start_matches('$');
        let is_text = self.field()? == "string";
        self.field()?;
        let mut values =
            |count: usize| self.list(|parser| Ok((parser.index(count)?, parser.field()?)));
        let attribute = Attribute { name, is_text, nodes: values(nodes)?, links: values(links)? };
        self.field().map(|_| attribute)
    }

    /// Skips space, `#` comments and `@name=` tags.
    #[inline(always)]
    fn space(&mut self) {
        self.0.skip_space();
        if matches!(self.0.peek(), Some(b'#' | b'@')) {
            self.remarks();
        }
    }

    fn remarks(&mut self) {
        loop {
            self.0.skip_space();
            if self.0.eat(b'#') {
                self.0.take_while(|byte| byte != b'\n');
            } else if self.0.eat(b'@') {
                self.0.take_while(|byte| {
                    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b' '
                });
                self.0.eat(b'=');
            } else {
                return;
            }
        }
    }

    #[inline(always)]
    fn eat(&mut self, byte: u8) -> bool {
        self.space();
        self.0.eat(byte)
    }

    #[inline(always)]
    fn expect(&mut self, byte: u8) -> Parsed<()> {
        if self.eat(byte) { Ok(()) } else { self.0.expected(&char::from(byte).to_string()) }
    }

    /// The text of one field, whatever it holds, and its semicolon.
    fn field(&mut self) -> Parsed<&'a str> {
        self.space();
        let (start, mut end, mut depth) = (self.0.offset, self.0.offset, 0_usize);
        loop {
            match self.0.peek() {
                Some(b';') if depth == 0 && self.0.eat(b';') => return Ok(&self.0.text[start..end]),
                Some(b'"') => drop(self.0.take_quoted()?),
                Some(b'|') if self.0.rest().starts_with("||") => {
                    self.0.offset += 2;
                    self.0.take_until("||", "code")?;
                }
                Some(b'}' | b']') if depth > 0 => {
                    (depth, self.0.offset) = (depth - 1, self.0.offset + 1);
                }
                None | Some(b'}' | b']') => return self.0.expected(";"),
                Some(b'{' | b'[') => (depth, self.0.offset) = (depth + 1, self.0.offset + 1),
                Some(byte) if byte.is_ascii() => self.0.offset += 1,
                Some(_) => drop(self.0.take_while(|byte| !byte.is_ascii())),
            }
            end = self.0.offset;
            self.space();
        }
    }

    fn fields(&mut self, count: usize) -> Parsed<()> {
        (0..count).try_for_each(|_| self.field().map(drop))
    }

    /// A field that is a whole number below `count`.
    #[inline]
    fn index(&mut self, count: usize) -> Parsed<usize> {
        self.space();
        let (start, mut ahead) = (self.0.offset, self.0);
        let digits = ahead.take_while(|byte| byte.is_ascii_digit());
        let text = if ahead.eat(b';') {
            self.0 = ahead;
            digits
        } else {
            self.field()?
        };
        match text.parse() {
            Ok(index) if index < count => Ok(index),
            Ok(index) => at(
                start,
                format!("{index} is out of range: there are only {count}, counted from 0"),
            ),
            Err(_) => at(start, format!("expected a whole number, and found {}", quote(text))),
        }
    }

    /// A field that is blank or a list of tuples.
    fn list<T>(&mut self, mut tuple: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        if self.eat(b'[') {
            while !self.eat(b']') {
                self.expect(b'{')?;
                items.push(tuple(self)?);
                self.expect(b'}')?;
                self.eat(b',');
            }
        }
        self.expect(b';').map(|()| items)
    }
}
