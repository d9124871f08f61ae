//! The options that say how a picture looks.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hyperbolic_core::{Canvas, Hierarchy, Links, NodeId};
use hyperbolic_render_svg::{NodeStyle, Palette, Theme};

use super::Figure;
use crate::{Error, NodeQuery};

type StyleFn = dyn Fn(&dyn Hierarchy, NodeId, &mut NodeStyle) + Send + Sync;

/// The closure of [`Figure::style`].
#[derive(Clone)]
pub(crate) struct Restyle(pub(super) Arc<StyleFn>);

impl fmt::Debug for Restyle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Restyle")
    }
}

/// # The picture
impl Figure {
    /// Sets the size of the whole picture. By default the tree has 800 pixels a side, and 1200 across
    /// for cylinders or two foci. A larger picture shows more.
    #[must_use]
    pub fn size(self, canvas: Canvas) -> Self {
        self.set(|options| options.size = Some(canvas.with_margins([0; 4])))
    }

    /// Sets the pixels of a PNG to each pixel of the picture.
    ///
    /// # Errors
    /// If it is outside 0.05 to 32.
    pub fn scale(self, scale: f64) -> Result<Self, Error> {
        hyperbolic_core::Error::check("the scale", scale, 0.05..=32.0, "from 0.05 to 32")?;
        Ok(Self { scale, ..self })
    }

    /// Chooses the colours of the page.
    #[must_use]
    pub fn theme(self, theme: Theme) -> Self {
        self.set(|options| options.theme = Some(theme))
    }

    /// Chooses what the colours mean: `branch`, `depth`, `type`, `media`, or the name of an
    /// attribute. By default that is the first ring's attribute, or else `branch`.
    #[must_use]
    pub fn color_by(self, what: impl Into<String>) -> Self {
        self.set(|options| options.color_by = Some(what.into()))
    }

    /// Chooses the colours of the tree, and those of the values that it names in any ring.
    #[must_use]
    pub fn palette(self, palette: Palette) -> Self {
        self.set(|options| options.palette = Some(palette))
    }

    /// Adds a band around the disk, outside any earlier ones, with each leaf's value of an attribute.
    #[must_use]
    pub fn ring(self, attribute: impl Into<String>) -> Self {
        let attribute = Some(attribute.into()).filter(|it| !self.options.rings().contains(it));
        self.set(|options| options.rings.get_or_insert_default().extend(attribute))
    }

    /// Makes the area of each dot proportional to a numeric attribute (disk and ball). A node
    /// without it has no dot.
    #[must_use]
    pub fn size_by(self, attribute: impl Into<String>) -> Self {
        self.set(|options| options.size_by = Some(attribute.into())).with_amounts()
    }

    /// Chooses which non-tree edges are drawn (disk and ball).
    #[must_use]
    pub fn links(self, links: Links) -> Self {
        self.set(|options| options.links = Some(links))
    }

    /// Draws a node's non-tree edges too (disk and ball).
    #[must_use]
    pub fn links_of(mut self, node: impl Into<NodeQuery>) -> Self {
        self.nodes.linked.push(node.into().tied_to(&self.data.tree));
        self
    }

    /// Marks the first 1,000 nodes whose labels hold a text, and their paths.
    #[must_use]
    pub fn search(self, text: impl Into<String>) -> Self {
        self.set(|options| options.search = Some(text.into()))
    }

    /// Sets how many characters a label has at most: 25 by default, and up to 500. With 0 there are
    /// no labels.
    #[must_use]
    pub fn label_length(self, characters: usize) -> Self {
        self.set(|options| options.label_length = Some(characters))
    }

    /// Whether labels are whole and level, and overlap a little where no spot is free.
    #[must_use]
    pub fn long_text(self, long_text: bool) -> Self {
        self.set(|options| options.long_text = Some(long_text))
    }

    /// Lets a closure restyle each node that is drawn.
    #[must_use]
    pub fn style(
        self,
        style: impl Fn(&dyn Hierarchy, NodeId, &mut NodeStyle) + Send + Sync + 'static,
    ) -> Self {
        Self { restyle: Some(Restyle(Arc::new(style))), ..self }
    }

    /// Adds a font for the glyphs that the embedded one lacks.
    ///
    /// # Errors
    /// If the file cannot be read, or is not a TrueType or OpenType font with outlines.
    pub fn font(mut self, path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        // A device or a pipe may never end.
        let data =
            if path.exists() && !path.is_file() { Ok(Vec::new()) } else { std::fs::read(path) };
        let added =
            data.map_err(Error::input).and_then(|data| Ok(self.fonts().fallback_font(data)?));
        let fonts = added.map_err(|error| error.at(path.display()))?;
        self.other_files.push(path.to_owned());
        Ok(Self { fonts: Arc::new(fonts.into()), ..self })
    }

    /// Whether missing glyphs are looked for in the fonts of the machine, as they are by default.
    #[cfg(feature = "system-fonts")]
    #[must_use]
    pub fn system_fonts(self, used: bool) -> Self {
        Self { fonts: Arc::new(self.fonts().system_fonts(used).into()), ..self }
    }

    /// Adds a folder that icons may come from, besides that of the [`source`](Self::source).
    #[must_use]
    pub fn icon_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.icon_folders.push(folder.into());
        self
    }
}
