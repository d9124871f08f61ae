//! H3.

use std::any::Any;
use std::sync::Arc;

use h3_layout::{H3Layout, H3Navigator, H3Options, H3View};
use hyperbolic_core::ball::Isometry;
use hyperbolic_core::layout::{Camera, Selection};
use hyperbolic_core::nalgebra::Vector3;
use hyperbolic_core::{Canvas, Error, Frame, NodeId, Tree};

use super::{Browser, Engine, LaidOut, Positions, View, links};
use crate::Options;
use crate::data::Data;
use crate::nodes::{Nodes, Pose};

pub(super) struct Ball;

impl Engine for Ball {
    fn check(&self, options: &Options) -> Result<(), Error> {
        h3_options(options).map(drop)
    }

    fn lay_out(&self, tree: &Tree, _: &Data, options: &Options) -> Result<Arc<dyn LaidOut>, Error> {
        Ok(Arc::new(h3_options(options)?.layout(tree)))
    }
}

impl LaidOut for H3Layout {
    fn tree(&self) -> &Tree {
        Self::tree(self)
    }

    fn view(&self, options: &Options, nodes: &Nodes<NodeId>) -> Result<Arc<dyn View>, Error> {
        let view = (Self::view(self).focus(nodes.focus))
            .model(options.model())
            .hemispheres(options.hemispheres())
            .links(links(options, nodes))
            .search(options.search());
        let view = nodes.collapsed.iter().copied().fold(view, H3View::collapse);
        let view = nodes.linked.iter().copied().fold(view, H3View::links_of);
        let mut turns = options.rotate.into_iter().flat_map(turns);
        let view = turns.try_fold(view, |view, (axis, angle)| view.rotate(axis, angle))?;
        Ok(Arc::new(match nodes.pose {
            Some(Pose::H3 { anchor, motion }) => view.look_from(Camera { anchor, pose: motion })?,
            _ => view,
        }))
    }
}

impl View for H3View {
    fn frame(&self, canvas: Canvas) -> Frame {
        Self::frame(self, canvas)
    }

    fn browser(&self, canvas: Canvas) -> Box<dyn Browser> {
        Box::new(self.navigator(canvas))
    }

    fn positions(&self, is_klein: bool) -> Option<Positions> {
        let points = Self::positions(self).into_iter();
        let points =
            points.map(|it| if is_klein { it.to_klein() } else { it.to_poincare() }.into());
        Some(Positions::Ball(points.collect()))
    }

    #[cfg(feature = "metrics")]
    fn distances(&self) -> Option<Box<dyn FnMut(NodeId, NodeId) -> f64>> {
        Some(Box::new(Self::distances(self)))
    }
}

impl Browser for H3Navigator {
    fn cloned(&self) -> Box<dyn Browser> {
        Box::new(self.clone())
    }

    fn selection(&self) -> &Selection {
        Self::selection(self)
    }

    fn pose(&self) -> Option<Pose<NodeId>> {
        self.camera().map(|Camera { anchor, pose }| Pose::H3 { anchor, motion: pose })
    }

    fn go_on(&mut self, layout: &dyn Any, _: &dyn Any, options: &Options) -> bool {
        let Some(layout) = layout.downcast_ref::<H3Layout>() else { return false };
        self.set_layout(layout.clone());
        self.set_model(options.model());
        self.set_hemispheres(options.hemispheres());
        true
    }
}

fn h3_options(given: &Options) -> Result<H3Options, Error> {
    let options = H3Options::new().rule(given.rule.unwrap_or_default());
    let options = given.leaf_radius.into_iter().try_fold(options, H3Options::leaf_radius)?;
    given.area_scale.into_iter().try_fold(options, H3Options::area_scale)
}

/// The axes and radians of a rotation, in the order in which they apply.
fn turns(degrees: [f64; 3]) -> impl Iterator<Item = (Vector3<f64>, f64)> {
    [Vector3::x(), Vector3::y(), Vector3::z()].into_iter().zip(degrees.map(f64::to_radians))
}

pub(crate) fn rotation(degrees: [f64; 3]) -> Result<Isometry, Error> {
    turns(degrees).try_fold(Isometry::IDENTITY, |so_far, (axis, angle)| {
        Ok(Isometry::rotation(axis, angle)? * so_far)
    })
}
