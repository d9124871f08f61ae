use std::io::Cursor;

use crate::{Desk, list};

#[test]
fn every_kind_of_film_has_the_same_frames_and_ends_on_the_last_stop() {
    let desk = Desk::new();
    for layout in ["wedge", "h3", "cct"] {
        let flags = format!(
            "animate t.txt --layout {layout} --size 300x200 --fps 10 --to operator --to util -o"
        );
        let frames = desk.lines(&format!("{flags} -"));
        let last = frames.last().unwrap();
        assert!(frames.len() > 8 && frames[0]["focus"] == 0 && last["focus"] == 3);
        assert_eq!(
            last["nodes"],
            desk.picture(&format!("t.txt --layout {layout} --size 300x200 --focus util"))["nodes"]
        );

        ["a.gif", "a.png", "a.svg"]
            .iter()
            .for_each(|name| _ = desk.text(&format!("{flags} {name}")));
        assert_eq!(
            gif::Decoder::new(Cursor::new(desk.read("a.gif")))
                .unwrap()
                .into_iter()
                .map(Result::unwrap)
                .count(),
            frames.len()
        );
        let png = png::Decoder::new(Cursor::new(desk.read("a.png"))).read_info().unwrap();
        assert_eq!(png.info().animation_control.unwrap().num_frames as usize, frames.len());
        let svg = String::from_utf8(desk.read("a.svg")).unwrap();
        let svg = roxmltree::Document::parse(&svg).unwrap();
        assert_eq!(
            svg.descendants()
                .filter(|node| node.attribute("attributeName") == Some("display"))
                .count(),
            frames.len()
        );
    }
}

#[test]
fn a_turntable_shows_every_node_all_the_way_round() {
    let frames = Desk::new().lines("animate t.txt --layout h3 --turntable --fps 4 -o -");
    assert!(frames.len() == 24 && frames.iter().all(|frame| list(frame, "nodes").len() == 8));
    let across = |frame: usize| frames[frame]["nodes"][1]["x"].as_f64().unwrap() - 400.0;
    assert!(across(0).abs() > 1.0 && (across(0) + across(12)).abs() < 0.01);
}
