//! A column's type as eight numbers. Each is a place in a list of choices, where 0 may be none.

use super::bytes::{Reader, Writer};
use crate::Error;
use crate::column::{ColumnType, Combine, Kind, Unit, date::Style};
use crate::text::Notation;

const NOTATIONS: [Notation; 2] = [Notation::Point, Notation::Comma];

pub(super) fn write(out: &mut Writer, column_type: ColumnType) {
    fn place<T: PartialEq>(choices: &[T], chosen: Option<T>) -> usize {
        choices.iter().position(|it| Some(it) == chosen.as_ref()).map_or(0, |place| place + 1)
    }
    let ColumnType { kind, unit, combine, is_on_branch, notation, dates, has_na, is_own } =
        column_type;
    out.number(place(&Kind::ALL, Some(kind)));
    out.number(place(&Unit::ALL, unit));
    out.number(place(&Combine::ALL, combine));
    out.number(is_on_branch.into());
    out.number(place(&NOTATIONS, Some(notation)));
    out.number(place(&Style::ALL, dates));
    out.number(has_na.into());
    out.number(is_own.into());
}

pub(super) fn read(input: &mut Reader<'_>, version: u32) -> Result<ColumnType, Error> {
    fn choice<T: Copy>(input: &mut Reader<'_>, choices: &[T]) -> Result<Option<T>, Error> {
        Ok(input.index(choices.len() + 1)?.checked_sub(1).map(|place| choices[place as usize]))
    }
    Ok(ColumnType {
        kind: choice(input, &Kind::ALL)?.unwrap_or_default(),
        unit: choice(input, &Unit::ALL)?,
        combine: choice(input, &Combine::ALL)?,
        is_on_branch: input.index(2)? == 1,
        notation: choice(input, &NOTATIONS)?.unwrap_or_default(),
        dates: choice(input, &Style::ALL)?,
        has_na: input.index(2)? == 1,
        is_own: version >= 3 && input.index(2)? == 1,
    })
}
