//! Navigators whose trees change under them.

use std::collections::BTreeMap;
use std::convert::Infallible;
use std::time::Duration;

use cct_layout::CctLayout;
use h3_layout::H3Layout;
use hyperbolic_core::generate::Shape;
use hyperbolic_core::kurbo::Point;
use hyperbolic_core::{Canvas, Event, Frame, Navigator, NodeId, Tree};
use hyperbolic_layout::{LazyNavigator, LazyTree, WedgeLayout, WedgeOptions};
use proptest::prelude::*;

const OLD: [&str; 4] = ["r/a/b/c", "r/a/b/d", "r/e/f/g", "r/h"];
const GROWN: [&str; 6] = ["r/new/x", "r/h", "r/a/y", "r/a/b/d", "r/a/b/c", "r/e/f/g"];
const SHRUNK: [&str; 2] = ["r/h", "r/a/y"];
const LATER: Duration = Duration::from_secs(60);

fn tree(paths: &[&str]) -> Tree {
    Tree::from_paths(paths, "/").unwrap()
}

fn named(browser: &impl Navigator, name: &str) -> NodeId {
    let nodes = browser.hierarchy();
    nodes.search(name, 100).into_iter().find(|&node| nodes.label(node) == name).unwrap()
}

fn focus(browser: &impl Navigator) -> &str {
    browser.hierarchy().label(browser.focus())
}

fn place_of_focus(frame: &Frame) -> Point {
    frame.node(frame.focus).unwrap().position
}

/// Collapses `f`, searches, goes to `h` and then to `b`, and drags a little.
fn explore(browser: &mut impl Navigator) -> Frame {
    browser.frame(Duration::ZERO);
    let [f, h, b] = ["f", "h", "b"].map(|name| named(browser, name));
    let moves = [
        Event::Animate(false),
        Event::Collapse(f),
        Event::Search("d".into()),
        Event::Focus(h),
        Event::Focus(b),
    ];
    let drag =
        [Event::Grab((400.0, 400.0).into()), Event::Drag((470.0, 350.0).into()), Event::Release];
    for event in moves.into_iter().chain(drag) {
        browser.handle(event, Duration::ZERO);
    }
    browser.frame(LATER)
}

fn follows_changes<N: Navigator>(mut browser: N, mut change: impl FnMut(&mut N, &[&str])) {
    let before = explore(&mut browser);
    change(&mut browser, &GROWN);
    let after = browser.frame(LATER);
    assert_eq!(focus(&browser), "b");
    assert!(after.node(named(&browser, "d")).unwrap().matched);
    if after.cylinders.is_empty() {
        assert!(place_of_focus(&after).distance(place_of_focus(&before)) < 1e-6);
        assert!(place_of_focus(&after).distance((400.0, 400.0).into()) > 50.0);
    }
    browser.handle(Event::Back, LATER);
    assert_eq!(focus(&browser), "h");
    browser.handle(Event::Focus(named(&browser, "e")), LATER);
    assert!(browser.frame(LATER).node(named(&browser, "f")).unwrap().collapsed);

    browser.handle(Event::Focus(named(&browser, "b")), LATER);
    change(&mut browser, &SHRUNK);
    assert_eq!(focus(&browser), "a");
    assert!(browser.frame(LATER).node(browser.focus()).is_some());
}

#[test]
fn the_disk_follows_a_changed_tree() {
    let browser = WedgeLayout::new(&tree(&OLD)).view().navigator(Canvas::default());
    follows_changes(browser, |browser, paths| browser.set_layout(WedgeLayout::new(&tree(paths))));
}

#[test]
fn the_ball_follows_a_changed_tree() {
    let browser = H3Layout::new(&tree(&OLD)).view().navigator(Canvas::default());
    follows_changes(browser, |browser, paths| browser.set_layout(H3Layout::new(&tree(paths))));
}

#[test]
fn the_cylinders_follow_a_changed_tree() {
    let browser = CctLayout::new(&tree(&OLD)).view().navigator(Canvas::default());
    follows_changes(browser, |browser, paths| browser.set_layout(CctLayout::new(&tree(paths))));
}

/// Each name with the names of its children.
struct Lists(BTreeMap<String, Vec<String>>);

