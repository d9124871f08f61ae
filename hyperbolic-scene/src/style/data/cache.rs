//! What has been fitted to a whole tree, so that only the first picture takes a pass over it.

use std::sync::{Arc, Mutex, PoisonError};

use hyperbolic_core::{Hierarchy, NodeId, Tree};

use super::column::Column;
use super::encodings::Encodings;
use super::fitted::{Fitted, Room, specs};

/// More pictures' data than this are forgotten, the oldest first.
const MOST_KEPT: usize = 4;

struct Entry {
    /// `None` for a lazy tree.
    tree: Option<Tree>,
    encodings: Encodings,
    room: Room,
    fitted: Arc<Fitted>,
}

/// Clones share it. It holds what was fitted to the last tree that any of them was given.
#[derive(Clone, Default)]
pub(crate) struct Cache {
    entries: Arc<Mutex<Vec<Entry>>>,
    /// The columns that have been fitted ahead of the next picture, with their tree.
    ahead: Option<(Tree, Vec<Arc<Column>>)>,
}

impl Cache {
    /// Fits one more column of colours, and says whether there was any.
    pub(crate) fn fit_ahead(&mut self, encodings: &Encodings, has_rim: bool, tree: &Tree) -> bool {
        self.ahead.take_if(|it| !it.0.is_same(tree));
        let (_, columns) = self.ahead.get_or_insert_with(|| (tree.clone(), Vec::new()));
        let next = specs(encodings, has_rim).find(|spec| columns.iter().all(|it| it.spec != *spec));
        next.map(|spec| columns.push(Column::new(spec, tree, &[], None).into())).is_some()
    }

    /// The lock is not held during the work, so that no thread waits for another's.
    pub(crate) fn fitted(
        &mut self,
        encodings: &Encodings,
        room: Room,
        hierarchy: &dyn Hierarchy,
        visible: &[NodeId],
    ) -> Arc<Fitted> {
        let tree = hierarchy.as_tree();
        // Lazy trees cannot be told apart, and so share nothing.
        if tree.is_none() && Arc::strong_count(&self.entries) > 1 {
            *self = Self::default();
        }
        let is_of_tree = |entry: &Entry| match (&entry.tree, tree) {
            (Some(known), Some(tree)) => known.is_same(tree),
            (known, tree) => known.is_none() && tree.is_none(),
        };
        let entries = || self.entries.lock().unwrap_or_else(PoisonError::into_inner);
        let is_it = |it: &&Entry| is_of_tree(it) && it.room == room && it.encodings == *encodings;
        if let Some(known) = entries().iter().find(is_it) {
            return Arc::clone(&known.fitted);
        }
        entries().retain(is_of_tree);
        let ahead = self.ahead.take().filter(|it| tree.is_some_and(|tree| tree.is_same(&it.0)));
        let known = ahead.map(|it| it.1).unwrap_or_default();
        let fitted = Arc::new(Fitted::new(encodings, room, hierarchy, visible, &known));
        let (tree, encodings, mut entries) = (tree.cloned(), encodings.clone(), entries());
        entries.insert(0, Entry { tree, encodings, room, fitted: Arc::clone(&fitted) });
        entries.truncate(MOST_KEPT);
        fitted
    }
}
