//! Runs the stages, and keeps what outlasts one picture.

mod anchors;
mod bands;
mod branches;
mod checked;
mod cylinders;
mod hiding;
mod options;
mod settings;

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use hyperbolic_core::{Canvas, Frame, Hierarchy, NodeId, Tree};

use crate::furniture::Contents;
use crate::labels::Memory;
use crate::style::{Cache, Coloring, Encoding, Icons, Inks, Restyle, Room, StyleColumns, Styles};
use crate::text::{Lines, Measure, TextMeasure, cut, printable};
use crate::{Color, ColorBy, DisplayList, Encodings, Item, Label, NodeStyle, Note, PageText};
use hiding::Hiding;
pub use settings::Settings;

/// The most characters of a name in a title or a tooltip.
const LONGEST_NAME: usize = 200;

type StyleFn = dyn Fn(&dyn Hierarchy, NodeId, &mut NodeStyle) + Send + Sync;

/// Whether a picture follows on from the last.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Turn {
    Alone,
    Next,
}

/// Colours and labels [`Frame`]s, with text as wide as a [`TextMeasure`] says. Keep one for many
/// pictures, since it remembers widths and colours.
///
/// ```
/// # use hyperbolic_scene::hyperbolic_core::{Canvas, Frame, NodeId, Tree, frame::Node};
/// # use hyperbolic_scene::Composer;
/// let tree = Tree::from_paths(["a rather long name"], "/")?;
/// let mut frame = Frame::new(Canvas::default(), NodeId::ROOT);
/// frame.nodes.push(Node::new(NodeId::ROOT, (400.0, 400.0).into()));
///
/// let mut composer = Composer::new(|text: &str| 0.6 * text.chars().count() as f64).label_length(7);
/// assert!(composer.compose(&tree, &frame).labels()[0].text().ends_with('…'));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Composer<M> {
    measure: M,
    lines: Lines,
    settings: Settings,
    style: Option<Arc<StyleFn>>,
    icons: Icons,
    hiding: Hiding,
    /// The last colouring, with the tree and the focus that it was fitted to.
    coloring: Option<(Option<Tree>, NodeId, Coloring)>,
    cache: Cache,
    memory: Memory,
}

impl<M: TextMeasure> Composer<M> {
    /// A composer with the light theme, which colours by branch.
    pub fn new(measure: M) -> Self {
        Self {
            measure,
            lines: Lines::default(),
            settings: Settings::default(),
            style: None,
            icons: Icons::default(),
            hiding: Hiding::default(),
            coloring: None,
            cache: Cache::default(),
            memory: Memory::default(),
        }
    }

    /// The measure.
    pub fn measure(&self) -> &M {
        &self.measure
    }

    /// Which data it shows.
    pub fn encodings(&self) -> &Encodings {
        &self.settings.encodings
    }

    /// The measure, to change it. Every text is then measured anew.
    pub fn measure_mut(&mut self) -> &mut M {
        self.lines = Lines::default();
        &mut self.measure
    }

    /// A composer with the same options, and another measure.
    pub fn with_measure<N: TextMeasure>(self, measure: N) -> Composer<N> {
        let Self { settings, style, icons, hiding, .. } = self;
        Composer { settings, style, icons, hiding, ..Composer::new(measure) }
    }

    /// The frame's canvas, with the margins that the title, the caption, the legends and the rings
    /// need. Make the frame again on that. Without margins, a legend has only a corner.
    pub fn fit(&mut self, hierarchy: &dyn Hierarchy, frame: &Frame) -> Canvas {
        self.make_room(hierarchy, frame, |contents, measure| contents.fit(frame.canvas, measure))
    }

    /// Takes one of the passes over a tree that the first picture of a frame would, and says whether there
    /// was any left. A program with one thread can answer its user between two calls.
    pub fn prepare(&mut self, tree: &Tree, frame: &Frame) -> bool {
        let hidden = self.hiding.apply(tree, frame, &self.settings.encodings);
        let tree = hidden.as_ref().map_or(tree, |(pruned, _)| pruned.tree());
        self.cache.fit_ahead(&self.settings.encodings, frame.rim.is_some(), tree)
    }

    /// As [`fit`](Self::fit), where the canvas grows, and the tree keeps its size.
    pub fn enlarge(&mut self, hierarchy: &dyn Hierarchy, frame: &Frame) -> Canvas {
        self.make_room(hierarchy, frame, |contents, measure| {
            contents.enlarge(frame.canvas, measure)
        })
    }

