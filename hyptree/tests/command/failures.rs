use crate::Desk;

#[test]
fn bad_input_exits_with_1_and_bad_usage_with_2_and_the_old_output_stays() {
    let desk = Desk::new();
    for (name, text) in [
        ("empty.json", ""),
        ("cut.json", "{\"name\":\"r\",\n\"children\":["),
        ("old.svg", "old"),
        ("old.png", "old"),
    ] {
        desk.write(name, text);
    }
    let cases = [
        ("render missing.csv -o old.svg", 1, "missing.csv: "),
        ("render empty.json -o old.svg", 1, "empty.json: it is empty"),
        ("render cut.json -o old.svg", 1, "cut.json, line 2"),
        ("render t.txt --focus utl -o old.svg", 1, "did you mean \"util\"?"),
        ("render t.txt --focus data -o old.svg", 1, "\"top/vis/data\""),
        ("render t.txt --color-by age -o old.svg", 1, "no node has the attribute \"age\""),
        ("render t.txt --font t.txt -o old.svg", 1, "not a TrueType"),
        ("render t.txt -o nowhere/a.svg", 1, "nowhere/a.svg: cannot write it"),
        ("render old.svg -o old.svg", 1, "it is the input"),
        ("animate t.txt --to vis nobody -o old.svg", 1, "--to: no node is called \"nobody\""),
        ("render t.txt -o a.tiff", 2, "must end in one of .svg, .png, .pdf, .json"),
        ("render t.txt --size 0 -o old.svg", 2, "from 16 to 16384"),
        ("render t.txt --size 16000 --scale 2 -o old.png", 2, "32000 by 32000"),
        ("render t.txt --spacing NaN -o old.svg", 2, "the spacing must be"),
        ("layout t.txt --layout cct", 2, "no fixed positions"),
    ];
    for (arguments, status, cause) in cases {
        let output = desk.run(arguments);
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(status)
                && output.stdout.is_empty()
                && message.contains(cause),
            "{arguments}: {message}"
        );
    }
    assert_eq!([desk.read("old.svg"), desk.read("old.png")], [b"old"; 2]);
    assert_eq!(std::fs::read_dir(desk.path("")).unwrap().count(), 5);
}

#[test]
fn text_from_the_input_cannot_act_on_a_terminal() {
    let desk = Desk::new();
    desk.write("e.csv", "id,parent,\x1b[2Jx\n\x1b]0;title\x07,,1\n\u{9b}b,,2\n");
    for arguments in [
        "info e.csv",
        "info e.csv --json",
        "layout e.csv",
        "render e.csv",
        "render e.csv --focus title",
        "render e.csv --color-by no",
    ] {
        let output = desk.run(arguments);
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(
            !text.is_empty() && text.chars().all(|mark| mark == '\n' || !mark.is_control()),
            "{arguments}: {text:?}"
        );
    }
}

#[test]
fn missing_glyphs_and_icons_are_warnings_that_say_what_to_do() {
    let desk = Desk::new();
    desk.write("s.xml", r#"<NODE label="中国"><NODE label="a" icon="gone.png"/></NODE>"#);
    let output = desk.run("render s.xml --layout cct --no-system-fonts -o s.png");
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(
        output.status.success()
            && message.contains("fonts-noto-cjk")
            && message.contains("\"gone.png\""),
        "{message}"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn without_a_display_the_viewer_points_to_render() {
    let output = Desk::new().command("view t.txt").current_dir(".").env_clear().output().unwrap();
    assert!(
        !output.status.success()
            && String::from_utf8(output.stderr).unwrap().contains("hyptree render t.txt")
    );
}
