//! The state of the cylinders: what is open, how far each has turned, and where each is heading.

use std::collections::BTreeMap;

use hyperbolic_core::layout::{Selection, ease};
use hyperbolic_core::{Canvas, NodeId, Renumbering};

use crate::CctLayout;
use crate::shelves::Shelves;
use crate::widths::open_path;

/// How long a change takes, in seconds.
const TRANSITION: f64 = 0.4;

/// A number on its way from one value to another.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Glide {
    from: f64,
    pub(crate) to: f64,
    start: f64,
}

impl Glide {
    pub(crate) fn still(value: f64) -> Self {
        Self { from: value, to: value, start: f64::MIN }
    }

    pub(crate) fn at(self, now: f64) -> f64 {
        if now >= self.start + TRANSITION {
            self.to
        } else {
            self.from + (self.to - self.from) * ease((now - self.start) / TRANSITION)
        }
    }

    pub(crate) fn aim(&mut self, to: f64, now: f64) {
        *self = Self { from: self.at(now), to, start: now };
    }

    /// Aims at the nearest value that is `to`, give or take whole periods.
    fn aim_around(&mut self, to: f64, period: f64, now: f64) {
        self.aim(to + ((self.at(now) - to) / period).round() * period, now);
    }

    fn is_moving(self, now: f64) -> bool {
        self.from != self.to && now < self.start + TRANSITION
    }
}

/// A cylinder whose width is not simply an even share of its line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extended {
    pub(crate) column: NodeId,
    /// Its width in pixels while open. All glide together, so their sum glides too.
    pub(crate) width: Glide,
    /// For a column: how far it has stopped sharing evenly, from 0 to 1.
    pub(crate) opened: Glide,
}

#[derive(Clone, Debug)]
pub(crate) struct Menu {
    pub(crate) layout: CctLayout,
    pub(crate) canvas: Canvas,
    pub(crate) shelves: Shelves,
    pub(crate) selection: Selection,
    /// The open path and what is still closing, in depth-first order.
    pub(crate) extended: BTreeMap<(usize, NodeId), Extended>,
    /// Which child is at the front, for the cylinders that have been turned.
    turns: BTreeMap<NodeId, Glide>,
    /// How far the lines are scrolled in pixels, or the ring is turned in columns.
    pub(crate) scroll: Glide,
    pub(crate) now: f64,
}

impl Menu {
    pub(crate) fn new(layout: CctLayout, selection: Selection, canvas: Canvas) -> Self {
        let shelves = Shelves::new(layout.tree(), layout.options.arrangement, canvas);
        let (extended, turns) = Default::default();
        let mut menu = Self {
            layout,
            canvas,
            shelves,
            selection,
            extended,
            turns,
            scroll: Glide::default(),
            now: 0.0,
        };
        menu.show_focus(true);
        menu.finish();
        menu
    }

    pub(crate) fn resize(&mut self, canvas: Canvas) {
        *self = Self {
            now: self.now,
            ..Self::new(self.layout.clone(), self.selection.clone(), canvas)
        };
    }

    /// Goes on in another layout. Each cylinder keeps its front child, and the lines their scroll.
    pub(crate) fn set_layout(&mut self, layout: CctLayout, renumbering: &mut Renumbering<'_>) {
        let mut selection = self.selection.clone();
        selection.renumber(layout.tree(), |node| renumbering.get(node));
        let mut menu = Self { now: self.now, ..Self::new(layout, selection, self.canvas) };
        for (&node, turn) in &self.turns {
            let children = self.layout.tree().children(node);
            let place = turn.to.round().rem_euclid(children.len().max(1) as f64);
            let front =
                children.get(place as usize).and_then(|child| renumbering.get(child).exact());
            let tree = menu.layout.tree();
            if let Some((front, parent)) =
                front.and_then(|front| Some((front, tree.parent(front)?)))
                && let Some(now_at) = tree.children(parent).place_of(front)
            {
                let turned = menu.turned(parent, now_at as f64, turn.to - turn.to.round());
                menu.turns.insert(parent, Glide::still(turned));
            }
        }
        if self.shelves.ring.is_none() && menu.shelves.ring.is_none() {
            menu.scroll = Glide::still(self.scroll.to.min(menu.most_scroll()));
        }
        *self = menu;
    }

    /// Opens the path to the focus and closes all else. `present` also turns it to the front.
    pub(crate) fn show_focus(&mut self, present: bool) {
        let (tree, focus, now) = (self.layout.tree().clone(), self.selection.focus(), self.now);
        let place = self.shelves.place_of(&tree, focus);
        let mut path = Vec::new();
        if let Some((shelf, Some(column))) = place {
            let stays_in = tree.size(focus) == 1 || self.selection.is_collapsed(focus);
            let open = tree.parent(focus).filter(|_| stays_in && focus != column).unwrap_or(focus);
            let columns = self.shelves.ring.unwrap_or(self.shelves.shelves[shelf].columns.len());
            if open != column {
                path = open_path(
                    &tree,
                    column,
                    open,
                    columns,
                    self.shelves.width / columns as f64,
                    self.shelves.width,
                );
            }
            if present {
                for node in path.iter().map(|cylinder| cylinder.0).chain([column]) {
                    self.present(node);
                }
            }
            for &(node, _) in &path {
                let closed =
                    Extended { column, width: Glide::still(0.0), opened: Glide::still(0.0) };
                let new = !self.extended.contains_key(&(tree.preorder(node), node));
                self.extended.entry((tree.preorder(node), node)).or_insert(closed);
                if new && node != column {
                    // It comes out already turned to the path.
                    self.present(node);
                    self.turns.entry(node).and_modify(|turn| *turn = Glide::still(turn.to));
                }
            }
        }
        for (&(_, node), cylinder) in &mut self.extended {
            let width = path.iter().find(|open| open.0 == node).map(|open| open.1);
            cylinder.width.aim(width.unwrap_or(0.0), now);
            cylinder.opened.aim(if width.is_some() { 1.0 } else { 0.0 }, now);
        }
        if let Some((shelf, column)) = place {
            self.reveal(shelf, column, present);
        }
    }