impl Lists {
    fn of(tree: &Tree) -> Self {
        let name = |node: NodeId| tree.label(node).to_owned();
        Self(
            tree.nodes()
                .map(|node| (name(node), tree.children(node).map(name).collect()))
                .collect(),
        )
    }
}

impl LazyTree for Lists {
    type Node = String;
    type Error = Infallible;

    fn root(&mut self) -> String {
        if self.0.contains_key("r") { "r" } else { "n0" }.to_owned()
    }

    fn children(&mut self, node: &String) -> Result<Vec<String>, Infallible> {
        Ok(self.0.get(node).cloned().unwrap_or_default())
    }

    fn label(&mut self, node: &String) -> String {
        node.clone()
    }
}

fn change_lazily(browser: &mut LazyNavigator<Lists>, tree: &Tree) {
    let old = std::mem::replace(browser.tree_mut(), Lists::of(tree));
    for name in tree.nodes().map(|node| tree.label(node).to_owned()) {
        if old.0.get(&name) != browser.tree().0.get(&name) {
            browser.children_changed(&name);
        }
    }
}

#[test]
fn a_lazy_tree_is_told_which_children_changed() {
    let browser = WedgeOptions::new().lazy_navigator(Lists::of(&tree(&OLD)), Canvas::default());
    follows_changes(browser, |browser, paths| change_lazily(browser, &tree(paths)));
}

#[test]
fn a_changed_lazy_tree_looks_as_if_it_had_always_been_so() {
    let start =
        |paths| WedgeOptions::new().lazy_navigator(Lists::of(&tree(paths)), Canvas::default());
    let places = |browser: &mut LazyNavigator<Lists>| -> BTreeMap<String, Point> {
        let nodes = browser.frame(LATER).nodes;
        nodes
            .iter()
            .map(|node| (browser.node(node.id).unwrap().clone(), node.position.round()))
            .collect()
    };
    let (mut changed, grown) = (start(&OLD), ["r/a/b/d", "r/e/f/g", "r/h/x", "r/h/y"]);
    changed.frame(Duration::ZERO);
    change_lazily(&mut changed, &tree(&grown));
    assert_eq!(places(&mut changed), places(&mut start(&grown)));
}

/// Changes the tree in the middle of each flight.
fn survives<N: Navigator>(mut browser: N, trees: &[Tree], mut change: impl FnMut(&mut N, &Tree)) {
    let mut now = Duration::ZERO;
    for (tree, turn) in trees.iter().zip(1..) {
        let nodes = browser.frame(now).nodes;
        browser.handle(Event::Collapse(nodes[turn * 3 % nodes.len()].id), now);
        browser.handle(Event::Focus(nodes[turn * 7 % nodes.len()].id), now);
        now += Duration::from_millis(250);
        browser.frame(now);
        change(&mut browser, tree);
        let nodes = browser.frame(now).nodes;
        assert!(
            nodes
                .iter()
                .all(|node| browser.hierarchy().contains(node.id) && node.position.is_finite())
        );
    }
    browser.handle(Event::Home, now);
    assert!(browser.frame(LATER).node(NodeId::ROOT).is_some());
}

proptest! {
    #[test]
    fn any_change_in_flight_leaves_a_picture(versions in prop::collection::vec((1..80_usize, 0..3_u64), 2..7)) {
        let trees: Vec<Tree> = versions.iter().map(|&(nodes, seed)| Shape::RandomRecursive.tree(nodes, seed).unwrap()).collect();
        let (first, canvas) = (&trees[0], Canvas::default());
        survives(WedgeLayout::new(first).view().navigator(canvas), &trees, |it, tree| it.set_layout(WedgeLayout::new(tree)));
        survives(H3Layout::new(first).view().navigator(canvas), &trees, |it, tree| it.set_layout(H3Layout::new(tree)));
        survives(CctLayout::new(first).view().navigator(canvas), &trees, |it, tree| it.set_layout(CctLayout::new(tree)));
        survives(WedgeOptions::new().lazy_navigator(Lists::of(first), canvas), &trees, change_lazily);
    }
}

