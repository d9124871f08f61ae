//! What the layout crates share. Not public API: it changes without notice, and they depend on
//! this crate's exact version.

mod flight;
mod habit;
mod limits;
mod marks;
mod pilot;
mod trail;

use std::ops::Mul;

use kurbo::Point;

pub use habit::Habit;
pub use limits::Limits;
pub use marks::{Marks, search};
pub use pilot::Pilot;
pub use trail::Trail;

use crate::{Canvas, Frame, Hierarchy, NodeId, ball, disk};

/// An isometry of the disk or the ball.
pub trait Motion: Copy + Default + Mul<Output = Self> + std::fmt::Debug {
    /// The motion that undoes this one.
    fn inverse(self) -> Self;
    /// The fraction `t` of this motion.
    fn fraction(self, t: f64) -> Self;
    /// How far the origin moves.
    fn displacement(self) -> f64;
    /// The motion without its drift.
    fn tidy(self) -> Self;
    /// A motion in the same directions that is short enough to multiply further.
    fn capped(self) -> Self;
}

macro_rules! motion {
    ($isometry:ty, $tidy:expr) => {
        impl Motion for $isometry {
            fn inverse(self) -> Self {
                self.inverse()
            }
            fn fraction(self, t: f64) -> Self {
                self.power(t)
            }
            fn displacement(self) -> f64 {
                self.displacement()
            }
            fn tidy(self) -> Self {
                $tidy(self)
            }
            fn capped(self) -> Self {
                self.capped()
            }
        }
    };
}

motion!(disk::Isometry, std::convert::identity);
motion!(ball::Isometry, ball::Isometry::renormalized);

/// Where one looks from: a node near the centre, and the motion from its frame to the screen's.
#[derive(Clone, Copy, Debug)]
pub struct Camera<M> {
    /// The node from which frames are walked.
    pub anchor: NodeId,
    /// Places the anchor on the screen.
    pub pose: M,
}

/// What a frame is to show, apart from the camera.
#[derive(Clone, Debug, Default)]
pub struct Sight {
    /// The size of the picture.
    pub canvas: Canvas,
    /// The focus, and what is collapsed or found.
    pub marks: Marks,
    /// How many times coarser than usual the frame may be, above 1.
    pub haste: f64,
}

/// What a pointer has hold of.
#[derive(Clone, Copy, Debug)]
pub struct Grip {
    /// Where the pointer was last followed.
    pub at: Point,
    /// How near the viewer the held point is.
    pub nearness: f64,
    /// Whether the drag turns the view and does not move it.
    pub turning: bool,
}

/// A tree laid out in the disk or the ball, as a [`Pilot`] needs it.
pub trait Space {
    /// Its isometries.
    type Motion: Motion;

    /// The nodes.
    fn hierarchy(&self) -> &dyn Hierarchy;
    /// The motion from a node's frame to its parent's.
    fn step(&mut self, node: NodeId) -> Self::Motion;
    /// The pose in which a node rests at the centre.
    fn rest(&mut self, node: NodeId) -> Self::Motion;
    /// The picture from a camera.
    fn frame(&mut self, camera: Camera<Self::Motion>, sight: &Sight) -> Frame;
    /// The same view from the node nearest the centre.
    fn reanchor(&mut self, camera: Camera<Self::Motion>, sight: &Sight) -> Camera<Self::Motion>;
    /// The pose after the held point has moved to `to`.
    fn drag(
        &mut self,
        camera: Camera<Self::Motion>,
        grip: Grip,
        to: Point,
        canvas: Canvas,
    ) -> Self::Motion;
    /// The pose that centres a point of `frame` where there is no node.
    fn centre(
        &mut self,
        camera: Camera<Self::Motion>,
        point: Point,
        frame: &Frame,
    ) -> Option<Self::Motion>;
    /// The pose after the wheel has turned.
    fn wheel(&mut self, pose: Self::Motion, notches: f64) -> Self::Motion;

    /// Sets how far each of some nodes is in bloom, from 0 to 1.
    fn bloom(&mut self, _blooms: &[(NodeId, f64)]) {}
    /// Loads a node's children, if they are loaded on demand.
    fn load(&mut self, _node: NodeId) {}
    /// Lets go of what is neither visible nor `needed`, keeping the `wanted` if they are near.
    fn trim(&mut self, _needed: &[NodeId], _wanted: &mut dyn Iterator<Item = NodeId>) {}
    /// Starts again from the root, if the way back to it has been let go.
    fn restart(&mut self) {}
}

