//! Options as serde stores them. They come back through their setters, which check them.

use hyperbolic_core::{Error, Rule};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::H3Options;

/// An option that is left out has its default.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct StoredOptions {
    rule: Rule,
    leaf_radius: Option<f64>,
    area_scale: Option<f64>,
}

impl Serialize for H3Options {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { rule, leaf_radius, area_scale } = *self;
        StoredOptions { rule, leaf_radius, area_scale: Some(area_scale) }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for H3Options {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredOptions::deserialize(deserializer)?.checked().map_err(de::Error::custom)
    }
}

impl StoredOptions {
    fn checked(self) -> Result<H3Options, Error> {
        let options = H3Options::new().rule(self.rule);
        let options = self.leaf_radius.into_iter().try_fold(options, H3Options::leaf_radius)?;
        self.area_scale.into_iter().try_fold(options, H3Options::area_scale)
    }
}
