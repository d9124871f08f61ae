//! Nextstrain's Auspice JSON. Version 2 has its trees under `tree`, and version 1 is a bare tree.

use hyperbolic_core::column::{self, Declaration};
use hyperbolic_core::text::Notation;
use hyperbolic_core::{Records, TreeBuilder};

use super::branches::{LENGTH, trait_name};
use super::trees::Trees;
use crate::build::sums::format_sum;
use crate::build::{Content, ReadContext};
use crate::error::{Parsed, at};
use crate::formats::generic::json::{Kind, Value};
use crate::text::number;

/// Members of a node in version 1 that are only its place in Auspice's own picture, or its name.
const UNREAD: [&str; 6] = ["strain", "name", "clade", "xvalue", "yvalue", "tvalue"];

pub(crate) fn is_dataset(top: Value<'_>) -> bool {
    let is_versioned = top.get("meta").is_some()
        && top.get("version").is_some_and(|version| version.text() == "v2");
    let is_node = |node: Value<'_>| {
        node.get("node_attrs").is_some()
            || (node.get("strain").is_some() && node.get("attr").is_some())
    };
    (is_versioned && top.get("tree").is_some()) || roots(top).next().is_some_and(is_node)
}

fn roots(top: Value<'_>) -> impl Iterator<Item = Value<'_>> {
    let tree = top.get("tree").unwrap_or(top);
    tree.items().chain((tree.kind() != Kind::Array).then_some(tree))
}

fn name(node: Value<'_>) -> &str {
    node.first_text(["name", "strain"]).map_or("", |(_, name)| name)
}

/// What is known of a node itself, as against the branch that leads to it.
fn traits(node: Value<'_>) -> Option<Value<'_>> {
    node.get("node_attrs").or_else(|| node.get("attr"))
}

pub(crate) fn read(cx: &mut ReadContext<'_>, top: Value<'_>) -> Parsed<Content> {
    let (mut tree, mut trees) = (TreeBuilder::new(), Trees::default());
    for root in roots(top) {
        if trees.is_wanted(cx, name(root)) {
            trees.keep(tree.records().len(), name(root));
            read_tree(cx, &mut tree, root)?;
        }
    }
    trees.finish(cx, tree.records_mut())?;
    let dates = Declaration { kind: Some(column::Kind::Date), ..Declaration::NONE };
    tree.records_mut().declare("num_date", dates);
    tree.records_mut().declare("div", Declaration::NUMBER);
    cx.title = top
        .get("meta")
        .and_then(|meta| meta.first_text(["title"]))
        .map(|(_, title)| title.to_owned());
    Ok(Content::Tree(tree))
}

fn read_tree(cx: &mut ReadContext<'_>, tree: &mut TreeBuilder, root: Value<'_>) -> Parsed<()> {
    // Each node with its parent's row and divergence.
    let mut waiting: Vec<(Value<'_>, Option<usize>, Option<f64>)> = vec![(root, None, None)];
    while let Some((node, parent, divergence_above)) = waiting.pop() {
        if node.kind() != Kind::Object {
            return at(node.offset(), "this is not an object, as a node must be");
        }
        let row = cx.add(tree, node.offset(), parent, name(node))?;
        let divergence = traits(node).and_then(|traits| number(traits.get("div")?.text()));
        if let Some((own, above)) = divergence.zip(divergence_above) {
            tree.records_mut().set_attribute(
                row,
                LENGTH,
                &format_sum(own - above, Notation::Point),
            );
        }
        describe(cx, tree.records_mut(), row, node)?;
        let siblings = waiting.len();
        let children = node.items_of("children");
        waiting.extend(children.map(|child| (child, Some(row), divergence)));
        waiting[siblings..].reverse();
    }
    Ok(())
}

fn describe(
    cx: &mut ReadContext<'_>,
    records: &mut Records,
    row: usize,
    node: Value<'_>,
) -> Parsed<()> {
    let branch = |key: &str| node.get("branch_attrs").and_then(|branch| branch.get(key));
    for (key, label) in branch("labels").into_iter().flat_map(Value::members) {
        records.set_attribute(row, &format!("{key} label"), label.text());
    }
    for (key, value) in node.members().filter(|(key, _)| !UNREAD.contains(key)) {
        let key = if key == "branch_length" { LENGTH } else { trait_name(key) };
        records.set_attribute(row, key, value.text());
    }
    let traits = traits(node);
    let is_read = |key: &str| node.get("node_attrs").is_some() || !UNREAD.contains(&key);
    for (key, given) in traits.into_iter().flat_map(Value::members).filter(|(key, _)| is_read(key))
    {
        let key = trait_name(key);
        match (key.strip_suffix("_confidence"), given.get("value")) {
            (Some(of), _) if !given.is_scalar() => {
                // Version 1 keeps a confidence beside its trait, which is found by a search.
                cx.expand(
                    given.offset(),
                    "attributes",
                    traits.map_or(0, |all| all.members().count()),
                )?;
                let value = traits.and_then(|traits| traits.get(of)).map_or("", Value::text);
                records.set_attribute(row, &format!("{of} confidence"), &confidence(given, value));
            }
            (_, Some(value)) => {
                records.set_attribute(row, key, value.text());
                if let Some(sureness) = given.get("confidence") {
                    records.set_attribute(
                        row,
                        &format!("{key} confidence"),
                        &confidence(sureness, value.text()),
                    );
                }
            }
            _ => records.set_attribute(row, key, given.text()),
        }
    }
    let of_genes =
        branch("mutations").or_else(|| node.get("aa_muts")).into_iter().flat_map(Value::members);
    let mutations = node.get("muts").map(|list| ("nuc", list)).into_iter().chain(of_genes);
    let listed = mutations
        .filter(|(_, list)| list.is_tuple())
        .map(|(gene, list)| format!("{gene}: {}", list.join(", ")));
    records.set_attribute(row, "mutations", &listed.collect::<Vec<String>>().join("; "));
    Ok(())
}

/// The probability of a trait's value, or the interval of a number.
fn confidence(given: Value<'_>, value: &str) -> String {
    given.get(value).map_or_else(|| given.join(" to "), |probability| probability.text().to_owned())
}
