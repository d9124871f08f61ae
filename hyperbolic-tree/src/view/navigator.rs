use std::fmt;
use std::time::Duration;

use hyperbolic_core::layout::Selection;
use hyperbolic_core::{Canvas, Event, Frame, Hierarchy, Navigator, NodeId, Report, sorting};

use super::FigureView;
use crate::layouts::Browser;
use crate::nodes::{Nodes, Query};
use crate::{Figure, Options};

/// The browser of any layout, made by [`FigureView::navigator`].
///
/// ```
/// # use std::time::Duration;
/// # use hyperbolic_tree::{Event, Figure, Layout, Navigator, Tree};
/// let tree = Tree::from_paths(["zoo/owl"], "/")?;
/// let mut browser = Figure::new(&tree).view()?.navigator();
/// browser.handle(Event::Child, Duration::ZERO);
///
/// let grown = Tree::from_paths(["zoo/emu", "zoo/owl"], "/")?;
/// browser.set_view(&browser.figure().with_tree(&grown).layout(Layout::H3).view()?);
/// assert_eq!(grown.label(browser.focus()), "owl");
/// # Ok::<(), hyperbolic_tree::Error>(())
/// ```
#[derive(Clone)]
pub struct FigureNavigator {
    navigator: Box<dyn Browser>,
    /// Its options follow the events. Its focus and pose are those that it started from.
    figure: Figure,
    /// With its margins.
    canvas: Canvas,
    is_animated: bool,
}

impl Clone for Box<dyn Browser> {
    fn clone(&self) -> Self {
        self.cloned()
    }
}

impl fmt::Debug for FigureNavigator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FigureNavigator").field("figure", &self.figure).finish_non_exhaustive()
    }
}

impl FigureView {
    /// A browser that starts from this view.
    pub fn navigator(&self) -> FigureNavigator {
        let navigator = self.view.browser(self.canvas);
        let figure = self.figure.clone().size(self.canvas);
        FigureNavigator { navigator, figure, canvas: self.canvas, is_animated: true }
    }
}

impl FigureNavigator {
    /// The figure that the navigator shows, or will when it has come to rest: to draw it, to save
    /// its view, or to change it for [`set_view`](Self::set_view).
    pub fn figure(&self) -> Figure {
        let mut figure = self.figure.clone();
        figure.nodes = self.nodes(figure.nodes);
        self.navigator.update(&mut figure.options);
        figure
    }

    /// The options of the figure.
    pub fn options(&self) -> &Options {
        &self.figure.options
    }

    /// The focus, and what is collapsed or found.
    pub fn selection(&self) -> &Selection {
        self.navigator.selection()
    }

    /// The node of the figure's tree that a node of a frame stands for. They are the same unless a
    /// graph is [unrolled](Figure::unroll). `None` if the navigator does not hold the node.
    pub fn original(&self, shown: NodeId) -> Option<NodeId> {
        self.navigator.original(shown).filter(|&node| self.figure.tree().contains(node))
    }

    /// What to give [`Event::Focus`], before the next frame, to travel to a node of the figure's
    /// tree. In an unrolled graph that is where it next occurs onward from the focus, or else first.
    ///
    /// # Panics
    /// If the node is not in that tree.
    pub fn occurrence(&mut self, node: NodeId) -> NodeId {
        self.navigator.occurrence(node)
    }

    /// Goes on with the tree, layout and mapping of a view, which may have been made on another
    /// thread meanwhile. The focus, what is collapsed, the search, the links and the size stay the
    /// navigator's. Under the same layout, root and rotation, so do the pose and the history.
    pub fn set_view(&mut self, view: &FigureView) {
        let mut figure = view.figure.clone();
        let (ours, theirs) = (&self.figure.options, &mut figure.options);
        (theirs.search, theirs.links, theirs.size) = (ours.search.clone(), ours.links, ours.size);

        let keeps_pose = ours.rotate == theirs.rotate && self.figure.data.top == figure.data.top;
        if keeps_pose && self.navigator.go_on(&*view.layout, &*view.view, &figure.options) {
            self.figure = figure;
            return;
        }
        // A figure has carried its nodes into another branch itself.
        if self.figure.data.top.branch == figure.data.top.branch {
            figure.nodes = Nodes { pose: None, ..self.nodes(figure.nodes) };
        }
        // The view's margins suit its legends, unless the size has changed since it was made.
        let canvas =
            if view.canvas.rect() == self.canvas.rect() { view.canvas } else { self.canvas };
        // The layout has been made once, and these nodes fall back to others, so this cannot fail.
        let mut restarted = figure.view_on(canvas).as_ref().unwrap_or(view).navigator();
        restarted.handle(Event::Animate(self.is_animated), Duration::ZERO);
        *self = restarted;
    }

    /// Where the reader has gone, with those parts of `given` that browsing does not change.
    fn nodes(&self, given: Nodes<Query>) -> Nodes<Query> {
        let Nodes { linked, put_away, .. } = given;
        let mut collapsed = self.navigator.collapsed();
        sorting::by(&mut collapsed, Ord::cmp);
        let (focus, pose) =
            (self.original(self.focus()).unwrap_or_default(), self.navigator.pose());
        let nodes = Nodes { focus, collapsed, pose, ..Nodes::default() };
        Nodes { linked, put_away, ..nodes.map(|&node| self.figure.query_of(node)) }
    }
}

impl Navigator for FigureNavigator {
    fn handle(&mut self, event: Event, now: Duration) -> Option<Report> {
        let options = &mut self.figure.options;
        match &event {
            Event::Resize(canvas) => {
                (self.canvas, options.size) = (*canvas, Some(canvas.with_margins([0; 4])));
            }
            Event::Search(text) => options.search = Some(text.clone()).filter(|it| !it.is_empty()),
            Event::ShowLinks(links) => options.links = Some(*links),
            Event::Animate(animated) => self.is_animated = *animated,
            _ => {}
        }
        let event = match (event, self.figure.depth_limit()) {
            (Event::Focus(node), Some(cut)) if self.figure.tree().contains(node) => {
                Event::Focus(cut.shown_for(node))
            }
            (event, _) => event,
        };
        self.navigator.handle(event, now)
    }

    fn frame(&mut self, now: Duration) -> Frame {
        let frame = self.navigator.frame(now);
        self.figure.marked(frame)
    }

    fn is_moving(&self) -> bool {
        self.navigator.is_moving()
    }

    fn focus(&self) -> NodeId {
        self.selection().focus()
    }

    fn hierarchy(&self) -> &dyn Hierarchy {
        if self.figure.is_unrolled() { self.navigator.hierarchy() } else { self.figure.tree() }
    }
}
