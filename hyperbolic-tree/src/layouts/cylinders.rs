//! Collapsible Cylindrical Trees.

use std::any::Any;
use std::sync::Arc;

use cct_layout::{CctLayout, CctNavigator, CctOptions, CctPose, CctView};
use hyperbolic_core::layout::Selection;
use hyperbolic_core::{Canvas, Error, Frame, NodeId, Tree};

use super::{Browser, Engine, LaidOut, View};
use crate::Options;
use crate::data::Data;
use crate::nodes::{Nodes, Pose};

pub(super) struct Cylinders;

impl Engine for Cylinders {
    fn check(&self, options: &Options) -> Result<(), Error> {
        cct_options(options).map(drop)
    }

    fn lay_out(&self, tree: &Tree, _: &Data, options: &Options) -> Result<Arc<dyn LaidOut>, Error> {
        Ok(Arc::new(cct_options(options)?.layout(tree)))
    }
}

impl LaidOut for CctLayout {
    fn tree(&self) -> &Tree {
        Self::tree(self)
    }

    fn canvas(&self, _: bool) -> Canvas {
        Self::canvas(self)
    }

    fn view(&self, options: &Options, nodes: &Nodes<NodeId>) -> Result<Arc<dyn View>, Error> {
        let view = Self::view(self).focus(nodes.focus).search(options.search());
        let view = nodes.collapsed.iter().copied().fold(view, CctView::collapse);
        Ok(Arc::new(match &nodes.pose {
            Some(Pose::Cct { fronts, scroll }) => {
                view.look_from(CctPose::new(fronts.clone(), *scroll)?)
            }
            _ => view,
        }))
    }
}

impl View for CctView {
    fn frame(&self, canvas: Canvas) -> Frame {
        Self::frame(self, canvas)
    }

    fn browser(&self, canvas: Canvas) -> Box<dyn Browser> {
        Box::new(self.navigator(canvas))
    }
}

impl Browser for CctNavigator {
    fn cloned(&self) -> Box<dyn Browser> {
        Box::new(self.clone())
    }

    fn selection(&self) -> &Selection {
        Self::selection(self)
    }

    fn pose(&self) -> Option<Pose<NodeId>> {
        let pose = Self::pose(self);
        Some(Pose::Cct { fronts: pose.fronts().to_vec(), scroll: pose.scroll() })
    }

    fn go_on(&mut self, layout: &dyn Any, _: &dyn Any, _: &Options) -> bool {
        let Some(layout) = layout.downcast_ref::<CctLayout>() else { return false };
        self.set_layout(layout.clone());
        true
    }
}

fn cct_options(given: &Options) -> Result<CctOptions, Error> {
    let options = CctOptions::new().arrangement(given.arrangement.unwrap_or_default());
    let options = given.cylinder_width.into_iter().try_fold(options, CctOptions::cylinder_width)?;
    let options = given.child_scale.into_iter().try_fold(options, CctOptions::child_scale)?;
    given.facets.into_iter().try_fold(options, CctOptions::facets)
}
