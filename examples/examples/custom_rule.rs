//! A wedge rule of your own: equal angles and equal edges, after Sarkar (2011).
//!
//! `cargo run --example custom_rule` writes `equal.svg`.

use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Canvas, NodeId, Tree};
use hyperbolic_layout::{Child, Distance, WedgeOptions, WedgeRule};
use hyperbolic_render_svg::Renderer;

const EDGE: f64 = 1.1;

struct Equal;

impl WedgeRule for Equal {
    fn weight(&self, _: &Tree, _: NodeId) -> f64 {
        1.0
    }

    fn distance(&self, _: &Tree, _: Child) -> Distance {
        Distance::new(EDGE)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let tree = Shape::Uniform(3).tree(1_093, 0)?;
    let view = WedgeOptions::new().layout_by(&tree, &Equal).view();

    let points = view.positions();
    for parent in tree.nodes() {
        for child in tree.children(parent) {
            assert!((points[parent.index()].distance(points[child.index()]) - EDGE).abs() < 1e-6);
        }
    }
    let scene = Renderer::new().scene(&tree, &view.frame(Canvas::default()));
    std::fs::write("equal.svg", scene.to_svg())?;
    println!("wrote equal.svg: {} edges of length {EDGE}", tree.node_count() - 1);
    Ok(())
}
