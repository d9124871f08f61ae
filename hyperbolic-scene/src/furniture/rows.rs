//! The rows of a legend, measured and drawn. Their lengths are in ems.

use std::sync::Arc;

use hyperbolic_core::kurbo::{self, Affine, BezPath, Circle, Point, Rect, Shape, Size};

use super::Furniture;
use super::look::{self, Spacing};
use crate::style::{Heading, Inks, Legend, Ramp, Sign, Swatch};
use crate::text::{Line, Measure, cut, thousands};
use crate::{Color, Item, Label, Paint};

/// How far a swatch may stray from its shape, in pixels.
const TOLERANCE: f64 = 0.02;

/// The size of an em, and of a pixel of a canvas of 600, in pixels.
#[derive(Clone, Copy)]
pub(super) struct Units {
    pub(super) em: f64,
    pub(super) mark: f64,
}

enum Content {
    /// A title, a note, or both.
    Heading(Option<Arc<Line>>, Option<Arc<Line>>),
    /// With the width of the swatches' column.
    Entry(Swatch, f64, Arc<Line>),
    Ramp(Vec<Color>, Vec<(f64, Arc<Line>)>),
}

pub(super) struct Row {
    content: Content,
    pub(super) size: Size,
    /// Which entry of its legend it shows. That of no value comes after the last.
    pub(super) entry: Option<usize>,
}

pub(super) fn of(
    legend: &Legend,
    spacing: Spacing,
    units: Units,
    measure: &mut Measure<'_>,
) -> Vec<Row> {
    let headings = legend.title.as_ref().map_or(&legend.headings[..], std::slice::from_ref);
    let mut rows: Vec<Row> = headings.iter().flat_map(|it| heading(it, spacing, measure)).collect();
    rows.extend(legend.ramp.as_ref().map(|it| ramp(it, spacing, measure)));

    let diameter = |swatch: &Swatch| match swatch {
        Swatch::Circle { radius, .. } => 2.0 * radius * units.mark / units.em,
        _ => 0.0,
    };
    let width = legend.entries.iter().map(|(it, _)| diameter(it)).fold(look::SWATCH, f64::max);
    let mut entry = |swatch: Swatch, text: &str| {
        let line = measure(&cut(text, spacing.characters));
        let height = spacing.pitch.max(diameter(&swatch) + spacing.pitch - 1.0);
        let size = Size::new(width + look::SWATCH_GAP + line.width, height);
        Row { content: Content::Entry(swatch, width, line), size, entry: None }
    };
    let (listed, unlisted) = legend.entries.split_at(legend.listed().min(spacing.entries));
    let of_value = |place: usize, row: Row| Row { entry: Some(place), ..row };
    rows.extend(listed.iter().enumerate().map(|(place, it)| of_value(place, entry(it.0, &it.1))));
    // Values that are cut from the legend keep colours of their own, so no swatch stands for them.
    let more = format!("{} more", thousands(unlisted.len()));
    rows.extend(unlisted.first().map(|_| entry(Swatch::Dot(Color::TRANSPARENT), &more)));
    rows.extend(
        legend.others.map(|(it, count)| entry(it, &format!("other ({})", thousands(count)))),
    );
    rows.extend(legend.missing.map(|it| of_value(legend.entries.len(), entry(it, "no value"))));
    rows.extend(legend.keys.iter().map(|&(swatch, text)| entry(swatch, text)));
    rows
}

fn heading(heading: &Heading, spacing: Spacing, measure: &mut Measure<'_>) -> Vec<Row> {
    let mut line = |text: &str| (!text.is_empty()).then(|| measure(text));
    let (title, note) =
        (line(&cut(&heading.title, spacing.characters)), line(&heading.notes.join(", ")));
    let row = |title: Option<Arc<Line>>, note: Option<Arc<Line>>| {
        let width = after(title.as_deref()) + note.as_ref().map_or(-look::NOTE_GAP, |it| it.width);
        let height = spacing.pitch * if title.is_some() { look::HEADING } else { 1.0 };
        Row { content: Content::Heading(title, note), size: Size::new(width, height), entry: None }
    };
    match (title, note) {
        (None, None) => Vec::new(),
        (Some(title), Some(note)) if title.width + note.width > look::LONGEST_HEADING => {
            vec![row(Some(title), None), row(None, Some(note))]
        }
        (title, note) => vec![row(title, note)],
    }
}

/// Where a note starts.
fn after(title: Option<&Line>) -> f64 {
    title.map_or(0.0, |title| look::HEADING * title.width + look::NOTE_GAP)
}

/// Ticks whose texts would touch are thinned.
fn ramp((colors, ticks): &Ramp, spacing: Spacing, measure: &mut Measure<'_>) -> Row {
    let is_tight =
        ticks.windows(2).any(|pair| (pair[1].0 - pair[0].0) * (spacing.ramp - 1.0) < 1.0);
    let clipped = ticks.iter().rposition(|(_, text)| text.starts_with(['≤', '≥']));
    let needed = clipped.or(ticks.iter().position(|(_, text)| text == "0")).unwrap_or(0);
    let kept = ticks.iter().enumerate().filter(|(at, _)| !is_tight || at % 2 == needed % 2);
    let ticks: Vec<(f64, Arc<Line>)> =
        kept.map(|(_, (place, text))| (*place, measure(text))).collect();
    let widest = ticks.iter().map(|(_, line)| line.width).fold(look::NARROWEST_TICK, f64::max);
    let size = Size::new(look::SWATCH + look::SWATCH_GAP + widest, spacing.ramp + look::TICK);
    Row { content: Content::Ramp(colors.clone(), ticks), size, entry: None }
}

