//! A navigator with its composer, as a page uses them. It knows nothing of the script.

mod look;
mod picture;
mod renewal;
mod travel;

use std::sync::Arc;
use std::time::Duration;

use hyperbolic_core::{Canvas, Event, Navigator, NodeId, Report, Tree};
use hyperbolic_scene::text::TextMeasure;
use hyperbolic_scene::{ColorBy, Composer, Theme};
use hyperbolic_tree::{Error, Figure, FigureNavigator, FigureView, Layout, Options, PackedFigure};

use crate::legends;
use look::Look;
pub(crate) use picture::Picture;
pub(crate) use travel::Journey;

/// A canvas is slow to paint, and in a motion the eye misses nothing of the finest twigs.
const COARSENESS: f64 = 2.0;

#[derive(Debug)]
pub(crate) struct Browser<M> {
    /// It has the icons, and the tree as it was given.
    packed: Arc<PackedFigure>,
    /// The view of an empty address.
    start: Figure,
    /// The same as it was laid out. It keeps that layout for a reader who comes back to it.
    first_view: FigureView,
    /// The script's options that have taken effect; `None` until it has given a tree.
    taken: Option<Vec<Options>>,
    /// One whose tree is the navigator's, which may be only a branch.
    shown: Figure,
    navigator: FigureNavigator,
    /// The view that the navigator was made from, until that is drawn or moved.
    fresh: Option<FigureView>,
    /// The nodes of the whole tree that the script has marked, until the next search or renewal.
    marked: Vec<NodeId>,
    /// How often the marks may have changed.
    markings: u32,
    composer: Composer<M>,
    /// The size, without margins.
    canvas: Canvas,
    look: Look,
    is_animated: bool,
    /// The size and the number of collapsed nodes that the navigator's margins were made for.
    fitted: Option<(Canvas, usize)>,
    picture: Option<Picture>,
}

