use hyperbolic_tree::ExportFormat;
use hyperbolic_tree::hyperbolic_scene::text::printable;

use crate::args::{Exporting, Reading, check_finite};
use crate::failure::Failure;
use crate::output::Output;

pub(super) fn run(exporting: &Exporting, reading: &Reading) -> Result<(), Failure> {
    check_finite(reading.unroll() == Some(true), "an export")?;
    let figure = reading.figure(exporting.view.as_deref(), &[&exporting.flags.0])?;
    let output = Output::new(
        &exporting.output,
        figure.files().iter().chain([&reading.input]).chain(&reading.metadata),
    )?;
    let format = exporting
        .written
        .map_or_else(|| output.kind(ExportFormat::ENDINGS, ExportFormat::Text), Ok)?;

    let (figure, mut warner) = reading.read_into(figure)?;
    output.spare(&figure.files())?;
    let is_shown = output.is_terminal();
    let warnings = output.write(|out| {
        if !is_shown {
            return Ok(figure.write_export(format, out)?);
        }
        // A file holds every character of the data, but none may act on a terminal.
        let mut bytes = Vec::new();
        let warnings = figure.write_export(format, &mut bytes)?;
        for line in String::from_utf8_lossy(&bytes).lines() {
            writeln!(out, "{}", line.split('\t').map(printable).collect::<Vec<_>>().join("\t"))?;
        }
        Ok(warnings)
    })?;
    warner.warn(&warnings);
    Ok(())
}