impl Row {
    /// Draws it from its top left corner.
    pub(super) fn draw(&self, corner: Point, units: Units, inks: &Inks, out: &mut Furniture) {
        let em = units.em;
        let middle = corner.y + self.size.height * em / 2.0;
        let mut write = |line: &Arc<Line>, (indent, y): (f64, f64), size: f64, color: Color| {
            let place = Affine::translate((corner.x + indent * em, y));
            out.captions.push(Label::new(Arc::clone(line), size * em, place, color));
        };
        match &self.content {
            Content::Heading(title, note) => {
                title.iter().for_each(|it| write(it, (0.0, middle), look::HEADING, inks.ink));
                // The two share a baseline.
                let drop =
                    if title.is_some() { Label::BASELINE * (look::HEADING - 1.0) } else { 0.0 };
                let start = (after(title.as_deref()), middle + drop * em);
                note.iter().for_each(|note| write(note, start, 1.0, inks.neutral));
            }
            Content::Entry(swatch, width, line) => {
                write(line, (width + look::SWATCH_GAP, middle), 1.0, inks.ink);
                let centre = Point::new(corner.x + width * em / 2.0, middle);
                out.items.extend(sample(*swatch, centre, units));
                if let Swatch::Diamond { line, .. } = *swatch {
                    let path = Item::diamond(centre, look::DOT_RADIUS * em);
                    out.items.push(Item::stroke(path, line, look::RULE_WIDTH * em));
                }
            }
            Content::Ramp(colors, ticks) => {
                let centre = (corner.x + look::SWATCH * em / 2.0, middle);
                let size = Size::new(look::SQUARE, self.size.height - 1.0 - look::TICK) * em;
                let bar = Rect::from_center_size(centre, size);
                let height = |place: f64| bar.y1 - place * bar.height();
                for (place, line) in ticks {
                    write(line, (look::SWATCH + look::SWATCH_GAP, height(*place)), 1.0, inks.ink);
                }
                let tick = |y: f64| kurbo::Line::new((bar.x1, y), (bar.x1 + look::TICK * em, y));
                let marks = ticks.iter().flat_map(|it| tick(height(it.0)).path_elements(TOLERANCE));
                out.items.push(Item::stroke(marks.collect(), inks.neutral, look::RULE_WIDTH * em));
                out.items.push(gradient(colors, bar));
            }
        }
    }
}

/// The first colour is at the bottom.
fn gradient(colors: &[Color], bar: Rect) -> Item {
    let stop = |(step, &color): (usize, &Color)| (step as f32 / (colors.len() - 1) as f32, color);
    let stops = colors.iter().rev().enumerate().map(stop).collect();
    let paint = Paint::Vertical { top: bar.y0, bottom: bar.y1, stops };
    Item::Fill { path: bar.to_path(TOLERANCE), paint, node: None }
}

fn sample(swatch: Swatch, centre: Point, Units { em, mark }: Units) -> Option<Item> {
    Some(match swatch {
        Swatch::Dot(Color::TRANSPARENT) => return None,
        Swatch::Dot(color) => {
            Item::Dots { color, radius: look::DOT_RADIUS * em, points: vec![centre] }
        }
        Swatch::Square(color) => {
            let side = look::SQUARE * em;
            Item::fill(Rect::from_center_size(centre, (side, side)).to_path(TOLERANCE), color)
        }
        Swatch::Diamond { fill, .. } => {
            Item::fill(Item::diamond(centre, look::DOT_RADIUS * em), fill)
        }
        Swatch::Circle { color, radius } => Item::stroke(
            Circle::new(centre, radius * mark).to_path(TOLERANCE),
            color,
            look::RULE_WIDTH * em,
        ),
        Swatch::Sign(sign, color) => {
            let path = Affine::translate(centre.to_vec2()) * Affine::scale(em) * drawing(sign);
            Item::stroke(path, color, look::SIGN_WIDTH * em)
        }
        Swatch::Line { color, is_dashed } => {
            let half = (look::SWATCH * em / 2.0, 0.0);
            let line = kurbo::Line::new(centre - half, centre + half);
            Item::line(line.to_path(TOLERANCE), color, look::LINE_WIDTH * em, is_dashed)
        }
    })
}

/// The strokes of a sign, about its centre.
fn drawing(sign: Sign) -> BezPath {
    let (lines, circles): (&[[f64; 4]], &[[f64; 3]]) = match sign {
        Sign::Ticks => {
            (&[[-0.3, 0.35, -0.3, 0.1], [0.0, 0.35, 0.0, -0.35], [0.3, 0.35, 0.3, -0.1]], &[])
        }
        Sign::Break => (
            &[
                [-0.5, 0.0, -0.12, 0.0],
                [0.12, 0.0, 0.5, 0.0],
                [-0.22, 0.3, -0.02, -0.3],
                [0.02, 0.3, 0.22, -0.3],
            ],
            &[],
        ),
        Sign::Specks => (&[], &[[-0.25, 0.15, 0.04], [0.0, -0.2, 0.04], [0.25, 0.1, 0.04]]),
        Sign::Ringed => (&[], &[[0.0, 0.0, 0.05], [0.0, 0.0, 0.15], [0.0, 0.0, 0.4]]),
        Sign::Hollow => (&[], &[[0.0, 0.0, 0.28]]),
    };
    let mut path = BezPath::new();
    for &[x0, y0, x1, y1] in lines {
        path.move_to((x0, y0));
        path.line_to((x1, y1));
    }
    for &[x, y, radius] in circles {
        path.extend(Circle::new((x, y), radius).to_path(TOLERANCE / 10.0));
    }
    path
}
