//! The renderer that the options make.

use std::path::{Path, PathBuf};

use hyperbolic_core::{Hierarchy, NodeId};
use hyperbolic_render_svg::hyperbolic_scene::{Composer, text::TextMeasure};
use hyperbolic_render_svg::{Color, NodeStyle, Renderer, read_icon};

use super::Figure;
use super::assets::Restyle;
use crate::Error;

/// The most characters of a label in the long-text mode, unless a length is set.
const LONG_LABEL: usize = 200;
/// The attribute of a folder that could not be read, and the colour and factor of its dot.
pub(crate) const UNREADABLE: &str = "unreadable";
const FAULT_COLOR: Color = Color::rgb(224, 38, 45);
const FAULT_SIZE: f64 = 1.8;

impl Figure {
    /// A renderer with these options, for the frames of a navigator or an animation.
    ///
    /// # Errors
    /// If a table matches no node, or an attribute is to be shown that no node has.
    pub fn renderer(&self) -> Result<Renderer, Error> {
        let folders = self.icon_directories();
        let options = self.composer(|_: &str| 0.0)?.icons(move |name| read_icon(&folders, name));
        Ok(self.fonts().options_of(options))
    }

    /// As [`renderer`](Self::renderer), for a toolkit that measures and draws text itself. It has no
    /// icons until you give it some.
    ///
    /// # Errors
    /// As for [`renderer`](Self::renderer).
    pub fn composer<M: TextMeasure>(&self, measure: M) -> Result<Composer<M>, Error> {
        self.data.source.check()?;
        let (options, encodings) = (&self.options, self.encodings_to_draw(self.options.layout())?);
        let mut composer = Composer::new(measure).settings(|settings| {
            settings.encodings = encodings;
            settings.theme = options.theme();
            settings.background = options.background;
            settings.long_text = options.long_text == Some(true);
            settings.label_length =
                options.label_length.or(settings.long_text.then_some(LONG_LABEL));
            settings.font_size = options.font_size;
            settings.alternate_colors = options.alternate_colors == Some(true);
            settings.title = options.title.clone().unwrap_or_default();
            settings.caption = options.caption.clone().unwrap_or_default();
            settings.length_unit = self.length_unit().map(str::to_owned);
        });
        let has_faults = self.tree().attribute_names().any(|name| name == UNREADABLE);
        if has_faults || self.restyle.is_some() {
            let restyle = self.restyle.clone();
            composer = composer.style(move |tree, node, style| {
                mark_unreadable(tree, node, style);
                restyle.iter().for_each(|Restyle(restyle)| restyle(tree, node, style));
            });
        }
        Ok(composer.hide(self.tree(), self.put_away()?, options.max_depth))
    }

    /// The nodes that were collapsed by an option, and still are.
    fn put_away(&self) -> Result<Vec<NodeId>, Error> {
        if self.nodes.put_away.is_empty() {
            return Ok(Vec::new());
        }
        let found = self.finder().find_all(&self.nodes);
        Ok(found.map_err(|error| error.at(&self.name))?.put_away)
    }

    fn length_unit(&self) -> Option<&'static str> {
        let lengths = self.tree().find_column(self.options.lengths.as_ref()?).ok()?.column_type();
        lengths.is_dated().then(|| if lengths.is_in_years() { "years" } else { "days" })
    }

    pub(super) fn fonts(&self) -> Renderer {
        self.fonts.get_or_init(Renderer::new).clone()
    }

    pub(crate) fn icon_directories(&self) -> Vec<PathBuf> {
        let own = self.own_folder().map(Path::to_owned);
        own.into_iter().chain(self.icon_folders.iter().cloned()).collect()
    }

    /// The folder that the source lies in. A stream has none, even under a name like `/dev/stdin`.
    fn own_folder(&self) -> Option<&Path> {
        let file = self.source.as_ref().filter(|source| source.is_file())?;
        file.parent().filter(|&folder| folder != "/dev")
    }
}

/// Otherwise it would pass for an empty folder.
fn mark_unreadable(tree: &dyn Hierarchy, node: NodeId, style: &mut NodeStyle) {
    let has = |name: &str| tree.attribute(node, name);
    if has(UNREADABLE).is_some() && has("type") == Some("directory") {
        (style.color, style.size) = (FAULT_COLOR, FAULT_SIZE);
        style.label = Some(format!("⊘ {}", tree.label(node)));
    }
}
