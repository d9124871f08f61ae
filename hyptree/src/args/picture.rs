use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::Args;
use hyperbolic_core::{Canvas, Error, Links, Model, Tree};
use hyperbolic_layout::Mapping;
use hyperbolic_render_svg::{ColorBy, Renderer, Theme};

use super::{Layout, Reading, one_of, within};
use crate::failure::Failure;

/// A canvas as `600` or `800x600`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Size(pub(crate) Canvas);

impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (width, height) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
        let side = |side: &str| {
            side.trim().parse::<u32>().map_err(|_| {
                "write it as 600 or 800x600, from 16 to 16384 pixels a side".to_owned()
            })
        };
        Canvas::new(side(width)?, side(height)?).map(Self).map_err(|error| error.to_string())
    }
}

#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "Picture")]
pub(crate) struct Picture {
    /// The size in pixels, as 600 or 800x600 [default: 800, and for cct 1200 wide]
    #[arg(long)]
    pub(crate) size: Option<Size>,
    /// Pixels of a PNG or GIF to each pixel of the picture
    #[arg(long, default_value_t = 1.0, value_parser = within(0.05, 32.0))]
    pub(crate) scale: f64,
    /// The colours of the page [default: light]
    #[arg(long, ignore_case = true, value_parser = one_of(&[("light", Theme::Light), ("dark", Theme::Dark)]))]
    pub(crate) theme: Option<Theme>,
    /// What the colours mean: branch, depth, type, or the name of an attribute [default: branch]
    #[arg(long, value_name = "WHAT")]
    pub(crate) color_by: Option<String>,
    /// Which non-tree edges are drawn: those into or out of the focus, or all (wedge, h3) [default: none]
    #[arg(long, ignore_case = true, value_parser = one_of(&Self::LINKS))]
    pub(crate) links: Option<Links>,
    /// Draw this node's links too (wedge, h3); may be repeated
    #[arg(long, value_name = "NODE")]
    pub(crate) links_of: Vec<String>,
    /// Put this node's children away; may be repeated
    #[arg(long, value_name = "NODE")]
    pub(crate) collapse: Vec<String>,
    /// Mark the nodes whose labels hold this text, and their paths
    #[arg(long, value_name = "TEXT")]
    pub(crate) search: Option<String>,
    /// The most characters in a label; 0 for no labels [default: 25]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(0..=500))]
    label_length: Option<u16>,
    /// Give every node with some room a whole, level label, even where labels overlap (wedge, h3)
    #[arg(long)]
    long_text: bool,
    /// A font for the glyphs that the embedded one lacks; may be repeated
    #[arg(long, value_name = "FILE")]
    font: Vec<PathBuf>,
    /// Take no glyphs from this machine's fonts
    #[arg(long)]
    no_system_fonts: bool,
    /// A folder that icons may come from, besides the input's own; may be repeated
    #[arg(long, value_name = "FOLDER", value_parser = folder)]
    icon_dir: Vec<PathBuf>,
    /// Below 1, draw more of the tree into the middle; from 0.1 to 10 (wedge)
    #[arg(long, value_name = "FACTOR")]
    pub(crate) stretch: Option<f64>,
    /// Use two foci to fill a wide canvas (wedge)
    #[arg(long)]
    pub(crate) fill_width: bool,
    /// Show this node, usually an ancestor, as a second focus (wedge)
    #[arg(long, value_name = "NODE", conflicts_with = "fill_width")]
    pub(crate) second_focus: Option<String>,
    /// Draw the hemispheres of the nearer nodes (h3)
    #[arg(long)]
    pub(crate) hemispheres: bool,
}

impl Picture {
    pub(crate) const LINKS: [(&str, Links); 5] = [
        ("none", Links::None),
        ("in", Links::Incoming),
        ("out", Links::Outgoing),
        ("both", Links::Both),
        ("all", Links::All),
    ];

    pub(crate) fn mapping(&self, model: Option<Model>) -> Result<Mapping, Error> {
        let mapping = model.into_iter().fold(Mapping::new(), Mapping::model);
        self.stretch.into_iter().try_fold(
            if self.fill_width { mapping.fill_width() } else { mapping },
            Mapping::stretch,
        )
    }

    pub(crate) fn renderer(&self, tree: &Tree, reading: &Reading) -> Result<Renderer, Failure> {
        let color_by = color_by(self.color_by.as_deref().unwrap_or("branch"), tree)
            .map_err(|cause| Failure::of(reading.name(), cause))?;
        let renderer = Renderer::new()
            .theme(self.theme.unwrap_or_default())
            .color_by(color_by)
            .long_text(self.long_text)
            .system_fonts(!self.no_system_fonts)
            .icon_directories(reading.folder().into_iter().chain(self.icon_dir.iter().cloned()));
        let length = self.label_length.map(usize::from).or(self.long_text.then_some(200));
        self.font.iter().try_fold(
            length.into_iter().fold(renderer, Renderer::label_length),
            |renderer, path| {
                let data = if path.exists() && !path.is_file() {
                    Ok(Vec::new())
                } else {
                    std::fs::read(path)
                };
                renderer
                    .fallback_font(data.map_err(|cause| Failure::of(path.display(), cause))?)
                    .map_err(|cause| Failure::of(path.display(), cause))
            },
        )
    }

    /// As [`Placing::special`](super::Placing::special).
    pub(crate) fn special(&self) -> [(&'static str, bool, &'static [Layout]); 7] {
        use Layout::{H3, Wedge};
        [
            ("links", self.links.is_some(), &[Wedge, H3]),
            ("links-of", !self.links_of.is_empty(), &[Wedge, H3]),
            ("long-text", self.long_text, &[Wedge, H3]),
            ("stretch", self.stretch.is_some(), &[Wedge]),
            ("fill-width", self.fill_width, &[Wedge]),
            ("second-focus", self.second_focus.is_some(), &[Wedge]),
            ("hemispheres", self.hemispheres, &[H3]),
        ]
    }
}

fn folder(text: &str) -> Result<PathBuf, &'static str> {
    if Path::new(text).is_dir() { Ok(text.into()) } else { Err("there is no such folder") }
}

/// One of our own meanings, or an attribute. In another letter case, an attribute goes first.
fn color_by(name: &str, tree: &Tree) -> Result<ColorBy, Error> {
    let own = |name: &str| match name {
        "branch" => Some(ColorBy::Branch),
        "depth" => Some(ColorBy::Depth),
        "type" => Some(ColorBy::Type),
        _ => None,
    };
    match (own(name), tree.find_attribute(name)) {
        (Some(meaning), _) => Ok(meaning),
        (None, Ok(attribute)) => Ok(ColorBy::Attribute(attribute.to_owned())),
        (None, Err(unknown)) => own(&name.to_lowercase()).ok_or(unknown),
    }
}
