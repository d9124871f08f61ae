mod font;
pub(crate) mod ids;
mod syntax;
mod text;

use std::fmt::{self, Write};
use std::sync::Arc;

use hyperbolic_core::NodeId;
use hyperbolic_core::kurbo::{Affine, BezPath, Rect};
use hyperbolic_scene::text::thousands;
use hyperbolic_scene::{Color, DisplayList, Image, Item, Label, Paint};

use crate::{Scene, Sheet};
use syntax::{Data, Embedded, Escaped, Number, Tint};
use text::Lettering;

/// What a web page around the picture could otherwise change in its text.
const PLAIN_TEXT: &str = "direction:ltr;writing-mode:horizontal-tb;font-style:normal;font-weight:400;font-variant:normal;letter-spacing:normal;word-spacing:normal;text-transform:none";

impl Scene {
    /// The picture as an SVG document, with selectable text, tooltips and links.
    ///
    /// It carries the glyphs that it needs, and so looks the same everywhere. Only `http`,
    /// `https`, `mailto` and relative targets become links.
    pub fn to_svg(&self) -> String {
        ids::stamped(&Svg::new().document(self.display_list(), ""))
    }
}

impl Sheet {
    /// The sheet as an SVG document. Each picture in it is as [`Scene::to_svg`] gives it.
    pub fn to_svg(&self) -> String {
        let mut pictures = String::new();
        for (place, (corner, list)) in self.lists().enumerate() {
            let mut svg = Svg::new();
            // Two pictures may be alike.
            svg.prefix += &format!("p{place}-");
            let (x, y, picture) = (corner.x, corner.y, svg.document(list, ""));
            pictures += &format!("<g transform=\"translate({x} {y})\">\n{picture}</g>\n");
        }
        ids::stamped(&Svg::new().document(self.page.display_list(), &pictures))
    }
}

/// An SVG document being written. What its scenes share is defined at the end.
pub(crate) struct Svg {
    pub(crate) out: String,
    /// Starts every id.
    prefix: String,
    lettering: Lettering,
    images: Vec<Arc<Image>>,
    gradients: usize,
}

impl Svg {
    pub(crate) fn new() -> Self {
        let (lettering, prefix) = (Lettering::default(), ids::PREFIX.to_string());
        Self { out: String::new(), prefix, lettering, images: Vec::new(), gradients: 0 }
    }

    /// A whole document of one scene, with some markup after it.
    fn document(mut self, list: &DisplayList, markup: &str) -> String {
        self.open(list);
        self.scene(list, true);
        self.out.push_str(markup);
        self.close();
        self.out
    }

    pub(crate) fn id(&self, name: &str) -> String {
        format!("{}{name}", self.prefix)
    }

    /// Writing to a string cannot fail, so `write!` on this type gives nothing back.
    pub(crate) fn write_fmt(&mut self, text: fmt::Arguments<'_>) {
        let _ = self.out.write_fmt(text);
    }

    pub(crate) fn open(&mut self, list: &DisplayList) {
        let (width, height, prefix) =
            (list.canvas().width(), list.canvas().height(), self.prefix.clone());
        writeln!(
            self,
            r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{width}" height="{height}" viewBox="0 0 {width} {height}" aria-label="{}">"#,
            Escaped(list.title())
        );
        if list.background().opacity() > 0.0 {
            writeln!(
                self,
                r#"<rect width="{width}" height="{height}"{}/>"#,
                Tint("fill", list.background())
            );
        }
        writeln!(
            self,
            r#"<g stroke-linecap="round" stroke-linejoin="round" font-family="{prefix},'DejaVu Sans',Verdana,sans-serif" text-rendering="geometricPrecision" paint-order="stroke" style="{PLAIN_TEXT}">"#
        );
    }

    /// Writes a scene, with its tooltips and links if it is `live`.
    pub(crate) fn scene(&mut self, list: &DisplayList, live: bool) {
        for item in list.items() {
            self.noted(list, item.node().filter(|_| live), |svg| svg.item(item));
        }
        for label in list.labels() {
            self.noted(list, live.then(|| label.node()), |svg| svg.label(label));
        }
        for caption in list.captions() {
            self.noted(list, None, |svg| svg.label(caption));
        }
    }

    pub(crate) fn close(&mut self) {
        let prefix = self.prefix.clone();
        writeln!(self, "</g>\n<defs>");
        let _ = std::mem::take(&mut self.lettering).define(&mut self.out, &prefix);
        for (place, icon) in std::mem::take(&mut self.images).iter().enumerate() {
            writeln!(
                self,
                r#"<image id="{prefix}i{place}" width="100" height="100"{}/>"#,
                Embedded(icon)
            );
        }
        writeln!(self, "</defs>\n</svg>");
    }

