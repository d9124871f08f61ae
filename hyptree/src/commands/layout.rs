use hyperbolic_core::{Model, Tree};
use hyperbolic_render_svg::JsonText;

use crate::args::{Layout, Picture, Placing, Reading};
use crate::failure::Failure;
use crate::output::Output;
use crate::stage::{self, Subject, View};

pub(super) fn run(reading: &Reading, placing: &Placing) -> Result<(), Failure> {
    let no_points = || {
        Failure::Usage("cylinders have no fixed positions; `hyptree render --layout cct -o OUT.json` gives those of one picture".to_owned())
    };
    if placing.layout == Layout::Cct {
        return Err(no_points());
    }
    stage::check(placing, &Picture::default())?;
    let subject = Subject::new(reading.read()?, reading.name());
    match subject.view(placing, &Picture::default())?.0 {
        View::Wedge(view) => {
            let klein = placing.model == Some(Model::Klein);
            let points = view.positions().into_iter().map(|point| {
                if klein { point.to_klein().to_complex() } else { point.to_complex() }
            });
            print(&subject.tree, points.map(|point| [point.re, point.im]))
        }
        View::H3(view) => {
            let poincare = placing.model == Some(Model::Poincare);
            let points = view
                .positions()
                .into_iter()
                .map(|point| if poincare { point.to_poincare() } else { point.to_klein() });
            print(&subject.tree, points.map(|point| [point.x, point.y, point.z]))
        }
        View::Cct(_) => Err(no_points()),
    }
}

fn print<const AXES: usize>(
    tree: &Tree,
    points: impl Iterator<Item = [f64; AXES]>,
) -> Result<(), Failure> {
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
