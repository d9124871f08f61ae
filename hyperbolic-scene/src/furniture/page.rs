//! The title, the caption, the legends and the scale bar, around a stage.

use std::sync::Arc;

use hyperbolic_core::frame::Backdrop;
use hyperbolic_core::kurbo::{Affine, Point, Rect, Shape, Size};
use hyperbolic_core::{Canvas, Frame};

use super::bands::Bands;
use super::legend::Block;
use super::rows::Units;
use super::{Furniture, look, scale_bar};
use crate::style::{Band, Inks, Legend};
use crate::text::{Line, Measure, wrap};
use crate::{Item, Label};

/// The directions, in degrees from the level, in which the disk is tried as the far corner of a room.
const CORNER_ANGLES: [f64; 5] = [30.0, 38.0, 45.0, 52.0, 60.0];
/// What a legend may cover where the canvas has no margin for it, and the tree has no outline.
const PLATE: (f64, f64) = (0.25, 0.5);
/// An outline is round if its sides differ by less than this part.
const ROUND: f64 = 0.01;
/// The room beyond an outline that its fringe takes, as a part of its height.
const FRINGE: f64 = 0.026;

/// What a page holds besides the tree.
pub(crate) struct Contents<'a> {
    pub(crate) title: &'a str,
    pub(crate) caption: &'a str,
    pub(crate) font_size: Option<f64>,
    pub(crate) length_unit: Option<&'a str>,
    pub(crate) legends: Vec<Legend>,
    pub(crate) legends_open: bool,
    pub(crate) bands: Vec<Band>,
    /// The bounds of the disk or the ball.
    pub(super) outline: Option<Rect>,
}

impl<'a> Contents<'a> {
    /// Nothing but what a frame is drawn on.
    pub(crate) fn around(frame: &Frame) -> Self {
        let outline = match &frame.backdrop {
            Backdrop::Plane(outline) => Some(outline.bounding_box()),
            Backdrop::Ball(ball) => Some(ball.bounding_box()),
            _ => None,
        };
        Self {
            title: "",
            caption: "",
            font_size: None,
            length_unit: None,
            legends: Vec::new(),
            legends_open: false,
            bands: Vec::new(),
            outline,
        }
    }

    /// The legends of data, and the key to the other marks, which has no heading.
    pub(super) fn legends_and_key(&self) -> (&[Legend], &[Legend]) {
        self.legends.split_at(self.legends.partition_point(|legend| !legend.headings.is_empty()))
    }

    pub(super) fn is_round(&self) -> bool {
        self.outline.is_some_and(|it| (it.width() - it.height()).abs() <= ROUND * it.height())
    }
}

/// Some lines across the page.
struct Paragraph {
    lines: Vec<Arc<Line>>,
    size: f64,
    is_whole: bool,
}

impl Paragraph {
    fn new(text: &str, size: f64, room: Size, measure: &mut Measure<'_>) -> Self {
        let most = ((room.height / (look::LEADING * size)) as usize).max(1);
        let (lines, is_whole) = wrap(text, room.width / size, most, measure);
        Self { lines, size, is_whole }
    }

    fn height(&self) -> f64 {
        self.lines.len() as f64 * look::LEADING * self.size
    }

    /// With the space that it needs at the edge of the page, and half of that toward the tree.
    fn padded_height(&self, pad: f64) -> f64 {
        if self.lines.is_empty() { 0.0 } else { (self.height() + 1.5 * pad).ceil() }
    }

    fn draw(&self, room: Rect, inks: &Inks, out: &mut Furniture) {
        let is_backward = self.lines.first().is_some_and(|line| line.is_right_to_left());
        for (row, line) in self.lines.iter().enumerate() {
            let x = if is_backward { room.x1 - line.width * self.size } else { room.x0 };
            let y = room.y0 + (row as f64 + 0.5) * look::LEADING * self.size;
            out.captions.push(Label::new(
                Arc::clone(line),
                self.size,
                Affine::translate((x, y)),
                inks.ink,
            ));
        }
        out.bounds.extend(
            (!self.lines.is_empty()).then(|| room.with_size((room.width(), self.height()))),
        );
    }
}

