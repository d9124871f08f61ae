//! The cylinders and their navigation.

use std::time::Duration;

use cct_layout::{Arrangement, CctLayout, CctNavigator, CctOptions};
use hyperbolic_core::frame::{Cylinder, Plate};
use hyperbolic_core::generate::Shape;
use hyperbolic_core::kurbo::{Point, Rect};
use hyperbolic_core::{Canvas, Event, Frame, Hierarchy, Navigator, NodeId, Report, Tree};
use proptest::prelude::*;

/// A browser with a clock.
struct User {
    browser: CctNavigator,
    now: Duration,
}

impl User {
    fn new(layout: &CctLayout) -> Self {
        Self { browser: layout.view().navigator(layout.canvas()), now: Duration::ZERO }
    }

    fn send(&mut self, event: Event) -> Option<Report> {
        self.browser.handle(event, self.now)
    }

    fn wait(&mut self, milliseconds: u64) -> Frame {
        self.now += Duration::from_millis(milliseconds);
        self.browser.frame(self.now)
    }

    /// Brings a node under the pointer and rests on it. Its parent must be open.
    fn point_at(&mut self, node: NodeId) {
        let parent = self.browser.hierarchy().parent(node).unwrap();
        for _ in 0..5_000 {
            let frame = self.wait(20);
            let facing = |cylinder: &Cylinder| {
                cylinder
                    .plates
                    .iter()
                    .find(|plate| plate.node == node && plate.tilt.abs() < 0.3)
                    .map(|plate| plate.content.center())
            };
            if let Some(at) = frame
                .cylinders
                .iter()
                .filter(|cylinder| cylinder.nearness == 1.0)
                .find_map(facing)
                .filter(|&at| frame.node_at(at) == Some(node))
            {
                self.send(Event::Hover(at));
                self.wait(1_100);
                return;
            }
            let to = match frame
                .cylinders
                .iter()
                .find(|cylinder| cylinder.node == parent && !cylinder.body.is_empty())
            {
                Some(cylinder) => {
                    let above = cylinder.progress.is_none()
                        && cylinder
                            .plates
                            .iter()
                            .filter(|plate| !plate.heading && plate.tilt.abs() < 0.3)
                            .all(|plate| plate.node > node);
                    cylinder.bounds.center()
                        + (0.0, cylinder.bounds.height() * if above { -0.49 } else { 0.49 })
                }
                None => Point::new(f64::from(frame.canvas.width()) - 2.0, 200.0),
            };
            self.send(Event::Hover(to));
        }
        panic!("{node} never came to the front; the focus is {}", self.browser.focus());
    }
}

fn tree() -> impl Strategy<Value = Tree> {
    let shapes = vec![
        Shape::Uniform(1),
        Shape::Uniform(5),
        Shape::Uniform(24),
        Shape::RandomRecursive,
        Shape::Preferential,
        Shape::Ladder,
    ];
    (prop::sample::select(shapes), 2..300_usize, any::<u64>())
        .prop_map(|(shape, nodes, seed)| shape.tree(nodes, seed).unwrap())
}

fn facets(frame: &Frame, node: NodeId) -> impl Iterator<Item = &Plate> {
    frame
        .cylinders
        .iter()
        .filter(move |cylinder| cylinder.node == node)
        .flat_map(|cylinder| &cylinder.plates)
        .filter(|plate| !plate.heading)
}

/// The frames of a visit to some nodes, each of which cuts the last transition short.
fn visit(layout: &CctLayout, stops: &[(prop::sample::Index, usize)]) -> Vec<Frame> {
    let mut user = User::new(layout);
    let mut frames = vec![user.wait(0)];
    for (node, count) in stops {
        user.send(Event::Focus(NodeId::new(node.index(layout.tree().node_count()) as u32)));
        frames.extend((0..*count).map(|_| user.wait(30)));
    }
    frames
}

fn stops() -> impl Strategy<Value = Vec<(prop::sample::Index, usize)>> {
    prop::collection::vec((any::<prop::sample::Index>(), 1..18_usize), 1..8)
}

