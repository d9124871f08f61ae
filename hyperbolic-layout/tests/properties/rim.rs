//! Which branches meet the rim where.

use std::f64::consts::{PI, TAU};

use hyperbolic_core::NodeId;
use hyperbolic_core::disk::Isometry;
use hyperbolic_core::kurbo::Vec2;
use hyperbolic_core::num_complex::Complex64;
use proptest::prelude::*;

use crate::{canvas, options, tree_and_node};

proptest! {
    #[test]
    fn sectors_hold_each_leaf_once_and_never_overlap((tree, focus) in tree_and_node(3_000), options in options(), budget in 20..4_000_usize, collapsed: u32) {
        let collapsed = NodeId::new(collapsed % tree.node_count() as u32);
        let view = options.layout(&tree).view().budget(budget).focus(focus).collapse(collapsed);
        let mut sectors = view.frame(canvas()).rim.unwrap().sectors;
        let mut held = vec![0; tree.node_count()];
        for sector in &sectors {
            let [first, last] = sector.ends;
            let places = tree.preorder(first)..tree.preorder(last) + tree.size(last);
            held.iter_mut().enumerate().for_each(|(at, count)| *count += u32::from(places.contains(&at) != sector.is_rest));
        }
        prop_assert!(tree.nodes().all(|node| tree.size(node) > 1 || held[tree.preorder(node)] == 1));

        sectors.retain(|sector| sector.angles.end - sector.angles.start > 1e-6);
        sectors.sort_by(|a, b| a.angles.start.rem_euclid(TAU).total_cmp(&b.angles.start.rem_euclid(TAU)));
        for pair in sectors.windows(2) {
            let apart = (pair[1].angles.start - pair[0].angles.start).rem_euclid(TAU);
            prop_assert!(apart > pair[0].angles.end - pair[0].angles.start - 1e-6, "{:?}", pair);
        }
    }

    #[test]
    fn the_edge_to_a_leaf_leads_on_into_its_sector((tree, focus) in tree_and_node(200), options in options()) {
        let view = options.layout(&tree).view().focus(focus);
        let (points, frame) = (view.positions(), view.frame(canvas().with_margins([40, 0, 90, 10])));
        let rim = frame.rim.as_ref().unwrap();
        for sector in rim.sectors.iter().filter(|it| it.ends[0] == it.ends[1] && !it.is_rest) {
            let Some(parent) = tree.parent(sector.ends[0]) else { continue };
            let (from, to) = (points[parent.index()], points[sector.ends[0].index()]);
            if to.to_complex().norm() > 0.999 {
                continue;
            }
            // Seen from the parent, the edge is a straight line from the centre.
            let seen = (Isometry::translation(from).inverse() * to).to_complex();
            let (far, from) = (seen / seen.norm(), from.to_complex());
            let end: Complex64 = (far + from) / (1.0 + from.conj() * far);
            let (middle, half) = (sector.angles.start.midpoint(sector.angles.end), (sector.angles.end - sector.angles.start) / 2.0);
            prop_assert!(((end.arg() - middle + PI).rem_euclid(TAU) - PI).abs() <= half + 1e-6);
            let drawn = rim.at(end.arg()).0 - frame.canvas.stage().center();
            prop_assert!((drawn.normalize() - Vec2::new(end.re, end.im)).hypot() < 1e-4);
        }
    }
}
