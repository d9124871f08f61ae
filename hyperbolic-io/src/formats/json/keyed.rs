//! Plain objects whose keys are the names: `{"Europe": {"Norway": ["Oslo", "Bergen"]}}`.

use hyperbolic_core::TreeBuilder;

use super::nested::{Keys, store};
use super::tape::{Kind, Value};
use crate::error::{Parsed, at, quote};
use crate::job::{Content, Job, number};

/// If one key in this many has a word for its value, the keys may not be meant as a hierarchy.
const SETTINGS: usize = 4;

pub(super) fn read<'t>(job: &mut Job<'_>, items: &[Value<'t>], keys: &Keys<'_>) -> Parsed<Content> {
    let mut tree = TreeBuilder::new();
    // Each value with its parent, and its key if it has one.
    let mut waiting: Vec<(Value<'t>, Option<usize>, Option<&'t str>)> =
        items.iter().rev().map(|&item| (item, None, None)).collect();
    // Keys whose value is a word and not a size, as in configuration or in one record.
    let mut settings = 0;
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
            let row = job.add(&mut tree, value.offset(), parent, name.trim())?;
            tree.records_mut().set_attribute(
                row,
                "value",
                if key.is_some() { value.text() } else { "" },
            );
            if let Some((used, _)) = record {
                job.has_asked_label |= Keys::is_asked(job.options, used);
                for (key, member) in value.members().filter(|(key, _)| *key != used) {
                    store(job, tree.records_mut(), row, key, member)?;
                }
                continue;
            }
            parent = Some(row);
        } else if value.kind() == Kind::Object
            && (parent.is_some() || items.len() > 1)
            && value.members().filter(|(_, member)| member.is_scalar()).count() > 1
        {
            let list = parent
                .map_or_else(|| "the top list".to_owned(), |row| quote(tree.records().label(row)));
            return at(
                value.offset(),
                format!(
                    "{list} holds records, and no usual key says how they form a hierarchy; pass --children and --label, or --id and --parent"
                ),
            );
        }
        waiting.extend(value.items().map(|item| (item, parent, None)));
        waiting.extend(value.members().map(|(key, member)| (member, parent, Some(key))));
        waiting[siblings..].reverse();
    }
    if settings > 0 && settings * SETTINGS >= tree.records().len() && job.is_detected() {
        job.may_be_flat = true;
        job.warn(
            None,
            "it looks like configuration or a record: its keys are read as names, and their texts \
             as attributes; --children or --parent names the keys that nest, and --format json \
             confirms this reading",
        );
    }
    Ok(Content::Tree(tree))
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && number(text).is_none()
}