proptest! {
    #[test]
    fn the_total_width_is_constant_in_every_frame(tree in tree(), stops in stops(), ring: bool) {
        let layout = CctOptions::new().arrangement(if ring { Arrangement::Ring } else { Arrangement::Auto }).layout(&tree);
        let width = |frame: &Frame| frame.cylinders.iter().filter(|cylinder| cylinder.nearness == 1.0).map(|cylinder| cylinder.bounds.width()).sum::<f64>();
        let frames = visit(&layout, &stops);
        for frame in &frames {
            prop_assert!((width(frame) - width(&frames[0])).abs() < 1e-6, "{} and {}", width(frame), width(&frames[0]));
        }
    }

    #[test]
    fn cylinders_never_overlap(tree in tree(), stops in stops(), arrangement in prop::sample::select(vec![Arrangement::Line, Arrangement::Rows, Arrangement::Ring])) {
        for frame in visit(&CctOptions::new().arrangement(arrangement).layout(&tree), &stops) {
            for (place, one) in frame.cylinders.iter().enumerate() {
                for other in &frame.cylinders[..place] {
                    prop_assert!(one.bounds.intersect(other.bounds).area() < 1e-6, "{:?} meets {:?}", one.bounds, other.bounds);
                }
            }
        }
    }

    #[test]
    fn every_node_can_be_reached_by_pointer_moves_alone(tree in tree(), target: prop::sample::Index, ring: bool) {
        let target = NodeId::new(target.index(tree.node_count()) as u32);
        let mut user = User::new(&CctOptions::new().arrangement(if ring { Arrangement::Ring } else { Arrangement::Auto }).layout(&tree));
        for node in tree.path(target).into_iter().skip(1) {
            user.point_at(node);
            prop_assert_eq!(user.browser.focus(), node);
        }
    }

    #[test]
    fn every_child_of_an_endless_cylinder_comes_to_the_front_in_order(count in 21..90_usize, facets_to_a_turn in 8..21_usize) {
        let tree = Tree::from_paths((0..count).map(|child| format!("root/list/{child}")), "/").unwrap();
        let (mut user, list) = (User::new(&CctOptions::new().facets(facets_to_a_turn).unwrap().layout(&tree)), NodeId::new(1));
        let bounds = user.wait(0).cylinders[1].bounds;
        user.send(Event::Hover(bounds.center() + (0.0, 0.52 * bounds.height())));
        let mut fronts: Vec<usize> = Vec::new();
        while fronts.len() <= count {
            let frame = user.wait(20);
            let front = facets(&frame, list).min_by(|a, b| a.tilt.abs().total_cmp(&b.tilt.abs())).unwrap().node.index() - 2;
            prop_assert_eq!(frame.cylinders[1].progress, Some((front, count)));
            fronts.extend((fronts.last() != Some(&front)).then_some(front));
        }
        prop_assert!(fronts.windows(2).all(|pair| pair[1] == (pair[0] + 1) % count));
    }

    #[test]
    fn a_facet_that_can_be_read_holds_still_under_the_pointer(
        tree in tree(),
        picks in prop::collection::vec((any::<prop::sample::Index>(), 0.1..0.9), 1..5),
        width in 360..1300_u32,
        is_tap: bool,
    ) {
        let browser = CctLayout::new(&tree).view().navigator(Canvas::new(width, 600).unwrap());
        let mut user = User { browser, now: Duration::ZERO };
        for (pick, across) in picks {
            let frame = user.wait(1_000);
            let is_open_to_view = |it: &&Plate| !it.heading && it.tilt.cos() >= Plate::LEGIBLE && it.content.width() > 50.0 && (20.0..580.0).contains(&it.content.center().y);
            let plates: Vec<&Plate> = frame.cylinders.iter().filter(|it| it.nearness == 1.0).flat_map(|it| &it.plates).filter(is_open_to_view).collect();
            if plates.is_empty() {
                break;
            }
            let plate = pick.get(&plates);
            let at = Point::new(plate.content.x0 + across * plate.content.width(), plate.content.center().y);
            if frame.node_at(at) != Some(plate.node) || at.x < 12.0 {
                continue;
            }
            user.send(if is_tap { Event::Click(at) } else { Event::Hover(at) });
            // Only at the right end of a line must it make way for its children.
            let end = frame.cylinders.iter().filter(|it| it.nearness == 1.0 && (it.bounds.y0..it.bounds.y1).contains(&at.y)).map(|it| it.bounds.x1).fold(0.0, f64::max);
            let beyond = frame.cylinders.iter().filter(|it| it.bounds.x0 > at.x && (it.bounds.y0..it.bounds.y1).contains(&at.y)).count();
            let has_room = end - at.x > 110.0 + 24.0 * beyond as f64;
            for _ in 0..14 {
                let under = user.wait(50).node_at(at);
                prop_assert!(under == Some(plate.node) || !has_room, "{under:?} and not {} at {at:?}", plate.node);
            }
            prop_assert_eq!(user.send(Event::Click(at)), Some(Report::Activated(plate.node)));
        }
    }

    #[test]
    fn the_focus_is_turned_to_the_front(tree in tree(), focus: prop::sample::Index) {
        let (layout, focus) = (CctLayout::new(&tree), NodeId::new(focus.index(tree.node_count()) as u32));
        let frame = layout.view().focus(focus).frame(layout.canvas());
        let plate = frame.cylinders.iter().flat_map(|cylinder| &cylinder.plates).find(|plate| plate.node == focus).unwrap();
        prop_assert!(plate.open && plate.tilt == 0.0 && plate.content.width() > 100.0);
    }
}

#[test]
fn a_frame_holds_no_more_for_a_larger_tree() {
    for (shape, small) in
        [(Shape::Uniform(30), 27_931), (Shape::Ladder, 1_001), (Shape::Star, 1_001)]
    {
        let [few, many] = [small, 837_931].map(|nodes| {
            let tree = shape.tree(nodes, 0).unwrap();
            CctLayout::new(&tree)
                .view()
                .focus(tree.nodes().next_back().unwrap())
                .frame(Canvas::new(1_200, 400).unwrap())
                .nodes
                .len()
        });
        assert!(many <= few + 11 && many < 200, "{shape:?}: {few} and {many}");
    }
}

