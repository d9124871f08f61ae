use cct_layout::{Arrangement, CctOptions};
use h3_layout::H3Options;
use hyperbolic_core::{Canvas, Error, Links, Model, Rule};
use hyperbolic_layout::{Mapping, WedgeOptions};
use hyperbolic_render_svg::{Color, Palette, Theme};

use crate::layout::{Layout, Method, Recipe};
use crate::unrolled::Enabled;

/// Defines [`Options`], where each field is one of a saved view, and is left out unless it is set.
macro_rules! options {
    ($($field:ident: $type:ty,)*) => {
        /// The options of a [`Figure`](crate::Figure), for a menu that shows them.
        #[derive(Clone, Debug, Default, PartialEq)]
        pub struct Options {$(
            pub(crate) $field: Option<$type>,
        )*}

        /// Kept apart so that options are stored only in a saved view, which has a version.
        #[cfg(feature = "serde")]
        #[derive(serde::Serialize, serde::Deserialize)]
        #[serde(remote = "Options", deny_unknown_fields)]
        pub(crate) struct StoredOptions {$(
            #[serde(skip_serializing_if = "Option::is_none")]
            $field: Option<$type>,
        )*}
    };
}

// Angles are in degrees.
options! {
    layout: Layout,
    rule: Rule,
    model: Model,
    spacing: f64,
    weight: String,
    lengths: String,
    max_depth: usize,
    unroll: bool,
    bloom: bool,
    root_wedge: f64,
    fan_out: f64,
    leaf_radius: f64,
    area_scale: f64,
    rotate: [f64; 3],
    arrangement: Arrangement,
    facets: usize,
    cylinder_width: f64,
    child_scale: f64,
    alternate_colors: bool,
    size: Canvas,
    theme: Theme,
    color_by: String,
    palette: Palette,
    rings: Vec<String>,
    size_by: String,
    title: String,
    caption: String,
    font_size: f64,
    background: Color,
    links: Links,
    search: String,
    label_length: usize,
    long_text: bool,
    stretch: f64,
    fill_width: bool,
    dual_focus: f64,
    open_relatives: bool,
    hemispheres: bool,
}

impl Options {
    /// The layout.
    pub fn layout(&self) -> Layout {
        self.layout.unwrap_or_default()
    }

    /// The model that was chosen, or else the layout's own.
    pub fn model(&self) -> Model {
        self.model.unwrap_or(if self.layout() == Layout::H3 {
            Model::Klein
        } else {
            Model::Poincare
        })
    }

    /// How many levels below the root are shown, if not all are.
    pub fn max_depth(&self) -> Option<usize> {
        self.max_depth
    }

    /// Whether a graph is to be unrolled into an endless tree.
    pub fn unroll(&self) -> bool {
        self.unroll == Some(true)
    }

    /// The size, if one was chosen.
    pub fn size(&self) -> Option<Canvas> {
        self.size
    }

    /// The theme.
    pub fn theme(&self) -> Theme {
        self.theme.unwrap_or_default()
    }

    /// The colour of the page, if one was chosen.
    pub fn background(&self) -> Option<Color> {
        self.background
    }

    /// What the colours mean.
    pub fn color_by(&self) -> &str {
        let first_ring = self.rings().first().filter(|_| self.layout() == Layout::Wedge);
        self.color_by.as_ref().or(first_ring).map_or("branch", String::as_str)
    }

    /// The attributes of the rings, from the innermost.
    pub fn rings(&self) -> &[String] {
        self.rings.as_deref().unwrap_or_default()
    }

    /// Which links are drawn, if that was chosen.
    pub fn links(&self) -> Option<Links> {
        self.links
    }

    /// The text that is searched for, which may be empty.
    pub fn search(&self) -> &str {
        self.search.as_deref().unwrap_or_default()
    }

    /// Whether two foci fill the width of the canvas.
    pub fn fill_width(&self) -> bool {
        self.fill_width == Some(true)
    }

