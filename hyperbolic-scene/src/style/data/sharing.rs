//! Which columns of a picture have one legend, so that a colour means the same in all of them.

use std::cmp::Reverse;
use std::sync::Arc;

use hyperbolic_core::sorting;

use super::axis::bounds;
use super::column::Column;
use super::hues::MOST_HUES;
use super::source::Source;
use super::values::Values;

/// The words for absent and present. Columns of these are alike even if one has only the first, and
/// another only the second.
const FLAGS: [[&str; 2]; 6] =
    [["0", "1"], ["no", "yes"], ["false", "true"], ["n", "y"], ["absent", "present"], ["-", "+"]];
/// Numbers are of one kind if the stretch that both columns cover is this part of what either does.
const LEAST_OVERLAP: f64 = 0.6;

/// For each column, the place of the first that shares its legend.
pub(super) fn firsts(columns: &[Arc<Column>]) -> Vec<usize> {
    let mut firsts: Vec<usize> = (0..columns.len()).collect();
    for later in 0..columns.len() {
        for earlier in 0..later {
            let (one, other) = (firsts[earlier], firsts[later]);
            let pair = [&*columns[earlier], &*columns[later]];
            let members = columns.iter().zip(&firsts).filter(|it| [one, other].contains(it.1));
            let is_few = || counts(members.map(|it| &**it.0)).len() <= MOST_HUES;
            if one != other && (must_share(pair) || (are_alike(pair) && is_few())) {
                let merged = firsts.iter_mut().filter(|first| **first == one.max(other));
                merged.for_each(|first| *first = one.min(other));
            }
        }
    }
    firsts
}

/// What the codes stand for in some columns that share a legend. The first one's style decides.
pub(super) fn values(members: &[&Column]) -> Values {
    let Column { spec, column_type, .. } = members[0];
    if members[0].is_numeric() {
        let all = members.iter().flat_map(|column| &column.sample).copied().collect();
        return Values::Numbers(spec.axis(all, *column_type));
    }
    let names = counts(members.iter().copied()).into_iter().map(|(name, _)| name).collect();
    let (names, others) = spec.categories(names, *column_type, false);
    let most = members.iter().map(|column| column.values.category_count()).max().unwrap_or(0);
    let others = others.max(most.saturating_sub(names.len()));
    Values::Categories(names, others)
}

/// The word for absent, if some values only say whether a thing is there.
pub(super) fn absent<'a>(names: impl Iterator<Item = &'a String> + Clone) -> Option<&'static str> {
    let has = |pair: &[&str; 2], name: &String| pair.iter().any(|it| it.eq_ignore_ascii_case(name));
    FLAGS.iter().find(|pair| names.clone().all(|name| has(pair, name))).map(|pair| pair[0])
}

/// The categories of some columns with their counts, the commonest first.
fn counts<'a>(columns: impl Iterator<Item = &'a Column>) -> Vec<(&'a str, usize)> {
    let mut all: Vec<(&str, usize)> = Vec::new();
    for (name, count) in columns.flat_map(|column| &column.commonest) {
        match all.iter_mut().find(|known| known.0 == name) {
            Some(known) => known.1 += count,
            None => all.push((name, *count)),
        }
    }
    sorting::by_key(&mut all, |&(name, count)| (Reverse(count), name));
    all
}

/// The same column, or two that the user has put in one group or given one range.
fn must_share(pair @ [one, other]: [&Column; 2]) -> bool {
    let is_ranged = one.is_numeric() && one.spec.style.range.is_some();
    one.spec.source == other.spec.source
        || (may_share(pair) && (one.spec.style.group.is_some() || is_ranged))
}

fn may_share(pair @ [one, other]: [&Column; 2]) -> bool {
    let is_open = |column: &Column| {
        matches!(column.spec.source, Source::Attribute(_))
            && column.own_colors.is_empty()
            && (column.is_numeric() || !column.commonest.is_empty())
    };
    let [ours, theirs] = pair.map(|Column { spec, column_type, .. }| {
        let palette = spec.style.palette.as_ref().filter(|_| spec.has_own_palette);
        (&spec.style.group, spec.style.range, palette, column_type.kind, column_type.unit)
    });
    is_open(one) && is_open(other) && ours == theirs
}

fn are_alike(pair: [&Column; 2]) -> bool {
    may_share(pair) && if pair[0].is_numeric() { measure_alike(pair) } else { name_alike(pair) }
}

/// Whether half of the values of each column are also the other's, or all of those of one.
fn name_alike(pair: [&Column; 2]) -> bool {
    let [ours, theirs] = pair.map(|column| column.commonest.iter().map(|(name, _)| name));
    let common = ours.clone().filter(|&name| theirs.clone().any(|it| it == name)).count();
    pair.iter().all(|column| column.values.category_count() <= MOST_HUES)
        && (2 * common >= ours.len().max(theirs.len())
            || common == ours.len().min(theirs.len())
            || absent(ours.chain(theirs)).is_some())
}

/// Whether they cover much the same stretch, or some of it and are named as a series is.
fn measure_alike(pair: [&Column; 2]) -> bool {
    let is_logarithmic =
        |it: &&Column| matches!(it.values, Values::Numbers(axis) if axis.is_logarithmic());
    let are_ratios = pair.iter().all(is_logarithmic);
    let [ours, theirs] = pair.map(|column| {
        let values = column.sample.iter().map(|&it| if are_ratios { it.ln() } else { it });
        bounds(values.filter(|value| value.is_finite()))
    });
    let common = ours.1.min(theirs.1) - ours.0.max(theirs.0);
    let either = ours.1.max(theirs.1) - ours.0.min(theirs.0);
    let [one, other] = pair.map(|column| stem(column.spec.source.name()));
    common >= if one == other { 0.0 } else { LEAST_OVERLAP * either }
}

/// A name without what tells the members of a series apart, as in `S12` or `sampleB`.
fn stem(name: &str) -> &str {
    let name = name.trim_end_matches(|mark: char| mark.is_ascii_digit());
    let without_letter = name.strip_suffix(|mark: char| mark.is_ascii_uppercase());
    without_letter.filter(|it| it.ends_with(|mark: char| !mark.is_uppercase())).unwrap_or(name)
}
