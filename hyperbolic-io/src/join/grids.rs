//! A file of any kind as a table.

use crate::build::ReadContext;
use crate::error::{Fault, whole};
use crate::formats::dispatch::{self, Wanted};
use crate::formats::generic::json;
use crate::input::decode::Decoded;
use crate::table::{Grid, KnownHeader, read_grid};
use crate::{Error, Format, Reader};

pub(super) fn guessed_encoding(decoded: &Decoded) -> Option<String> {
    decoded.guessed.then(|| format!("it is not UTF-8, and was read as {}", decoded.encoding))
}

/// The ways in which a text may be a table. There is at least one.
pub(super) fn of_text(
    name: &str,
    decoded: &Decoded,
    is_known: KnownHeader,
) -> Result<Vec<Grid>, Error> {
    let (options, text, file) = (Reader::new(), decoded.text.trim_start(), name.to_lowercase());
    let mut cx = ReadContext::new(&decoded.text, &options, Format::Csv);
    guessed_encoding(decoded).iter().for_each(|warning| cx.warn(None, format_args!("{warning}")));
    let is_yaml = [".yaml", ".yml"].iter().any(|it| file.trim_end_matches(".gz").ends_with(it));
    let grids = match () {
        () if text.is_empty() => whole("it is empty"),
        () if json::is_table(text) => json::parse(&mut cx).and_then(|it| json::grids(&mut cx, &it)),
        #[cfg(feature = "yaml")]
        () if is_yaml => {
            crate::formats::generic::yaml::parse(&mut cx).and_then(|it| json::grids(&mut cx, &it))
        }
        () if is_yaml => whole("it is YAML, and this build lacks the `yaml` feature"),
        () => read_grid(&mut cx, is_known).map(|grid| vec![grid]),
    };
    let mut grids = grids.map_err(|fault| Error::new(name, decoded.text.as_bytes(), fault))?;
    let warnings = cx.warnings.finish();
    grids.iter_mut().for_each(|grid| grid.warnings.clone_from(&warnings));
    Ok(grids)
}

/// A sheet that is no table, such as one of notes, matters only if all are like it.
pub(super) fn of_workbook(
    name: &str,
    bytes: &[u8],
    is_known: KnownHeader,
) -> Result<Vec<Grid>, Error> {
    let (options, unplaced) = (Reader::new(), |fault: Fault| Error::new(name, &[], fault));
    let (mut grids, mut failure) = (Vec::new(), None);
    for sheet in dispatch::sheets(bytes, &options, Wanted::All).map_err(unplaced)? {
        let mut cx = ReadContext::of_sheet(&sheet, &options, sheet.format);
        match read_grid(&mut cx, is_known) {
            Ok(mut grid) => {
                sheet.check_formulas().map_err(|fault| unplaced(fault).in_sheet(&sheet.name))?;
                grid.warnings = cx.warnings.finish();
                grids.push(grid);
            }
            Err(fault) => {
                let error = Error::new(name, sheet.text.as_bytes(), fault).in_sheet(&sheet.name);
                failure.get_or_insert(error);
            }
        }
    }
    if grids.is_empty() {
        let cause = "its sheets are all empty or hidden".to_owned();
        return Err(failure.unwrap_or_else(|| unplaced(Fault { offset: None, cause })));
    }
    Ok(grids)
}
