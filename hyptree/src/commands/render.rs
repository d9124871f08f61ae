use std::io::IsTerminal;
use std::path::PathBuf;

use hyperbolic_tree::{PictureFormat, WebPage};

use crate::args::{Drawing, check_finite};
use crate::failure::Failure;
use crate::output::Output;
use crate::terminal::tell;

#[derive(Clone, Copy)]
enum Kind {
    Picture(PictureFormat),
    Page,
}

fn endings() -> Vec<(&'static str, Kind)> {
    let pictures =
        PictureFormat::ENDINGS.iter().map(|&(ending, format)| (ending, Kind::Picture(format)));
    pictures.chain(WebPage::ENDINGS.iter().map(|&ending| (ending, Kind::Page))).collect()
}

pub(super) fn run(path: Option<PathBuf>, drawing: &Drawing) -> Result<(), Failure> {
    let figure = drawing.figure()?;
    let is_unasked = path.is_none() && std::io::stdout().is_terminal();
    let unasked = is_unasked.then(|| drawing.reading.output_name("svg"));
    let output = Output::new(&path.or(unasked.clone()).unwrap_or("-".into()), drawing.inputs())?;
    let kind = output.kind(&endings(), Kind::Picture(PictureFormat::Svg))?;
    check_finite(figure.options().unroll() && matches!(kind, Kind::Page), "a web page")?;

    let (figure, mut warner) = drawing.reading.read_into(figure)?;
    output.spare(&figure.files())?;
    match kind {
        Kind::Picture(format) => {
            drawing.warn_of_web_flags();
            let picture = figure.draw()?;
            warner.warn(picture.warnings());
            output.write(|out| Ok(picture.write(format, out)?))?;
        }
        Kind::Page => {
            let page = figure.web_page()?;
            warner.warn(page.warnings());
            output.write(|out| Ok(page.write(out)?))?;
        }
    }
    unasked.iter().for_each(|path| tell("wrote", &path.display().to_string()));
    Ok(())
}
