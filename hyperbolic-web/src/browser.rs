//! A navigator with its composer, as a page uses them. It knows nothing of the script.

use std::io;
use std::sync::Arc;
use std::time::Duration;

use hyperbolic_core::kurbo::Point;
use hyperbolic_core::{Canvas, Event, Frame, Navigator, NodeId, Report, Tree};
use hyperbolic_scene::text::TextMeasure;
use hyperbolic_scene::{Color, Composer, DisplayList, Image, Theme};
use hyperbolic_tree::{Error, Figure, FigureNavigator, FigureView, Layout, PackedFigure};

/// The picture last drawn.
#[derive(Debug)]
pub(crate) struct Picture {
    pub(crate) frame: Frame,
    pub(crate) list: DisplayList,
}

impl Picture {
    pub(crate) fn node_at(&self, point: Point) -> Option<NodeId> {
        self.list.label_at(point).or_else(|| self.frame.node_at(point))
    }
}

#[derive(Debug)]
pub(crate) struct Browser<M> {
    /// It has the icons.
    packed: Arc<PackedFigure>,
    /// The view of an empty address.
    start: Figure,
    /// One whose tree is the navigator's, which may be only a branch.
    shown: Figure,
    navigator: FigureNavigator,
    /// The view that the navigator was made from, until that is drawn or moved.
    fresh: Option<FigureView>,
    composer: Composer<M>,
    /// The size, without margins.
    canvas: Canvas,
    theme: Theme,
    is_animated: bool,
    /// Whether the navigator's canvas has the margins that the composer needs.
    is_fitted: bool,
    picture: Option<Picture>,
}

