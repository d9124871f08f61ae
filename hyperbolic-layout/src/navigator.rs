use hyperbolic_core::Navigator;
use hyperbolic_core::engine::Pilot;

use crate::Mapping;
use crate::layout::Whole;
use crate::plane::Plane;

/// The hyperbolic browser of a whole tree, made by [`WedgeView::navigator`](crate::WedgeView::navigator).
#[derive(Clone, Debug)]
pub struct WedgeNavigator(pub(crate) Pilot<Plane<Whole>>);

impl WedgeNavigator {
    /// The mapping, whose stretch the wheel changes.
    pub fn mapping(&self) -> Mapping {
        self.0.space.mapping
    }

    /// Changes the mapping, and nothing else.
    pub fn set_mapping(&mut self, mapping: Mapping) {
        self.0.space.mapping = mapping;
    }
}

impl Navigator for WedgeNavigator {
    hyperbolic_core::delegate_navigator!();
}
