//! The margins that a page's contents need.

use hyperbolic_core::Canvas;
use hyperbolic_core::kurbo::Size;

use super::legend::Block;
use super::look;
use super::page::{Contents, Page};
use crate::text::Measure;

/// The sizes of text and rings follow that of the page, which follows from theirs. This many rounds
/// settle that to a pixel.
const ROUNDS: usize = 3;
/// How many heights are tried for legends below the tree.
const HEIGHTS: u32 = 12;

impl Contents<'_> {
    /// A canvas of the same size, with the margins that leave the tree largest.
    pub(crate) fn fit(&self, canvas: Canvas, measure: &mut Measure<'_>) -> Canvas {
        let page = Page::new(self, canvas.with_margins([0; 4]), measure);
        let (body, rings) = (page.body(), page.ring_depth());
        let [right, below] = page.legend_margins(measure);
        let bottom = page.canvas.rect().y1 - body.y1;
        let with_left = |left: f64| {
            canvas.with_margins(
                [left, body.y0, right, bottom + below].map(|it| (it + rings).ceil() as u32),
            )
        };
        (0..ROUNDS).fold(with_left(0.0), |fitted, _| {
            with_left(page.room_for_ring_names(fitted.stage().size().min_side() / 2.0, measure))
        })
    }

    /// A canvas whose stage is about as large as this one.
    pub(crate) fn enlarge(&self, canvas: Canvas, measure: &mut Measure<'_>) -> Canvas {
        let (stage, mut whole) = (canvas.rect().size(), canvas.with_margins([0; 4]));
        for _ in 0..ROUNDS {
            let page = Page::new(self, whole, measure);
            let around = stage + Size::new(2.0, 2.0) * page.ring_depth();
            let room = Size::new(stage.width, around.height);
            let right = page.at_right(room, measure).filter(|_| !page.fits_corner(around, measure));
            let left = page.room_for_ring_names(stage.min_side() / 2.0, measure);
            let width = left + around.width + right.map_or(0.0, |(_, width)| width);
            let height = around.height + page.canvas.rect().height() - page.body().height();
            whole = Canvas::clamped(width.ceil() as u32, height.ceil() as u32);
        }
        self.fit(whole, measure)
    }
}

impl Page<'_> {
    /// What the legends take at the right and below. One of those is 0.
    fn legend_margins(&self, measure: &mut Measure<'_>) -> [f64; 2] {
        let body = self.body().size();
        let aspect =
            self.contents.outline.map_or(body.aspect_ratio_width(), |it| it.aspect_ratio_width());
        let tree =
            |[right, below]: [f64; 2]| ((body.width - right) / aspect).min(body.height - below);
        let room = Size::new(look::MOST_FOR_LEGENDS * body.width, body.height);
        let right = self.at_right(room, measure).map(|(is_whole, width)| (is_whole, [width, 0.0]));
        let is_free = right.is_some_and(|(_, margins)| tree(margins) >= body.height);
        if !is_free && self.fits_corner(body, measure) {
            return [0.0; 2];
        }
        let below = self.below(body, measure).map(|height| (true, [0.0, height]));
        let mut choices: Vec<(bool, [f64; 2])> = below.into_iter().chain(right).collect();
        let least = look::LEAST_TREE * tree([0.0; 2]);
        if self.contents.legends_open && !choices.iter().any(|it| it.0 && tree(it.1) >= least) {
            let spare = Size::new(body.width - least * aspect, body.height - least);
            let cut = self.cut_margins(spare, measure);
            if !cut.is_empty()
                || self.in_corner(self.contents.legends_and_key().0, self.body(), measure).is_some()
            {
                choices = cut.into_iter().map(|margins| (false, margins)).collect();
            }
        }
        let best =
            choices.into_iter().max_by(|a, b| a.0.cmp(&b.0).then(tree(a.1).total_cmp(&tree(b.1))));
        best.map_or([0.0; 2], |(_, margins)| margins)
    }

    /// The margins at the right, and those below, in which legends are cut to no more than is `spare`.
    fn cut_margins(&self, spare: Size, measure: &mut Measure<'_>) -> Vec<[f64; 2]> {
        let (body, pads) = (self.body().size(), Size::new(2.0, 2.0) * self.pad);
        let mut taken = |width: f64, height: f64| {
            let (legends, room) =
                (self.contents.legends_and_key().0, Size::new(width, height) - pads);
            let block = Block::fitting(legends, &[room], &look::SPACINGS, self.units, measure)?;
            Some(block.size + pads + Size::new(1.0, 1.0))
        };
        let right = taken(spare.width, body.height).map(|size| [size.width, 0.0]);
        right
            .into_iter()
            .chain(taken(body.width, spare.height).map(|size| [0.0, size.height]))
            .collect()
    }

    /// Whether there is one legend, so small that it needs no margin.
    fn fits_corner(&self, around: Size, measure: &mut Measure<'_>) -> bool {
        let (legends, rooms) = (self.contents.legends_and_key().0, self.corner_rooms(around));
        let spacings = &look::SPACINGS[1..look::WHOLE_SPACINGS];
        self.contents.is_round()
            && self.contents.bands.is_empty()
            && legends.len() == 1
            && Block::fitting(legends, &rooms, spacings, self.units, measure).is_some()
    }

    /// Whether the legends are whole at the right, and the width that they take with their padding.
    fn at_right(&self, room: Size, measure: &mut Measure<'_>) -> Option<(bool, f64)> {
        let legends = Some(&self.contents.legends).filter(|legends| !legends.is_empty())?;
        let room = room - Size::new(2.0, 2.0) * self.pad;
        // One narrow column is better than two wide ones.
        let spacings = look::SPACINGS[..look::WHOLE_SPACINGS].chunks(1);
        let blocks =
            spacings.filter_map(|it| Block::fitting(legends, &[room], it, self.units, measure));
        let narrowest = blocks.min_by(|a, b| a.size.width.total_cmp(&b.size.width));
        let block = narrowest
            .or_else(|| Block::fitting(legends, &[room], &look::SPACINGS, self.units, measure))?;
        Some((block.is_whole, block.size.width + 2.0 * self.pad + 1.0))
    }

    /// The least height in which they are whole below the tree.
    fn below(&self, body: Size, measure: &mut Measure<'_>) -> Option<f64> {
        let legends = Some(&self.contents.legends).filter(|legends| !legends.is_empty())?;
        let heights = (1..=HEIGHTS).map(|step| {
            look::MOST_FOR_LEGENDS * body.height * f64::from(step) / f64::from(HEIGHTS)
        });
        let rooms: Vec<Size> = heights
            .map(|height| Size::new(body.width, height) - Size::new(2.0, 2.0) * self.pad)
            .collect();
        let block = Block::fitting(
            legends,
            &rooms,
            &look::SPACINGS[1..look::WHOLE_SPACINGS],
            self.units,
            measure,
        )?;
        Some(block.size.height + 2.0 * self.pad + 1.0)
    }
}
