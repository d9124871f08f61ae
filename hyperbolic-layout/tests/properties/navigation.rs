use std::time::Duration;

use hyperbolic_core::disk::Point;
use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Event, Frame, Graph, Navigator, NodeId, Report, Spanning, Tour, kurbo};
use hyperbolic_layout::{Mapping, WedgeLayout, WedgeNavigator, WedgeOptions};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::mappings::{mapping, point};
use crate::{canvas, options, shift, tree_and_node};

const NOW: Duration = Duration::ZERO;

/// A browser in which every move arrives at once.
fn instant(layout: &WedgeLayout, mapping: Mapping) -> WedgeNavigator {
    let mut browser = layout.view().mapping(mapping).navigator(canvas());
    browser.handle(Event::Animate(false), NOW);
    browser
}

fn film(browser: &mut dyn Navigator, tour: &mut Tour) -> Vec<Frame> {
    std::iter::from_fn(|| tour.next_frame(browser)).map(|(frame, _)| frame).collect()
}

fn gesture() -> impl Strategy<Value = Vec<Event>> {
    let pixel = || (-50.0..650.0, -50.0..650.0).prop_map(kurbo::Point::from);
    prop_oneof![
        pixel().prop_map(|at| vec![Event::Click(at)]),
        (pixel(), pixel()).prop_map(|(from, to)| vec![
            Event::Grab(from),
            Event::Drag(to),
            Event::Release
        ]),
    ]
}

proptest! {
    #[test]
    fn a_drag_lands_on_the_pointer_under_each_mapping(mapping in mapping(), node in 0..13_u32, stops in prop::collection::vec(point(0.7), 1..5)) {
        let mut browser = instant(&WedgeLayout::new(&Shape::Uniform(3).tree(364, 0).unwrap()), mapping);
        let place = |browser: &mut WedgeNavigator| browser.frame(NOW).node(NodeId::new(node)).unwrap().position;
        let start = place(&mut browser);
        browser.handle(Event::Grab(start), NOW);
        for to in stops.into_iter().map(|stop| mapping.to_pixel(stop, canvas())) {
            browser.handle(Event::Drag(to), NOW);
            prop_assert!(place(&mut browser).distance(to) < 1e-6);
        }
    }

    #[test]
    fn a_click_centres_the_node_under_each_mapping(mapping in mapping(), node in (1..13_u32).prop_map(NodeId::new)) {
        let mut browser = instant(&WedgeLayout::new(&Shape::Uniform(3).tree(364, 0).unwrap()), mapping);
        let at = browser.frame(NOW).node(node).unwrap().position;
        prop_assert_eq!(browser.handle(Event::Click(at), NOW), Some(Report::Focused(node)));
        prop_assert!(browser.frame(NOW).node(node).unwrap().position.distance(canvas().rect().center()) < 1e-9);
    }

    #[test]
    fn a_closed_tour_returns_the_same_picture((tree, home) in tree_and_node(300), options in options(), gestures in prop::collection::vec(gesture(), 1..8)) {
        let layout = options.layout(&tree);
        let (mut browser, expected) = (instant(&layout, Mapping::new()), layout.view().focus(home).frame(canvas()));
        for event in gestures.into_iter().flatten().chain([Event::Focus(home)]) {
            browser.handle(event, NOW);
        }
        let frame = browser.frame(NOW);
        prop_assert!(frame.nodes.len() == expected.nodes.len() && shift(&expected, &frame) < 1e-6);
    }

    #[test]
    fn a_closed_drag_does_not_turn_the_root(stops in prop::collection::vec(point(0.8), 2..6)) {
        let mut browser = instant(&WedgeLayout::new(&Shape::Uniform(3).tree(364, 0).unwrap()), Mapping::new());
        let (before, start) = (browser.frame(NOW), Point::new(0.3, 0.2).unwrap());
        browser.handle(Event::Grab(Mapping::new().to_pixel(start, canvas())), NOW);
        for stop in stops.into_iter().chain([start]) {
            browser.handle(Event::Drag(Mapping::new().to_pixel(stop, canvas())), NOW);
        }
        prop_assert!(shift(&before, &browser.frame(NOW)) < 1e-6);
    }

    #[test]
    fn a_transition_never_jumps_and_ends_on_its_target((tree, target) in tree_and_node(60), options in options(), start: prop::sample::Index) {
        let view = options.layout(&tree).view().focus(NodeId::new(start.index(tree.node_count()) as u32));
        let frames = film(&mut view.navigator(canvas()), &mut Tour::new([Event::Focus(target)]).interval(Duration::from_millis(2)));
        for pair in frames.windows(2) {
            prop_assert!(shift(&pair[0], &pair[1]) < 60.0, "{}", shift(&pair[0], &pair[1]));
        }
        prop_assert_eq!(frames.last().unwrap(), &view.focus(target).frame(canvas()));
    }

    #[test]
    fn an_interrupted_transition_goes_on_from_where_it_is((tree, target) in tree_and_node(200), after in 0..900_u64) {
        let (mut browser, then) = (WedgeLayout::new(&tree).view().navigator(canvas()), Duration::from_millis(after));
        browser.handle(Event::Focus(target), NOW);
        let before = browser.frame(then);
        browser.handle(Event::Parent, then);
        prop_assert!(shift(&before, &browser.frame(then)) < 1e-3);
    }
}

