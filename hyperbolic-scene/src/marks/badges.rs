//! How large the round badges are that hold the icons of nodes. No two overlap.

use hyperbolic_core::Frame;
use hyperbolic_core::frame::Node;
use hyperbolic_core::sorting;

use super::look;

/// The radius of each node's badge; `None` where it would be too small. `dots` are the radii without
/// badges, and `encodings` those that nodes with an icon would have if they stood alone.
pub(super) fn radii(frame: &Frame, dots: &[f64], encodings: &[Option<f64>]) -> Vec<Option<f64>> {
    let least = look::LEAST_BADGE * frame.canvas.text_scale();
    let encodings: Vec<Option<f64>> =
        encodings.iter().map(|it| it.filter(|&it| it >= least)).collect();
    let reach = 2.0 * encodings.iter().flatten().copied().fold(0.0, f64::max) / look::BADGE_PACKING;
    let x = |place: usize| frame.nodes[place].position.x;
    let mut by_x: Vec<usize> = (0..encodings.len()).collect();
    sorting::by(&mut by_x, |&a, &b| x(a).total_cmp(&x(b)));

    // Two that are too near shrink alike, so sizes change smoothly and siblings match.
    let radius = |(own, wish): (usize, &Option<f64>)| {
        let (node, wish) = (&frame.nodes[own], (*wish)?);
        let near = &by_x[by_x.partition_point(|&other| x(other) < x(own) - reach)..];
        let near = near.iter().take_while(|&&other| x(other) <= x(own) + reach);
        let factors = near.filter(|&&other| other != own).filter_map(|&other| {
            let neighbour = &frame.nodes[other];
            let theirs = encodings[other].or(is_beside(node, neighbour).then_some(dots[other]))?;
            Some(look::BADGE_PACKING * node.position.distance(neighbour.position) / (wish + theirs))
        });
        Some(wish * factors.fold(1.0, f64::min)).filter(|&radius| radius >= least)
    };
    encodings.iter().enumerate().map(radius).collect()
}

/// In the ball, a badge may hide the dots that are far behind it or before it.
fn is_beside(node: &Node, other: &Node) -> bool {
    (node.nearness - other.nearness).abs() < look::BADGE_DEPTH
}
