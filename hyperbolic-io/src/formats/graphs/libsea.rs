//! CAIDA's LibSea, the format of Walrus. Fields are known by their order; `@names` are comments.

use hyperbolic_core::Graph;

use crate::error::{Parsed, at, quote};
use crate::evidence::Sample;
use crate::formats::scanner::Scanner;
use crate::job::{Content, Job};
use crate::table::{LABELS, WEIGHTS, same_name};

/// A count of nodes costs the file nothing, so one far beyond its links is refused.
const MOST_UNLINKED: usize = 10_000_000;

/// An attribute's name, and its values for nodes and for links, each with its offset.
struct Attribute<'a> {
    name: &'a str,
    is_text: bool,
    nodes: Vec<(usize, &'a str)>,
    links: Vec<(usize, &'a str)>,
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

pub(crate) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    let mut parser = Parser(Scanner::new(job.text));
    parser.opening()?;
    parser.fields(2)?;
    let (start, nodes, links) =
        (parser.0.offset, parser.index(usize::MAX)?, parser.index(usize::MAX)?);
    job.admit(start, nodes, "")?;
    parser.fields(2)?;
    let ends = parser.list(|parser| Ok((parser.index(nodes)?, parser.index(nodes)?)))?;
    if ends.len() != links || nodes > 2 * links + MOST_UNLINKED {
        return at(
            start,
            format!(
                "{nodes} nodes and {links} links are declared here, and {} links are listed",
                ends.len()
            ),
        );
    }
    parser.fields(2)?;
    let attributes = parser.list(|parser| {
        let (name, is_text) =
            (parser.field()?.trim_start_matches('$'), parser.field()? == "string");
        parser.field()?;
        let mut values =
            |count: usize| parser.list(|parser| Ok((parser.index(count)?, parser.field()?)));
        let attribute = Attribute { name, is_text, nodes: values(nodes)?, links: values(links)? };
        parser.field().map(|_| attribute)
    })?;
    let qualifiers = parser.list(|parser| {
        let kind = parser.field()?;
        parser.fields(2)?;
        Ok((kind, parser.list(|parser| Ok((parser.index(attributes.len())?, parser.field()?)))?))
    })?;
    while !parser.eat(b'}') {
        parser.field()?;
    }

    let mut graph = Graph::new();
    (0..nodes).try_for_each(|node| job.node(&mut graph, start, &node.to_string()).map(drop))?;
    job.admit_edges(start, 0, links)?;
    let mut weights = vec![1.0; links];
    for &(link, value) in attributes
        .iter()
        .filter(|attribute| WEIGHTS.contains(&attribute.name))
        .take(1)
        .flat_map(|attribute| &attribute.links)
    {
        let (offset, (from, to)) = (value.as_ptr().addr() - job.text.as_ptr().addr(), ends[link]);
        weights[link] =
            job.edge_weight(offset, &graph, [from, to], Some(value.trim_end_matches('f')));
    }
    ends.iter().zip(weights).for_each(|(&(from, to), weight)| graph.add_edge(from, to, weight));

    let aliases = qualifiers
        .iter()
        .find(|(kind, _)| *kind == "$spanning_tree")
        .map_or(&[][..], |(_, aliases)| aliases);
    let marked = |alias: &str| {
        aliases.iter().find(|(_, name)| *name == alias).map(|&(place, _)| &attributes[place])
    };
    let chosen = |values: &[(usize, &str)]| -> Vec<usize> {
        values.iter().filter(|(_, value)| *value == "T").map(|&(id, _)| id).collect()
    };
    graph.set_root(marked("$root").and_then(|root| chosen(&root.nodes).first().copied()));
    marked("$tree_link")
        .iter()
        .flat_map(|tree| chosen(&tree.links))
        .for_each(|link| graph.declare_tree_edge(link));
    job.detail("spanning tree", if aliases.is_empty() { "none declared" } else { "declared" });

    let exists = |name: &String| attributes.iter().any(|attribute| same_name(attribute.name, name));
    job.has_asked_label = job.options.label.iter().any(exists);
    let wanted = job.options.label.iter().map(String::as_str).chain(LABELS.iter().copied());
    let label = wanted
        .into_iter()
        .find_map(|name| attributes.iter().position(|attribute| same_name(attribute.name, name)));
    let label = label.or_else(|| {
        attributes.iter().position(|attribute| attribute.is_text && !attribute.nodes.is_empty())
    });
    for (place, attribute) in attributes
        .iter()
        .enumerate()
        .filter(|(place, _)| aliases.iter().all(|(used, _)| used != place))
    {
        for &(node, value) in &attribute.nodes {
            let text = value
                .strip_prefix('"')
                .and_then(|rest| rest.strip_suffix('"'))
                .map(|text| text.replace("\\\"", "\"").replace("\\\\", "\\"));
            if Some(place) == label {
                job.admit(start, 0, value)?;
                graph.records_mut().set_label(node, text.as_deref().unwrap_or(value));
            } else {
                graph.records_mut().set_attribute(
                    node,
                    attribute.name,
                    text.as_deref().unwrap_or_else(|| value.trim_end_matches('f')),
                );
            }
        }
    }
    Ok(Content::Graph(graph))
}

impl<'a> Parser<'a> {
    fn opening(&mut self) -> Parsed<()> {
        self.space();
        if self.0.take_while(|byte| byte.is_ascii_alphabetic()) != "Graph" {
            return self.0.expected("Graph");
        }
        self.expect(b'{')
    }

    /// Skips space, `#` comments and `@name=` tags.
    fn space(&mut self) {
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

    fn eat(&mut self, byte: u8) -> bool {
        self.space();
        self.0.eat(byte)
    }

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
    fn index(&mut self, count: usize) -> Parsed<usize> {
        self.space();
        let (start, text) = (self.0.offset, self.field()?);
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
