//! Which sheet of a workbook is read: the one asked for, or else the first that holds a hierarchy.

use hyperbolic_core::text::same_but_for_case;

use super::archive::Archive;
use super::cells::{Budget, SheetCells};
use crate::error::{Parsed, quote, quote_all, whole};
use crate::formats::generic::csv;
use crate::input::{Sheet, load};
use crate::{Format, Reader, limits};

/// Hands each sheet of a workbook to [`Sheets::offer`].
pub(crate) type ReadSheets = fn(Archive<'_>, &mut Sheets<'_>) -> Parsed<()>;

pub(crate) struct Sheets<'o> {
    pub(super) options: &'o Reader,
    format: Format,
    budget: Budget,
    names: Vec<String>,
    /// The names of the sheets that are not hidden and have cells.
    filled: Vec<String>,
    chosen: Option<Sheet>,
    /// Whether no later sheet can be a better choice.
    is_settled: bool,
    /// Every sheet so far, if none is to be chosen.
    all: Option<Vec<Sheet>>,
}

pub(crate) fn choose_sheet(
    mut archive: Archive<'_>,
    options: &Reader,
    format: Format,
    read: ReadSheets,
) -> Parsed<Sheet> {
    let mut sheets = Sheets::new(&mut archive, options, format)?;
    read(archive, &mut sheets)?;
    sheets.finish()
}

/// The sheets that are not hidden and have cells.
pub(crate) fn every_sheet(
    mut archive: Archive<'_>,
    options: &Reader,
    format: Format,
    read: ReadSheets,
) -> Parsed<Vec<Sheet>> {
    let mut sheets =
        Sheets { all: Some(Vec::new()), ..Sheets::new(&mut archive, options, format)? };
    read(archive, &mut sheets)?;
    Ok(sheets.all.unwrap_or_default())
}

impl<'o> Sheets<'o> {
    fn new(archive: &mut Archive<'_>, options: &'o Reader, format: Format) -> Parsed<Self> {
        archive.check_size()?;
        Ok(Self {
            options,
            format,
            budget: Budget::new(load::unpacked_limit(archive.bytes.len())),
            names: Vec::new(),
            filled: Vec::new(),
            chosen: None,
            is_settled: false,
            all: None,
        })
    }

    /// Checks a number of sheets.
    pub(super) fn admit(count: usize) -> Parsed<()> {
        if count > limits::SHEETS {
            return whole(format!("it has more sheets than the limit of {}", limits::SHEETS));
        }
        Ok(())
    }

    /// Takes the next sheet. `fill` is called only if its cells matter.
    pub(super) fn offer(
        &mut self,
        name: &str,
        is_hidden: bool,
        fill: impl FnOnce(&mut SheetCells<'_>) -> Parsed<()>,
    ) -> Parsed<()> {
        self.names.push(name.to_owned());
        Self::admit(self.names.len())?;
        let asked = self.options.sheet.as_deref();
        let is_named = asked.is_some_and(|asked| same_but_for_case(asked.trim(), name.trim()));
        let is_numbered = asked.is_some_and(|asked| asked.parse() == Ok(self.names.len()));
        let matters = if asked.is_some() {
            (is_named || is_numbered) && !self.is_settled
        } else {
            !is_hidden
        };
        if !matters {
            return Ok(());
        }
        let mut sheet_cells = SheetCells::new(&mut self.budget, self.is_settled);
        fill(&mut sheet_cells)?;
        if sheet_cells.is_empty() && asked.is_none() {
            return Ok(());
        }
        self.filled.push(name.to_owned());
        if self.is_settled {
            return Ok(());
        }
        let (format, name, numeric_columns) =
            (self.format, name.to_owned(), sheet_cells.numeric_columns());
        let uncomputed = sheet_cells.uncomputed;
        let (text, merged_columns) = sheet_cells.into_text()?;
        let sheet = Sheet {
            format,
            name,
            text,
            merged_columns,
            numeric_columns,
            uncomputed,
            warning: None,
        };
        if let Some(all) = &mut self.all {
            all.push(sheet);
            return Ok(());
        }
        self.is_settled =
            if asked.is_some() { is_named } else { csv::holds_hierarchy(&sheet, self.options) };
        // Among sheets that no header explains, a page of notes is seldom the longest.
        if self.is_settled || self.chosen.as_ref().is_none_or(|chosen| rows(chosen) < rows(&sheet))
        {
            self.chosen = Some(sheet);
        }
        Ok(())
    }

    fn finish(self) -> Parsed<Sheet> {
        let names = || quote_all(self.names.iter().map(String::as_str));
        match (self.chosen, &self.options.sheet) {
            (None, Some(asked)) => {
                whole(format!("there is no sheet {}; there are {}", quote(asked), names()))
            }
            (None, None) => {
                whole("its sheets are all empty or hidden; `sheet` chooses a hidden one")
            }
            (Some(sheet), _) if sheet.text.trim().is_empty() => {
                whole(format!("the sheet {} is empty", quote(&sheet.name)))
            }
            (Some(sheet), Some(_)) => Ok(sheet),
            (Some(sheet), None) => {
                let others = quote_all(
                    self.filled.iter().map(String::as_str).filter(|name| *name != sheet.name),
                );
                let warning = format!(
                    "the sheet {} is read, and not {others}; `sheet` chooses another",
                    quote(&sheet.name)
                );
                Ok(Sheet { warning: (!others.is_empty()).then_some(warning), ..sheet })
            }
        }
    }
}

fn rows(sheet: &Sheet) -> usize {
    crate::text::lines(&sheet.text).count()
}
