//! A header of several rows, in which a name such as `Cost` spans the names below it.

use foldhash::HashMap;

use super::cells::{Cells, is_figure};

/// No header has more rows.
const TALLEST: usize = 4;

/// The names of the header that starts with the first of some rows, and how many rows it takes.
/// `is_known` says whether a row is surely a header.
pub(super) fn header(
    rows: &[Vec<String>],
    is_known: impl Fn(&[String]) -> bool,
) -> (Vec<String>, usize) {
    let goes_on = |pair: &&[Vec<String>]| {
        let [upper, lower] = [&pair[0], &pair[1]];
        is_spanned(upper, lower) || (is_merged_down(upper, lower) && is_known(upper))
    };
    let height = 1 + rows.windows(2).take(TALLEST - 1).take_while(goes_on).count();
    if height == 1 {
        return (rows[0].clone(), 1);
    }
    // pandas names the levels of its index in a row of their own, where the others have no name.
    let fills_gaps = |row: &Vec<String>| {
        let mut named = (0..row.len()).filter(|&column| !row.cell(column).is_empty());
        named.all(|column| rows[..height].iter().all(|above| above.cell(column).is_empty()))
    };
    let band = &rows[..height + usize::from(rows.get(height).is_some_and(fills_gaps))];
    let stacks = stacks(band);
    let mut uses: HashMap<&str, usize> = HashMap::default();
    stacks.iter().filter_map(|it| it.last()).for_each(|last| *uses.entry(last).or_default() += 1);
    // The lowest name is enough, unless it is one such as `2020`, or a `Q1` that recurs.
    let name = |stack: &Vec<&str>| match stack.last() {
        Some(&last) if uses[last] == 1 && !is_figure(last) => last.to_owned(),
        _ => stack.join(" "),
    };
    (stacks.iter().map(name).collect(), band.len())
}

/// Whether some name of the upper row stands over several of the lower, and each of the others over
/// nothing or over itself.
fn is_spanned(upper: &Vec<String>, lower: &Vec<String>) -> bool {
    let is_new = |column: usize| ![upper.cell(column), ""].contains(&lower.cell(column));
    let named = || (0..upper.len()).filter(|&column| !upper.cell(column).is_empty());
    let spans = |column: usize| upper.cell(column + 1).is_empty() && is_new(column + 1);
    named().nth(1).is_some()
        && named().any(is_new)
        && named().filter(|&column| is_new(column)).all(spans)
}

/// Whether several names stand in both rows, as those of merged cells do, beside one that does not.
fn is_merged_down(upper: &[String], lower: &[String]) -> bool {
    let shared = upper.iter().zip(lower).filter(|(name, below)| name == below && !name.is_empty());
    upper != lower && shared.count() > 1
}

/// For each column, its names from the top. An empty cell above a name is spanned from its left.
fn stacks(band: &[Vec<String>]) -> Vec<Vec<&str>> {
    let width = band.iter().map(Vec::len).max().unwrap_or(0);
    let mut stacks: Vec<Vec<&str>> = vec![Vec::new(); width];
    for (place, row) in band.iter().enumerate() {
        let mut spanning = "";
        for (column, stack) in stacks.iter_mut().enumerate() {
            let is_over_name = band[place + 1..].iter().any(|row| !row.cell(column).is_empty());
            if !row.cell(column).is_empty() || !is_over_name {
                spanning = row.cell(column);
            }
            stack.extend(
                Some(spanning).filter(|name| !name.is_empty() && stack.last() != Some(name)),
            );
        }
    }
    stacks
}