/// [`Contents`] on a canvas of some size. Lengths are in pixels.
pub(crate) struct Page<'a> {
    pub(super) contents: &'a Contents<'a>,
    pub(super) canvas: Canvas,
    pub(super) units: Units,
    pub(super) pad: f64,
    pub(crate) bands: Bands,
    title: Paragraph,
    caption: Paragraph,
}

impl<'a> Page<'a> {
    pub(crate) fn new(
        contents: &'a Contents<'a>,
        canvas: Canvas,
        measure: &mut Measure<'_>,
    ) -> Self {
        let (size, scale) = (canvas.rect().size(), canvas.with_margins([0; 4]).text_scale());
        let em = contents.font_size.unwrap_or(look::TEXT * scale);
        let pad = look::PAD * em;
        let room = |part: f64| Size::new(size.width - 2.0 * pad, part * size.height);
        Self {
            contents,
            canvas,
            units: Units { em, mark: canvas.text_scale() },
            pad,
            bands: Bands::new(&contents.bands, (size.min_side(), scale, em), measure),
            title: Paragraph::new(
                contents.title,
                look::TITLE * em,
                room(look::MOST_FOR_TITLE),
                measure,
            ),
            caption: Paragraph::new(
                contents.caption,
                look::CAPTION * em,
                room(look::MOST_FOR_CAPTION),
                measure,
            ),
        }
    }

    /// The part of the page between the title and the caption.
    pub(super) fn body(&self) -> Rect {
        let [top, bottom] = [&self.title, &self.caption].map(|it| it.padded_height(self.pad));
        let page = self.canvas.rect();
        Rect::new(0.0, top, page.x1, (page.y1 - bottom).max(top))
    }

    /// How far the rings reach beyond the stage.
    pub(super) fn ring_depth(&self) -> f64 {
        let outside = if self.contents.bands.is_empty() { 0.0 } else { self.pad / 2.0 };
        (self.bands.reach + outside).ceil()
    }

    pub(crate) fn has_room_for_rings(&self) -> bool {
        self.canvas.rect().contains_rect(self.canvas.stage().inset(self.ring_depth()))
    }

    /// The rooms that a disk which fills a stage leaves in one corner.
    pub(super) fn corner_rooms(&self, stage: Size) -> [Size; 5] {
        let (radius, pad) = (stage.min_side() / 2.0, look::CORNER_PAD * self.units.em);
        CORNER_ANGLES.map(|degrees| {
            let (sin, cos) = degrees.to_radians().sin_cos();
            Size::new(
                stage.width / 2.0 - radius * cos - pad,
                stage.height / 2.0 - radius * sin - pad,
            )
        })
    }

    /// `links` says what the lines of the frame mean.
    pub(crate) fn draw(
        &self,
        frame: &Frame,
        links: Option<Legend>,
        inks: &Inks,
        measure: &mut Measure<'_>,
    ) -> Furniture {
        let (mut out, inner) = (Furniture::default(), self.canvas.rect().inset(-self.pad));
        self.title.draw(inner, inks, &mut out);
        self.caption.draw(Rect { y0: inner.y1 - self.caption.height(), ..inner }, inks, &mut out);
        for (name, _) in
            [("title", &self.title), ("caption", &self.caption)].iter().filter(|it| !it.1.is_whole)
        {
            out.warnings
                .push(format!("the {name} is too long for a picture of this size, and is cut"));
        }

        let around = self.canvas.stage().inset(self.ring_depth()).intersect(self.canvas.rect());
        let corners = around.inset(-look::CORNER_PAD * self.units.em);
        let is_corner_taken =
            !self.contents.legends.is_empty() && self.draw_legends(around, inks, measure, &mut out);
        let key = self.contents.legends_and_key().1.iter().filter(|_| is_corner_taken);
        let marks: Vec<Legend> = links.into_iter().chain(key.cloned()).collect();
        let with_fewer = |count: usize| self.in_corner(&marks[..count], around, measure);
        if let Some(block) = (1..=marks.len()).rev().find_map(with_fewer) {
            let top = if is_corner_taken { corners.y0 } else { corners.y1 - block.size.height };
            block.draw(Point::new(corners.x0, top), inks, &mut out);
        }
        if let Some(pixels) = frame.pixels_per_length {
            let longest = look::LONGEST_BAR * self.canvas.stage().size().min_side();
            scale_bar::draw(
                (pixels, self.contents.length_unit),
                longest,
                corners,
                self.units.em,
                inks,
                measure,
                &mut out,
            );
        }
        out
    }

