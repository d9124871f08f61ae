//! In motion the widget paints meshes. They are filled here as a graphics card would, and compared
//! with the pixels of the same scene.

use std::collections::HashMap;
use std::time::Duration;

use eframe::egui::epaint::{ImageData, Mesh, Primitive, Vertex};
use eframe::egui::{Color32, ColorImage, Context, Pos2, RawInput, Rect, TextureId, Vec2};
use hyperbolic_core::{Event, Frame, Hierarchy, Navigator, NodeId, Report};
use hyperbolic_egui::Browser;
use hyperbolic_tree::{Figure, Layout};
use hyptree_examples::sample;

use crate::outbreak;

const SIDE: f32 = 500.0;

/// Says that it moves, and stays where it is.
struct Restless<N>(N);

impl<N: Navigator> Navigator for Restless<N> {
    fn handle(&mut self, event: Event, now: Duration) -> Option<Report> {
        self.0.handle(event, now)
    }

    fn frame(&mut self, now: Duration) -> Frame {
        let mut frame = self.0.frame(now);
        frame.moving = true;
        frame
    }

    fn is_moving(&self) -> bool {
        true
    }

    fn focus(&self) -> NodeId {
        self.0.focus()
    }

    fn hierarchy(&self) -> &dyn Hierarchy {
        self.0.hierarchy()
    }
}

struct Screen {
    side: usize,
    density: f32,
    pixels: Vec<[f32; 4]>,
    textures: HashMap<TextureId, ColorImage>,
}

impl Screen {
    fn upload(&mut self, id: TextureId, corner: Option<[usize; 2]>, image: &ColorImage) {
        let Some([left, top]) = corner else {
            return drop(self.textures.insert(id, image.clone()));
        };
        let texture = self.textures.get_mut(&id).unwrap();
        for (place, &pixel) in image.pixels.iter().enumerate() {
            texture[(left + place % image.width(), top + place / image.width())] = pixel;
        }
    }

    fn fill(&mut self, mesh: &Mesh) {
        let cross = |a: Vec2, b: Vec2| a.x * b.y - a.y * b.x;
        for triangle in mesh.triangles() {
            let corners = triangle.map(|index| mesh.vertices[index as usize]);
            let [a, b, c] = corners.map(|corner| corner.pos * self.density);
            let Rect { min, max } = Rect::from_points(&[a, b, c]);
            let span = |from: f32, to: f32| from as usize..self.side.min(to as usize + 1);
            let columns = span(min.x, max.x);
            for (x, y) in span(min.y, max.y).flat_map(|y| columns.clone().map(move |x| (x, y))) {
                // A little off the centre, so that no edge passes through it.
                let at = Pos2::new(x as f32 + 0.5013, y as f32 + 0.5007);
                let parts = [(b, c), (c, a), (a, b)]
                    .map(|(p, q)| cross(q - p, at - p) / cross(b - a, c - a));
                if parts.iter().all(|part| (0.0..=1.0).contains(part)) {
                    let over = shade(&self.textures[&mesh.texture_id], corners, parts);
                    let pixel = &mut self.pixels[y * self.side + x];
                    *pixel = std::array::from_fn(|it| over[it] + pixel[it] * (1.0 - over[3]));
                }
            }
        }
    }
}

fn shade(texture: &ColorImage, corners: [Vertex; 3], parts: [f32; 3]) -> [f32; 4] {
    let mix =
        |of: &dyn Fn(Vertex) -> f32| (0..3).map(|it| parts[it] * of(corners[it])).sum::<f32>();
    let channel = |color: Color32, it: usize| f32::from(color[it]) / 255.0;
    let [width, height] = texture.size;
    let (x, y) =
        (mix(&|it| it.uv.x) * width as f32 - 0.5, mix(&|it| it.uv.y) * height as f32 - 0.5);
    let texels = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)].map(|(right, down)| {
        let (column, row) = (x.floor() + right, y.floor() + down);
        let weight = (1.0 - (x - column).abs()) * (1.0 - (y - row).abs());
        (weight, texture[((column as usize).min(width - 1), (row as usize).min(height - 1))])
    });
    std::array::from_fn(|it| {
        let texel: f32 = texels.iter().map(|&(weight, color)| weight * channel(color, it)).sum();
        texel * mix(&|corner| channel(corner.color, it))
    })
}

/// The mean difference of a channel, and the share of channels that are off by over a third.
fn differences(figure: &Figure, density: f32) -> (f32, f32) {
    let mut browser = Browser::new(Restless(figure.view().unwrap().navigator()));
    browser.set_renderer(figure.renderer().unwrap());
    let (context, side) = (Context::default(), (SIDE * density) as usize);
    let mut screen =
        Screen { side, density, pixels: vec![[0.0; 4]; side * side], textures: HashMap::new() };
    context.set_pixels_per_point(density);
    let mut shapes = Vec::new();
    // Labels take some frames to fade in.
    for _ in 0..12 {
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, Vec2::splat(SIDE)));
        let mut output = context
            .run_ui(RawInput { screen_rect, ..Default::default() }, |ui| drop(browser.show(ui)));
        for (id, deltas) in &output.textures_delta.set {
            for delta in deltas {
                let ImageData::Color(image) = &delta.image;
                screen.upload(*id, delta.pos, image);
            }
        }
        output.textures_delta.clear();
        shapes = output.shapes;
    }
    for clipped in context.tessellate(shapes, density) {
        if let Primitive::Mesh(mesh) = &clipped.primitive {
            screen.fill(mesh);
        }
    }
    assert!(screen.textures.values().all(|it| it.size != [side; 2]), "it was painted as pixels");
    let pixels = browser.scene().unwrap().to_pixels(density.into()).unwrap();
    assert_eq!(pixels.rgba().len(), 4 * side * side);
    let pairs = screen.pixels.as_flattened().iter().zip(pixels.rgba());
    let errors: Vec<f32> =
        pairs.map(|(mesh, &pixel)| (255.0 * mesh - f32::from(pixel)).abs()).collect();
    let far = errors.iter().filter(|&&error| error > 85.0).count();
    (errors.iter().sum::<f32>() / errors.len() as f32, far as f32 / errors.len() as f32)
}

#[test]
fn meshes_look_like_the_pixels_of_the_same_scene() {
    let animals = Figure::open(sample("animals.nwk")).unwrap().system_fonts(false);
    let tree = hyperbolic_core::generate::Shape::RandomRecursive.tree(50_000, 1).unwrap();
    let figures = [
        ("disk", animals.clone(), 1.0),
        ("fine", animals.clone(), 3.0),
        ("ball", animals.clone().layout(Layout::H3), 1.0),
        ("cylinders", animals.layout(Layout::Cct).focus("Mammals").title("Animals"), 1.0),
        ("icons", Figure::open(sample("site/site.xml")).unwrap(), 1.0),
        ("fans", Figure::new(&tree), 1.0),
        ("rings", outbreak().ring("lineage").ring("cases"), 1.0),
    ];
    let found = figures.map(|(name, figure, density)| (name, differences(&figure, density)));
    // The two smooth their edges in different ways, which must stay under a hundredth of the range.
    assert!(found.iter().all(|(_, (mean, far))| *mean < 2.0 && *far < 5e-4), "{found:?}");
}
