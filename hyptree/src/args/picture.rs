use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::Args;
use hyperbolic_tree::{Canvas, Error, Figure, Layout, Links, Palette, Theme};

use super::{Given, one_of, within};

const LINKS: [(&str, Links); 5] = [
    ("none", Links::None),
    ("in", Links::Incoming),
    ("out", Links::Outgoing),
    ("both", Links::Both),
    ("all", Links::All),
];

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
    /// The size in pixels, as 600 or 800x600 [default: 800 for the tree, and for cct 1200 wide, with room for the rest]
    #[arg(long)]
    pub(crate) size: Option<Size>,
    /// Pixels of a PNG or GIF to each pixel of the picture [default: 1]
    #[arg(long, value_parser = within(0.05, 32.0))]
    scale: Option<f64>,
    /// The colours of the page [default: light]
    #[arg(long, ignore_case = true, value_parser = one_of(&[("light", Theme::Light), ("dark", Theme::Dark)]))]
    theme: Option<Theme>,
    /// What the colours mean: branch, depth, type, media, or the name of an attribute [default: that of the first ring, or else branch]
    #[arg(long, value_name = "WHAT")]
    color_by: Option<String>,
    /// The colours of values: a name such as okabe-ito or magma, CSS colours parted by commas, or value=colour pairs
    #[arg(long)]
    palette: Option<Palette>,
    /// Draw a band around the disk with each leaf's value (wedge); may be repeated
    #[arg(long, value_name = "ATTRIBUTE")]
    ring: Vec<String>,
    /// Make the areas of dots proportional to this numeric attribute (wedge, h3)
    #[arg(long, value_name = "ATTRIBUTE")]
    size_by: Option<String>,
    /// Which non-tree edges are drawn: those into or out of the focus, or all (wedge, h3) [default: none]
    #[arg(long, ignore_case = true, value_parser = one_of(&LINKS))]
    links: Option<Links>,
    /// Draw this node's links too (wedge, h3); may be repeated
    #[arg(long, value_name = "NODE")]
    links_of: Vec<String>,
    /// Put this node's children away; may be repeated
    #[arg(long, value_name = "NODE")]
    collapse: Vec<String>,
    /// Mark the nodes whose labels hold this text, and their paths
    #[arg(long, value_name = "TEXT")]
    search: Option<String>,
    /// The most characters in a label; 0 for no labels [default: 25 on one line, 48 on two]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(0..=500))]
    label_length: Option<u16>,
    /// Whole, level labels, which overlap a little where no spot is free (wedge, h3)
    #[arg(long)]
    long_text: bool,
    /// A font for the glyphs that the embedded one lacks; may be repeated
    #[arg(long, value_name = "FILE")]
    pub(super) font: Vec<PathBuf>,
    /// Take no glyphs from this machine's fonts
    #[arg(long)]
    no_system_fonts: bool,
    /// A folder that icons may come from, besides the input's own; may be repeated
    #[arg(long, value_name = "FOLDER", value_parser = folder)]
    icon_dir: Vec<PathBuf>,
    /// Below 1, draw more of the tree into the middle; from 0.1 to 10 (wedge)
    #[arg(long, value_name = "FACTOR")]
    stretch: Option<f64>,
    /// Use two foci to fill a wide canvas (wedge)
    #[arg(long)]
    fill_width: bool,
    /// Show this node, usually an ancestor, as a second focus (wedge)
    #[arg(long, value_name = "NODE", conflicts_with = "fill_width")]
    second_focus: Option<String>,
    /// Draw the hemispheres of the nearer nodes (h3)
    #[arg(long)]
    hemispheres: bool,
    /// Make facets pale and strong in turn (cct)
    #[arg(long)]
    alternate_colors: bool,
}

impl Picture {
    pub(super) fn apply(&self, figure: Figure) -> Result<Figure, Error> {
        figure
            .each(self.size.map(|size| size.0), Figure::size)
            .each(self.theme, Figure::theme)
            .each(&self.color_by, Figure::color_by)
            .each(self.palette.clone(), Figure::palette)
            .each(&self.ring, Figure::ring)
            .each(&self.size_by, Figure::size_by)
            .each(self.links, Figure::links)
            .each(&self.links_of, Figure::links_of)
            .each(&self.collapse, Figure::collapse)
            .each(&self.search, Figure::search)
            .each(self.label_length.map(usize::from), Figure::label_length)
            .each(self.long_text.then_some(true), Figure::long_text)
            .each(&self.icon_dir, Figure::icon_dir)
            .each(self.fill_width.then_some(true), Figure::fill_width)
            .each(&self.second_focus, Figure::second_focus)
            .each(self.hemispheres.then_some(true), Figure::hemispheres)
            .each(self.alternate_colors.then_some(true), Figure::alternate_colors)
            .system_fonts(!self.no_system_fonts)
            .try_each(self.scale, Figure::scale)?
            .try_each(self.stretch, Figure::stretch)?
            .try_each(&self.font, Figure::font)
    }

    /// The pixels of a PNG or GIF to each pixel of the picture.
    pub(crate) fn scale(&self) -> f64 {
        self.scale.unwrap_or(1.0)
    }

    /// As [`Placing::special`](super::Placing::special).
    pub(super) fn special(&self) -> [(&'static str, bool, &'static [Layout]); 10] {
        use Layout::{Cct, H3, Wedge};
        [
            ("ring", !self.ring.is_empty(), &[Wedge]),
            ("size-by", self.size_by.is_some(), &[Wedge, H3]),
            ("links", self.links.is_some(), &[Wedge, H3]),
            ("links-of", !self.links_of.is_empty(), &[Wedge, H3]),
            ("long-text", self.long_text, &[Wedge, H3]),
            ("stretch", self.stretch.is_some(), &[Wedge]),
            ("fill-width", self.fill_width, &[Wedge]),
            ("second-focus", self.second_focus.is_some(), &[Wedge]),
            ("hemispheres", self.hemispheres, &[H3]),
            ("alternate-colors", self.alternate_colors, &[Cct]),
        ]
    }
}

fn folder(text: &str) -> Result<PathBuf, &'static str> {
    if Path::new(text).is_dir() { Ok(text.into()) } else { Err("there is no such folder") }
}
