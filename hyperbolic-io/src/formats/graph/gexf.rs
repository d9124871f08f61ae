//! GEXF 1.0 to 1.3. A node's group is the node around it, its `pid`, or its first `parent`.

use foldhash::HashMap;

use super::declared::Declared;
use crate::build::{Content, ReadContext};
use crate::error::Parsed;
use crate::formats::generic::xml::{Element, Event, Events};
use crate::text::number;

pub(crate) fn is_root(root: &Element<'_>, _text: &str) -> bool {
    root.is("gexf")
}

#[derive(Default)]
struct Parser {
    nodes: Declared,
    /// The titles of the attributes of nodes, and of those of edges, by their ids.
    node_titles: HashMap<String, String>,
    edge_titles: HashMap<String, String>,
    /// Each title of an attribute of nodes that has a default, with that value.
    defaults: Vec<(String, String)>,
    /// The nodes that are open, each with the depth of its element.
    open: Vec<(usize, usize)>,
    /// Each row's group. Further ones are links.
    groups: Vec<Option<usize>>,
}

pub(crate) fn read(cx: &mut ReadContext<'_>, mut events: Events<'_>) -> Parsed<Content> {
    let mut parser = Parser::default();
    while let Some(event) = events.next_markup(cx)? {
        let Event::Open(element) = event else { continue };
        let depth = events.depth();
        while parser.open.pop_if(|open| open.1 >= depth).is_some() {}
        match (element.name, parser.open.last()) {
            ("graph", None) => {
                parser
                    .nodes
                    .graph()
                    .set_directed(element.get("defaultedgetype") == Some("directed"));
            }
            ("attributes", _) => parser.read_attributes(cx, &mut events, &element)?,
            ("node", _) => parser.open_node(cx, &element, depth)?,
            ("edge", _) => parser.read_edge(cx, &mut events, &element)?,
            (_, Some(&(row, _))) => parser.describe(cx, row, &element)?,
            _ => {}
        }
    }
    parser.nodes.finish(cx).map(Content::Graph)
}

/// The id of the attribute that a value is for. Version 1.0 calls it `id`.
fn attribute_id<'e>(value: &'e Element<'_>) -> Parsed<&'e str> {
    value.get("id").filter(|_| value.get("for").is_none()).map_or_else(|| value.required("for"), Ok)
}

impl Parser {
    fn read_attributes(
        &mut self,
        cx: &mut ReadContext<'_>,
        events: &mut Events<'_>,
        list: &Element<'_>,
    ) -> Parsed<()> {
        let (depth, are_of_edges) = (events.depth(), list.get("class") == Some("edge"));
        while let Some(attribute) = events.child(cx, depth)? {
            let id = attribute.required("id")?;
            let title = attribute.get("title").unwrap_or(id);
            let titles = if are_of_edges { &mut self.edge_titles } else { &mut self.node_titles };
            titles.insert(id.to_owned(), title.to_owned());
            while let Some(part) = events.child(cx, depth + 1)? {
                if part.is("default") && !are_of_edges {
                    self.defaults.push((title.to_owned(), events.text(cx)?.into_owned()));
                    ReadContext::admit_defaults(part.offset, self.defaults.len())?;
                }
            }
        }
        Ok(())
    }

    fn open_node(
        &mut self,
        cx: &mut ReadContext<'_>,
        node: &Element<'_>,
        depth: usize,
    ) -> Parsed<()> {
        let offset = node.offset;
        let row = self.nodes.declare(cx, offset, node.required("id")?)?;
        let records = self.nodes.graph().records_mut();
        cx.label(records, offset, row, node.get("label").unwrap_or(""))?;
        for (title, value) in &self.defaults {
            cx.expand(offset, "attributes", crate::limits::CELL_BYTES + title.len() + value.len())?;
            records.set_attribute(row, title, value);
        }
        if let Some(&(group, _)) = self.open.last() {
            self.nest(cx, offset, [group, row])?;
        }
        if let Some(id) = node.get("pid").filter(|id| !id.is_empty()) {
            let group = self.nodes.name(cx, offset, id)?;
            self.nest(cx, offset, [group, row])?;
        }
        self.open.push((row, depth));
        Ok(())
    }

    fn nest(
        &mut self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        [group, row]: [usize; 2],
    ) -> Parsed<()> {
        self.groups.resize(self.nodes.graph().records().len(), None);
        match self.groups[row] {
            None => {
                self.groups[row] = Some(group);
                self.nodes.nest(cx, offset, [group, row])
            }
            Some(first) if first == group => Ok(()),
            Some(_) => {
                let graph = self.nodes.edges.graph(cx)?;
                cx.join(graph, offset, [group, row], None)
            }
        }
    }

    /// Takes an element inside a node. Of values that change with time, the last is kept.
    fn describe(
        &mut self,
        cx: &mut ReadContext<'_>,
        row: usize,
        element: &Element<'_>,
    ) -> Parsed<()> {
        let (records, value) =
            (self.nodes.graph().records_mut(), element.get("value").unwrap_or(""));
        match element.name {
            "attvalue" => {
                let id = attribute_id(element)?;
                let title = self.node_titles.get(id).map_or(id, String::as_str);
                cx.expand(element.offset, "text", title.len())?;
                records.set_attribute(row, title, value);
            }
            "color" => records.set_attribute(row, "color", &color(element)),
            name @ ("size" | "shape") => records.set_attribute(row, name, value),
            "parent" => {
                let group = self.nodes.name(cx, element.offset, element.required("for")?)?;
                self.nest(cx, element.offset, [group, row])?;
            }
            _ => {}
        }
        Ok(())
    }

    fn read_edge(
        &mut self,
        cx: &mut ReadContext<'_>,
        events: &mut Events<'_>,
        edge: &Element<'_>,
    ) -> Parsed<()> {
        let ends = [edge.required("source")?, edge.required("target")?];
        if edge.get("type") == Some("directed") {
            self.nodes.graph().set_directed(true);
        }
        let (depth, mut weight) = (events.depth(), edge.get("weight").map(str::to_owned));
        // Gephi writes the weights of a dynamic graph as values of an attribute.
        while events.depth() >= depth {
            if let Some(Event::Open(value)) = events.next_markup(cx)?
                && value.is("attvalue")
                && edge.get("weight").is_none()
            {
                let id = attribute_id(&value)?;
                let title = self.edge_titles.get(id).map_or(id, String::as_str);
                if ["weight", "value"].iter().any(|name| title.eq_ignore_ascii_case(name)) {
                    weight = value.get("value").map(str::to_owned);
                }
            }
        }
        self.nodes.edges.add(cx, edge.offset, ends, weight.as_deref())
    }
}

fn color(element: &Element<'_>) -> String {
    let [red, green, blue] =
        ["r", "g", "b"].map(|name| element.get(name).and_then(number).unwrap_or(0.0) as u8);
    element.get("hex").map_or_else(|| format!("#{red:02x}{green:02x}{blue:02x}"), str::to_lowercase)
}
