//! A display list as egui's shapes and meshes, whose cost does not depend on the number of pixels.

mod area;
mod atlas;
mod textures;

use egui::epaint::{CircleShape, Mesh, PathShape, Vertex};
use egui::{Color32, Context, Pos2, Rect, Shape, Stroke, TextureId};
use hyperbolic_core::kurbo::{self, Affine, BezPath, PathEl, Point};
use hyperbolic_render_svg::hyperbolic_scene::{DisplayList, Image, Item, Paint};
use hyperbolic_render_svg::{Color, Label};

use area::Areas;
use atlas::{Atlas, Part};
use textures::Textures;

/// How far a curve may stray, in device pixels.
const TOLERANCE: f64 = 0.15;

/// What is kept from one picture to the next.
#[derive(Default)]
pub(crate) struct Meshes {
    areas: Areas,
    atlas: Atlas,
    textures: Textures,
}

impl Meshes {
    /// The shapes of a picture whose top left corner is at `origin`.
    pub(crate) fn shapes(
        &mut self,
        context: &Context,
        list: &DisplayList,
        origin: Pos2,
    ) -> Vec<Shape> {
        self.atlas.start_picture();
        self.textures.start_picture();
        let (density, offset) =
            (context.pixels_per_point().into(), kurbo::Vec2::new(origin.x.into(), origin.y.into()));
        let mut painter = Painter {
            kept: self,
            context,
            density,
            place: Affine::translate(offset),
            shapes: Vec::new(),
        };
        let page = list.canvas().rect();
        let page = Rect::from_min_max(origin, painter.position(Point::new(page.x1, page.y1)));
        painter.shapes.push(Shape::rect_filled(page, 0.0, color_of(list.background())));
        list.items().iter().for_each(|item| painter.item(item));
        list.labels().iter().chain(list.captions()).for_each(|label| painter.label(label));
        painter.shapes
    }
}

struct Painter<'a> {
    kept: &'a mut Meshes,
    context: &'a Context,
    /// The device pixels to a point.
    density: f64,
    /// From the canvas to the screen.
    place: Affine,
    shapes: Vec<Shape>,
}