/// Where the focus is, if in sight, in each frame of a flight to the last node.
fn course<N: Navigator>(mut browser: N, mut between: impl FnMut(&mut N)) -> Vec<Option<Point>> {
    browser.handle(Event::Focus(NodeId::new(2999)), Duration::ZERO);
    let mut places = Vec::new();
    for now in (0..200).map(|frame| Duration::from_millis(20 * frame)) {
        let frame = browser.frame(now);
        places.push(frame.node(frame.focus).map(|node| node.position));
        if !browser.is_moving() {
            break;
        }
        between(&mut browser);
    }
    places
}

#[test]
fn a_flight_arrives_on_time_however_often_the_tree_changes() {
    let (tree, canvas) = (Shape::RandomRecursive.tree(3000, 1).unwrap(), Canvas::default());
    let (disk, ball) = (WedgeLayout::new(&tree), H3Layout::new(&tree));
    let (in_disk, in_ball) = (disk.view().navigator(canvas), ball.view().navigator(canvas));
    for (calm, busy) in [
        (course(in_disk.clone(), |_| ()), course(in_disk, |it| it.set_layout(disk.clone()))),
        (course(in_ball.clone(), |_| ()), course(in_ball, |it| it.set_layout(ball.clone()))),
    ] {
        assert!(calm.len() > 20);
        assert_eq!(busy.len(), calm.len());
        // Nor does it make up for lost time with a leap at the end.
        for (calm, busy) in calm.iter().zip(&busy).rev().take(10) {
            assert!(calm.unwrap().distance(busy.unwrap()) < 25.0, "{busy:?} for {calm:?}");
        }
    }
}

#[test]
fn a_view_looks_from_where_a_navigator_was() {
    let tree = tree(&OLD);
    let (b, canvas) = (tree.find("b").unwrap(), Canvas::default());
    let (disk, ball) = (WedgeLayout::new(&tree).view(), H3Layout::new(&tree).view());
    let (mut in_disk, mut in_ball) = (disk.navigator(canvas), ball.navigator(canvas));
    let seen = [explore(&mut in_disk), explore(&mut in_ball)];
    let again = [
        disk.collapse(tree.find("f").unwrap())
            .focus(b)
            .look_from(in_disk.camera().unwrap())
            .unwrap()
            .frame(canvas),
        ball.focus(b).look_from(in_ball.camera().unwrap()).unwrap().frame(canvas),
    ];
    for (seen, again) in seen.iter().zip(again) {
        for node in &seen.nodes {
            assert!(again.node(node.id).unwrap().position.distance(node.position) < 1e-6);
        }
    }
}

/// Drags a child of the focus to the centre, which makes it the anchor, and collapses the focus.
fn collapse_over_the_centre(browser: &mut impl Navigator) -> [Frame; 2] {
    let from = browser.frame(Duration::ZERO).node(named(browser, "c")).unwrap().position;
    for event in [Event::Grab(from), Event::Drag((400.0, 400.0).into()), Event::Release] {
        browser.handle(event, Duration::ZERO);
    }
    let before = browser.frame(LATER);
    browser.handle(Event::Collapse(browser.focus()), LATER);
    [before, browser.frame(LATER)]
}

#[test]
fn collapsing_over_the_centre_hides_it_and_moves_nothing() {
    let tree = tree(&OLD);
    let [b, c] = ["b", "c"].map(|name| tree.find(name).unwrap());
    let canvas = Canvas::default();
    let disk = WedgeLayout::new(&tree).view().focus(b);
    let ball = H3Layout::new(&tree).view().focus(b);
    let seen = [
        collapse_over_the_centre(&mut disk.navigator(canvas)),
        collapse_over_the_centre(&mut ball.navigator(canvas)),
    ];
    for [before, after] in seen {
        assert!(after.node(c).is_none());
        assert!(place_of_focus(&before).distance(place_of_focus(&after)) < 1e-6);
    }
}

#[test]
fn cylinders_keep_their_turn_on_another_canvas() {
    let tree = Shape::Uniform(30).tree(931, 0).unwrap();
    let view = CctLayout::new(&tree).view().focus(tree.find("n40").unwrap());
    let mut browser = view.navigator(Canvas::default());
    browser.handle(Event::Wheel(-12.0), Duration::ZERO);
    browser.handle(Event::Resize(Canvas::clamped(820, 700)), LATER);
    assert!(browser.pose().fronts().contains(&(tree.find("n52").unwrap(), 0.0)));
}
