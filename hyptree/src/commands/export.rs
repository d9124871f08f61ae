use hyperbolic_tree::ExportFormat;

use super::writing::{Kind, write};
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
    write(&figure, Kind::Export(format), output, &mut warner)
}
