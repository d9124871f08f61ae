use std::collections::BTreeSet;
use std::fmt;
use std::path::PathBuf;

use hyperbolic_core::{Canvas, Frame, Hierarchy, NodeId};
use hyperbolic_scene::text::TextMeasure;
use hyperbolic_scene::{ColorBy, Composer, DisplayList, NodeStyle, PageText, Settings, Theme};

use crate::fonts::{Font, Fonts};
use crate::{Error, Scene, icon};

/// Colours and labels [`Frame`]s: a [`Composer`] with fonts. Keep one for many pictures, since it
/// caches glyphs and colours.
///
/// ```
/// # use hyperbolic_render_svg::hyperbolic_core::{Canvas, Frame, NodeId, Tree, frame::Node};
/// # use hyperbolic_render_svg::{Renderer, Theme};
/// let tree = Tree::from_paths(["R&D"], "/")?;
/// let mut frame = Frame::new(Canvas::default(), NodeId::ROOT);
/// frame.nodes.push(Node::new(NodeId::ROOT, (400.0, 400.0).into()));
/// let scene = Renderer::new().theme(Theme::Dark).scene(&tree, &frame);
/// assert!(scene.to_svg().contains(">R&amp;D</text>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Renderer {
    composer: Composer<Fonts>,
    has_told_of_glyphs: bool,
    /// The other warnings that have been given.
    told: BTreeSet<String>,
}

impl Renderer {
    /// A renderer with the light theme, which colours by branch.
    pub fn new() -> Self {
        Self {
            composer: Composer::new(Fonts::new()),
            has_told_of_glyphs: false,
            told: BTreeSet::new(),
        }
    }

    /// Takes the options of a composer in place of its own, and keeps its fonts.
    #[must_use]
    pub fn options_of(self, composer: Composer<impl TextMeasure>) -> Self {
        Self { composer: composer.with_measure(self.composer.measure().clone()), ..self }
    }

    /// Changes how it draws, as [`Composer::settings`] does. The next few methods set one thing each.
    #[must_use]
    pub fn settings(self, change: impl FnOnce(&mut Settings)) -> Self {
        Self { composer: self.composer.settings(change), ..self }
    }

    /// Chooses the theme.
    #[must_use]
    pub fn theme(self, theme: Theme) -> Self {
        self.settings(|settings| settings.theme = theme)
    }

    /// Chooses what the colours mean.
    #[must_use]
    pub fn color_by(self, color_by: ColorBy) -> Self {
        self.settings(|settings| settings.encodings.color_by = color_by)
    }

    /// Sets the text above the tree, for which [`fit`](Self::fit) makes room.
    #[must_use]
    pub fn title(self, title: impl Into<String>) -> Self {
        self.settings(|settings| settings.title = title.into())
    }

    /// Sets [`Settings::long_text`].
    #[must_use]
    pub fn long_text(self, long_text: bool) -> Self {
        self.settings(|settings| settings.long_text = long_text)
    }

    /// Sets [`Settings::alternate_colors`].
    #[must_use]
    pub fn alternate_colors(self, alternate: bool) -> Self {
        self.settings(|settings| settings.alternate_colors = alternate)
    }

