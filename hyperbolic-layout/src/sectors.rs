//! Says which branches meet the rim where.

use std::f64::consts::TAU;

use hyperbolic_core::frame::{self, Sector};
use hyperbolic_core::{Hierarchy, NodeId};

use crate::projection::Projection;
use crate::rim::Rim;
use crate::walk::{Run, Walk};

pub(crate) fn rim(nodes: &impl Hierarchy, walk: &Walk, projection: &Projection) -> frame::Rim {
    let sector = |run: &Run| {
        Sector::new(run.ends(&nodes.children(walk.visits[run.parent].node)), run.rim.clone())
    };
    let projection = *projection;
    let mut rim = frame::Rim::new(|angle| projection.rim_point(angle))
        .with_rays(move |from, angle| projection.ray(from, angle));
    rim.sectors = walk.tips.iter().chain(&walk.hidden).map(sector).collect();

    let top = walk.visits[walk.top];
    let [start, end] = [-top.half_angle, top.half_angle]
        .map(|side| projection.rim_angle(Rim::new(top.pose).angle(side.into())));
    if rim.sectors.is_empty() {
        rim.sectors.push(Sector::new([top.node; 2], start..end));
    }
    if top.node != NodeId::ROOT {
        let mut rest = Sector::new([top.node; 2], end..start + TAU);
        rest.is_rest = true;
        rim.sectors.push(rest);
    }
    rim
}
