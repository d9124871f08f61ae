//! Options as serde stores them. They come back through their setters, which check them.

use hyperbolic_core::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Arrangement, CctOptions};

/// An option that is left out has its default.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct StoredOptions {
    facets: Option<usize>,
    arrangement: Arrangement,
    #[serde(skip_serializing_if = "Option::is_none")]
    cylinder_width: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    child_scale: Option<f64>,
}

impl Serialize for CctOptions {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { facets, arrangement, cylinder_width, child_scale } = *self;
        StoredOptions { facets: Some(facets), arrangement, cylinder_width, child_scale }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for CctOptions {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredOptions::deserialize(deserializer)?.checked().map_err(de::Error::custom)
    }
}

impl StoredOptions {
    fn checked(self) -> Result<CctOptions, Error> {
        let options = CctOptions::new().arrangement(self.arrangement);
        let options =
            self.cylinder_width.into_iter().try_fold(options, CctOptions::cylinder_width)?;
        let options = self.child_scale.into_iter().try_fold(options, CctOptions::child_scale)?;
        self.facets.into_iter().try_fold(options, CctOptions::facets)
    }
}
