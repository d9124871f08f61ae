//! The renderer that the options make.

use std::path::Path;

use hyperbolic_render_svg::{ColorBy, Renderer};

use super::Figure;
use crate::{Error, Layout};

/// The most characters of a label in the long-text mode, unless a length is set.
const LONG_LABEL: usize = 200;

impl Figure {
    /// A renderer with these options, for the frames of a navigator or an animation.
    ///
    /// # Errors
    /// If a table matches no node, or an attribute is to be shown that no node has.
    pub fn renderer(&self) -> Result<Renderer, Error> {
        self.data.given.check()?;
        let options = &self.options;
        let long_text = options.long_text == Some(true);
        let folders =
            self.own_folder().into_iter().chain(self.icon_folders.iter().map(AsRef::as_ref));
        let mut renderer = (self.renderer.clone())
            .theme(options.theme())
            .long_text(long_text)
            .icon_directories(folders)
            .title(options.title.clone().unwrap_or_default())
            .caption(options.caption.clone().unwrap_or_default());
        let length = options.label_length.or(long_text.then_some(LONG_LABEL));
        renderer = length.into_iter().fold(renderer, Renderer::label_length);
        renderer = options.font_size.into_iter().fold(renderer, Renderer::font_size);
        renderer = options.background.into_iter().fold(renderer, Renderer::background);
        self.with_encodings(renderer)
    }

    fn with_encodings(&self, mut renderer: Renderer) -> Result<Renderer, Error> {
        let options = &self.options;
        let find = |flag: &str, name: &str| {
            self.tree().find_attribute(name).map_err(|it| Error::input(it).at(flag).at(&self.name))
        };
        for name in options.rings().iter().filter(|_| options.layout() == Layout::Wedge) {
            renderer = renderer.ring(find("--ring", name)?);
        }
        if let Some(name) = options.size_by.as_ref().filter(|_| options.layout() != Layout::Cct) {
            renderer = renderer.size_by(find("--size-by", name)?);
        }
        let color_by = self.meaning_of_colors().map_err(|cause| self.blame(cause))?;
        Ok(options.palette.clone().into_iter().fold(renderer, Renderer::palette).color_by(color_by))
    }

    /// One of our own meanings, or an attribute. An attribute goes first if it is a ring's or a joined
    /// column, or if the name is in another letter case than ours.
    fn meaning_of_colors(&self) -> Result<ColorBy, hyperbolic_core::Error> {
        let own = |name: &str| match name {
            "branch" => Some(ColorBy::Branch),
            "depth" => Some(ColorBy::Depth),
            "type" => Some(ColorBy::Type),
            _ => None,
        };
        let name = self.options.color_by();
        let is_theirs = self.options.rings().iter().any(|ring| ring == name)
            || (self.options.color_by.is_some() && self.data.given.has_column(name));
        match (own(name).filter(|_| !is_theirs), self.tree().find_attribute(name)) {
            (Some(meaning), _) => Ok(meaning),
            (None, Ok(attribute)) => Ok(ColorBy::Attribute(attribute.to_owned())),
            (None, Err(unknown)) => own(&name.to_lowercase()).ok_or(unknown),
        }
    }

    /// The folder that the source lies in. A stream has none, even under a name like `/dev/stdin`.
    fn own_folder(&self) -> Option<&Path> {
        let file = self.source.as_ref().filter(|source| source.is_file())?;
        file.parent().filter(|&folder| folder != "/dev")
    }
}
