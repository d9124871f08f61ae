//! Plain objects whose keys are the names: `{"Europe": {"Norway": ["Oslo", "Bergen"]}}`.

use foldhash::HashSet;
use hyperbolic_core::TreeBuilder;

use super::nested::{Keys, store};
use super::tape::Value;
use crate::Format;
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, at, quote};
use crate::text::number;

/// If one key in this many has a word for its value, the keys may not be meant as a hierarchy.
const SETTINGS: usize = 4;

pub(super) fn read<'t>(
    cx: &mut ReadContext<'_>,
    items: &[Value<'t>],
    keys: &Keys<'_>,
) -> Parsed<Content> {
    let mut tree = TreeBuilder::new();
    // Each value with its parent, and its key if it has one.
    let mut waiting: Vec<(Value<'t>, Option<usize>, Option<&'t str>)> =
        items.iter().rev().map(|&item| (item, None, None)).collect();
    // Keys whose value is a word and not a size, as in configuration or in one record.
    let mut settings = 0;
    // The first keys of the records in lists, which say what each is and are no names.
    let mut naming_keys: HashSet<&str> = HashSet::default();
    while let Some((value, mut parent, key)) = waiting.pop() {
        settings += usize::from(key.is_some() && is_word(value.text()));
        let siblings = waiting.len();
        // In a list, an object is a leaf with a name of its own, or more keys.
        let is_record = key.is_none() && parent.is_some() && keys.is_leaf(value);
        let record = is_record.then(|| keys.label(value)).flatten();
        if let Some(name) = key
            .or(record.map(|(_, name)| name))
            .or(Some(value.text()).filter(|text| !text.is_empty()))
        {
            let row = cx.add(&mut tree, value.offset(), parent, name.trim())?;
            tree.records_mut().set_attribute(
                row,
                "value",
                if key.is_some() { value.text() } else { "" },
            );
            if let Some((used, _)) = record {
                cx.has_asked_label |= cx.options.asks_for_label(used);
                for (key, member) in value.members().filter(|(key, _)| *key != used) {
                    store(cx, tree.records_mut(), row, key, member)?;
                }
                continue;
            }
            parent = Some(row);
        } else if (parent.is_some() || items.len() > 1)
            && is_unnamed_record(cx, value, &naming_keys)
        {
            if cx.format != Format::Yaml {
                return refuse_records(&tree, parent, value);
            }
            naming_keys.extend(first_key(value));
            let row = add_record(cx, &mut tree, parent, value, keys)?;
            let nested = value.members().filter(|(_, member)| !member.is_scalar());
            waiting.extend(nested.map(|(key, member)| (member, Some(row), Some(key))));
            waiting[siblings..].reverse();
            continue;
        }
        let mut first_keys = value.items().map(first_key);
        naming_keys.extend(
            first_keys.next().flatten().filter(|&key| first_keys.next() == Some(Some(key))),
        );
        waiting.extend(value.items().map(|item| (item, parent, None)));
        waiting.extend(value.members().map(|(key, member)| (member, parent, Some(key))));
        waiting[siblings..].reverse();
    }
    if settings > 0 && settings * SETTINGS >= tree.records().len() && cx.is_detected() {
        cx.may_be_flat = true;
        let format = cx.format;
        cx.warn(
            None,
            format_args!(
                "it looks like configuration or a record: its keys are read as names, and their \
                 texts as attributes; `children` or `parent` names the keys that nest, and \
                 `format = {format}` confirms this reading"
            ),
        );
    }
    Ok(Content::Tree(tree))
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

/// People write YAML with each record's telling value first, as in `- file: intro`.
fn add_record(
    cx: &mut ReadContext<'_>,
    tree: &mut TreeBuilder,
    parent: Option<usize>,
    record: Value<'_>,
    keys: &Keys<'_>,
) -> Parsed<usize> {
    let texts = record.members().map(|(key, member)| (key, member.text().trim()));
    let first = || texts.clone().find(|(_, text)| !text.is_empty());
    let (used, name) = keys.label(record).or_else(first).unwrap_or_default();
    if keys.label(record).is_none()
        && cx.warnings.is_news("records that are named by their first value")
    {
        let message =
            format_args!("this record is named by its {}; `label` names another key", quote(used));
        cx.warn(Some(record.offset()), message);
    }
    cx.has_asked_label |= cx.options.asks_for_label(used);
    // It may be a whole script.
    let row = cx.add(tree, record.offset(), parent, name.lines().next().unwrap_or(""))?;
    for (key, text) in texts.filter(|(key, _)| *key != used) {
        tree.records_mut().set_attribute(row, key, text);
    }
    Ok(row)
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && number(text).is_none()
}
