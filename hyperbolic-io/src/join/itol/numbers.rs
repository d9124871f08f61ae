//! Rows of numbers: gradients, heat maps, bars, and what is present or absent.

use hyperbolic_core::column::Declaration;
use hyperbolic_core::text::{Missing, Notation, missing};

use super::dataset::{Column, Dataset, Reach, Table};
use super::syntax::{File, Line};
use crate::error::{Parsed, at, whole};
use crate::join::annotation::{Role, Track};

/// The low end, the middle and the high end of a gradient of which only some are given.
const GRADIENT: [&str; 3] = ["#ff0000", "#ffff00", "#0000ff"];
/// What is present has this colour if none is given, and what is absent the second.
const PRESENT: &str = "#000000";
const ABSENT: &str = "#eeeeea";

pub(super) fn gradient(file: &mut File<'_>, dataset: &mut Dataset) -> Parsed<()> {
    let label = dataset.label.clone();
    ramp(file, &[label], dataset)
}

pub(super) fn heat_map(file: &mut File<'_>, dataset: &mut Dataset) -> Parsed<()> {
    let fields = fields(file)?;
    ramp(file, &fields, dataset)
}

pub(super) fn bars(file: &mut File<'_>, dataset: &mut Dataset) -> Parsed<()> {
    let track = Track { palette: dataset.color.clone(), ..Track::new(&dataset.label, Role::Bars) };
    let mut table = numbers(file, vec![track])?;
    let ((least, greatest), zero) =
        (bounds(&table), file.number("BAR_ZERO")?.filter(|&it| it != 0.0));
    tracks(&mut table).for_each(|it| {
        it.range = zero.map(|zero| (least.min(zero), Some(zero), greatest.max(zero)));
    });
    dataset.tables.push(table);
    Ok(())
}

pub(super) fn binary(file: &mut File<'_>, dataset: &mut Dataset) -> Parsed<()> {
    let (fields, given) = (fields(file)?, file.take("FIELD_COLORS"));
    let color = |place: usize| {
        let own = given.as_ref().filter(|it| it.get(place).is_some()).map(|it| it.color(place));
        Ok(own.transpose()?.flatten().or(dataset.color.clone()).unwrap_or(PRESENT.to_owned()))
    };
    let colors: Vec<String> = (0..fields.len()).map(color).collect::<Parsed<_>>()?;
    let column = |(field, color): (&String, &String)| {
        let palette = Some(format!("1={color},0={ABSENT}"));
        Column::of(Track { palette, ..Track::new(field, Role::Ring) }, Declaration::CATEGORY)
    };
    let mut table = Table::new(fields.iter().zip(&colors).map(column));
    fill(file, &mut table, |row, place| Ok(["", "0", "1"][row.choice(place, &["-1", "0", "1"])?]))?;
    dataset.tables.push(table);

    let annotation = &mut dataset.annotation;
    annotation.replaces_legends = true;
    if annotation.legend.is_empty() {
        let are_alike = colors.len() > 1 && colors.iter().all(|color| *color == colors[0]);
        let names = if are_alike { vec!["present".to_owned()] } else { fields };
        annotation.legend = colors.into_iter().zip(names).collect();
        annotation.legend.push((ABSENT.to_owned(), "absent".to_owned()));
    }
    Ok(())
}

fn fields(file: &mut File<'_>) -> Parsed<Vec<String>> {
    let Some(labels) = file.take("FIELD_LABELS") else {
        return whole("it has no FIELD_LABELS, which name its columns");
    };
    (0..labels.fields.len()).map(|place| labels.needed(place, "label").map(str::to_owned)).collect()
}

/// All the fields have one scale, which is linear and ends at their extremes unless it is given ends.
fn ramp(file: &mut File<'_>, fields: &[String], dataset: &mut Dataset) -> Parsed<()> {
    let mut table = numbers(file, fields.iter().map(|it| Track::new(it, Role::Ring)).collect())?;
    let has_mid = file.is_on("USE_MID_COLOR");
    let colors = [file.color("COLOR_MIN")?, file.color("COLOR_MID")?, file.color("COLOR_MAX")?];
    let stops = colors.iter().zip(GRADIENT).step_by(if has_mid { 1 } else { 2 });
    let palette =
        stops.map(|(given, usual)| given.as_deref().unwrap_or(usual)).collect::<Vec<_>>().join(",");
    let palette = colors.iter().any(Option::is_some).then_some(palette);

    let ((least, greatest), mid) =
        (bounds(&table), file.number("USER_MID_VALUE")?.filter(|_| has_mid));
    let low = file.number("USER_MIN_VALUE")?.unwrap_or(least.min(mid.unwrap_or(least)));
    let high = file.number("USER_MAX_VALUE")?.unwrap_or(greatest.max(mid.unwrap_or(greatest)));
    if least <= greatest && (low > high || mid.is_some_and(|mid| !(low..=high).contains(&mid))) {
        return whole(
            "USER_MIN_VALUE, USER_MID_VALUE and USER_MAX_VALUE, or the values in their place, do not rise",
        );
    }
    let missing = file.color("COLOR_NAN")?;
    // A ramp always has its legend.
    file.take("AUTO_LEGEND");
    for track in tracks(&mut table) {
        (track.palette, track.missing) = (palette.clone(), missing.clone());
        track.range = (low < high).then_some((low, mid, high));
    }
    dataset.tables.push(table);
    Ok(())
}

fn tracks(table: &mut Table) -> impl Iterator<Item = &mut Track> {
    table.columns.iter_mut().filter_map(|column| column.track.as_mut())
}

fn bounds(table: &Table) -> (f64, f64) {
    let cells = table.columns.iter().flat_map(|column| column.cells.iter());
    let values = cells.filter_map(|cell| Notation::Point.parse(cell));
    values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)))
}

/// `X` is iTOL's word for no value.
fn numbers(file: &mut File<'_>, tracks: Vec<Track>) -> Parsed<Table> {
    let mut table = Table::new(tracks.into_iter().map(|it| Column::of(it, Declaration::NUMBER)));
    fill(file, &mut table, |row, place| match row.fields[place] {
        cell if cell.eq_ignore_ascii_case("X") || missing(cell) != Missing::No => Ok(""),
        cell => row.number(place).map(|_| cell),
    })?;
    Ok(table)
}

/// Each row has a value for each column, which `cell` reads.
fn fill<'a>(
    file: &mut File<'a>,
    table: &mut Table,
    cell: fn(&Line<'a>, usize) -> Parsed<&'a str>,
) -> Parsed<()> {
    let reach = if file.is_on("SHOW_INTERNAL") { Reach::Leaves } else { Reach::Node };
    let count = table.columns.len();
    for row in file.rows() {
        if row.fields.len() <= count {
            return row.lacks(row.fields.len(), "value");
        }
        if count > 1 && (count + 1..row.fields.len()).any(|place| row.get(place).is_some()) {
            return at(
                row.offset,
                format!("this row has more values than the {count} FIELD_LABELS"),
            );
        }
        file.ignore("what follows the value in a row", row.get(count + 1).is_some());
        let cells: Vec<&str> = (1..=count).map(|place| cell(&row, place)).collect::<Parsed<_>>()?;
        table.push(row.fields[0], reach, cells);
    }
    Ok(())
}
