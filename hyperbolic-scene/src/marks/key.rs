//! What the marks of a picture mean, where they are no values.

use hyperbolic_core::Frame;
use hyperbolic_core::kurbo::Vec2;

use super::branches::shows_collapse;
use crate::style::{Legend, Sign, Styles, Swatch};

/// `None` if a frame has no such marks.
pub(crate) fn key(frame: &Frame, styles: &Styles<'_>) -> Option<Legend> {
    let is_on_rim = frame.fringe.first().is_some_and(|mark| mark.outward != Vec2::ZERO);
    let nodes = || frame.nodes.iter();
    let signs = [
        (
            !frame.fringe.is_empty(),
            if is_on_rim { Sign::Ticks } else { Sign::Specks },
            "nodes not drawn",
        ),
        (nodes().any(shows_collapse), Sign::Ringed, "collapsed"),
        (nodes().any(|node| styles.is_copy(node.id)), Sign::Hollow, "copy"),
        (nodes().any(|node| node.shortened), Sign::Break, "not to scale"),
    ];
    let shown = signs.into_iter().filter(|sign| sign.0);
    let keys: Vec<_> =
        shown.map(|(_, sign, text)| (Swatch::Sign(sign, styles.inks.neutral), text)).collect();
    (!keys.is_empty()).then(|| Legend { keys, ..Legend::default() })
}