impl<M: TextMeasure + Clone> Browser<M> {
    pub(crate) fn new(packed: PackedFigure, measure: M) -> Result<Self, Error> {
        let (packed, canvas) = (Arc::new(packed), Canvas::default());
        let (figure, theme) = (packed.figure(), packed.figure().options().theme());
        let view = figure.view_on(canvas)?;
        let navigator = view.navigator();
        // A navigator holds a second focus as numbers, which an address can compare. But it also holds
        // how far cylinders are scrolled, which suits only this canvas.
        let is_menu = figure.options().layout() == Layout::Cct;
        let start = if is_menu { view.figure().clone() } else { navigator.figure() };
        Ok(Self {
            composer: composer(&packed, figure, theme, measure)?,
            shown: start.clone(),
            start,
            packed,
            navigator,
            fresh: Some(view),
            canvas,
            theme,
            is_animated: true,
            is_fitted: false,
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

    /// Shows only the branch under a node of the whole tree.
    pub(crate) fn show_branch(&mut self, top: NodeId) -> Result<(), Error> {
        if top == self.shown.in_whole(NodeId::ROOT) {
            return Ok(());
        }
        self.jump(self.navigator.figure().only_branch(None).only_branch(top).view_on(self.canvas)?)
    }

    /// Travels to a node of the whole tree, which is shown again if the node is outside the branch.
    pub(crate) fn focus_on(&mut self, node: NodeId, now: Duration) -> Result<(), Error> {
        if self.shown.in_branch(node).is_none() {
            self.show_branch(NodeId::ROOT)?;
        }
        self.handle(Event::Focus(self.shown.in_branch(node).unwrap_or(node)), now);
        Ok(())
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

    pub(crate) fn handle(&mut self, event: Event, now: Duration) -> Option<Report> {
        match event {
            Event::Animate(is_animated) => self.is_animated = is_animated,
            _ => self.fresh = None,
        }
        self.navigator.handle(event, now)
    }

    pub(crate) fn resize(&mut self, canvas: Canvas) {
        self.is_fitted &= canvas == self.canvas;
        self.canvas = canvas;
    }

    pub(crate) fn set_theme(&mut self, theme: Theme) -> Result<(), Error> {
        if std::mem::replace(&mut self.theme, theme) != theme {
            self.composer = self.composer_for(&self.navigator.figure())?;
        }
        Ok(())
    }

    /// Keeps the focus, the search and what is collapsed.
    pub(crate) fn set_layout(&mut self, layout: Layout) -> Result<(), Error> {
        if layout == self.layout() {
            return Ok(());
        }
        self.jump(self.navigator.figure().layout(layout).view_on(self.canvas)?)
    }

    pub(crate) fn address(&self) -> Result<String, Error> {
        self.navigator.figure().address(&self.start)
    }

    /// Goes to an address: by a flight, if that ends there. Gives what could not be found.
    pub(crate) fn go(&mut self, address: &str, now: Duration) -> Result<Vec<String>, Error> {
        let (target, warnings) = self.start.at_address(address);
        let wanted = target.address(&self.start)?;
        if wanted == self.address()? {
            return Ok(warnings);
        }
        let view = target.view_on(self.canvas)?;
        let (focus, search) = (view.navigator().focus(), target.options().search());
        let flown = self.navigator.figure().focus(focus).search(search);
        if self.picture.is_some() && flown.address(&self.start).is_ok_and(|it| it == wanted) {
            self.handle(Event::Search(search.to_owned()), now);
            self.handle(Event::Focus(focus), now);
        } else {
            self.jump(view)?;
        }
        Ok(warnings)
    }

    pub(crate) fn draw(&mut self, now: Duration) {
        if !std::mem::replace(&mut self.is_fitted, true) {
            self.fit(now);
        }
        let frame = self.navigator.frame(now);
        let list = self.composer.compose_next(self.shown.tree(), &frame);
        self.picture = Some(Picture { frame, list });
    }

    fn fit(&mut self, now: Duration) {
        self.navigator.handle(Event::Resize(self.canvas), now);
        let fitted = self.composer.fit(self.shown.tree(), &self.navigator.frame(now));
        self.navigator.handle(Event::Resize(fitted), now);
        // Cylinders keep some of their scrolling through a change of size, so they start on their own.
        let menu = self.fresh.take().filter(|_| self.layout() == Layout::Cct);
        if let Some(Ok(view)) = menu.map(|view| view.figure().view_on(fitted)) {
            self.navigate(&view);
        }
    }

    fn navigate(&mut self, view: &FigureView) {
        self.navigator = view.navigator();
        self.navigator.handle(Event::Animate(self.is_animated), Duration::ZERO);
    }

    /// Starts anew from a view, or changes nothing if that cannot be drawn.
    fn jump(&mut self, view: FigureView) -> Result<(), Error> {
        let composer = self.composer_for(view.figure())?;
        self.navigate(&view);
        if !view.figure().tree().is_same(self.shown.tree()) {
            (self.shown, self.picture) = (view.figure().clone(), None);
        }
        (self.composer, self.fresh, self.is_fitted) = (composer, Some(view), false);
        Ok(())
    }

    fn composer_for(&self, figure: &Figure) -> Result<Composer<M>, Error> {
        composer(&self.packed, figure, self.theme, self.composer.measure().clone())
    }
}

fn composer<M: TextMeasure>(
    packed: &Arc<PackedFigure>,
    figure: &Figure,
    theme: Theme,
    measure: M,
) -> Result<Composer<M>, Error> {
    // A background of the other kind would overrule the reader's choice of light or dark.
    let suits =
        |color: &Color| color.opacity() < 1.0 || color.is_light() == theme.background().is_light();
    let background = figure.options().background.filter(suits).unwrap_or(theme.background());
    let packed = Arc::clone(packed);
    let icon = move |value: &str| {
        let image = packed.icon(value).and_then(|file| Image::new(file.to_vec()));
        image.ok_or(io::ErrorKind::NotFound.into())
    };
    let composer = figure.composer(measure)?.icons(icon);
    Ok(composer.settings(|it| (it.theme, it.background) = (theme, Some(background))))
}
