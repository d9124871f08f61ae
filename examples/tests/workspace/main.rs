//! The tests that span crates. Most are of the renderer, with the frames of every layout.

mod bands;
mod colors;
mod data;
mod display_list;
mod files;
mod icons;
mod labels;
mod links;
mod live;
mod media;
mod meshes;
mod modules;
mod page;
mod references;
mod scales;
mod stored;
mod svg;
mod viewers;
mod widget;
mod wording;

use cct_layout::CctLayout;
use h3_layout::H3Layout;
use hyperbolic_core::{Canvas, Frame, NodeId, Tree};
use hyperbolic_layout::WedgeLayout;
use hyperbolic_render_svg::Renderer;
use hyperbolic_tree::{Figure, Metadata, Reader};
use hyptree_examples::sample;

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

/// A figure of a tree in Newick, with a table joined to it.
fn joined(newick: &str, table: &str) -> Figure {
    let document = Reader::new().read("t.nwk", newick.as_bytes()).unwrap();
    let table = Metadata::read("t.csv", table.as_bytes()).unwrap();
    Figure::default().with_metadata(table).with_document(&document).system_fonts(false)
}

fn outbreak() -> Figure {
    let figure = Figure::open(sample("outbreak.nwk")).unwrap();
    figure.metadata(sample("outbreak.tsv")).unwrap().system_fonts(false)
}
