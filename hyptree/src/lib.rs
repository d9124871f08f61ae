//! The `hyptree` command: parses arguments and wires the libraries together.

mod args;
mod commands;
mod failure;
mod output;
mod progress;
mod terminal;
#[cfg(feature = "view")]
mod viewer;
mod wording;

use std::ffi::OsString;

use clap::Parser;

use failure::Failure;

/// Runs the command as the whole work of a process, and gives its exit status. The first argument is
/// the program's name. Help and bad usage end the process at once.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let command = args::Cli::parse_from(arguments).command;
    // The window shows its own progress.
    let has_window = matches!(command, args::Command::View { .. });
    let run = || commands::run(command);
    match if has_window { run() } else { progress::shown(run) } {
        Ok(()) | Err(Failure::ClosedPipe) => 0,
        Err(failure) => {
            terminal::tell("error", &failure.to_string());
            if matches!(failure, Failure::Usage(_)) { 2 } else { 1 }
        }
    }
}
