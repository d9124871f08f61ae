//! The stretches of a rim that the branches own, and the shapes that follow it.

use std::f64::consts::TAU;
use std::ops::Range;

use hyperbolic_core::frame::{Rim, Sector};
use hyperbolic_core::kurbo::{BezPath, Point};
use hyperbolic_core::{Hierarchy, NodeId, Tree, sorting};

use crate::marks::look;

pub(crate) struct Sectors<'a> {
    pub(crate) rim: &'a Rim,
    pub(super) tree: &'a Tree,
    /// Clockwise from the first leaf's, which is the depth-first order. Their angles rise.
    pub(crate) all: Vec<Sector>,
    /// The angle of a pixel.
    pub(super) pixel: f64,
}

impl<'a> Sectors<'a> {
    /// Leaves out those of nodes that the tree lacks.
    pub(crate) fn new(rim: &'a Rim, tree: &'a Tree) -> Self {
        let is_sound = |sector: &&Sector| {
            let span = sector.angles.end - sector.angles.start;
            sector.ends.iter().all(|&node| tree.contains(node)) && span > 0.0 && span < 2.0 * TAU
        };
        let mut all: Vec<Sector> = rim.sectors.iter().filter(is_sound).cloned().collect();
        let first = all.iter().min_by_key(|it| (it.is_rest, tree.preorder(it.ends[0])));
        let origin = first.map_or(0.0, |first| first.angles.start);
        for Sector { angles, .. } in &mut all {
            let start = origin + (angles.start - origin).rem_euclid(TAU);
            *angles = start..start + (angles.end - angles.start);
        }
        sorting::by(&mut all, |a, b| a.angles.start.total_cmp(&b.angles.start));
        Self { rim, tree, all, pixel: rim.radius().recip() }
    }

    /// The places of those that a subtree has a part in.
    pub(super) fn of(&self, node: NodeId) -> Range<usize> {
        let (tree, start) = (self.tree, self.tree.preorder(node));
        let end = |node: NodeId| tree.preorder(node) + tree.size(node);
        let first = self.all.partition_point(|it| !it.is_rest && end(it.ends[1]) <= start);
        first..self.all.partition_point(|it| !it.is_rest && tree.preorder(it.ends[0]) < end(node))
    }

    /// The angles that those span.
    pub(crate) fn angles_of(&self, node: NodeId) -> Option<Range<f64>> {
        let own = self.all.get(self.of(node))?;
        Some(own.first()?.angles.start..own.last()?.angles.end)
    }

    /// Runs of neighbours that are together wide enough to be seen, with their angles.
    pub(super) fn cells(&self) -> impl Iterator<Item = (&[Sector], Range<f64>)> {
        let (least, mut rest) = (look::RING_CELL * self.pixel, &self.all[..]);
        std::iter::from_fn(move || {
            let start = rest.first()?.angles.start;
            let goes_on = |pair: &[Sector]| {
                pair[0].angles.end - start < least
                    && pair[1].angles.end - pair[0].angles.end < 2.0 * least
            };
            let count = 1 + rest.windows(2).take_while(|pair| goes_on(pair)).count();
            let cell = rest.split_off(..count)?;
            Some((cell, start..cell[count - 1].angles.end))
        })
    }

    /// Points from one angle to another, at a distance beyond the fringe.
    pub(super) fn along(
        &self,
        angles: &Range<f64>,
        depth: f64,
    ) -> impl DoubleEndedIterator<Item = Point> + use<'a> {
        let (rim, start, span) = (self.rim, angles.start, angles.end - angles.start);
        let pieces = (span / (look::RING_PIECE * self.pixel)).ceil().clamp(1.0, 1e4) as u32;
        (0..=pieces).map(move |piece| {
            rim.beyond(start + span * f64::from(piece) / f64::from(pieces), depth)
        })
    }

    /// The area between two angles, and two distances beyond the fringe.
    pub(super) fn band(&self, angles: &Range<f64>, depths: Range<f64>) -> BezPath {
        polygon(self.along(angles, depths.start).chain(self.along(angles, depths.end).rev()))
    }
}

pub(super) fn polyline(mut points: impl Iterator<Item = Point>) -> BezPath {
    let mut path = BezPath::new();
    points.next().into_iter().for_each(|first| path.move_to(first));
    points.for_each(|point| path.line_to(point));
    path
}

/// There is at least one point.
pub(super) fn polygon(points: impl Iterator<Item = Point>) -> BezPath {
    let mut path = polyline(points);
    path.close_path();
    path
}
