//! New data or options, under a reader who stays where they are.

use std::sync::Arc;
use std::time::Duration;

use foldhash::HashSet;
use hyperbolic_core::{Event, Navigator, NodeId, Renumbering, Tree};
use hyperbolic_scene::Composer;
use hyperbolic_scene::text::TextMeasure;
use hyperbolic_tree::{Error, Figure, FigureView, Options, PackedFigure};

use super::travel::{Arrival, Journey, Step};
use super::{Browser, start_of};
use crate::input::TreeInput;
use crate::job::{Job, pause};
use crate::options::{Applied, OptionsInput};

/// All that is ready to take the place of what is shown.
struct Renewal<M> {
    packed: Arc<PackedFigure>,
    applied: Applied,
    /// The options that take effect now, and those that have been withdrawn.
    changed: Vec<Options>,
    /// In the reader's layout and branch.
    view: FigureView,
    composer: Composer<M>,
}

impl<M: TextMeasure + Clone + 'static> Browser<M> {
    /// To new options, and perhaps to new nodes.
    pub(crate) fn to_renewed(&self, nodes: Option<TreeInput>, options: OptionsInput) -> Journey<M> {
        let (mut kit, taken) = (self.kit(), self.taken.clone());
        let (here, whole) = (self.navigator.figure(), self.tree().clone());
        Job::new(async move {
            if let Some(nodes) = nodes {
                kit.packed = Arc::new(Figure::new(&nodes.build().await?).into());
            }
            let applied = options.apply(kit.packed.figure().tree(), kit.canvas).await?;
            let changed = changes(taken.as_deref().unwrap_or_default(), &applied);
            // The navigator has a search of its own.
            let start = applied.view.figure().clone().search("");
            let figure = if taken.is_some() {
                as_seen(start, &here, &whole, &changed).await?
            } else {
                start
            };
            let (view, composer) = kit.prepare(figure).await?;
            let renewal = Renewal { packed: kit.packed, applied, changed, view, composer };
            Ok(Box::new(move |it: &mut Self, now| it.renew(renewal, now)) as Box<Step<M>>)
        })
    }

    fn renew(&mut self, renewal: Renewal<M>, now: Duration) -> Arrival {
        let Renewal { packed, applied, changed, view, composer } = renewal;
        let has_changed = |is_it: fn(&Options) -> bool| changed.iter().any(is_it);
        self.look.set_background(applied.view.figure().options().background);
        self.mark(Vec::new(), now);
        let mut kept = false;
        if self.taken.is_none() || has_changed(|it| it.second_focus.is_some()) {
            self.jump(view, composer, self.navigator.options().search().to_owned());
        } else {
            kept = self.go_on(&applied.view, &view, composer, now);
        }
        let given = applied.view.navigator();
        if has_changed(|it| it.search.is_some()) {
            self.handle(Event::Search(given.options().search().to_owned()), now);
        }
        let is_asked = |it: &Options| it.focus.is_some() && changed.contains(it);
        let asked =
            self.shown.in_branch(given.focus()).filter(|_| applied.taken.iter().any(is_asked));
        if let Some(focus) = asked.filter(|&focus| focus != self.navigator.focus()) {
            self.handle(Event::Focus(focus), now);
            kept = false;
        }
        // What has taken effect once does not do so again, if the data lacks it for a while.
        let mut taken = self.taken.take().unwrap_or_default();
        taken.retain(|option| !changed.contains(option));
        taken.extend(applied.taken.iter().filter(|option| changed.contains(option)).cloned());
        (self.packed, self.start, self.taken) = (packed, start_of(&applied.view), Some(taken));
        self.first_view = applied.view;
        Arrival { warnings: applied.left_out.iter().map(|it| it.1.to_string()).collect(), kept }
    }

    /// Carries the reader into a view, and says whether their focus is still there.
    fn go_on(
        &mut self,
        start: &FigureView,
        view: &FigureView,
        composer: Composer<M>,
        now: Duration,
    ) -> bool {
        let (old, new) = (self.tree().clone(), start.figure().tree());
        let renumbering = Renumbering::new(&old, new);
        let focus = renumbering.get(self.shown.in_whole(self.navigator.focus()));
        let collapsed = self.collapsed_after(&renumbering, start);
        self.navigator.set_view(view);
        self.show(view, composer);
        self.mark_others(now);

        let wanted: HashSet<NodeId> =
            collapsed.into_iter().filter_map(|it| self.shown.in_branch(it)).collect();
        let found: HashSet<NodeId> = self.navigator.selection().collapsed().collect();
        let shown = self.shown.in_branch(focus.nearest());
        let moved = shown.filter(|&node| node != self.navigator.focus()).map(Event::Focus);
        let opened = found.difference(&wanted).copied().map(Event::Expand);
        for event in moved
            .into_iter()
            .chain(opened)
            .chain(wanted.difference(&found).copied().map(Event::Collapse))
        {
            self.handle(event, now);
        }
        self.fresh = None;
        focus.exact() == Some(self.shown.in_whole(self.navigator.focus()))
    }

    /// What the reader has collapsed or opened stays so, and the options decide the rest.
    fn collapsed_after(
        &self,
        renumbering: &Renumbering<'_>,
        start: &FigureView,
    ) -> HashSet<NodeId> {
        let carried = |nodes: Vec<NodeId>| -> HashSet<NodeId> {
            nodes.into_iter().filter_map(|node| renumbering.get(node).exact()).collect()
        };
        let collapsed_in =
            |view: &FigureView| view.navigator().selection().collapsed().collect::<Vec<NodeId>>();
        let readers = self.navigator.selection().collapsed().map(|node| self.shown.in_whole(node));
        let (readers, given) =
            (carried(readers.collect()), carried(collapsed_in(&self.first_view)));
        let mut collapsed: HashSet<NodeId> = collapsed_in(start).into_iter().collect();
        collapsed.retain(|node| !given.contains(node) || readers.contains(node));
        collapsed.extend(readers.difference(&given));
        collapsed
    }
}

fn changes(taken: &[Options], applied: &Applied) -> Vec<Options> {
    let is_given = |option: &Options| {
        applied.taken.contains(option) || applied.left_out.iter().any(|it| it.0 == *option)
    };
    let new = applied.taken.iter().filter(|option| !taken.contains(option));
    new.chain(taken.iter().filter(|option| !is_given(option))).cloned().collect()
}

/// A new figure in the layout, the stretch and the branch that the reader has `here`, in the `old` tree.
async fn as_seen(
    start: Figure,
    here: &Figure,
    old: &Tree,
    changed: &[Options],
) -> Result<Figure, Error> {
    let (mut own, theirs) = (Options::default(), here.options());
    own.layout = Some(theirs.layout()).filter(|_| changed.iter().all(|it| it.layout.is_none()));
    own.stretch = Some(theirs.stretch.unwrap_or(1.0))
        .filter(|_| changed.iter().all(|it| it.stretch.is_none()));
    if changed.iter().all(|it| it.second_focus.is_none()) {
        (own.dual_focus, own.open_relatives) = (theirs.dual_focus, theirs.open_relatives);
    }
    let figure = start.with_options(own)?;
    if !here.is_branch() {
        return Ok(figure);
    }
    pause().await;
    let top = Renumbering::new(old, figure.tree()).get(here.in_whole(NodeId::ROOT)).nearest();
    pause().await;
    Ok(figure.only_branch(top))
}
