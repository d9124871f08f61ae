//! A graph as an endless tree (Lamping and Rao 1996, section 8).
//!
//! A node of the figure's tree *occurs* once for each walk that ends at it. Frames and events refer
//! to occurrences, which have numbers of their own.

mod edges;
mod enabled;
mod walks;

use std::time::Duration;

use hyperbolic_core::layout::Selection;
use hyperbolic_core::text::Search;
use hyperbolic_core::{Canvas, Event, Frame, Hierarchy, Navigator, NodeId, Report};
use hyperbolic_layout::{LazyNavigator, Mapping, WedgeOptions};

pub(crate) use edges::Edges;
pub(crate) use enabled::Enabled;
pub(crate) use walks::Walks;

#[derive(Clone, Debug)]
pub(crate) struct Unrolling {
    _enabled: Enabled,
    pub(crate) lazy: Box<LazyNavigator<Walks>>,
    options: WedgeOptions,
    /// A lazy tree's own search would miss the occurrences that come into view later.
    search: Option<Search>,
}

impl Unrolling {
    /// At rest on the first occurrence of `focus`.
    pub(crate) fn new(walks: Walks, options: WedgeOptions, focus: NodeId, search: &str) -> Self {
        let enabled = walks.enabled;
        let lazy = Box::new(options.lazy_navigator(walks, Canvas::default()));
        let mut this = Self { _enabled: enabled, lazy, options, search: Search::new(search) };
        let focus = this.first_occurrence(focus);
        for event in [Event::Animate(false), Event::Focus(focus), Event::Animate(true)] {
            this.lazy.handle(event, Duration::ZERO);
        }
        this
    }

    /// Takes up another mapping, if all else is the same.
    pub(crate) fn go_on(&mut self, other: &Self, mapping: Mapping) -> bool {
        let is_same = self.options == other.options && self.lazy.tree().is_same(other.lazy.tree());
        if is_same {
            self.lazy.set_mapping(mapping);
        }
        is_same
    }

    pub(crate) fn selection(&self) -> &Selection {
        self.lazy.selection()
    }

    /// The node of the figure's tree behind an occurrence that is held.
    pub(crate) fn original(&self, occurrence: NodeId) -> Option<NodeId> {
        self.lazy.node(occurrence).map(|step| step.node)
    }

    /// The nearest occurrence onward from the focus, or else the first.
    pub(crate) fn next_occurrence(&mut self, node: NodeId) -> NodeId {
        let focus = self.focus();
        match self.lazy.node(focus).and_then(|&here| self.lazy.tree().next_walk(here, node)) {
            Some(walk) => self.follow(focus, &walk),
            None => self.first_occurrence(node),
        }
    }

    /// That nearest the root, or the last on the way there that is not put away.
    fn first_occurrence(&mut self, node: NodeId) -> NodeId {
        if !self.hierarchy().contains(NodeId::ROOT) {
            self.lazy.handle(Event::Home, Duration::ZERO);
        }
        self.follow(NodeId::ROOT, &self.lazy.tree().first_walk(node))
    }

    fn follow(&mut self, mut here: NodeId, walk: &[NodeId]) -> NodeId {
        for &node in walk {
            let mut children = self.lazy.load_children(here);
            let Some(next) = children.find(|&it| self.original(it) == Some(node)) else { break };
            here = next;
        }
        here
    }
}

impl Navigator for Unrolling {
    fn handle(&mut self, event: Event, now: Duration) -> Option<Report> {
        if let Event::Search(text) = &event {
            self.search = Search::new(text);
            return None;
        }
        self.lazy.handle(event, now)
    }

    fn frame(&mut self, now: Duration) -> Frame {
        let mut frame = self.lazy.frame(now);
        for node in &mut frame.nodes {
            let label = self.hierarchy().label(node.id);
            node.matched = self.search.as_ref().is_some_and(|search| search.matches(label));
            node.collapsed |=
                self.lazy.node(node.id).is_some_and(|&it| self.lazy.tree().is_cut(it));
        }
        frame
    }

    fn is_moving(&self) -> bool {
        self.lazy.is_moving()
    }

    fn focus(&self) -> NodeId {
        self.lazy.focus()
    }

    fn hierarchy(&self) -> &dyn Hierarchy {
        self.lazy.hierarchy()
    }
}