    /// Puts the legends in a margin, or else in the bottom left corner, and says whether it was that.
    fn draw_legends(
        &self,
        around: Rect,
        inks: &Inks,
        measure: &mut Measure<'_>,
        out: &mut Furniture,
    ) -> bool {
        let (legends, margin) = (self.contents.legends_and_key().0, self.margin(around));
        let block = match margin {
            // The key may have grown since the margins were set, and must not crowd out the data.
            Some((room, _)) => [&self.contents.legends, legends].into_iter().find_map(|legends| {
                Block::fitting(legends, &[room.size()], &look::SPACINGS, self.units, measure)
            }),
            None => self.in_corner(legends, around, measure),
        };
        if block.as_ref().is_none_or(|block| !block.is_whole) {
            out.warnings
                .push("the picture has no room for the whole legend; a larger one has".to_owned());
        }
        let Some(block) = block else { return false };
        let pad = look::CORNER_PAD * self.units.em;
        let corner = match margin {
            Some((room, true)) => Point::new(room.x0, room.center().y - block.size.height / 2.0),
            Some((room, false)) => Point::new(room.center().x - block.size.width / 2.0, room.y0),
            None => Point::new(around.x0 + pad, around.y1 - pad - block.size.height),
        };
        if margin.is_none() && !self.contents.is_round() {
            let plate = Rect::from_origin_size(corner, block.size).inset(pad).to_rounded_rect(pad);
            out.items
                .push(Item::fill(plate.to_path(0.1), inks.page.with_opacity(look::PLATE_OPACITY)));
        }
        block.draw(corner, inks, out);
        out.legend_places = block.places(corner);
        margin.is_none()
    }

    /// The room that the margins leave for legends, and whether it is at the right. It starts where
    /// the tree ends, which may be well inside the stage.
    fn margin(&self, around: Rect) -> Option<(Rect, bool)> {
        let (body, pad) = (self.body(), self.pad);
        let with_rings =
            |it: Rect| it.inset(FRINGE * it.height() + self.ring_depth()).intersect(around);
        let taken = self.contents.outline.map_or(around, with_rings);
        let right = Rect::new(taken.x1 + pad, body.y0 + pad, body.x1 - pad, body.y1 - pad);
        let below = Rect::new(pad, taken.y1 + pad, body.x1 - pad, body.y1 - pad);
        match (body.x1 - around.x1 > 2.0 * pad, body.y1 - around.y1 > 2.0 * pad) {
            (true, _) => Some((right, true)),
            (_, true) => Some((below, false)),
            _ => None,
        }
    }

    pub(super) fn in_corner(
        &self,
        legends: &[Legend],
        around: Rect,
        measure: &mut Measure<'_>,
    ) -> Option<Block> {
        let plate = [Size::new(PLATE.0 * around.width(), PLATE.1 * around.height())];
        let corners = self.corner_rooms(around.size());
        let rooms: &[Size] = if self.contents.is_round() { &corners } else { &plate };
        Block::fitting(legends, rooms, &look::SPACINGS[1..], self.units, measure)
    }
}
