//! Draws a call graph in the ball: each function under its costliest caller, other calls as links.
//!
//! `cargo run --example call_graph` writes `calls.svg`.

use h3_layout::H3Layout;
use hyperbolic_core::{Canvas, Links, Spanning};
use hyperbolic_io::Reader;
use hyperbolic_render_svg::Renderer;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let tree = Reader::new()
        .spanning(Spanning::Heaviest)
        .read_path(hyptree_examples::sample("compiler.dot"))?
        .into_tree();
    let view = H3Layout::new(&tree).view().links(Links::Both).links_of(tree.find("report_error")?);
    std::fs::write(
        "calls.svg",
        Renderer::new().scene(&tree, &view.frame(Canvas::default())).to_svg(),
    )?;
    println!(
        "wrote calls.svg: {} functions, {} calls outside the tree",
        tree.node_count(),
        tree.links().len()
    );
    Ok(())
}
