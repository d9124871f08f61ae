//! How a comparison is drawn, where the user has not said.

use std::collections::BTreeMap;

use hyperbolic_core::compare::columns::{AGREEMENT, AGREEMENTS, CHANGE, GROWTH, SAME};
use hyperbolic_core::text::same_but_for_case;
use hyperbolic_core::{Column, Links};

use super::Diff;
use super::report::is_caption;
use crate::{Error, Options, Theme};

/// Those of Okabe and Ito, which readers with any colour vision tell apart.
const OF_CHANGES: [(&str, &str); 9] = [
    ("added", "#009e73"),
    ("removed", "#d55e00"),
    ("moved", "#0072b2"),
    ("moved, renamed", "#0072b2"),
    ("moved, changed", "#0072b2"),
    ("moved, renamed, changed", "#0072b2"),
    ("renamed", "#cc79a7"),
    ("renamed, changed", "#cc79a7"),
    ("changed", "#e69f00"),
];
/// On a light page and on a dark one, it is fainter than those.
const OF_SAME: [&str; 2] = ["#b4b8bf", "#626975"];
/// From the closest match that is not the same clade. They darken as it gets worse.
const OF_AGREEMENTS: [&str; 3] = ["#56b4e9", "#2458c4", "#7b1070"];

impl Diff {
    pub(super) fn look(&self) -> Result<Options, Error> {
        let (tree, given) = (self.figure.tree(), self.figure.options());
        let reach = tree.column(GROWTH).and_then(reach);
        let usual =
            tree.column(AGREEMENT).map(Column::name).or(reach.map(|_| GROWTH)).unwrap_or(CHANGE);
        let colored = given.color_by.as_deref().unwrap_or(usual);
        let mut look = Options { color_by: Some(colored.to_owned()), ..Options::default() };
        look.links = given.links.or(Some(Links::All));
        look.caption = given.caption.clone().filter(|it| !is_caption(it)).or(Some(self.caption()));
        if let Some(reach) = reach {
            fill(&mut look.ranges, &given.ranges, GROWTH, format!("{},0,{reach},log", -reach));
        }
        if self.is_by_share {
            fill(&mut look.titles, &given.titles, GROWTH, "growth of share".to_owned());
        }
        if tree.column(AGREEMENT).is_some() {
            fill(&mut look.titles, &given.titles, AGREEMENT, "best match".to_owned());
        }
        let has_none = |name: &&str| given.palette.is_none() || colored != *name;
        for column in
            [CHANGE, AGREEMENT].into_iter().filter(has_none).filter_map(|it| tree.column(it))
        {
            fill(
                &mut look.palettes,
                &given.palettes,
                column.name(),
                palette(given.theme()).parse()?,
            );
        }
        Ok(look)
    }
}

/// The most that anything has grown or shrunk.
fn reach(growth: Column<'_>) -> Option<f64> {
    Some(growth.values().into_iter().fold(0.0, |most: f64, it| most.max(it.abs())))
        .filter(|&most| most > 0.0)
}

/// A node with several changes has the colour of the first.
fn palette(theme: Theme) -> String {
    let same = (SAME, OF_SAME[usize::from(theme == Theme::Dark)]);
    let agreements = AGREEMENTS[1..].iter().map(|it| it.0).zip(OF_AGREEMENTS);
    let pairs =
        agreements.chain(OF_CHANGES).chain([same]).map(|(value, color)| format!("{value}={color}"));
    pairs.collect::<Vec<String>>().join(",")
}

/// Sets an option for a column, unless it is `given`.
fn fill<T>(
    option: &mut Option<BTreeMap<String, T>>,
    given: &Option<BTreeMap<String, T>>,
    column: &str,
    value: T,
) {
    if !given.iter().flatten().any(|(name, _)| same_but_for_case(name, column)) {
        option.get_or_insert_default().insert(column.to_owned(), value);
    }
}
