//! Fans and the fringe, which stand for the nodes that are not drawn.

use hyperbolic_core::frame::{Fan, Fringe};
use hyperbolic_core::kurbo::{BezPath, Vec2};
use hyperbolic_core::sorting;

use super::batches::{Batches, Key, Layer, faded, strengthened};
use super::look;
use crate::style::Styles;
use crate::{Color, Item};

fn line(
    styles: &Styles<'_>,
    layer: Layer,
    (width, strength): (f64, f64),
    color: Color,
    nearness: f64,
) -> Key {
    let strength = strengthened(styles, strength);
    Key::new(nearness, layer, width, faded(styles.inks, color, strength, nearness))
}

pub(super) fn fans(fans: &[Fan], styles: &Styles<'_>, batches: &mut Batches) {
    let mut wide: Vec<(Color, &Fan)> = Vec::new();
    for fan in fans {
        let color = styles.of_hidden(fan.node, fan.ends);
        if let Some((&first, others)) = fan.tips.split_first() {
            wide.push((color, fan));
            let tips = batches.path(line(styles, Layer::Edge, look::FAN_TIPS, color, 1.0));
            tips.move_to(first);
            others.iter().for_each(|&tip| tips.line_to(tip));
        } else {
            batches.curve(line(styles, Layer::Fan, look::HAIRLINE, color, fan.nearness), fan.first);
        }
    }
    sorting::by_key(&mut wide, |&(color, _)| color);
    for alike in wide.chunk_by(|a, b| a.0 == b.0) {
        let (color, mut path) = (alike[0].0, BezPath::new());
        alike.iter().for_each(|(_, fan)| outline(fan, &mut path));
        let fill = Item::fill(
            path,
            faded(styles.inks, color, strengthened(styles, look::FAN_STRENGTH), 1.0),
        );
        batches.item(Key::new(1.0, Layer::Fan, 0.0, color), fill);
    }
}

fn outline(fan: &Fan, path: &mut BezPath) {
    path.move_to(fan.first.p0);
    path.curve_to(fan.first.p1, fan.first.p2, fan.first.p3);
    fan.tips.iter().skip(1).for_each(|&tip| path.line_to(tip));
    path.curve_to(fan.last.p2, fan.last.p1, fan.last.p0);
    path.close_path();
}

/// On the rim, a tick's length tells the number of digits of the count that it stands for.
pub(super) fn fringe(
    marks: &[Fringe],
    text_scale: f64,
    styles: &Styles<'_>,
    batches: &mut Batches,
) {
    let most = marks.iter().map(|mark| mark.hidden).max().unwrap_or(0);
    let most = (most as f64).ln_1p().max(look::TICK_LEAST_SCALE);
    for mark in marks {
        let color = styles.of_hidden(mark.node, mark.ends);
        if mark.outward == Vec2::ZERO {
            let speck = (look::SPECK.at(mark.nearness) * text_scale, look::SPECK_STRENGTH);
            batches.dot(line(styles, Layer::Speck, speck, color, mark.nearness), mark.position);
        } else {
            let length = look::TICK_LENGTH * (mark.hidden as f64).ln_1p() / most;
            let path = batches.path(line(styles, Layer::Edge, look::TICK, color, 1.0));
            path.move_to(mark.position + mark.outward * look::TICK_START);
            path.line_to(mark.position + mark.outward * (look::TICK_START + length));
        }
    }
}
