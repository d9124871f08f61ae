//! What programs write in Newick's comments, and in place of the names of forks.

use hyperbolic_core::column::Declaration;
use hyperbolic_core::{Records, TreeBuilder};

use super::branches::{LENGTH, SUPPORT, trait_name};
use crate::text::number;

/// No usual analysis has more replicates than this, so a larger number is no support.
const MOST_REPLICATES: u64 = 1_000;

/// Keeps `&&NHX:a=1:b=2`, BEAST's `&a=1,b={2,3}` and ASTRAL's `a=1;b=2` as attributes.
pub(super) fn store_comment(records: &mut Records, row: usize, comment: &str) {
    let (pairs, mark) = match (comment.strip_prefix("&&NHX"), comment.strip_prefix('&')) {
        (Some(pairs), _) => (pairs, ':'),
        (None, Some(pairs)) => (pairs, ','),
        (None, None) if is_of_astral(comment) => (comment, ';'),
        (None, None) => return,
    };
    let (mut depth, mut quoted) = (0_i64, false);
    let at_top = |character: char| {
        let step =
            i64::from(matches!(character, '{' | '[')) - i64::from(matches!(character, '}' | ']'));
        depth += if quoted { 0 } else { step };
        quoted ^= character == '"';
        character == mark && depth <= 0 && !quoted
    };
    let pairs = pairs.split(at_top).filter_map(|pair| pair.split_once('='));
    for (key, value) in pairs {
        let (key, value) = (key.trim().trim_start_matches('!'), value.trim().trim_matches('"'));
        // BEAST's `length` is a mean over many trees.
        let key = if key == LENGTH && mark == ',' { "mean length" } else { trait_name(key) };
        let color = (key == "color").then(|| color_of_java(value)).flatten();
        records.set_attribute(row, key, color.as_deref().unwrap_or(value));
        match (mark, key) {
            (';', _) => records.declare(key, Declaration::BRANCH),
            // The id of a taxon, in NHX.
            (':', "T") => records.declare(key, Declaration::CATEGORY),
            _ => {}
        }
    }
}

fn is_of_astral(comment: &str) -> bool {
    let is_figure = |pair: &str| {
        pair.split_once('=').is_some_and(|(key, value)| !key.contains(' ') && is_figure(value))
    };
    comment.contains('=') && comment.split_terminator(';').all(is_figure)
}

fn is_figure(text: &str) -> bool {
    text.trim().parse::<f64>().is_ok() || matches!(text, "" | "NA" | "-")
}

/// Older versions of FigTree write a colour as a negative number, such as `#-65536` for red.
fn color_of_java(value: &str) -> Option<String> {
    let number: i32 = value.strip_prefix('#').filter(|it| it.starts_with('-'))?.parse().ok()?;
    Some(format!("#{:06x}", number & 0xff_ffff))
}

/// What stands after the closing brackets of one tree: names, supports, or both.
#[derive(Default)]
pub(super) struct Forks {
    count: usize,
    /// The rows with a whole number there. Only all of them together show what those are.
    numbered: Vec<(usize, u64)>,
}

impl Forks {
    /// A number without quotes is a support. GTDB writes a name too, as `'100.0:g__Alphus'`.
    #[inline]
    pub(super) fn add(&mut self, records: &mut Records, row: usize, (text, quoted): (&str, bool)) {
        self.count += 1;
        // Most have nothing, or plainly a name. IQ-TREE's may go on, as in `Node7/95.7/50`.
        if text.starts_with(|first: char| first.is_ascii_alphabetic()) || text.is_empty() {
            let split = text.strip_prefix("Node").and_then(|_| text.split_once('/'));
            let (name, supports) = split.filter(|it| are_supports(it.1)).unwrap_or((text, ""));
            store(records, row, name, supports);
            return;
        }
        let comment = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        if let Some(comment) = comment.filter(|it| it.starts_with('&') || is_of_astral(it)) {
            return store_comment(records, row, comment);
        }
        let whole = text.parse().ok().filter(|_| text == "0" || !text.starts_with(['0', '+']));
        match (text.split_once(':'), whole) {
            (_, Some(whole)) if !quoted => self.numbered.push((row, whole)),
            (Some((supports, name)), _) if are_supports(supports) && number(name).is_none() => {
                store(records, row, name.trim(), supports);
            }
            _ if !quoted && are_supports(text) => store(records, row, "", text),
            _ => records.set_label(row, text),
        }
    }

    /// `nodes` is the size of the tree.
    pub(super) fn finish(self, records: &mut Records, nodes: usize) {
        let are_names =
            are_names(self.numbered.iter().map(|fork| fork.1).collect(), self.count, nodes);
        for (row, number) in self.numbered {
            match are_names {
                true => records.set_label(row, &number.to_string()),
                false => records.set_attribute(row, SUPPORT, &number.to_string()),
            }
        }
    }
}

/// Whole numbers after forks are names if they all differ, and either count the tree's `nodes` or are
/// too large for supports, as the ids of taxa are.
pub(crate) fn are_names(mut numbers: Vec<u64>, forks: usize, nodes: usize) -> bool {
    numbers.sort_unstable();
    let largest = numbers.last().copied().unwrap_or(0);
    let count_nodes = (2..=nodes as u64).contains(&largest) && 2 * numbers.len() > forks;
    (count_nodes || largest > MOST_REPLICATES) && numbers.windows(2).all(|pair| pair[0] < pair[1])
}

/// Whether a fork's name, in quotes, is read as just that.
#[inline]
pub(crate) fn is_plain_fork_name(name: &str) -> bool {
    if !name.contains([':', '/', '[']) {
        return true;
    }
    let mut tree = TreeBuilder::new();
    let row = tree.add(None, "");
    Forks::default().add(tree.records_mut(), row, (name, true));
    tree.records().label(row) == name
}

fn are_supports(text: &str) -> bool {
    text.split('/').all(is_figure) && text.split('/').any(|part| number(part).is_some())
}

/// Of IQ-TREE's `95.7/50` the last, which is the bootstrap, is `support`, and the first `support 1`.
#[inline]
fn store(records: &mut Records, row: usize, name: &str, supports: &str) {
    if !name.is_empty() {
        records.set_label(row, name);
    }
    if supports.is_empty() {
        return;
    }
    let (earlier, last) = supports.rsplit_once('/').unwrap_or(("", supports));
    for (place, value) in (1..).zip(earlier.split('/')).filter(|(_, value)| !value.is_empty()) {
        records.set_attribute(row, &format!("{SUPPORT} {place}"), value.trim());
    }
    records.set_attribute(row, SUPPORT, last.trim());
}