impl<M: TextMeasure + Clone + 'static> Browser<M> {
    pub(crate) fn new(packed: PackedFigure, measure: M) -> Result<Self, Error> {
        let (packed, canvas) = (Arc::new(packed), Canvas::default());
        let view = packed.figure().view_on(canvas)?;
        let (start, look) = (start_of(&view), Look::of(view.figure()));
        Ok(Self {
            composer: look.apply(look::composer(&packed, view.figure(), measure)?),
            shown: start.clone(),
            start,
            first_view: view.clone(),
            taken: None,
            packed,
            navigator: view.navigator(),
            fresh: Some(view),
            marked: Vec::new(),
            markings: 0,
            canvas,
            look,
            is_animated: true,
            fitted: None,
            picture: None,
        })
    }

    /// The whole tree, by whose numbers the script knows nodes.
    pub(crate) fn tree(&self) -> &Tree {
        self.start.tree()
    }

    pub(crate) fn shown(&self) -> &Figure {
        &self.shown
    }

    pub(crate) fn navigator(&self) -> &FigureNavigator {
        &self.navigator
    }

    pub(crate) fn layout(&self) -> Layout {
        self.navigator.options().layout()
    }

    pub(crate) fn picture(&self) -> Option<&Picture> {
        self.picture.as_ref()
    }

    pub(crate) fn color_by(&self) -> &ColorBy {
        &self.composer.encodings().color_by
    }

    /// The attributes that the picture shows, those of its colours first.
    pub(crate) fn drawn_columns(&self) -> Vec<String> {
        let (tree, options) = (self.tree(), self.navigator.options());
        let of_layout = options.weight.iter().chain(&options.lengths);
        let of_layout = of_layout.filter_map(|name| tree.find_attribute(name).ok());
        let mut columns = self.composer.encodings().attributes(tree);
        columns.extend(of_layout.map(str::to_owned));
        columns
    }

    pub(crate) fn handle(&mut self, event: Event, now: Duration) -> Option<Report> {
        let is_search = matches!(event, Event::Search(_));
        match event {
            Event::Animate(is_animated) => self.is_animated = is_animated,
            _ => self.fresh = None,
        }
        let report = self.navigator.handle(event, now);
        if is_search {
            (self.marked, self.markings) = (Vec::new(), self.markings.wrapping_add(1));
            self.mark_others(now);
        }
        report
    }

    /// Marks nodes of the whole tree in place of a search. With none, a search stays.
    pub(crate) fn mark(&mut self, nodes: Vec<NodeId>, now: Duration) {
        if !nodes.is_empty() || !self.marked.is_empty() {
            self.handle(Event::Search(String::new()), now);
            self.marked = nodes;
            self.mark_others(now);
        }
    }

    pub(crate) fn markings(&self) -> u32 {
        self.markings
    }

    pub(crate) fn resize(&mut self, canvas: Canvas) {
        self.canvas = canvas;
    }

    /// A theme that `is_chosen` over the background takes its place, if that is of the other kind.
    pub(crate) fn set_theme(&mut self, theme: Theme, is_chosen: bool) {
        let before = self.look;
        self.look.set_theme(theme, is_chosen);
        if self.look != before {
            self.composer = self.look.apply(self.composer.clone());
        }
    }

    /// Whether the picture is light or dark.
    pub(crate) fn theme(&self) -> Theme {
        self.look.theme()
    }

    /// What is on the screen, in its colours.
    pub(crate) fn figure(&self) -> Figure {
        self.look.dress(self.navigator.figure())
    }

    pub(crate) fn address(&self) -> Result<String, Error> {
        self.navigator.figure().address(&self.start)
    }

    /// In a motion labels keep their places. At rest they are placed anew, so that they do not depend on
    /// the way there. `is_hurried` says that frames follow one another, though nothing flies.
    pub(crate) fn draw(&mut self, now: Duration, is_hurried: bool) {
        let needs = (self.canvas, self.navigator.selection().collapsed().count());
        if self.fitted.replace(needs) != Some(needs) {
            self.fit(now);
            self.navigator.handle(Event::Coarsen(COARSENESS), now);
        }
        let (tree, frame) = (self.shown.tree(), self.navigator.frame(now));
        // The colours of a menu must not follow its focus, as those of a still picture do.
        let list = match is_hurried || frame.moving || self.layout() == Layout::Cct {
            true => self.composer.compose_next(tree, &frame),
            false => self.composer.compose(tree, &frame),
        };
        self.picture = Some(Picture { frame, list });
    }

    /// The margins are those of the view from the root, wherever the reader is.
    fn fit(&mut self, now: Duration) {
        let usual = self.navigator.figure().focus(NodeId::ROOT).search("").stretch(1.0);
        let Ok(usual) = usual.and_then(|it| it.view_on(self.canvas)) else { return };
        let fitted = self.composer.fit(self.shown.tree(), &usual.frame());
        self.navigator.handle(Event::Resize(fitted), now);
        // Cylinders keep some of their scrolling through a change of size, so they start on their own.
        let menu = self.fresh.take().filter(|_| self.layout() == Layout::Cct);
        if let Some(Ok(view)) = menu.map(|view| view.figure().view_on(fitted)) {
            self.navigate(&view, self.navigator.options().search().to_owned());
        }
    }

    fn navigate(&mut self, view: &FigureView, query: String) {
        self.navigator = view.navigator();
        self.navigator.handle(Event::Search(query), Duration::ZERO);
        self.navigator.handle(Event::Animate(self.is_animated), Duration::ZERO);
        self.mark_others(Duration::ZERO);
    }

    /// Takes up the tree and the composer of a view that the navigator has gone to.
    fn show(&mut self, view: &FigureView, composer: Composer<M>) {
        if !view.figure().tree().is_same(self.shown.tree()) {
            self.picture = None;
        }
        (self.shown, self.composer, self.fitted) =
            (view.figure().clone(), self.look.apply(composer), None);
    }

    /// What no search finds: the script's nodes, or a row of a legend that no column holds, such as
    /// `type=svg`.
    fn mark_others(&mut self, now: Duration) {
        let text = self.navigator.selection().query();
        let given = || self.marked.iter().filter_map(|&node| self.shown.in_branch(node)).collect();
        let nodes = legends::class_members(self.shown.tree(), self.color_by(), text)
            .or_else(|| (text.is_empty() && !self.marked.is_empty()).then(given));
        if let Some(nodes) = nodes {
            self.navigator.handle(Event::Mark(nodes), now);
        }
    }
}

/// A navigator holds a second focus as numbers, which an address can compare. But it also holds how far
/// cylinders are scrolled, which suits only one canvas.
fn start_of(view: &FigureView) -> Figure {
    match view.figure().options().layout() {
        Layout::Cct => view.figure().clone(),
        _ => view.navigator().figure(),
    }
}