    /// Lets a closure restyle each node that is drawn. For one that borrows your data, use
    /// [`scene_with`](Self::scene_with).
    ///
    /// ```
    /// # use hyperbolic_render_svg::{Color, Renderer, hyperbolic_core::Tree};
    /// # let tree = Tree::from_paths(["tests/passed", "tests/failed"], "/")?;
    /// # let frame = hyperbolic_layout::WedgeLayout::new(&tree).view().frame(Default::default());
    /// let mut renderer = Renderer::new().style(|tree, node, style| {
    ///     if tree.label(node) == "failed" {
    ///         (style.color, style.size) = (Color::rgb(200, 0, 0), 2.0);
    ///     }
    /// });
    /// assert!(renderer.scene(&tree, &frame).to_svg().contains("#c80000"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn style(
        self,
        style: impl Fn(&dyn Hierarchy, NodeId, &mut NodeStyle) + Send + Sync + 'static,
    ) -> Self {
        Self { composer: self.composer.style(style), ..self }
    }

    /// Adds a font for the glyphs that the embedded DejaVu Sans lacks. It goes before system fonts.
    ///
    /// # Errors
    /// If the data is not a TrueType or OpenType font with outlines.
    pub fn fallback_font(mut self, data: Vec<u8>) -> Result<Self, Error> {
        self.composer.measure_mut().add(data, 0).ok_or(Error::Font)?;
        Ok(self)
    }

    /// Whether missing glyphs are looked for in the fonts of the machine, as they are by default.
    /// Without them, a picture is the same on every machine.
    #[cfg(feature = "system-fonts")]
    #[must_use]
    pub fn system_fonts(mut self, used: bool) -> Self {
        self.composer.measure_mut().use_system(used);
        self
    }

    /// Shows the `icon` attributes of nodes, as PNG or JPEG data that `load` gives for each value.
    #[must_use]
    pub fn icons(
        self,
        load: impl Fn(&str) -> std::io::Result<Vec<u8>> + Send + Sync + 'static,
    ) -> Self {
        Self { composer: self.composer.icons(move |name| icon::image(load(name)?)), ..self }
    }

    /// As [`icons`](Self::icons), where the values are paths of files, relative to `directory`.
    ///
    /// A file that is not under `directory`, with symbolic links resolved, is left out with a
    /// warning, so that a stranger's tree cannot put your own pictures into the scene.
    #[must_use]
    pub fn icon_directory(self, directory: impl Into<PathBuf>) -> Self {
        let directories = [directory.into()];
        Self {
            composer: self.composer.icons(move |name| icon::read_icon(&directories, name)),
            ..self
        }
    }

    /// The frame's canvas, with the margins that the title, the caption, the legends and the rings
    /// need. Make the frame again on that. Without margins, a legend has only a corner.
    ///
    /// ```
    /// # use hyperbolic_render_svg::{Renderer, hyperbolic_core::{Canvas, Tree}};
    /// # let tree = Tree::from_paths(["zoo/owl"], "/")?;
    /// let view = hyperbolic_layout::WedgeLayout::new(&tree).view();
    /// let mut renderer = Renderer::new().title("The zoo");
    /// let canvas = renderer.fit(&tree, &view.frame(Canvas::default()));
    /// let scene = renderer.scene(&tree, &view.frame(canvas));
    /// assert!(scene.display_list().captions()[0].corners()[2].y < canvas.stage().y0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn fit(&mut self, hierarchy: &dyn Hierarchy, frame: &Frame) -> Canvas {
        self.composer.fit(hierarchy, frame)
    }

    /// As [`fit`](Self::fit), where the canvas grows, and the tree keeps its size.
    pub fn enlarge(&mut self, hierarchy: &dyn Hierarchy, frame: &Frame) -> Canvas {
        self.composer.enlarge(hierarchy, frame)
    }

    /// The best still picture of a frame. The same frame always gives the same scene.
    ///
    /// Parts of the frame that refer to nothing, or are nowhere, are left out with a warning.
    pub fn scene(&mut self, hierarchy: &dyn Hierarchy, frame: &Frame) -> Scene {
        let list = self.composer.compose(hierarchy, frame);
        self.finish(list)
    }

    /// The next picture of a sequence: colours stay, and labels keep their places or fade in.
    pub fn next_scene(&mut self, hierarchy: &dyn Hierarchy, frame: &Frame) -> Scene {
        let list = self.composer.compose_next(hierarchy, frame);
        self.finish(list)
    }

    /// As [`scene`](Self::scene), with a closure that may borrow your data. It restyles each node
    /// after that of [`style`](Self::style).
    pub fn scene_with(
        &mut self,
        hierarchy: &dyn Hierarchy,
        frame: &Frame,
        style: impl Fn(&dyn Hierarchy, NodeId, &mut NodeStyle),
    ) -> Scene {
        let list = self.composer.compose_with(hierarchy, frame, style);
        self.finish(list)
    }

    /// The font that would draw a character.
    pub fn font_for(&mut self, character: char) -> Option<Font> {
        self.composer.measure_mut().font_for(character)
    }

    pub(crate) fn page(&mut self, canvas: Canvas, title: &str, texts: &[PageText]) -> Scene {
        let list = self.composer.compose_page(canvas, title, texts);
        self.finish(list)
    }

    fn finish(&mut self, list: DisplayList) -> Scene {
        let mut warnings = list.warnings().to_vec();
        warnings.retain(|warning| self.told.insert(warning.clone()));
        if !self.has_told_of_glyphs
            && let Some(warning) =
                self.composer.measure().warning(list.labels().iter().chain(list.captions()))
        {
            warnings.push(warning);
            self.has_told_of_glyphs = true;
        }
        Scene {
            list,
            warnings,
            #[cfg(feature = "pdf")]
            fonts: std::panic::AssertUnwindSafe(self.composer.measure().all()).into(),
        }
    }
}

impl Default for Renderer {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Renderer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Renderer").field(&self.composer).finish()
    }
}
