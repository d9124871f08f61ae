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

use std::process::ExitCode;

use clap::Parser;

use failure::Failure;

fn main() -> ExitCode {
    let command = args::Cli::parse().command;
    // The window shows its own progress.
    let has_window = matches!(command, args::Command::View { .. });
    let run = || commands::run(command);
    match if has_window { run() } else { progress::shown(run) } {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(failure) => {
            terminal::tell("error", &failure.to_string());
            ExitCode::from(if matches!(failure, Failure::Usage(_)) { 2 } else { 1 })
        }
    }
}
