use crate::{Crossings, Drawing, Geometry, Reach};

/// Every measure of one layout. One that does not apply is `None`, and never 0.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Quality {
    /// See [`Drawing::fill`]. More is better.
    pub fill: f64,
    /// See [`proportion`](crate::proportion). More is better, up to 1.
    pub proportion: Option<f64>,
    /// See [`Drawing::covering`]. Less is better.
    pub covering: Option<usize>,
    /// See [`Drawing::alike`]. Less is better.
    pub alike: Option<usize>,
    /// See [`Drawing::crossings`]. Less is better.
    pub crossings: Option<Crossings>,
    /// See [`reach`](crate::reach). Less is better, of clicks and of dead ends.
    pub reach: Option<Reach>,
    /// See [`Drawing::angular_resolution`]. More is better.
    pub angular_resolution: Option<f64>,
    /// See [`Drawing::least_distance`]. More is better.
    pub least_distance: Option<f64>,
    /// See [`Drawing::edge_spread`]. Less is better.
    pub edge_spread: Option<f64>,
    /// See [`distortion`](crate::distortion). Less is better.
    pub distortion: Option<f64>,
    /// What the distances of the distortion were measured in.
    pub geometry: Option<Geometry>,
}

impl Quality {
    /// The seed of the samples in our own reports, so that every layout of a tree gets the same ones.
    pub const SEED: u64 = 1;
}

impl Drawing {
    /// Every measure that one picture gives, which is all but the proportion, the reach and the
    /// distortion.
    pub fn quality(&self) -> Quality {
        Quality {
            fill: self.fill(),
            covering: self.covering(),
            alike: self.alike(),
            crossings: self.crossings(),
            angular_resolution: self.angular_resolution(),
            least_distance: self.least_distance(),
            edge_spread: self.edge_spread(),
            ..Quality::default()
        }
    }
}
