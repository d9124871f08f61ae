//! The state of the cylinders: what is open, how far each has turned, and where each is heading.

use std::collections::BTreeMap;

use hyperbolic_core::layout::Selection;
use hyperbolic_core::{Canvas, NodeId, Renumbering, sorting};

use crate::glide::Glide;
use crate::shelves::{Shelves, TITLE};
use crate::widths::open_path;
use crate::{CctLayout, CctPose};

/// The part of a turn by which the first child of a long list starts above the front.
const FIRST_FACET: f64 = 0.15;
/// Beyond this many turned cylinders, those left alone for [`TURN_LIFE`] seconds are forgotten, so
/// that a long visit costs no more than a short one.
const MOST_TURNS: usize = 256;
const TURN_LIFE: f64 = 60.0;

/// A cylinder whose width is not simply an even share of its line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extended {
    pub(crate) column: NodeId,
    /// Its width in pixels while open. All glide together, so their sum glides too.
    pub(crate) width: Glide,
    /// For a column: how far it has stopped sharing evenly, from 0 to 1.
    pub(crate) opened: Glide,
}

/// A cylinder that is stretched to cover some of its line, if it would not.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hold {
    pub(crate) cylinder: NodeId,
    /// In pixels from the left of the stage.
    pub(crate) span: [f64; 2],
    /// It falls from 1 to 0 when the focus has moved on.
    pub(crate) strength: Glide,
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
    pub(crate) holds: Vec<Hold>,
    /// How far the lines are scrolled in pixels, or the ring is turned in columns.
    pub(crate) scroll: Glide,
    pub(crate) now: f64,
}

impl Menu {
    pub(crate) fn new(layout: CctLayout, selection: Selection, canvas: Canvas) -> Self {
        let shelves = Shelves::new(layout.tree(), &layout.options, canvas);
        let (extended, turns, holds) = Default::default();
        let mut menu = Self {
            layout,
            canvas,
            shelves,
            selection,
            extended,
            turns,
            holds,
            scroll: Glide::default(),
            now: 0.0,
        };
        menu.show_focus(true);
        menu.finish();
        menu
    }

    /// Keeps the pose, as far as the focus stays in view.
    pub(crate) fn resize(&mut self, canvas: Canvas) {
        self.restart(Self::new(self.layout.clone(), self.selection.clone(), canvas), &self.pose());
        if let Some((shelf, column)) =
            self.shelves.place_of(self.layout.tree(), self.selection.focus())
        {
            self.reveal(shelf, column, false);
            self.finish();
        }
    }

    /// Goes on in another layout. Each cylinder keeps its front child, and the lines their scroll.
    pub(crate) fn set_layout(&mut self, layout: CctLayout, renumbering: &Renumbering<'_>) {
        let mut selection = self.selection.clone();
        selection.renumber(layout.tree(), |node| renumbering.get(node));
        let mut pose = self.pose();
        let follow = |&(front, past): &(NodeId, f64)| Some((renumbering.get(front).exact()?, past));
        pose.fronts = pose.fronts.iter().filter_map(follow).collect();
        let follow =
            |hold: &Hold| Some(Hold { cylinder: renumbering.get(hold.cylinder).exact()?, ..*hold });
        let holds = self.holds.iter().filter_map(follow).collect();
        self.restart(Self { holds, ..Self::new(layout, selection, self.canvas) }, &pose);
    }

    fn restart(&mut self, menu: Self, pose: &CctPose) {
        *self = Self { now: self.now, ..menu };
        self.set_pose(pose);
    }

    /// Where every glide will end.
    pub(crate) fn pose(&self) -> CctPose {
        let front = |node: NodeId, turn: f64| {
            let children = self.layout.tree().children(node);
            let place = turn.round().rem_euclid(children.len().max(1) as f64);
            Some((children.get(place as usize)?, turn - turn.round()))
        };
        // The open path is recorded even where it was never turned, or a new menu would present it.
        let place = self.shelves.place_of(self.layout.tree(), self.selection.focus());
        let open = self.extended.keys().map(|key| key.1).chain(place.and_then(|place| place.1));
        let mut turned: Vec<NodeId> = self.turns.keys().copied().chain(open).collect();
        sorting::by(&mut turned, Ord::cmp);
        turned.dedup();
        let mut fronts: Vec<(NodeId, f64)> =
            turned.into_iter().filter_map(|node| front(node, self.turn(node).to)).collect();
        if self.shelves.ring.is_none() {
            return CctPose { fronts, scroll: self.scroll.to };
        }
        if self.scroll.to != 0.0 || place.is_some() {
            fronts.extend(front(NodeId::ROOT, self.scroll.to + self.shelves.ring_middle()));
        }
        CctPose { fronts, scroll: 0.0 }
    }

