//! Glyphs and their halos in one texture.

use egui::{Color32, ColorImage, Context, Pos2, Rect, TextureHandle, TextureId, TextureOptions};
use foldhash::HashMap;
use hyperbolic_core::kurbo;
use hyperbolic_render_svg::Mask;
use hyperbolic_render_svg::hyperbolic_scene::text::Outline;

/// Every graphics card takes a texture of this side.
const SIDE: usize = 2_048;
/// Glyphs are kept for this many sizes to each doubling.
const SIZES_PER_DOUBLING: f64 = 2.0;
/// A letter has at least this many pixels to each of the screen's, and so under two. Sampling then
/// averages about the pixel that it stands for, at any angle. A halo needs only one.
const LETTER_DETAIL: f64 = 1.4;
/// The pixels to an em at most. Larger text is stretched.
const LARGEST: f64 = 96.0;
/// When a picture starts with more of the rows taken than this, the atlas starts afresh.
const FULL: usize = SIDE * 3 / 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Letter,
    Halo,
}

#[derive(Clone, Copy)]
pub(super) struct Cell {
    /// In ems.
    pub(super) bounds: kurbo::Rect,
    pub(super) uv: Rect,
}

/// It is filled row by row.
#[derive(Default)]
pub(super) struct Atlas {
    texture: Option<TextureHandle>,
    /// By face, glyph, part and step of size.
    cells: HashMap<(usize, u32, Part, i32), Option<Cell>>,
    /// Where the next cell goes, and where the row after its own starts.
    next: [usize; 2],
    next_row: usize,
}

impl Atlas {
    pub(super) fn start_picture(&mut self) {
        if self.next_row > FULL {
            *self = Self { texture: self.texture.take(), ..Self::default() };
        }
    }

    pub(super) fn texture(&mut self, context: &Context) -> TextureId {
        let empty = || ColorImage::filled([SIDE; 2], Color32::TRANSPARENT);
        let load = || context.load_texture("hyptree glyphs", empty(), TextureOptions::LINEAR);
        self.texture.get_or_insert_with(load).id()
    }

    /// At a [`step`](Part::step) of size. `None` for a space, or if the texture has no room.
    #[inline]
    pub(super) fn cell(&mut self, outline: &Outline, part: Part, step: i32) -> Option<Cell> {
        let key = (outline.face(), outline.id(), part, step);
        self.cells.get(&key).copied().unwrap_or_else(|| {
            let path = if part == Part::Halo { outline.halo() } else { outline.path() };
            let scale = (f64::from(step) / SIZES_PER_DOUBLING).exp2();
            let cell = self.add(&Mask::new(path, scale), scale);
            *self.cells.entry(key).or_insert(cell)
        })
    }

    /// The mask gets an empty border, so that no neighbour shows when it is sampled.
    fn add(&mut self, mask: &Mask, scale: f64) -> Option<Cell> {
        let [width, height] = mask.size().map(|side| side + 2);
        if self.next[0] + width > SIDE {
            self.next = [0, self.next_row];
        }
        let [left, top] = self.next;
        if mask.coverage().is_empty() || width > SIDE || top + height > SIDE {
            return None;
        }
        let mut image = ColorImage::filled([width, height], Color32::TRANSPARENT);
        for (row, shares) in
            image.pixels.chunks_mut(width).skip(1).zip(mask.coverage().chunks(width - 2))
        {
            for (pixel, &share) in row[1..].iter_mut().zip(shares) {
                *pixel = Color32::from_rgba_premultiplied(share, share, share, share);
            }
        }
        self.texture.as_mut()?.set_partial(self.next, image, TextureOptions::LINEAR);
        (self.next[0], self.next_row) = (left + width, self.next_row.max(top + height));

        // From the middle of the border on one side to that on the other.
        let uv = |x: usize, y: usize| Pos2::new(x as f32 + 0.5, y as f32 + 0.5) / SIDE as f32;
        let [x, y] = mask.corner().map(|it| f64::from(it) - 0.5);
        let bounds =
            kurbo::Rect::from_origin_size((x, y), ((width - 1) as f64, (height - 1) as f64));
        Some(Cell {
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
