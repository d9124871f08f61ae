//! Objects that hold their children under a key.

use std::borrow::Cow;

use hyperbolic_core::text::same_but_for_case;
use hyperbolic_core::{Records, TreeBuilder};

use super::listed::Listed;
use super::tape::{Kind, Value};
use crate::Reader;
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, quote, quote_all, whole};
use crate::table::LABELS;

/// How many keys of one kind are named in details and warnings.
const MOST_KEYS_TOLD: usize = 32;

const CHILDREN: [&str; 21] = [
    "children",
    "_children",
    "childNodes",
    "childs",
    "child",
    "contents",
    "dependencies",
    "devDependencies",
    "optionalDependencies",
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
            .chain(["display_name", "package_name", "key", id])
            .collect();
        Self { labels, id, children, children_asked: !options.children.is_empty() }
    }

    /// The key and text of an object's label, which d3 and others keep under `data`.
    pub(super) fn label<'t>(&self, object: Value<'t>) -> Option<(&'t str, &'t str)> {
        object
            .first_text(self.labels.iter().copied())
            .or_else(|| object.get("data")?.first_text(self.labels.iter().copied()))
    }

    /// The key, if a member holds children: a usual key, or any list of objects that have labels.
    fn holding<'t>(&self, key: &'t str, value: Value<'t>) -> Option<&'t str> {
        let known =
            !value.is_scalar() && self.children.iter().any(|known| same_but_for_case(key, known));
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
pub(super) fn store(
    cx: &mut ReadContext<'_>,
    records: &mut Records,
    row: usize,
    key: &str,
    value: Value<'_>,
) -> Parsed<bool> {
    match value.kind() {
        Kind::Scalar => records.set_attribute(row, key, value.text()),
        Kind::Array if !value.items().all(Value::is_scalar) => return Ok(false),
        Kind::Array => records.set_attribute(row, key, &value.join(", ")),
        Kind::Object if ["data", "attributes", "properties", "metadata"].contains(&key) => {
            value
                .members()
                .for_each(|(inner, value)| records.set_attribute(row, inner, value.text()));
        }
        Kind::Object
            if value.members().next().is_some()
                && value.members().all(|it| it.1.kind() == Kind::Object) =>
        {
            return Ok(false);
        }
        Kind::Object => {
            for (inner, value) in value.members() {
                cx.expand(value.offset(), "text", key.len())?;
                records.set_attribute(row, &format!("{key}.{inner}"), value.text());
            }
        }
    }
    Ok(true)
}

/// Any JSON can be drawn by its keys, so the user is told unless the format was given.
pub(super) fn warn_of_keys(cx: &mut ReadContext<'_>) {
    if cx.is_detected() {
        let format = cx.format;
        cx.may_be_flat = true;
        cx.warn(
            None,
            format_args!(
                "no records in it nest by their children or parents, so its keys are drawn as \
                 names; `format = {format}` confirms this reading"
            ),
        );
    }
}

/// A value that waits to be read, with its parent and the name that it is filed under.
pub(super) type Waiting<'t> = (Value<'t>, Option<usize>, Option<&'t str>);

struct Walk<'t, 'k> {
    keys: &'k Keys<'k>,
    tree: TreeBuilder,
    waiting: Vec<Waiting<'t>>,
    listed: Listed<'t>,
    /// The keys that have given labels, ids and children, and those of lists that were not read, with their places.
    used_labels: Vec<&'t str>,
    has_ids: bool,
    used_children: Vec<&'t str>,
    unread: Vec<(&'t str, usize)>,
    /// How many nodes are only a key and its value, as the dependencies in a `package.json` are.
    bare_keys: usize,
    /// How many say that they have no name, as in our exports.
    blank_names: usize,
}

pub(super) fn read<'t>(
    cx: &mut ReadContext<'_>,
    items: &[Value<'t>],
    keys: &Keys<'_>,
) -> Parsed<Content> {
    // `tree -J` ends with a report, which is not a file.
    let roots = items.iter().filter(|item| {
        item.get("type").is_none_or(|kind| kind.text() != "report") || item.get("name").is_some()
    });
    let mut walk = Walk {
        keys,
        tree: TreeBuilder::new(),
        waiting: roots.rev().map(|&item| (item, None, None)).collect(),
        listed: Listed::new(items, keys.id),
        used_labels: Vec::new(),
        has_ids: false,
        used_children: Vec::new(),
        unread: Vec::new(),
        bare_keys: 0,
        blank_names: 0,
    };
    while let Some((value, parent, name)) = walk.waiting.pop() {
        let siblings = walk.waiting.len();
        if value.kind() == Kind::Array && name.is_none() {
            walk.wait_for_items(parent, value);
        } else if !(value.is_scalar() && name.is_none() && value.text().is_empty()) {
            walk.add(cx, (value, parent, name))?;
        }
        walk.waiting[siblings..].reverse();
    }
    std::mem::take(&mut walk.listed).hang(cx, &mut walk.tree);
    walk.finish(cx, items)
}

impl<'t> Walk<'t, '_> {
    fn add(&mut self, cx: &mut ReadContext<'_>, (value, parent, name): Waiting<'t>) -> Parsed<()> {
        let keys = self.keys;
        let (id_key, id) = value.member(keys.id).unzip();
        let label = keys.label(value).filter(|(key, _)| name.is_none() || Some(*key) != id_key);
        let unnamed = || id.unwrap_or(value).name();
        let text = label.map(|(_, text)| text).or(name).map_or_else(unnamed, Cow::Borrowed);
        let row = cx.add(&mut self.tree, value.offset(), parent, &text)?;
        if parent.is_none() {
            self.listed.add(row, value);
        }
        self.blank_names +=
            usize::from(text.is_empty() && value.get("name").is_some_and(Value::is_scalar));
        label.into_iter().for_each(|(key, _)| remember(&mut self.used_labels, key));
        if name.is_some() {
            self.bare_keys += usize::from(value.is_scalar());
            self.tree.records_mut().set_attribute(row, "value", value.text());
            self.wait_for_items(Some(row), value);
        }
        for (key, member) in value.members() {
            let is_known = || self.used_children.contains(&key);
            if !member.is_scalar() && (is_known() || keys.holding(key, member).is_some()) {
                remember(&mut self.used_children, key);
                self.wait_for_children(row, key, member)?;
            } else if Some(key) == id_key {
                self.has_ids = true;
                self.tree.records_mut().set_id(row, &member.name());
            } else if label.is_none_or(|(used, _)| key != used)
                && !store(cx, self.tree.records_mut(), row, key, member)?
                && self.unread.len() < MOST_KEYS_TOLD
                && self.unread.iter().all(|known| known.0 != key)
            {
                self.unread.push((key, member.offset()));
            }
        }
        Ok(())
    }

    #[inline]
    fn wait_for_items(&mut self, parent: Option<usize>, list: Value<'t>) {
        for item in list.items() {
            self.waiting.push((item, parent, None));
        }
    }

    /// Under other keys than `children`, an id may be that of a dependency, which many can share.
    fn wait_for_children(&mut self, row: usize, key: &str, member: Value<'t>) -> Parsed<()> {
        if key == "children" && member.kind() == Kind::Array {
            for child in member.items() {
                if !self.listed.refers(row, child)? {
                    self.waiting.push((child, Some(row), None));
                }
            }
        } else if member.kind() == Kind::Array || member.first_text(["name", "label"]).is_some() {
            self.waiting.push((member, Some(row), None));
        } else {
            self.waiting
                .extend(member.members().map(|(name, child)| (child, Some(row), Some(name))));
        }
        Ok(())
    }

    /// `children` replaces the usual keys, so the advice names those that were used too.
    fn warn_of_unread(&self, cx: &mut ReadContext<'_>) {
        for &(key, offset) in self.unread.iter().filter(|_| !self.keys.children_asked) {
            let all: Vec<&str> = self.used_children.iter().copied().chain([key]).collect();
            let (key, all) = (quote(key), quote(&all.join(",")));
            let message = format_args!(
                "the objects under {key} are not read as nodes; if they are children too, pass \
                 `children` {all}"
            );
            cx.warn(Some(offset), message);
        }
    }

    /// Objects that are mostly nameless were likely not meant as nodes. Those of a dendrogram are
    /// fewer than its leaves.
    fn refuse_nameless(&self, cx: &ReadContext<'_>) -> Parsed<()> {
        let records = self.tree.records();
        let (nameless, all) = (
            (0..records.len()).filter(|&row| records.label(row).is_empty()).count(),
            records.len(),
        );
        if 2 * (nameless - self.blank_names) <= all
            || !cx.is_detected()
            || !cx.options.label.is_empty()
        {
            return Ok(());
        }
        let (children, format) = (quote_all(self.used_children.iter().copied()), cx.format);
        let advice = match quote_all(records.attribute_names()) {
            keys if keys.is_empty() => String::new(),
            keys => format!("`label` takes their names from one of {keys}, and "),
        };
        whole(format!(
            "its objects nest under {children}, but {nameless} of the {all} have no name; \
             {advice}`format = {format}` draws them as they are"
        ))
    }

    fn finish(self, cx: &mut ReadContext<'_>, roots: &[Value<'t>]) -> Parsed<Content> {
        let asked = &cx.options.children;
        let is_used =
            |key: &String| self.used_children.iter().any(|used| same_but_for_case(used, key));
        if !asked.is_empty() && !asked.iter().any(is_used) {
            let known = roots.iter().take(1).flat_map(|root| root.members()).map(|(key, _)| key);
            return whole(format!(
                "no object has the key {} that `children` names; the first has {}",
                quote(&asked.join(",")),
                quote_all(known)
            ));
        }
        cx.has_asked_label = self.used_labels.iter().any(|key| cx.options.asks_for_label(key));
        self.refuse_nameless(cx)?;
        self.warn_of_unread(cx);
        if self.bare_keys > 0
            && self.bare_keys + 1 == self.tree.records().len()
            && !self.keys.children_asked
        {
            warn_of_keys(cx);
        }
        if self.has_ids && cx.options.id.is_some() {
            cx.detail("id", self.keys.id);
        }
        cx.detail("children", self.used_children.join(", "));
        cx.detail("label", self.used_labels.join(", "));
        Ok(Content::Tree(self.tree))
    }
}

fn remember<'k>(keys: &mut Vec<&'k str>, key: &'k str) {
    if keys.len() < MOST_KEYS_TOLD && !keys.contains(&key) {
        keys.push(key);
    }
}
