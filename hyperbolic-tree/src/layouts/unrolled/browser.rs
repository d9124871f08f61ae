use std::any::Any;
use std::time::Duration;

use hyperbolic_core::layout::Selection;
use hyperbolic_core::text::Search;
use hyperbolic_core::{Canvas, Event, Frame, Hierarchy, Navigator, NodeId, Report};
use hyperbolic_layout::{LazyNavigator, WedgeOptions};

use super::UnrolledView;
use super::walks::Walks;
use crate::Options;
use crate::layouts::{Browser, disk};
use crate::nodes::Pose;

#[derive(Clone)]
pub(super) struct Unrolling {
    pub(super) lazy: LazyNavigator<Walks>,
    options: WedgeOptions,
    /// A lazy tree's own search would miss the occurrences that come into view later.
    search: Option<Search>,
}

impl Unrolling {
    /// At rest on the first occurrence of `focus`.
    pub(super) fn new(walks: Walks, options: WedgeOptions, focus: NodeId, search: &str) -> Self {
        let lazy = options.lazy_navigator(walks, Canvas::default());
        let mut this = Self { lazy, options, search: Search::new(search) };
        let focus = this.first_occurrence(focus);
        for event in [Event::Animate(false), Event::Focus(focus), Event::Animate(true)] {
            this.lazy.handle(event, Duration::ZERO);
        }
        this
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

impl Browser for Unrolling {
    fn cloned(&self) -> Box<dyn Browser> {
        Box::new(self.clone())
    }

    fn selection(&self) -> &Selection {
        self.lazy.selection()
    }

    fn pose(&self) -> Option<Pose<NodeId>> {
        None
    }

    /// Takes up another mapping, if all else is the same.
    fn go_on(&mut self, _: &dyn Any, view: &dyn Any, options: &Options) -> bool {
        let Some(UnrolledView { unrolling: other, .. }) = view.downcast_ref() else { return false };
        let is_same = self.options == other.options && self.lazy.tree().is_same(other.lazy.tree());
        if is_same {
            self.lazy.set_mapping(disk::mapping(options).unwrap_or_default());
        }
        is_same
    }

    fn update(&self, options: &mut Options) {
        options.stretch = Some(self.lazy.mapping().stretch_factor()).filter(|&it| it != 1.0);
    }

    fn collapsed(&self) -> Vec<NodeId> {
        self.lazy.tree().closed.iter().copied().collect()
    }

    fn original(&self, occurrence: NodeId) -> Option<NodeId> {
        self.lazy.node(occurrence).map(|step| step.node)
    }

    /// The nearest occurrence onward from the focus, or else the first.
    fn occurrence(&mut self, node: NodeId) -> NodeId {
        let focus = self.focus();
        match self.lazy.node(focus).and_then(|&here| self.lazy.tree().next_walk(here, node)) {
            Some(walk) => self.follow(focus, &walk),
            None => self.first_occurrence(node),
        }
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
