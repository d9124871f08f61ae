//! Paints a display list with egui's own shapes and fonts. Neither our font nor our shaper is used.
//!
//! `cargo run --example custom_painter` does so without a window. In an app, pass `ui.painter()`.

use eframe::egui::epaint::TextShape;
use eframe::egui::{self, Color32, FontId, Painter, Pos2, Shape};
use hyperbolic_core::kurbo::{self, Point};
use hyperbolic_scene::{Color, Composer, DisplayList, Item};

fn pos(point: Point) -> Pos2 {
    Pos2::new(point.x as f32, point.y as f32)
}

fn rgba(color: Color) -> Color32 {
    let [red, green, blue, alpha] = color.to_rgba();
    Color32::from_rgba_unmultiplied(red, green, blue, alpha)
}

fn paint(list: &DisplayList, painter: &Painter) {
    painter.rect_filled(painter.clip_rect(), 0.0, rgba(list.background()));
    for item in list.items() {
        match item {
            Item::Stroke { path, color, width, .. } => {
                let mut flat = kurbo::BezPath::new();
                kurbo::flatten(path, 0.1, |element| flat.push(element));
                let ends = flat.segments().map(|piece| piece.to_cubic()).map(|it| [it.p0, it.p3]);
                let pen = (*width as f32, rgba(*color));
                painter.extend(ends.map(|ends| Shape::line_segment(ends.map(pos), pen)));
            }
            Item::Dot { circle, color, .. } => {
                painter.circle_filled(pos(circle.center), circle.radius as f32, rgba(*color));
            }
            _ => {}
        }
    }
    for label in list.labels() {
        let (font, color) = (FontId::proportional(label.size() as f32), rgba(label.color()));
        for (line, baseline) in label.pieces() {
            let text = painter.layout_no_wrap(line.text().into(), font.clone(), color);
            let top_left = |x: f64| pos(baseline * kurbo::Point::new(x, -0.9 * label.size()));
            let angle = (top_left(1.0) - top_left(0.0)).angle();
            painter.add(TextShape::new(top_left(0.0), text, color).with_angle(angle));
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let tree = hyperbolic_io::read(hyptree_examples::sample("animals.nwk"))?;
    let frame = hyperbolic_layout::WedgeLayout::new(&tree).view().frame(Default::default());
    let mut output = egui::Context::default().run_ui(Default::default(), |ui| {
        let painter = ui.painter();
        let at_100 = |text: &str| {
            painter.layout_no_wrap(text.into(), FontId::proportional(100.0), Color32::BLACK)
        };
        let width_in_ems = |text: &str| f64::from(at_100(text).size().x) / 100.0;
        paint(&Composer::new(width_in_ems).compose(&tree, &frame), painter);
    });
    output.textures_delta.clear();
    let texts = output.shapes.iter().filter(|it| matches!(it.shape, Shape::Text(_))).count();
    assert!(texts > 100 && output.shapes.len() > tree.node_count());
    println!("egui painted {} shapes, {texts} of them labels", output.shapes.len());
    Ok(())
}