/// The nodes from `from` up to the nearest common ancestor and down to `to`.
pub fn route(hierarchy: &dyn Hierarchy, from: NodeId, to: NodeId) -> Vec<NodeId> {
    let (mut up, mut down) = (vec![from], vec![to]);
    let (mut a, mut b) = (from, to);
    while a != b {
        let (node, side) = if hierarchy.depth(a) >= hierarchy.depth(b) {
            (&mut a, &mut up)
        } else {
            (&mut b, &mut down)
        };
        let Some(parent) = hierarchy.parent(*node) else { break };
        *node = parent;
        side.push(parent);
    }
    up.extend(down.into_iter().rev().skip(1));
    up
}

/// The motion from the frame of `to` to the frame of `from`, which is next to it in the tree.
fn hop<S: Space>(space: &mut S, from: NodeId, to: NodeId) -> S::Motion {
    if space.hierarchy().parent(to) == Some(from) {
        space.step(to)
    } else {
        space.step(from).inverse()
    }
}

/// The pose of any node. The path to it never doubles back, so nothing cancels.
pub fn locate<S: Space>(space: &mut S, camera: Camera<S::Motion>, node: NodeId) -> S::Motion {
    let route = route(space.hierarchy(), camera.anchor, node);
    route.windows(2).fold(camera.pose, |pose, pair| (pose * hop(space, pair[0], pair[1])).capped())
}

/// Finds the poses of many nodes, sharing the paths to them.
#[derive(Debug)]
pub struct Locator<M> {
    known: foldhash::HashMap<NodeId, M>,
    /// The highest ancestor of the anchor that is known.
    top: NodeId,
}

impl<M: Motion> Locator<M> {
    /// A locator that knows the anchor.
    pub fn new(camera: Camera<M>) -> Self {
        Self { known: [(camera.anchor, camera.pose)].into_iter().collect(), top: camera.anchor }
    }

    /// The pose of `node`.
    pub fn locate<S: Space<Motion = M>>(&mut self, space: &mut S, mut node: NodeId) -> M {
        let mut below = Vec::new();
        while !self.known.contains_key(&node) {
            let hierarchy = space.hierarchy();
            let climb = hierarchy.depth(node) <= hierarchy.depth(self.top);
            let Some(parent) = hierarchy.parent(if climb { self.top } else { node }) else {
                return M::default();
            };
            if climb {
                self.known.insert(
                    parent,
                    (self.known[&self.top] * space.step(self.top).inverse()).capped(),
                );
                self.top = parent;
            } else {
                below.push(std::mem::replace(&mut node, parent));
            }
        }
        below.into_iter().rev().fold(self.known[&node], |pose, node| {
            *self.known.entry(node).or_insert((pose * space.step(node)).capped())
        })
    }
}

/// Starts and ends at rest.
pub fn ease(t: f64) -> f64 {
    let t = t.clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// The first place in `range` where `is_past` holds, given that it holds from there on.
pub fn first_where(range: std::ops::Range<usize>, mut is_past: impl FnMut(usize) -> bool) -> usize {
    let (mut low, mut high) = (range.start, range.end);
    while low < high {
        let middle = low + (high - low) / 2;
        if is_past(middle) { high = middle } else { low = middle + 1 }
    }
    low
}

/// The cubic that passes through four points at even steps of its parameter.
pub fn cubic_through(points: [Point; 4]) -> kurbo::CubicBez {
    let [a, b, c, d] = points.map(Point::to_vec2);
    let (first, second) = (
        (b * 18.0 - a * 5.0 - c * 9.0 + d * 2.0) / 6.0,
        (c * 18.0 - d * 5.0 - b * 9.0 + a * 2.0) / 6.0,
    );
    kurbo::CubicBez::new(points[0], first.to_point(), second.to_point(), points[3])
}

/// A straight line as a cubic.
pub fn straight(from: Point, to: Point) -> kurbo::CubicBez {
    kurbo::CubicBez::new(from, from.lerp(to, 1.0 / 3.0), from.lerp(to, 2.0 / 3.0), to)
}
