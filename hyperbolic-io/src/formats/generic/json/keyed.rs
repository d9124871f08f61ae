//! Plain objects whose keys are the names: `{"Europe": {"Norway": ["Oslo", "Bergen"]}}`.

use foldhash::HashSet;
use hyperbolic_core::TreeBuilder;

use super::nested::{Keys, Waiting, store, warn_of_keys};
use super::tape::Value;
use crate::Format;
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, at, quote};
use crate::text::number;

struct Walk<'t, 'k> {
    keys: &'k Keys<'k>,
    tree: TreeBuilder,
    waiting: Vec<Waiting<'t>>,
    /// The key of the document's own name. An object under a key is named by it too, if it has it.
    own_name: Option<&'t str>,
    /// The first keys of the records in lists, which say what each is and are no names.
    naming_keys: HashSet<&'t str>,
    /// Whether a key has a word and not a size for its value, as in configuration.
    has_settings: bool,
}

pub(super) fn read<'t>(
    cx: &mut ReadContext<'_>,
    items: &[Value<'t>],
    keys: &Keys<'_>,
) -> Parsed<Content> {
    let waiting = items.iter().rev().map(|&item| (item, None, None)).collect();
    let own_name =
        if let [top] = items { top.first_text(["name", "label", "title"]) } else { None };
    let (tree, naming_keys, has_settings) = Default::default();
    let own_name = own_name.map(|(key, _)| key);
    let mut walk = Walk { keys, tree, waiting, own_name, naming_keys, has_settings };
    while let Some(next) = walk.waiting.pop() {
        let siblings = walk.waiting.len();
        walk.take(cx, next, items.len() > 1)?;
        walk.waiting[siblings..].reverse();
    }
    // People write outlines in YAML, and programs write anything in JSON.
    if walk.has_settings || cx.format != Format::Yaml {
        warn_of_keys(cx);
    }
    Ok(Content::Tree(walk.tree))
}

impl<'t> Walk<'t, '_> {
    fn take(
        &mut self,
        cx: &mut ReadContext<'_>,
        (value, mut parent, key): Waiting<'t>,
        has_several_tops: bool,
    ) -> Parsed<()> {
        self.has_settings |= key.is_some() && is_word(value.text());
        // In a list, an object is a leaf with a name of its own, or more keys.
        let is_listed = key.is_none() && (parent.is_some() || has_several_tops);
        let leaf = (key.is_none() && parent.is_some() && self.keys.is_leaf(value))
            .then(|| self.keys.label(value));
        if let Some((used, name)) = leaf.flatten() {
            let row = cx.add(&mut self.tree, value.offset(), parent, name)?;
            cx.has_asked_label |= cx.options.asks_for_label(used);
            let mut others = value.members().filter(|(key, _)| *key != used);
            return others.try_for_each(|(key, it)| {
                store(cx, self.tree.records_mut(), row, key, it).map(drop)
            });
        }
        if let Some(label) = value.first_text(self.own_name) {
            let row = self.add_record(cx, value, parent, label)?;
            self.has_settings |=
                value.members().any(|(key, it)| key != label.0 && is_word(it.text()));
            self.tree.records_mut().set_attribute(row, "under", key.unwrap_or(""));
            return Ok(());
        }
        if let Some(name) = key.or(Some(value.text()).filter(|text| !text.is_empty())) {
            let row = cx.add(&mut self.tree, value.offset(), parent, name.trim())?;
            self.tree.records_mut().set_attribute(row, "value", key.map_or("", |_| value.text()));
            parent = Some(row);
        } else if is_listed && is_unnamed_record(cx, value, &self.naming_keys) {
            return self.add_unnamed(cx, value, parent);
        }
        let mut first_keys = value.items().map(first_key);
        self.naming_keys.extend(
            first_keys.next().flatten().filter(|&key| first_keys.next() == Some(Some(key))),
        );
        self.waiting.extend(value.items().map(|item| (item, parent, None)));
        self.waiting.extend(value.members().map(|(key, member)| (member, parent, Some(key))));
        Ok(())
    }

    /// People write YAML with each record's telling value first, as in `- file: intro`.
    fn add_unnamed(
        &mut self,
        cx: &mut ReadContext<'_>,
        record: Value<'t>,
        parent: Option<usize>,
    ) -> Parsed<()> {
        if cx.format != Format::Yaml {
            return refuse_records(&self.tree, parent, record);
        }
        self.naming_keys.extend(first_key(record));
        let label = self.keys.label(record).unwrap_or_else(|| {
            let (used, name) = record
                .members()
                .map(|(key, it)| (key, it.text().trim()))
                .find(|it| !it.1.is_empty())
                .unwrap_or_default();
            let message = format_args!(
                "this record is named by its {}; `label` names another key",
                quote(used)
            );
            cx.warn_often("records that are named by their first value", record.offset(), message);
            // It may be a whole script.
            (used, name.lines().next().unwrap_or(""))
        });
        self.add_record(cx, record, parent, label).map(drop)
    }

    /// Adds an object under a name of its own. Its other texts are attributes, and the rest children.
    fn add_record(
        &mut self,
        cx: &mut ReadContext<'_>,
        record: Value<'t>,
        parent: Option<usize>,
        (used, name): (&str, &str),
    ) -> Parsed<usize> {
        cx.has_asked_label |= cx.options.asks_for_label(used);
        let row = cx.add(&mut self.tree, record.offset(), parent, name)?;
        for (key, member) in record.members().filter(|(key, _)| *key != used) {
            self.tree.records_mut().set_attribute(row, key, member.text().trim());
            self.waiting.extend((!member.is_scalar()).then_some((member, Some(row), Some(key))));
        }
        Ok(row)
    }
}

/// An object's first key, if that has a text.
fn first_key(object: Value<'_>) -> Option<&str> {
    object.members().next().filter(|(_, value)| !value.text().is_empty()).map(|(key, _)| key)
}

fn is_unnamed_record(cx: &ReadContext<'_>, object: Value<'_>, naming_keys: &HashSet<&str>) -> bool {
    let is_naming = |key: &str| naming_keys.contains(key) || object.members().nth(1).is_some();
    object.members().filter(|(_, member)| member.is_scalar()).count() > 1
        || (cx.format == Format::Yaml && first_key(object).is_some_and(is_naming))
}

fn refuse_records<T>(tree: &TreeBuilder, parent: Option<usize>, record: Value<'_>) -> Parsed<T> {
    let list =
        parent.map_or_else(|| "the top list".to_owned(), |row| quote(tree.records().label(row)));
    at(
        record.offset(),
        format!(
            "{list} holds records, and no usual key says how they form a hierarchy; pass `children` \
             and `label`, or `id` and `parent`"
        ),
    )
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && number(text).is_none()
}
