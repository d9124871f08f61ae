//! The report as pictures side by side.

use std::path::{Path, PathBuf};

use hyperbolic_tree::Figure;
use hyperbolic_tree::hyperbolic_render_svg::Panel;

use super::columns::{COUNTS, DRAWING, MARK, READING};
use super::measure::{Report, Row};
use crate::failure::Failure;
use crate::output::Output;

pub(super) struct SheetOutput {
    output: Output,
    is_png: bool,
}

impl SheetOutput {
    pub(super) fn new<'a>(
        path: &Path,
        inputs: impl Iterator<Item = &'a PathBuf>,
    ) -> Result<Self, Failure> {
        if path == Path::new("-") {
            return Err(Failure::Usage(
                "the figures go to standard output, so the sheet needs a file".to_owned(),
            ));
        }
        let output = Output::new(path, inputs)?;
        Ok(Self { is_png: output.kind(&[("svg", false), ("png", true)], false)?, output })
    }

    pub(super) fn write(self, report: &Report, figure: &Figure, scale: f64) -> Result<(), Failure> {
        self.output.spare(&figure.files())?;
        let name = Path::new(&report.input).file_name().unwrap_or(report.input.as_ref());
        let mut title = format!("{}: {}", name.display(), report.size());
        if report.rows.len() > 1 {
            title += &format!(". {MARK} marks the best of each figure.");
        }
        let panels = report.rows.iter().filter_map(|row| panel(row, &report.rows)).collect();
        let sheet = figure.renderer()?.sheet(&title, panels)?;
        let file = if self.is_png { sheet.to_png(scale)? } else { sheet.to_svg().into_bytes() };
        self.output.write(|out| Ok(out.write_all(&file)?))
    }
}

/// Times are left out, so that the same input gives the same sheet.
fn panel(row: &Row, rows: &[Row]) -> Option<Panel> {
    let mut panel = Panel::new(row.name(), row.scene.clone()?);
    for column in COUNTS.iter().chain(&READING).chain(&DRAWING) {
        let is_best = column.is_best(row, rows);
        let text =
            format!("{} {}{}", column.heading, column.text(row), if is_best { MARK } else { "" });
        panel = panel.figure(text, is_best || rows.len() == 1);
    }
    Some(panel)
}
