//! Saves where a browser was left, and comes back to it after the data has been edited.
//!
//! `cargo run --example saved_view` writes `mammals.view.json` and `mammals.svg`.

use std::time::Duration;

use hyperbolic_tree::{Error, Event, Figure, Navigator, Reader, SavedView, Theme};

const ANIMALS: &str = include_str!("../data/animals.nwk");

fn read(newick: &str) -> Result<Figure, Error> {
    Ok(Figure::default().with_document(&Reader::new().read("animals.nwk", newick.as_bytes())?))
}

fn main() -> Result<(), Error> {
    // Go to the mammals, put the rodents away, and drag a little.
    let figure = read(ANIMALS)?.theme(Theme::Dark);
    let (mammals, rodents) = (figure.tree().find("Mammals")?, figure.tree().find("Rodents")?);
    let mut browser = figure.view()?.navigator();
    for event in [
        Event::Animate(false),
        Event::Focus(mammals),
        Event::Collapse(rodents),
        Event::Grab((400.0, 400.0).into()),
        Event::Drag((340.0, 430.0).into()),
        Event::Release,
    ] {
        browser.handle(event, Duration::ZERO);
    }
    browser.figure().saved_view()?.save("mammals.view.json")?;

    // A new branch comes first in the file, so every node but the root has another number.
    let edited = read(&ANIMALS.replacen('(', "((Trichoplax,Hoilungia)Placozoans,", 1))?;
    let figure = edited.restore(&SavedView::open("mammals.view.json")?);
    let frame = figure.view()?.frame();

    assert_ne!(frame.focus, mammals);
    assert_eq!(frame.node_at((340.0, 430.0).into()), Some(figure.tree().find("Mammals")?));
    assert!(frame.node(figure.tree().find("Rodents")?).is_some_and(|node| node.collapsed));
    for warning in figure.save("mammals.svg")? {
        eprintln!("{warning}");
    }
    Ok(())
}
