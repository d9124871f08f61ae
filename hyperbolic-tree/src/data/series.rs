//! One text for several columns.

use hyperbolic_core::{Column, Error, Tree, style_attributes};

/// The column of a name, or else those of a list parted by commas, in which `*` is any run of letters.
pub(crate) fn columns<'a>(tree: &'a Tree, text: &str) -> Result<Vec<Column<'a>>, Error> {
    if let Ok(column) = tree.find_column(text) {
        return Ok(vec![column]);
    }
    let mut all = Vec::new();
    for name in text.split(',').map(str::trim) {
        let (count, pattern) = (all.len(), name.to_lowercase());
        let is_meant =
            |it: &Column<'_>| matches(&it.name().to_lowercase(), &pattern) && is_data(tree, *it);
        all.extend(tree.columns().filter(|_| name.contains('*')).filter(is_meant));
        if all.len() == count {
            all.push(tree.find_column(name)?);
        }
    }
    Ok(all)
}

/// Whether a text is a pattern, whose columns are meant to be of one kind.
pub(crate) fn is_pattern(tree: &Tree, text: &str) -> bool {
    text.contains('*') && !text.contains(',') && tree.find_column(text).is_err()
}

/// Not the colours of another column, a style, what belongs to branches, or the key of a table.
fn is_data(tree: &Tree, column: Column<'_>) -> bool {
    let owner = column.name().rsplit_once("__").and_then(|(name, _)| tree.column(name));
    let colors_another =
        owner.and_then(Column::colors).is_some_and(|it| it.name() == column.name());
    let mut values = tree.nodes().rev().filter_map(|node| Some((node, column.text(node)?)));
    let is_key = values.all(|(node, text)| text == tree.label(node) || Some(text) == tree.id(node));
    let is_on_branch = column.column_type().is_on_branch;
    !(colors_another || is_key || is_on_branch || style_attributes::ALL.contains(&column.name()))
}

fn matches(name: &str, pattern: &str) -> bool {
    let mut pieces = pattern.split('*');
    let (first, last) = (pieces.next().unwrap_or(""), pieces.next_back().unwrap_or(""));
    let middle = name.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
    middle
        .and_then(|it| pieces.try_fold(it, |rest, piece| Some(rest.split_once(piece)?.1)))
        .is_some()
}
