//! The renderer with the frames of every layout.

mod colors;
mod display_list;
mod labels;
mod references;
mod svg;
mod widget;
mod wording;

use cct_layout::CctLayout;
use h3_layout::H3Layout;
use hyperbolic_core::{Canvas, Frame, NodeId, Tree};
use hyperbolic_layout::WedgeLayout;
use hyperbolic_render_svg::Renderer;

/// A renderer whose pictures are the same on every machine.
fn renderer() -> Renderer {
    Renderer::new().system_fonts(false)
}

fn canvas() -> Canvas {
    Canvas::square(600).unwrap()
}

/// The disk, the ball and the cylinders.
fn frames(tree: &Tree, focus: NodeId, canvas: Canvas) -> [Frame; 3] {
    [
        WedgeLayout::new(tree).view().focus(focus).frame(canvas),
        H3Layout::new(tree).view().focus(focus).frame(canvas),
        CctLayout::new(tree).view().focus(focus).frame(canvas),
    ]
}
