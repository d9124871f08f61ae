//! One module for each command.

mod animate;
mod bench;
mod diff;
mod export;
mod info;
mod layout;
mod render;
mod writing;

use clap::CommandFactory;

use crate::args::{Cli, Command, Drawing};
use crate::failure::Failure;
use crate::output::Output;

pub(crate) fn run(command: Command) -> Result<(), Failure> {
    match command {
        Command::Render { output, drawing } => render::run(output, &drawing),
        Command::Export { exporting, reading } => export::run(&exporting, &reading),
        Command::Diff { comparing, drawing } => diff::run(&comparing, &drawing),
        Command::Info { json, reading } => info::run(&reading, json),
        Command::Layout { reading, placing } => layout::run(&Drawing::plain(reading, placing)),
        Command::Animate { film, drawing } => animate::run(&film, &drawing),
        Command::Bench { contest, drawing } => bench::run(&contest, &drawing),
        #[cfg(feature = "view")]
        Command::View { watch, drawing } => crate::viewer::run(drawing, watch),
        #[cfg(not(feature = "view"))]
        Command::View { drawing, .. } => Err(Failure::Usage(format!(
            "this build lacks the `view` feature; `hyptree render {} -o tree.svg` draws a picture",
            drawing.reading.input.display()
        ))),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "hyptree", &mut script);
            Output::standard().write(|out| Ok(out.write_all(&script)?))
        }
    }
}
