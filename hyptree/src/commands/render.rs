use std::io::IsTerminal;
use std::path::PathBuf;

use hyperbolic_tree::PictureFormat;

use crate::args::Drawing;
use crate::failure::Failure;
use crate::output::Output;
use crate::terminal::tell;

pub(super) fn run(path: Option<PathBuf>, drawing: &Drawing) -> Result<(), Failure> {
    let figure = drawing.figure()?;
    let is_unasked = path.is_none() && std::io::stdout().is_terminal();
    let unasked = is_unasked.then(|| drawing.reading.output_name("svg"));
    let output = Output::new(&path.or(unasked.clone()).unwrap_or("-".into()), drawing.inputs())?;
    let format = output.kind(PictureFormat::ENDINGS, PictureFormat::Svg)?;

    let (figure, mut warner) = drawing.reading.read_into(figure)?;
    let picture = figure.draw()?;
    warner.warn(picture.warnings());
    output.write(|out| Ok(picture.write(format, out)?))?;
    unasked.iter().for_each(|path| tell("wrote", &path.display().to_string()));
    Ok(())
}