    /// Whether the ball's hemispheres are drawn.
    pub fn hemispheres(&self) -> bool {
        self.hemispheres == Some(true)
    }

    /// Refuses a number that is out of range, whichever layout reads it.
    pub(crate) fn check(&self) -> Result<(), Error> {
        self.wedge().and(self.h3()).and(self.cct()).and(self.mapping())?;
        for degrees in self.rotate.into_iter().flatten() {
            within_a_turn("a rotation", degrees)?;
        }
        if let Some(pixels) = self.font_size {
            Error::check("the font size", pixels, 3.0..=200.0, "from 3 to 200 pixels")?;
        }
        Ok(())
    }

    /// `weight` is the attribute to share wedges by, unless one was chosen.
    pub(crate) fn recipe(&self, weight: Option<&String>) -> Result<Recipe, Error> {
        let method = match self.layout() {
            Layout::Wedge => Method::Wedge {
                options: self.wedge()?,
                weight: self.weight.as_ref().or(weight).cloned(),
                lengths: self.lengths.clone(),
            },
            Layout::H3 => Method::H3(self.h3()?),
            Layout::Cct => Method::Cct(self.cct()?),
        };
        Ok(Recipe { method, max_depth: self.max_depth })
    }

    /// As [`recipe`](Self::recipe), for a graph that is unrolled.
    pub(crate) fn unrolling(&self, enabled: Enabled) -> Result<Recipe, Error> {
        Ok(Recipe { method: Method::Unrolled(enabled, self.wedge()?), max_depth: self.max_depth })
    }

    /// Whether anything could stand beside the tree.
    pub(crate) fn has_furniture(&self) -> bool {
        let texts = [&self.color_by, &self.size_by, &self.title, &self.caption];
        texts.iter().any(|text| text.is_some()) || self.rings.is_some()
    }

    /// Forgets what a navigator has kept of a second focus.
    pub(crate) fn drop_two_foci(&mut self) {
        (self.dual_focus, self.open_relatives) = (None, None);
    }

    pub(crate) fn mapping(&self) -> Result<Mapping, Error> {
        let mapping = Mapping::new().model(self.model());
        let mapping = self.stretch.into_iter().try_fold(mapping, Mapping::stretch)?;
        let mapping = self.dual_focus.into_iter().try_fold(mapping, Mapping::dual_focus)?;
        Ok(if self.fill_width() { mapping.fill_width() } else { mapping })
    }

    fn wedge(&self) -> Result<WedgeOptions, Error> {
        let mut options = WedgeOptions::new().rule(self.rule.unwrap_or_default());
        if let Some(bloom) = self.bloom {
            options = options.bloom(bloom);
        }
        if let Some(degrees) = self.root_wedge {
            Error::check("the root wedge", degrees, 1.0..=360.0, "from 1 to 360 degrees")?;
            options = options.root_wedge(degrees.to_radians())?;
        }
        if let Some(degrees) = self.fan_out {
            options = options.fan_out(within_a_turn("the direction", degrees)?.to_radians())?;
        }
        self.spacing.into_iter().try_fold(options, WedgeOptions::spacing)
    }

    fn h3(&self) -> Result<H3Options, Error> {
        let options = H3Options::new().rule(self.rule.unwrap_or_default());
        let options = self.leaf_radius.into_iter().try_fold(options, H3Options::leaf_radius)?;
        self.area_scale.into_iter().try_fold(options, H3Options::area_scale)
    }

    fn cct(&self) -> Result<CctOptions, Error> {
        let options = CctOptions::new().arrangement(self.arrangement.unwrap_or_default());
        let options =
            self.cylinder_width.into_iter().try_fold(options, CctOptions::cylinder_width)?;
        let options = self.child_scale.into_iter().try_fold(options, CctOptions::child_scale)?;
        self.facets.into_iter().try_fold(options, CctOptions::facets)
    }
}

fn within_a_turn(name: &'static str, degrees: f64) -> Result<f64, Error> {
    Error::check(name, degrees, -360.0..=360.0, "from -360 to 360 degrees")
}
