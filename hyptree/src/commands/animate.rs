use hyperbolic_tree::{AnimationFormat, Film};

use crate::args::{Drawing, Filming};
use crate::failure::Failure;
use crate::output::Output;

pub(super) fn run(filming: &Filming, drawing: &Drawing) -> Result<(), Failure> {
    let (figure, film) = (drawing.figure()?, filming.film());
    film.check(figure.options().layout())?;
    drawing.warn_of_web_flags();
    let output = Output::new(&filming.output, drawing.inputs())?;
    let format = output.kind(Film::ENDINGS, AnimationFormat::JsonLines)?;

    let (figure, mut warner) = drawing.reading.read_into(figure)?;
    output.spare(&figure.files())?;
    warner.warn(&output.write(|out| Ok(figure.write_film(&film, format, out)?))?);
    Ok(())
}
