//! Compares our layouts, and those of other programs, on one tree.

mod columns;
mod json;
mod measure;
mod sheet;
mod table;

use std::path::{Path, PathBuf};
use std::time::Instant;

use hyperbolic_tree::hyperbolic_core::progress::Meter;
use hyperbolic_tree::{Canvas, Figure, Layout, Options, OutsideLayout, Rule};

use crate::args::{Contest, Drawing, Placing, check_finite};
use crate::failure::Failure;
use crate::output::{Output, write_json_line};
use crate::terminal::Warner;
use measure::{Report, Row};
use sheet::SheetOutput;

/// The side of a picture, unless one is asked for.
const SIDE: u32 = 600;

pub(super) fn run(contest: &Contest, drawing: &Drawing) -> Result<(), Failure> {
    let is_one_layout = drawing.placing.flags.0.layout.is_some();
    let figure = if is_one_layout { drawing.figure()? } else { drawing.figure_for_any_layout()? };
    check_finite(figure.options().unroll(), "a benchmark")?;
    let canvas = figure.options().size.unwrap_or(Canvas::clamped(SIDE, SIDE));
    let inputs = drawing.inputs().chain(&contest.positions);
    let sheet = contest.output.as_ref().map(|path| SheetOutput::new(path, inputs)).transpose()?;

    let start = Instant::now();
    let (input, mut warner) = drawing.reading.read()?;
    let read_ms = start.elapsed().as_secs_f64() * 1e3;
    let figure = input.fill(figure.size(canvas));
    warner.tell_of_join(&figure)?;
    // A fault in one of these is found before the long work.
    let outside = open_all(contest, &figure)?;

    let contestants = contestants(&drawing.placing);
    let total = contestants.len() + outside.len();
    let (meter, mut rows) = (Meter::start("measuring", Some(total)), Vec::new());
    for (layout, rule) in contestants {
        rows.push(Row::ours(&figure, &input.document, layout, rule, &mut warner)?);
        meter.add(1);
    }
    for (path, layout) in contest.positions.iter().zip(&outside) {
        let name = row_name(path, &contest.positions);
        rows.push(Row::outside(name, layout.placement(), &figure, canvas, sheet.is_some())?);
        meter.add(1);
    }
    drop(meter);

    let (input, nodes) = (drawing.reading.name(), figure.tree().node_count());
    let report = Report { input, nodes, read_ms, canvas, rows };
    if let Some(sheet) = sheet {
        sheet.write(&report, &figure, figure.options().scale.unwrap_or(1.0))?;
    }
    Output::standard().write(|out| match contest.json {
        true => write_json_line(out, &json::of(&report)),
        false => Ok(out.write_all(table::of(&report).as_bytes())?),
    })
}

/// Each layout under each of its rules, unless flags name one.
fn contestants(placing: &Placing) -> Vec<(Layout, Option<Rule>)> {
    let asked = &placing.flags.0;
    let layouts = asked.layout.map_or(Layout::ALL.to_vec(), |layout| vec![layout]);
    let rules = asked.rule.map_or(vec![Rule::Adaptive, Rule::Paper], |rule| vec![rule]);
    let entries = |layout: Layout| match has_rules(layout) {
        true => rules.iter().map(|&rule| (layout, Some(rule))).collect(),
        false => vec![(layout, None)],
    };
    layouts.into_iter().flat_map(entries).collect()
}

fn has_rules(layout: Layout) -> bool {
    Options::FIELDS.iter().any(|field| field.name == "rule" && field.layouts.contains(&layout))
}

fn open_all(contest: &Contest, figure: &Figure) -> Result<Vec<OutsideLayout>, Failure> {
    let open = |path: &PathBuf| {
        let layout = OutsideLayout::open(path, figure.tree(), contest.geometry)?;
        Warner::new(path.display().to_string()).warn(layout.warnings());
        Ok(layout)
    };
    contest.positions.iter().map(open).collect()
}

/// The file's name, with its folders only if another has the same.
fn row_name(path: &Path, all: &[PathBuf]) -> String {
    let is_shared = all.iter().any(|other| other != path && other.file_name() == path.file_name());
    path.file_name().filter(|_| !is_shared).unwrap_or(path.as_os_str()).display().to_string()
}
