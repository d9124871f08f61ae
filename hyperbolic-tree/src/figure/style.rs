//! The options that say how a picture looks, and the renderer that they make.

use std::path::{Path, PathBuf};

use hyperbolic_core::{Canvas, Hierarchy, Links, NodeId, Tree};
use hyperbolic_render_svg::{ColorBy, NodeStyle, Renderer, Theme};

use super::Figure;
use crate::{Error, NodeQuery};

/// The most characters of a label in the long-text mode, unless a length is set.
const LONG_LABEL: usize = 200;

/// # The picture
impl Figure {
    /// Sets the size: by default 800 pixels a side, and 1200 wide for cylinders or two foci. A
    /// larger picture shows more.
    #[must_use]
    pub fn size(self, canvas: Canvas) -> Self {
        self.set(|options| options.size = Some(canvas))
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

    /// Chooses what the colours mean: `branch`, which is the default, `depth`, `type`, or the name
    /// of an attribute.
    #[must_use]
    pub fn color_by(self, what: impl Into<String>) -> Self {
        self.set(|options| options.color_by = Some(what.into()))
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

    /// Whether every node with some room gets a whole, level label, even where labels overlap.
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
        Self { renderer: self.renderer.style(style), ..self }
    }

    /// Adds a font for the glyphs that the embedded one lacks.
    ///
    /// # Errors
    /// If the file cannot be read, or is not a TrueType or OpenType font with outlines.
    pub fn font(self, path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        // A device or a pipe may never end.
        let data =
            if path.exists() && !path.is_file() { Ok(Vec::new()) } else { std::fs::read(path) };
        let added =
            data.map_err(Error::input).and_then(|data| Ok(self.renderer.fallback_font(data)?));
        Ok(Self { renderer: added.map_err(|error| error.at(path.display()))?, ..self })
    }

    /// Whether missing glyphs are looked for in the fonts of the machine, as they are by default.
    #[cfg(feature = "system-fonts")]
    #[must_use]
    pub fn system_fonts(self, used: bool) -> Self {
        Self { renderer: self.renderer.system_fonts(used), ..self }
    }

    /// Adds a folder that icons may come from, besides that of the [`source`](Self::source).
    #[must_use]
    pub fn icon_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.icon_folders.push(folder.into());
        self
    }

    /// A renderer with these options, for the frames of a navigator or an animation.
    ///
    /// # Errors
    /// If the colours are to mean an attribute that no node has.
    pub fn renderer(&self) -> Result<Renderer, Error> {
        let options = &self.options;
        let long_text = options.long_text == Some(true);
        let color_by = color_by(options.color_by(), self.tree()).map_err(|it| self.blame(it))?;
        let folders =
            self.own_folder().into_iter().chain(self.icon_folders.iter().map(AsRef::as_ref));
        let renderer = (self.renderer.clone())
            .theme(options.theme())
            .color_by(color_by)
            .long_text(long_text)
            .icon_directories(folders);
        let length = options.label_length.or(long_text.then_some(LONG_LABEL));
        Ok(length.into_iter().fold(renderer, Renderer::label_length))
    }

    /// The folder that the source lies in. A stream has none, even under a name like `/dev/stdin`.
    fn own_folder(&self) -> Option<&Path> {
        let file = self.source.as_ref().filter(|source| source.is_file())?;
        file.parent().filter(|&folder| folder != "/dev")
    }
}

/// One of our own meanings, or an attribute. In another letter case, an attribute goes first.
fn color_by(name: &str, tree: &Tree) -> Result<ColorBy, hyperbolic_core::Error> {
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
