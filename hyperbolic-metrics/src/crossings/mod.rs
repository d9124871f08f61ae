//! Pairs of edges that cross. `partition` finds the pairs that meet, and `strands` tells crossing from
//! touching.

mod part;
mod partition;
mod strands;

use std::ops::ControlFlow;

use foldhash::HashSet;
use hyperbolic_core::generate::Random;

use crate::Drawing;
use strands::Strands;

/// A count takes time and memory for each crossing, so beyond this many it is estimated.
const MOST_COUNTED: usize = 5_000_000;
/// An estimate ends at this many crossings, for an error of 1%, or else at this many pairs.
const ENOUGH_FOUND: u64 = 10_000;
const MOST_SAMPLED: u64 = 20_000_000;

/// How many pairs of edges cross.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Crossings {
    /// The pairs. One that crosses twice counts once.
    pub count: u64,
    /// Whether there were over five million, and the count is from a seeded sample of pairs.
    pub is_estimate: bool,
}

impl Drawing {
    /// The pairs of edges that cross and share no node. `None` if there are no edges.
    ///
    /// Edges cross if each passes from one side of the other to its other side. One that ends on
    /// another, runs along it or is tangent to it only touches. Lines are told apart to 10⁻⁹ pixels,
    /// and curves to 0.04 pixels or better.
    ///
    /// The time is about n log n for n edges, whatever their lengths, and grows with the crossings.
    pub fn crossings(&self) -> Option<Crossings> {
        let strands = Strands::of(self);
        (strands.count() > 0).then(|| match count(&strands, MOST_COUNTED) {
            Some(count) => Crossings { count: count as u64, is_estimate: false },
            None => {
                Crossings { count: estimate(&strands).max(MOST_COUNTED as u64), is_estimate: true }
            }
        })
    }
}

/// `None` if there are more than `most`.
fn count(strands: &Strands, most: usize) -> Option<usize> {
    let mut pairs: HashSet<(u32, u32)> = HashSet::default();
    let flow = partition::for_each_meeting(strands.segments(), |one, other| {
        pairs.extend(strands.crossing_at(one, other));
        if pairs.len() > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    flow.is_continue().then_some(pairs.len())
}

fn estimate(strands: &Strands) -> u64 {
    let (mut random, count) = (Random::new(0), strands.count());
    let (mut sampled, mut found) = (0, 0);
    while found < ENOUGH_FOUND && sampled < MOST_SAMPLED {
        sampled += 1;
        found += u64::from(strands.cross(random.below(count), random.below(count)));
    }
    // Each pair can be drawn in two orders.
    (found as f64 / sampled as f64 * (count as f64).powi(2) / 2.0).round() as u64
}

#[cfg(test)]
mod tests {
    use hyperbolic_core::generate::Shape;
    use hyperbolic_core::kurbo::{Line, Point};
    use hyperbolic_core::{Canvas, NodeId};

    use super::*;

    #[test]
    fn a_count_stops_at_its_limit_and_an_estimate_is_near_it() {
        let (tree, mut random) = (Shape::RandomRecursive.tree(800, 0).unwrap(), Random::new(1));
        let points: Vec<Point> = tree
            .nodes()
            .map(|_| Point::new(600.0 * random.unit(), 600.0 * random.unit()))
            .collect();
        let mut drawing = Drawing::new(&tree, Canvas::default());
        for child in tree.nodes() {
            let parent = tree.parent(child).unwrap_or(NodeId::ROOT);
            drawing.add_edge(child, Line::new(points[parent.index()], points[child.index()]));
        }
        let strands = Strands::of(&drawing);
        let exact = count(&strands, usize::MAX).unwrap();
        assert_eq!((count(&strands, exact), count(&strands, exact - 1)), (Some(exact), None));
        assert!((estimate(&strands) as f64 / exact as f64 - 1.0).abs() < 0.04);
    }
}
