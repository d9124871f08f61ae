//! The command as scripts see it: its output, its messages and its exit status.

mod animate;
mod bench;
mod cases;
mod comparing;
mod contract;
mod cutting;
mod exporting;
mod failures;
mod figures;
#[cfg(unix)]
mod files;
mod itol;
mod joins;
mod labels;
mod leaks;
#[cfg(target_os = "linux")]
mod memory;
#[cfg(target_os = "linux")]
mod progress;
mod real_data;
#[cfg(unix)]
mod recipes;
mod threads;
mod unrolling;
mod values;
mod views;

use std::path::PathBuf;
use std::process::{Command, Output};

use serde_json::Value;

/// A scratch directory with a small tree in `t.txt`, where commands run.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        desk.write("t.txt", "top/vis/data\ntop/vis/operator/layout\ntop/data/set\ntop/util\n");
        desk
    }

    /// A desk with a copy of each file in a folder of `tests/cases`.
    fn with_cases(folder: &str) -> Self {
        let (desk, cases) = (Self::new(), concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases"));
        for case in std::fs::read_dir(format!("{cases}/{folder}")).unwrap().flatten() {
            std::fs::copy(case.path(), desk.0.path().join(case.file_name())).unwrap();
        }
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// The arguments are parted by spaces.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hyptree"));
        command.current_dir(self.0.path()).args(arguments.split_whitespace());
        command
    }

    fn run(&self, arguments: &str) -> Output {
        self.command(arguments).output().unwrap()
    }

    /// Runs a line of `sh`, in which `hyptree` is the command.
    #[cfg(unix)]
    fn shell(&self, line: &str) -> Output {
        let script = format!("hyptree() {{ \"$HYPTREE\" \"$@\"; }}; {line}");
        let mut command = Command::new("sh");
        command.args(["-c", &script]).env("HYPTREE", env!("CARGO_BIN_EXE_hyptree"));
        command.current_dir(self.0.path()).output().unwrap()
    }

    /// The standard output of a command that must succeed.
    #[track_caller]
    fn text(&self, arguments: &str) -> String {
        let output = self.run(arguments);
        assert!(
            output.status.success(),
            "{arguments}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    /// The messages of a command that must end with this status.
    #[track_caller]
    fn told(&self, arguments: &str, status: i32) -> String {
        let output = self.run(arguments);
        assert_eq!(output.status.code(), Some(status), "{arguments}: {}", messages(&output));
        messages(&output)
    }

    #[track_caller]
    fn lines(&self, arguments: &str) -> Vec<Value> {
        self.text(arguments).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// What a picture would show.
    #[track_caller]
    fn picture(&self, arguments: &str) -> Value {
        self.text(&format!("render {arguments} -o picture.json"));
        serde_json::from_slice(&self.read("picture.json")).unwrap()
    }
}

/// The texts of a picture's labels or captions.
fn texts<'a>(picture: &'a Value, key: &str) -> Vec<&'a str> {
    list(picture, key).iter().map(|it| it["text"].as_str().unwrap()).collect()
}

fn list<'a>(object: &'a Value, key: &str) -> &'a [Value] {
    object[key].as_array().unwrap()
}

fn messages(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}
