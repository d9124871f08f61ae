//! A list of nested objects that also name each other: by their parents, or by ids among their children.

use foldhash::HashMap;
use hyperbolic_core::TreeBuilder;

use super::tape::Value;
use crate::build::ReadContext;
use crate::error::{Parsed, at, quote};

const PARENTS: [&str; 3] = ["parent", "parentId", "parent_id"];

/// Whether objects that are rows call their parents by several keys, which a table could not.
pub(super) fn mix_parents<'t>(items: impl Iterator<Item = &'t Value<'t>>) -> bool {
    let mut keys = items.filter_map(|item| parents_of(*item).next()).map(|(key, _)| key);
    keys.next().is_some_and(|first| keys.any(|key| key != first))
}

fn parents_of(item: Value<'_>) -> impl Iterator<Item = (&'static str, Value<'_>)> {
    let given = PARENTS.into_iter().filter_map(move |key| Some((key, item.get(key)?)));
    given.filter(|(_, value)| value.is_scalar() && !value.text().is_empty())
}

/// The items of a list, which are put under each other once all have been read.
#[derive(Default)]
pub(super) struct Listed<'t> {
    /// By their ids, each with the row that has it among its children.
    holders: HashMap<&'t str, Option<usize>>,
    rows: Vec<(usize, Value<'t>)>,
}

impl<'t> Listed<'t> {
    pub(super) fn new(items: &[Value<'t>], id: &str) -> Self {
        let ids = items.iter().filter(|_| items.len() > 1).filter_map(|item| item.get(id));
        Self { holders: ids.map(|id| (id.text(), None)).collect(), rows: Vec::new() }
    }

    pub(super) fn add(&mut self, row: usize, item: Value<'t>) {
        self.rows.extend((!self.holders.is_empty()).then_some((row, item)));
    }

    /// Notes that a child of a row is only the id of an item, and says whether it is.
    pub(super) fn refers(&mut self, row: usize, child: Value<'t>) -> Parsed<bool> {
        let Some(holder) = self.holders.get_mut(child.text()).filter(|_| child.is_scalar()) else {
            return Ok(false);
        };
        match holder.replace(row) {
            Some(other) if other != row => {
                at(child.offset(), format!("{} is a child of two objects", quote(child.text())))
            }
            _ => Ok(true),
        }
    }

    /// Where no item's parent is there, they are the tops of branches, and that is no fault.
    pub(super) fn hang(self, cx: &mut ReadContext<'_>, tree: &mut TreeBuilder) {
        let records = tree.records();
        let with_ids = (0..records.len()).take_while(|_| !self.rows.is_empty());
        let by_id: HashMap<&str, usize> =
            with_ids.filter_map(|row| Some((records.id(row)?, row))).collect();
        let parent = |&(row, item): &(usize, Value<'t>)| {
            let named = parents_of(item).find_map(|(_, id)| by_id.get(id.text()).copied());
            named.or_else(|| *self.holders.get(records.id(row)?)?).filter(|&parent| parent != row)
        };
        let parents: Vec<Option<usize>> = self.rows.iter().map(parent).collect();
        let orphans = self.rows.iter().zip(&parents).filter(|(_, parent)| parent.is_none());
        let unknown = orphans.filter_map(|((_, item), _)| parents_of(*item).next()).next();
        if let Some((_, id)) = unknown.filter(|_| parents.iter().any(Option::is_some)) {
            let message =
                format_args!("the parent {} is not the id of any object", quote(id.text()));
            cx.warn(Some(id.offset()), message);
        }
        self.rows.iter().zip(parents).for_each(|(&(row, _), parent)| tree.set_parent(row, parent));
    }
}
