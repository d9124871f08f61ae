use egui::{
    Color32, ColorImage, Context, Painter, Pos2, Rect, Stroke, TextureHandle, TextureOptions, Vec2,
};
use hyperbolic_core::{Frame, NodeId};
use hyperbolic_render_svg::Scene;

/// The last frame, its scene, and the scene's pixels. They are the pixels of a saved PNG.
pub(crate) struct Picture {
    pub(crate) frame: Frame,
    pub(crate) scene: Scene,
    pub(crate) density: f32,
    texture: Option<TextureHandle>,
}

impl Picture {
    pub(crate) fn new(context: &Context, frame: Frame, scene: Scene, last: Option<Self>) -> Self {
        let density = context.pixels_per_point();
        let longest = context.input(|input| input.max_texture_side).min(8_192) as f64;
        let scale = f64::from(density).min(longest / frame.canvas.rect().size().max_side());
        let texture = scene.to_pixels(scale).ok().map(|pixels| {
            let image = ColorImage::from_rgba_premultiplied(
                [pixels.width() as usize, pixels.height() as usize],
                pixels.rgba(),
            );
            match last.and_then(|last| last.texture) {
                Some(mut texture) => {
                    texture.set(image, TextureOptions::LINEAR);
                    texture
                }
                None => context.load_texture("hyptree", image, TextureOptions::LINEAR),
            }
        });
        Self { frame, scene, density, texture }
    }

    pub(crate) fn paint(&self, painter: &Painter, origin: Pos2) {
        let size = Vec2::new(self.frame.canvas.width() as f32, self.frame.canvas.height() as f32);
        // Whole device pixels, so that text is not resampled.
        let bounds = Rect::from_min_size(origin, (size * self.density).round() / self.density);
        if let Some(texture) = &self.texture {
            painter.image(
                texture.id(),
                bounds,
                Rect::from_min_max(Pos2::ZERO, Pos2::new(1.0, 1.0)),
                Color32::WHITE,
            );
        }
    }

    /// Rings a node, if it is drawn.
    pub(crate) fn ring(&self, painter: &Painter, origin: Pos2, node: NodeId, color: Color32) {
        if let Some(node) = self.frame.node(node) {
            painter.circle_stroke(
                origin + Vec2::new(node.position.x as f32, node.position.y as f32),
                8.0,
                Stroke::new(2.0, color),
            );
        }
    }
}
