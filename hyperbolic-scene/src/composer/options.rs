//! The setters of a [`Composer`].

use std::io;
use std::sync::Arc;

use hyperbolic_core::{Hierarchy, NodeId, Tree};

use super::Composer;
use super::hiding::Hiding;
use super::settings::Settings;
use crate::style::Icons;
use crate::text::TextMeasure;
use crate::{Image, NodeStyle};

impl<M: TextMeasure> Composer<M> {
    /// Changes how it draws.
    ///
    /// ```
    /// # use hyperbolic_scene::{Composer, Theme};
    /// let composer = Composer::new(|text: &str| text.len() as f64).settings(|settings| {
    ///     settings.theme = Theme::Dark;
    ///     settings.encodings.rings.push("diet".to_owned());
    /// });
    /// ```
    #[must_use]
    pub fn settings(mut self, change: impl FnOnce(&mut Settings)) -> Self {
        change(&mut self.settings);
        self.settings.clamp();
        Self { coloring: None, ..self }
    }

    /// Sets [`Settings::label_length`].
    #[must_use]
    pub fn label_length(self, characters: usize) -> Self {
        self.settings(|settings| settings.label_length = Some(characters))
    }

    /// Lets a closure restyle each node that is drawn.
    #[must_use]
    pub fn style(
        mut self,
        style: impl Fn(&dyn Hierarchy, NodeId, &mut NodeStyle) + Send + Sync + 'static,
    ) -> Self {
        self.style = Some(Arc::new(style));
        self
    }

    /// Shows the `icon` attributes of nodes, as the pictures that `load` gives for their values.
    #[must_use]
    pub fn icons(self, load: impl Fn(&str) -> io::Result<Image> + Send + Sync + 'static) -> Self {
        Self { icons: Icons::new(Arc::new(load)), ..self }
    }

    /// Says what is put away in the frames of a tree: all under some nodes, and all below a depth.
    /// Legends, rings and made-up names then take no account of it, until a frame shows it.
    #[must_use]
    pub fn hide(self, tree: &Tree, collapsed: Vec<NodeId>, max_depth: Option<usize>) -> Self {
        Self { hiding: Hiding::new(tree, collapsed, max_depth), ..self }
    }
}
