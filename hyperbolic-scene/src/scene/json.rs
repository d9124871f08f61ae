//! A picture as JSON.

use hyperbolic_core::column::{Kind, date};
use hyperbolic_core::{Frame, Hierarchy};
use serde::Serialize;

use super::safe_json::write_json;
use super::{DisplayList, Label};
use crate::style::{self, Span};

#[derive(Serialize)]
struct Picture<'a> {
    width: u32,
    height: u32,
    focus: usize,
    nodes: Vec<Node<'a>>,
    labels: Vec<Text<'a>>,
    links: Vec<Link>,
    captions: Vec<Text<'a>>,
    legends: Vec<Legend<'a>>,
}

#[derive(Serialize)]
struct Node<'a> {
    id: usize,
    parent: Option<usize>,
    name: &'a str,
    x: f64,
    y: f64,
}

#[derive(Serialize)]
struct Text<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<usize>,
    text: &'a str,
    size: f64,
    r#box: [[f64; 2]; 4],
}

#[derive(Serialize)]
struct Link {
    from: usize,
    to: usize,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Legend<'a> {
    Categories {
        columns: Vec<&'a str>,
        kind: &'static str,
        values: Vec<Category<'a>>,
    },
    Scale {
        columns: Vec<&'a str>,
        kind: &'static str,
        low: Bound,
        mid: Option<Bound>,
        high: Bound,
        unit: Option<&'static str>,
        combine: Option<&'static str>,
    },
}

#[derive(Serialize)]
struct Category<'a> {
    text: &'a str,
    color: String,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Bound {
    Number(f64),
    Date(String),
}

impl DisplayList {
    /// What the picture shows, as one line of JSON, given the hierarchy and frame that made it.
    ///
    /// It has `width`, `height`, `focus`, `nodes` (`id`, `parent`, `name`, `x`, `y`), `labels`
    /// (`id`, `text`, `size`, `box`), `captions` (`text`, `size`, `box`), `links` (`from`, `to`) and
    /// `legends` (`columns`, `kind`, and either `values` with `text` and `color`, or `low`, `mid`,
    /// `high`, `unit` and `combine`). Lengths are in pixels.
    pub fn to_json(&self, hierarchy: &dyn Hierarchy, frame: &Frame) -> String {
        let nodes = frame.nodes.iter();
        let nodes = nodes.filter(|node| hierarchy.contains(node.id) && node.position.is_finite());
        let nodes = nodes.map(|node| Node {
            id: node.id.index(),
            parent: hierarchy.parent(node.id).map(|parent| parent.index()),
            name: hierarchy.label(node.id),
            x: round(node.position.x),
            y: round(node.position.y),
        });
        let links = frame.links.iter().map(|it| Link { from: it.from.index(), to: it.to.index() });
        let picture = Picture {
            width: self.canvas().width(),
            height: self.canvas().height(),
            focus: frame.focus.index(),
            nodes: nodes.collect(),
            labels: self.labels().iter().map(|it| text(it, Some(it.node().index()))).collect(),
            links: links.collect(),
            captions: self.captions().iter().map(|caption| text(caption, None)).collect(),
            legends: self.legends.iter().filter(|it| !it.headings.is_empty()).map(legend).collect(),
        };
        let mut json = Vec::new();
        write_json(&mut json, &picture).expect("a list takes any bytes");
        String::from_utf8_lossy(&json).into_owned()
    }
}

fn text(label: &Label, id: Option<usize>) -> Text<'_> {
    let corners = label.corners().map(|corner| [round(corner.x), round(corner.y)]);
    Text { id, text: label.text(), size: label.size(), r#box: corners }
}

fn legend(legend: &style::Legend) -> Legend<'_> {
    let columns = legend.headings.iter().map(|heading| heading.column.as_str()).collect();
    let Some(Span { kind, values: (low, mid, high), unit, combined }) = legend.span else {
        let values = legend.entries.iter();
        let values =
            values.map(|(swatch, text)| Category { text, color: swatch.color().to_string() });
        return Legend::Categories {
            columns,
            kind: Kind::Category.name(),
            values: values.collect(),
        };
    };
    let bound = |it: f64| {
        if kind == Kind::Date { Bound::Date(date::to_text(it)) } else { Bound::Number(it) }
    };
    Legend::Scale {
        columns,
        kind: kind.name(),
        low: bound(low),
        mid: mid.map(bound),
        high: bound(high),
        unit: unit.map(|unit| unit.name()),
        combine: combined.map(|combine| combine.name()),
    }
}

fn round(length: f64) -> f64 {
    (length * 1e3).round() / 1e3
}
