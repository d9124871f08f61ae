//! Graphs as endless trees.

use std::collections::BTreeSet;
use std::time::Duration;

use hyperbolic_tree::hyperbolic_core::kurbo::Point;
use hyperbolic_tree::{
    Canvas, ErrorKind, Event, Figure, FigureView, Layout, Navigator, NodeId, Reader,
};
use proptest::prelude::*;

use crate::zoo;

fn unrolled(dot: &str) -> Figure {
    let document = Reader::new().root("a").read("t.dot", dot.as_bytes()).unwrap();
    Figure::default().with_document(&document).unroll(true)
}

/// The walks of so many steps that are drawn, each as its one-letter names.
fn walks(view: &FigureView, steps: usize) -> Vec<String> {
    let (nodes, frame) = (view.hierarchy(), view.frame());
    let ends = frame.nodes.iter().filter(|node| nodes.depth(node.id) == steps);
    let spelled = |end: NodeId| nodes.path(end).into_iter().map(|it| nodes.label(it)).collect();
    let mut walks: Vec<String> = ends.map(|end| spelled(end.id)).collect();
    walks.sort();
    walks
}

#[test]
fn every_walk_along_the_edges_is_drawn_once() {
    let cases = [
        ("digraph { a -> b -> a; a -> b; b -> c -> c }", &["abab", "abcc"][..]),
        // No walk turns straight back along an edge that has no direction.
        ("graph { a -- b -- c -- a; c -- d }", &["abca", "abcd", "acba"]),
        // The spanning tree reaches z against its edge, and no walk does.
        ("digraph { z -> a; a -> b -> a }", &["abab"]),
    ];
    for (dot, expected) in cases {
        assert_eq!(walks(&unrolled(dot).view().unwrap(), 3), expected, "{dot}");
    }
}

#[test]
fn a_cycle_can_be_followed_for_ever_and_left_for_any_node() {
    let figure = unrolled("digraph { a -> b -> c -> b; a -> d }");
    let mut browser = figure.view().unwrap().navigator();
    browser.handle(Event::Animate(false), Duration::ZERO);
    let mut visit = |name: &str| {
        let stop = browser.occurrence(figure.tree().find(name).unwrap());
        browser.handle(Event::Focus(stop), Duration::ZERO);
        let frame = browser.frame(Duration::ZERO);
        assert_eq!(frame.node_at(frame.canvas.rect().center()), Some(frame.focus));
        assert_eq!(browser.original(frame.focus), figure.tree().find(name).ok());
        browser.hierarchy().depth(frame.focus)
    };
    assert_eq!((0..600).map(|_| visit("c")).last(), Some(1_200));
    assert_eq!(visit("d"), 1);
}

#[test]
fn depth_collapse_and_search_apply_wherever_a_node_occurs() {
    let figure = unrolled("digraph { a -> {b c}; b -> {a c}; c -> d }");
    let view = figure.clone().collapse("c").search("b").view().unwrap();
    let names = |is_wanted: fn(&_) -> bool| -> BTreeSet<&str> {
        let wanted = view.frame().nodes.into_iter().filter(is_wanted);
        wanted.map(|node| view.hierarchy().label(node.id)).collect()
    };
    assert_eq!(names(|_| true), ["a", "b", "c"].into());
    assert_eq!([names(|it| it.collapsed), names(|it| it.matched)], [["c"].into(), ["b"].into()]);

    let shallow = figure.max_depth(2).view().unwrap();
    assert_eq!((walks(&shallow, 2).len(), walks(&shallow, 3).len()), (3, 0));
}

#[test]
fn a_hub_that_is_in_sight_many_times_is_loaded_only_where_it_has_room() {
    let spokes: String = (0..20_000).map(|spoke| format!("a -> {spoke} -> a;")).collect();
    let view = unrolled(&format!("digraph {{ {spokes} }}")).focus("7").view().unwrap();
    assert!(view.hierarchy().search("a", usize::MAX).len() < 200_000);
}

#[test]
fn a_change_of_style_keeps_the_walk_and_a_saved_view_keeps_the_node() {
    let figure = unrolled("digraph { a -> b -> a }");
    let mut browser = figure.view().unwrap().navigator();
    (0..5).for_each(|_| _ = browser.handle(Event::Child, Duration::ZERO));
    browser.set_view(&browser.figure().color_by("depth").view().unwrap());
    assert_eq!(browser.hierarchy().depth(browser.focus()), 5);

    let view = figure.restore(&browser.figure().saved_view().unwrap()).view().unwrap();
    assert_eq!(
        (view.hierarchy().label(view.frame().focus), walks(&view, 3)),
        ("b", vec!["abab".into()])
    );
}

#[test]
fn what_cannot_be_done_is_said() {
    let figure = unrolled("digraph { a -> b -> a; z -> a }");
    for layout in [Layout::H3, Layout::Cct] {
        assert_eq!(figure.clone().layout(layout).draw().unwrap_err().kind(), ErrorKind::Parameter);
    }
    let warnings = figure.weight("size").view().unwrap().warnings().join("\n");
    assert!(warnings.contains("`weight` does nothing") && warnings.contains(r#"such as "z""#));
    assert!(
        Figure::new(&zoo()).unroll(true).view().unwrap().warnings()[0].contains("does nothing")
    );
}

#[cfg(feature = "metrics")]
#[test]
fn its_picture_can_be_measured_and_its_layout_cannot() {
    let figure = unrolled("digraph { a -> {b c}; b -> a; c -> {a b} }").focus("c");
    let quality = figure.draw().unwrap().drawing().quality();
    assert_eq!(quality.crossings.map(|crossings| crossings.count), Some(0));
    assert!(figure.quality().is_err());
}

/// One thing that a user does, as its events.
fn gesture() -> impl Strategy<Value = Vec<Event>> {
    let point = || (20.0..280.0, 20.0..280.0).prop_map(Point::from);
    let keys = [Event::Child, Event::Parent, Event::NextSibling, Event::Back, Event::Home];
    prop_oneof![
        prop::sample::select(keys.to_vec()).prop_map(|key| vec![key]),
        point().prop_map(|at| vec![Event::Click(at)]),
        (point(), point(), 1..6_usize).prop_map(|(from, to, times)| {
            vec![[Event::Grab(from), Event::Drag(to), Event::Release]; times].concat()
        }),
    ]
}

proptest! {
    #[test]
    fn whatever_the_user_does_each_edge_that_is_drawn_is_one_of_the_graph(
        edges in prop::collection::btree_set((0..6_u8, 0..6_u8), 1..14),
        gestures in prop::collection::vec((gesture(), 0..900_u64), 1..8),
    ) {
        let dot: String = edges.iter().map(|(from, to)| format!("a -> {from} -> {to};")).collect();
        let figure = unrolled(&format!("digraph {{ {dot} }}")).size(Canvas::square(300).unwrap());
        let (mut browser, mut now) = (figure.view().unwrap().navigator(), Duration::ZERO);
        for (event, pause) in gestures.into_iter().flat_map(|(events, pause)| events.into_iter().map(move |it| (it, pause))) {
            browser.handle(event, now);
            now += Duration::from_millis(pause);
            let frame = browser.frame(now);
            let number = |node: NodeId| browser.hierarchy().label(node).parse::<u8>().ok();
            for node in &frame.nodes {
                let step = browser.hierarchy().parent(node.id).and_then(number).zip(number(node.id));
                prop_assert!(node.position.is_finite() && step.is_none_or(|step| edges.contains(&step)));
            }
        }
    }
}
