//! Filled shapes as triangles with smooth edges. egui itself fills only convex ones.

use egui::epaint::Mesh;
use egui::{Color32, Pos2, Vec2};
use lyon_tessellation::geometry_builder::{BuffersBuilder, VertexBuffers};
use lyon_tessellation::{FillOptions, FillTessellator, FillVertex, math};

/// A sharp corner moves at most this many times as far as its edges.
const LONGEST_MITRE: f32 = 2.0;

#[derive(Default)]
pub(super) struct Areas {
    tessellator: FillTessellator,
}

impl Areas {
    /// Fills closed contours by the non-zero rule. Each edge fades out over one `pixel`.
    pub(super) fn fill(
        &mut self,
        contours: &[Vec<Pos2>],
        color: Color32,
        pixel: f32,
        mesh: &mut Mesh,
    ) {
        let is_sound = |it: &&Vec<Pos2>| it.len() > 2 && it.iter().all(|point| point.is_finite());
        let contours: Vec<&[Pos2]> = contours.iter().filter(is_sound).map(Vec::as_slice).collect();
        let mut buffers: VertexBuffers<Pos2, u32> = VertexBuffers::new();
        let position = |vertex: FillVertex<'_>| Pos2::new(vertex.position().x, vertex.position().y);
        let (options, mut output) =
            (FillOptions::non_zero(), BuffersBuilder::new(&mut buffers, position));
        let mut builder = self.tessellator.builder(&options, &mut output);
        for contour in &contours {
            let inner = add_rim(contour, is_hole(contour, contours[0]), color, pixel, mesh);
            builder.begin(math::point(inner[0].x, inner[0].y));
            inner[1..].iter().for_each(|point| _ = builder.line_to(math::point(point.x, point.y)));
            builder.end(true);
        }
        // A shape that defeats the tessellator keeps its rim, and is whole again at rest.
        if builder.build().is_ok() {
            let first = mesh.vertices.len() as u32;
            buffers.vertices.into_iter().for_each(|point| mesh.colored_vertex(point, color));
            mesh.indices.extend(buffers.indices.into_iter().map(|index| first + index));
        }
    }
}

fn sides(contour: &[Pos2]) -> impl Iterator<Item = (Pos2, Pos2)> {
    contour.iter().copied().zip(contour.iter().copied().cycle().skip(1))
}

/// Positive if the contour runs clockwise on the screen.
fn area(contour: &[Pos2]) -> f32 {
    sides(contour).map(|(from, to)| (from - contour[0]).dot((to - contour[0]).rot90())).sum::<f32>()
        / 2.0
}

/// A hole runs the other way round than the first contour, and lies inside it.
fn is_hole(contour: &[Pos2], first: &[Pos2]) -> bool {
    let bounds = egui::Rect::from_points;
    area(contour) * area(first) < 0.0 && bounds(first).contains_rect(bounds(contour))
}

/// Adds a band around a contour that fades out, and gives its inner side.
fn add_rim(
    contour: &[Pos2],
    is_hole: bool,
    color: Color32,
    pixel: f32,
    mesh: &mut Mesh,
) -> Vec<Pos2> {
    let (area, length) = (area(contour), sides(contour).map(|(a, b)| a.distance(b)).sum::<f32>());
    let outward = if (area > 0.0) != is_hole { 1.0 } else { -1.0 };
    // A sliver has no half pixel to give up on each side.
    let inset = (pixel / 2.0).min(area.abs() / length / 2.0);
    let (count, first) = (contour.len(), mesh.vertices.len() as u32);
    let mut inner = Vec::with_capacity(count);
    for (place, &point) in contour.iter().enumerate() {
        let [before, after] = [count - 1, 1].map(|step| contour[(place + step) % count]);
        let normal = outward * mitre(point - before, after - point);
        inner.push(point - inset * normal);
        mesh.colored_vertex(inner[place], color);
        mesh.colored_vertex(point + inset * normal, Color32::TRANSPARENT);
        let [own, next] = [place, (place + 1) % count].map(|it| first + 2 * it as u32);
        mesh.indices.extend([own, own + 1, next, next, own + 1, next + 1]);
    }
    inner
}

/// How a corner moves when both its sides move one unit to their left on the screen.
fn mitre(before: Vec2, after: Vec2) -> Vec2 {
    let middle = (before.normalized() + after.normalized()).rot90() / 2.0;
    middle / middle.length_sq().max(LONGEST_MITRE.powi(-2))
}
