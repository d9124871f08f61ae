//! The mind maps of FreeMind and Freeplane: nested `node` elements, whose texts may be HTML.

use foldhash::HashMap;
use hyperbolic_core::{Records, TreeBuilder};

use crate::build::{Content, ReadContext};
use crate::error::{Parsed, whole};
use crate::formats::generic::xml::{Element, Event, Events};
use crate::formats::html;
use crate::text::one_line;

/// Attributes of a node, each with the name that it gets.
const KEPT: [(&str, &str); 2] = [("COLOR", "color"), ("BACKGROUND_COLOR", "background color")];

/// Other XML has a root called `map` too.
pub(crate) fn is_root(root: &Element<'_>, text: &str) -> bool {
    root.name == "map"
        && text.contains("<node")
        && (text.contains("TEXT=") || text.contains("<richcontent"))
}

#[derive(Default)]
struct Map {
    tree: TreeBuilder,
    /// The row of each id.
    rows: HashMap<String, usize>,
    /// Each clone, with the id of the node whose text it shows.
    clones: Vec<(usize, String)>,
    /// Each arrow's row, and the id that it points to.
    arrows: Vec<(usize, String)>,
    icons: Vec<(usize, String)>,
}

pub(crate) fn read(cx: &mut ReadContext<'_>, mut events: Events<'_>) -> Parsed<Content> {
    // FreeMind writes `&nbsp;`, which XML does not have.
    events.knows_html = true;
    let (mut map, mut open): (Map, Vec<usize>) = Default::default();
    loop {
        match (events.child(cx, open.len() + 1)?, open.last().copied()) {
            (Some(node), parent) if node.name == "node" => open.push(map.add(cx, parent, &node)?),
            (Some(element), Some(row)) => map.describe(cx, &mut events, row, &element)?,
            (Some(_), None) => {}
            (None, Some(_)) => drop(open.pop()),
            (None, None) => return map.finish(cx),
        }
    }
}

impl Map {
    fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        parent: Option<usize>,
        node: &Element<'_>,
    ) -> Parsed<usize> {
        let text = node.get("TEXT").or(node.get("LOCALIZED_TEXT")).unwrap_or("");
        let row = cx.add(&mut self.tree, node.offset, parent, &plain(text))?;
        let records = self.tree.records_mut();
        if let Some(id) = node.get("ID") {
            records.set_id(row, id);
            self.rows.insert(id.to_owned(), row);
        }
        for (key, name) in KEPT {
            records.set_attribute(row, name, node.get(key).unwrap_or(""));
        }
        match node.get("LINK").map(|link| (link, link.strip_prefix('#'))) {
            Some((_, Some(id))) => self.arrows.push((row, id.to_owned())),
            Some((address, None)) => records.set_attribute(row, "url", address),
            None => {}
        }
        self.clones
            .extend(node.get("TREE_ID").or(node.get("CONTENT_ID")).map(|id| (row, id.to_owned())));
        if node.get("ENCRYPTED_CONTENT").is_some() {
            cx.warn_often(
                "encrypted nodes",
                node.offset,
                "what this node holds is encrypted, and is left out",
            );
        }
        Ok(row)
    }

    /// Takes an element of a node that is not a node.
    fn describe(
        &mut self,
        cx: &mut ReadContext<'_>,
        events: &mut Events<'_>,
        row: usize,
        element: &Element<'_>,
    ) -> Parsed<()> {
        let (records, get) =
            (self.tree.records_mut(), |name: &str| element.get(name).unwrap_or(""));
        match element.name {
            "richcontent" => {
                let text = rich_text(cx, events)?;
                match get("TYPE") {
                    "NODE" | "" => cx.label(records, element.offset, row, &text)?,
                    kind => records.set_attribute(row, &kind.to_lowercase(), &text),
                }
            }
            // FreeMind 0.8 kept notes in a plug-in.
            "hook" if get("NAME").contains("NodeNote") => {
                let note = rich_text(cx, events)?;
                records.set_attribute(row, "note", &note);
            }
            "attribute" => records.set_attribute(row, get("NAME"), &plain(get("VALUE"))),
            "icon" => self.icons.push((row, get("BUILTIN").to_owned())),
            "arrowlink" => self.arrows.push((row, get("DESTINATION").to_owned())),
            _ => {}
        }
        Ok(())
    }

    fn finish(mut self, cx: &mut ReadContext<'_>) -> Parsed<Content> {
        let records = self.tree.records_mut();
        if records.is_empty() {
            return whole(
                "its root holds no <node>; if it is not a mind map, `format = xml` shows its elements",
            );
        }
        let label_of = |cx: &mut ReadContext<'_>, records: &Records, id: &str| {
            let label = self.rows.get(id).map_or("", |&row| records.label(row));
            cx.expand(0, "text", label.len()).map(|()| label.to_owned())
        };
        for (row, original) in &self.clones {
            let label = label_of(cx, records, original)?;
            cx.label(records, 0, *row, &label)?;
        }
        for (_, target) in &mut self.arrows {
            *target = label_of(cx, records, target)?;
        }
        store_lists(records, "icons", self.icons);
        store_lists(records, "points to", self.arrows);
        Ok(Content::Tree(self.tree))
    }
}

fn store_lists(records: &mut Records, name: &str, mut values: Vec<(usize, String)>) {
    values.retain(|(_, value)| !value.is_empty());
    values.sort_by_key(|&(row, _)| row);
    for of_row in values.chunk_by(|a, b| a.0 == b.0) {
        let texts: Vec<&str> = of_row.iter().map(|(_, text)| text.as_str()).collect();
        records.set_attribute(of_row[0].0, name, &texts.join(", "));
    }
}

/// The text of an attribute, which is HTML if it starts so.
fn plain(text: &str) -> String {
    if text.get(..6).is_some_and(|start| start.eq_ignore_ascii_case("<html>")) {
        let body = text.split_once("</head>").map_or(text, |(_, body)| body);
        return one_line(&html_escape::decode_html_entities(&html::without_tags(body)));
    }
    one_line(text)
}

/// The words of the HTML in the element that has just been opened, which it closes.
fn rich_text(cx: &mut ReadContext<'_>, events: &mut Events<'_>) -> Parsed<String> {
    let (depth, mut text) = (events.depth(), String::new());
    // Whether each open element parts words.
    let mut open: Vec<bool> = Vec::new();
    while events.depth() >= depth {
        match events.next(cx)? {
            Some(Event::Open(element)) if element.is("head") => drop(events.text(cx)?),
            Some(Event::Open(element)) => {
                open.push(!html::is_inline(element.name));
                text.extend((open.last() == Some(&true)).then_some(' '));
            }
            Some(Event::Text(part)) => text.push_str(&part),
            _ => text.extend((open.pop() == Some(true)).then_some(' ')),
        }
    }
    Ok(one_line(&text))
}
