//! Whole processes: ours and the peers.

use std::path::{Path, PathBuf};
use std::process::Command;

use hyptree_benches::{Outcome, hyptree, run};

use crate::duel::{Threads, seconds};

const RESVG: &str = "resvg@^0.51";

/// A program, and the directory that it runs in.
pub(crate) struct Program<'a> {
    path: PathBuf,
    scratch: &'a Path,
}

impl<'a> Program<'a> {
    /// One that is installed.
    pub(crate) fn new(scratch: &'a Path, path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), scratch }
    }

    pub(crate) fn ours(scratch: &'a Path) -> Outcome<Self> {
        Ok(Self::new(scratch, hyptree()?))
    }

    pub(crate) fn resvg(scratch: &'a Path) -> Outcome<Self> {
        let home = peers_directory()?.join("resvg");
        if !home.join("bin/resvg").exists() {
            run(Command::new(env!("CARGO")).args(["install", RESVG, "--root"]).arg(&home))?;
        }
        Ok(Self::new(scratch, home.join("bin/resvg")))
    }

    /// The seconds of one run. Only ours heeds `threads`.
    pub(crate) fn time(&self, arguments: &str, threads: Threads) -> Outcome<f64> {
        let (mut command, mut outcome) =
            (self.prepared(Command::new(&self.path), arguments, threads), Ok(()));
        let seconds = seconds(|| outcome = run(&mut command).map(drop));
        outcome.map(|()| seconds)
    }

    /// The most bytes of memory that one run holds, with all threads.
    pub(crate) fn peak(&self, arguments: &str) -> Outcome<f64> {
        let mut time = Command::new("time");
        time.args(["-f", "%M"]).arg(&self.path);
        let [_, report] = run(&mut self.prepared(time, arguments, Threads::All))?;
        Ok(1024.0 * report.lines().last().unwrap_or("").parse::<f64>()?)
    }

    fn prepared(&self, mut command: Command, arguments: &str, threads: Threads) -> Command {
        command.args(arguments.split(' ')).current_dir(self.scratch).env("LC_ALL", "C");
        command.env("RAYON_NUM_THREADS", threads.count().to_string());
        command
    }
}

/// Where other programs are kept from one run to the next.
fn peers_directory() -> Outcome<PathBuf> {
    Ok(std::env::current_exe()?.with_file_name("..").join("peers"))
}
