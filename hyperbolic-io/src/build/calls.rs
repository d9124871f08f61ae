//! A profile's tree of calls: its totals, and the view from the bottom up.

use foldhash::HashMap;
use hyperbolic_core::column::Declaration;
use hyperbolic_core::{Subject, TreeBuilder};

use super::{Content, ReadContext, sums};
use crate::error::{Parsed, whole};

/// What Chrome calls the top of all stacks, which is no function.
const NO_FUNCTION: &str = "(root)";
/// Besides its name, these tell one function from another.
const PLACE: [&str; 3] = ["file", "script", "line"];
/// What a step of a reversed stack counts against the limit on expansion.
const STEP_BYTES: usize = 1;

/// What a profile counts, with how much of it each row has by itself.
pub(crate) struct Measure<'a> {
    pub(crate) name: &'a str,
    pub(crate) declaration: Declaration,
    pub(crate) own: Vec<f64>,
}

/// Gives each node the totals of the measures, and its own share of the first, which is the weight.
pub(crate) fn finish(
    cx: &mut ReadContext<'_>,
    mut tree: TreeBuilder,
    mut measures: Vec<Measure<'_>>,
) -> Parsed<Content> {
    if cx.options.reverse {
        cx.detail("stacks", "from the bottom up");
        tree = reversed(cx, tree, &mut measures)?;
    }
    tree.records_mut().set_subject(Subject::Calls);
    cx.weight = Some(measures[0].name.to_owned());
    for (place, Measure { name, declaration, own }) in measures.into_iter().enumerate() {
        if own.is_empty() {
            continue;
        }
        let mut totals = own.clone();
        sums::roll_up_in_any_order(&tree, &mut totals);
        if place == 0 {
            // From the bottom up, the time is all that of the functions at the top.
            let of_top = |row: usize| if tree.parent(row).is_none() { totals[row] } else { 0.0 };
            let own = if cx.options.reverse { (0..own.len()).map(of_top).collect() } else { own };
            let declaration = Declaration { combine: None, ..declaration };
            sums::store(cx, &mut tree, (&format!("own {name}"), declaration), &own);
        }
        sums::store(cx, &mut tree, (name, declaration), &totals);
    }
    Ok(Content::Tree(tree))
}

/// Each function that has time of its own is a root, with its callers under it.
fn reversed(
    cx: &mut ReadContext<'_>,
    mut calls: TreeBuilder,
    measures: &mut [Measure<'_>],
) -> Parsed<TreeBuilder> {
    calls.records_mut().sort();
    let (records, mut firsts) = (calls.records(), HashMap::default());
    let key = |row: usize| (records.label(row), PLACE.map(|name| records.attribute(row, name)));
    let functions: Vec<usize> =
        (0..records.len()).map(|row| *firsts.entry(key(row)).or_insert(row)).collect();
    let is_function =
        |row: &usize| calls.parent(*row).is_some() || records.label(*row) != NO_FUNCTION;

    let (mut tree, mut rows) = (TreeBuilder::new(), HashMap::default());
    let mut ends = Vec::new();
    for start in
        (0..records.len()).filter(|&row| measures.iter().any(|it| it.own.get(row) > Some(&0.0)))
    {
        let mut above = None;
        let callers = std::iter::successors(calls.parent(start), |&row| calls.parent(row))
            .filter(is_function);
        for row in [start].into_iter().chain(callers) {
            cx.expand(0, "stacks", STEP_BYTES)?;
            let new = tree.records().len();
            let step = *rows.entry((above, functions[row])).or_insert(new);
            if step == new {
                add_call(cx, &mut tree, above, key(row))?;
            }
            above = Some(step);
        }
        ends.extend(above.map(|end| (start, end)));
    }
    for measure in measures.iter_mut().filter(|measure| !measure.own.is_empty()) {
        let own = std::mem::replace(&mut measure.own, vec![0.0; tree.records().len()]);
        ends.iter().for_each(|&(start, end)| measure.own[end] += own[start]);
    }
    if ends.is_empty() { whole("it has no samples to turn round") } else { Ok(tree) }
}

fn add_call(
    cx: &mut ReadContext<'_>,
    tree: &mut TreeBuilder,
    callee: Option<usize>,
    (name, place): (&str, [Option<&str>; 3]),
) -> Parsed<()> {
    let text_bytes: usize = place.into_iter().flatten().chain([name]).map(str::len).sum();
    cx.expand(0, "stacks", crate::limits::CELL_BYTES + text_bytes)?;
    let row = cx.add(tree, 0, callee, name)?;
    for (key, value) in PLACE.into_iter().zip(place) {
        tree.records_mut().set_attribute(row, key, value.unwrap_or(""));
    }
    Ok(())
}
