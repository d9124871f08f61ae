//! Plain objects whose keys are the names: `{"Europe": {"Norway": ["Oslo", "Bergen"]}}`.

use hyperbolic_core::TreeBuilder;

use super::nested::{Keys, store};
use super::tape::{Kind, Value};
use crate::error::{Parsed, at, quote};
use crate::job::{Content, Job};

pub(super) fn read<'t>(job: &mut Job<'_>, items: &[Value<'t>], keys: &Keys<'_>) -> Parsed<Content> {
    let mut tree = TreeBuilder::new();
    // Each value with its parent, and its key if it has one.
    let mut waiting: Vec<(Value<'t>, Option<usize>, Option<&'t str>)> =
        items.iter().rev().map(|&item| (item, None, None)).collect();
    while let Some((value, mut parent, key)) = waiting.pop() {
        let siblings = waiting.len();
        // In a list, an object is a leaf with a name of its own, or more keys.
        let record =
            keys.label(value).filter(|_| key.is_none() && parent.is_some() && keys.is_leaf(value));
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
                value
                    .members()
                    .filter(|(key, _)| *key != used)
                    .for_each(|(key, member)| _ = store(tree.records_mut(), row, key, member));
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
    Ok(Content::Tree(tree))
}
