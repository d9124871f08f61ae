//! The renderer that the options make.

use std::path::{Path, PathBuf};

use hyperbolic_core::{Hierarchy, NodeId};
use hyperbolic_render_svg::hyperbolic_scene::{
    Composer, Encodings, LabelValues, text::TextMeasure,
};
use hyperbolic_render_svg::{Color, ColorBy, NodeStyle, Renderer, read_icon};

use super::Figure;
use super::assets::Restyle;
use crate::{Error, Layout};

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
        let (options, encodings) = (&self.options, self.encodings()?);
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

    fn encodings(&self) -> Result<Encodings, Error> {
        let (options, mut encodings) = (&self.options, Encodings::default());
        let find = |option: &str, name: &str| {
            let found = self.tree().find_attribute(name).map(str::to_owned);
            found.map_err(|cause| Error::input(cause).at(option).at(&self.name))
        };
        let rings = options.rings().iter().filter(|_| options.layout() == Layout::Wedge);
        encodings.rings = rings.map(|name| find("`rings`", name)).collect::<Result<_, _>>()?;
        let size_by = options.size_by.as_ref().filter(|_| options.layout() != Layout::Cct);
        encodings.size_by = size_by.map(|name| find("`size_by`", name)).transpose()?;
        encodings.values = self.label_values()?;
        encodings.color_by = self.meaning_of_colors().map_err(|cause| self.blame(cause))?;
        encodings.palette.clone_from(&options.palette);
        Ok(encodings)
    }

    fn label_values(&self) -> Result<Option<LabelValues>, Error> {
        let find = |name: &str| self.tree().find_attribute(name).map(str::to_owned);
        Ok(match (self.options.values.as_deref(), self.options.layout()) {
            (Some("none"), _) | (_, Layout::Cct) => None,
            (Some(name), _) => Some(LabelValues::Of(
                find(name).map_err(|cause| Error::input(cause).at("`values`").at(&self.name))?,
            )),
            (None, Layout::Wedge) => self
                .data
                .weight(&self.options)
                .and_then(|name| find(name).ok())
                .map(LabelValues::ShareOf),
            (None, _) => None,
        })
    }

    /// One of our own meanings, or an attribute. An attribute goes first if it is a ring's or a joined
    /// column, if it is called `media`, or if the name is in another letter case than ours.
    pub(crate) fn meaning_of_colors(&self) -> Result<ColorBy, hyperbolic_core::Error> {
        let own = |name: &str| match name {
            "branch" => Some(ColorBy::Branch),
            "depth" => Some(ColorBy::Depth),
            "type" => Some(ColorBy::Type),
            "media" => Some(ColorBy::Media),
            _ => None,
        };
        let name = self.options.color_by();
        let is_theirs = name == "media"
            || self.options.rings().iter().any(|ring| ring == name)
            || (self.options.color_by.is_some() && self.data.source.has_column(name));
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

/// Otherwise it would pass for an empty folder.
fn mark_unreadable(tree: &dyn Hierarchy, node: NodeId, style: &mut NodeStyle) {
    let has = |name: &str| tree.attribute(node, name);
    if has(UNREADABLE).is_some() && has("type") == Some("directory") {
        (style.color, style.size) = (FAULT_COLOR, FAULT_SIZE);
        style.label = Some(format!("⊘ {}", tree.label(node)));
    }
}
