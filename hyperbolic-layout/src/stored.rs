//! Options as serde stores them. They come back through their setters, which check them.

use hyperbolic_core::{Error, Model, Rule};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Mapping, WedgeOptions};

/// An option that is left out has its default.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct StoredOptions {
    rule: Rule,
    spacing: Option<f64>,
    root_wedge: Option<f64>,
    bloom: Option<bool>,
    fan_out: Option<f64>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    to_scale: bool,
}

impl Serialize for WedgeOptions {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { rule, spacing, root_wedge, bloom, direction: fan_out, is_to_scale: to_scale } =
            *self;
        StoredOptions { rule, spacing: Some(spacing), root_wedge, bloom, fan_out, to_scale }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for WedgeOptions {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredOptions::deserialize(deserializer)?.checked().map_err(de::Error::custom)
    }
}

impl StoredOptions {
    fn checked(self) -> Result<WedgeOptions, Error> {
        let options = WedgeOptions::new().rule(self.rule).to_scale(self.to_scale);
        let options = self.bloom.into_iter().fold(options, WedgeOptions::bloom);
        let options = self.spacing.into_iter().try_fold(options, WedgeOptions::spacing)?;
        let options = self.root_wedge.into_iter().try_fold(options, WedgeOptions::root_wedge)?;
        self.fan_out.into_iter().try_fold(options, WedgeOptions::fan_out)
    }
}

/// An option that is left out has its default.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct StoredMapping {
    model: Option<Model>,
    stretch: Option<f64>,
    dual_focus: Option<f64>,
    fill_width: bool,
}

impl Serialize for Mapping {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let model = Some(if self.klein { Model::Klein } else { Model::Poincare });
        StoredMapping {
            model,
            stretch: Some(self.stretch),
            dual_focus: self.dual,
            fill_width: self.dual.is_none(),
        }
        .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Mapping {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredMapping::deserialize(deserializer)?.checked().map_err(de::Error::custom)
    }
}

impl StoredMapping {
    fn checked(self) -> Result<Mapping, Error> {
        let mapping = self.model.into_iter().fold(Mapping::new(), Mapping::model);
        let mapping = self.stretch.into_iter().try_fold(mapping, Mapping::stretch)?;
        let mapping = self.dual_focus.into_iter().try_fold(mapping, Mapping::dual_focus)?;
        Ok(if self.fill_width { mapping.fill_width() } else { mapping })
    }
}
