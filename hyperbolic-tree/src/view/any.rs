//! From a figure's options to the view of whichever layout they choose.

use std::sync::Arc;
use std::time::Duration;

use cct_layout::{CctLayout, CctPose, CctView};
use h3_layout::{H3Layout, H3View};
use hyperbolic_core::layout::Camera;
use hyperbolic_core::{Canvas, Error, Event, Frame, Links, Navigator, NodeId};
use hyperbolic_layout::{WedgeLayout, WedgeView};

use crate::Options;
use crate::figure::turns;
use crate::layout::LaidOut;
use crate::nodes::{Nodes, Pose};
use crate::unrolled::Unrolling;

#[derive(Clone, Debug)]
pub(crate) enum AnyView {
    Wedge(WedgeView),
    H3(H3View),
    Cct(CctView),
    /// With its last frame, whose nodes it holds.
    Unrolled(Unrolling, Frame),
}

impl AnyView {
    pub(crate) fn new(
        layout: &LaidOut,
        options: &Options,
        nodes: &Nodes<NodeId>,
    ) -> Result<Self, Error> {
        match layout {
            LaidOut::Wedge(layout, _) => disk(layout, options, nodes).map(Self::Wedge),
            LaidOut::H3(layout) => ball(layout, options, nodes).map(Self::H3),
            LaidOut::Cct(layout) => cylinders(layout, options, nodes).map(Self::Cct),
            LaidOut::Unrolled(walks, disk) => {
                let mut walks = walks.clone();
                walks.closed = Arc::new(nodes.collapsed.iter().copied().collect());
                let mut unrolling = Unrolling::new(walks, *disk, nodes.focus, options.search());
                unrolling.lazy.set_mapping(options.mapping()?);
                let blank = Frame::new(Canvas::default(), unrolling.focus());
                Ok(Self::Unrolled(unrolling, blank))
            }
        }
    }

    /// Loads what a frame on this canvas will need.
    pub(crate) fn prepare(&mut self, canvas: Canvas) {
        if let Self::Unrolled(unrolling, frame) = self {
            unrolling.handle(Event::Resize(canvas), Duration::ZERO);
            *frame = unrolling.frame(Duration::ZERO);
        }
    }

    /// `canvas` is the one that it was last prepared for.
    pub(crate) fn frame(&self, canvas: Canvas) -> Frame {
        match self {
            Self::Wedge(view) => view.frame(canvas),
            Self::H3(view) => view.frame(canvas),
            Self::Cct(view) => view.frame(canvas),
            Self::Unrolled(_, frame) => frame.clone(),
        }
    }
}

fn disk(
    layout: &WedgeLayout,
    options: &Options,
    nodes: &Nodes<NodeId>,
) -> Result<WedgeView, Error> {
    let view = (layout.view().open_relatives(options.open_relatives.unwrap_or(true)))
        .focus(nodes.focus)
        .mapping(options.mapping()?)
        .links(links(options, nodes))
        .search(options.search());
    let view = nodes.collapsed.iter().copied().fold(view, WedgeView::collapse);
    let view = nodes.linked.iter().copied().fold(view, WedgeView::links_of);
    let view = nodes.second_focus.into_iter().try_fold(view, WedgeView::second_focus)?;
    match nodes.pose {
        Some(Pose::Wedge { anchor, motion }) => view.look_from(Camera { anchor, pose: motion }),
        _ => Ok(view),
    }
}

fn ball(layout: &H3Layout, options: &Options, nodes: &Nodes<NodeId>) -> Result<H3View, Error> {
    let view = (layout.view().focus(nodes.focus))
        .model(options.model())
        .hemispheres(options.hemispheres())
        .links(links(options, nodes))
        .search(options.search());
    let view = nodes.collapsed.iter().copied().fold(view, H3View::collapse);
    let view = nodes.linked.iter().copied().fold(view, H3View::links_of);
    let mut turns = options.rotate.into_iter().flat_map(turns);
    let view = turns.try_fold(view, |view, (axis, angle)| view.rotate(axis, angle))?;
    match nodes.pose {
        Some(Pose::H3 { anchor, motion }) => view.look_from(Camera { anchor, pose: motion }),
        _ => Ok(view),
    }
}

fn cylinders(
    layout: &CctLayout,
    options: &Options,
    nodes: &Nodes<NodeId>,
) -> Result<CctView, Error> {
    let view = layout.view().focus(nodes.focus).search(options.search());
    let view = nodes.collapsed.iter().copied().fold(view, CctView::collapse);
    match &nodes.pose {
        Some(Pose::Cct { fronts, scroll }) => {
            Ok(view.look_from(CctPose::new(fronts.clone(), *scroll)?))
        }
        _ => Ok(view),
    }
}

/// Naming a node whose links are wanted turns links on.
fn links(options: &Options, nodes: &Nodes<NodeId>) -> Links {
    options.links.unwrap_or(if nodes.linked.is_empty() { Links::None } else { Links::Both })
}
