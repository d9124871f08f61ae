//! Shades the wedge of each clade whose leaves are all of one category, and marks its stretch of the rim.

use std::f64::consts::TAU;
use std::ops::Range;

use foldhash::HashMap;
use hyperbolic_core::kurbo::{BezPath, Point};
use hyperbolic_core::{Frame, NodeId};

use super::sectors::Sectors;
use crate::marks::look;
use crate::style::{Scale, Styles};
use crate::{Color, Item};

/// A stretch of the rim that is all of one category.
#[derive(Clone, Debug)]
pub(crate) struct Stretch {
    pub(crate) category: usize,
    pub(crate) angles: Range<f64>,
    /// The node at which its wedge starts.
    apex: NodeId,
}

pub(crate) struct Highlight<'a> {
    sectors: &'a Sectors<'a>,
    scale: &'a Scale,
    positions: &'a HashMap<NodeId, Point>,
    /// Clockwise.
    wedges: Vec<Stretch>,
}

/// Where each node is drawn.
pub(crate) fn positions(frame: &Frame) -> HashMap<NodeId, Point> {
    frame.nodes.iter().map(|node| (node.id, node.position)).collect()
}

impl<'a> Highlight<'a> {
    pub(crate) fn new(
        sectors: &'a Sectors<'a>,
        scale: &'a Scale,
        positions: &'a HashMap<NodeId, Point>,
    ) -> Self {
        let mut highlight = Self { sectors, scale, positions, wedges: Vec::new() };
        let (categories, mut next) = (categories(sectors, scale), 0);
        for (place, sector) in sectors.all.iter().enumerate() {
            let Some(category) = categories[place].filter(|_| place >= next) else { continue };
            let top = highlight.top(sector.ends, category);
            let last = top
                .map_or(place, |top| sectors.of(top).end.clamp(place + 1, sectors.all.len()) - 1);
            let apex = top.or(sectors.tree.parent(sector.ends[0])).unwrap_or_default();
            let angles = sector.angles.start..sectors.all[last].angles.end;
            highlight.wedges.push(Stretch { category, angles, apex });
            next = last + 1;
        }
        highlight.wedges = joined(&highlight.wedges, sectors.pixel, |a, b| a.apex == b.apex);
        highlight
    }

    /// The highest node that is drawn, holds some siblings, and has only leaves of a category.
    fn top(&self, [first, last]: [NodeId; 2], category: usize) -> Option<NodeId> {
        let (tree, is_drawn) =
            (self.sectors.tree, |node: &NodeId| self.positions.contains_key(node));
        let lowest =
            if first == last && is_drawn(&first) { Some(first) } else { tree.parent(first) };
        let is_pure = |&node: &NodeId| {
            let (counts, leaves) = self.scale.categories(tree, [node; 2]);
            counts[category] == leaves
        };
        let above = std::iter::successors(lowest, |&node| tree.parent(node));
        above.take_while(|node| is_drawn(node) && is_pure(node)).last()
    }

    /// The wedges, out to the end of the fringe.
    pub(crate) fn shading(&self, styles: &Styles<'_>) -> Vec<Item> {
        self.by_category(
            &self.wedges,
            |color| tint(color, styles),
            |Stretch { angles, apex, .. }| {
                let (rim, apex) = (self.sectors.rim, *self.positions.get(apex)?);
                let mut path = rim.ray(apex, angles.start);
                let back = rim.ray(apex, angles.end).reverse_subpaths();
                path.elements().first()?;
                self.sectors.along(angles, 0.0).for_each(|point| path.line_to(point));
                path.line_to(rim.at(angles.end).0);
                path.extend(back.into_iter().skip(1));
                path.close_path();
                Some(path)
            },
        )
    }

    /// Their stretches of the rim, where neighbours of one category are one.
    pub(crate) fn arcs(&self) -> Vec<Stretch> {
        let mut arcs = joined(&self.wedges, self.sectors.pixel, |_, _| true);
        if let [first, .., last] = &mut arcs[..]
            && first.category == last.category
            && first.angles.start + TAU - last.angles.end < look::BRIDGED * self.sectors.pixel
        {
            first.angles.start = last.angles.start - TAU;
            arcs.pop();
        }
        arcs
    }

    /// Those as a line in full colour, between two distances beyond the fringe.
    pub(crate) fn line(&self, arcs: &[Stretch], depths: Range<f64>) -> Vec<Item> {
        self.by_category(
            arcs,
            |color| color,
            |arc| Some(self.sectors.band(&arc.angles, depths.clone())),
        )
    }

    fn by_category(
        &self,
        stretches: &[Stretch],
        paint: impl Fn(Color) -> Color,
        shape: impl Fn(&Stretch) -> Option<BezPath>,
    ) -> Vec<Item> {
        let count = stretches.iter().map(|it| it.category + 1).max().unwrap_or(0);
        let mut paths = vec![BezPath::new(); count];
        stretches.iter().for_each(|it| paths[it.category].extend(shape(it).unwrap_or_default()));
        let drawn = paths.into_iter().enumerate().filter(|(_, path)| !path.is_empty());
        drawn
            .map(|(category, path)| Item::fill(path, paint(self.scale.category(category).0)))
            .collect()
    }
}

/// The category of most of each sector's leaves. One that is scarce has any sector that is left and holds
/// a leaf of it, so that it is not lost.
fn categories(sectors: &Sectors<'_>, scale: &Scale) -> Vec<Option<usize>> {
    let counted = sectors.all.iter().map(|it| {
        if it.is_rest { Default::default() } else { scale.categories(sectors.tree, it.ends) }
    });
    let counted: Vec<_> = counted.collect();
    let count = counted.iter().map(|(counts, _)| counts.len()).max().unwrap_or(0);
    let holders =
        |category: usize| counted.iter().filter(|it| it.0.get(category) > Some(&0)).count();
    let is_scarce: Vec<bool> = (0..count).map(|it| holders(it) <= look::SCARCE).collect();
    let chosen = counted.iter().map(|(counts, leaves)| {
        let counts = counts.iter().copied().enumerate().filter(|&(_, count)| count > 0);
        counts.filter(|&(it, count)| 2 * count > *leaves || is_scarce[it]).max_by_key(|it| it.1)
    });
    chosen.map(|it| Some(it?.0)).collect()
}

fn joined(
    stretches: &[Stretch],
    pixel: f64,
    may_join: impl Fn(&Stretch, &Stretch) -> bool,
) -> Vec<Stretch> {
    let touch = |a: &Stretch, b: &Stretch| {
        a.category == b.category
            && b.angles.start - a.angles.end < look::BRIDGED * pixel
            && may_join(a, b)
    };
    let one = |run: &[Stretch]| Stretch {
        angles: run[0].angles.start..run[run.len() - 1].angles.end,
        ..run[0]
    };
    stretches.chunk_by(touch).map(one).collect()
}

/// A strong colour is thinned until branches stand out on it. A pale one stays, unless branches have
/// the colours of data, which may be the same.
fn tint(color: Color, styles: &Styles<'_>) -> Color {
    let disk = styles.inks.disk;
    let most = if styles.encoding.scale.is_some() { look::SHADE_UNDER_COLORS } else { 1.0 };
    disk.mix(color, (look::SHADE_LEVELS / f64::from(color.difference(disk).max(1))).min(most))
}
