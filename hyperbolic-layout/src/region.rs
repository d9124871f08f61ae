use hyperbolic_core::NodeId;
use hyperbolic_core::disk::{self, Point};
use hyperbolic_core::kurbo::{Circle, Ellipse, Vec2};
use hyperbolic_core::num_complex::Complex64;
use hyperbolic_core::sorting;

use crate::projection::Projection;
use crate::walk::Visit;

/// The room that a node has on the canvas (Lamping and Rao 1996, section 3.4), in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Region {
    /// The node.
    pub node: NodeId,
    /// A circle around the node. Under the plain mapping it meets no other visible node's circle.
    pub circle: Circle,
    /// A level ellipse that reaches halfway to the node's relatives. It is larger than the circle
    /// and may overlap its neighbours a little.
    pub ellipse: Ellipse,
}

pub(crate) fn regions(visits: &[Visit], projection: &Projection) -> Vec<Region> {
    let points: Vec<Point> = visits.iter().map(|visit| visit.pose.p()).collect();
    let pixel = |point: Point| projection.project(point.to_complex());

    // Each node's parent and children, and its neighbours among its siblings.
    let mut edges: Vec<(usize, NodeId, usize)> = visits
        .iter()
        .enumerate()
        .filter_map(|(child, visit)| Some((visit.parent?, visit.node, child)))
        .collect();
    sorting::by(&mut edges, Ord::cmp);
    let siblings =
        edges.windows(2).filter(|pair| pair[0].0 == pair[1].0).map(|pair| (pair[0].2, pair[1].2));
    let mut halfway: Vec<Vec<Vec2>> = vec![Vec::new(); visits.len()];
    for (a, b) in edges.iter().map(|edge| (edge.0, edge.2)).chain(siblings) {
        let middle = pixel(points[a].midpoint(points[b]));
        halfway[a].push(middle - pixel(points[a]));
        halfway[b].push(middle - pixel(points[b]));
    }

    let region = |(place, radius): (usize, f64)| {
        let (centre, disk) = (pixel(points[place]), euclidean(points[place], radius));
        let middle = Complex64::new(disk.center.x, disk.center.y);
        let sides = [1.0.into(), -Complex64::ONE, Complex64::I, -Complex64::I];
        let reach = sides.map(|side| {
            projection.project(middle + side * disk.radius).distance(projection.project(middle))
        });
        let circle =
            Circle::new(projection.project(middle), reach.into_iter().fold(f64::MAX, f64::min));
        // Of a few shapes from round to wide, the one that can be largest; ties go to the wider.
        let height = |aspect: f64| {
            halfway[place]
                .iter()
                .map(|to| (to.x / aspect).hypot(to.y))
                .fold(3.0 * circle.radius, f64::min)
        };
        let aspect = [1.2, 1.8, 2.7]
            .into_iter()
            .max_by(|&a, &b| (a * height(a).powi(2)).total_cmp(&(b * height(b).powi(2))));
        let aspect = aspect.unwrap_or(1.0);
        Region {
            node: visits[place].node,
            circle,
            ellipse: Ellipse::new(centre, (aspect * height(aspect), height(aspect)), 0.0),
        }
    };
    half_gaps(&points).into_iter().enumerate().map(region).collect()
}

fn euclidean(centre: Point, radius: f64) -> Circle {
    disk::Circle::new(centre, radius).map_or(Circle::default(), disk::Circle::to_euclidean)
}

/// Half of each point's distance to its nearest neighbour, at most 0.5, by a sweep along x.
fn half_gaps(points: &[Point]) -> Vec<f64> {
    let x = |place: usize| points[place].to_complex().re;
    let mut order: Vec<usize> = (0..points.len()).collect();
    sorting::by(&mut order, |&a, &b| x(a).total_cmp(&x(b)));
    let mut gaps = vec![1.0_f64; points.len()];
    for (rank, &place) in order.iter().enumerate() {
        let sides: [&mut dyn Iterator<Item = &usize>; 2] =
            [&mut order[..rank].iter().rev(), &mut order[rank + 1..].iter()];
        for side in sides {
            for &other in side {
                let within = euclidean(points[place], gaps[place]);
                if (x(other) - within.center.x).abs() > within.radius {
                    break;
                }
                gaps[place] = gaps[place].min(points[place].distance(points[other]));
            }
        }
    }
    gaps.into_iter().map(|gap| gap / 2.0).collect()
}
