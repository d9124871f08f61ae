//! The number of threads changes nothing but the time.

use crate::Desk;

#[test]
fn the_same_bytes_are_written_with_any_number_of_threads() {
    let desk = Desk::new();
    let parent = |node: u64| node * 2_654_435_761 % 1_000_003 % node;
    let edges: String =
        (1..60_000).map(|node| format!("n{} -> n{node};\n", parent(node))).collect();
    desk.write("g.dot", &format!("digraph {{\n{edges}}}"));
    for file in 0..1_500 {
        let folder = format!("d/{}", if file < 900 { 0 } else { file % 90 });
        std::fs::create_dir_all(desk.path(&folder)).unwrap();
        desk.write(&format!("{folder}/{file}.txt"), &"x".repeat(file % 50));
    }
    for (arguments, file) in [
        ("render g.dot --scale 1.5", "o.png"),
        ("render t.txt --layout h3 --background transparent", "o.png"),
        ("render g.dot", "o.html"),
        ("render d --weight size", "o.svg"),
        ("animate t.txt --to util --size 240", "o.gif"),
    ] {
        let [one, two, seven] = ["1", "2", "7"].map(|threads| {
            let mut command = desk.command(&format!("{arguments} -o {file}"));
            assert!(command.env("RAYON_NUM_THREADS", threads).status().unwrap().success());
            desk.read(file)
        });
        assert!(one == two && one == seven, "{arguments}");
    }
    let layout = |threads: &str| {
        desk.command("layout g.dot").env("RAYON_NUM_THREADS", threads).output().unwrap().stdout
    };
    assert!(layout("1").len() > 1_000_000 && layout("1") == layout("7"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_system_that_refuses_threads_gets_its_picture_from_one() {
    let desk = Desk::new();
    desk.text("render t.txt -o usual.png");
    // No stack of this size can be had.
    let output = desk.shell("RUST_MIN_STACK=1000000000000000 hyptree render t.txt -o alone.png");
    assert!(output.status.success(), "{}", crate::messages(&output));
    assert!(desk.read("alone.png") == desk.read("usual.png"));
}
