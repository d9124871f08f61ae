//! The changes that may need a pass over the tree. They are made ready beside what is shown.

use std::sync::Arc;
use std::time::Duration;

use hyperbolic_core::{Canvas, Event, Navigator, NodeId};
use hyperbolic_scene::Composer;
use hyperbolic_scene::text::TextMeasure;
use hyperbolic_tree::{Error, Figure, FigureView, Layout, PackedFigure};

use super::{Browser, look};
use crate::job::{Job, pause};
use crate::steps::lay_out;

/// It gives what is left to do at once, when all is ready.
pub(crate) type Journey<M> = Job<Result<Box<Step<M>>, Error>>;
pub(super) type Step<M> = dyn FnOnce(&mut Browser<M>, Duration) -> Arrival;

/// What the script is told at the end of a journey.
#[derive(Debug, Default, serde::Serialize)]
pub(crate) struct Arrival {
    /// What could not be found, or is not drawn.
    pub(super) warnings: Vec<String>,
    /// Whether the focus of an earlier tree has gone on as a node of this one.
    pub(super) kept: bool,
}

/// What a figure needs to be drawn here.
pub(super) struct Kit<M> {
    pub(super) packed: Arc<PackedFigure>,
    pub(super) canvas: Canvas,
    measure: M,
}

impl<M: TextMeasure + Clone + 'static> Kit<M> {
    /// Lays a figure out, and fits the scales of its colours.
    pub(super) async fn prepare(&self, figure: Figure) -> Result<(FigureView, Composer<M>), Error> {
        let view = lay_out(&figure, self.canvas).await?;
        pause().await;
        let mut composer = look::composer(&self.packed, view.figure(), self.measure.clone())?;
        let frame = view.frame();
        pause().await;
        while composer.prepare(view.figure().tree(), &frame) {
            pause().await;
        }
        composer.fit(view.figure().tree(), &frame);
        pause().await;
        Ok((view, composer))
    }

    /// Starts anew from a figure.
    async fn jump(self, figure: Figure, warnings: Vec<String>) -> Result<Box<Step<M>>, Error> {
        let query = figure.options().search().to_owned();
        let (view, composer) = self.prepare(figure.search("")).await?;
        Ok(Box::new(move |browser, _| {
            browser.jump(view, composer, query);
            Arrival { warnings, ..Arrival::default() }
        }))
    }
}

impl<M: TextMeasure + Clone + 'static> Browser<M> {
    /// To another layout. It keeps the focus, the search and what is collapsed.
    pub(crate) fn to_layout(&self, layout: Layout) -> Option<Journey<M>> {
        let (kit, figure) = (self.kit(), self.navigator.figure().layout(layout));
        let work = async move {
            let jump = kit.jump(figure, Vec::new()).await?;
            // The reader may have gone on meanwhile.
            Ok(Box::new(move |browser: &mut Self, now| {
                let (focus, query) =
                    (browser.navigator.focus(), browser.navigator.options().search().to_owned());
                let arrival = jump(browser, now);
                if query != browser.navigator.options().search() {
                    browser.handle(Event::Search(query), now);
                }
                if focus != browser.navigator.focus() {
                    browser.handle(Event::Focus(focus), now);
                }
                arrival
            }) as Box<Step<M>>)
        };
        (layout != self.layout()).then(|| Job::new(work))
    }

    /// To only the branch under a node of the whole tree.
    pub(crate) fn to_branch(&self, top: NodeId) -> Option<Journey<M>> {
        let (kit, figure) = (self.kit(), self.navigator.figure());
        let work = async move {
            let figure = figure.only_branch(None).only_branch(top);
            kit.jump(figure, Vec::new()).await
        };
        (top != self.shown.in_whole(NodeId::ROOT)).then(|| Job::new(work))
    }

    /// To an address: by a flight, if that ends there.
    pub(crate) fn to_address(&self, address: String) -> Journey<M> {
        let (kit, start, here) = (self.kit(), self.start.clone(), self.navigator.figure());
        let may_fly = self.picture.is_some();
        Job::new(async move {
            let (target, warnings) = start.at_address(&address);
            let wanted = target.address(&start)?;
            if wanted == here.address(&start)? {
                return Ok(events(Vec::new(), warnings));
            }
            pause().await;
            let search = target.options().search().to_owned();
            let focus =
                target.clone().search("").view_on(kit.canvas)?.navigator().selection().focus();
            let is_new = search != here.options().search();
            if may_fly
                && here.focus(focus).search(&search).address(&start).is_ok_and(|it| it == wanted)
            {
                pause().await;
                let search = is_new.then_some(Event::Search(search));
                return Ok(events(
                    search.into_iter().chain([Event::Focus(focus)]).collect(),
                    warnings,
                ));
            }
            kit.jump(target, warnings).await
        })
    }

    pub(super) fn kit(&self) -> Kit<M> {
        let measure = self.composer.measure().clone();
        Kit { packed: Arc::clone(&self.packed), canvas: self.canvas, measure }
    }

    pub(super) fn jump(&mut self, view: FigureView, composer: Composer<M>, query: String) {
        self.show(&view, composer);
        self.navigate(&view, query);
        self.fresh = Some(view);
    }
}

fn events<M: TextMeasure + Clone + 'static>(
    events: Vec<Event>,
    warnings: Vec<String>,
) -> Box<Step<M>> {
    Box::new(move |browser, now| {
        for event in events {
            browser.handle(event, now);
        }
        Arrival { warnings, ..Arrival::default() }
    })
}
