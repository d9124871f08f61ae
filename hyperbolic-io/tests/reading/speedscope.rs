use crate::{assert_attributes, assert_refused, assert_silent, assert_warned, read, weight};

/// The last two frames are two lines of one function.
fn file(profiles: &[&str]) -> String {
    let frames = r#"[{"name":"main"},{"name":"f","file":"a.py","line":1},{"name":"f","file":"a.py","line":2}]"#;
    format!("{{\"shared\":{{\"frames\":{frames}}},\"profiles\":[\n{}]}}", profiles.join(",\n"))
}

const SAMPLED: &str = r#"{"type":"sampled","name":"one","unit":"seconds","samples":[[0,1],[0],[0,2],[0,1,1]],"weights":[1,2,4,8]}"#;
const EVENTED: &str = r#"{"type":"evented","name":"two","unit":"milliseconds","events":[{"type":"O","at":100,"frame":0},
    {"type":"O","at":200,"frame":1},{"type":"C","at":500,"frame":1},{"type":"C","at":600,"frame":0}]}"#;

#[test]
fn a_frame_weighs_the_time_that_it_is_open() {
    assert_silent(&[(&file(&[SAMPLED]), "main(f(f))"), (&file(&[EVENTED]), "main(f)")]);
    let (sampled, evented) = (read("input", file(&[SAMPLED])), read("input", file(&[EVENTED])));
    assert_eq!(["main", "main/f", "main/f/f"].map(|it| weight(&sampled, it)), [15.0, 13.0, 8.0]);
    assert_attributes(
        &evented,
        &[("main", "milliseconds", "500"), ("main", "own milliseconds", "200")],
    );
}

#[test]
fn several_profiles_are_threads_in_the_unit_of_the_first() {
    let text = file(&[SAMPLED, EVENTED]);
    assert_silent(&[(&text, "*(one(main(f(f))),two(main(f)))")]);
    assert_eq!(weight(&read("input", text), "two"), 0.5);
    let with_memory = file(&[EVENTED, &SAMPLED.replace("seconds", "bytes")]);
    assert_warned(&[(&with_memory, "two(main(f))", "line 4: this profile does not count")]);
}

#[test]
fn a_profile_that_breaks_the_rules_is_refused_at_its_place() {
    let broken = |profile: &str, old: &str, new: &str| file(&[&profile.replace(old, new)]);
    assert_refused(
        "p",
        &[
            (&broken(SAMPLED, ",8]", "]"), ", line 2: this profile does not have one weight"),
            (&broken(SAMPLED, "[0,2]", "[0,3]"), ", line 2, column 73: no frame has the number"),
            (
                &broken(EVENTED, "500,\"frame\":1", "500,\"frame\":0"),
                ", line 3, column 37: this closes another",
            ),
            (&broken(EVENTED, "500", "150"), ", line 3, column 37: this event"),
        ],
    );
}
