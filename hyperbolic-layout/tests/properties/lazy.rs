use std::time::Duration;

use hyperbolic_core::{Event, Graph, Navigator, NodeId, Rule, Spanning};
use hyperbolic_layout::{LazyTree, Unrolled, WedgeOptions};
use proptest::prelude::*;

use crate::{canvas, tree_and_node};

const NOW: Duration = Duration::ZERO;

/// An endless binary tree, whose nodes are their depth and a hash of their path.
struct Endless {
    broken: Option<(u32, u64)>,
}

impl LazyTree for Endless {
    type Node = (u32, u64);
    type Error = &'static str;

    fn root(&mut self) -> (u32, u64) {
        (0, 0)
    }

    fn children(&mut self, &(depth, hash): &(u32, u64)) -> Result<Vec<(u32, u64)>, &'static str> {
        let children = [1, 2].map(|side| (depth + 1, hash.wrapping_mul(31).wrapping_add(side)));
        if self.broken == Some((depth, hash)) { Err("offline") } else { Ok(children.to_vec()) }
    }

    fn label(&mut self, node: &(u32, u64)) -> String {
        format!("{node:?}")
    }
}

proptest! {
    #[test]
    fn lazy_and_whole_layouts_agree_under_the_paper_rule((tree, _) in tree_and_node(600), places in prop::collection::vec(0..9_usize, 0..6)) {
        let options = WedgeOptions::new().rule(Rule::Paper);
        let mut lazy = options.lazy_navigator(Unrolled::new(&tree), canvas());
        lazy.handle(Event::Animate(false), NOW);
        for place in places {
            lazy.frame(NOW);
            let children = lazy.hierarchy().children(lazy.focus());
            children.get(place % children.len().max(1)).and_then(|child| lazy.handle(Event::Focus(child), NOW));
        }
        let (frame, focus) = (lazy.frame(NOW), *lazy.node(lazy.focus()).unwrap());
        let whole = options.layout(&tree).view().focus(focus).frame(canvas());
        for node in &frame.nodes {
            prop_assert!(whole.node(*lazy.node(node.id).unwrap()).unwrap().position.distance(node.position) < 1e-6);
        }
        prop_assert!(frame.nodes.len() >= whole.nodes.iter().filter(|node| node.room >= 5.0).count());
    }
}

#[test]
fn memory_is_bounded_on_the_way_down_and_the_way_back_is_the_same() {
    let mut browser = WedgeOptions::new()
        .lazy_navigator(Endless { broken: None }, hyperbolic_core::Canvas::square(100).unwrap());
    browser.handle(Event::Animate(false), NOW);
    let (mut path, mut most) = (Vec::new(), 0);
    for step in 0..3_000 {
        path.push(*browser.node(browser.focus()).unwrap());
        browser.handle(Event::Child, NOW);
        if step % 3 == 0 {
            browser.handle(Event::NextSibling, NOW);
        }
        browser.frame(NOW);
        most = most.max(browser.held());
    }
    assert!(most < 2_500, "{most} nodes were held");
    for expected in path.iter().rev() {
        browser.handle(Event::Parent, NOW);
        browser.frame(NOW);
        assert_eq!(browser.node(browser.focus()), Some(expected));
    }
}

#[test]
fn a_failure_is_reported_and_the_rest_is_drawn() {
    let mut browser =
        WedgeOptions::new().lazy_navigator(Endless { broken: Some((1, 2)) }, canvas());
    assert!(browser.frame(NOW).nodes.len() > 50);
    assert_eq!(browser.take_errors(), [("(1, 2)".to_owned(), "offline")]);
}

#[test]
fn a_cycle_unrolls_for_ever() {
    let mut ring = Graph::new();
    ["a", "b", "c"].into_iter().for_each(|name| _ = ring.add_id(name));
    (0..3).for_each(|from| ring.add_edge(from, (from + 1) % 3, 1.0));
    let mut browser = WedgeOptions::new()
        .lazy_navigator(Unrolled::new(&ring.span(Spanning::Auto).unwrap()), canvas());
    browser.handle(Event::Animate(false), NOW);
    for _ in 0..1_000 {
        browser.handle(Event::Child, NOW);
        browser.frame(NOW);
    }
    assert_eq!(
        (browser.hierarchy().depth(browser.focus()), browser.hierarchy().label(browser.focus())),
        (1_000, "b")
    );
    browser.handle(Event::Home, NOW);
    assert_eq!(browser.frame(NOW).focus, NodeId::ROOT);
}
