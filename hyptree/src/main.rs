//! The `hyptree` command: parses arguments and wires the libraries together.

mod args;
mod commands;
mod failure;
mod output;
mod stage;
mod terminal;
#[cfg(feature = "view")]
mod viewer;

use std::process::ExitCode;

use clap::Parser;

use failure::Failure;

fn main() -> ExitCode {
    match commands::run(args::Cli::parse().command) {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(Failure::Input(message)) => {
            terminal::tell("error", &message);
            ExitCode::from(1)
        }
        Err(Failure::Usage(message)) => {
            terminal::tell("error", &message);
            ExitCode::from(2)
        }
    }
}
