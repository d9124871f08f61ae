//! A directory that is shown while it is read.

use std::fs;
use std::path::{Path, PathBuf};

use super::window::Window;
use crate::args::{Cli, Command, Drawing};
use crate::viewer::scanning::{Scanning, Whereabouts};
use crate::viewer::source::Source;

/// Eight folders of 300 files, each with a folder in it.
fn forest() -> (tempfile::TempDir, PathBuf) {
    let scratch = tempfile::tempdir().unwrap();
    let top = scratch.path().join("top");
    for folder in (0..8).map(|at| top.join(format!("folder {at}"))) {
        fs::create_dir_all(folder.join("inner")).unwrap();
        (0..300).for_each(|file| fs::write(folder.join(file.to_string()), "").unwrap());
    }
    fs::write(top.join("folder 3/inner/needle"), "").unwrap();
    (scratch, top)
}

fn drawing(top: &Path) -> Drawing {
    let arguments = ["hyptree", "view", top.to_str().unwrap()];
    let Command::View { drawing, .. } = <Cli as clap::Parser>::parse_from(arguments).command else {
        unreachable!()
    };
    drawing
}

fn is_whole(window: &Window) -> bool {
    window.has_session() && window.session().folders_left == 0
}

#[test]
fn the_first_picture_is_of_a_part_and_the_rest_follows() {
    let (scratch, top) = forest();
    // A window may have gone on to the next version before it can be asked.
    let context = eframe::egui::Context::default();
    let mut source = Source::start(&context, &drawing(&top), false);
    let first = std::iter::repeat_with(|| source.take(&context)).flatten().next().unwrap();
    assert!(first.folders_left > 0 && first.input.unwrap().document.tree().node_count() < 1_600);

    let mut window = Window::start(scratch, &top, &[]);
    window.wait_until(is_whole);
    assert!(window.shows("2,418 nodes") && !window.shows("Reading on"));
}

#[test]
fn a_node_that_a_flag_names_is_waited_for_and_one_that_never_comes_is_an_error() {
    let (scratch, top) = forest();
    let mut window = Window::start(scratch, &top, &["--focus", "needle"]);
    window.wait_until(is_whole);
    assert_eq!(window.focus(), "needle");

    let (scratch, top) = forest();
    Window::start(scratch, &top, &["--focus", "noodle"])
        .wait_until(|it| it.shows("no node is called"));
}

#[test]
fn the_focus_is_found_on_the_disk_under_any_root() {
    let (_scratch, top) = forest();
    let drawing = drawing(&top);
    let input = Scanning::start(&drawing).unwrap().unwrap().input().unwrap();
    let figure = input.fill(drawing.figure().unwrap());
    let figure = figure.clone().reroot(figure.tree().find("folder 1").unwrap());

    let whereabouts = Whereabouts::default();
    whereabouts.tell(&figure, figure.tree().find("folder 5").unwrap());
    assert_eq!([whereabouts.take(), whereabouts.take()], [Some("folder 5".into()), None]);
}

#[test]
fn only_folders_are_marked_as_unread_or_unreadable() {
    let table = "id,parent,type,unread,unreadable\n\
                 mail,,,,\n\
                 inbox,mail,box,12,\n\
                 spam,mail,box,,3\n\
                 waiting,mail,directory,all,\n\
                 locked,mail,directory,,denied\n";
    let window = Window::open(table);
    assert!(window.shows("waiting …") && window.shows("locked unreadable"));
    assert!(window.shows("inbox") && !window.shows("inbox …"));
    assert!(window.shows("spam") && !window.shows("spam unreadable"));
}
