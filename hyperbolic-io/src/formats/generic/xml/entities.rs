//! The entities that a document declares for itself. One that names another file is never read.

use foldhash::HashMap;
use quick_xml::escape::{resolve_predefined_entity, unescape_with};

use crate::build::ReadContext;
use crate::error::{Parsed, at, quote};
use crate::limits::LABEL_BYTES;

/// The text of each entity, with those in it expanded.
#[derive(Default)]
pub(super) struct Entities(HashMap<String, String>);

impl Entities {
    /// Takes each `<!ENTITY name "text">` of a document type, unless the text has markup.
    pub(super) fn read(cx: &mut ReadContext<'_>, offset: usize, doctype: &str) -> Parsed<Self> {
        let mut entities = Self::default();
        let mut parts = doctype.split("<!--");
        let first = parts.next();
        let uncommented =
            first.into_iter().chain(parts.filter_map(|it| Some(it.split_once("-->")?.1)));
        let declarations = uncommented.flat_map(|part| part.split("<!ENTITY").skip(1));
        for (name, text) in declarations.filter_map(name_and_text) {
            let Some(text) = entities.expand(cx, offset, text)? else { continue };
            if text.len() > LABEL_BYTES {
                let name = quote(name);
                return at(
                    offset,
                    format!("the entity {name} is longer than the limit of {LABEL_BYTES} bytes"),
                );
            }
            // The first declaration binds.
            entities.0.entry(name.to_owned()).or_insert(text);
        }
        Ok(entities)
    }

    /// A text without its entities, if all are known. What they add counts against the limit first.
    pub(super) fn expand(
        &self,
        cx: &mut ReadContext<'_>,
        offset: usize,
        text: &str,
    ) -> Parsed<Option<String>> {
        let declared = |name: &str| self.0.get(name).map(String::as_str);
        let used = text.split('&').skip(1).filter_map(|rest| declared(rest.split_once(';')?.0));
        cx.expand(offset, "text", used.map(str::len).sum())?;
        let plain = unescape_with(text, |name| resolve_predefined_entity(name).or(declared(name)));
        Ok(plain.ok().map(String::from))
    }
}

fn name_and_text(declaration: &str) -> Option<(&str, &str)> {
    let (name, rest) = declaration.trim_start().split_once(char::is_whitespace)?;
    let rest = rest.trim_start();
    let mark = rest.chars().next().filter(|mark| ['"', '\''].contains(mark))?;
    Some((name, rest[1..].split_once(mark)?.0)).filter(|(_, text)| !text.contains('<'))
}