    pub(crate) fn set_pose(&mut self, pose: &CctPose) {
        let tree = self.layout.tree().clone();
        for &(front, past) in &pose.fronts {
            let Some(parent) = tree.parent(front) else { continue };
            let place = tree.children(parent).place_of(front).unwrap_or(0) as f64;
            if parent != NodeId::ROOT {
                self.turns.insert(parent, Glide::still(self.turned(parent, place, past)));
            } else if self.shelves.ring.is_some() {
                self.scroll = Glide::still(place + past - self.shelves.ring_middle());
            }
        }
        if self.shelves.ring.is_none() {
            self.scroll = Glide::still(pose.scroll.min(self.most_scroll()));
        }
    }

    /// Opens the path to the focus and closes all else. `present` also turns it to the front, and
    /// scrolls to it.
    pub(crate) fn show_focus(&mut self, present: bool) {
        let place = self.shelves.place_of(self.layout.tree(), self.selection.focus());
        let mut path = Vec::new();
        if let Some((shelf, Some(column))) = place {
            path = self.path_to_focus(shelf, column);
            if present {
                for node in path.iter().map(|cylinder| cylinder.0).chain([column]) {
                    self.present(node);
                }
            }
            for &(node, _) in &path {
                self.extend(column, node);
            }
        }
        for (&(_, node), cylinder) in &mut self.extended {
            let width = path.iter().find(|open| open.0 == node).map(|open| open.1);
            cylinder.width.aim(width.unwrap_or(0.0), self.now);
            cylinder.opened.aim(if width.is_some() { 1.0 } else { 0.0 }, self.now);
        }
        self.holds.iter_mut().for_each(|hold| hold.strength.aim(0.0, self.now));
        if let Some((shelf, column)) = place.filter(|_| present || self.shelves.ring.is_some()) {
            self.reveal(shelf, column, present);
        }
    }

    /// The cylinders that are out, with their widths; none if the column alone shows the focus.
    fn path_to_focus(&self, shelf: usize, column: NodeId) -> Vec<(NodeId, f64)> {
        let (tree, focus) = (self.layout.tree(), self.selection.focus());
        let stays_in = tree.size(focus) == 1 || self.selection.is_collapsed(focus);
        let open = tree.parent(focus).filter(|_| stays_in && focus != column).unwrap_or(focus);
        if open == column {
            return Vec::new();
        }
        let columns = self.shelves.ring.unwrap_or(self.shelves.shelves[shelf].columns.len());
        let Shelves { width, column_width, .. } = self.shelves;
        let closed = column_width.unwrap_or(width / columns as f64);
        open_path(tree, column, open, columns, closed, width)
    }

    /// Lets a cylinder start to come out, already turned to the path.
    fn extend(&mut self, column: NodeId, node: NodeId) {
        let key = (self.layout.tree().preorder(node), node);
        if self.extended.contains_key(&key) {
            return;
        }
        let closed = Extended { column, width: Glide::still(0.0), opened: Glide::still(0.0) };
        self.extended.insert(key, closed);
        if node != column {
            self.present(node);
            self.turns.entry(node).and_modify(|turn| *turn = Glide::still(turn.to));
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
                if keeps { first } else { place - self.shelves.ring_middle() },
                count,
                now,
            );
        } else {
            let bottom =
                self.shelves.shelves.get(shelf + 1).map_or(self.shelves.height, |next| next.top);
            let wanted =
                self.scroll.to.max(bottom - self.canvas.stage().height()).min(line.top - TITLE);
            self.scroll.aim(wanted.clamp(0.0, self.most_scroll()), now);
        }
    }

    pub(crate) fn most_scroll(&self) -> f64 {
        (self.shelves.height - self.canvas.stage().height()).max(0.0)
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
                (FIRST_FACET * facets).round()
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
        self.holds.retain(|hold| hold.strength.at(now) > 0.0);
        if self.turns.len() > MOST_TURNS {
            let (tree, extended) = (self.layout.tree(), &self.extended);
            self.turns.retain(|&node, turn| {
                turn.start + TURN_LIFE > now || extended.contains_key(&(tree.preorder(node), node))
            });
        }
    }

    /// Ends every glide at once.
    pub(crate) fn finish(&mut self) {
        let widths = self
            .extended
            .values_mut()
            .flat_map(|cylinder| [&mut cylinder.width, &mut cylinder.opened]);
        let widths = widths.chain(self.holds.iter_mut().map(|hold| &mut hold.strength));
        for glide in widths.chain(self.turns.values_mut()).chain([&mut self.scroll]) {
            *glide = Glide::still(glide.to);
        }
        self.advance(self.now);
    }

    pub(crate) fn is_moving(&self) -> bool {
        let widths =
            self.extended.values().flat_map(|cylinder| [&cylinder.width, &cylinder.opened]);
        widths
            .chain(self.holds.iter().map(|hold| &hold.strength))
            .chain(self.turns.values())
            .chain([&self.scroll])
            .any(|glide| glide.is_moving(self.now))
    }
}
