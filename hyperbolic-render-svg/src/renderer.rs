use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use hyperbolic_core::kurbo::BezPath;
use hyperbolic_core::{Frame, Hierarchy, NodeId, Tree};

use crate::coloring::Coloring;
use crate::icon::Icons;
use crate::labels::Memory;
use crate::legend::Legend;
use crate::scene::{Item, Note, Paint};
use crate::text::{FontData, Fonts, cut, printable};
use crate::theme::Palette;
use crate::{Color, ColorBy, Error, Scene, Theme};

type StyleFn = dyn Fn(&dyn Hierarchy, NodeId, &mut NodeStyle) + Send + Sync;

/// How one node is drawn. A [`Renderer::style`] closure gets the default and may change it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NodeStyle {
    /// The colour of the node, of the edge that leads to it, and of its facet.
    pub color: Color,
    /// A factor on the size of its dot, from 0 to 10.
    pub size: f64,
    /// Text in place of its own label. Empty text hides the label.
    pub label: Option<String>,
}

/// Colours and labels [`Frame`]s. Keep one for many pictures: it caches fonts and colours.
#[derive(Clone)]
pub struct Renderer {
    settings: Settings,
    fonts: Fonts,
    icons: Icons,
    /// The last colouring, with the tree and the focus that it was fitted to.
    coloring: Option<(Option<Tree>, NodeId, Coloring)>,
    memory: Memory,
}

#[derive(Clone)]
pub(crate) struct Settings {
    theme: Theme,
    pub(crate) color_by: ColorBy,
    pub(crate) label_length: usize,
    pub(crate) long_text: bool,
    style: Option<Arc<StyleFn>>,
}

impl Renderer {
    /// A renderer with the light theme, which colours by branch.
    pub fn new() -> Self {
        let settings = Settings {
            theme: Theme::Light,
            color_by: ColorBy::Branch,
            label_length: 25,
            long_text: false,
            style: None,
        };
        Self {
            settings,
            fonts: Fonts::new(),
            icons: Icons::default(),
            coloring: None,
            memory: Memory::default(),
        }
    }

    /// Chooses the theme.
    #[must_use]
    pub fn theme(mut self, theme: Theme) -> Self {
        self.settings.theme = theme;
        self
    }

    /// Chooses what the colours mean. All but branches get a legend.
    #[must_use]
    pub fn color_by(mut self, color_by: ColorBy) -> Self {
        (self.settings.color_by, self.coloring) = (color_by, None);
        self
    }

    /// Sets how many characters a label has at most, with its ellipsis: 25 by default, and up to
    /// 500. With 0 there are no labels.
    #[must_use]
    pub fn label_length(mut self, characters: usize) -> Self {
        self.settings.label_length = characters.min(500);
        self
    }

    /// Lamping and Rao's long-text mode: every node with some room gets a level label, even where
    /// labels overlap.
    #[must_use]
    pub fn long_text(mut self, long_text: bool) -> Self {
        self.settings.long_text = long_text;
        self
    }

    /// Lets a closure restyle each node that is drawn.
    ///
    /// ```
    /// # use hyperbolic_render_svg::{Color, Renderer};
    /// let renderer = Renderer::new().style(|tree, node, style| {
    ///     if tree.attribute(node, "status") == Some("failed") {
    ///         (style.color, style.size) = (Color::rgb(200, 0, 0), 2.0);
    ///     }
    /// });
    /// ```
    #[must_use]
    pub fn style(
        mut self,
        style: impl Fn(&dyn Hierarchy, NodeId, &mut NodeStyle) + Send + Sync + 'static,
    ) -> Self {
        self.settings.style = Some(Arc::new(style));
        self
    }

    /// Adds a font for the glyphs that the embedded DejaVu Sans lacks. It goes before system fonts.
    ///
    /// # Errors
    /// If the data is not a TrueType or OpenType font with outlines.
    pub fn fallback_font(mut self, data: Vec<u8>) -> Result<Self, Error> {
        self.fonts.add(data, 0).ok_or(Error::Font)?;
        Ok(self)
    }

    /// Whether missing glyphs are looked for in the fonts of the machine, as they are by default.
    /// Without them, a picture is the same on every machine.
    #[cfg(feature = "system-fonts")]
    #[must_use]
    pub fn system_fonts(mut self, used: bool) -> Self {
        self.fonts.use_system(used);
        self
    }

    /// Shows the `icon` attributes of facets, as PNG or JPEG data that `load` gives for each value.
    #[must_use]
    pub fn icons(
        mut self,
        load: impl Fn(&str) -> std::io::Result<Vec<u8>> + Send + Sync + 'static,
    ) -> Self {
        self.icons = Icons::new(Arc::new(load));
        self
    }

    /// As [`icons`](Self::icons), where the values are paths of files, relative to `directory`.
    ///
    /// A file that is not under `directory`, with symbolic links resolved, is left out with a
    /// warning, so that a stranger's tree cannot put your own pictures into the scene.
    #[must_use]
    pub fn icon_directory(self, directory: impl Into<PathBuf>) -> Self {
        self.icon_directories([directory])
    }

    /// As [`icon_directory`](Self::icon_directory), for several. A path is tried from each in
    /// turn, and may lead into any of them.
    #[must_use]
    pub fn icon_directories(
        self,
        directories: impl IntoIterator<Item = impl Into<PathBuf>>,
    ) -> Self {
        let directories: Vec<PathBuf> = directories.into_iter().map(Into::into).collect();
        self.icons(move |name| crate::icon::read_under(&directories, name))
    }

