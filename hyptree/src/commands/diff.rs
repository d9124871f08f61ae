use std::io::Write;
use std::path::{Path, PathBuf};

use hyperbolic_tree::hyperbolic_core::column::Kind as ColumnKind;
use hyperbolic_tree::hyperbolic_core::compare::columns;
use hyperbolic_tree::hyperbolic_core::{Column, threads};
use hyperbolic_tree::{Change, Diff, ExportFormat, Figure, NodeId};
use serde::{Serialize, Serializer};
use serde_json::{Map, Value, json};

use super::writing::{Kind, write};
use crate::args::{Comparing, Drawing, check_finite};
use crate::failure::Failure;
use crate::output::{Output, write_json_line};
use crate::terminal::{Warner, tell};
use crate::wording::with_flags;

pub(super) fn run(comparing: &Comparing, drawing: &Drawing) -> Result<(), Failure> {
    let mut drawings = [drawing.clone(), drawing.clone()];
    drawings[1].reading.input.clone_from(&comparing.new);
    let has_report = comparing.output.as_ref().is_none_or(|it| it != "-" && it != "/dev/stdout");
    if drawings.iter().all(|it| it.reading.is_piped()) {
        return Err(Failure::Usage(
            "only one of the trees can come from standard input".to_owned(),
        ));
    }
    if comparing.json && !has_report {
        return Err(Failure::Usage(
            "--json and -o - would both write to standard output".to_owned(),
        ));
    }
    let figures = [drawings[0].figure()?, drawings[1].figure_for_any_layout()?];
    check_finite(figures[0].options().unroll(), "a comparison")?;
    let inputs = || drawings.iter().flat_map(Drawing::inputs);
    let file = comparing
        .output
        .as_deref()
        .map(|path| open(path, comparing.written, inputs()))
        .transpose()?;
    let report = has_report.then(|| Output::new(Path::new("-"), inputs())).transpose()?;

    let [old, new] = read(&drawings, figures)?;
    let (diff, mut warner) = (old.diff(&new, comparing.matching)?, Warner::new(String::new()));
    for (figure, drawing) in [old, new].iter().zip(&drawings) {
        let joins = figure.joins().unwrap_or_default();
        joins.iter().for_each(|join| tell("note", &format!("{}: {join}", drawing.reading.name())));
    }
    warner.warn(&diff.warnings());
    if !matches!(file, Some((_, Kind::Page))) {
        drawing.warn_of_web_flags();
    }
    file.map(|(output, kind)| write(diff.figure(), kind, output, &mut warner)).transpose()?;
    let print = |out: &mut dyn Write| match comparing.json {
        true => write_json_line(out, &Report::of(&diff)),
        false => Ok(write!(out, "{diff}")?),
    };
    report.map_or(Ok(()), |report| report.write(print))
}

fn open<'a>(
    path: &Path,
    written: Option<ExportFormat>,
    inputs: impl Iterator<Item = &'a PathBuf>,
) -> Result<(Output, Kind), Failure> {
    let (output, mut kinds) = (Output::new(path, inputs)?, Kind::drawn());
    let exports = ExportFormat::ENDINGS.iter().filter(|(_, format)| *format != ExportFormat::Json);
    kinds.extend(exports.map(|&(ending, format)| (ending, Kind::Export(format))));
    let kind = written.map_or_else(|| output.kind(&kinds, Kind::SVG), |it| Ok(Kind::Export(it)))?;
    Ok((output, kind))
}

/// Both at once.
fn read(drawings: &[Drawing; 2], [old, new]: [Figure; 2]) -> Result<[Figure; 2], Failure> {
    let read =
        |side: usize, figure| drawings[side].reading.read_with(|_, _| {}).map(|it| it.fill(figure));
    let mut second = Ok(Figure::default());
    let first = threads::alongside(|| read(0, old), || second = read(1, new));
    Ok([first?, second?])
}

/// The changes are written one by one, as there may be millions.
#[derive(Serialize)]
struct Report<'a> {
    #[serde(flatten)]
    summary: Value,
    #[serde(serialize_with = "changes")]
    changes: &'a Diff,
}

impl<'a> Report<'a> {
    fn of(diff: &'a Diff) -> Self {
        let mut summary = json!({ "matched_by": diff.matched_by().name() });
        Change::ALL.into_iter().for_each(|it| summary[it.name()] = diff.count(it).into());
        if let Some(splits) = diff.splits() {
            summary["robinson_foulds"] = splits.robinson_foulds().into();
            summary["shared_tips"] = splits.tips.into();
            summary["splits"] = json!({ "old": splits.counts[0], "new": splits.counts[1], "shared": splits.shared });
        }
        let totals = [columns::BEFORE, columns::AFTER, columns::GROWTH].into_iter();
        for (key, value) in
            totals.filter_map(|name| field(diff.figure().tree().column(name)?, NodeId::ROOT))
        {
            summary[key] = value;
        }
        summary["warnings"] = diff.warnings().iter().map(|it| with_flags(it)).collect();
        Self { summary, changes: diff }
    }
}

fn changes<S: Serializer>(diff: &&Diff, serializer: S) -> Result<S::Ok, S::Error> {
    let tree = diff.figure().tree();
    let columns: Vec<Column<'_>> =
        columns::ALL.into_iter().filter_map(|name| tree.column(name)).collect();
    serializer.collect_seq(diff.changes().map(|node| {
        let names = [
            ("name", tree.label(node).into()),
            ("path", diff.place_of(node).into()),
            ("id", tree.id(node).into()),
        ];
        let names = names.into_iter().map(|(key, value): (&str, Value)| (key.to_owned(), value));
        names
            .chain(columns.iter().filter_map(|&column| field(column, node)))
            .collect::<Map<String, Value>>()
    }))
}

fn field(column: Column<'_>, node: NodeId) -> Option<(String, Value)> {
    let value = match column.value(node).filter(|_| column.column_type().kind == ColumnKind::Number)
    {
        Some(whole) if whole == (whole as i64) as f64 => (whole as i64).into(),
        Some(number) => number.into(),
        None => column.text(node)?.into(),
    };
    Some((column.name().replace(' ', "_"), value))
}
