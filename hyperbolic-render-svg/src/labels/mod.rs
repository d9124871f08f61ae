//! Chooses which nodes are named and where, the most important first.

mod caption;
mod grid;
mod spot;

use std::sync::Arc;

use hyperbolic_core::NodeId;
use hyperbolic_core::frame::Node;
use hyperbolic_core::kurbo::Rect;

use crate::branches::Mark;
use crate::renderer::Painter;
use crate::scene::Label;
use crate::text::Shaped;
pub(crate) use caption::Caption;
use grid::{Grid, Slab};
use spot::Spot;

/// The smallest font, and the largest, in pixels on a canvas of 600.
const SIZES: (f64, f64) = (9.0, 15.0);
/// The dot of a named node is at least this large, so that a label plainly has an owner.
const NAMED_DOT: f64 = 1.9;
/// Placing ends after this many nodes in a row have found no room.
const PATIENCE: usize = 300;
/// For how many frames a node stays unnamed after losing its label in motion.
const REST: u8 = 12;
/// Over how many frames a label fades in.
const FADE: u8 = 4;

/// Where the labels of the last frame were, so that those of the next can stay there.
#[derive(Clone, Debug, Default)]
pub(crate) struct Memory {
    /// Each label's spot and age in frames.
    placed: foldhash::HashMap<NodeId, (Spot, u8)>,
    resting: foldhash::HashMap<NodeId, u8>,
    started: bool,
}

struct Placed {
    spot: Spot,
    text: Arc<Shaped>,
    size: f64,
    slab: Slab,
}

