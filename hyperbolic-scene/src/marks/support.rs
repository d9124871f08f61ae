//! A diamond on each branch that has a support, and the room for it.

use foldhash::HashSet;
use hyperbolic_core::Frame;
use hyperbolic_core::kurbo::{BezPath, ParamCurve};

use super::look;
use crate::Item;
use crate::style::Styles;

/// The edges nearest the focus, and then the largest clades', come first and keep others away.
pub(crate) fn draw(frame: &Frame, styles: &Styles<'_>) -> Option<Vec<Item>> {
    let (support, tree) =
        styles.encoding.fitted.support.as_ref().zip(styles.hierarchy.as_tree())?;
    let (column, fills) = (tree.column(&support.attribute)?, support.fills(styles.inks));
    let radius = look::SUPPORT_RADIUS * frame.canvas.text_scale();
    let (mut paths, mut taken) = (vec![BezPath::new(); fills.len()], HashSet::default());
    for pieces in frame.edges.chunk_by(|a, b| a.child == b.child) {
        let (node, middle) = (&frame.nodes[pieces[0].child], &pieces[pieces.len() / 2]);
        let length = pieces[0].curve.p0.distance(pieces[pieces.len() - 1].curve.p3);
        let has_room =
            length >= look::SUPPORT_EDGE * radius && node.room >= look::SUPPORT_ROOM * radius;
        let Some(class) = has_room.then(|| support.class(tree, column, node.id)).flatten() else {
            continue;
        };
        let centre = if pieces.len() % 2 == 0 { middle.curve.p0 } else { middle.curve.eval(0.5) };
        let [x, y] = [centre.x, centre.y].map(|it| (it / radius) as i32);
        if !(x - 1..=x + 1).any(|x| (y - 1..=y + 1).any(|y| taken.contains(&(x, y)))) {
            taken.insert((x, y));
            paths[class].extend(Item::diamond(centre, radius));
        }
    }
    let outlines = Item::stroke(
        paths.iter().flatten().collect(),
        styles.inks.ink,
        look::SUPPORT_LINE * radius,
    );
    Some(
        paths
            .into_iter()
            .zip(fills)
            .map(|(path, fill)| Item::fill(path, fill))
            .chain([outlines])
            .collect(),
    )
}