#[test]
fn the_view_is_valid_after_100_000_random_drags_and_clicks() {
    let layout = WedgeLayout::new(&Shape::RandomRecursive.tree(60, 1).unwrap());
    let (mut browser, mut runner, gesture) =
        (layout.view().navigator(canvas()), TestRunner::deterministic(), gesture());
    for count in 0..100_000 {
        let now = Duration::from_millis(300 * count);
        for event in gesture.new_tree(&mut runner).unwrap().current() {
            browser.handle(event, now);
        }
        if count % 100 == 99 {
            let nodes = browser.frame(now).nodes;
            assert!(
                !nodes.is_empty()
                    && nodes.iter().all(|node| canvas().rect().contains(node.position)),
                "after {count}"
            );
        }
    }
    let end = Duration::from_secs(100_000);
    browser.handle(Event::Home, end);
    assert_eq!(browser.frame(2 * end), layout.view().frame(canvas()));
}

#[test]
fn a_flight_to_depth_90_000_takes_a_few_seconds_and_ends_centred() {
    let (tree, target) = (Shape::Ladder.tree(200_001, 0).unwrap(), NodeId::new(180_000));
    let frames = film(
        &mut WedgeLayout::new(&tree).view().navigator(canvas()),
        &mut Tour::new([Event::Focus(target)]),
    );
    assert!((50..150).contains(&frames.len()), "{} frames at 25 a second", frames.len());
    assert!(frames.iter().all(|frame| frame.nodes.iter().any(|node| node.scale > 0.3)));
    assert_eq!(frames.last().unwrap().node(target).unwrap().position, canvas().rect().center());
}

#[test]
fn children_fan_out_in_the_chosen_direction() {
    let tree = Shape::Uniform(3).tree(364, 0).unwrap();
    let layout = WedgeOptions::new().fan_out(std::f64::consts::FRAC_PI_2).unwrap().layout(&tree);
    for focus in [0, 3, 17].map(NodeId::new) {
        let middle = layout
            .view()
            .focus(focus)
            .frame(canvas())
            .node(tree.children(focus).get(1).unwrap())
            .unwrap()
            .position;
        assert!((middle.x - 300.0).abs() < 1e-3 && middle.y > 320.0, "{middle:?}");
    }
}

#[test]
fn keys_walk_the_tree_and_the_history() {
    use Event::{Back, Child, Forward, Home, NextSibling, Parent, PreviousSibling};
    let mut browser =
        instant(&WedgeLayout::new(&Shape::Uniform(3).tree(40, 0).unwrap()), Mapping::new());
    let steps = [
        (Parent, 0),
        (Child, 1),
        (PreviousSibling, 3),
        (Child, 10),
        (NextSibling, 11),
        (Parent, 3),
        (Child, 11),
        (Home, 0),
        (Back, 11),
        (Back, 3),
        (Forward, 11),
    ];
    for (event, expected) in steps {
        browser.handle(event.clone(), NOW);
        assert_eq!(browser.focus().index(), expected, "{event:?}");
    }
}

#[test]
fn choosing_a_copy_travels_to_its_main_node() {
    let mut graph = Graph::new();
    ["r", "a", "b"].into_iter().for_each(|name| _ = graph.add_id(name));
    [(0, 1), (0, 2), (1, 2)].into_iter().for_each(|(from, to)| graph.add_edge(from, to, 1.0));
    let mut browser =
        instant(&WedgeLayout::new(&graph.span(Spanning::Copies).unwrap()), Mapping::new());
    assert_eq!(
        browser.handle(Event::Focus(NodeId::new(3)), NOW),
        Some(Report::Focused(NodeId::new(2)))
    );
}

#[test]
fn detail_drops_only_in_motion_and_only_under_load() {
    let layout = WedgeLayout::new(&Shape::RandomRecursive.tree(20_000, 1).unwrap());
    let [light, heavy] = [0.9, 3.0].map(|load| {
        let mut browser = layout.view().navigator(canvas());
        (0..5).for_each(|_| _ = browser.handle(Event::Load(load), NOW));
        browser.handle(Event::Child, NOW);
        [200, 9_000].map(|time| browser.frame(Duration::from_millis(time)).nodes.len())
    });
    assert!(2 * heavy[0] < light[0] && heavy[1] == light[1], "{light:?} {heavy:?}");
}

#[test]
fn events_that_are_not_numbers_or_not_nodes_change_nothing() {
    let mut browser =
        instant(&WedgeLayout::new(&Shape::Uniform(3).tree(40, 0).unwrap()), Mapping::new());
    let (before, nowhere, nobody) =
        (browser.frame(NOW), kurbo::Point::new(f64::NAN, 0.0), NodeId::new(40));
    for event in [
        Event::Click(nowhere),
        Event::Grab(nowhere),
        Event::Drag(nowhere),
        Event::Wheel(f64::NAN),
        Event::Focus(nobody),
        Event::Collapse(nobody),
    ] {
        assert_eq!(browser.handle(event, NOW), None);
    }
    assert_eq!(browser.frame(NOW), before);
}

#[test]
fn no_node_is_swept_100_pixels_in_a_frame_as_blooms_change() {
    for shape in [Shape::Poisson(4.0), Shape::Uniform(2), Shape::Uniform(15)] {
        let mut browser = WedgeLayout::new(&shape.tree(250, 5).unwrap()).view().navigator(canvas());
        let stops = [3, 40, 7, 249, 0, 120, 121, 2].map(|node| Event::Focus(NodeId::new(node)));
        let frames = film(&mut browser, &mut Tour::new(stops));
        let moves = frames.windows(2).flat_map(|pair| {
            let nodes = pair[0].nodes.iter();
            nodes.filter_map(|node| Some(pair[1].node(node.id)?.position.distance(node.position)))
        });
        let farthest = moves.fold(0.0, f64::max);
        assert!((50.0..100.0).contains(&farthest), "{shape:?}: {farthest}");
    }
}