    /// The best still picture of a frame. The same frame always gives the same list.
    ///
    /// Parts of the frame that refer to nothing, or are nowhere, are left out with a warning.
    pub fn compose(&mut self, hierarchy: &dyn Hierarchy, frame: &Frame) -> DisplayList {
        self.run(hierarchy, frame, Turn::Alone, None)
    }

    /// The next picture of a sequence: labels keep their places or fade in. Colours stay, but for
    /// those of the branches near a new focus, which fade to their own during the flight.
    pub fn compose_next(&mut self, hierarchy: &dyn Hierarchy, frame: &Frame) -> DisplayList {
        self.run(hierarchy, frame, Turn::Next, None)
    }

    /// As [`compose`](Self::compose), with a closure that may borrow your data. It restyles each
    /// node after that of [`style`](Self::style).
    pub fn compose_with(
        &mut self,
        hierarchy: &dyn Hierarchy,
        frame: &Frame,
        style: impl Fn(&dyn Hierarchy, NodeId, &mut NodeStyle),
    ) -> DisplayList {
        self.run(hierarchy, frame, Turn::Alone, Some(&style))
    }

    /// A page with only text on it, as captions.
    pub fn compose_page(&mut self, canvas: Canvas, title: &str, texts: &[PageText]) -> DisplayList {
        let inks = &self.inks();
        let measure = &mut |text: &str| self.lines.get(text, &mut self.measure);
        let captions = texts.iter().filter_map(|text| text.label(inks, measure)).collect();
        DisplayList { captions, ..blank(canvas, title, inks.background) }
    }

    fn make_room(
        &mut self,
        hierarchy: &dyn Hierarchy,
        frame: &Frame,
        plan: impl FnOnce(&Contents<'_>, &mut Measure<'_>) -> Canvas,
    ) -> Canvas {
        if !self.settings.has_furniture() {
            return frame.canvas.with_margins([0; 4]);
        }
        let hidden = self.hiding.apply(hierarchy, frame, &self.settings.encodings);
        let (hierarchy, frame): (&dyn Hierarchy, _) =
            hidden.as_ref().map_or((hierarchy, frame), |(pruned, frame)| (pruned.tree(), frame));
        let (frame, inks) = (checked::checked(frame, hierarchy), &self.inks());
        let encoding =
            &encoding(&self.settings.encodings, &mut self.cache, hierarchy, &frame, inks);
        let color_by = &self.settings.encodings.color_by;
        let coloring = &match color_by {
            ColorBy::Depth => Coloring::new(color_by, hierarchy, NodeId::ROOT, &visible(&frame)),
            _ => Coloring::None,
        };
        let styles = Styles { hierarchy, inks, coloring, encoding, own: None, restyles: [None; 2] };
        let measure = &mut |text: &str| self.lines.get(text, &mut self.measure);
        plan(&self.settings.contents(&frame, &styles), measure)
    }

    fn inks(&self) -> Inks {
        Inks::new(self.settings.theme, self.settings.background)
    }

