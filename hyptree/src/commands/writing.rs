//! A figure as a picture, a page or data.

use hyperbolic_tree::hyperbolic_scene::text::printable;
use hyperbolic_tree::{ExportFormat, Figure, PictureFormat, WebPage};

use crate::failure::Failure;
use crate::output::Output;
use crate::terminal::Warner;

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Picture(PictureFormat),
    Page,
    Export(ExportFormat),
}

impl Kind {
    pub(super) const SVG: Self = Self::Picture(PictureFormat::Svg);

    /// Those that are drawn, after the endings of their files.
    pub(super) fn drawn() -> Vec<(&'static str, Self)> {
        let pictures =
            PictureFormat::ENDINGS.iter().map(|&(ending, format)| (ending, Self::Picture(format)));
        pictures.chain(WebPage::ENDINGS.iter().map(|&ending| (ending, Self::Page))).collect()
    }
}

pub(super) fn write(
    figure: &Figure,
    kind: Kind,
    output: Output,
    warner: &mut Warner,
) -> Result<(), Failure> {
    output.spare(&figure.files())?;
    match kind {
        Kind::Picture(format) => {
            let picture = figure.draw()?;
            warner.warn(picture.warnings());
            output.write(|out| Ok(picture.write(format, out)?))
        }
        Kind::Page => {
            let page = figure.web_page()?;
            warner.warn(page.warnings());
            output.write(|out| Ok(page.write(out)?))
        }
        Kind::Export(format) => {
            export(figure, format, output).map(|warnings| drop(warner.warn(&warnings)))
        }
    }
}

fn export(figure: &Figure, format: ExportFormat, output: Output) -> Result<Vec<String>, Failure> {
    let is_shown = output.is_terminal();
    output.write(|out| {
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
    })
}
