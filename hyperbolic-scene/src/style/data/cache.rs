//! What has been fitted to a whole tree, so that only the first picture takes a pass over it.

use std::sync::{Arc, Mutex, PoisonError};

use hyperbolic_core::{Hierarchy, NodeId, Tree};

use super::{Column, Palette, Place, Sizes, Source};

/// More columns than this are forgotten, the oldest first.
const MOST_COLUMNS: usize = 24;

#[derive(Default)]
struct Fitted {
    /// `None` for a lazy tree.
    tree: Option<Tree>,
    columns: Vec<(Option<Palette>, Arc<Column>)>,
    sizes: Option<Arc<Sizes>>,
}

/// Clones share it. It holds what was fitted to the last tree that any of them was given.
#[derive(Clone, Default)]
pub(crate) struct Cache(Arc<Mutex<Fitted>>);

impl Cache {
    /// Forgets what was fitted to another tree. Lazy trees cannot be told apart, and so share nothing.
    pub(crate) fn turn_to(&mut self, hierarchy: &dyn Hierarchy) {
        let Some(tree) = hierarchy.as_tree() else {
            if Arc::strong_count(&self.0) > 1 || self.with(|fitted| fitted.tree.is_some()) {
                *self = Self::default();
            }
            return;
        };
        if self.for_tree(hierarchy, |_| ()).is_none() {
            self.with(|fitted| *fitted = Fitted { tree: Some(tree.clone()), ..Fitted::default() });
        }
    }

    pub(crate) fn column(
        &self,
        (source, place): (Source, Place),
        hierarchy: &dyn Hierarchy,
        visible: &[NodeId],
        palette: Option<&Palette>,
    ) -> Arc<Column> {
        let find = |fitted: &mut Fitted| {
            let mut columns = fitted.columns.iter();
            let known = columns.find(|(own, it)| {
                it.source == source && it.place == place && own.as_ref() == palette
            });
            known.map(|(_, column)| Arc::clone(column))
        };
        self.for_tree(hierarchy, find).flatten().unwrap_or_else(|| {
            let column = Arc::new(Column::new((source, place), hierarchy, visible, palette));
            self.for_tree(hierarchy, |fitted| {
                fitted.columns.insert(0, (palette.cloned(), Arc::clone(&column)));
                fitted.columns.truncate(MOST_COLUMNS);
            });
            column
        })
    }

    pub(crate) fn sizes(
        &self,
        attribute: &str,
        hierarchy: &dyn Hierarchy,
        visible: &[NodeId],
    ) -> Arc<Sizes> {
        let known = self.for_tree(hierarchy, |fitted| fitted.sizes.clone()).flatten();
        known.filter(|sizes| sizes.attribute == attribute).unwrap_or_else(|| {
            let sizes = Arc::new(Sizes::new(attribute, hierarchy, visible));
            self.for_tree(hierarchy, |fitted| fitted.sizes = Some(Arc::clone(&sizes)));
            sizes
        })
    }

    /// Does nothing if another thread has turned to another tree meanwhile.
    fn for_tree<T>(
        &self,
        hierarchy: &dyn Hierarchy,
        act: impl FnOnce(&mut Fitted) -> T,
    ) -> Option<T> {
        self.with(|fitted| {
            let is_same = match (&fitted.tree, hierarchy.as_tree()) {
                (Some(known), Some(tree)) => known.is_same(tree),
                (known, tree) => known.is_none() && tree.is_none(),
            };
            is_same.then(|| act(fitted))
        })
    }

    fn with<T>(&self, act: impl FnOnce(&mut Fitted) -> T) -> T {
        act(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}
