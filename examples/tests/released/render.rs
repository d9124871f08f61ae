//! `hyperbolic-render-svg`.

use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io;
use std::path::PathBuf;

use hyperbolic_core::{Canvas, Event, Frame, Hierarchy, Navigator, NodeId, Tour, kurbo};
#[allow(unused_imports)]
use hyperbolic_render_svg::hyperbolic_core as _;
use hyperbolic_render_svg::{
    Animation, AnimationFormat, Color, ColorBy, Error, Label, NodeStyle, Pixels, Renderer, Scene,
    Theme,
};

use crate::Portable;

fn animation() {
    implements!(Animation: Clone + Copy + Debug + PartialEq + Portable);
    let _: fn(AnimationFormat) -> Animation = Animation::new;
    let _: fn(Animation, f64) -> Animation = Animation::scale;
    fn write<N: Navigator>(
        this: &Animation,
        out: impl io::Write,
        renderer: &mut Renderer,
        tour: &Tour,
        start: impl FnMut() -> N,
        progress: impl FnMut(usize, usize),
    ) -> Result<Vec<String>, Error> {
        Animation::write(this, out, renderer, tour, start, progress)
    }
}

fn animation_format() {
    implements!(AnimationFormat: Clone + Copy + Debug + Eq + PartialEq + Portable);
    let _ = [
        AnimationFormat::Gif,
        AnimationFormat::Png,
        AnimationFormat::Svg,
        AnimationFormat::JsonLines,
    ];
}

fn color() {
    implements!(Color: Clone + Copy + Debug + Display + Eq + Hash + Ord + PartialEq + PartialOrd + Portable);
    let _: fn(u8, u8, u8) -> Color = Color::rgb;
    const fn rgb(red: u8, green: u8, blue: u8) -> Color {
        Color::rgb(red, green, blue)
    }
    let _: fn(&str) -> Option<Color> = Color::parse;
    let _: fn(Color) -> [u8; 4] = Color::to_rgba;
}

fn color_by() {
    implements!(ColorBy: Clone + Debug + Default + Eq + PartialEq + Portable);
    let _: fn(String) -> ColorBy = ColorBy::Attribute;
    let _ = [ColorBy::Branch, ColorBy::Depth, ColorBy::Type];
}

fn error() {
    implements!(Error: Debug + Display + From<io::Error> + std::error::Error + Send + Sync + Unpin);
    let _ = |it: Error| {
        if let Error::RasterSize { width, height, .. } = it {
            let _: (f64, f64) = (width, height);
        }
    };
    let _: fn(io::Error) -> Error = Error::Io;
    let _ = [Error::Font];
}

fn label() {
    implements!(Label: Clone + Debug + Portable);
    let _: fn(&Label) -> NodeId = Label::node;
    let _: fn(&Label) -> &str = Label::text;
    let _: fn(&Label) -> f64 = Label::size;
    let _: fn(&Label) -> [kurbo::Point; 4] = Label::corners;
}

fn node_style() {
    implements!(NodeStyle: Clone + Debug + PartialEq + Portable);
    let _: fn(NodeStyle) -> Color = |it| it.color;
    let _: fn(NodeStyle) -> f64 = |it| it.size;
    let _: fn(NodeStyle) -> Option<String> = |it| it.label;
}

fn pixels() {
    implements!(Pixels: Clone + Debug + Eq + PartialEq + Portable);
    let _: fn(&Pixels) -> u32 = Pixels::width;
    let _: fn(&Pixels) -> u32 = Pixels::height;
    let _: fn(&Pixels) -> &[u8] = Pixels::rgba;
}

fn renderer() {
    implements!(Renderer: Clone + Debug + Default + Send + Sync + Unpin);
    let _: fn() -> Renderer = Renderer::new;
    let _: fn(Renderer, Theme) -> Renderer = Renderer::theme;
    let _: fn(Renderer, ColorBy) -> Renderer = Renderer::color_by;
    let _: fn(Renderer, usize) -> Renderer = Renderer::label_length;
    let _: fn(Renderer, bool) -> Renderer = Renderer::long_text;
    fn style(
        this: Renderer,
        style: impl Fn(&dyn Hierarchy, NodeId, &mut NodeStyle) + Send + Sync + 'static,
    ) -> Renderer {
        Renderer::style(this, style)
    }
    let _: fn(Renderer, Vec<u8>) -> Result<Renderer, Error> = Renderer::fallback_font;
    let _: fn(Renderer, bool) -> Renderer = Renderer::system_fonts;
    fn icons(
        this: Renderer,
        load: impl Fn(&str) -> io::Result<Vec<u8>> + Send + Sync + 'static,
    ) -> Renderer {
        Renderer::icons(this, load)
    }
    fn icon_directory(this: Renderer, directory: impl Into<PathBuf>) -> Renderer {
        Renderer::icon_directory(this, directory)
    }
    let _: fn(&mut Renderer, &dyn Hierarchy, &Frame) -> Scene = Renderer::scene;
    let _: fn(&mut Renderer, &dyn Hierarchy, &Frame) -> Scene = Renderer::next_scene;
}

fn scene() {
    implements!(Scene: Clone + Debug + Portable);
    let _: fn(&Scene, &dyn Hierarchy, &Frame) -> String = Scene::to_json;
    let _: fn(&Scene, f64) -> Result<Pixels, Error> = Scene::to_pixels;
    let _: fn(&Scene, f64) -> Result<Vec<u8>, Error> = Scene::to_png;
    let _: fn(&Scene) -> Canvas = Scene::canvas;
    let _: fn(&Scene) -> &[Label] = Scene::labels;
    let _: fn(&Scene) -> &[String] = Scene::warnings;
    let _: fn(&Scene, kurbo::Point) -> Option<NodeId> = Scene::label_at;
    let _: fn(&Scene, kurbo::Point) -> Event = Scene::click;
    let _: fn(&Scene) -> String = Scene::to_svg;
}

fn theme() {
    implements!(Theme: Clone + Copy + Debug + Default + Eq + PartialEq + Portable);
    let _ = [Theme::Light, Theme::Dark];
    let _: fn(Theme) -> Color = Theme::background;
}

const _: fn(&str) -> Cow<'_, str> = hyperbolic_render_svg::printable;
