//! The items of a display list, as krilla takes them.

use hyperbolic_core::kurbo::{Affine, BezPath, Circle, PathEl, Rect, Shape};
use hyperbolic_scene::{Color, DisplayList, Image, Item, Paint};
use krilla::color::rgb;
use krilla::geom::{PathBuilder, Size, Transform};
use krilla::num::NormalizedF32;
use krilla::paint::{
    Fill, FillRule, LineCap, LineJoin, LinearGradient, RadialGradient, SpreadMethod, Stop, Stroke,
    StrokeDash,
};
use krilla::surface::Surface;

/// How far a circle may stray, in pixels.
const TOLERANCE: f64 = 0.01;

pub(super) fn background(surface: &mut Surface<'_>, list: &DisplayList) {
    if list.background().opacity() > 0.0 {
        draw(
            surface,
            &list.canvas().rect().to_path(TOLERANCE),
            Some(solid(list.background())),
            None,
        );
    }
}

pub(super) fn item(surface: &mut Surface<'_>, item: &Item) {
    match item {
        Item::Fill { path, paint, .. } => draw(surface, path, fill(paint), None),
        Item::Stroke { path, color, width, dashes, .. } => {
            let dash =
                dashes.map(|it| StrokeDash { array: it.map(|it| it as f32).to_vec(), offset: 0.0 });
            draw(surface, path, None, Some(Stroke { dash, ..pen(*color, *width) }));
        }
        Item::Dots { color, radius, points, .. } => {
            let circles =
                points.iter().flat_map(|&it| Circle::new(it, *radius).path_elements(TOLERANCE));
            draw(surface, &circles.collect(), Some(solid(*color)), None);
        }
        Item::Dot { circle, color, outline, .. } => {
            let outline = outline.map(|(color, width)| pen(color, width));
            draw(surface, &circle.to_path(TOLERANCE), Some(solid(*color)), outline);
        }
        Item::Image { image, bounds, .. } => picture(surface, image, *bounds),
        _ => {}
    }
}

pub(super) fn draw(
    surface: &mut Surface<'_>,
    path: &BezPath,
    fill: Option<Fill>,
    stroke: Option<Stroke>,
) {
    let mut builder = PathBuilder::new();
    for element in path.iter() {
        match element {
            PathEl::MoveTo(to) => builder.move_to(to.x as f32, to.y as f32),
            PathEl::LineTo(to) => builder.line_to(to.x as f32, to.y as f32),
            PathEl::QuadTo(a, to) => {
                builder.quad_to(a.x as f32, a.y as f32, to.x as f32, to.y as f32);
            }
            PathEl::CurveTo(a, b, to) => {
                let [a, b, to] = [a, b, to].map(|point| (point.x as f32, point.y as f32));
                builder.cubic_to(a.0, a.1, b.0, b.1, to.0, to.1);
            }
            PathEl::ClosePath => builder.close(),
        }
    }
    // With neither, krilla would fill it with black.
    if let Some(path) = builder.finish().filter(|_| fill.is_some() || stroke.is_some()) {
        surface.set_fill(fill);
        surface.set_stroke(stroke);
        surface.draw_path(&path);
    }
}

pub(super) fn solid(color: Color) -> Fill {
    Fill {
        paint: opaque(color).into(),
        opacity: fraction(color.opacity()),
        rule: FillRule::NonZero,
    }
}

pub(super) fn pen(color: Color, width: f64) -> Stroke {
    Stroke {
        paint: opaque(color).into(),
        opacity: fraction(color.opacity()),
        width: width as f32,
        line_cap: LineCap::Round,
        line_join: LineJoin::Round,
        ..Stroke::default()
    }
}

pub(super) fn transform(affine: Affine) -> Transform {
    let [a, b, c, d, x, y] = affine.as_coeffs().map(|it| it as f32);
    Transform::from_row(a, b, c, d, x, y)
}

fn fill(paint: &Paint) -> Option<Fill> {
    let stop = |&(offset, color): &(f32, Color)| Stop {
        offset: fraction(offset.into()),
        color: opaque(color).into(),
        opacity: fraction(color.opacity()),
    };
    let (transform, spread_method) = (Transform::identity(), SpreadMethod::Pad);
    let paint = match paint {
        Paint::Solid(color) => return Some(solid(*color)),
        Paint::Vertical { top, bottom, stops, .. } => {
            let (y1, y2, stops) = (*top as f32, *bottom as f32, stops.iter().map(stop).collect());
            LinearGradient {
                x1: 0.0,
                y1,
                x2: 0.0,
                y2,
                transform,
                spread_method,
                stops,
                anti_alias: true,
            }
            .into()
        }
        Paint::Radial { circle, stops, .. } => {
            let [cx, cy, cr] =
                [circle.center.x, circle.center.y, circle.radius].map(|it| it as f32);
            let stops = stops.iter().map(stop).collect();
            RadialGradient {
                fx: cx,
                fy: cy,
                fr: 0.0,
                cx,
                cy,
                cr,
                transform,
                spread_method,
                stops,
                anti_alias: true,
            }
            .into()
        }
        _ => return None,
    };
    Some(Fill { paint, ..Fill::default() })
}

fn picture(surface: &mut Surface<'_>, image: &Image, bounds: Rect) {
    let read = if image.media_type() == "image/png" {
        krilla::image::Image::from_png
    } else {
        krilla::image::Image::from_jpeg
    };
    let Ok(image) = read(image.data().to_vec().into(), true) else { return };
    let (width, height) = (f64::from(image.size().0), f64::from(image.size().1));
    let side = width.max(height);
    let fit = Affine::translate(bounds.center().to_vec2())
        .pre_scale_non_uniform(bounds.width() / side, bounds.height() / side)
        .pre_translate((-width / 2.0, -height / 2.0).into());
    if let Some(size) = Size::from_wh(width as f32, height as f32) {
        surface.push_transform(&transform(fit));
        surface.draw_image(image, size);
        surface.pop();
    }
}

fn opaque(color: Color) -> rgb::Color {
    let [red, green, blue, _] = color.to_rgba();
    rgb::Color::new(red, green, blue)
}

fn fraction(value: f64) -> NormalizedF32 {
    NormalizedF32::new(value as f32).unwrap_or(NormalizedF32::ONE)
}
