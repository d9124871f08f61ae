//! What a figure takes that is no plain value: a closure, fonts and folders of icons.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hyperbolic_core::{Hierarchy, NodeId};
use hyperbolic_render_svg::NodeStyle;

use super::Figure;
use crate::Error;

type StyleFn = dyn Fn(&dyn Hierarchy, NodeId, &mut NodeStyle) + Send + Sync;

/// The closure of [`Figure::style`].
#[derive(Clone)]
pub(crate) struct Restyle(pub(super) Arc<StyleFn>);

impl fmt::Debug for Restyle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Restyle")
    }
}

/// # Styles, fonts and icons
impl Figure {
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
