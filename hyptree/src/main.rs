//! The `hyptree` command: parses arguments and wires the libraries together.

mod args;
mod commands;
mod failure;
mod output;
mod progress;
mod terminal;
#[cfg(feature = "view")]
mod viewer;

use std::process::ExitCode;

use clap::Parser;

use failure::Failure;

fn main() -> ExitCode {
    let command = args::Cli::parse().command;
    match progress::shown(|| commands::run(command)) {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(failure) => {
            terminal::tell("error", &failure.to_string());
            ExitCode::from(if matches!(failure, Failure::Usage(_)) { 2 } else { 1 })
        }
    }
}
