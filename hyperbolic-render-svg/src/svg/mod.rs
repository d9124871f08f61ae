mod font;
mod syntax;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Write};

use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};
use hyperbolic_core::NodeId;
use hyperbolic_core::kurbo::{Affine, BezPath};

use crate::icon::Icon;
use crate::scene::{DASHES, HALO_WIDTH, HOLLOW_WIDTH, Item, Paint};
use crate::text::thousands;
use crate::{Color, Label, Scene};
use syntax::{Data, Escaped, Number, Tint, is_safe_link};

impl Scene {
    /// The picture as an SVG document, with selectable text, tooltips and links.
    ///
    /// It carries the glyphs that it needs, and so looks the same everywhere. Only `http`,
    /// `https`, `mailto` and relative targets become links.
    pub fn to_svg(&self) -> String {
        let mut svg = Svg::new(self);
        svg.open(self);
        svg.scene(self, true);
        svg.close();
        svg.out
    }
}

/// An SVG document being written. What its scenes share is defined at the end.
pub(crate) struct Svg {
    pub(crate) out: String,
    /// Starts every id, so that several pictures can stand in one web page.
    prefix: String,
    characters: BTreeSet<char>,
    glyphs: BTreeMap<(usize, u32), Arc<crate::text::Outline>>,
    icons: Vec<Arc<Icon>>,
    gradients: usize,
}

impl Svg {
    pub(crate) fn new(first: &Scene) -> Self {
        let look = format!("{:?}{}{}", first.canvas, first.background, first.items.len());
        let texts =
            first.labels.iter().chain(&first.captions).flat_map(|label| label.text().bytes());
        let prefix = format!("h{:08x}", syntax::fingerprint(look.bytes().chain(texts)));
        Self {
            out: String::new(),
            prefix,
            characters: BTreeSet::new(),
            glyphs: BTreeMap::new(),
            icons: Vec::new(),
            gradients: 0,
        }
    }

    pub(crate) fn id(&self, name: &str) -> String {
        format!("{}{name}", self.prefix)
    }

    /// Writing to a string cannot fail, so `write!` on this type gives nothing back.
    pub(crate) fn write_fmt(&mut self, text: fmt::Arguments<'_>) {
        let _ = self.out.write_fmt(text);
    }

