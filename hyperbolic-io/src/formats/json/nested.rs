//! Objects that hold their children under a key.

use hyperbolic_core::{Records, TreeBuilder};

use super::tape::{Kind, Value};
use crate::Reader;
use crate::error::{Parsed, quote, whole};
use crate::job::{Content, Job};
use crate::table::LABELS;

const CHILDREN: [&str; 19] = [
    "children",
    "_children",
    "childNodes",
    "childs",
    "child",
    "contents",
    "dependencies",
    "nodes",
    "items",
    "kids",
    "branches",
    "branchset",
    "subcategories",
    "sub_categories",
    "subs",
    "subtree",
    "subordinates",
    "reports",
    "entries",
];

/// The keys of labels, ids and children: those asked for, or else the usual ones.
pub(super) struct Keys<'o> {
    labels: Vec<&'o str>,
    pub(super) id: &'o str,
    children: Vec<&'o str>,
    children_asked: bool,
}

impl<'o> Keys<'o> {
    pub(super) fn new(options: &'o Reader) -> Self {
        let (id, asked) = (options.id.as_deref().unwrap_or("id"), |names: &'o [String]| {
            names.iter().map(String::as_str)
        });
        let children = if options.children.is_empty() {
            CHILDREN.to_vec()
        } else {
            asked(&options.children).collect()
        };
        let labels = asked(&options.label)
            .chain(LABELS.iter().copied())
            .chain(["display_name", "key", id])
            .collect();
        Self { labels, id, children, children_asked: !options.children.is_empty() }
    }

    /// The key and text of an object's label, which d3 and others keep under `data`.
    pub(super) fn label<'t>(&self, object: Value<'t>) -> Option<(&'o str, &'t str)> {
        object
            .first_text(self.labels.iter().copied())
            .or_else(|| object.get("data")?.first_text(self.labels.iter().copied()))
    }

    /// The key, if a member holds children: a usual key, or any list of objects that have labels.
    fn holding<'t>(&self, key: &'t str, value: Value<'t>) -> Option<&'t str> {
        let known =
            !value.is_scalar() && self.children.iter().any(|known| known.eq_ignore_ascii_case(key));
        // An unknown key counts if it recurs inside its own items, as only children do.
        let recurs = || {
            !self.children_asked
                && value
                    .items()
                    .take(50)
                    .any(|item| item.get(key).is_some_and(|inner| inner.kind() == Kind::Array))
        };
        (known || recurs()).then_some(key)
    }

    /// Whether an object is a node with children, and not a map of names that has such a key by chance.
    pub(super) fn is_nested(&self, object: Value<'_>) -> bool {
        object.members().any(|(key, value)| self.holding(key, value).is_some())
            && (self.children_asked
                || self.label(object).is_some()
                || object
                    .get("children")
                    .is_some_and(|children| children.items().all(|item| !item.is_scalar()))
                || object.get("dependencies").is_some())
    }

    /// Whether an object is a node without children.
    pub(super) fn is_leaf(&self, object: Value<'_>) -> bool {
        self.label(object).is_some()
            && object.members().all(|(_, value)| value.items().all(Value::is_scalar))
    }
}

/// Stores a member as attributes: a scalar, a list of scalars, or the scalars of an object.
/// Says whether that was all of it.
pub(super) fn store(records: &mut Records, row: usize, key: &str, value: Value<'_>) -> bool {
    match value.kind() {
        Kind::Scalar => records.set_attribute(row, key, value.text()),
        Kind::Array if !value.items().all(Value::is_scalar) => return false,
        Kind::Array => records.set_attribute(
            row,
            key,
            &value.items().map(Value::text).collect::<Vec<&str>>().join(", "),
        ),
        Kind::Object if ["data", "attributes", "properties", "metadata"].contains(&key) => {
            value
                .members()
                .for_each(|(inner, value)| records.set_attribute(row, inner, value.text()));
        }
        Kind::Object => value.members().for_each(|(inner, value)| {
            records.set_attribute(row, &format!("{key}.{inner}"), value.text());
        }),
    }
    true
}

pub(super) fn read<'t>(job: &mut Job<'_>, items: &[Value<'t>], keys: &Keys<'_>) -> Parsed<Content> {
    let mut tree = TreeBuilder::new();
    // `tree -J` ends with a report, which is not a file.
    let roots = items.iter().filter(|item| {
        item.get("type").is_none_or(|kind| kind.text() != "report") || item.get("name").is_some()
    });
    // Each value with its parent, and the name that it is filed under.
    let mut waiting: Vec<(Value<'t>, Option<usize>, Option<&'t str>)> =
        roots.rev().map(|&item| (item, None, None)).collect();
    let (mut used_labels, mut used_children, mut unread): (Vec<&str>, Vec<&str>, Vec<&str>) =
        Default::default();

    while let Some((value, parent, name)) = waiting.pop() {
        let siblings = waiting.len();
        if value.kind() == Kind::Array && name.is_none() {
            waiting.extend(value.items().map(|item| (item, parent, None)));
        } else if !(value.is_scalar() && name.is_none() && value.text().is_empty()) {
            let label = keys.label(value).filter(|(key, _)| name.is_none() || *key != keys.id);
            let row = job.add(
                &mut tree,
                value.offset(),
                parent,
                label.map(|(_, text)| text).or(name).unwrap_or(value.text().trim()),
            )?;
            label.into_iter().for_each(|(key, _)| remember(&mut used_labels, key));
            let records = tree.records_mut();
            if name.is_some() {
                records.set_attribute(row, "value", value.text());
                waiting.extend(value.items().map(|item| (item, Some(row), None)));
            }
            for (key, member) in value.members() {
                let known = used_children.contains(&key) && !member.is_scalar();
                if known || keys.holding(key, member).is_some() {
                    remember(&mut used_children, key);
                    if member.kind() == Kind::Array
                        || member.first_text(["name", "label"]).is_some()
                    {
                        waiting.push((member, Some(row), None));
                    } else {
                        waiting.extend(
                            member.members().map(|(name, child)| (child, Some(row), Some(name))),
                        );
                    }
                } else if key.eq_ignore_ascii_case(keys.id) {
                    records.set_id(row, member.text());
                } else if label.is_none_or(|(used, _)| !used.eq_ignore_ascii_case(key))
                    && !store(records, row, key, member)
                    && !keys.children_asked
                    && !unread.contains(&key)
                {
                    remember(&mut unread, key);
                    job.warn(Some(member.offset()), format_args!("the objects under {} are not read as nodes; if they are children, pass --children", quote(key)));
                }
            }
        }
        waiting[siblings..].reverse();
    }

    for (flag, asked, used) in [
        ("--children", &job.options.children, &used_children),
        ("--label", &job.options.label, &used_labels),
    ] {
        if !asked.is_empty()
            && !asked.iter().any(|key| used.iter().any(|used| used.eq_ignore_ascii_case(key)))
        {
            return whole(format!(
                "no object has the key {} that {flag} names",
                quote(&asked.join(","))
            ));
        }
    }
    if used_labels.is_empty()
        && tree.records().len() > 1
        && tree.records().label(tree.records().len() - 1).is_empty()
    {
        job.warn(None, "the nodes have no usual key for a name; pass --label");
    }
    job.detail("children", used_children.join(", "));
    job.detail("label", used_labels.join(", "));
    Ok(Content::Tree(tree))
}

fn remember<'k>(keys: &mut Vec<&'k str>, key: &'k str) {
    if keys.len() < 32 && !keys.contains(&key) {
        keys.push(key);
    }
}
