//! What a frame costs as the tree grows.

use std::path::Path;

use h3_layout::H3Layout;
use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Frame, Navigator, Tree};
use hyperbolic_layout::WedgeLayout;
use hyperbolic_render_svg::Renderer;
use hyptree_benches::{Drag, canvas, tree};

use crate::{HEADER, Outcome, best, compare};

/// The seconds of a frame with its labels, of its pixels, and of a frame of a drag in the widget.
fn measure(tree: &Tree, frame: impl Fn() -> Frame, navigator: impl Navigator) -> [f64; 3] {
    // One turn of the drag's circle.
    const PASSES: u32 = 63;
    let (mut renderer, mut drag) = (Renderer::new(), Drag::new(navigator));
    let scene = renderer.scene(tree, &frame());
    [
        best(|| renderer.scene(tree, &frame())),
        best(|| scene.to_pixels(1.0)),
        best(|| (0..PASSES).for_each(|_| drag.pass())) / f64::from(PASSES),
    ]
}

pub(crate) fn run(_: &Path) -> Outcome {
    let [small, large] = [100_000, 10_000_000].map(|nodes| {
        let tree = tree(Shape::RandomRecursive, nodes);
        let (disk, ball) = (WedgeLayout::new(&tree).view(), H3Layout::new(&tree).view());
        [
            measure(&tree, || disk.frame(canvas()), disk.navigator(canvas())),
            measure(&tree, || ball.frame(canvas()), ball.navigator(canvas())),
        ]
    });
    println!("{HEADER}");
    for ((name, small), large) in ["Disk", "Ball"].into_iter().zip(small).zip(large) {
        compare(
            &format!("{name}: frame with labels, 10 million nodes against 100,000"),
            large[0],
            small[0],
        );
        compare(
            &format!("{name}: frame with labels against rasterising it, 100,000 nodes"),
            small[0],
            small[1],
        );
        compare(
            &format!("{name}: frame with labels against rasterising it, 10 million nodes"),
            large[0],
            large[1],
        );
        compare(
            &format!("{name}: widget while dragging, 10 million nodes against 100,000"),
            large[2],
            small[2],
        );
    }
    Ok(())
}
