use serde_json::Value;

use crate::{Desk, list, messages};

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("g.dot", "digraph { start -> hen -> egg -> hen }");
    desk
}

fn name_of(picture: &Value, id: &Value) -> Option<(String, Value)> {
    let node = list(picture, "nodes").iter().find(|node| node["id"] == *id)?;
    Some((node["name"].as_str()?.to_owned(), node["parent"].clone()))
}

#[test]
fn a_picture_repeats_a_cycle_and_a_film_goes_on_round_it() {
    let desk = desk();
    let picture = desk.picture("g.dot --spanning unroll");
    assert!(list(&picture, "nodes").iter().filter(|node| node["name"] == "egg").count() > 3);

    let frames = desk.lines("animate g.dot --spanning unroll --to egg --to hen --fps 5 -o -");
    let last = frames.last().unwrap();
    let up = |(_, parent): &(String, Value)| name_of(last, parent);
    let way = std::iter::successors(name_of(last, &last["focus"]), up).map(|(name, _)| name);
    assert_eq!(way.collect::<Vec<_>>(), ["hen", "egg", "hen", "start"]);
}

#[test]
fn what_needs_a_whole_tree_is_refused_as_bad_usage() {
    let commands = [
        "render g.dot --layout h3 -o a.svg",
        "animate g.dot --layout cct --to egg -o a.gif",
        "render g.dot -o a.html",
        "layout g.dot",
        "bench g.dot",
        "info g.dot",
    ];
    for command in commands {
        let output = desk().run(&format!("{command} --spanning unroll"));
        assert_eq!(output.status.code(), Some(2), "{command}");
        assert!(messages(&output).contains("--spanning copies"), "{command}");
    }
}
