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
}

impl Serialize for CctOptions {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredOptions { facets: Some(self.facets), arrangement: self.arrangement }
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
        self.facets.into_iter().try_fold(options, CctOptions::facets)
    }
}
