use hyperbolic_tree::hyperbolic_core::Column;
use hyperbolic_tree::hyperbolic_core::column::{ColumnType, Combine, Unit};
use hyperbolic_tree::hyperbolic_io::Summary;
use hyperbolic_tree::hyperbolic_scene::text::printable;
use serde_json::{Value, json};

use crate::args::{Reading, check_finite};
use crate::failure::Failure;
use crate::output::{Output, write_json_line};
use crate::wording::with_flags;

pub(super) fn run(reading: &Reading, json: bool) -> Result<(), Failure> {
    check_finite(reading.unroll() == Some(true), "counting")?;
    let figure = reading.figure(None, &[])?;
    let (input, mut warner) = reading.read()?;
    let (document, figure) = (&input.document, input.fill(figure));
    warner.tell_of_join(&figure)?;
    let warnings = figure.check()?;
    warner.warn(&warnings);
    let is_whole = figure.tree().has_nodes_of(document.tree());
    let summary = if is_whole { document.summary() } else { Summary::of(figure.tree()) };
    let format = document.format();
    let counts = [
        ("nodes", summary.nodes),
        ("edges", summary.edges),
        ("links", summary.links),
        ("roots", summary.roots),
        ("leaves", summary.leaves),
        ("depth", summary.depth),
        ("max_children", summary.max_children),
    ];
    let details = document.details().filter(|(_, value)| !value.is_empty());
    Output::standard().write(|out| {
        if json {
            let mut report = json!({ "format": format.name() });
            counts.iter().for_each(|&(name, count)| report[name] = count.into());
            report["details"] =
                details.map(|(name, value)| (name.replace(' ', "_"), value)).collect();
            report["attributes"] = figure.tree().attribute_names().collect();
            report["columns"] = figure.tree().columns().map(column_json).collect();
            report["warnings"] = warnings.iter().map(|it| with_flags(it)).collect();
            return write_json_line(out, &report);
        }
        let mut lines = vec![("format".to_owned(), format.to_string())];
        lines.extend(details.map(|(name, value)| (name.to_owned(), value.to_owned())));
        lines.extend(counts.map(|(name, count)| (name.replace('_', " "), count.to_string())));
        let headings = ["attributes"].into_iter().chain(std::iter::repeat("")).map(str::to_owned);
        lines.extend(headings.zip(figure.tree().columns().map(column_line)));
        Ok(lines
            .iter()
            .try_for_each(|(name, value)| writeln!(out, "{name:<14}{}", printable(value)))?)
    })
}

/// Such as `size (number, bytes, sum)`.
fn column_line(column: Column<'_>) -> String {
    let ColumnType { kind, unit, combine, is_on_branch, .. } = column.column_type();
    let (unit, combine) = (unit.map(Unit::name), combine.map(Combine::name));
    let facts = [Some(kind.name()), unit, combine, is_on_branch.then_some("of branches")];
    format!("{} ({})", column.name(), facts.into_iter().flatten().collect::<Vec<&str>>().join(", "))
}

fn column_json(column: Column<'_>) -> Value {
    json!({ "name": column.name(), "kind": column.column_type().kind.name() })
}