    pub(crate) fn open(&mut self, scene: &Scene) {
        let (width, height, prefix) =
            (scene.canvas.width(), scene.canvas.height(), self.prefix.clone());
        writeln!(
            self,
            r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{width}" height="{height}" viewBox="0 0 {width} {height}" aria-label="{}">"#,
            Escaped(&scene.title)
        );
        writeln!(self, r#"<rect width="{width}" height="{height}" fill="{}"/>"#, scene.background);
        writeln!(
            self,
            r#"<g stroke-linecap="round" stroke-linejoin="round" font-family="{prefix},'DejaVu Sans',Verdana,sans-serif" text-rendering="geometricPrecision" paint-order="stroke" style="white-space:pre">"#
        );
    }

    /// Writes a scene, with its tooltips and links if it is `live`.
    pub(crate) fn scene(&mut self, scene: &Scene, live: bool) {
        for item in &scene.items {
            let node = match *item {
                Item::Fill { node, .. } => node,
                Item::Dot { node, .. } => Some(node),
                _ => None,
            };
            self.noted(scene, node.filter(|_| live), |svg| svg.item(item));
        }
        for label in scene.labels.iter().chain(&scene.captions) {
            self.noted(scene, label.node.filter(|_| live), |svg| svg.label(label));
        }
    }

    pub(crate) fn close(&mut self) {
        let prefix = self.prefix.clone();
        writeln!(self, "</g>\n<defs>");
        if let Some(subset) = font::subset(&self.characters) {
            writeln!(
                self,
                "<style>@font-face{{font-family:{prefix};src:url(data:font/ttf;base64,{})}}</style>",
                BASE64_STANDARD.encode(subset)
            );
        }
        for ((face, glyph), outline) in std::mem::take(&mut self.glyphs) {
            writeln!(
                self,
                r#"<path id="{prefix}g{face}-{glyph}" d="{}"/>"#,
                Data(&(Affine::scale(100.0) * &outline.path))
            );
        }
        for (place, icon) in std::mem::take(&mut self.icons).iter().enumerate() {
            let data = BASE64_STANDARD.encode(&icon.data);
            writeln!(
                self,
                r#"<image id="{prefix}i{place}" width="100" height="100" xlink:href="data:{};base64,{data}"/>"#,
                icon.media_type
            );
        }
        writeln!(self, "</defs>\n</svg>");
    }

    /// Wraps what `body` writes in the node's link and tooltip.
    fn noted(&mut self, scene: &Scene, node: Option<NodeId>, body: impl FnOnce(&mut Self)) {
        let Some(note) = node.and_then(|node| scene.notes.get(&node)) else {
            body(self);
            return writeln!(self);
        };
        let target = note.target.as_deref().map(str::trim).filter(|target| is_safe_link(target));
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
            Item::Fill { path, paint: Paint::Solid(color), .. } => {
                write!(self, r#"<path{} d="{}"/>"#, Tint("fill", *color), Data(path));
            }
            Item::Fill { path, paint: Paint::Vertical(top, bottom, stops), .. } => {
                self.gradient(
                    "linearGradient",
                    format_args!(r#"x1="0" x2="0" y1="{}" y2="{}""#, Number(*top), Number(*bottom)),
                    stops,
                    path,
                );
            }
            Item::Fill { path, paint: Paint::Radial(circle, stops), .. } => {
                let (x, y, radius) =
                    (Number(circle.center.x), Number(circle.center.y), Number(circle.radius));
                self.gradient(
                    "radialGradient",
                    format_args!(r#"cx="{x}" cy="{y}" r="{radius}""#),
                    stops,
                    path,
                );
            }
            Item::Stroke { path, color, width, dashed } => {
                write!(
                    self,
                    r#"<path fill="none"{} stroke-width="{}""#,
                    Tint("stroke", *color),
                    Number(*width)
                );
                if *dashed {
                    write!(
                        self,
                        r#" stroke-dasharray="{} {}""#,
                        Number(DASHES[0] * width),
                        Number(DASHES[1] * width)
                    );
                }
                write!(self, r#" d="{}"/>"#, Data(path));
            }
            // A line of no length with round ends is the shortest way to write a dot.
            Item::Dots { color, radius, points } => {
                write!(
                    self,
                    r#"<path{} stroke-width="{}" d=""#,
                    Tint("stroke", *color),
                    Number(2.0 * radius)
                );
                points.iter().for_each(|point| write!(self, "M{:.1} {:.1}h0", point.x, point.y));
                write!(self, r#""/>"#);
            }
            Item::Dot { circle, color, hollow, .. } => {
                write!(
                    self,
                    r#"<circle cx="{}" cy="{}" r="{}" fill="{}""#,
                    Number(circle.center.x),
                    Number(circle.center.y),
                    Number(circle.radius),
                    hollow.unwrap_or(*color)
                );
                if hollow.is_some() {
                    write!(
                        self,
                        r#" stroke="{color}" stroke-width="{HOLLOW_WIDTH}" paint-order="fill""#
                    );
                }
                write!(self, "/>");
            }
            Item::Image { icon, bounds } => {
                let place =
                    self.icons.iter().position(|known| Arc::ptr_eq(known, icon)).unwrap_or_else(
                        || {
                            self.icons.push(Arc::clone(icon));
                            self.icons.len() - 1
                        },
                    );
                let (prefix, fit) = (
                    self.prefix.clone(),
                    Affine::new([
                        bounds.width() / 100.0,
                        0.0,
                        0.0,
                        bounds.height() / 100.0,
                        bounds.x0,
                        bounds.y0,
                    ]),
                );
                write!(
                    self,
                    r##"<use xlink:href="#{prefix}i{place}" pointer-events="none"{}/>"##,
                    syntax::Transform(fit)
                );
            }
        }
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
        let shaped = &label.shaped;
        let halo = |svg: &mut Self, size: f64| {
            label.halo.into_iter().for_each(|halo| {
                write!(
                    svg,
                    r#"{} stroke-width="{}""#,
                    Tint("stroke", halo),
                    Number(HALO_WIDTH * size)
                );
            });
        };
        if shaped.borrowed {
            // Another's font is not ours to embed, so its glyphs are drawn as shapes, under clear text.
            let (prefix, place) = (
                self.prefix.clone(),
                syntax::Transform(label.baseline().pre_scale(label.size / 100.0)),
            );
            write!(self, "<g{place}{}", Tint("fill", label.color));
            halo(self, 100.0);
            write!(self, ">");
            for glyph in &shaped.glyphs {
                self.glyphs.entry(glyph.key).or_insert_with(|| Arc::clone(&glyph.outline));
                let ((face, id), x, y) =
                    (glyph.key, Number(100.0 * glyph.offset.x), Number(100.0 * glyph.offset.y));
                write!(self, r##"<use xlink:href="#{prefix}g{face}-{id}" x="{x}" y="{y}"/>"##);
            }
            write!(self, "</g>");
        }
        write!(
            self,
            r#"<text{} font-size="{}""#,
            syntax::Transform(label.baseline()),
            Number(label.size)
        );
        if shaped.right_to_left {
            write!(self, r#" direction="rtl" text-anchor="end""#);
        }
        if shaped.borrowed {
            write!(self, r#" fill-opacity="0" textLength="{}""#, Number(shaped.width * label.size));
        } else {
            self.characters.extend(shaped.text.chars());
            write!(self, "{}", Tint("fill", label.color));
            halo(self, label.size);
        }
        write!(self, ">{}</text>", Escaped(&shaped.text));
    }
}
