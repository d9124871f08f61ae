use egui::{
    Color32, ColorImage, Context, Painter, Pos2, Rect, Stroke, TextureHandle, TextureOptions, Vec2,
};
use hyperbolic_core::{Frame, NodeId};
use hyperbolic_render_svg::Scene;

use crate::meshes::Meshes;

/// The last frame and its scene. At rest it is painted as the pixels of a saved PNG. In motion it is
/// painted as meshes, which the graphics card fills.
pub(crate) struct Picture {
    pub(crate) frame: Frame,
    pub(crate) scene: Scene,
    pub(crate) density: f32,
    texture: Option<TextureHandle>,
}

impl Picture {
    pub(crate) fn new(context: &Context, frame: Frame, scene: Scene) -> Self {
        let density = context.pixels_per_point();
        let longest = context.input(|input| input.max_texture_side).min(8_192) as f64;
        let scale = f64::from(density).min(longest / frame.canvas.rect().size().max_side());
        let pixels = (!frame.moving).then(|| scene.to_pixels(scale).ok()).flatten();
        let texture = pixels.map(|pixels| {
            let size = [pixels.width() as usize, pixels.height() as usize];
            let image = ColorImage::from_rgba_premultiplied(size, pixels.rgba());
            context.load_texture("hyptree", image, TextureOptions::LINEAR)
        });
        Self { frame, scene, density, texture }
    }

    pub(crate) fn paint(&self, painter: &Painter, origin: Pos2, meshes: &mut Meshes) {
        let Some(texture) = &self.texture else {
            return painter.extend(meshes.shapes(painter.ctx(), self.scene.display_list(), origin));
        };
        let size = Vec2::new(self.frame.canvas.width() as f32, self.frame.canvas.height() as f32);
        // Whole device pixels, so that text is not resampled.
        let bounds = Rect::from_min_size(origin, (size * self.density).round() / self.density);
        let whole = Rect::from_min_max(Pos2::ZERO, Pos2::new(1.0, 1.0));
        painter.image(texture.id(), bounds, whole, Color32::WHITE);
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