#[test]
fn moving_to_another_cylinder_closes_the_branch_and_a_click_reports_the_node() {
    let tree = Shape::Uniform(3).tree(40, 0).unwrap();
    let (mut user, branch) = (User::new(&CctLayout::new(&tree)), NodeId::new(5));
    user.point_at(branch);
    assert_eq!(facets(&user.wait(0), branch).count(), 3);
    user.point_at(NodeId::new(3));
    let frame = user.wait(0);
    assert_eq!(facets(&frame, branch).count(), 0);
    assert_eq!(
        user.send(Event::Click(frame.node(branch).unwrap().position)),
        Some(Report::Activated(branch))
    );
}

#[test]
fn the_pointer_turns_a_cylinder_only_from_its_edge_and_the_wheel_by_facets() {
    let layout = CctLayout::new(
        &Tree::from_paths((0..50).map(|child| format!("root/list/{child}")), "/").unwrap(),
    );
    let front_after = |offset: f64, notches: f64| {
        let mut user = User::new(&layout);
        let bounds = user.wait(0).cylinders[1].bounds;
        user.send(Event::Hover(bounds.center() + (0.0, offset * bounds.height())));
        if notches != 0.0 {
            user.send(Event::Wheel(notches));
        }
        user.wait(2_000).cylinders[1].progress.unwrap().0
    };
    assert_eq!([0.0, 0.3, -0.42].map(|offset| front_after(offset, 0.0)), [3; 3]);
    // 1.75 seconds, from 2.5 facets a second and gathering 3.35 in each: 9.5 facets.
    assert_eq!([0.49, 0.54, -0.49].map(|offset| front_after(offset, 0.0)), [13, 13, 43]);
    assert_eq!(front_after(0.0, -4.0), 7);
}

#[test]
fn the_heading_of_a_ring_leaves_room_for_its_slider_at_any_width() {
    let tree = Tree::from_paths((0..200).map(|column| format!("root/{column}/leaf")), "/").unwrap();
    for width in [320, 390, 560, 1200] {
        let frame = CctLayout::new(&tree).view().frame(Canvas::clamped(width, 600));
        let heading = frame.cylinders.iter().find(|it| it.node == NodeId::ROOT).unwrap();
        assert!(heading.progress.is_some() && heading.bounds.x0 > 0.0);
        assert!(heading.bounds.x1 + 140.0 < f64::from(width), "{width}");
    }
}

/// The bounds of the cylinders that have a body, from the left.
fn bodies(options: CctOptions, tree: &Tree, focus: NodeId) -> Vec<Rect> {
    let layout = options.layout(tree);
    let frame = layout.view().focus(focus).frame(layout.canvas());
    let front = frame.cylinders.iter().filter(|it| !it.body.is_empty() && it.nearness == 1.0);
    front.map(|cylinder| cylinder.bounds).collect()
}

proptest! {
    #[test]
    fn cylinders_have_the_width_that_was_chosen_and_stay_on_the_canvas(
        arrangement in prop::sample::select(vec![Arrangement::Auto, Arrangement::Line, Arrangement::Rows, Arrangement::Ring]),
        (width, branching, seed) in (40.0..900.0_f64, 1..12_u32, any::<u32>()),
    ) {
        let tree = Shape::Uniform(branching).tree(2_000, 0).unwrap();
        let options = CctOptions::new().arrangement(arrangement).cylinder_width(width).unwrap();
        let closed = bodies(options, &tree, NodeId::ROOT);
        prop_assert!(!closed.is_empty() && closed.iter().all(|it| (it.width() - width).abs() < 1e-6));
        for bounds in bodies(options, &tree, NodeId::new(seed % 2_000)) {
            prop_assert!(bounds.width() <= width + 1e-6 && bounds.x0 >= 0.0 && bounds.x1 <= 1200.0);
        }
    }
}

#[test]
fn each_child_cylinder_is_thinner_by_the_scale_down_to_a_least() {
    let tree = Tree::from_paths(["site/a/b/c/d/e"], "/").unwrap();
    for (scale, expected) in
        [(1.0, [1.0; 4]), (0.8, [1.0, 0.8, 0.64, 0.512]), (0.5, [1.0, 0.5, 0.4, 0.4])]
    {
        let options = CctOptions::new().child_scale(scale).unwrap();
        let path = bodies(options, &tree, tree.find("e").unwrap());
        assert_eq!(path.len(), 4);
        for (bounds, part) in path.iter().zip(expected) {
            assert!((bounds.height() / path[0].height() - part).abs() < 1e-9, "{scale}");
        }
    }
    assert!(CctOptions::new().child_scale(f64::NAN).is_err());
    assert!(CctOptions::new().cylinder_width(39.0).is_err());
}
