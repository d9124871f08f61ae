use hyperbolic_tree::{Layout, Positions, Tree};
use serde::Serialize;

use crate::args::{Drawing, check_finite};
use crate::failure::Failure;
use crate::output::{Output, write_json_line};

const NO_POINTS: &str = "cylinders have no fixed positions; `hyptree render --layout cct -o OUT.json` gives those of one picture";

#[derive(Serialize)]
struct Line<'a> {
    id: usize,
    parent: Option<usize>,
    name: &'a str,
    pos: &'a [f64],
}

pub(super) fn run(drawing: &Drawing) -> Result<(), Failure> {
    let figure = drawing.figure()?;
    check_finite(figure.options().unroll(), "a list of positions")?;
    if figure.options().layout() == Layout::Cct {
        return Err(Failure::Usage(NO_POINTS.to_owned()));
    }
    let (figure, mut warner) = drawing.reading.read_into(figure)?;
    let view = figure.view()?;
    warner.warn(view.warnings());
    match view.positions() {
        Some(Positions::Disk(points)) => print(figure.tree(), points),
        Some(Positions::Ball(points)) => print(figure.tree(), points),
        _ => Err(Failure::Usage(NO_POINTS.to_owned())),
    }
}

fn print<const AXES: usize>(tree: &Tree, points: Vec<[f64; AXES]>) -> Result<(), Failure> {
    Output::standard().write(|out| {
        tree.nodes().zip(points).try_for_each(|(node, point)| {
            let (id, parent) = (node.index(), tree.parent(node).map(|parent| parent.index()));
            // Adding zero turns −0 into 0.
            let pos = &point.map(|coordinate| coordinate + 0.0);
            write_json_line(out, &Line { id, parent, name: tree.label(node), pos })
        })
    })
}
