use hyperbolic_core::Canvas;
use hyperbolic_core::kurbo::{Affine, Line, Point, Rect, Shape};

use super::{Furniture, TEXT};
use crate::style::{Legend, Palette, Swatch};
use crate::text::{Measure, cut};
use crate::{Item, Label};

/// The distance between rows, the margin, and the width of a line, in pixels on a canvas of 600.
const PITCH: f64 = 11.5;
const PAD: f64 = 5.0;
const LINE_WIDTH: f64 = 1.4;
/// In ems: the indent of a text, the radius and centre of a dot, and the length of a line.
const INDENT: f64 = 1.7;
const DOT_RADIUS: f64 = 0.38;
const DOT_CENTRE: f64 = 0.6;
const LINE_LENGTH: f64 = 1.3;
const MOST_CHARACTERS: usize = 16;
/// A legend that would cover more of the canvas than this is left out.
const MOST_AREA: f64 = 0.2;
const OPACITY: f64 = 0.85;

/// Draws a legend in the bottom left corner, which a disk leaves free.
pub(crate) fn draw(
    legend: &Legend,
    canvas: Canvas,
    palette: &Palette,
    measure: &mut Measure<'_>,
) -> Furniture {
    let [size, pitch, pad] = [TEXT, PITCH, PAD].map(|length| length * canvas.text_scale());
    let title = legend.title.iter().map(|title| (None, title));
    let rows = title.chain(legend.entries.iter().map(|(swatch, text)| (Some(*swatch), text)));
    let rows: Vec<_> =
        rows.map(|(swatch, text)| (swatch, measure(&cut(text, MOST_CHARACTERS)))).collect();
    let widest = rows.iter().map(|(_, line)| line.width * size).fold(0.0, f64::max);
    let (indent, bottom) = (INDENT * size, f64::from(canvas.height()));
    let top = bottom - rows.len() as f64 * pitch - 2.0 * pad;
    let bounds = Rect::new(0.0, top, widest + indent + 2.0 * pad, bottom);
    if rows.is_empty() || bounds.area() > MOST_AREA * canvas.rect().area() {
        return Furniture::default();
    }
    let plate = bounds.to_rounded_rect((0.0, pad, 0.0, 0.0)).to_path(0.1);
    let mut items = vec![Item::fill(plate, palette.page.with_opacity(OPACITY))];
    let mut captions = Vec::new();
    for (row, (swatch, line)) in rows.into_iter().enumerate() {
        let start = Point::new(pad, top + pad + (row as f64 + 0.5) * pitch);
        items.extend(swatch.map(|swatch| sample(swatch, start, size)));
        let (indent, color) =
            if swatch.is_some() { (indent, palette.ink) } else { (0.0, palette.neutral) };
        captions.push(Label::new(
            line,
            size,
            Affine::translate((start.x + indent, start.y)),
            color,
        ));
    }
    Furniture { items, captions, bounds: Some(bounds) }
}

fn sample(swatch: Swatch, start: Point, size: f64) -> Item {
    match swatch {
        Swatch::Dot(color) => Item::Dots {
            color,
            radius: DOT_RADIUS * size,
            points: vec![start + (DOT_CENTRE * size, 0.0)],
        },
        Swatch::Line { color, is_dashed } => {
            let line = Line::new(start, start + (LINE_LENGTH * size, 0.0));
            Item::line(line.to_path(0.1), color, LINE_WIDTH, is_dashed)
        }
    }
}