    fn run(
        &mut self,
        hierarchy: &dyn Hierarchy,
        frame: &Frame,
        turn: Turn,
        restyle: Option<&Restyle<'_>>,
    ) -> DisplayList {
        let kept = self.style.clone();
        let restyles = [kept.as_deref().map(|style| style as &Restyle<'_>), restyle];
        let mut list = match self.hiding.apply(hierarchy, frame, &self.settings.encodings) {
            None => self.draw(hierarchy, frame, turn, restyles),
            Some((pruned, frame)) => {
                let in_whole = |_: &dyn Hierarchy, node: NodeId, style: &mut NodeStyle| {
                    let node = pruned.original(node);
                    restyles.iter().flatten().for_each(|restyle| restyle(hierarchy, node, style));
                };
                let mut list = self.draw(pruned.tree(), &frame, turn, [Some(&in_whole), None]);
                list.renumber(|node| pruned.original(node));
                list
            }
        };
        add_notes(hierarchy, &mut list);
        list
    }

    fn draw(
        &mut self,
        hierarchy: &dyn Hierarchy,
        frame: &Frame,
        turn: Turn,
        restyles: [Option<&Restyle<'_>>; 2],
    ) -> DisplayList {
        if turn == Turn::Alone {
            self.memory = Memory::default();
        }
        let frame = checked::checked(frame, hierarchy);
        let name = if hierarchy.contains(frame.focus) { hierarchy.label(frame.focus) } else { "" };
        let name =
            Some(self.settings.title.trim()).filter(|title| !title.is_empty()).unwrap_or(name);
        let inks = &self.inks();
        let mut list = blank(frame.canvas, name, inks.background);
        list.labels_on_nodes = !frame.cylinders.is_empty();
        if matches!(frame, Cow::Owned(_)) {
            list.warnings.push(
                "parts of the frame refer to no node or are nowhere, and are left out".to_owned(),
            );
        }
        let (tree, divided, coloring) = self.take_coloring(hierarchy, &frame, turn);
        let settings = &self.settings;
        let encoding = &encoding(&settings.encodings, &mut self.cache, hierarchy, &frame, inks);
        list.warnings.extend(encoding.warnings());
        let own = StyleColumns::of(hierarchy);
        let styles = Styles { hierarchy, inks, encoding, coloring: &coloring, own, restyles };
        let measure = &mut |text: &str| self.lines.get(text, &mut self.measure);
        if frame.cylinders.is_empty() {
            let (icons, memory) = (&mut self.icons, &mut self.memory);
            branches::compose(&frame, &styles, settings, measure, icons, memory, &mut list);
        } else {
            cylinders::compose(&frame, &styles, settings, measure, &mut self.icons, &mut list);
        }
        list.warnings.extend(self.icons.finish());
        self.coloring = Some((tree, divided, coloring));
        list
    }

    /// The last colouring if it still fits, or else a new one. Another tree also ends the sequence.
    fn take_coloring(
        &mut self,
        hierarchy: &dyn Hierarchy,
        frame: &Frame,
        turn: Turn,
    ) -> (Option<Tree>, NodeId, Coloring) {
        let (color_by, tree) = (&self.settings.encodings.color_by, hierarchy.as_tree());
        // The focus of a menu follows the pointer, and its colours must not.
        let is_live_menu = turn == Turn::Next && !frame.cylinders.is_empty();
        let is_divided =
            *color_by == ColorBy::Branch && hierarchy.contains(frame.focus) && !is_live_menu;
        let divided = if is_divided { frame.focus } else { NodeId::ROOT };
        let is_same = |old: &Option<Tree>| match (old, tree) {
            (Some(old), Some(tree)) => tree.is_same(old),
            (old, tree) => old.is_none() && tree.is_none(),
        };
        if self.coloring.take_if(|(old, ..)| !is_same(old)).is_some() {
            self.memory = Memory::default();
        }
        let follows_view = *color_by == ColorBy::Depth && !frame.moving;
        let mut coloring = match self.coloring.take() {
            Some((_, focus, kept)) if focus == divided && !follows_view => kept,
            old => {
                let mut new = Coloring::new(color_by, hierarchy, divided, &visible(frame));
                old.into_iter().for_each(|(.., old)| new.fade_from(old));
                new
            }
        };
        coloring.advance(frame.moving && turn == Turn::Next);
        (tree.cloned(), divided, coloring)
    }
}

/// Without what the frame has no place for.
fn encoding<'a>(
    given: &'a Encodings,
    cache: &mut Cache,
    hierarchy: &dyn Hierarchy,
    frame: &Frame,
    inks: &Inks,
) -> Encoding<'a> {
    let room = Room { has_rim: frame.rim.is_some(), has_branches: frame.cylinders.is_empty() };
    let lazy = if hierarchy.as_tree().is_none() { visible(frame) } else { Vec::new() };
    let fitted = given.has_legend().then(|| cache.fitted(given, room, hierarchy, &lazy));
    Encoding::new(given, fitted.unwrap_or_default(), hierarchy, inks)
}

fn visible(frame: &Frame) -> Vec<NodeId> {
    frame.nodes.iter().map(|node| node.id).collect()
}

fn blank(canvas: Canvas, name: &str, background: Color) -> DisplayList {
    DisplayList {
        canvas,
        background,
        items: Vec::new(),
        labels: Vec::new(),
        captions: Vec::new(),
        legends: Vec::new(),
        legend_places: Default::default(),
        notes: Default::default(),
        title: printable(&cut(name, LONGEST_NAME)).into_owned(),
        warnings: Vec::new(),
        labels_on_nodes: false,
    }
}

fn add_notes(hierarchy: &dyn Hierarchy, list: &mut DisplayList) {
    for node in list.items.iter().filter_map(Item::node).chain(list.labels.iter().map(Label::node))
    {
        list.notes.entry(node).or_insert_with(|| Note {
            name: cut(hierarchy.label(node), LONGEST_NAME).into_owned(),
            size: hierarchy.as_tree().map_or(1, |tree| tree.size(node) + tree.hidden(node)),
            target: hierarchy.target(node).map(str::to_owned),
        });
    }
}

impl<M> fmt::Debug for Composer<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Composer").field("settings", &self.settings).finish_non_exhaustive()
    }
}