    /// The best still picture of a frame. The same frame always gives the same scene.
    ///
    /// # Panics
    /// May panic if the frame is not of this hierarchy.
    pub fn scene(&mut self, hierarchy: &dyn Hierarchy, frame: &Frame) -> Scene {
        self.memory = Memory::default();
        self.paint(hierarchy, frame, frame.focus)
    }

    /// The next picture of a sequence: colours stay, and labels keep their places or fade in.
    ///
    /// # Panics
    /// As for [`scene`](Self::scene).
    pub fn next_scene(&mut self, hierarchy: &dyn Hierarchy, frame: &Frame) -> Scene {
        self.paint(hierarchy, frame, NodeId::ROOT)
    }

    /// The number, data and face index of the font that has a character, for the widget.
    #[doc(hidden)]
    pub fn font_for(&mut self, character: char) -> Option<(usize, FontData, u32)> {
        self.fonts.data_for(character)
    }

    fn paint(&mut self, hierarchy: &dyn Hierarchy, frame: &Frame, focus: NodeId) -> Scene {
        let (settings, tree) = (&self.settings, hierarchy.as_tree());
        let focus = if settings.color_by == ColorBy::Branch { focus } else { NodeId::ROOT };
        let same_tree = |old: &Option<Tree>| {
            old.as_ref().map_or(tree.is_none(), |old| tree.is_some_and(|tree| tree.is_same(old)))
        };
        if self.coloring.as_ref().is_some_and(|(old, ..)| !same_tree(old)) {
            (self.coloring, self.memory) = (None, Memory::default());
        }
        let refit = settings.color_by == ColorBy::Depth && !frame.moving;
        self.coloring.take_if(|(_, old, _)| *old != focus || refit);
        let (.., coloring) = self.coloring.get_or_insert_with(|| {
            let visible: Vec<NodeId> = frame.nodes.iter().map(|node| node.id).collect();
            (tree.cloned(), focus, Coloring::new(&settings.color_by, hierarchy, focus, &visible))
        });

        let palette = settings.theme.palette();
        let scene = Scene {
            canvas: frame.canvas,
            background: palette.page,
            items: Vec::new(),
            labels: Vec::new(),
            captions: Vec::new(),
            notes: Default::default(),
            title: printable(&cut(hierarchy.label(frame.focus), 200)).into_owned(),
            warnings: Vec::new(),
            labels_on_nodes: !frame.cylinders.is_empty(),
        };
        let text_scale = frame.canvas.text_scale();
        let mut painter = Painter {
            hierarchy,
            frame,
            settings,
            palette,
            coloring,
            fonts: &mut self.fonts,
            text_scale,
            scene,
        };
        let legend: Legend = coloring.legend(&settings.color_by, palette);
        if frame.cylinders.is_empty() {
            painter.branches(legend, &mut self.memory);
        } else {
            painter.cylinders(&legend, &mut self.icons);
        }
        let mut scene = painter.scene;
        scene.warnings.extend(self.fonts.warning(&scene.labels));
        scene
    }
}

impl Default for Renderer {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Renderer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Renderer")
            .field("theme", &self.settings.theme)
            .field("color_by", &self.settings.color_by)
            .finish_non_exhaustive()
    }
}

/// One scene in the making.
pub(crate) struct Painter<'a> {
    pub(crate) hierarchy: &'a dyn Hierarchy,
    pub(crate) frame: &'a Frame,
    pub(crate) settings: &'a Settings,
    pub(crate) palette: &'static Palette,
    coloring: &'a Coloring,
    pub(crate) fonts: &'a mut Fonts,
    pub(crate) text_scale: f64,
    pub(crate) scene: Scene,
}

impl Painter<'_> {
    #[inline]
    pub(crate) fn style(&self, node: NodeId) -> NodeStyle {
        self.style_over(node, None)
    }

    /// The style of a node whose input may have given it a colour.
    #[inline]
    pub(crate) fn style_over(&self, node: NodeId, own: Option<Color>) -> NodeStyle {
        let color = own.unwrap_or_else(|| {
            self.coloring.color(&self.settings.color_by, self.palette, self.hierarchy, node)
        });
        let mut style = NodeStyle { color, size: 1.0, label: None };
        if let Some(restyle) = &self.settings.style {
            restyle(self.hierarchy, node, &mut style);
            style.size = if style.size >= 0.0 { style.size.min(10.0) } else { 1.0 };
        }
        style
    }

    pub(crate) fn is_copy(&self, node: NodeId) -> bool {
        self.hierarchy.as_tree().is_some_and(|tree| tree.main_of(node).is_some())
    }

    pub(crate) fn fill(&mut self, path: BezPath, color: Color) {
        self.scene.items.push(Item::Fill { path, paint: Paint::Solid(color), node: None });
    }

    pub(crate) fn stroke(&mut self, path: BezPath, color: Color, width: f64) {
        self.scene.items.push(Item::Stroke { path, color, width, dashed: false });
    }

    /// Gives a node its tooltip and link.
    pub(crate) fn note(&mut self, node: NodeId) {
        let hierarchy = self.hierarchy;
        self.scene.notes.entry(node).or_insert_with(|| Note {
            name: cut(hierarchy.label(node), 200).into_owned(),
            size: if hierarchy.as_tree().is_some() { hierarchy.size(node) } else { 1 },
            target: hierarchy.target(node).map(str::to_owned),
        });
    }
}