impl Painter<'_> {
    pub(crate) fn place_labels(
        &mut self,
        marks: &mut [Mark],
        legend: Option<Rect>,
        memory: &mut Memory,
    ) {
        if self.settings.label_length == 0 {
            return;
        }
        let (frame, ball) = (self.frame, self.is_ball());
        let mut grid = Grid::new(frame.canvas.rect());
        legend.into_iter().for_each(|bounds| grid.add(Slab::upright(bounds)));
        let mut dots = Grid::new(frame.canvas.rect());
        for (node, mark) in frame
            .nodes
            .iter()
            .zip(&*marks)
            .filter(|(_, mark)| mark.radius >= if ball { 2.3 } else { 1.7 } * self.text_scale)
        {
            dots.add(Slab::around(
                node.position,
                if node.id == frame.focus { mark.radius + 5.0 } else { mark.radius },
            ));
        }

        let last = std::mem::take(&mut memory.placed);
        memory.resting.retain(|_, frames| {
            *frames -= 1;
            frame.moving && *frames > 0
        });
        let rank = |(place, node): (usize, &Node)| {
            Some((self.importance(node, &marks[place], last.contains_key(&node.id))? as f32, place))
        };
        let mut order: Vec<(f32, usize)> =
            frame.nodes.iter().enumerate().filter_map(rank).collect();
        order.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));

        // In depth, labels hide what is behind them, so the ball gets fewer than would fit.
        let most = if ball {
            (frame.canvas.rect().size().min_side() / self.text_scale / 62.0).powi(2) as usize + 1
        } else {
            usize::MAX
        };
        let mut failures = 0;
        for (_, place) in order {
            let (node, mark) = (&frame.nodes[place], &mut marks[place]);
            let before = last.get(&node.id).copied();
            let closed = failures > PATIENCE || self.scene.labels.len() >= most;
            if before.is_none()
                && (closed || (memory.resting.contains_key(&node.id) && node.id != frame.focus))
            {
                continue;
            }
            let radius = mark.radius.max(
                (NAMED_DOT + 1.8 * mark.bulk * node.scale)
                    * self.text_scale
                    * mark.style.size.min(1.0),
            );
            let dot = Slab::around(node.position, radius);
            let Some(caption) = self.caption(node.id, &mark.style) else { continue };
            // A clade whose tips all have room for their own names needs none.
            if !ball
                && node.id != frame.focus
                && caption
                    .tips()
                    .is_some_and(|tips| node.room > 9.0 * self.text_scale * tips as f64)
            {
                continue;
            }
            let free =
                self.settings.long_text || !grid.meets(&Slab::around(node.position, 0.5 * radius));
            let found = free
                .then(|| {
                    self.find_room(
                        node,
                        mark,
                        radius,
                        &caption,
                        before.map(|(spot, _)| spot),
                        [&grid, &dots],
                    )
                })
                .flatten();
            // The focus is named even if that hides dots.
            let found = found.or_else(|| {
                (node.id == frame.focus)
                    .then(|| self.find_room(node, mark, radius, &caption, None, [&grid; 2]))?
            });
            let Some(Placed { spot, text, size, slab }) = found else {
                failures += 1;
                continue;
            };
            failures = 0;
            mark.radius = radius;
            grid.add(slab);
            grid.add(dot);

            let age = if frame.moving && memory.started {
                before.map_or(1, |(_, age)| age + 1).min(FADE)
            } else {
                FADE
            };
            memory.placed.insert(node.id, (spot, age));
            let (ink, opacity) = (self.palette.ink, f64::from(age) / f64::from(FADE));
            let color = if node.on_path {
                ink
            } else {
                ink.mix(mark.style.color, if self.is_copy(node.id) { 0.7 } else { 0.33 })
            };
            let color = self.faded(color, 1.0, 0.3 + node.nearness).with_opacity(opacity);
            let mut label =
                Label::new(Some(node.id), text, size, slab.text_place(size * spot::END_PAD), color);
            label.halo = Some(
                if node.matched { self.palette.found } else { self.palette.disk }
                    .with_opacity(0.88 * opacity),
            );
            self.scene.labels.push(label);
            self.note(node.id);
        }
        memory.resting.extend(
            last.into_keys()
                .filter(|node| frame.moving && !memory.placed.contains_key(node))
                .map(|node| (node, REST)),
        );
        memory.started = true;
    }

    /// Whether a node is a link of a chain: all below it but a leaf hangs from one child.
    fn is_on_trunk(&self, node: &Node) -> bool {
        let (mut children, size) = (self.hierarchy.children(node.id), self.hierarchy.size(node.id));
        size > 4
            && children.len() <= 2
            && children.any(|child| self.hierarchy.size(child) + 2 >= size)
    }

    /// A node's claim to a label; `None` if it is too small to have one.
    fn importance(&self, node: &Node, mark: &Mark, named_before: bool) -> Option<f64> {
        let room = node.room / self.text_scale * if named_before { 1.6 } else { 1.0 };
        if node.id == self.frame.focus {
            return Some(1e30);
        }
        let claim = if self.is_ball() {
            let child =
                if self.hierarchy.parent(node.id) == Some(self.frame.focus) { 3.0 } else { 1.0 };
            child * room * (0.15 + node.nearness * node.nearness) * (1.0 + 2.0 * mark.bulk)
        } else {
            room * (1.0 + mark.bulk)
        };
        let least = if self.settings.long_text {
            14.0
        } else if self.is_ball() && !node.matched {
            4.0
        } else {
            0.0
        };
        let boost = if node.matched {
            1e9
        } else if node.on_path && node.scale > 0.15 {
            1e6
        } else if node.in_ring {
            1e3
        } else {
            1.0
        };
        // Equal siblings are taken in their order, so that their labels pack evenly.
        (claim >= least).then(|| {
            boost
                * if node.in_ring && mark.bulk == 0.0 {
                    1.0 - 1e-4 * f64::from(node.id.index() as u32 % 4096)
                } else {
                    claim
                }
        })
    }

    /// The first free spot, at full size if possible, then smaller, then cut short. A node that
    /// had a label keeps its spot or loses the label.
    fn find_room(
        &mut self,
        node: &Node,
        mark: &Mark,
        radius: f64,
        caption: &Caption<'_>,
        before: Option<Spot>,
        taken: [&Grid; 2],
    ) -> Option<Placed> {
        let (focus, length) = (node.id == self.frame.focus, self.settings.label_length);
        let text = self.fonts.shape(&caption.cut(length));
        // Long text is set smaller, so that it claims no more of the picture than a short name.
        let brevity = (5.0 / text.width).clamp(0.4, 1.0);
        let fullness = brevity
            * (node.scale.sqrt() * (node.room / self.text_scale / 10.0).log2() / 5.0)
                .clamp(0.0, 0.8);
        let round = |size: f64| (size * self.text_scale * 2.0).ceil() / 2.0;
        let smallest = round(SIZES.0 + if text.dense { 1.0 } else { 0.0 });
        let full =
            round(SIZES.0 + (SIZES.1 - SIZES.0) * if focus { 1.0 } else { fullness }).max(smallest);
        let gap = radius + if focus { 5.0 } else { 1.6 };

        let manner = spot::Manner {
            leaf: mark.bulk == 0.0,
            level_only: focus || self.is_ball() || self.settings.long_text,
            on_trunk: !focus
                && node.room > if self.is_ball() { 150.0 } else { 40.0 } * self.text_scale
                && caption.tips().is_none()
                && self.is_on_trunk(node),
            length: text.width * full,
            text_scale: self.text_scale,
        };
        let mut spots = Spot::choices(node, manner);
        if let Some(spot) = before.filter(|_| self.frame.moving || !node.in_ring || focus) {
            if self.frame.moving && !focus {
                spots.clear();
            }
            spots.insert(0, spot);
        }
        let (canvas, overlap) = (self.frame.canvas.rect().inset(-0.5), self.settings.long_text);
        // On a crowded hemisphere, labels would otherwise pack into a block of text.
        let spacing = match self.is_ball() {
            true if mark.bulk == 0.0 && !focus && self.family_size(node.id) > 150 => 14.0,
            true => 2.0,
            false => 1.0,
        };
        let attempt = |spot: Spot, text: &Arc<Shaped>, size: f64| {
            let slab = spot.slab(node, gap, text, size);
            let padded = if spot.is_radial() {
                slab
            } else {
                slab.padded(spacing * 0.25 * size, spacing * 0.06 * size)
            };
            let free = slab.is_within(canvas)
                && (overlap
                    || !(taken[0].meets(&padded)
                        || taken[1]
                            .meets(&slab.padded(0.0, if spot.is_radial() { 0.0 } else { 1.0 }))));
            free.then(|| Placed { spot, text: Arc::clone(text), size, slab })
        };

        // In a ring all labels point outward, even if they must be cut to do so.
        let first_round =
            if node.in_ring && spots.first() == Some(&Spot::Outward) { 1 } else { spots.len() };
        for spots in [&spots[..first_round], &spots[first_round..]] {
            let middle = ((full + smallest).floor() / 2.0).max(smallest);
            let sizes = [
                Some(full),
                (middle < full && middle > smallest).then_some(middle),
                (smallest < full).then_some(smallest),
            ];
            if let Some(found) = sizes
                .into_iter()
                .flatten()
                .find_map(|size| spots.iter().find_map(|&spot| attempt(spot, &text, size)))
            {
                return Some(found);
            }
            for shorter in [18, 14, 11]
                .into_iter()
                .filter(|&shorter| shorter < length && shorter + 1 < text.length)
            {
                // Shaping is the dear part, so a slab of the right length is tried first.
                let guess = Arc::new(text.blank(shorter as f64 / text.length as f64));
                if let Some(spot) = spots
                    .iter()
                    .take(3)
                    .copied()
                    .find(|&spot| attempt(spot, &guess, smallest).is_some())
                    && let Some(found) =
                        attempt(spot, &self.fonts.shape(&caption.cut(shorter)), smallest)
                {
                    return Some(found);
                }
            }
        }
        None
    }
}
