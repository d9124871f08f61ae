use std::time::Duration;

use hyperbolic_tree::hyperbolic_core::generate::Shape;
use hyperbolic_tree::{Canvas, Error, Event, Figure, Layout, Links, Model, Navigator, SavedView};
use proptest::prelude::*;

use crate::{LAYOUTS, gap, paths, zoo};

const LATER: Duration = Duration::from_secs(1_000);

fn events(figure: &Figure, kind: u8, x: f64, y: f64) -> Vec<Event> {
    let tree = figure.tree();
    let node = tree.nodes().get((x * tree.node_count() as f64) as usize).unwrap();
    let (middle, to) = ((400.0, 300.0).into(), (200.0 + 400.0 * x, 100.0 + 400.0 * y).into());
    match kind {
        0 => vec![Event::Focus(node)],
        1 => vec![Event::Collapse(node)],
        2 => vec![Event::Grab(middle), Event::Drag(to), Event::Release],
        3 => vec![Event::GrabToTurn(middle), Event::Drag(to), Event::Release],
        4 => vec![Event::Wheel(8.0 * y - 4.0)],
        5 => vec![Event::Click(to)],
        6 => vec![Event::Resize(Canvas::clamped(700, 300 + (500.0 * y) as u32))],
        _ => vec![Event::Search("n1".into())],
    }
}

proptest! {
    #[test]
    fn wherever_a_navigator_goes_its_saved_view_shows_the_same(
        layout in 0..3_usize,
        family in 2..25_u32,
        moves in prop::collection::vec((0..8_u8, 0.0..1.0, 0.0..1.0), 0..8),
    ) {
        let tree = Shape::Uniform(family as _).tree(150, 0)?;
        let figure = Figure::new(&tree).layout(LAYOUTS[layout]).rotate([10.0, 20.0, 0.0])?;
        let mut browser = figure.view()?.navigator();
        for (second, (kind, x, y)) in moves.into_iter().enumerate() {
            for event in events(&figure, kind, x, y) {
                browser.handle(event, Duration::from_secs(10 * second as u64));
            }
        }
        // The last move is still under way, so this is where it will end.
        let saved = SavedView::from_json(&browser.figure().saved_view()?.to_json())?;
        let again = Figure::new(&tree).restore(&saved).view()?.frame();
        prop_assert!(gap(&browser.frame(LATER), &again) < 1e-3);
    }
}

#[test]
fn a_move_made_while_a_view_is_prepared_is_kept() -> Result<(), Error> {
    let grown = paths(&["zoo/ants", "zoo/fish/eel", "zoo/birds/emu", "zoo/birds/owls/barn"]);
    for (from, to) in LAYOUTS.into_iter().flat_map(|from| LAYOUTS.map(|to| (from, to))) {
        let tree = zoo();
        let mut browser = Figure::new(&tree).layout(from).view()?.navigator();
        let view = browser.figure().with_tree(&grown).layout(to).view()?;
        for event in [
            Event::Focus(tree.find("emu")?),
            Event::Collapse(tree.find("owls")?),
            Event::Search("eel".into()),
            Event::Resize(Canvas::square(500)?),
        ] {
            browser.handle(event, Duration::ZERO);
        }
        browser.set_view(&view);
        let frame = browser.frame(LATER);
        assert_eq!((grown.label(frame.focus), frame.canvas.width()), ("emu", 500));
        assert!(browser.selection().is_collapsed(grown.find("owls")?));
        assert!(frame.node(grown.find("eel")?).unwrap().matched);
        assert_eq!(frame.cylinders.is_empty(), to != Layout::Cct);
    }
    Ok(())
}

#[test]
fn another_model_keeps_the_history() -> Result<(), Error> {
    for (layout, model) in [(Layout::Wedge, Model::Klein), (Layout::H3, Model::Poincare)] {
        let figure = Figure::new(&zoo()).layout(layout).focus("fish");
        let mut browser = figure.view()?.navigator();
        browser.handle(Event::Home, Duration::ZERO);
        browser.set_view(&browser.figure().model(model).view()?);
        browser.handle(Event::Back, LATER);
        assert!(gap(&browser.frame(2 * LATER), &figure.model(model).view()?.frame()) < 1e-6);
    }
    Ok(())
}

#[test]
fn links_outlast_a_layout_that_draws_none() -> Result<(), Error> {
    let mut browser = Figure::new(&zoo()).view()?.navigator();
    browser.handle(Event::ShowLinks(Links::All), Duration::ZERO);
    for layout in [Layout::Cct, Layout::H3] {
        browser.set_view(&browser.figure().layout(layout).view()?);
    }
    assert_eq!(browser.selection().links(), Links::All);
    Ok(())
}

#[test]
fn two_foci_outlast_a_navigator() -> Result<(), Error> {
    let view = Figure::new(&zoo()).focus("owls").second_focus("zoo").view()?;
    assert!(gap(&view.navigator().figure().view()?.frame(), &view.frame()) < 1e-6);
    Ok(())
}

#[test]
fn a_new_rotation_turns_the_pose_that_was_left() -> Result<(), Error> {
    let ball = Figure::new(&zoo()).layout(Layout::H3);
    let left = ball.clone().rotate([30.0, 0.0, 10.0])?.view()?.navigator().figure();
    let [one, other] = [left, ball].map(|it| it.rotate([0.0, 90.0, 0.0])?.view());
    assert!(gap(&one?.frame(), &other?.frame()) < 1e-6);
    Ok(())
}

#[test]
fn a_focus_off_the_centre_keeps_its_place_in_an_edited_tree() -> Result<(), Error> {
    let tree = zoo();
    let mut browser = Figure::new(&tree).focus("birds").view()?.navigator();
    let root = browser.frame(Duration::ZERO).node(tree.find("zoo")?).unwrap().position;
    for event in [Event::Grab(root), Event::Drag((400.0, 400.0).into())] {
        browser.handle(event, Duration::ZERO);
    }
    let grown = paths(&["zoo/ants/a", "zoo/bees/b", "zoo/fish", "zoo/birds/emu"]);
    let [before, after] =
        [browser.frame(LATER), browser.figure().with_tree(&grown).view()?.frame()]
            .map(|frame| frame.node(frame.focus).unwrap().position);
    assert!(before.distance(root) > 50.0 && before.distance(after) < 1e-6);
    Ok(())
}