    /// Turns a cylinder so that the child on the way to the focus is at the front.
    fn present(&mut self, node: NodeId) {
        let (tree, focus, now) = (self.layout.tree(), self.selection.focus(), self.now);
        let children = tree.children(node);
        let before = children.partition_point(|child| tree.preorder(child) <= tree.preorder(focus));
        if let Some(place) = before.checked_sub(1) {
            let endless = self.is_endless(node);
            let turn = self.turn_mut(node);
            if endless {
                turn.aim_around(place as f64, children.len() as f64, now);
            } else {
                turn.aim(place as f64, now);
            }
        }
    }

    /// Scrolls a shelf into view, or turns the ring until a column is at the front.
    fn reveal(&mut self, shelf: usize, column: Option<NodeId>, centre: bool) {
        let (line, now) = (&self.shelves.shelves[shelf], self.now);
        if let Some(front) = self.shelves.ring {
            let (count, place) = (
                line.columns.len() as f64,
                column.and_then(|column| line.columns.place_of(column)).unwrap_or(0) as f64,
            );
            let first = self.scroll.to.round();
            let keeps = !centre && (place - first).rem_euclid(count) < front as f64;
            self.scroll.aim_around(
                if keeps { first } else { place - ((front - 1) / 2) as f64 },
                count,
                now,
            );
        } else {
            let bottom =
                self.shelves.shelves.get(shelf + 1).map_or(self.shelves.height, |next| next.top);
            let wanted = self
                .scroll
                .to
                .max(bottom - f64::from(self.canvas.height()))
                .min(line.top - crate::shelves::TITLE);
            self.scroll.aim(wanted.clamp(0.0, self.most_scroll()), now);
        }
    }

    pub(crate) fn most_scroll(&self) -> f64 {
        (self.shelves.height - f64::from(self.canvas.height())).max(0.0)
    }

    /// Whether the children go all the way round, and are swapped at the back.
    pub(crate) fn is_endless(&self, node: NodeId) -> bool {
        self.layout.tree().children(node).len() >= self.layout.options.facets
    }

    /// A few facets are centred; more start near the top.
    pub(crate) fn turn(&self, node: NodeId) -> Glide {
        self.turns.get(&node).copied().unwrap_or_else(|| {
            let (count, facets) =
                (self.layout.tree().children(node).len() as f64, self.layout.options.facets as f64);
            Glide::still(if count <= facets / 2.0 {
                (count - 1.0) / 2.0
            } else {
                (0.15 * facets).round()
            })
        })
    }

    pub(crate) fn turn_mut(&mut self, node: NodeId) -> &mut Glide {
        let turn = self.turn(node);
        self.turns.entry(node).or_insert(turn)
    }

    /// The turn that is `by` facets on from `from`, stopping at the ends of a list that has them.
    pub(crate) fn turned(&self, node: NodeId, from: f64, by: f64) -> f64 {
        let last = self.layout.tree().children(node).len().saturating_sub(1) as f64;
        if self.is_endless(node) { from + by } else { (from + by).clamp(0.0, last) }
    }

    pub(crate) fn advance(&mut self, now: f64) {
        self.now = now;
        self.extended
            .retain(|_, cylinder| cylinder.opened.to > 0.0 || cylinder.opened.is_moving(now));
        if self.turns.len() > 256 {
            // Old turns are forgotten, so that a long visit costs no more than a short one.
            let (tree, extended) = (self.layout.tree(), &self.extended);
            self.turns.retain(|&node, turn| {
                turn.start + 60.0 > now || extended.contains_key(&(tree.preorder(node), node))
            });
        }
    }

    /// Ends every glide at once.
    pub(crate) fn finish(&mut self) {
        let widths = self
            .extended
            .values_mut()
            .flat_map(|cylinder| [&mut cylinder.width, &mut cylinder.opened]);
        for glide in widths.chain(self.turns.values_mut()).chain([&mut self.scroll]) {
            *glide = Glide::still(glide.to);
        }
        self.advance(self.now);
    }

    pub(crate) fn is_moving(&self) -> bool {
        let widths =
            self.extended.values().flat_map(|cylinder| [&cylinder.width, &cylinder.opened]);
        widths
            .chain(self.turns.values())
            .chain([&self.scroll])
            .any(|glide| glide.is_moving(self.now))
    }
}
