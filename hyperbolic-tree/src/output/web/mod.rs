//! The interactive page. `hyperbolic-web` builds the script that it carries.

mod contents;

use std::io::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::GzEncoder;
use hyperbolic_core::{NodeId, Pruned};
use hyperbolic_render_svg::hyperbolic_scene::list_name;
use hyperbolic_render_svg::hyperbolic_scene::text::{cut, printable, thousands};
use hyperbolic_render_svg::{Color, Theme};

use crate::{Error, Figure, Options, Picture};
use contents::Contents;

const STYLE: &str = include_str!("../../../web/page.css");

/// A browser gives the module 4 GB at most, and a text 512 MB. These limits leave room in both.
const MOST_NODES: usize = 10_000_000;
const MOST_BYTES: usize = 350_000_000;
/// The most characters of the title of the window.
const LONGEST_TITLE: usize = 200;

/// A figure that can be moved through in a browser, as one HTML file that needs no network. It is
/// made by [`Figure::web_page`].
///
/// It holds the names, the shape, the links and the columns that its picture uses, and only a count
/// of what is put away. [`Figure::details`] and [`Figure::keep_hidden`] add more.
///
/// ```
/// # use hyperbolic_tree::{Figure, Tree};
/// let figure = Figure::new(&Tree::from_paths(["zoo/owl"], "/")?).title("Birds & beasts");
/// let mut file = Vec::new();
/// figure.web_page()?.write(&mut file)?;
/// assert!(String::from_utf8_lossy(&file).contains("<title>Birds &amp; beasts</title>"));
/// # Ok::<(), hyperbolic_tree::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WebPage {
    title: String,
    /// `None` to follow the reader's system.
    theme: Option<Theme>,
    still: Picture,
    packed: Vec<u8>,
    pruned: Pruned,
    warnings: Vec<String>,
}

impl Figure {
    /// The figure as an interactive page.
    ///
    /// # Errors
    /// If it is [unrolled](Self::unroll), or has over 10 million nodes or 350 MB of text; and as for
    /// [`draw`](Self::draw).
    pub fn web_page(&self) -> Result<WebPage, Error> {
        self.check_finite("a web page")?;
        let contents = Contents::of(self)?;
        self.check_page_size(contents.tree().node_count(), MOST_NODES, "nodes")?;
        let text_bytes = contents.tree().text_bytes().try_into().unwrap_or(usize::MAX);
        self.check_page_size(text_bytes, MOST_BYTES, "bytes of names and attributes")?;
        let (figure, left_out) = contents.to_figure()?;
        let (picture, packed) = (figure.draw()?, figure.pack()?);
        let packed =
            if contents.has_whole("icon") { packed } else { packed.with_numbered_icons()? };
        let bytes = packed.to_bytes()?;
        self.check_page_size(bytes.len(), MOST_BYTES, "bytes of names and attributes")?;

        // Packing has tried every icon, and the picture only those that it shows.
        let is_of_icons =
            |it: &&String| it.starts_with("the icon ") || it.contains(" icons are left");
        let others = picture.warnings().iter().filter(|it| !is_of_icons(it));
        let warnings = others.chain(packed.warnings()).cloned().chain(left_out).collect();
        Ok(WebPage {
            title: figure.page_title(),
            theme: chosen_theme(&self.options),
            still: picture,
            packed: gzip(&bytes).map_err(Error::output)?,
            pruned: contents.into_pruned(),
            warnings,
        })
    }

    fn check_page_size(&self, count: usize, most: usize, what: &str) -> Result<(), Error> {
        if count <= most {
            return Ok(());
        }
        let (count, most) = (thousands(count), thousands(most));
        let cause = format!("it has {count} {what}, and a web page holds at most {most}");
        Err(Error::input(cause).at(&self.name))
    }

    fn page_title(&self) -> String {
        match self.options.title.as_deref().map(str::trim) {
            None | Some("") => list_name(self.tree(), NodeId::ROOT, LONGEST_TITLE),
            Some(title) => printable(&cut(title, LONGEST_TITLE)).into_owned(),
        }
    }
}

impl WebPage {
    /// The endings of its files.
    pub const ENDINGS: &[&str] = &["html", "htm"];

    /// The ES module that defines the element `<hyp-tree>`.
    pub const SCRIPT: &str = include_str!("../../../web/hyp-tree.js");

    /// What the page holds, as the element takes it for its `data`: a packed figure in gzip.
    pub fn packed(&self) -> &[u8] {
        &self.packed
    }

    /// The picture that shows where no script runs.
    pub fn still(&self) -> &Picture {
        &self.still
    }

    /// Which nodes of the figure's tree it holds, and by what numbers the element knows them.
    pub fn nodes(&self) -> &Pruned {
        &self.pruned
    }

    /// What the user should be told: the still picture's warnings, and what the page leaves out.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Writes the page.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write(&self, mut out: impl Write) -> Result<(), Error> {
        let (still, block) = (self.still.to_svg(), BASE64_STANDARD.encode(&self.packed));
        let title = self.title.replace('&', "&amp;").replace('<', "&lt;");
        let scheme = match self.theme {
            None => "light dark",
            Some(Theme::Dark) => "dark",
            Some(_) => "light",
        };
        write!(
            out,
            r#"<!DOCTYPE html>
<html lang="en" style="color-scheme: {scheme}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="hyptree">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>
{STYLE}</style>
</head>
<body>
<hyp-tree page>
{still}<script type="application/x-hyptree">{block}</script>
</hyp-tree>
<script type="module">
{}</script>
</body>
</html>
"#,
            Self::SCRIPT
        )
        .map_err(Error::output)
    }
}

/// A background that shows decides, as it does in the picture.
fn chosen_theme(options: &Options) -> Option<Theme> {
    let theme = |color: Color| if color.is_light() { Theme::Light } else { Theme::Dark };
    options.background.filter(|color| color.opacity() == 1.0).map(theme).or(options.theme)
}

fn gzip(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    encoder.finish()
}
