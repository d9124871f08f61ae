//! Glyphs and their halos in a few textures.

use egui::{Color32, ColorImage, Context, Pos2, Rect, TextureHandle, TextureId, TextureOptions};
use foldhash::HashMap;
use hyperbolic_core::kurbo;
use hyperbolic_render_svg::Mask;
use hyperbolic_render_svg::hyperbolic_scene::text::Outline;

/// The side of a page. One holds the glyphs of most pictures, and Chinese on a fine screen takes several.
const SIDE: usize = 1_024;
/// Glyphs are kept for this many sizes to each doubling.
const SIZES_PER_DOUBLING: f64 = 2.0;
/// A letter has at least this many pixels to each of the screen's, and so under two. Sampling then
/// averages about the pixel that it stands for, at any angle. A halo needs only one.
const LETTER_DETAIL: f64 = 1.4;
/// The pixels to an em at most. Larger text is stretched.
const LARGEST: f64 = 96.0;
/// When a picture starts with more pages than this, the atlas starts afresh.
const MOST_PAGES: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Letter,
    Halo,
}

#[derive(Clone, Copy)]
pub(super) struct Cell {
    /// In ems.
    pub(super) bounds: kurbo::Rect,
    pub(super) page: TextureId,
    pub(super) uv: Rect,
}

/// Its last page is being filled, row by row.
#[derive(Default)]
pub(super) struct Atlas {
    pages: Vec<TextureHandle>,
    /// By face, glyph, part and step of size.
    cells: HashMap<(usize, u32, Part, i32), Option<Cell>>,
    /// Where the next cell goes, and where the row after its own starts.
    next: [usize; 2],
    next_row: usize,
}

impl Atlas {
    pub(super) fn start_picture(&mut self) {
        if self.pages.len() > MOST_PAGES {
            *self = Self::default();
        }
    }

    /// At a [`step`](Part::step) of size. `None` for a space.
    #[inline]
    pub(super) fn cell(
        &mut self,
        context: &Context,
        outline: &Outline,
        part: Part,
        step: i32,
    ) -> Option<Cell> {
        let key = (outline.face(), outline.id(), part, step);
        self.cells.get(&key).copied().unwrap_or_else(|| {
            let path = if part == Part::Halo { outline.halo() } else { outline.path() };
            let scale = (f64::from(step) / SIZES_PER_DOUBLING).exp2();
            let cell = self.add(context, &Mask::new(path, scale), scale);
            *self.cells.entry(key).or_insert(cell)
        })
    }

    fn make_room(&mut self, context: &Context, [width, height]: [usize; 2]) {
        if self.next[0] + width > SIDE {
            self.next = [0, self.next_row];
        }
        if self.pages.is_empty() || self.next[1] + height > SIDE {
            let empty = ColorImage::filled([SIDE; 2], Color32::TRANSPARENT);
            self.pages.push(context.load_texture("hyptree glyphs", empty, TextureOptions::LINEAR));
            (self.next, self.next_row) = ([0, 0], 0);
        }
    }

    /// The mask gets an empty border, so that no neighbour shows when it is sampled.
    fn add(&mut self, context: &Context, mask: &Mask, scale: f64) -> Option<Cell> {
        let [width, height] = mask.size().map(|side| side + 2);
        if mask.coverage().is_empty() || width.max(height) > SIDE {
            return None;
        }
        self.make_room(context, [width, height]);
        let [left, top] = self.next;
        let mut image = ColorImage::filled([width, height], Color32::TRANSPARENT);
        for (row, shares) in
            image.pixels.chunks_mut(width).skip(1).zip(mask.coverage().chunks(width - 2))
        {
            for (pixel, &share) in row[1..].iter_mut().zip(shares) {
                *pixel = Color32::from_rgba_premultiplied(share, share, share, share);
            }
        }
        let page = self.pages.last_mut()?;
        page.set_partial(self.next, image, TextureOptions::LINEAR);
        (self.next[0], self.next_row) = (left + width, self.next_row.max(top + height));

        // From the middle of the border on one side to that on the other.
        let uv = |x: usize, y: usize| Pos2::new(x as f32 + 0.5, y as f32 + 0.5) / SIDE as f32;
        let [x, y] = mask.corner().map(|it| f64::from(it) - 0.5);
        let bounds =
            kurbo::Rect::from_origin_size((x, y), ((width - 1) as f64, (height - 1) as f64));
        Some(Cell {
            page: page.id(),
            bounds: bounds.scale_from_origin(scale.recip()),
            uv: Rect::from_min_max(uv(left, top), uv(left + width - 1, top + height - 1)),
        })
    }
}

impl Part {
    /// The step of size at which it is kept, for a font of so many device pixels.
    pub(super) fn step(self, size: f64) -> i32 {
        let detail = if self == Self::Letter { LETTER_DETAIL } else { 1.0 };
        ((detail * size).clamp(1.0, LARGEST).log2() * SIZES_PER_DOUBLING).ceil() as i32
    }
}
