use std::fmt::{self, Display, Write};

use hyperbolic_core::column::{Kind, date};
use hyperbolic_core::frame::Node;
use hyperbolic_core::{Frame, Hierarchy};

use super::{DisplayList, Label};
use crate::style::{Legend, Span, Swatch};

/// Text as a JSON string. Every control character is escaped, so it is safe on a terminal too.
///
/// ```
/// assert_eq!(hyperbolic_scene::JsonText("a\n").to_string(), r#""a\u000a""#);
/// ```
#[derive(Debug)]
pub struct JsonText<'a>(pub &'a str);

impl Display for JsonText<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let special = |character: char| {
            character.is_control()
                || matches!(character, '"' | '\\' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        };
        f.write_char('"')?;
        for piece in self.0.split_inclusive(special) {
            match piece.char_indices().next_back().filter(|&(_, last)| special(last)) {
                Some((end, last @ ('"' | '\\'))) => write!(f, "{}\\{last}", &piece[..end])?,
                Some((end, last)) => write!(f, "{}\\u{:04x}", &piece[..end], u32::from(last))?,
                None => f.write_str(piece)?,
            }
        }
        f.write_char('"')
    }
}

impl DisplayList {
    /// What the picture shows, as one line of JSON, given the hierarchy and frame that made it.
    ///
    /// It has `width`, `height`, `focus`, `nodes` (`id`, `parent`, `name`, `x`, `y`), `labels`
    /// (`id`, `text`, `size`, `box`), `captions` (`text`, `size`, `box`), `links` (`from`, `to`) and
    /// `legends` (`columns`, `kind`, and either `values` with `text` and `color`, or `low`, `mid`,
    /// `high`, `unit` and `combine`). Lengths are in pixels.
    pub fn to_json(&self, hierarchy: &dyn Hierarchy, frame: &Frame) -> String {
        let is_drawn = |node: &&Node| hierarchy.contains(node.id) && node.position.is_finite();
        let nodes = frame.nodes.iter().filter(is_drawn).map(|node| {
            let parent = hierarchy
                .parent(node.id)
                .map_or_else(|| "null".to_owned(), |parent| parent.to_string());
            let (name, x, y) = (
                JsonText(hierarchy.label(node.id)),
                round(node.position.x),
                round(node.position.y),
            );
            format!(r#"{{"id":{},"parent":{parent},"name":{name},"x":{x:?},"y":{y:?}}}"#, node.id)
        });
        let labels =
            self.labels().iter().map(|it| format!(r#"{{"id":{},{}}}"#, it.node(), text(it)));
        let captions = self.captions().iter().map(|it| format!("{{{}}}", text(it)));
        let links =
            frame.links.iter().map(|link| format!(r#"{{"from":{},"to":{}}}"#, link.from, link.to));
        let (width, height, focus) = (self.canvas().width(), self.canvas().height(), frame.focus);
        let (nodes, labels, links, captions) =
            (list(nodes), list(labels), list(links), list(captions));
        let legends = list(self.legends.iter().map(legend));
        format!(
            r#"{{"width":{width},"height":{height},"focus":{focus},"nodes":[{nodes}],"labels":[{labels}],"links":[{links}],"captions":[{captions}],"legends":[{legends}]}}"#
        )
    }
}

fn legend(legend: &Legend) -> String {
    let columns = list(legend.headings.iter().map(|it| JsonText(&it.title).to_string()));
    let Some(Span { kind, values: (low, mid, high), unit, combined }) = legend.span else {
        let value = |(swatch, text): &(Swatch, String)| {
            format!(r#"{{"text":{},"color":"{}"}}"#, JsonText(text), swatch.color())
        };
        let values = list(legend.entries.iter().map(value));
        return format!(r#"{{"columns":[{columns}],"kind":"category","values":[{values}]}}"#);
    };
    let or_null = |json: Option<String>| json.unwrap_or_else(|| "null".to_owned());
    let value = |value: f64| match kind {
        Kind::Date => JsonText(&date::to_text(value)).to_string(),
        _ => format!("{value:?}"),
    };
    let [low, mid, high] = [Some(low), mid, Some(high)].map(|it| or_null(it.map(value)));
    let names = [Some(kind.name()), unit.map(|it| it.name()), combined.map(|it| it.name())];
    let [kind, unit, combine] = names.map(|it| or_null(it.map(|name| JsonText(name).to_string())));
    format!(
        r#"{{"columns":[{columns}],"kind":{kind},"low":{low},"mid":{mid},"high":{high},"unit":{unit},"combine":{combine}}}"#
    )
}

fn round(length: f64) -> f64 {
    (length * 1e3).round() / 1e3
}

/// The members that labels and captions share.
fn text(label: &Label) -> String {
    let corners = label.corners().map(|it| format!("[{},{}]", round(it.x), round(it.y))).join(",");
    format!(r#""text":{},"size":{:?},"box":[{corners}]"#, JsonText(label.text()), label.size())
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<String>>().join(",")
}
