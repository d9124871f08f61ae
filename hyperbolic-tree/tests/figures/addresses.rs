//! Views as addresses. The samples are links that users have sent, and must keep opening.

use std::time::Duration;

use hyperbolic_tree::{Event, Figure, Layout, Navigator, NodeId, Tree};
use proptest::prelude::*;

use crate::{LAYOUTS, gap, paths, zoo};

const VERSION_1: &str =
    "focus=zoo/birds&node=1&of=8&search=owl%20&stretch=0.5&collapsed=3&pose=1,1.25,0,0.75,0&v=1";

fn focus_at(tree: &Tree, address: &str) -> (NodeId, Vec<String>) {
    let (figure, warnings) = Figure::new(tree).at_address(address);
    (figure.view().unwrap().frame().focus, warnings)
}

fn address_of(tree: &Tree, node: NodeId) -> String {
    Figure::new(tree).focus(node).address(&Figure::new(tree)).unwrap()
}

fn events() -> impl Strategy<Value = Vec<Event>> {
    let node = || (0..8_u32).prop_map(NodeId::new);
    let point = || (250.0..550.0, 250.0..550.0).prop_map(|(x, y)| (x, y).into());
    let step = prop_oneof![
        node().prop_map(|node| vec![Event::Focus(node)]),
        node().prop_map(|node| vec![Event::Collapse(node)]),
        node().prop_map(|node| vec![Event::Expand(node)]),
        (-5.0..5.0).prop_map(|notches| vec![Event::Wheel(notches)]),
        "[a-z&=%# ]{0,3}".prop_map(|text| vec![Event::Search(text)]),
        (point(), point()).prop_map(|(from, to)| vec![
            Event::Grab(from),
            Event::Drag(to),
            Event::Release
        ]),
    ];
    prop::collection::vec(step, 0..6).prop_map(|steps| steps.concat())
}

proptest! {
    #[test]
    fn an_address_leads_to_the_same_picture(events in events(), is_ball: bool) {
        let start = Figure::new(&zoo()).collapse("fish").search("emu");
        let layout = if is_ball { Layout::H3 } else { Layout::Wedge };
        let mut browser = start.clone().layout(layout).view().unwrap().navigator();
        for event in [Event::Animate(false)].into_iter().chain(events) {
            browser.handle(event, Duration::ZERO);
        }
        let (figure, warnings) = start.at_address(&browser.figure().address(&start).unwrap());
        prop_assert!(warnings.is_empty());
        prop_assert_eq!(figure.options().search(), browser.options().search());
        prop_assert!(gap(&figure.view().unwrap().frame(), &browser.frame(Duration::ZERO)) < 1e-6);
    }

    #[test]
    fn any_address_can_be_drawn(
        fields in prop::collection::vec(
            ("focus|with|layout|search|stretch|dual|relatives|collapsed|pose|v", "h3|cct|NaN|inf|1e400|[-0-9.,%a/#]{0,12}|[0-9](,-?[01]){4}"),
            0..6,
        ),
    ) {
        let fields: String = fields.iter().map(|(name, value)| format!("{name}={value}&")).collect();
        let (figure, _) = Figure::new(&zoo()).at_address(&format!("{fields}focus=&node=0&of=8"));
        prop_assert!(figure.draw().unwrap().frame().nodes.iter().all(|node| node.position.is_finite()));
    }
}

#[test]
fn version_1_opens_whole_and_a_newer_one_is_refused() {
    let start = Figure::new(&zoo());
    let (figure, _) = start.at_address(VERSION_1);
    let frame = figure.view().unwrap().frame();
    assert!(
        frame.node(zoo().find("owls").unwrap()).is_some_and(|node| node.collapsed && node.matched)
    );
    assert!(frame.node(frame.focus).unwrap().position.x > 450.0);
    assert_eq!(figure.address(&start).unwrap(), VERSION_1);
    assert_eq!(
        focus_at(&zoo(), "focus=emu&v=2"),
        (NodeId::ROOT, vec!["the address is from a newer release".into()])
    );
}

#[test]
fn a_focus_at_rest_needs_no_pose() {
    for layout in LAYOUTS {
        let start = Figure::new(&zoo()).layout(layout);
        let mut browser = start.view().unwrap().navigator();
        assert_eq!(browser.figure().address(&start).unwrap(), "");
        browser.handle(Event::Focus(zoo().find("emu").unwrap()), Duration::ZERO);
        browser.frame(Duration::from_secs(9));
        assert_eq!(
            browser.figure().address(&start).unwrap(),
            "focus=zoo/birds/emu&node=4&of=8&v=1"
        );
    }
}

#[test]
fn namesakes_and_unnamed_nodes_are_found_in_their_own_tree() {
    let nodes =
        [("", None), ("a", Some(0)), ("a", Some(0)), ("", Some(1)), ("", Some(3)), ("", Some(3))];
    let tree = Tree::from_parents(nodes).unwrap();
    for node in tree.nodes() {
        assert_eq!(focus_at(&tree, &address_of(&tree, node)), (node, Vec::new()));
    }
}

#[test]
fn in_a_changed_tree_the_focus_goes_by_its_name_or_its_tips() {
    let changed =
        paths(&["zoo/apes/gibbon", "zoo/birds/owls/barn", "zoo/birds/wren", "zoo/fish/eel"]);
    let follow = |name: &str| focus_at(&changed, &address_of(&zoo(), zoo().find(name).unwrap()));
    assert_eq!(follow("eel"), (changed.find("eel").unwrap(), Vec::new()));
    let (ancestor, warnings) = follow("snowy");
    assert!(ancestor == changed.find("owls").unwrap() && warnings[0].contains("snowy"));

    let old =
        Tree::from_parents([("", None), ("", Some(0)), ("a", Some(1)), ("b", Some(1))]).unwrap();
    let new = [("", None), ("c", Some(0)), ("", Some(0)), ("b", Some(2)), ("a", Some(2))];
    let address = address_of(&old, NodeId::new(1));
    assert_eq!(focus_at(&Tree::from_parents(new).unwrap(), &address).0, NodeId::new(2));
}
