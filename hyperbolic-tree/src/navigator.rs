use std::time::Duration;

use cct_layout::CctNavigator;
use h3_layout::H3Navigator;
use hyperbolic_core::layout::{Camera, Selection};
use hyperbolic_core::{Canvas, Event, Frame, Hierarchy, Navigator, NodeId, Report};
use hyperbolic_layout::WedgeNavigator;

use crate::layout::LaidOut;
use crate::nodes::{Nodes, Pose, Query};
use crate::unrolled::Unrolling;
use crate::view::AnyView;
use crate::{Figure, FigureView, Options};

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
#[derive(Clone, Debug)]
pub struct FigureNavigator {
    navigator: AnyNavigator,
    /// Its options follow the events. Its focus and pose are those that it started from.
    figure: Figure,
    /// With its margins.
    canvas: Canvas,
    is_animated: bool,
}

#[derive(Clone, Debug)]
enum AnyNavigator {
    Wedge(WedgeNavigator),
    H3(H3Navigator),
    Cct(CctNavigator),
    Unrolled(Unrolling),
}

/// Evaluates an expression for whichever navigator is there.
macro_rules! with_any {
    ($any:expr, $navigator:ident => $body:expr) => {
        match $any {
            AnyNavigator::Wedge($navigator) => $body,
            AnyNavigator::H3($navigator) => $body,
            AnyNavigator::Cct($navigator) => $body,
            AnyNavigator::Unrolled($navigator) => $body,
        }
    };
}

impl FigureView {
    /// A browser that starts from this view.
    pub fn navigator(&self) -> FigureNavigator {
        let navigator = match &self.view {
            AnyView::Wedge(view) => AnyNavigator::Wedge(view.navigator(self.canvas)),
            AnyView::H3(view) => AnyNavigator::H3(view.navigator(self.canvas)),
            AnyView::Cct(view) => AnyNavigator::Cct(view.navigator(self.canvas)),
            AnyView::Unrolled(unrolling, _) => AnyNavigator::Unrolled(unrolling.clone()),
        };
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
        let stretch = |factor: f64| (factor != 1.0).then_some(factor);
        if let AnyNavigator::Unrolled(unrolling) = &self.navigator {
            figure.options.stretch = stretch(unrolling.lazy.mapping().stretch_factor());
        }
        if let AnyNavigator::Wedge(navigator) = &self.navigator {
            let mapping = navigator.mapping();
            figure.options.stretch = stretch(mapping.stretch_factor());
            figure.options.dual_focus = mapping.dual_alpha().filter(|&alpha| alpha > 0.0);
            figure.options.open_relatives = (!navigator.opens_relatives()).then_some(false);
        }
        figure
    }

    /// The options of the figure.
    pub fn options(&self) -> &Options {
        &self.figure.options
    }

    /// The focus, and what is collapsed or found.
    pub fn selection(&self) -> &Selection {
        with_any!(&self.navigator, navigator => navigator.selection())
    }

    /// The node of the figure's tree that a node of a frame stands for. They are the same unless a
    /// graph is [unrolled](Figure::unroll). `None` if the navigator does not hold the node.
    pub fn original(&self, shown: NodeId) -> Option<NodeId> {
        match &self.navigator {
            AnyNavigator::Unrolled(unrolling) => unrolling.original(shown),
            _ => self.figure.tree().contains(shown).then_some(shown),
        }
    }

    /// What to give [`Event::Focus`], before the next frame, to travel to a node of the figure's
    /// tree. In an unrolled graph that is where it next occurs onward from the focus, or else first.
    ///
    /// # Panics
    /// If the node is not in that tree.
    pub fn occurrence(&mut self, node: NodeId) -> NodeId {
        match &mut self.navigator {
            AnyNavigator::Unrolled(unrolling) => unrolling.next_occurrence(node),
            _ => node,
        }
    }

