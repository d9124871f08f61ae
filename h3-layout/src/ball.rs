use hyperbolic_core::ball::Isometry;
use hyperbolic_core::layout::Detail;
use hyperbolic_core::{Model, NodeId};

use crate::H3Layout;

/// A layout and how it is shown: all that a frame or a navigator works on.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub(crate) layout: H3Layout,
    pub(crate) model: Model,
    pub(crate) detail: Detail,
    pub(crate) hemispheres: bool,
    /// The user's turn of every pose of rest.
    pub(crate) turn: Isometry,
    /// The last poses of rest that were worked out, before that turn.
    pub(crate) rests: Vec<(NodeId, Isometry)>,
}

impl Ball {
    pub(crate) fn new(layout: H3Layout) -> Self {
        let detail = Detail::new(Detail::USUAL_PIXELS, 2_000);
        Self {
            layout,
            model: Model::Klein,
            detail,
            hemispheres: false,
            turn: Isometry::IDENTITY,
            rests: Vec::new(),
        }
    }
}
