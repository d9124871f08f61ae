use hyperbolic_tree::hyperbolic_render_svg::JsonText;
use hyperbolic_tree::{Layout, Positions, Tree};

use crate::args::{Drawing, check_finite};
use crate::failure::Failure;
use crate::output::Output;

const NO_POINTS: &str = "cylinders have no fixed positions; `hyptree render --layout cct -o OUT.json` gives those of one picture";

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
        for (node, point) in tree.nodes().zip(points) {
            match tree.parent(node) {
                Some(parent) => write!(out, r#"{{"id":{node},"parent":{parent}"#)?,
                None => write!(out, r#"{{"id":{node},"parent":null"#)?,
            }
            write!(out, r#","name":{},"pos":"#, JsonText(tree.label(node)))?;
            for (axis, coordinate) in point.iter().enumerate() {
                // Adding zero turns −0 into 0.
                write!(out, "{}{:?}", if axis == 0 { '[' } else { ',' }, coordinate + 0.0)?;
            }
            out.write_all(b"]}\n")?;
        }
        Ok(())
    })
}
