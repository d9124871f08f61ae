use std::io::IsTerminal;
use std::path::PathBuf;

use super::writing::{Kind, write};
use crate::args::{Drawing, check_finite};
use crate::failure::Failure;
use crate::output::Output;
use crate::terminal::tell;

pub(super) fn run(path: Option<PathBuf>, drawing: &Drawing) -> Result<(), Failure> {
    let figure = drawing.figure()?;
    let is_unasked = path.is_none() && std::io::stdout().is_terminal();
    let unasked = is_unasked.then(|| drawing.reading.output_name("svg"));
    let output = Output::new(&path.or(unasked.clone()).unwrap_or("-".into()), drawing.inputs())?;
    let kind = output.kind(&Kind::drawn(), Kind::SVG)?;
    check_finite(figure.options().unroll() && matches!(kind, Kind::Page), "a web page")?;

    let (figure, mut warner) = drawing.reading.read_into(figure)?;
    if !matches!(kind, Kind::Page) {
        drawing.warn_of_web_flags();
    }
    write(&figure, kind, output, &mut warner)?;
    unasked.iter().for_each(|path| tell("wrote", &path.display().to_string()));
    Ok(())
}
