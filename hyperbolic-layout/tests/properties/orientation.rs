use std::time::Duration;

use hyperbolic_core::kurbo::Vec2;
use hyperbolic_core::{Event, Frame, Hierarchy, Navigator};
use hyperbolic_layout::Unrolled;
use proptest::prelude::*;

use crate::{canvas, options, tree_and_node};

/// How far the children of the focus lie in a direction, at least.
fn least_advance(frame: &Frame, nodes: &dyn Hierarchy, direction: f64) -> f64 {
    let children = frame.nodes.iter().filter(|node| nodes.parent(node.id) == Some(frame.focus));
    let offsets = children.map(|child| child.position - canvas().rect().center());
    offsets.map(|offset| offset.dot(Vec2::from_angle(direction))).fold(f64::MAX, f64::min)
}

proptest! {
    #[test]
    fn all_children_of_the_focus_are_on_the_side_asked_for(
        (tree, node) in tree_and_node(600),
        (options, bloom, direction) in (options(), any::<bool>(), -6.0..6.0),
    ) {
        let options = options.bloom(bloom).fan_out(direction).unwrap();
        let focus = tree.parent(node).unwrap_or(node);
        let frame = options.layout(&tree).view().focus(focus).frame(canvas());
        prop_assert!(least_advance(&frame, &tree, direction) > 0.0);

        let mut lazy = options.lazy_navigator(Unrolled::new(&tree), canvas());
        lazy.handle(Event::Child, Duration::ZERO);
        let frame = lazy.frame(Duration::from_secs(60));
        prop_assert!(least_advance(&frame, lazy.hierarchy(), direction) > 0.0);
    }
}
