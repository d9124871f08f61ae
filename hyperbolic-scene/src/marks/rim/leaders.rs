//! Where edges are as long as their branches, faint lines lead from the tips to their cells in a ring.

use hyperbolic_core::frame::Rim;
use hyperbolic_core::kurbo::{BezPath, Point, Vec2};
use hyperbolic_core::{Frame, NodeId, sorting};

use crate::Item;
use crate::marks::look;
use crate::style::Styles;

/// One for each leaf, and for each hairline that stands for some.
pub(crate) fn draw(frame: &Frame, rim: &Rim, styles: &Styles<'_>) -> Item {
    let sectors = rim.sectors.iter().filter(|sector| !sector.is_rest);
    let mut middles: Vec<(NodeId, f64)> =
        sectors.map(|it| (it.ends[0], it.angles.start.midpoint(it.angles.end))).collect();
    sorting::by(&mut middles, |a, b| a.0.cmp(&b.0));
    let mut path = BezPath::new();
    let mut lead = |node: NodeId, from: Point, heading: Vec2| {
        let Ok(place) = middles.binary_search_by_key(&node, |middle| middle.0) else { return };
        // It goes on as the edge ends, and meets the rim at a right angle, as a geodesic would.
        let (to, normal) = rim.at(middles[place].1);
        let third =
            |way: Vec2| way * (from.distance(to) / 3.0 / way.hypot().max(f64::MIN_POSITIVE));
        path.move_to(from);
        path.curve_to(from + third(heading), to - third(normal), to + normal);
    };
    for node in
        frame.nodes.iter().filter(|node| node.collapsed || styles.hierarchy.size(node.id) == 1)
    {
        lead(node.id, node.position, node.heading);
    }
    for fan in frame.fans.iter().filter(|fan| fan.tips.is_empty()) {
        lead(fan.ends[0], fan.first.p3, fan.first.p3 - fan.first.p2);
    }
    let (width, strength) = look::LEADER;
    Item::stroke(path, styles.inks.ink.with_opacity(strength), width * frame.canvas.text_scale())
}
