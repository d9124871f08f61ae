use hyperbolic_core::kurbo::{Affine, Line, Point, Rect, Shape};

use crate::Color;
use crate::renderer::Painter;
use crate::scene::{Item, Label};
use crate::text::cut;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Swatch {
    Dot(Color),
    /// A line, dashed or not.
    Line(Color, bool),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Legend {
    pub(crate) title: Option<String>,
    pub(crate) entries: Vec<(Swatch, String)>,
}

impl Painter<'_> {
    /// Draws the legend in the bottom left corner, which a disk leaves free, and gives its bounds.
    pub(crate) fn legend(&mut self, legend: &Legend) -> Option<Rect> {
        let (size, pitch, pad) =
            (9.0 * self.text_scale, 11.5 * self.text_scale, 5.0 * self.text_scale);
        let rows = legend
            .title
            .iter()
            .map(|title| (None, title))
            .chain(legend.entries.iter().map(|(swatch, text)| (Some(*swatch), text)));
        let rows: Vec<_> =
            rows.map(|(swatch, text)| (swatch, self.fonts.shape(&cut(text, 16)))).collect();
        let indent = 1.7 * size;
        let width =
            rows.iter().map(|(_, text)| text.width * size).reduce(f64::max)? + indent + 2.0 * pad;
        let bottom = f64::from(self.frame.canvas.height());
        let bounds = Rect::new(0.0, bottom - rows.len() as f64 * pitch - 2.0 * pad, width, bottom);
        if bounds.area() > 0.2 * self.frame.canvas.rect().area() {
            return None;
        }
        self.fill(
            bounds.to_rounded_rect((0.0, pad, 0.0, 0.0)).to_path(0.1),
            self.palette.page.with_opacity(0.85),
        );
        for (row, (swatch, text)) in rows.into_iter().enumerate() {
            let middle = Point::new(pad, bounds.y0 + pad + (row as f64 + 0.5) * pitch);
            match swatch {
                Some(Swatch::Dot(color)) => self.scene.items.push(Item::Dots {
                    color,
                    radius: 0.38 * size,
                    points: vec![middle + (0.6 * size, 0.0)],
                }),
                Some(Swatch::Line(color, dashed)) => {
                    self.scene.items.push(Item::Stroke {
                        path: Line::new(middle, middle + (1.3 * size, 0.0)).to_path(0.1),
                        color,
                        width: 1.4,
                        dashed,
                    });
                }
                None => {}
            }
            let place = Affine::translate((
                middle.x + if swatch.is_some() { indent } else { 0.0 },
                middle.y,
            ));
            let color = if swatch.is_some() { self.palette.ink } else { self.palette.neutral };
            self.scene.captions.push(Label::new(None, text, size, place, color));
        }
        Some(bounds)
    }
}