impl Painter<'_> {
    fn position(&self, point: Point) -> Pos2 {
        position(self.place * point)
    }

    fn item(&mut self, item: &Item) {
        match item {
            Item::Fill { path, paint, .. } => self.fill(path, paint),
            Item::Stroke { path, color, width, dashes, .. } => {
                let pen = Stroke::new(*width as f32, color_of(*color));
                match dashes {
                    Some(dashes) => {
                        self.stroke(&kurbo::dash(path.iter(), 0.0, dashes).collect(), pen);
                    }
                    None => self.stroke(path, pen),
                }
            }
            Item::Dots { color, radius, points, .. } => {
                points.iter().for_each(|&point| self.dot(point, *radius, *color, None));
            }
            Item::Dot { circle, color, outline, .. } => {
                self.dot(circle.center, circle.radius, *color, *outline);
            }
            Item::Image { image, bounds, .. } => self.image(image, *bounds, self.place),
            _ => {}
        }
    }

    /// Each subpath as points on the screen, and whether it is closed.
    fn lines(&self, path: &BezPath) -> Vec<(Vec<Pos2>, bool)> {
        let mut lines: Vec<(Vec<Pos2>, bool)> = Vec::new();
        kurbo::flatten(path, TOLERANCE / self.density, |element| {
            match (element, lines.last_mut()) {
                (PathEl::LineTo(end), Some((points, _))) => {
                    let end = self.position(end);
                    points.extend((points.last() != Some(&end)).then_some(end));
                }
                (PathEl::ClosePath, Some((_, is_closed))) => *is_closed = true,
                (PathEl::MoveTo(start), _) => lines.push((vec![self.position(start)], false)),
                _ => {}
            }
        });
        for (points, is_closed) in lines.iter_mut().filter(|(points, _)| points.len() > 2) {
            let first = points[0];
            *is_closed |= points.pop_if(|last| last.distance(first) < TOLERANCE as f32).is_some();
        }
        lines
    }

    fn stroke(&mut self, path: &BezPath, pen: Stroke) {
        for (points, closed) in self.lines(path).into_iter().filter(|(points, _)| points.len() > 1)
        {
            self.shapes.push(PathShape { closed, ..PathShape::line(points, pen) }.into());
        }
    }

    /// egui draws an outline outside its circle, and ours lies across it.
    fn dot(&mut self, centre: Point, radius: f64, color: Color, outline: Option<(Color, f64)>) {
        let center = self.position(centre);
        self.shapes.push(CircleShape::filled(center, radius as f32, color_of(color)).into());
        if let Some((color, width)) = outline {
            let pen = Stroke::new(width as f32, color_of(color));
            self.shapes
                .push(CircleShape::stroke(center, (radius - width / 2.0) as f32, pen).into());
        }
    }

    fn fill(&mut self, path: &BezPath, paint: &Paint) {
        let (texture, to_texture, color) = match paint {
            Paint::Solid(color) => (TextureId::default(), None, color_of(*color)),
            gradient => {
                let Some((texture, map)) = self.kept.textures.gradient(self.context, gradient)
                else {
                    return;
                };
                (texture, Some(map * self.place.inverse()), Color32::WHITE)
            }
        };
        let contours: Vec<Vec<Pos2>> =
            self.lines(path).into_iter().map(|(points, _)| points).collect();
        let mut mesh = Mesh::default();
        self.kept.areas.fill(&contours, color, self.density.recip() as f32, &mut mesh);
        mesh.texture_id = texture;
        if let Some(map) = to_texture {
            for Vertex { pos, uv, .. } in &mut mesh.vertices {
                *uv = position(map * Point::new(pos.x.into(), pos.y.into()));
            }
        }
        self.shapes.push(mesh.into());
    }

    /// Centres a picture in a square, which is stretched to `bounds` and then put on the screen.
    fn image(&mut self, image: &std::sync::Arc<Image>, bounds: kurbo::Rect, place: Affine) {
        let [across, down, ..] = place.as_coeffs();
        let shown = self.density * across.hypot(down) * bounds.width();
        if let Some((texture, [width, height])) =
            self.kept.textures.image(self.context, image, shown)
        {
            let size = (bounds.width() * width, bounds.height() * height);
            let whole = Rect::from_min_max(Pos2::ZERO, Pos2::new(1.0, 1.0));
            let mut mesh = Mesh::with_texture(texture);
            add_quad(
                &mut mesh,
                place,
                kurbo::Rect::from_center_size(bounds.center(), size),
                whole,
                Color32::WHITE,
            );
            self.shapes.push(mesh.into());
        }
    }

    fn label(&mut self, label: &Label) {
        let (screen, size) = (self.place, label.size() * self.density);
        let glyphs = || label.glyphs().map(|(outline, place)| (outline, screen * place));
        let mut mesh = Mesh::default();
        let halo = label.halo().map(|color| (Part::Halo, color));
        for (part, color) in halo.into_iter().chain([(Part::Letter, label.color())]) {
            let (step, color) = (part.step(size), color_of(color));
            for (outline, place) in glyphs() {
                if let Some(cell) = self.kept.atlas.cell(self.context, outline, part, step) {
                    if mesh.texture_id != cell.page {
                        let done = std::mem::replace(&mut mesh, Mesh::with_texture(cell.page));
                        self.shapes.extend((!done.is_empty()).then(|| done.into()));
                    }
                    add_quad(&mut mesh, place, cell.bounds, cell.uv, color);
                }
            }
        }
        self.shapes.push(mesh.into());
        if !label.text().is_ascii() {
            for ((image, bounds), place) in
                glyphs().filter_map(|(it, place)| Some((it.picture()?, place)))
            {
                self.image(image, bounds, place);
            }
        }
    }
}

fn add_quad(mesh: &mut Mesh, place: Affine, bounds: kurbo::Rect, uv: Rect, color: Color32) {
    let (kurbo::Rect { x0, y0, x1, y1 }, first) = (bounds, mesh.vertices.len() as u32);
    let vertex =
        |x: f64, y: f64, uv: Pos2| Vertex { pos: position(place * Point::new(x, y)), uv, color };
    mesh.vertices.extend([
        vertex(x0, y0, uv.left_top()),
        vertex(x1, y0, uv.right_top()),
        vertex(x1, y1, uv.right_bottom()),
        vertex(x0, y1, uv.left_bottom()),
    ]);
    mesh.indices.extend([first, first + 1, first + 2, first, first + 2, first + 3]);
}

fn position(point: Point) -> Pos2 {
    Pos2::new(point.x as f32, point.y as f32)
}

fn color_of(color: Color) -> Color32 {
    let [red, green, blue, alpha] = color.to_rgba();
    Color32::from_rgba_unmultiplied(red, green, blue, alpha)
}