    /// Wraps what `body` writes in the node's link and tooltip.
    fn noted(&mut self, list: &DisplayList, node: Option<NodeId>, body: impl FnOnce(&mut Self)) {
        let Some(note) = node.and_then(|node| list.note(node)) else {
            body(self);
            return writeln!(self);
        };
        let target = note.link();
        match target {
            Some(target) => write!(self, r#"<a xlink:href="{}">"#, Escaped(target)),
            None => write!(self, "<g>"),
        }
        match (note.name.as_str(), note.size) {
            (name, 1) => write!(self, "<title>{}</title>", Escaped(name)),
            ("", size) => write!(self, "<title>{} nodes</title>", thousands(size)),
            (name, size) => {
                write!(self, "<title>{} ({} nodes)</title>", Escaped(name), thousands(size));
            }
        }
        body(self);
        writeln!(self, "{}", if target.is_some() { "</a>" } else { "</g>" });
    }

    fn item(&mut self, item: &Item) {
        match item {
            Item::Fill { path, paint, .. } => self.fill(path, paint),
            Item::Stroke { path, color, width, dashes, .. } => {
                write!(
                    self,
                    r#"<path fill="none"{} stroke-width="{}""#,
                    Tint("stroke", *color),
                    Number(*width)
                );
                if let Some([dash, gap]) = dashes.map(|lengths| lengths.map(Number)) {
                    write!(self, r#" stroke-dasharray="{dash} {gap}""#);
                }
                write!(self, r#" d="{}"/>"#, Data(path));
            }
            // A line of no length with round ends is the shortest way to write a dot.
            Item::Dots { color, radius, points, .. } => {
                write!(
                    self,
                    r#"<path{} stroke-width="{}" d=""#,
                    Tint("stroke", *color),
                    Number(2.0 * radius)
                );
                points.iter().for_each(|point| write!(self, "M{:.1} {:.1}h0", point.x, point.y));
                write!(self, r#""/>"#);
            }
            Item::Dot { circle, color, outline, .. } => {
                write!(
                    self,
                    r#"<circle cx="{}" cy="{}" r="{}"{}"#,
                    Number(circle.center.x),
                    Number(circle.center.y),
                    Number(circle.radius),
                    Tint("fill", *color)
                );
                if let Some((color, width)) = outline {
                    write!(
                        self,
                        r#" stroke="{color}" stroke-width="{}" paint-order="fill""#,
                        Number(*width)
                    );
                }
                write!(self, "/>");
            }
            Item::Image { image, bounds, .. } => self.image(image, *bounds),
            _ => {}
        }
    }

    fn fill(&mut self, path: &BezPath, paint: &Paint) {
        match paint {
            Paint::Solid(color) => {
                write!(self, r#"<path{} d="{}"/>"#, Tint("fill", *color), Data(path));
            }
            Paint::Vertical { top, bottom, stops, .. } => {
                let (top, bottom) = (Number(*top), Number(*bottom));
                let line = format_args!(r#"x1="0" x2="0" y1="{top}" y2="{bottom}""#);
                self.gradient("linearGradient", line, stops, path);
            }
            Paint::Radial { circle, stops, .. } => {
                let [x, y, radius] = [circle.center.x, circle.center.y, circle.radius].map(Number);
                let circle = format_args!(r#"cx="{x}" cy="{y}" r="{radius}""#);
                self.gradient("radialGradient", circle, stops, path);
            }
            _ => {}
        }
    }

    fn image(&mut self, image: &Arc<Image>, bounds: Rect) {
        let known = self.images.iter().position(|known| Arc::ptr_eq(known, image));
        let place = known.unwrap_or_else(|| {
            self.images.push(Arc::clone(image));
            self.images.len() - 1
        });
        let (width, height) = (bounds.width() / 100.0, bounds.height() / 100.0);
        let fit = syntax::Transform(Affine::new([width, 0.0, 0.0, height, bounds.x0, bounds.y0]));
        let id = self.id(&format!("i{place}"));
        write!(self, r##"<use xlink:href="#{id}" pointer-events="none"{fit}/>"##);
    }

    fn gradient(
        &mut self,
        element: &str,
        geometry: fmt::Arguments<'_>,
        stops: &[(f32, Color)],
        path: &BezPath,
    ) {
        self.gradients += 1;
        let id = self.id(&format!("p{}", self.gradients));
        write!(self, r#"<{element} id="{id}" gradientUnits="userSpaceOnUse" {geometry}>"#);
        for (offset, color) in stops {
            write!(
                self,
                r#"<stop offset="{offset:.3}" stop-color="{color}" stop-opacity="{}"/>"#,
                Number(color.opacity())
            );
        }
        write!(
            self,
            r#"</{element}><path fill="url(#{id})" pointer-events="none" d="{}"/>"#,
            Data(path)
        );
    }

    fn label(&mut self, label: &Label) {
        let _ = self.lettering.label(&mut self.out, &self.prefix, label);
    }
}
