use std::time::Duration;

use h3_layout::{H3Layout, H3Navigator};
use hyperbolic_core::generate::Shape;
use hyperbolic_core::kurbo::{ParamCurve, Point};
use hyperbolic_core::{Event, Frame, Model, Navigator, NodeId, Report, Tour};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::{canvas, tree_and_node};

const NOW: Duration = Duration::ZERO;
const CENTRE: Point = Point::new(300.0, 300.0);

fn small() -> H3Layout {
    H3Layout::new(&Shape::Uniform(3).tree(13, 0).unwrap())
}

fn place(browser: &mut H3Navigator, node: u32, seconds: u64) -> Point {
    browser.frame(Duration::from_secs(seconds)).node(NodeId::new(node)).unwrap().position
}

fn farthest_move(frames: &[Frame]) -> f64 {
    let moves = frames.windows(2).flat_map(|pair| {
        pair[0]
            .nodes
            .iter()
            .filter_map(|node| Some(pair[1].node(node.id)?.position.distance(node.position)))
    });
    moves.fold(0.0, f64::max)
}

proptest! {
    #[test]
    fn a_drag_lands_on_the_pointer(node in 0..4_u32, x in 200.0..400.0, y in 200.0..400.0, klein: bool) {
        let mut browser = small().view().model(if klein { Model::Klein } else { Model::Poincare }).navigator(canvas());
        let (from, to) = (place(&mut browser, node, 0), Point::new(x, y));
        browser.handle(Event::Grab(from), NOW);
        browser.handle(Event::Drag(to), NOW);
        prop_assert!(place(&mut browser, node, 0).distance(to) < 1e-6);
    }

    #[test]
    fn a_transition_never_jumps_and_ends_on_its_target((tree, target) in tree_and_node(50)) {
        let view = H3Layout::new(&tree).view().focus(tree.nodes().next_back().unwrap());
        let (mut browser, mut tour) = (view.navigator(canvas()), Tour::new([Event::Focus(target)]).interval(Duration::from_millis(2)));
        let frames: Vec<Frame> = std::iter::from_fn(|| Some(tour.next_frame(&mut browser)?.0)).collect();
        prop_assert!(farthest_move(&frames) < 60.0, "{}", farthest_move(&frames));
        prop_assert_eq!(frames.last().unwrap(), &view.focus(target).frame(canvas()));
    }
}

#[test]
fn a_click_on_a_node_centres_it_with_its_parent_on_the_left() {
    let mut browser = small().view().navigator(canvas());
    let at = place(&mut browser, 3, 0);
    assert_eq!(browser.handle(Event::Click(at), NOW), Some(Report::Focused(NodeId::new(3))));
    assert!(
        place(&mut browser, 3, 9).distance(CENTRE) < 1e-9 && place(&mut browser, 0, 9).x < 250.0
    );
}

#[test]
fn a_click_on_an_edge_slides_along_it_without_turning() {
    let mut browser = small().view().navigator(canvas());
    let frame = browser.frame(NOW);
    let edge =
        frame.edges.iter().find(|edge| frame.nodes[edge.child].id == NodeId::new(1)).unwrap();
    assert_eq!(browser.handle(Event::Click(edge.curve.eval(0.5)), NOW), None);
    let (before, [root, child]) =
        (edge.curve.p3 - edge.curve.p0, [0, 1].map(|node| place(&mut browser, node, 9) - CENTRE));
    assert!(
        root.dot(before) < 0.0
            && child.dot(before) > 0.0
            && (child.normalize() - before.normalize()).hypot() < 1e-3
    );
}

#[test]
fn a_turning_drag_keeps_the_focus_centred() {
    let mut browser = small().view().navigator(canvas());
    let before = place(&mut browser, 2, 0);
    browser.handle(Event::GrabToTurn(Point::new(100.0, 200.0)), NOW);
    browser.handle(Event::Drag(Point::new(300.0, 250.0)), NOW);
    assert!(
        place(&mut browser, 0, 0).distance(CENTRE) < 1e-9
            && place(&mut browser, 2, 0).distance(before) > 10.0
    );
}

#[test]
fn a_turntable_closes_its_loop_smoothly() {
    let (mut browser, mut tour) =
        (small().view().navigator(canvas()), Tour::new([]).turntable(Duration::from_secs(4)));
    let mut frames: Vec<Frame> =
        std::iter::from_fn(|| Some(tour.next_frame(&mut browser)?.0)).collect();
    assert_eq!(frames.len(), 100);
    frames.push(frames[0].clone());
    assert!((5.0..19.0).contains(&farthest_move(&frames)));
}

#[test]
fn the_view_is_valid_after_100_000_random_drags_and_clicks() {
    let (mut browser, mut runner) =
        (small().view().navigator(canvas()), TestRunner::deterministic());
    let mut pixel =
        || Point::from((-50.0..650.0, -50.0..650.0).new_tree(&mut runner).unwrap().current());
    for count in 0..100_000 {
        let now = Duration::from_millis(300 * count);
        let first = [Event::Click, Event::Grab, Event::GrabToTurn][count as usize % 3](pixel());
        for event in [first, Event::Drag(pixel()), Event::Release] {
            browser.handle(event, now);
        }
        if count % 100 == 99 {
            assert!(
                browser.frame(now).nodes.iter().all(|node| canvas().rect().contains(node.position)),
                "after {count}"
            );
        }
    }
    browser.handle(Event::Home, Duration::from_secs(99_000));
    assert_eq!(browser.frame(Duration::from_secs(99_009)), small().view().frame(canvas()));
}

#[test]
fn near_the_centre_no_node_moves_90_pixels_in_a_frame() {
    for shape in [Shape::Poisson(4.0), Shape::Uniform(2), Shape::Uniform(15)] {
        let tree = shape.tree(250, 5).unwrap();
        let mut browser = H3Layout::new(&tree).view().navigator(canvas());
        let mut tour =
            Tour::new([3, 40, 7, 249, 0, 120, 121, 2].map(|node| Event::Focus(NodeId::new(node))));
        let mut frames: Vec<Frame> =
            std::iter::from_fn(|| Some(tour.next_frame(&mut browser)?.0)).collect();
        frames
            .iter_mut()
            .for_each(|frame| frame.nodes.retain(|node| node.position.distance(CENTRE) < 175.0));
        assert!(
            (30.0..90.0).contains(&farthest_move(&frames)),
            "{shape:?}: {}",
            farthest_move(&frames)
        );
    }
}