    /// Goes on with the tree, layout and mapping of a view, which may have been made on another
    /// thread meanwhile. The focus, what is collapsed, the search, the links and the size stay the
    /// navigator's. Under the same layout, root and rotation, so do the pose and the history.
    pub fn set_view(&mut self, view: &FigureView) {
        let mut figure = view.figure.clone();
        let (ours, theirs) = (&self.figure.options, &mut figure.options);
        (theirs.search, theirs.links, theirs.size) = (ours.search.clone(), ours.links, ours.size);

        let keeps_pose = ours.rotate == theirs.rotate && self.figure.data.root == figure.data.root;
        if keeps_pose && self.navigator.go_on(view) {
            self.figure = figure;
            return;
        }
        figure.nodes = Nodes { pose: None, ..self.nodes(figure.nodes) };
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
        let mut collapsed: Vec<NodeId> = match &self.navigator {
            AnyNavigator::Unrolled(it) => it.lazy.tree().closed.iter().copied().collect(),
            _ => self.selection().collapsed().collect(),
        };
        collapsed.sort_unstable();
        let (focus, pose) =
            (self.original(self.focus()).unwrap_or_default(), self.navigator.pose());
        let nodes = Nodes { focus, collapsed, pose, ..Nodes::default() };
        Nodes { linked, put_away, ..nodes.map(|&node| self.figure.query_of(node)) }
    }
}

impl AnyNavigator {
    /// Takes up a view of the same layout, and says whether it is one.
    fn go_on(&mut self, view: &FigureView) -> bool {
        let options = &view.figure.options;
        match (self, &view.layout) {
            (Self::Wedge(navigator), LaidOut::Wedge(layout, _)) => {
                navigator.set_layout(layout.clone());
                navigator.set_mapping(options.mapping().unwrap_or_default());
            }
            (Self::H3(navigator), LaidOut::H3(layout)) => {
                navigator.set_layout(layout.clone());
                navigator.set_model(options.model());
                navigator.set_hemispheres(options.hemispheres());
            }
            (Self::Cct(navigator), LaidOut::Cct(layout)) => navigator.set_layout(layout.clone()),
            (Self::Unrolled(ours), _) if let AnyView::Unrolled(theirs, _) = &view.view => {
                return ours.go_on(theirs, options.mapping().unwrap_or_default());
            }
            _ => return false,
        }
        true
    }

    fn pose(&self) -> Option<Pose<NodeId>> {
        match self {
            Self::Wedge(navigator) => navigator
                .camera()
                .map(|Camera { anchor, pose }| Pose::Wedge { anchor, motion: pose }),
            Self::H3(navigator) => {
                navigator.camera().map(|Camera { anchor, pose }| Pose::H3 { anchor, motion: pose })
            }
            Self::Cct(navigator) => {
                let pose = navigator.pose();
                Some(Pose::Cct { fronts: pose.fronts().to_vec(), scroll: pose.scroll() })
            }
            Self::Unrolled(_) => None,
        }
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
        let event = match (event, self.figure.cut()) {
            (Event::Focus(node), Some(cut)) if self.figure.tree().contains(node) => {
                Event::Focus(cut.shown_for(node))
            }
            (event, _) => event,
        };
        with_any!(&mut self.navigator, navigator => navigator.handle(event, now))
    }

    fn frame(&mut self, now: Duration) -> Frame {
        let frame = with_any!(&mut self.navigator, navigator => navigator.frame(now));
        self.figure.marked(frame)
    }

    fn is_moving(&self) -> bool {
        with_any!(&self.navigator, navigator => navigator.is_moving())
    }

    fn focus(&self) -> NodeId {
        self.selection().focus()
    }

    fn hierarchy(&self) -> &dyn Hierarchy {
        match &self.navigator {
            AnyNavigator::Unrolled(unrolling) => unrolling.hierarchy(),
            _ => self.figure.tree(),
        }
    }
}
